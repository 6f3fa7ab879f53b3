#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "segments/segmentation.hpp"
#include "timeline/days.hpp"

namespace sundial {

/// One segment as the chain sees it.
struct Link {
  std::vector<Day> days;  ///< empty where nothing dates it
  double length_s = 0;    ///< on its own clock
  double interval_s = 0;
  SegmentStart start = SegmentStart::kLaunch;
  bool out_of_order = false;                  ///< it may lie before the link above it
  std::optional<double> wanted_middle_utc_s;  ///< the user's choice

  std::vector<double> probabilities;  ///< of each day, given all the links
  std::optional<std::size_t> chosen;  ///< none where the likeliest day has no clock

  [[nodiscard]] double first_utc_s(std::size_t day) const { return days[day].clock.utc_at(-length_s / 2); }
  [[nodiscard]] double last_utc_s(std::size_t day) const { return days[day].clock.utc_at(length_s / 2); }
};

/// From this many segments on, a logger's pauses show how long it tends to stay down.
inline constexpr std::size_t kLinksOfAHabit = 9;

/// How likely the pause is, for each second of its length, that two links have on those clocks.
/// `undated_s` is the length of the segments between them.
[[nodiscard]] double pause_density(const Link& before, const Candidate& before_clock, const Link& after,
                                   const Candidate& after_clock, double undated_s);

/// Finds each day's probability, given that the segments come in order and that short pauses are likelier
/// than long ones. A forward and a backward pass, each linear in the number of days.
void weigh_chain(std::span<Link> links);

/// Chooses a day for each segment, the surest first, so that no two overlap.
void choose_days(std::span<Link> links);

}  // namespace sundial
