#include "solve/placement.hpp"

#include <algorithm>
#include <cmath>

#include "solve/link_times.hpp"
#include "solve/margins.hpp"

namespace sundial {
namespace {

bool is_dated(const Link& link) { return link.day() != nullptr; }
double first_s(const Link& link) { return solved_s(link, link.track.clock_s.front()); }
double last_s(const Link& link) { return solved_s(link, link.track.clock_s.back()); }

/// The whole doubt in one end of a link.
double doubt_s(const Link& link, bool last) {
  return (date_margin_days(link.chain) * kDay) +
         time_margin_s(link.chain, (last ? 1 : -1) * link.chain.length_s / 2);
}

void separate_overlaps(const LoggerState& state, std::span<Link* const> dated) {
  // A move of one end by this share of the length is taken up by the rate; a larger one moves both ends.
  constexpr double kMostStretch = 1e-3;
  // Times that came from the logger's own stamps are never moved.
  const auto is_movable = [&](const Link& link) { return !state.segment_of(link).time; };
  const auto overlap_s = [&](std::size_t later) {
    return dated[later]->chain.out_of_order ? 0 : last_s(*dated[later - 1]) + 1 - first_s(*dated[later]);
  };
  for (std::size_t later = 1; later < dated.size(); ++later) {
    Link& link = *dated[later];
    const double move_s = overlap_s(later);
    if (move_s <= 0 || !is_movable(link) ||
        (is_movable(*dated[later - 1]) && doubt_s(link, false) < doubt_s(*dated[later - 1], true)))
      continue;
    link.placement.first_move_s += move_s;
    link.placement.last_move_s += move_s > kMostStretch * link.chain.length_s ? move_s : 0;
  }
  for (std::size_t later = dated.size(); later-- > 1;) {
    Link& link = *dated[later - 1];
    const double move_s = overlap_s(later);
    if (move_s <= 0 || !is_movable(link)) continue;
    link.placement.first_move_s -= move_s > kMostStretch * link.chain.length_s ? move_s : 0;
    link.placement.last_move_s -= move_s;
  }
}

void place_run(std::span<Link> run, const Link* before, const Link* after, Period bounds) {
  const Period room{before != nullptr ? last_s(*before) : bounds.from_s,
                    after != nullptr ? first_s(*after) : bounds.to_s};
  double spare_s = room.to_s - room.from_s;
  for (const Link& link : run) spare_s -= link.chain.length_s;
  if (!std::isfinite(spare_s) || spare_s < 0 || (before == nullptr && after == nullptr)) return;
  // Between two neighbours the spare time is shared out. Beside one, a short pause is the likeliest.
  const auto pauses = static_cast<double>(run.size() + 1);
  const double pause_s =
      before != nullptr && after != nullptr ? spare_s / pauses : std::min(spare_s / pauses, kHour);
  double spent_s = before != nullptr ? pause_s : spare_s - (pause_s * (pauses - 1));
  double elapsed_s = 0;
  for (Link& link : run) {
    link.placement.start_s = room.from_s + elapsed_s + spent_s;
    link.placement.error_s = std::max(spent_s + (before != nullptr ? doubt_s(*before, true) : 0),
                                      spare_s - spent_s + (after != nullptr ? doubt_s(*after, false) : 0));
    elapsed_s += link.chain.length_s;
    spent_s += pause_s;
  }
}

}  // namespace

void place_links(LoggerState& state) {
  std::vector<Link*> dated;
  for (Link& link : state.links) {
    link.placement = {};
    if (!is_dated(link)) continue;
    link.placement.bends = bends_of(state, link);
    dated.push_back(&link);
  }
  separate_overlaps(state, dated);
  const std::span links(state.links);
  for (auto first = links.begin(); first != links.end();) {
    const auto end = std::find_if(first, links.end(), is_dated);
    if (first != end)
      place_run({first, end}, first == links.begin() ? nullptr : &first[-1],
                end == links.end() ? nullptr : &*end, state.logger->deployment.bounds);
    first = end == links.end() ? end : end + 1;
  }
}

}  // namespace sundial
