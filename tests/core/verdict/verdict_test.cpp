#include "verdict/verdict.hpp"

#include <gtest/gtest.h>

#include "faults/made_log.hpp"

namespace sundial {
namespace {

Verdict verdict_of(const MadeLog& log) { return verdict_on(log.logger, solved_alone(log.logger)); }

std::string text_of(const Verdict& verdict) {
  std::string text = verdict.headline + "\n" + verdict.certainty;
  for (const auto& sentences : {verdict.findings, verdict.advice}) {
    for (const std::string& sentence : sentences) text += "\n" + sentence;
  }
  return text;
}

/// A counter of so many segments, each of ten rows and like `piece`. The first `undated` have no times.
Verdict verdict_on_counter(std::size_t segments, Piece piece, const std::vector<RivalDate>& rivals = {},
                           std::size_t undated = 0) {
  auto readings = std::make_shared<Readings>(Readings{.clock = ClockKind::kCounter});
  Timeline timeline;
  timeline.segmentation.clock_s.resize(10 * segments);
  piece.utc_first_s = piece.utc_last_s = utc(2024, 4, 1);
  for (std::size_t index = 0; index < segments; ++index) {
    piece.rows = {10 * index, 10 * (index + 1)};
    timeline.segmentation.segments.push_back({.rows = piece.rows});
    timeline.segments.push_back(
        {.pieces = {index < undated ? Piece{.rows = piece.rows} : piece}, .rivals = rivals});
    if (index > 0)
      timeline.segments.back().faults = {
          {.kind = "restart", .rows = piece.rows, .message = "The logger restarted."}};
  }
  return verdict_on({.readings = readings}, timeline);
}

Piece dated_by_sun(double date_margin_days) {
  return {.status = Status::kCorrected,
          .sources = kFromSun,
          .date_margin_days = date_margin_days,
          .time_margin_s = {200, 200, 200}};
}

TEST(Verdict, ARightClockIsToldWithWhatCouldHaveBeenMissed) {
  const Verdict verdict = verdict_of(make_log({.days = 20}));
  EXPECT_EQ(verdict.kind, Verdict::Kind::kRight);
  EXPECT_EQ(verdict.headline, "The clock agrees with the sun");
  EXPECT_TRUE(says(verdict.certainty, "could have been missed"));
}

TEST(Verdict, TheStampsOwnDateIsNotCalledSettled) {
  const MadeLog log = make_log({.days = 20});
  EXPECT_TRUE(
      verdict_of(log).certainty.starts_with("The date is the logger's own: the sun confirms it only to"));
}

TEST(Verdict, LightThatCarriesNoSunIsNamedAsTheCause) {
  for (const bool flat : {true, false}) {
    MadeLog log = make_log({.days = 20});
    auto readings = std::make_shared<Readings>(*log.logger.readings);
    (*readings)[Quantity::kTemperature].clear();
    std::size_t row = 0;
    for (float& light : (*readings)[Quantity::kLight]) light = flat ? 5 : static_cast<float>(++row % 7);
    log.logger.readings = readings;
    const Verdict verdict = verdict_of(log);
    EXPECT_TRUE(says(verdict.findings.at(0), flat ? "never varies" : "no dawns and dusks"));
    EXPECT_TRUE(says(verdict.advice.at(0), "if the logger was still running"));
  }
}

TEST(Verdict, GoodLightIsNotBlamedForAMissingYear) {
  const MadeLog log = make_log({.days = 20});
  Timeline timeline = solved_alone(log.logger);
  timeline.segments = {{.pieces = {{.rows = timeline.segmentation.segments[0].rows}}}};
  timeline.notices = {{"need_year", "Nothing gives the year."}};
  const Verdict verdict = verdict_on(log.logger, timeline);
  EXPECT_EQ(verdict.findings, std::vector<std::string>{"Nothing gives the year."});
  EXPECT_FALSE(says(text_of(verdict), "In place of the sun"));
}

TEST(Verdict, SegmentsWithoutATimeAreNotSaidToBeDated) {
  const Verdict verdict = verdict_on_counter(3, dated_by_sun(0), {}, 2);
  EXPECT_TRUE(says(verdict.findings.at(0), "restarted twice"));
  EXPECT_TRUE(says(verdict.findings.at(1), "1 of the log's 3 segments runs from 1 April 2024"));
}

TEST(Verdict, RowsWithASettledDateAreToldWhyTheyAreUncertain) {
  Piece piece = dated_by_sun(0);
  piece.time_margin_s.fill(40 * kMinute);
  EXPECT_TRUE(says(verdict_on_counter(1, piece).certainty, "uncertain, as the time of day has so wide"));
  piece.date_margin_days = 2;
  EXPECT_TRUE(verdict_on_counter(1, piece).certainty.ends_with("Every row is uncertain."));
}

TEST(Verdict, APinIsAskedForInEachOpenSegment) {
  EXPECT_TRUE(says(verdict_on_counter(2, dated_by_sun(2)).advice.at(0), "in each open segment"));
  EXPECT_FALSE(says(verdict_on_counter(1, dated_by_sun(2)).advice.at(0), "segment"));
}

TEST(Verdict, WithNoZoneTheClockIsNeverCalledRight) {
  MadeLog log = make_log({.days = 20});
  log.logger.deployment.zone.reset();
  const Verdict verdict = verdict_of(log);
  EXPECT_EQ(verdict.headline, "These stamps behave as UTC−5");
  EXPECT_FALSE(says(text_of(verdict), "agree"));
}

TEST(Verdict, UncertainStampsOfNoZoneAreSaidToBeReadAsUtc) {
  MadeLog log = make_log({.days = 20, .light = false});
  log.logger.deployment.zone.reset();
  Timeline timeline = solved_alone(log.logger);
  timeline.segments[0].pieces[0].status = Status::kUncertain;
  EXPECT_TRUE(says(text_of(verdict_on(log.logger, timeline)), "are read as UTC"));
}

TEST(Verdict, WithNoLightItCannotJudgeAndSaysWhatWouldHelp) {
  const Verdict verdict = verdict_of(make_log({.light = false}));
  EXPECT_EQ(verdict.kind, Verdict::Kind::kCannotJudge);
  EXPECT_TRUE(says(verdict.certainty, "Every row is unchecked"));
  EXPECT_TRUE(says(verdict.advice.at(0), "no light column"));
}

TEST(Verdict, AClockThatWasCheckedInPartIsNotCalledRight) {
  MadeLog log = make_log({.days = 60});
  auto readings = std::make_shared<Readings>(*log.logger.readings);
  const std::size_t retrieved = readings->size() * 3 / 4;
  std::ranges::fill(std::span((*readings)[Quantity::kLight]).subspan(retrieved), 0.0F);
  log.logger.readings = readings;
  const Verdict verdict = verdict_of(log);
  EXPECT_EQ(verdict.kind, Verdict::Kind::kCannotJudge);
  EXPECT_EQ(verdict.headline, "The clock could be checked only in part");
  EXPECT_TRUE(says(verdict.findings.at(0), "that could be checked agree"));

  log.logger.deployment.in_field.to_s = log.utc_s[retrieved];
  EXPECT_EQ(verdict_of(log).kind, Verdict::Kind::kRight);
  EXPECT_TRUE(says(verdict_of(log).headline, "from deployment to retrieval"));
}

TEST(Verdict, AFaultComesWithWhatTheSunCannotSayOfIt) {
  const Verdict zone = verdict_of(make_log({.days = 10, .ahead_s = ahead_by(2 * kHour)}));
  EXPECT_EQ(zone.kind, Verdict::Kind::kFault);
  EXPECT_EQ(zone.headline, "The time zone is wrong");
  EXPECT_TRUE(says(text_of(zone), "trusts the longitude"));
  EXPECT_TRUE(
      says(text_of(verdict_of(make_log({.days = 10, .ahead_s = ahead_by(12 * kHour)}))), "which way"));
}

TEST(Verdict, ASmallSteadyOffsetIsNotHeldAgainstTheClock) {
  const Verdict verdict =
      verdict_of(make_log({.days = 20, .interval_s = 300, .ahead_s = ahead_by(14 * kMinute)}));
  EXPECT_EQ(verdict.kind, Verdict::Kind::kRight);
  EXPECT_TRUE(says(verdict.findings.at(0), "is not corrected"));
}

TEST(Verdict, ABadStampIsAFaultAndItsRowIsNamed) {
  const double bad_s = LogPlan{}.start_s + (41 * 900);
  const Verdict verdict =
      verdict_of(make_log({.days = 10, .ahead_s = ahead_by(9 * kHour, bad_s, bad_s + 1)}));
  EXPECT_EQ(verdict.kind, Verdict::Kind::kFault);
  EXPECT_TRUE(says(verdict.findings.at(0), "row 42"));
}

TEST(Verdict, StampsWithoutAmAndPmAreNamed) {
  const auto lost_s = [](double utc_s) {
    return std::fmod(utc_s - (5 * kHour), kDay) < 12 * kHour ? 0 : -12 * kHour;
  };
  EXPECT_TRUE(says(verdict_of(make_log({.days = 10, .ahead_s = lost_s})).findings.at(0), "lack AM and PM"));
}

TEST(Verdict, RivalSeasonsAndYearsAreNamed) {
  const Verdict verdict = verdict_on_counter(
      1, dated_by_sun(365), {{utc(2024, 4, 1), 0.4}, {utc(2025, 4, 1), 0.35}, {utc(2024, 9, 2), 0.25}});
  EXPECT_EQ(verdict.headline, "Dated, but the exact day is open");
  EXPECT_TRUE(says(verdict.advice.at(0), "1 April 2025 fits too (35% likely): the sun cannot tell one year"));
  EXPECT_TRUE(says(verdict.advice.at(1), "2 September 2024"));
  EXPECT_TRUE(says(verdict.certainty, "Every row is uncertain"));
}

TEST(Verdict, ThePublishedMethodAndUndatedRows) {
  EXPECT_TRUE(says(verdict_on_counter(1, {.status = Status::kUncertain, .sources = kFromSun}).certainty,
                   "gives no margins"));
  const Verdict undated = verdict_on_counter(1, {});
  EXPECT_EQ(undated.kind, Verdict::Kind::kCannotJudge);
  EXPECT_EQ(undated.headline, "No row could be dated");
}

TEST(Verdict, ItStaysShortForFiftySegments) {
  const Verdict verdict = verdict_on_counter(50, dated_by_sun(2));
  EXPECT_LE(verdict.findings.size(), 6);
  EXPECT_TRUE(says(text_of(verdict), "restarted 49 times, at rows 11, 21, 31 and 46 more"));
  EXPECT_TRUE(says(text_of(verdict_on_counter(3, dated_by_sun(2))), "restarted twice"));
}

}  // namespace
}  // namespace sundial
