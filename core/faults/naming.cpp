#include "faults/naming.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/calendar.hpp"
#include "base/wording.hpp"
#include "faults/date_doubts.hpp"
#include "faults/mending.hpp"
#include "faults/stamp_steps.hpp"

namespace sundial {
namespace {

/// A steady offset smaller than this is every site's, and not worth a sentence.
constexpr double kOffsetWorthTelling = 8 * kMinute;

/// Rows over which the stamps are out by one amount, drift aside.
struct Spell {
  RowRange rows;
  double error_s = 0;
  double sd_s = 0;
  bool exact = false;
  const Step* step = nullptr;  ///< that starts it; none at the first row and at a change of the zone
  bool stood_still = false;    ///< as may_have_stood_still
};

std::vector<Spell> spells_of(const History& history, const Baseline& baseline, const StampClock& clock) {
  std::vector<Spell> spells;
  for (const Stretch& stretch : history.stretches) {
    const Stretch& set = history.stretches[stretch.setting];
    const double drifted_s =
        history.rate() * (clock.claimed_s(stretch.rows.begin) - clock.claimed_s(set.rows.begin));
    const bool exact = stretch.setting == baseline.setting;
    for (const ZoneSpan& span : clock.zone_spans()) {
      const RowRange rows{std::max(span.rows.begin, stretch.rows.begin),
                          std::min(span.rows.end, stretch.rows.end)};
      if (rows.end <= rows.begin) continue;
      double error_s =
          baseline.error_s(stretch) - drifted_s + clock.meant_s(rows.begin) - clock.claimed_s(rows.begin);
      if (exact) error_s = kMinute * std::round(error_s / kMinute);
      if (!spells.empty() && spells.back().error_s == error_s) {
        spells.back().rows.end = rows.end;
      } else {
        const bool stepped = stretch.step && rows.begin == stretch.rows.begin;
        spells.push_back({rows, error_s, stretch.sd_s, exact, stepped ? &*stretch.step : nullptr,
                          stepped && may_have_stood_still(stretch, history, baseline)});
      }
    }
  }
  return spells;
}

/// When a spell starts, on the clock as it was until then.
std::string say_start(const Spell& spell, const StampClock& clock) {
  const std::size_t row = spell.rows.begin;
  const double due_s = clock.stamp_s(row - 1) + clock.stamps().interval_s;
  if (spell.step == nullptr || spell.step->doubt.size() == 0) return say_moment(due_s);
  return "about " + say_day(due_s);
}

std::string say_when(std::span<const Spell> spells, std::size_t index, const StampClock& clock) {
  const bool last = index + 1 == spells.size();
  if (index == 0) return last ? "Throughout," : "Until " + say_start(spells[1], clock);
  return "From " + say_start(spells[index], clock) +
         (last ? " on," : " to " + say_start(spells[index + 1], clock));
}

/// Whether a step goes the way that daylight saving does at that time of year.
bool suits_the_season(const Step& step, const StampClock& clock, Site site) {
  const int month = date_at(clock.stamp_s(step.row)).month;
  const bool forward_in_march = (step.size_s > 0) == (site.lat_deg >= 0);
  return std::abs(step.size_s) == kHour &&
         (forward_in_march ? month >= 2 && month <= 5 : month >= 8 && month <= 11);
}

bool is_daylight_saving(std::span<const Spell> spells, std::size_t index, const StampClock& clock,
                        Site site) {
  const Spell& spell = spells[index];
  const bool last = index + 1 == spells.size();
  const Step* start = spell.step;
  const Step* end = last ? nullptr : spells[index + 1].step;
  if ((index > 0 && start == nullptr) || (!last && end == nullptr)) return true;
  if (start != nullptr && end != nullptr && start->size_s == kHour && end->size_s == -kHour) {
    const double length_s = clock.rising_s(end->row) - clock.rising_s(start->row);
    if (length_s > 45 * kDay && length_s < 270 * kDay && start->jump && end->jump) return true;
  }
  return (start != nullptr || end != nullptr) &&
         (start == nullptr || suits_the_season(*start, clock, site)) &&
         (end == nullptr || suits_the_season(*end, clock, site));
}

Fault steady_fault(double error_s, const StampClock& clock) {
  Fault fault{.kind = "zone", .rows = {0, clock.size()}, .size_s = error_s, .repaired = true};
  const double zone_s = clock.zone_spans().front().offset_s;
  fault.message = "The clock is exactly " + say_error(error_s);
  if (std::abs(error_s) == 12 * kHour && zone_s + error_s != 0) {
    fault.kind = "am_pm";
    fault.message = "The clock is exactly 12 hours out: AM and PM are swapped.";
  } else if (nearest_zone_s(zone_s + error_s) != zone_s + error_s) {
    fault.kind = "offset";
    fault.message += std::abs(error_s) == clock.stamps().interval_s
                         ? ", as if each row were stamped one interval off."
                         : ".";
  } else {
    fault.message +=
        ": the stamps behave as " + say_zone(zone_s + error_s) + ", and not as " + say_zone(zone_s) + ".";
  }
  return fault;
}

/// Whether a zone of this offset exists.
bool is_a_zone(double zone_s) { return zone_s >= -11 * kHour && zone_s <= 14 * kHour; }

std::string say_other_way_round(double error_s, const StampClock& clock) {
  const double other_s = error_s - std::copysign(kDay, error_s);
  const double zone_s = clock.zone_spans().front().offset_s + other_s;
  return " To the sun, " + say_error(other_s) + (is_a_zone(zone_s) ? " (" + say_zone(zone_s) + ")" : "") +
         " looks the same, so the date may be a day out. A pinned true time would settle it.";
}

/// The error that lasts through the whole segment, under any that come and go.
double steady_error_s(std::span<const Spell> spells) {
  const auto [least, most] = std::ranges::minmax(spells, {}, &Spell::error_s);
  const auto is_right = [](const Spell& spell) { return spell.exact && spell.error_s == 0; };
  if (!spells.front().exact || std::ranges::any_of(spells, is_right)) return 0;
  return most.error_s - least.error_s == kHour ? least.error_s : spells.front().error_s;
}

Fault fault_of(std::span<const Spell> spells, std::size_t index, double steady_s, const StampClock& clock,
               Site site) {
  const Spell& spell = spells[index];
  Fault fault{.kind = spells.size() == 1 ? "offset" : "step",
              .rows = spell.rows,
              .size_s = spell.error_s,
              .repaired = true};
  const double change_s = std::abs(spell.error_s - steady_s);
  std::string reason = spells.size() == 1 ? ", as if it was set by hand" : "";
  if (spell.exact && change_s == 12 * kHour) {
    fault.kind = "am_pm";
    reason = ": AM and PM are swapped";
  } else if (spell.exact && change_s == kHour && is_daylight_saving(spells, index, clock, site)) {
    fault.kind = "daylight_saving";
    const Step* step = index == 0 ? spells[1].step : spell.step;
    const bool by_the_book = step != nullptr && step->jump && is_clock_change_night(*step->jump, clock);
    reason = by_the_book ? ": daylight saving" : ": most likely daylight saving";
    if (!clock.follows_zone()) reason = ": it does not follow the zone's daylight saving";
  }
  const std::string size =
      spell.exact ? "exactly " + say_error(spell.error_s) : "about " + say_error(spell.error_s);
  fault.message = say_when(spells, index, clock) + " the clock is " + size + reason + ".";
  if (!spell.exact && spell.step != nullptr && std::abs(spell.error_s) < std::max(kMinute, 2 * spell.sd_s)) {
    fault.message = "The clock was put " + std::string(spell.step->size_s < 0 ? "back " : "forward ") +
                    say_span(spell.step->size_s) + " on " + say_start(spell, clock) +
                    ", to about the right time.";
  }
  if (spell.step != nullptr && !spell.step->jump) fault.message += " The stamps show no jump there.";
  if (spell.stood_still) {
    fault.message +=
        " If the clock stood still, as in a power cut, it may have lost whole days too, which the sun cannot "
        "count. The date margin allows for that.";
  }
  return fault;
}

}  // namespace

void name_errors(Audit& audit, const History& history, const Baseline& baseline, const StampClock& clock,
                 Site site) {
  const std::vector<Spell> spells = spells_of(history, baseline, clock);
  const double steady_s = steady_error_s(spells);
  if (steady_s != 0) audit.faults.push_back(steady_fault(steady_s, clock));
  if (steady_s != 0 && baseline.day_open) {
    audit.faults.back().message += say_other_way_round(steady_s, clock);
  }
  for (std::size_t index = 0; index < spells.size(); ++index) {
    if (spells[index].error_s == steady_s) continue;
    const Fault& fault = audit.faults.emplace_back(fault_of(spells, index, steady_s, clock, site));
    for (Piece& piece : audit.pieces) {
      const bool at_an_end = piece.rows.begin == fault.rows.begin || piece.rows.begin == fault.rows.end;
      if (at_an_end && piece.cause == "step") piece.cause = fault.kind;
    }
  }
}

void name_drift_and_offset(Audit& audit, const History& history, const Baseline& baseline,
                           const StampClock& clock) {
  const RowRange all{0, clock.size()};
  if (history.drifts) {
    const double gained_s = history.rate() * (clock.rising_s(all.end - 1) - clock.rising_s(0));
    audit.faults.push_back({.kind = "drift",
                            .rows = all,
                            .size_s = gained_s,
                            .drift_ppm = audit.drift_ppm,
                            .repaired = true,
                            .message = "The clock runs " + say_number(std::abs(audit.drift_ppm)) + " ± " +
                                       say_number(std::ceil(audit.drift_margin_ppm)) + " ppm " +
                                       (gained_s > 0 ? "fast: it gains " : "slow: it loses ") +
                                       say_span(history.rate() * 30 * kDay) + " in 30 days, and " +
                                       say_span(gained_s) + " in all."});
  }
  if (baseline.averaging_s != 0) {
    audit.notices.push_back(
        {"half_interval",
         "The stamps are about half an interval (" + say_span(baseline.averaging_s) + ") " +
             (baseline.averaging_s > 0 ? "ahead of the sun, as are those of averages stamped at the end"
                                       : "behind the sun, as are those of averages stamped at the start") +
             " of their interval. That would be no fault of the clock, so that offset stays in the times. "
             "Say what the "
             "stamps mark, to narrow the margins."});
  }
  if (std::abs(baseline.site_s) > std::max(kOffsetWorthTelling, 2 * history.level_sd_s)) {
    audit.faults.push_back(
        {.kind = "offset",
         .rows = all,
         .size_s = baseline.site_s,
         .message = "The light's noon comes a steady " + say_span(baseline.site_s) +
                    (baseline.site_s > 0 ? " late" : " early") + ". A hill, a tilted sensor or a longitude " +
                    say_number(std::abs(baseline.site_s) / (4 * kMinute)) +
                    " degrees out would do the same as a clock that is off, so this is not "
                    "corrected. A pinned true time would tell them apart."});
  }
}

void name_ignored_zone(Audit& audit, const StampClock& clock) {
  if (clock.follows_zone()) return;
  const std::size_t row = clock.zone_spans().front().rows.end;
  audit.notices.push_back(
      {"zone_not_followed",
       "The stamps run straight through the zone's change of " + say_day(clock.stamp_s(row)) +
           ", so the clock does not follow daylight saving. All are read as " +
           say_zone(clock.zone_spans().front().offset_s) + ", the zone's offset at the first row."});
}

void name_far_zone(Audit& audit, const StampClock& clock, Site site) {
  const double zone_s = clock.zone_spans().front().offset_s;
  if (!leaves_day_open(zone_s, site)) return;
  for (Piece& piece : audit.pieces) {
    piece.date_margin_days = std::fmax(piece.date_margin_days, 1);
    piece.status = Status::kUncertain;
  }
  const double apart_s = kHour * std::round((zone_s - site.solar_offset_s()) / kHour);
  const bool half_a_day = std::abs(std::abs(apart_s) - (12 * kHour)) <= kHour;
  audit.notices.push_back(
      {"far_zone", "The stamps behave as " + say_zone(zone_s) + ", some " + say_span(apart_s) +
                       " from the sun's time at this longitude" +
                       (half_a_day ? ", as they would with AM and PM swapped" : "") +
                       ". The sun cannot say which way round the day that goes, so the date may be a day "
                       "out. Check the longitude, and state the zone or pin a true time."});
}

}  // namespace sundial
