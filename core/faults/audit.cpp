#include "faults/audit.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "evidence/sun/twilight_offsets.hpp"
#include "evidence/weather/warmth.hpp"
#include "faults/date_doubts.hpp"
#include "faults/mending.hpp"
#include "faults/naming.hpp"
#include "faults/pins.hpp"
#include "faults/position.hpp"
#include "faults/slips.hpp"
#include "faults/stamp_steps.hpp"
#include "faults/visits.hpp"

namespace sundial {
namespace {

/// Fewer days, or a rougher noon, cannot tell one zone from the next.
constexpr std::size_t kFewestDays = 2;
constexpr double kRoughestNoon = 20 * kMinute;
/// Shade and dirt change the length of the day by less than this.
constexpr double kLargestDayLengthMisfit = 2.5 * kHour;
/// A misfit from which another date is worth trying, and how many times better that date must fit.
constexpr double kDayLengthDoubt = 10 * kMinute;
constexpr double kClearlyBetter = 2.5;
/// A rate that is known no better than this says nothing of a crystal.
constexpr double kUselessDriftMarginPpm = 50;

/// What the sun says of a segment's stamps, on one premise about their date and zone.
struct Sighting {
  StampClock clock;
  DailyOffsets days;
  std::optional<History> history;  ///< none where the light carries no sun
  bool maybe_unset = false;        ///< as in Baseline, where no zone was stated
};

void fit(Sighting& sighting) {
  if (sighting.days.noons.size() < kFewestDays) return;
  sighting.history = fit_history(sighting.days, sighting.clock);
  if (!(sighting.history->level_sd_s < kRoughestNoon)) sighting.history.reset();
}

/// Where no zone is stated, the stamps are read in that which the sun shows, or else a pin.
Sighting sight(const Track& stamps, const Deployment& deployment, std::span<const PlacedPin> pins,
               double shift_s) {
  Sighting sighting{.clock = StampClock(stamps, deployment.zone.value_or(Zone{}), shift_s)};
  std::vector<TwilightOffset> twilights;
  if (deployment.site && !stamps[Quantity::kLight].empty() && !stamps.readings->dates_only) {
    twilights = twilight_offsets(sighting.clock.track(), *deployment.site);
  }
  sighting.days = daily_offsets(twilights);
  fit(sighting);
  if (deployment.zone || (!sighting.history && pins.empty())) return sighting;

  const auto [zone_s, maybe_unset] =
      sighting.history ? zone_shown(*sighting.history, sighting.clock, *deployment.site)
                       : ShownZone{nearest_zone_s(pins.front().stamp_s +
                                                  pinned_shift_s(pins.front(), Zone{}) - pins.front().utc_s)};
  for (TwilightOffset& twilight : twilights) {
    twilight.clock_s -= zone_s;
    twilight.offset_s = within_day(twilight.offset_s - zone_s);
  }
  Sighting zoned{StampClock(stamps, Zone{.offset_s = zone_s}, shift_s),
                 daily_offsets(std::move(twilights)),
                 {},
                 maybe_unset};
  if (sighting.history) fit(zoned);
  return zoned;
}

Series noon_offset_plot(const Audit& audit, const Sighting& sighting) {
  Series plot;
  for (const Noon& noon : sighting.days.noons) {
    const std::size_t row = std::min(sighting.clock.row_at(noon.clock_s), sighting.clock.size() - 1);
    const double repair_s = error_at_s(audit.pieces, row, sighting.clock);
    const double unfollowed_s = sighting.clock.meant_s(row) - sighting.clock.claimed_s(row);
    const double after_s = within_day(noon.offset_s + unfollowed_s - repair_s);
    plot["utc"].push_back(noon.clock_s + unfollowed_s - repair_s);
    plot["before_min"].push_back((after_s + repair_s) / kMinute);
    plot["after_min"].push_back(after_s / kMinute);
    plot["repair_min"].push_back(repair_s / kMinute);
  }
  return plot;
}

void measure(Audit& audit, const Sighting& sighting) {
  const History& history = *sighting.history;
  const double margin_ppm = 2 * history.drift.sd / kPpm;
  if (history.drifts || margin_ppm < kUselessDriftMarginPpm) {
    audit.drift_ppm = history.drift.value / (1 - history.drift.value) / kPpm;
    audit.drift_margin_ppm = margin_ppm;
  }
  for (const Piece& piece : audit.pieces) {
    audit.could_miss_s = std::fmax(audit.could_miss_s, std::ranges::max(piece.time_margin_s));
  }
  if (day_length_misfit_s(sighting.days.noons) > kLargestDayLengthMisfit) {
    audit.notices.push_back(
        {"day_length",
         "The length of the day does not keep to that of this latitude. Check the position and "
         "the date, and whether the logger travelled or was buried."});
  }
}

/// Takes out the pins that would leave the sun's noon further off than any site could put it.
void drop_contradicted(Audit& audit, std::vector<PlacedPin>& pins, const History& history,
                       const Baseline& baseline) {
  std::erase_if(pins, [&](const PlacedPin& pin) {
    const double site_s = within_day(baseline.site_s - miss_s(audit.pieces, pin));
    const double left_s = std::min(std::abs(site_s), std::abs(site_s + baseline.averaging_s));
    if (left_s <= kLargestSiteOffset + (2 * std::hypot(history.sd_of_offset_s(site_s), history.wander_s)))
      return false;
    audit.faults.push_back({.kind = "wrong_pin",
                            .rows = {pin.row, pin.row + 1},
                            .size_s = site_s,
                            .message = "The sun contradicts the pinned time " + say_moment(pin.utc_s) +
                                       " UTC by " + say_span(site_s) +
                                       ", so the pin is not used. Check its zone, and the longitude."});
    return true;
  });
}

/// The runs of rows between the settings of the clock that the sun found.
/// `further` holds the first rows of other ones, at which the clock need not have been right.
std::vector<Setting> settings_of(const Sighting& sighting, const Baseline& baseline,
                                 std::span<const std::size_t> further) {
  // The first row of each, and whether the clock was right there.
  std::map<std::size_t, bool> starts = {{0, !sighting.history || baseline.setting == 0}};
  for (const std::size_t row : further) starts[row] = false;
  if (sighting.history) {
    for (const Stretch& stretch : sighting.history->stretches) {
      if (may_have_stood_still(stretch, *sighting.history, baseline)) starts[stretch.rows.begin] = false;
      if (stretch.step && !stretch.step->exact)
        starts.emplace(stretch.rows.begin, baseline.setting == stretch.setting);
    }
  }
  std::vector<Setting> settings;
  for (const auto [row, right] : starts) {
    if (!settings.empty()) settings.back().rows.end = row;
    settings.push_back({{row, sighting.clock.size()}, right});
  }
  return settings;
}

/// Where the light shows no sun, the position may be to blame, or the temperature may show a gross error.
void audit_without_sun(Audit& audit, const StampClock& clock, const Deployment& deployment) {
  if (!deployment.site || !deployment.zone) return;
  if (const std::optional<PositionSlip> slip = find_exchanged_position(clock, *deployment.site)) {
    audit.faults.push_back(fault_of(*slip, clock));
    audit.position_doubt = slip->doubt;
    return;
  }
  const std::optional<WarmthOffset> warmth = warmth_offset(clock.track(), *deployment.site);
  if (!warmth || std::abs(warmth->offset_s) <= 3 * warmth->sd_s) return;
  audit.faults.push_back({.kind = std::abs(warmth->offset_s) > 9 * kHour ? "am_pm" : "zone",
                          .rows = {0, clock.size()},
                          .size_s = warmth->offset_s,
                          .message = "The warmest time of day suggests that the clock is some " +
                                     say_error(kHour * std::round(warmth->offset_s / kHour)) +
                                     ", give or take " + say_margin(2 * warmth->sd_s) +
                                     ". That is too rough to repair it by."});
}

/// Returns false where a slip in the position is likelier than the fault that the sun seems to show.
bool audit_by_sun(Audit& audit, const Sighting& sighting, const Baseline& baseline,
                  const Deployment& deployment) {
  const History& history = *sighting.history;
  const std::optional<PositionSlip> slip =
      find_position_slip(sighting.days, history, baseline, sighting.clock, *deployment.site);
  // A minus sign is often left out, and seldom added.
  if (slip && (slip->likelier || deployment.site->lon_deg > 0)) audit.position_doubt = slip->doubt;
  if (slip && slip->likelier) {
    audit.faults.push_back(fault_of(*slip, sighting.clock));
    return false;
  }
  mend_by_sun(audit.pieces, history, baseline, sighting.clock);
  doubt_dates(audit, history, baseline, sighting.clock);
  measure(audit, sighting);
  name_errors(audit, history, baseline, sighting.clock, *deployment.site);
  if (slip && !audit.faults.empty()) {
    audit.faults.front().message +=
        " The light would look the same if the clock were right and " + slip->what + ".";
  }
  name_drift_and_offset(audit, history, baseline, sighting.clock);
  return true;
}

Audit audit_on(const Sighting& sighting, const Deployment& deployment, std::vector<PlacedPin> pins,
               std::optional<std::size_t> leap = std::nullopt) {
  const StampClock& clock = sighting.clock;
  Audit audit{.pieces = unchecked_pieces(clock)};
  Baseline baseline = sighting.history ? find_baseline(*sighting.history, clock) : Baseline{};
  if (sighting.history && pins.empty()) baseline = in_a_real_zone(baseline, *sighting.history, clock);
  baseline.maybe_unset = pins.empty() && (baseline.maybe_unset || sighting.maybe_unset);
  const bool by_sun = sighting.history && audit_by_sun(audit, sighting, baseline, deployment);
  ClockStory story{.visits = visits_of(clock, deployment, pins), .seen_by_sun = by_sun};
  place_before_visits(pins, story.visits, clock);
  if (by_sun) {
    const History& history = *sighting.history;
    drop_contradicted(audit, pins, history, baseline);
    if (!history.drifts)
      story.noon = {{baseline.site_s + baseline.averaging_s, history.level_sd_s}, history.drift};
  } else {
    name_ignored_zone(audit, clock);
    if (pins.empty() && !sighting.history) audit_without_sun(audit, clock, deployment);
  }
  const std::vector<Jump> steps = steps_shown(clock, deployment, by_sun);
  std::vector<std::size_t> starts = story.visits;
  std::erase_if(starts, [&](std::size_t visit) { return !is_pinned_around(visit, pins, clock); });
  if (leap) starts.push_back(*leap);
  for (const Jump& step : steps) {
    if (!sighting.history) starts.push_back(step.row);
  }
  story.settings = settings_of(sighting, baseline, starts);
  mend_by_pins(audit, pins, story, clock);
  audit.visits = story.visits;
  name_unmended(audit, steps, by_sun, clock);
  if (by_sun) blur_steps(audit.pieces, *sighting.history, clock);
  blur_bad_stamps(audit.pieces, clock);
  settle_statuses(audit.pieces, clock);
  if (by_sun) mark_sunless(audit, sighting.days.noons, clock);
  if (by_sun && !deployment.zone && pins.empty()) name_far_zone(audit, clock, *deployment.site);
  if (sighting.history) audit.plots["noon_offset"] = noon_offset_plot(audit, sighting);
  return audit;
}

/// The whole days that a pin shows need not have been wrong from the launch. The clock may have lost them
/// standing still, or been put forward by them, and then the rows before keep their date.
std::optional<Audit> audit_if_days_came_later(const Track& stamps, const Deployment& deployment,
                                              const std::vector<PlacedPin>& pins, double shift_s) {
  if (shift_s == 0 || std::abs(shift_s) > kYear / 2) return std::nullopt;
  const std::size_t pinned_row = pins.front().row;
  const Sighting sighting = sight(stamps, deployment, pins, 0);
  std::optional<std::size_t> leap;
  for (const Jump& jump : sighting.clock.jumps()) {
    if (jump.row <= pinned_row && std::abs(jump.excess_s + shift_s) < kDay / 4) leap = jump.row;
  }
  Audit audit = audit_on(sighting, deployment, pins, leap);
  // It may yet have been a pause of that length.
  for (Piece& piece : cut_out(audit.pieces, {0, leap.value_or(0)}, sighting.clock)) {
    piece.date_margin_days = std::fmax(piece.date_margin_days, std::abs(shift_s) / kDay);
    for (double& margin_s : piece.time_margin_s) margin_s = std::isnan(margin_s) ? kDay / 2 : margin_s;
    piece.status = Status::kUncertain;
  }
  const bool stood_still =
      shift_s > 0 && !audit.loose_dates.empty() && audit.loose_dates.front().begin <= pinned_row;
  return (leap || stood_still) && audit.vouched_for() ? std::optional(std::move(audit)) : std::nullopt;
}

/// Audits the stamps on the date that the pins give them. Nothing where the sun refutes them all.
std::optional<Audit> audit_on_pinned_date(const Track& stamps, const Deployment& deployment,
                                          const std::vector<PlacedPin>& pins) {
  if (pins.empty()) return std::nullopt;
  const double shift_s = pinned_shift_s(pins.front(), deployment.zone.value_or(Zone{}));
  if (std::optional<Audit> audit = audit_if_days_came_later(stamps, deployment, pins, shift_s)) return audit;
  Audit audit = audit_on(sight(stamps, deployment, pins, shift_s), deployment, pins);
  if (!audit.vouched_for()) return std::nullopt;
  if (shift_s == 0) return audit;
  for (Piece& piece : audit.pieces) {
    if (piece.status == Status::kKept) piece.status = Status::kCorrected;
  }
  audit.faults.insert(audit.faults.begin(),
                      {.kind = "wrong_date",
                       .rows = {0, stamps.size()},
                       .size_s = -shift_s,
                       .repaired = true,
                       .message = "By the pinned time the date is " + say_error(-shift_s) + "."});
  return audit;
}

/// In the wrong season the sun's own swing would pass for a clock's, so the stamps are mended on the date
/// that is shown, or whose days are clearly of the right length. The pieces still start from the stamps' own
/// date.
Audit audit_on_likeliest_date(const Track& stamps, const Deployment& deployment,
                              const std::vector<PlacedPin>& pins) {
  std::vector<DateSlip> slips = date_slips(stamps, deployment.bounds);
  double shift_s = !slips.empty() && is_shown(slips.front()) ? slips.front().shift_s : 0;
  Sighting sighting = sight(stamps, deployment, pins, shift_s);
  for (const DateSlip& slip : slips) {
    const double misfit_s = day_length_misfit_s(sighting.days.noons);
    const bool same_season = std::abs(std::remainder(slip.shift_s - shift_s, kYear)) < 2 * kDay;
    if (same_season || misfit_s < kDayLengthDoubt) continue;
    Sighting other = sight(stamps, deployment, pins, slip.shift_s);
    if (day_length_misfit_s(other.days.noons) < misfit_s / kClearlyBetter) {
      sighting = std::move(other);
      shift_s = slip.shift_s;
    }
  }
  Audit audit = audit_on(sighting, deployment, pins);
  for (Piece& piece : audit.pieces) {
    piece.utc_first_s -= shift_s;
    piece.utc_last_s -= shift_s;
  }
  if (is_out_of_order(stamps)) {
    // Any later date would restore the order, which is no reason to believe in one.
    std::erase_if(slips,
                  [&](const DateSlip& slip) { return is_unprompted(slip) && slip.shift_s != shift_s; });
  }
  audit.slips = std::move(slips);
  return audit;
}

void count_rows_from(std::size_t first_row, Audit& audit) {
  const auto move = [first_row](RowRange& rows) { rows = {rows.begin + first_row, rows.end + first_row}; };
  for (Piece& piece : audit.pieces) move(piece.rows);
  for (Fault& fault : audit.faults) move(fault.rows);
  for (RowRange& rows : audit.loose_dates) move(rows);
  for (std::size_t& row : audit.visits) row += first_row;
}

}  // namespace

bool Audit::vouched_for() const {
  return std::ranges::any_of(pieces, [](const Piece& piece) { return (piece.sources & kFromUser) != 0; });
}

Audit audit_stamps(const Track& stamps, const Deployment& deployment) {
  const std::vector<PlacedPin> pins = pins_of(stamps, deployment.pins);
  std::optional<Audit> pinned = audit_on_pinned_date(stamps, deployment, pins);
  Audit audit = pinned ? *std::move(pinned) : audit_on_likeliest_date(stamps, deployment, pins);
  count_rows_from(stamps.rows.begin, audit);
  return audit;
}

Audit take_stamps(const Track& stamps, const Deployment& deployment) {
  Audit audit{.pieces = unchecked_pieces(StampClock(stamps, deployment.zone.value_or(Zone{}), 0))};
  count_rows_from(stamps.rows.begin, audit);
  return audit;
}

Audit keep_stamps(const Track& stamps, const Deployment& deployment) {
  Audit audit = audit_stamps(stamps, deployment);
  audit.pieces = take_stamps(stamps, deployment).pieces;
  for (Piece& piece : audit.pieces) piece.sources |= kFromUser;
  for (Fault& fault : audit.faults) {
    if (std::exchange(fault.repaired, false)) fault.message += " You chose to keep the logger's clock.";
  }
  if (const auto plot = audit.plots.find("noon_offset"); plot != audit.plots.end()) {
    plot->second["after_min"] = plot->second["before_min"];
    std::ranges::fill(plot->second["repair_min"], 0);
  }
  audit.slips.clear();
  audit.loose_dates.clear();
  audit.could_miss_s = kNaN;
  return audit;
}

}  // namespace sundial
