#include "faults/pins.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/wording.hpp"
#include "evidence/anchors/anchor_lines.hpp"
#include "faults/baseline.hpp"
#include "faults/mending.hpp"
#include "faults/visits.hpp"

namespace sundial {
namespace {

/// A ceramic resonator is out by no more than this.
constexpr double kFastestDrift = 5000 * kPpm;
/// A crystal's usual error, by which a clock strays from a single pin.
constexpr double kUsualDrift = 30 * kPpm;

/// A time at which the error that is left in the pieces is known.
struct Knot {
  std::size_t row = 0;
  double utc_s = 0;  ///< as the pieces have it
  double error_s = 0;
  bool assumed = false;  ///< no pin, but a launch that is taken to have been right
};

/// The error of one setting, as a line through its knots.
class ErrorLine {
 public:
  /// `earlier_rate` is that of the same crystal before it was set.
  ErrorLine(std::vector<Knot> knots, double earlier_rate)
      : knots_(std::move(knots)), earlier_rate_(earlier_rate) {}

  [[nodiscard]] const std::vector<Knot>& knots() const { return knots_; }
  [[nodiscard]] double rate() const {
    return knots_.size() < 2 ? 0 : rate_between(knots_.front(), knots_.back());
  }

  [[nodiscard]] double error_s(double utc_s) const {
    const auto next = std::ranges::upper_bound(knots_, utc_s, {}, &Knot::utc_s);
    if (next == knots_.begin()) return next->error_s + (rate() * (utc_s - next->utc_s));
    const Knot& last = *std::prev(next);
    return last.error_s +
           ((next == knots_.end() ? rate() : rate_between(last, *next)) * (utc_s - last.utc_s));
  }

  /// Nothing at a pin, and growing away from it. What no crystal could have gained may have come in one step.
  [[nodiscard]] double margin_s(double utc_s) const {
    const auto next = std::ranges::upper_bound(knots_, utc_s, {}, &Knot::utc_s);
    if (next == knots_.begin() || next == knots_.end()) {
      const Knot& nearest = next == knots_.begin() ? knots_.front() : knots_.back();
      const double own_rate = knots_.size() < 2 ? earlier_rate_ : rate();
      return kPinMargin + ((kUsualDrift + std::abs(own_rate)) * std::abs(utc_s - nearest.utc_s));
    }
    const Knot& last = *std::prev(next);
    const double rate = std::abs(rate_between(last, *next));
    if (rate > kFastestCrystal) return kPinMargin + std::abs(next->error_s - last.error_s);
    const double unsteady = seasonal_drift(next->utc_s - last.utc_s) + (rate / 5);
    return kPinMargin + (unsteady * std::min(utc_s - last.utc_s, next->utc_s - utc_s));
  }

  static double rate_between(const Knot& from, const Knot& to) {
    return (to.error_s - from.error_s) / (to.utc_s - from.utc_s);
  }

 private:
  std::vector<Knot> knots_;
  double earlier_rate_;
};

std::vector<Knot> knots_of(Audit& audit, std::span<const PlacedPin> pins, Setting setting,
                           const StampClock& clock) {
  std::vector<Knot> knots;
  bool grown = setting.right_at_start;
  for (const PlacedPin& pin : pins) {
    if (!setting.rows.contains(pin.row)) continue;
    const double error_s = miss_s(audit.pieces, pin);
    const Knot knot{pin.row, pin.utc_s + error_s, error_s};
    if (knots.empty()) {
      grown = grown && !pin.constant_shift;
    } else if (knot.utc_s - knots.back().utc_s < kHour &&
               std::abs(error_s - knots.back().error_s) < kMinute) {
      continue;
    } else if (knot.utc_s <= knots.back().utc_s ||
               std::abs(ErrorLine::rate_between(knots.back(), knot)) > 0.1) {
      audit.faults.push_back({.kind = "wrong_pin",
                              .rows = {pin.row, pin.row + 1},
                              .size_s = error_s,
                              .message = "The pinned time " + say_moment(pin.utc_s) +
                                         " UTC contradicts the pin before it, and is not used."});
      continue;
    }
    knots.push_back(knot);
  }
  if (knots.empty() || !grown) return knots;
  const std::size_t row = setting.rows.begin;
  const Knot start{row, clock.meant_s(row) - error_at_s(audit.pieces, row, clock), 0, true};
  const double elapsed_s = knots.front().utc_s - start.utc_s;
  if (elapsed_s > kHour && std::abs(knots.front().error_s) <= kFastestDrift * elapsed_s) {
    knots.insert(knots.begin(), start);
  } else if (elapsed_s > kHour) {
    audit.notices.push_back(
        {"pin_as_shift", "No clock drifts by " + say_span(knots.front().error_s) + " in " +
                             say_span(elapsed_s) +
                             ", so the pinned error is taken to have been there from the start."});
  }
  return knots;
}

void apply_line(std::vector<Piece>& pieces, const ErrorLine& line, RowRange rows, const StampClock& clock) {
  for (const Knot& knot : line.knots()) {
    if (knot.row > rows.begin && knot.row + 1 < rows.end)
      cut_out(pieces, {knot.row, rows.end}, clock).front().cause = "rate";
  }
  for (Piece& piece : cut_out(pieces, rows, clock)) {
    const double first_s = piece.utc_first_s;
    const double last_s = piece.utc_last_s;
    piece.utc_first_s -= line.error_s(first_s);
    piece.utc_last_s -= line.error_s(last_s);
    piece.time_margin_s = {line.margin_s(first_s), line.margin_s((first_s + last_s) / 2),
                           line.margin_s(last_s)};
    piece.date_margin_days = 0;
    piece.status = Status::kCorrected;
    piece.sources |= kFromUser;
  }
}

/// Whether a lone pin's error is an unusual one for drift, or about whole hours. Faster drift has wide
/// margins already.
bool may_be_a_shift(const ErrorLine& line) {
  const double error_s = std::abs(line.knots().back().error_s);
  const double rate = std::abs(line.rate());
  const bool by_hours =
      error_s > kHour / 2 && std::abs(std::remainder(error_s, kHour)) < kUsualDrift * error_s / rate;
  return rate <= kFastestCrystal && (rate > kPoorCrystal || by_hours);
}

/// Whether the sun sees a lone pin's error as there from the start, clearly more than as grown from nothing.
bool looks_like_a_shift(const ErrorLine& line, const SteadyNoon& noon) {
  constexpr double kClearLogOdds = 1.5;
  const double error_s = line.knots().back().error_s;
  const double scale_s = std::hypot(kUsualSiteOffset, noon.late_s.sd);
  const double by_level = std::log(site_density(noon.late_s.value - error_s, scale_s) /
                                   site_density(noon.late_s.value - (error_s / 2), scale_s));
  const double by_slope =
      (square(noon.drift.value - line.rate()) - square(noon.drift.value)) / (2 * square(noon.drift.sd));
  return by_level + by_slope > kClearLogOdds;
}

/// Widens the margins by as much as a constant shift would differ from the drift.
void allow_for_a_shift(Audit& audit, const ErrorLine& line, RowRange rows, bool by_sun,
                       const StampClock& clock) {
  const double error_s = line.knots().back().error_s;
  for (Piece& piece : cut_out(audit.pieces, rows, clock)) {
    for (std::size_t point = 0; point < piece.time_margin_s.size(); ++point) {
      const double utc_s = std::lerp(piece.utc_first_s, piece.utc_last_s, static_cast<double>(point) / 2);
      piece.time_margin_s[point] += std::abs(error_s - line.error_s(utc_s));
    }
  }
  audit.drift_margin_ppm = std::abs(audit.drift_ppm);
  audit.notices.push_back(
      {"pin_may_be_shift", std::string("The pin is taken as drift, but ") +
                               (by_sun ? "to the sun the clock looks " : "the clock may have been ") +
                               say_error(error_s) +
                               " from the start. The margins cover both. If it was set "
                               "wrong, choose a constant shift for the pin."});
}

/// The pins' account of the drift and of a small offset takes the place of the sun's.
void name_line(Audit& audit, const ErrorLine& line, RowRange rows, double sun_rate) {
  std::erase_if(audit.faults, [&](const Fault& fault) {
    return (fault.kind == "offset" && !fault.repaired) ||
           (fault.kind == "drift" && fault.rows.size() >= rows.size() && line.knots().size() > 1 &&
            sun_rate != 0);
  });
  std::erase_if(audit.notices, [](const Notice& notice) { return notice.code == "half_interval"; });
  const Knot& first = line.knots().front();
  const Knot& last = line.knots().back();
  const std::string further = std::ranges::any_of(audit.faults, &Fault::repaired) ? "a further " : "";
  if (std::abs(first.error_s) >= 1) {
    audit.faults.push_back({.kind = "offset",
                            .rows = rows,
                            .size_s = first.error_s,
                            .repaired = true,
                            .message = "By the pinned time the clock is " + further +
                                       say_error(first.error_s) + ", which is taken off every row " +
                                       (rows.begin == 0 ? "alike." : "since it was last changed.")});
  }
  if (line.knots().size() < 2) return;
  const double rate = line.rate() + sun_rate;
  const double gained_s = rate * (last.utc_s - first.utc_s);
  audit.drift_ppm = rate / (1 - rate) / kPpm;
  audit.drift_margin_ppm = 2 * kPinMargin / (last.utc_s - first.utc_s) / kPpm;
  if (std::abs(gained_s) < 1) return;
  std::string message = "By the pinned time the clock " + std::string(rate > 0 ? "gained " : "lost ") +
                        say_span(gained_s) + " in " + say_span(last.utc_s - first.utc_s) +
                        ". That is taken as a steady drift of " + say_number(std::abs(audit.drift_ppm)) +
                        " ppm.";
  if (std::abs(rate) > kFastestCrystal)
    message += " Few clocks drift so fast: if it was set wrong, choose a constant shift.";
  audit.faults.push_back({.kind = "drift",
                          .rows = rows,
                          .size_s = gained_s,
                          .drift_ppm = audit.drift_ppm,
                          .repaired = true,
                          .message = message});
}

}  // namespace

std::vector<PlacedPin> pins_of(const Track& stamps, std::span<const Pin> pins) {
  std::vector<PlacedPin> placed;
  if (pins.empty()) return placed;
  // A logger is often launched before its first row, and read long after its last.
  const auto [least_s, most_s] = std::ranges::minmax(stamps.clock_s);
  const Period reach{least_s - (stamps.rows.begin == 0 ? kYear : kHour),
                     most_s + (stamps.rows.end == stamps.readings->size() ? kYear : kHour)};
  for (const Pin& pin : pins) {
    if (!stamps.rows.overlaps(pin.among)) continue;
    if (pin.row ? !stamps.rows.contains(*pin.row) : !reach.contains(pin.local)) continue;
    const auto from =
        std::ranges::find_if(stamps.clock_s, [&](double stamp_s) { return stamp_s >= pin.local; });
    const std::size_t row =
        pin.row ? *pin.row - stamps.rows.begin
                : std::min(stamps.size() - 1, static_cast<std::size_t>(from - stamps.clock_s.begin()));
    placed.push_back({row, pin.row ? stamps.clock_s[row] : pin.local, pin.utc_s, pin.constant_shift});
  }
  std::ranges::stable_sort(placed, {}, [](const PlacedPin& pin) { return std::pair(pin.row, pin.stamp_s); });
  return placed;
}

double pinned_shift_s(const PlacedPin& pin, const Zone& zone) {
  const double error_s = zone.to_utc(pin.stamp_s) - pin.utc_s;
  return std::abs(error_s) < 15 * kHour ? 0 : -kDay * std::round(error_s / kDay);
}

double miss_s(std::span<const Piece> pieces, const PlacedPin& pin) {
  const auto holds = [&](const Piece& piece) { return piece.rows.contains(pin.row); };
  return std::ranges::find_if(pieces, holds)->utc_at(pin.stamp_s) - pin.utc_s;
}

void mend_by_pins(Audit& audit, std::span<const PlacedPin> pins, const ClockStory& story,
                  const StampClock& clock) {
  const auto drift = std::ranges::find(audit.faults, "drift", &Fault::kind);
  const double sun_rate = drift == audit.faults.end() ? 0 : drift->drift_ppm * kPpm;
  double earlier_rate = 0;
  for (const Setting& setting : story.settings) {
    const ErrorLine line(knots_of(audit, pins, setting, clock), earlier_rate);
    if (line.knots().empty()) continue;
    if (line.knots().size() > 1) earlier_rate = line.rate();
    apply_line(audit.pieces, line, setting.rows, clock);
    name_line(audit, line, setting.rows, sun_rate);
    const bool lone = line.knots().size() == 2 && line.knots().front().assumed;
    if (lone &&
        (story.noon ? looks_like_a_shift(line, *story.noon) : !story.seen_by_sun && may_be_a_shift(line)))
      allow_for_a_shift(audit, line, setting.rows, story.seen_by_sun, clock);
    std::vector<std::size_t> known;
    for (const Knot& knot : line.knots()) known.push_back(knot.row);
    allow_for_visits(audit, story.visits, known, setting.rows, clock);
  }
}

}  // namespace sundial
