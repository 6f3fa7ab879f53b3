#include "verdict/verdict.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <utility>

#include "base/wording.hpp"
#include "evidence/sources.hpp"
#include "verdict/bad_stamps.hpp"
#include "verdict/verdict_advice.hpp"
#include "verdict/verdict_tally.hpp"

namespace sundial {
namespace {

/// More faults of one kind than this are counted, not told.
constexpr std::size_t kToldOfAKind = 3;

/// Each kind of fault in a few words, the gravest first.
constexpr auto kFaultNames = std::to_array<std::pair<std::string_view, const char*>>({
    {"wrong_position", "the position looks mistyped"},
    {"restart", "the clock restarted"},
    {"unset", "the clock was not set"},
    {"wrong_date", "the date is wrong"},
    {"day_month_swapped", "day and month are swapped"},
    {"wrong_year", "the year is wrong"},
    {"gps_rollover", "the GPS week rolled over"},
    {"am_pm", "AM and PM are swapped"},
    {"zone", "the time zone is wrong"},
    {"daylight_saving", "daylight saving shifts the stamps"},
    {"step", "the clock was changed"},
    {"offset", "the clock was set wrong"},
    {"drift", "the clock drifts"},
    {"bad_stamps", "some stamps are bad"},
    {"wrong_pin", "a pinned time conflicts with the other evidence"},
});

std::string capitalised(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

/// A small steady offset may be the site's, and a suspected fault may be none. They are told, and not held
/// against the clock.
bool counts_against_clock(const Fault& fault) {
  return !fault.suspected && (fault.kind != "offset" || fault.repaired);
}

/// A margin of most of an hour or more is told to the next quarter.
std::string say_time_margin(double margin_s) {
  constexpr double kQuarter = kHour / 4;
  return say_margin(margin_s > 2 * kQuarter ? kQuarter * std::ceil(margin_s / kQuarter) : margin_s);
}

/// Every segment's faults, with the bad stamps of all of them as one.
std::vector<Fault> faults_of(const Timeline& timeline, const RowNumbers& numbers) {
  std::vector<Fault> faults;
  for (const SolvedSegment& segment : timeline.segments) {
    for (const Fault& fault : segment.faults) {
      if (fault.kind != "bad_stamps") faults.push_back(fault);
    }
  }
  const Segmentation& segmentation = timeline.segmentation;
  if (auto bad = bad_stamps_fault(segmentation, {0, segmentation.clock_s.size()}, numbers))
    faults.push_back(*bad);
  return faults;
}

/// The notice with this code of the longest segment that has one.
const Notice* notice_of(const Timeline& timeline, std::string_view code) {
  const Notice* found = nullptr;
  std::size_t most_rows = 0;
  for (std::size_t index = 0; index < timeline.segments.size(); ++index) {
    const std::size_t rows = timeline.segmentation.segments[index].rows.size();
    for (const Notice& notice : timeline.segments[index].notices) {
      if (notice.code != code || rows <= most_rows) continue;
      found = &notice;
      most_rows = rows;
    }
  }
  return found;
}

std::string name_of_faults(const std::vector<Fault>& faults) {
  std::vector<const char*> names;
  for (const auto& entry : kFaultNames) {
    const auto is_it = [&](const Fault& f) { return f.kind == entry.first && counts_against_clock(f); };
    if (std::ranges::any_of(faults, is_it)) names.push_back(entry.second);
  }
  if (names.empty()) return "the clock needed correcting";
  if (names.size() == 1) return names[0];
  return names[0] +
         (names.size() == 2 ? std::string(", and ") + names[1] : std::string(", among other faults"));
}

/// Whether any stamps went untested between the user's days of deployment and retrieval, or at all without
/// those.
bool is_unchecked_in(Period field, const Timeline& timeline) {
  constexpr double kSlack = 2 * kDay;  // from the named day's midnight to the first whole day of light
  return std::ranges::any_of(timeline.segments, [field](const SolvedSegment& segment) {
    return std::ranges::any_of(segment.pieces, [field](const Piece& piece) {
      return piece.status == Status::kUnchecked && piece.utc_last_s > field.from_s + kSlack &&
             piece.utc_first_s < field.to_s - kSlack;
    });
  });
}

Verdict::Kind kind_of(const Logger& logger, const Timeline& timeline, const Tally& tally,
                      const std::vector<Fault>& faults) {
  const bool moved = tally.rows(Status::kCorrected) > 0 || tally.refitted_sources != 0;
  if (moved || std::ranges::any_of(faults, counts_against_clock)) return Verdict::Kind::kFault;
  const bool open = tally.rows(Status::kNone) + tally.rows(Status::kUncertain) > 0 ||
                    is_unchecked_in(logger.deployment.in_field, timeline);
  return tally.rows(Status::kKept) > 0 && !open ? Verdict::Kind::kRight : Verdict::Kind::kCannotJudge;
}

std::string headline_of(const Logger& logger, const Tally& tally, const std::vector<Fault>& faults,
                        Verdict::Kind kind) {
  if (tally.rows(Status::kNone) == tally.all_rows) return "No row could be dated";
  if (logger.readings->clock == ClockKind::kCounter) {
    if (tally.rows(Status::kNone) > 0) return "Dated in part";
    return tally.date_margin_days == 0 ? "Dated to the day" : "Dated, but the exact day is open";
  }
  if (kind == Verdict::Kind::kFault) return capitalised(name_of_faults(faults));
  if (kind == Verdict::Kind::kCannotJudge) {
    if (std::ranges::any_of(faults, &Fault::suspected)) return "The clock may be wrong";
    if (tally.date_margin_days > 0) return "The date in the stamps is in doubt";
    return tally.rows(Status::kKept) > 0 ? "The clock could be checked only in part"
                                         : "The clock could not be checked";
  }
  const std::string where = tally.rows(Status::kUnchecked) > 0 ? " from deployment to retrieval" : "";
  if (!logger.deployment.zone) return "These stamps behave as " + say_zone(tally.kept_zone_s) + where;
  if (tally.time_margin_s > kLargestSiteOffset)
    return "The clock is right to within " + say_time_margin(tally.time_margin_s) + where;
  return "The clock agrees with " + say_sources(tally.sources) + where;
}

void tell_faults(std::vector<Fault> faults, bool repaired, std::vector<std::string>& findings) {
  std::erase_if(faults, [repaired](const Fault& fault) {
    return fault.repaired != repaired || fault.kind == "restart";
  });
  for (auto fault = faults.begin(); fault != faults.end(); ++fault) {
    const auto alike = [&](const Fault& other) { return other.kind == fault->kind; };
    const auto earlier = static_cast<std::size_t>(std::count_if(faults.begin(), fault, alike));
    if (earlier < kToldOfAKind) {
      findings.push_back(fault->message);
    } else if (earlier == kToldOfAKind) {
      const auto rest = static_cast<std::size_t>(std::count_if(fault, faults.end(), alike));
      findings.push_back(rest == 1 ? fault->message
                                   : "The report lists " + say_count(rest, "more fault") + " of this kind.");
    }
  }
}

/// A clock that restarts mostly does so often, so all its restarts share one sentence.
void tell_restarts(const std::vector<Fault>& faults, const RowNumbers& numbers,
                   std::vector<std::string>& findings) {
  std::vector<std::size_t> rows;
  for (const Fault& fault : faults) {
    if (fault.kind == "restart") rows.push_back(fault.rows.begin);
  }
  if (rows.size() == 1) findings.push_back(std::ranges::find(faults, "restart", &Fault::kind)->message);
  if (rows.size() < 2) return;
  findings.push_back("The clock restarted " + (rows.size() == 2 ? "twice" : say_count(rows.size(), "time")) +
                     ", at " + say_rows(rows, numbers) + ". Each run is dated as a segment of its own.");
}

void tell_repairs(const std::vector<Fault>& faults, const Tally& tally, std::vector<std::string>& findings) {
  const auto moves_stamps = [](const Fault& fault) {
    return fault.repaired && fault.kind != "restart" && fault.kind != "unset" && fault.kind != "bad_stamps" &&
           fault.kind != "wrong_anchors";
  };
  const std::size_t rows = tally.rows(Status::kCorrected) + tally.rows(Status::kUncertain);
  if (rows == 0 || std::ranges::none_of(faults, moves_stamps)) return;
  const bool all = std::ranges::any_of(
      faults, [&](const Fault& fault) { return moves_stamps(fault) && fault.rows.size() == tally.all_rows; });
  findings.push_back(std::string("The times of ") + (all ? "all" : "those") + " rows are " +
                     (tally.rows(Status::kCorrected) > 0 ? "corrected" : "changed") + " accordingly.");
}

/// Where the times of a counter, or of a clock that lost its date, have come from.
void tell_dating(const Logger& logger, const Timeline& timeline, const Tally& tally,
                 std::vector<std::string>& findings) {
  const bool counter = logger.readings->clock == ClockKind::kCounter;
  const std::size_t segments = timeline.segments.size();
  if (std::isnan(tally.first_utc_s) || (!counter && segments == 1 && tally.refitted_sources == 0)) return;
  std::string text = counter ? "The logger counts time and does not know the date. " : "";
  const auto dated =
      static_cast<std::size_t>(std::ranges::count_if(timeline.segments, [](const SolvedSegment& segment) {
        return segment.pieces.front().status != Status::kNone;
      }));
  text += dated < segments ? say_count(dated) + " of the log" : "The log";
  if (segments > 1) text += "'s " + say_count(segments, "segment");
  text += dated == 1 ? " runs" : " run";
  text += " from " + say_moment(tally.first_utc_s) + " to " + say_moment(tally.last_utc_s) + " UTC";
  if (tally.refitted_sources != 0) text += ", going by " + say_sources(tally.refitted_sources);
  findings.push_back(text + ".");
  const SolvedSegment& longest = timeline.segments[tally.longest_segment];
  if (counter && std::isfinite(longest.drift_ppm)) {
    const double margin_ppm = longest.drift_margin_ppm;
    if (std::abs(longest.drift_ppm) < margin_ppm) {
      findings.push_back("The counter shows no drift, to within " +
                         say_number(std::ceil(std::abs(longest.drift_ppm) + margin_ppm)) + " ppm.");
      return;
    }
    findings.push_back("The counter runs " + say_number(std::abs(longest.drift_ppm)) +
                       (std::isfinite(margin_ppm) ? " ± " + say_number(std::ceil(margin_ppm)) : "") +
                       " ppm " + (longest.drift_ppm < 0 ? "slow" : "fast") + ", which the times allow for.");
  }
}

/// Why a light column gave no sun, where rows went undated or unchecked for want of it.
void tell_why_sunless(const Logger& logger, const Timeline& timeline, const Tally& tally,
                      std::vector<std::string>& findings) {
  // A dawn and a dusk on each of two days, and rows close enough to time them.
  constexpr double kShortestRun = 2 * kDay;
  constexpr double kWidestInterval = 4 * kHour;
  const std::vector<float>& light = (*logger.readings)[Quantity::kLight];
  const bool open = tally.rows(Status::kNone) + tally.rows(Status::kUnchecked) > 0;
  // The published method gives its own reasons.
  const bool told = notice_of(timeline, "no_sun") != nullptr || notice_of(timeline, "too_short") != nullptr;
  if (!open || told || light.empty() || !logger.deployment.site ||
      (tally.sources & (kFromSun | kFromUser)) != 0)
    return;
  const auto first = std::ranges::find_if(light, [](float value) { return !std::isnan(value); });
  const Segment& longest = timeline.segmentation.segments[tally.longest_segment];
  if (first == light.end()) {
    findings.emplace_back("The light column holds no readings.");
  } else if (!(static_cast<double>(longest.rows.size()) * longest.interval_s >= kShortestRun)) {
    findings.emplace_back(
        "The clock never runs for two days on end, which is too short to set against the sun.");
  } else if (std::none_of(first, light.end(),
                          [&](float value) { return value < *first || value > *first; })) {
    findings.emplace_back(
        "The light never varies, so it shows no sun. The sensor may be dead or covered, or the wrong column "
        "chosen.");
  } else if (longest.interval_s > kWidestInterval) {
    findings.push_back("Rows " + say_span(longest.interval_s) + " apart are too few to time dawn and dusk.");
  } else {
    findings.emplace_back(
        "The light shows no dawns and dusks that follow the sun. The logger may have been indoors, under a "
        "lamp, buried, in deep water or off at twilight, or the wrong column chosen.");
  }
}

void tell_agreement(const Logger& logger, const Tally& tally, bool faulty,
                    std::vector<std::string>& findings) {
  if (tally.rows(Status::kKept) == 0) return;
  std::string within =
      std::isfinite(tally.kept_margin_s) ? " to within " + say_time_margin(tally.kept_margin_s) : "";
  if (tally.widest_kept_margin_s > 1.5 * tally.kept_margin_s)
    within += " (" + say_time_margin(tally.widest_kept_margin_s) + " at worst)";
  const bool in_part = tally.rows(Status::kUnchecked) > 0;
  const std::string subject =
      in_part  ? (faulty ? "The other stamps that could be checked" : "The stamps that could be checked")
      : faulty ? "Otherwise the stamps"
               : "The stamps";
  findings.push_back(
      logger.deployment.zone
          ? subject + " agree with " + say_sources(tally.kept_sources) + within + ", and are kept."
          : subject + " behave as " + say_zone(tally.kept_zone_s) + within + ", and are read so.");
}

std::string say_share(std::size_t rows, const Tally& tally) {
  if (rows == tally.all_rows) return "Every row is";
  return say_count(rows, "row") + " of " + say_count(tally.all_rows) + (rows == 1 ? " is" : " are");
}

std::string say_margins(const Tally& tally, const Notice* own_date) {
  const bool settled = tally.date_margin_days == 0;
  std::string text = settled ? "The date is settled"
                             : "The date is good to " + say_margin(tally.date_margin_days * kDay) +
                                   (tally.least_date_margin_days < tally.date_margin_days ? " at worst" : "");
  text = settled && own_date != nullptr ? own_date->message + " The" : text + ", and the";
  text += " time of day is good to " + say_time_margin(tally.usual_time_margin_s);
  if (tally.time_margin_s > 2 * tally.usual_time_margin_s) {
    text += " for most rows and " + say_time_margin(tally.time_margin_s) + " at worst";
  }
  return text + " (95% confidence).";
}

/// With the date settled and no piece in doubt as a whole, only its margin of time makes a row uncertain.
bool only_minutes_are_open(const Timeline& timeline, const Tally& tally) {
  return tally.date_margin_days == 0 &&
         std::ranges::none_of(timeline.segments, [](const SolvedSegment& segment) {
           return std::ranges::count(segment.pieces, Status::kUncertain, &Piece::status) > 0;
         });
}

std::string certainty_of(const Timeline& timeline, const Tally& tally, bool faulty) {
  const Notice* own_date =
      (tally.sources & kFromUser) != 0 ? nullptr : notice_of(timeline, "date_from_stamps");
  std::string text;
  const auto add = [&text](const std::string& sentence) { text += (text.empty() ? "" : " ") + sentence; };
  if (std::isfinite(tally.usual_time_margin_s) && std::isfinite(tally.date_margin_days))
    add(say_margins(tally, own_date));
  if (tally.without_margins)
    add("The published method gives no margins, so how sure its times are is not known.");
  if (std::isfinite(tally.could_miss_s))
    add(std::string(faulty ? "A further fault" : "A fault") +
        " that lasted only a few days could have been missed.");
  if (const std::size_t rows = tally.rows(Status::kUncertain); rows > 0) {
    add(say_share(rows, tally) + " uncertain" +
        (only_minutes_are_open(timeline, tally) ? ", as the time of day has so wide a margin." : "."));
  }
  if (const std::size_t rows = tally.rows(Status::kUnchecked); rows > 0) {
    add(say_share(rows, tally) +
        ((tally.sources & kFromUser) != 0
             ? " unchecked: the stamps are kept, as you chose."
             : " unchecked: the stamps are kept, and an error of any size could hide in them."));
  }
  if (const std::size_t rows = tally.rows(Status::kNone); rows > 0)
    add(say_share(rows, tally) + " left without a time.");
  return text.empty() ? "The times rest on " + say_sources(tally.sources) + " alone, and have no margins."
                      : text;
}

}  // namespace

Verdict verdict_on(const Logger& logger, const Timeline& timeline) {
  const Tally tally = tally_of(timeline);
  const std::vector<Fault> faults = faults_of(timeline, logger.numbers);
  Verdict verdict;
  verdict.kind = kind_of(logger, timeline, tally, faults);
  verdict.headline = headline_of(logger, tally, faults, verdict.kind);
  tell_faults(faults, true, verdict.findings);
  tell_repairs(faults, tally, verdict.findings);
  tell_faults(faults, false, verdict.findings);
  tell_restarts(faults, logger.numbers, verdict.findings);
  tell_dating(logger, timeline, tally, verdict.findings);
  const bool faulty = std::ranges::any_of(faults, counts_against_clock);
  tell_agreement(logger, tally, faulty, verdict.findings);
  const auto blames_other = [](const Fault& fault) {
    return fault.kind == "wrong_position" || fault.kind == "wrong_date";
  };
  if (const Notice* yearless = want_of_year(timeline)) {
    verdict.findings.push_back(yearless->message);
  } else if (std::ranges::none_of(faults, blames_other)) {
    tell_why_sunless(logger, timeline, tally, verdict.findings);
  }
  verdict.certainty = certainty_of(timeline, tally, faulty);
  verdict.advice = advice_on(logger, timeline, tally);
  return verdict;
}

}  // namespace sundial
