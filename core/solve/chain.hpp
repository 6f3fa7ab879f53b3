#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "segments/segmentation.hpp"
#include "solve/days.hpp"

namespace sundial {

/// One way in which the date of stamps may pass from a link to the next of the same segment. Days count from
/// each link's stamps.
struct DayStep {
  int days = 0;  ///< by how many more the second link lies after its stamps than the first does
  double odds = 0;
  std::optional<int> only_to;  ///< the second link's days, where this way allows no others
};

/// One link as the chain sees it.
struct ChainLink {
  std::vector<Day> days;  ///< empty where nothing dates it
  double length_s = 0;    ///< on its own clock
  double interval_s = 0;
  SegmentStart start = SegmentStart::kLaunch;
  std::vector<DayStep> steps;  ///< from the link above. Empty where a pause of any length lies between them
  bool may_be_out_of_order = false;           ///< it may lie before the link above it
  std::optional<std::size_t> stamped_day;     ///< the day that its stamps claim
  std::optional<double> wanted_middle_utc_s;  ///< the user's choice
  /// The stamped day is left only where its probability is under this.
  double least_chance_to_stay = 0;
  bool by_stamps_alone = false;  ///< nothing else bears on its date

  std::vector<double> probabilities;  ///< of each day, given all the links
  std::optional<std::size_t> chosen;  ///< none where the likeliest day has no clock
  bool out_of_order = false;

  [[nodiscard]] double first_utc_s(std::size_t day) const { return days[day].clock.utc_at(-length_s / 2); }
  [[nodiscard]] double last_utc_s(std::size_t day) const { return days[day].clock.utc_at(length_s / 2); }
};

/// From this many links on, a logger's pauses show how long it tends to stay down.
inline constexpr std::size_t kLinksOfAHabit = 9;

/// How likely it is that two links lie on those clocks, up to a factor. `undated_s` is the length of the
/// links between them.
[[nodiscard]] double odds_between(const ChainLink& before, const Candidate& before_clock,
                                  const ChainLink& after, const Candidate& after_clock, double undated_s);

/// Finds each day's probability, given what may lie between the links. A forward and a backward pass, each
/// linear in the number of days.
void weigh_chain(std::span<ChainLink> links);

/// Chooses a day for each link, the surest first, so that no two overlap.
void choose_days(std::span<ChainLink> links);

}  // namespace sundial
