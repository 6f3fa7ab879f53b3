#include "solve/estimate.hpp"

#include <algorithm>
#include <cmath>

#include "segments/counter_unit.hpp"
#include "solve/link_times.hpp"
#include "solve/margins.hpp"
#include "solve/notes.hpp"
#include "solve/position.hpp"

namespace sundial {

void Estimate::cover(double apart_s, double days, double time_s) {
  const double within_s = std::abs(within_day(apart_s)) + time_s;
  date_margin_days = std::max(date_margin_days, std::round(std::abs(apart_s) / kDay) + days);
  time_margin_s = std::min(kDay / 2, std::max(time_margin_s, within_s));
}

LinkEstimator::LinkEstimator(const LoggerState& state, const Link& link)
    : state_(&state), link_(&link), segment_(&state.segment_of(link)) {
  if (link.day() == nullptr) return;
  date_margin_days_ = date_margin_days(link.chain);
  if (const TimeOfDay* time = segment_->time.get()) {
    test_ = stamp_test(*time, segment_->signs);
    const auto is_changed = [](const SpanError& span) { return std::abs(span.step_s) > kLargestSiteOffset; };
    const auto steps = [&](const History& history) {
      return std::any_of(history.spans.begin() + 1, history.spans.end(), is_changed);
    };
    needs_margins_ = !state.logger->deployment.zone || !segment_->clock->follows_zone() ||
                     time->probability(steps) > kDisputed ||
                     chosen_probability(link.chain) < (state.links.size() > 1 ? kProof : kConfidence);
  }
  const std::vector<NoteResidual> notes = note_residuals(state, link);
  // Any two notes make a line, so it takes three to outvote another.
  const bool outvoted = std::ranges::count_if(notes, &NoteResidual::used) > 2;
  for (const NoteResidual& one : notes) {
    if (one.used) noted_by_ |= one.note.pinned ? kFromUser : kFromAnchors;
    if (!one.used && !outvoted)
      conflicts_s_.push_back(one.ahead_s + std::copysign(tolerance_s(one.note), within_day(one.ahead_s)));
  }
  const AnchorOffer* offer = taken_offer(link);
  if (offer != nullptr && offer->shift_s == 0 && link.own.sun) {
    if (const double ahead_s = conflict_s(offer->line, *link.own.sun, link.track.middle_s()); ahead_s != 0)
      conflicts_s_.push_back(ahead_s);
  }
}

Estimate LinkEstimator::of_stamp(std::size_t span, std::size_t row, double clock_s) const {
  const TimeOfDay& time = *segment_->time;
  const StampClock& clock = *segment_->clock;
  const SpanRepair& repair = time.repair(span);
  const double claimed_s = clock_s + clock.to_claimed_s(row);
  const double change_s = LoggerState::moved_s(*link_) - time.error_s(span, claimed_s) + time.chosen().zone_s;
  const double missed_s = test_.rows.contains(row) ? could_miss_s(time, span, claimed_s) : kDay / 2;
  Estimate estimate{
      .utc_s = claimed_s - time.chosen().zone_s + change_s,
      .date_margin_days = date_margin_days_,
      .time_margin_s = rival_margin_s(time, span, claimed_s),
      .sources = kFromLogger,
      .from_stamps = true,
      .changed = std::abs(change_s) >= 0.5,
      .as_stamped = std::abs(change_s + clock.claimed_s(row) - clock.meant_s(row)) < 0.5,
      .tested = missed_s <= kWidestKeptMargin,
      .disputed = (repair.chance_far_off > kDisputed && (repair.withheld || time.chosen().is_right(span))) ||
                  chosen_probability(link_->chain) < 1 - kDisputed,
      .needs_margins = needs_margins_};
  if (estimate.tested || estimate.changed)
    estimate.sources |= (test_.sources & ~Sources{kFromUser | kFromAnchors}) | noted_by_;
  estimate.sources |= link_->day()->backed_by & kFromOtherRecords;
  if (estimate.changed && !estimate.tested) {
    // The repair is carried on, but beyond the last test the clock may as well have been right.
    estimate.widen_to(0, std::max(std::abs(within_day(change_s)) + estimate.time_margin_s,
                                  could_miss_s(time, span, claimed_s)));
  } else if (estimate.tested || estimate.disputed || date_margin_days_ > 0) {
    estimate.widen_to(0, missed_s);
  }
  // A note, or the spans beside it, have moved the stamp short of proof.
  if (!repair.withheld && !time.chosen().is_right(span) && repair.chance_right > 1 - kProof) {
    estimate.disputed = true;
    estimate.cover(within_day(change_s), 0, kMinute);
  }
  // A time of day that was taken from the sun depends on the date.
  if (std::isnan(time.chosen().spans[span].known_s) && !repair.withheld && noted_by_ == 0)
    estimate.widen_to(0,
                      std::hypot(estimate.time_margin_s, noon_change_s(std::min(date_margin_days_, 15.0))));
  if (state_->position_slip && state_->position_slip->days > 1) {
    estimate.widen_to(state_->position_slip->days, state_->position_slip->time_s);
    estimate.disputed = true;
  }
  return estimate;
}

Estimate LinkEstimator::of_count(double clock_s) const {
  const Link& link = *link_;
  const Placement& placement = link.placement;
  Estimate estimate{.utc_s = solved_s(link, clock_s), .sources = kFromInterpolation};
  if (link.day() == nullptr) {
    estimate.widen_to(std::round(placement.error_s / kDay), placement.error_s);
    return estimate;
  }
  const AnchorOffer* offer = taken_offer(link);
  estimate.sources = (link.day()->backed_by & ~Sources{kFromLogger}) |
                     (offer != nullptr && offer->shift_s != 0 ? kFromSun : 0U);
  const double moved_s = std::max(std::abs(placement.first_move_s), std::abs(placement.last_move_s));
  estimate.widen_to(date_margin_days_ + std::round(moved_s / kDay),
                    moved_s + std::hypot(time_margin_s(link.chain, clock_s - link.track.middle_s()),
                                         bend_doubt_at(placement.bends, clock_s),
                                         offer != nullptr ? unseen_bend_s(offer->line, clock_s) : 0));
  if (const std::optional<PositionSlip>& slip = state_->position_slip;
      slip && (estimate.sources & kFromOtherRecords) == 0 && link.own.sun) {
    estimate.widen_to(estimate.date_margin_days + slip->days, estimate.time_margin_s + slip->time_s);
    estimate.disputed = true;
  }
  // Small steps of a counter whose unit nothing has measured may be rows or minutes, and not seconds.
  const Segmentation& segmentation = state_->segmentation;
  const bool measured = link.own.sun || (offer != nullptr && offer->line.fixes.size() > 1);
  if (segmentation.unit_assumed && !measured &&
      link.track.interval_s / segmentation.unit_s <= kLargestOddStep)
    estimate.widen_to(std::ceil(static_cast<double>(link.track.size()) * kHour / kDay), kDay / 2);
  return estimate;
}

Estimate LinkEstimator::at(std::size_t span, std::size_t row, double clock_s) const {
  if (state_->year_unknown) return {};
  Estimate estimate = segment_->time
                          ? of_stamp(span, row, clock_s)
                          : of_count(clock_s + (segment_->clock ? segment_->clock->to_claimed_s(row) : 0));
  for (const double ahead_s : conflicts_s_) {
    estimate.cover(ahead_s);
    estimate.disputed = true;
  }
  if (segment_->keeps_clock())
    return {.utc_s = estimate.utc_s,
            .sources = kFromLogger | kFromUser,
            .from_stamps = true,
            .changed = false,
            .tested = false};
  return estimate;
}

}  // namespace sundial
