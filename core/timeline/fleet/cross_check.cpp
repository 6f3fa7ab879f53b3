#include "timeline/fleet/cross_check.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "base/wording.hpp"
#include "evidence/weather/weather.hpp"
#include "evidence/weather/weather_stretches.hpp"
#include "faults/date_doubts.hpp"
#include "faults/mending.hpp"
#include "timeline/fleet/solved_rows.hpp"
#include "timeline/loose_dates.hpp"

namespace sundial {
namespace {

constexpr double kSdsInMargin = 2;
/// Thermal lag is not a clock's fault, so a clock is overruled only well beyond the match's margin.
constexpr double kSdsToOverrule = 3;
constexpr double kLeastError = 20 * kMinute;
/// A check that could miss more than this has confirmed the date, and not the clock.
constexpr double kLoosestCheck = 100 * kMinute;

enum class Finding : std::uint8_t { kNothing, kAgrees, kRepaired, kDisputed, kInDoubt };

/// What the check makes of a run of rows.
struct Ruling {
  RowRange rows;
  Finding finding = Finding::kNothing;
  MatchedStretch stretch;  ///< its error is what to take off, or for a disputed run what might have been
  double rival_s = 0;      ///< for rows in doubt: how far their other possible time is from the one given
};

double tolerance_s(const MatchedStretch& stretch) {
  return std::max(kLeastError, kSdsToOverrule * stretch.ahead_sd_s);
}

/// Keeps only the parts of a stretch's error that are beyond doubt, and rounds it to whole hours where it may
/// be.
MatchedStretch certain_part(MatchedStretch stretch, double length_s) {
  constexpr double kSharp = 20 * kMinute;
  const bool drifts = std::abs(stretch.gain) > kSdsToOverrule * stretch.gain_sd &&
                      std::abs(stretch.gain) * length_s > tolerance_s(stretch);
  if (drifts) return stretch;
  stretch.gain = 0;
  const double hours_s = kHour * std::round(stretch.ahead_s / kHour);
  const double days_s = stretch.ahead_s - within_day(stretch.ahead_s);
  double rounded_s = stretch.ahead_s;
  if (std::abs(stretch.ahead_s - days_s) <= tolerance_s(stretch)) {
    rounded_s = days_s;
  } else if (stretch.ahead_sd_s < kSharp && std::abs(stretch.ahead_s - hours_s) <= stretch.ahead_sd_s) {
    rounded_s = hours_s;
  }
  stretch.ahead_sd_s += std::abs(stretch.ahead_s - rounded_s) / kSdsInMargin;
  stretch.ahead_s = rounded_s;
  return stretch;
}

std::string say_days_and_hours(double ahead_s) {
  const double hours_s = std::fmod(kHour * std::round(ahead_s / kHour), kDay);
  if (std::abs(ahead_s) < 2 * kDay || hours_s == 0) return say_error(ahead_s);
  return say_span(kDay * std::trunc(ahead_s / kDay)) + " " + say_error(hours_s);
}

bool is_off(const MatchedStretch& stretch) { return stretch.ahead_s != 0 || stretch.gain != 0; }

bool moves_times(const Ruling& ruling) {
  return ruling.finding == Finding::kRepaired || ruling.finding == Finding::kInDoubt;
}

double shift_s(const Ruling& ruling) { return moves_times(ruling) ? -ruling.stretch.ahead_s : 0; }

/// Whether the match finds an error in the time of day, or would have found one of `error_s`.
bool tests_hours(const Ruling& ruling, double error_s) {
  return ruling.finding != Finding::kNothing &&
         (within_day(ruling.stretch.ahead_s) != 0 || tolerance_s(ruling.stretch) < std::abs(error_s));
}

/// Whether a difference could come of a wrong date in the record. A step of odd hours could not.
bool is_about_date(const MatchedStretch& stretch, bool agrees_in_part) {
  return std::abs(stretch.ahead_s) >= kDay && (within_day(stretch.ahead_s) == 0 || !agrees_in_part);
}

/// Judges one segment's stretches and rewrites it.
class Checker {
 public:
  Checker(LoggerCase& logger_case, std::size_t segment, const WeatherRecord& record, Authority authority)
      : solved_(&logger_case.timeline.segments[segment]),
        clock_s_(&logger_case.timeline.segmentation.clock_s),
        numbers_(&logger_case.logger->numbers),
        record_(&record),
        authority_(authority),
        rows_(logger_case.timeline.segmentation.segments[segment].rows),
        zone_stated_(logger_case.logger->deployment.zone.has_value()),
        loose_(has_loose_dates(logger_case.segments[segment])),
        times_s_(solved_times(logger_case, segment)) {}

  void apply(const std::vector<MatchedStretch>& stretches, const DateAuthority& on_dates) {
    const std::vector<Ruling> rulings = with_doubts(rulings_on(stretches, on_dates));
    // The warmth of the afternoons gave a rough guess, which a sharper match replaces.
    if (authority_ == Authority::kTrusted || stretches.size() > 1) {
      std::erase_if(solved_->faults, [&rulings](const Fault& fault) {
        return !fault.repaired && (fault.kind == "zone" || fault.kind == "am_pm") &&
               std::ranges::any_of(
                   rulings, [&fault](const Ruling& ruling) { return tests_hours(ruling, fault.size_s); });
      });
    }
    std::vector<Piece> pieces;
    double shift_before_s = 0;
    for (const Ruling& ruling : rulings) {
      tell(ruling, stretches.size() > 1);
      for (const Piece& piece : solved_->pieces) {
        const RowRange rows{.begin = std::max(piece.rows.begin, ruling.rows.begin),
                            .end = std::min(piece.rows.end, ruling.rows.end)};
        if (rows.begin >= rows.end) continue;
        pieces.push_back(amended(part_of(piece, rows, *clock_s_), ruling));
        if (rows.begin != piece.rows.begin)
          pieces.back().cause = shift_s(ruling) == shift_before_s ? "margin" : "step";
      }
      shift_before_s = shift_s(ruling);
    }
    const bool differs =
        std::ranges::any_of(rulings, [](const Ruling& ruling) { return ruling.finding > Finding::kAgrees; });
    if (differs) solved_->rivals.clear();
    if (differs || confirms_) solved_->pieces = std::move(pieces);
  }

 private:
  [[nodiscard]] std::size_t row_at(double time_s) const {
    const auto found = std::ranges::find_if(times_s_, [time_s](double row_s) { return row_s >= time_s; });
    return rows_.begin + static_cast<std::size_t>(found - times_s_.begin());
  }
  /// Such rows claim no date, so any match may give them one.
  [[nodiscard]] bool is_loose(const Piece& piece) const {
    return loose_ && piece.date_margin_days >= kUsualStandstillDays;
  }
  [[nodiscard]] bool is_loose(RowRange rows) const {
    return std::ranges::any_of(solved_->pieces, [&](const Piece& piece) {
      return piece.rows.contains(std::midpoint(rows.begin, rows.end - 1)) && is_loose(piece);
    });
  }
  [[nodiscard]] double time_at(std::size_t row) const { return times_s_[row - rows_.begin]; }

  [[nodiscard]] std::vector<Ruling> rulings_on(const std::vector<MatchedStretch>& stretches,
                                               const DateAuthority& on_dates) const {
    std::vector<Ruling> rulings;
    for (const MatchedStretch& stretch : stretches) {
      const RowRange rows{.begin = row_at(stretch.sure.from_s), .end = row_at(stretch.sure.to_s)};
      if (rows.begin >= rows.end) continue;
      rulings.push_back({.rows = rows,
                         .finding = Finding::kAgrees,
                         .stretch = certain_part(stretch, time_at(rows.end - 1) - time_at(rows.begin))});
    }
    // Loggers that were launched together share their errors, daylight saving among them. But they do not
    // share an outage: a log that agrees with several others only in part is wrong in the rest.
    const bool agrees_in_part =
        std::ranges::any_of(rulings, [](const Ruling& ruling) { return !is_off(ruling.stretch); });
    for (Ruling& ruling : rulings) {
      if (!is_off(ruling.stretch)) continue;
      const double ahead_s = ruling.stretch.ahead_s;
      const Period in_record{.from_s = time_at(ruling.rows.begin) - ahead_s,
                             .to_s = time_at(ruling.rows.end - 1) - ahead_s};
      const Authority authority = on_dates && is_about_date(ruling.stretch, agrees_in_part)
                                      ? on_dates(in_record, ahead_s - within_day(ahead_s))
                                      : authority_;
      const bool outvoted =
          authority == Authority::kMajority && agrees_in_part && std::abs(ahead_s) > 1.5 * kHour;
      ruling.finding = authority == Authority::kTrusted || outvoted || is_loose(ruling.rows)
                           ? Finding::kRepaired
                           : Finding::kDisputed;
    }
    return rulings;
  }

  /// A clock that is put forward leaves a gap in its stamps, which shows the very row. Zero where none does.
  [[nodiscard]] std::size_t row_after_leap(RowRange rows, double leap_s) const {
    std::size_t found = 0;
    const double usual_s = (times_s_.back() - times_s_.front()) / static_cast<double>(times_s_.size());
    for (std::size_t row = std::max(rows.begin, rows_.begin + 1);
         leap_s > 0 && row <= std::min(rows.end, rows_.end - 1); ++row) {
      if (time_at(row) - time_at(row - 1) < usual_s + (leap_s / 2)) continue;
      if (found != 0) return 0;
      found = row;
    }
    return found;
  }

  /// Rows that matched nothing could belong to either side. They go with the side that is moved less, and at
  /// the log's ends with the only side that there is.
  static Ruling between(RowRange rows, const Ruling& before, const Ruling& after) {
    if (!is_off(before.stretch) && !is_off(after.stretch)) return {.rows = rows};
    const bool first =
        after.rows.size() == 0 ||
        (before.rows.size() > 0 && std::abs(before.stretch.ahead_s) <= std::abs(after.stretch.ahead_s));
    const Ruling& nearer = first ? before : after;
    Ruling doubt{.rows = rows,
                 .finding = Finding::kInDoubt,
                 .rival_s = before.stretch.ahead_s - after.stretch.ahead_s};
    if (nearer.finding == Finding::kRepaired) {
      doubt.stretch = nearer.stretch;
    } else {
      doubt.rival_s = std::max(std::abs(before.stretch.ahead_s), std::abs(after.stretch.ahead_s));
    }
    doubt.stretch.ahead_sd_s = std::max(before.stretch.ahead_sd_s, after.stretch.ahead_sd_s);
    return doubt;
  }

  [[nodiscard]] std::vector<Ruling> with_doubts(std::vector<Ruling> rulings) const {
    rulings.push_back({.rows = {.begin = rows_.end, .end = rows_.end}});
    std::vector<Ruling> all = {{.rows = {.begin = rows_.begin, .end = rows_.begin}}};
    for (Ruling& ruling : rulings) {
      const RowRange gap{.begin = all.back().rows.end, .end = ruling.rows.begin};
      const bool inside = all.back().rows.size() > 0 && ruling.rows.size() > 0;
      if (const std::size_t row =
              inside ? row_after_leap(gap, ruling.stretch.ahead_s - all.back().stretch.ahead_s) : 0;
          row != 0) {
        all.back().rows.end = ruling.rows.begin = row;
      } else if (gap.begin < gap.end) {
        all.push_back(between(gap, all.back(), ruling));
      }
      all.push_back(ruling);
    }
    std::erase_if(all, [](const Ruling& ruling) { return ruling.rows.size() == 0; });
    return all;
  }

  /// With no zone stated, stamps that are whole hours from UTC throughout are not wrong.
  [[nodiscard]] bool shows_zone(const Ruling& ruling) const {
    return !zone_stated_ && ruling.finding == Finding::kRepaired && ruling.rows.size() == rows_.size() &&
           ruling.stretch.gain == 0 && std::abs(ruling.stretch.ahead_s) < kDay &&
           std::fmod(ruling.stretch.ahead_s, kHour) == 0 &&
           solved_->pieces.front().status == Status::kUnchecked;
  }

  static void widen(Piece& piece, double rival_s, double sd_s) {
    piece.status = Status::kUncertain;
    const double days = std::ceil((std::abs(rival_s) + (kSdsInMargin * sd_s) - (kDay / 2)) / kDay) + 0.0;
    piece.date_margin_days = std::fmax(piece.date_margin_days, days);
    for (double& margin_s : piece.time_margin_s)
      margin_s = std::fmax(margin_s, std::abs(within_day(rival_s)) + (kSdsInMargin * sd_s));
  }

  Piece amended(Piece piece, const Ruling& ruling) {
    const MatchedStretch& stretch = ruling.stretch;
    const double margin_s = kSdsInMargin * stretch.ahead_sd_s;
    if (moves_times(ruling)) {
      for (double* time_s : {&piece.utc_first_s, &piece.utc_last_s})
        *time_s -= stretch.ahead_s + (stretch.gain * (*time_s - stretch.centre_s));
    }
    switch (ruling.finding) {
      case Finding::kNothing:
        return piece;
      case Finding::kAgrees:
        if (is_loose(piece)) {
          confirms_ = true;
          piece.date_margin_days = 0;
          break;
        }
        if (authority_ != Authority::kTrusted || piece.status != Status::kUnchecked) return piece;
        confirms_ = true;
        piece.status = tolerance_s(stretch) <= kLoosestCheck ? Status::kKept : Status::kUnchecked;
        piece.date_margin_days = 0;
        piece.time_margin_s.fill(margin_s);
        solved_->could_miss_s = std::fmax(solved_->could_miss_s, tolerance_s(stretch));
        break;
      case Finding::kRepaired:
        piece.status = shows_zone(ruling) ? Status::kKept : Status::kCorrected;
        piece.date_margin_days = 0;
        for (double& own_s : piece.time_margin_s) own_s = std::fmax(own_s, margin_s);
        break;
      case Finding::kDisputed:
        widen(piece, stretch.ahead_s, stretch.ahead_sd_s);
        return piece;
      case Finding::kInDoubt:
        widen(piece, ruling.rival_s, stretch.ahead_sd_s);
        break;
    }
    piece.sources |= record_->source;
    return piece;
  }

  static const char* kind_of(const MatchedStretch& stretch, bool in_part) {
    if (stretch.gain != 0) return "drift";
    if (in_part) return "step";
    if (std::abs(stretch.ahead_s) > 20 * kHour) return "wrong_date";
    return std::fmod(stretch.ahead_s, kHour) == 0 ? "zone" : "offset";
  }

  void tell(const Ruling& ruling, bool in_part) {
    const MatchedStretch& stretch = ruling.stretch;
    const std::string when =
        "From " + say_row(ruling.rows.begin, *numbers_) + " to " + say_row(ruling.rows.end - 1, *numbers_);
    if (ruling.finding == Finding::kInDoubt) {
      solved_->notices.push_back(
          {.code = "step_not_placed",
           .message = when + " the weather does not show which clock holds, so those times may be " +
                      say_span(ruling.rival_s) + " off."});
    } else if (ruling.finding == Finding::kAgrees && authority_ != Authority::kTrusted && !in_part &&
               solved_->pieces.front().status == Status::kUnchecked) {
      solved_->notices.push_back({.code = "agrees_with_unchecked",
                                  .message = "The stamps agree with " + record_->name +
                                             ", but no clock among them has been checked. Loggers launched "
                                             "from one computer share its error."});
    }
    if ((ruling.finding != Finding::kRepaired && ruling.finding != Finding::kDisputed) || shows_zone(ruling))
      return;
    const bool repaired = ruling.finding == Finding::kRepaired;
    const bool drifts = stretch.gain != 0;
    std::string message = when + " the clock ";
    message += drifts ? "runs " + say_number(std::abs(stretch.gain) / kPpm) +
                            (stretch.gain > 0 ? " ppm fast" : " ppm slow")
                      : "is " + say_days_and_hours(stretch.ahead_s);
    message += ", going by the weather of " + record_->name;
    message += repaired ? "."
                        : ". Nothing shows which clock is right, so the times are left as they are. A "
                          "reference would settle it.";
    solved_->faults.push_back({.kind = kind_of(stretch, in_part),
                               .rows = ruling.rows,
                               .size_s = stretch.ahead_s,
                               .drift_ppm = drifts ? stretch.gain / kPpm : kNaN,
                               .repaired = repaired,
                               .message = std::move(message)});
    if (drifts && repaired && !in_part) {
      solved_->drift_ppm = stretch.gain / kPpm;
      solved_->drift_margin_ppm = kSdsInMargin * stretch.gain_sd / kPpm;
    }
  }

  SolvedSegment* solved_;
  const std::vector<double>* clock_s_;
  const RowNumbers* numbers_;
  const WeatherRecord* record_;
  Authority authority_;
  RowRange rows_;
  bool zone_stated_;
  bool loose_;
  std::vector<double> times_s_;  ///< of each row, before the check
  bool confirms_ = false;
};

}  // namespace

bool cross_check(LoggerCase& logger_case, std::size_t segment, const WeatherRecord& record,
                 Authority authority, const DateAuthority& on_dates) {
  WeatherSamples samples =
      dated_samples(logger_case, segment, has_loose_dates(logger_case.segments[segment]));
  const Period span = span_of(samples);
  if (!(span.from_s < span.to_s) || std::max(detail_of(samples), record.detail) != record.detail)
    return false;
  const double middle_s = (span.from_s + span.to_s) / 2;
  const Probe probe = probe_of(std::move(samples), middle_s, 1, record.detail);
  const Comparison comparison(probe, record);
  SolvedSegment& solved = logger_case.timeline.segments[segment];
  const bool timed = std::ranges::any_of(solved.pieces, [](const Piece& piece) {
    return (piece.sources & (kFromSun | kFromAnchors | kFromUser)) != 0;
  });
  const std::vector<MatchedStretch> stretches = find_stretches(comparison, middle_s, timed);
  if (stretches.empty()) return false;

  Checker(logger_case, segment, record, authority).apply(stretches, on_dates);
  const auto length_s = [span](const MatchedStretch& s) {
    return std::min(s.sure.to_s, span.to_s) - std::max(s.sure.from_s, span.from_s);
  };
  solved.plots.merge(overlay_plots(comparison, middle_s - std::ranges::max(stretches, {}, length_s).ahead_s));
  return true;
}

}  // namespace sundial
