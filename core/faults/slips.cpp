#include "faults/slips.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <utility>

#include "base/wording.hpp"
#include "segments/stamps_dates.hpp"

namespace sundial {
namespace {

/// Log priors against the stamps' own date.
constexpr double kUnprompted = -5;    ///< a clock in a hundred or so has day and month swapped
constexpr double kByLaterRows = -2;   ///< the rows that follow join on, and it is mostly they that slipped
constexpr double kByBounds = 2;       ///< the stamps lie outside the bounds, and the slip brings them in
constexpr double kByEarlierRows = 3;  ///< the slip joins the stamps to the rows before them
/// Bounds that admit more years than this do not show which it was.
constexpr int kMostYears = 3;

/// Whether any row of another segment is stamped within a period.
bool others_within(const Track& stamps, Period period) {
  const std::span<const double> local = stamps.readings->local;
  const auto within = [period](double stamp_s) { return period.contains(stamp_s); };
  return std::ranges::any_of(local.first(stamps.rows.begin), within) ||
         std::ranges::any_of(local.subspan(stamps.rows.end), within);
}

/// Whether the stamps, as they stand, run on from another block's or lead up to them, though out of order.
bool abuts_out_of_order(const Track& stamps) {
  const double reach_s = std::fmax(2 * stamps.interval_s, kLongestStep);
  return is_out_of_order(stamps) &&
         others_within(stamps, {stamps.clock_s.front() - reach_s, stamps.clock_s.back() + reach_s});
}

/// Weighs shifts of a segment's date by what lies around it.
class Witnesses {
 public:
  Witnesses(const Track& stamps, Period bounds)
      : first_s_(stamps.clock_s.front()),
        last_s_(stamps.clock_s.back()),
        interval_s_(stamps.interval_s),
        bounds_(bounds) {
    const std::vector<double>& local = stamps.readings->local;
    for (std::size_t row = stamps.rows.begin; row > 0 && std::isnan(before_s_); --row)
      before_s_ = local[row - 1];
    for (std::size_t row = stamps.rows.end; row < local.size() && std::isnan(after_s_); ++row)
      after_s_ = local[row];
  }

  [[nodiscard]] bool in_bounds(double shift_s) const {
    return first_s_ + shift_s >= bounds_.from_s - kDay && last_s_ + shift_s <= bounds_.to_s + kDay;
  }

  /// Minus infinity where the bounds forbid the shift, and `unprompted` where nothing speaks for it.
  [[nodiscard]] double log_prior(double shift_s, double unprompted) const {
    if (!in_bounds(shift_s)) return -kInfinity;
    const double gap_s = first_s_ + shift_s - before_s_;
    const bool before_is_sound = before_s_ >= bounds_.from_s - kDay && before_s_ <= bounds_.to_s + kDay;
    // A leap forward may be a real pause, unless it joins to the very row.
    if (before_is_sound && std::abs(gap_s) <= kLongestStep) {
      return shift_s > 0 || std::abs(gap_s) <= 2 * interval_s_ || !in_bounds(0) ? kByEarlierRows
                                                                                : kByLaterRows;
    }
    const bool joins_later = std::abs(after_s_ - last_s_ - shift_s) <= kLongestStep;
    if (!in_bounds(0)) return joins_later ? kByEarlierRows : kByBounds;
    return joins_later ? kByLaterRows : unprompted;
  }

  /// Whether all that the shift does is to close a gap, in which the logger may truly have been off.
  [[nodiscard]] bool closes_a_pause(double shift_s) const {
    const double gap_s = shift_s < 0 ? first_s_ + shift_s - before_s_ : after_s_ - last_s_ - shift_s;
    return in_bounds(0) && std::abs(gap_s) <= kLongestStep && std::abs(shift_s) <= kLongestPause;
  }

  /// Whether the shifted stamps join the rows before or after them.
  [[nodiscard]] bool joins(double shift_s) const {
    return std::abs(first_s_ + shift_s - before_s_) <= kLongestStep ||
           std::abs(after_s_ - last_s_ - shift_s) <= kLongestStep;
  }

  /// Whether an adjacent row lies on the wrong side of the whole segment, and no further than a pause can
  /// last.
  [[nodiscard]] bool out_of_turn() const {
    const auto is_pause = [](double gap_s) { return gap_s > 0 && gap_s <= kLongestPause; };
    return is_pause(before_s_ - last_s_) || is_pause(first_s_ - after_s_);
  }

  /// The shifts in years that would bring the stamps to a neighbour or into the bounds.
  [[nodiscard]] std::vector<int> years_to_try() const {
    std::vector<int> years;
    const auto add = [&years](double count) {
      if (std::abs(count) >= 1 && std::ranges::count(years, static_cast<int>(count)) == 0)
        years.push_back(static_cast<int>(count));
    };
    add(std::round((before_s_ - first_s_) / kYear));
    add(std::round((after_s_ - last_s_) / kYear));
    if (in_bounds(0)) return years;
    const bool early = first_s_ < bounds_.from_s - kDay;
    const double least = early ? std::ceil((bounds_.from_s - first_s_ - (2 * kDay)) / kYear)
                               : std::floor((bounds_.to_s - last_s_ + (2 * kDay)) / kYear);
    for (int more = 0; more < kMostYears; ++more) add(least + (early ? more : -more));
    return years;
  }

 private:
  double first_s_;
  double last_s_;
  double interval_s_;
  Period bounds_;
  double before_s_ = kNaN;
  double after_s_ = kNaN;
};

}  // namespace

bool is_out_of_order(const Track& stamps) {
  return Witnesses(stamps, {}).out_of_turn() &&
         !others_within(stamps, {stamps.clock_s.front() + 1, stamps.clock_s.back() - 1});
}

bool is_unprompted(const DateSlip& slip) { return slip.log_prior <= kUnprompted; }

std::vector<DateSlip> date_slips(const Track& stamps, Period bounds) {
  const Witnesses witnesses(stamps, bounds);
  if (witnesses.in_bounds(0) && abuts_out_of_order(stamps)) return {};
  const bool lit = !stamps[Quantity::kLight].empty();
  const double first_s = stamps.clock_s.front();
  std::vector<DateSlip> slips;
  const auto add = [&](const char* kind, double shift_s, double unprompted, const std::string& reason) {
    const double log_prior = witnesses.log_prior(shift_s, unprompted);
    if (!std::isfinite(log_prior)) return;
    std::string message = "The stamps that start on " + say_day(first_s) + " belong to " +
                          say_day(first_s + shift_s) + " and after: " + reason + ".";
    // The sun tells the seasons apart, but not the years.
    const bool sun_can_tell = lit && std::abs(std::remainder(shift_s, kYear)) > 2 * kDay;
    const bool may_be_pause = witnesses.closes_a_pause(shift_s) && !sun_can_tell;
    const bool by_bounds_alone = !lit && !witnesses.in_bounds(0) && !witnesses.joins(shift_s);
    if (may_be_pause) {
      message += " A real pause of " + say_span(shift_s) +
                 " would look the same. If there was one, choose to keep the logger's clock.";
    } else if (by_bounds_alone) {
      message += " Only the dates that you gave show this, so check them.";
    }
    slips.push_back(
        {shift_s,
         log_prior,
         {.kind = kind, .rows = stamps.rows, .size_s = -shift_s, .repaired = true, .message = message},
         may_be_pause || by_bounds_alone ? std::round(std::abs(shift_s) / kDay) : 0});
  };
  if (const auto swapped_s = with_day_and_month_swapped(first_s)) {
    add("day_month_swapped", *swapped_s - first_s, kUnprompted,
        "the clock was set with day and month swapped");
  }
  // A receiver's date can only fall back, and none was made before 1980.
  add("gps_rollover", kGpsRollover, -kInfinity,
      "the GPS week number rolled over, which takes off 1024 weeks");
  for (const int years : witnesses.years_to_try()) {
    add("wrong_year", with_years_added(first_s, years) - first_s, -kInfinity,
        "the clock was set to the wrong year");
  }
  std::ranges::stable_sort(slips, std::greater(), &DateSlip::log_prior);
  return slips;
}

}  // namespace sundial
