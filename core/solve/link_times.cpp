#include "solve/link_times.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solve/notes.hpp"

namespace sundial {

std::vector<Bend> bends_of(const LoggerState& state, const Link& link) {
  if (state.segment_of(link).time) return {};
  const AnchorOffer* offer = taken_offer(link);
  // Fewer notes than this cannot show how the clock bends between them.
  constexpr std::size_t kEnoughToBend = 4;
  if (offer != nullptr && offer->line.fixes.size() >= kEnoughToBend)
    return bends_of(offer->line, link.track.middle_s());
  std::vector<Bend> bends = link.own.sun ? link.own.sun->bends(link.day()->clock) : std::vector<Bend>();
  if (offer != nullptr && offer->shift_s == 0) {
    // The clock still passes through the first and the last of them.
    const auto [first, last] =
        std::array{offer->line.fixes.front().clock_s, offer->line.fixes.back().clock_s};
    const std::array at_notes = {Bend{first, bend_at(bends, first)},
                                 Bend{std::max(last, first + 1), bend_at(bends, last)}};
    for (Bend& bend : bends) bend.bend_s -= bend_at(at_notes, bend.clock_s);
  }
  return bends;
}

double solved_s(const Link& link, double clock_s) {
  const Placement& placement = link.placement;
  const double since_s = clock_s - link.track.clock_s.front();
  if (link.day() == nullptr) return placement.start_s + since_s;
  return link.day()->clock.utc_at(clock_s - link.track.middle_s()) + bend_at(placement.bends, clock_s) +
         std::lerp(placement.first_move_s, placement.last_move_s,
                   since_s / std::max(1.0, link.track.length_s()));
}

WeatherSamples solved_weather(const Link& link) {
  WeatherSamples samples = weather_samples(link.track);
  for (Samples& one : samples) {
    for (double& time_s : one.clock_s) time_s = solved_s(link, time_s);
  }
  return samples;
}

}  // namespace sundial
