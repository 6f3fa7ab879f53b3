#include "evidence/sun/indoors.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/statistics.hpp"

namespace sundial {
namespace {

// A room holds about a hundredth of daylight, and the darkest storm about a tenth.
constexpr double kIndoorDimming = 3.2;  // in log light: 25 times
constexpr double kSuddenRise = 2.5;     // 12 times
// Beyond this latitude a dark spell may be the polar night.
constexpr double kPolarLatDeg = 63;
constexpr std::size_t kRun = 4;
// More dim twilights than a month has are a season of shade.
constexpr std::size_t kMostIndoors = 60;

/// Reading inwards from one end: how many twilights come before the field, if the field begins suddenly.
std::optional<std::size_t> count_outside(const std::vector<Twilight>& inwards, double field_gain) {
  std::vector<double> outside;
  for (std::size_t first = 0; first + kRun <= inwards.size() && first < kMostIndoors; ++first) {
    std::vector<double> run;
    for (std::size_t i = first; i < first + kRun; ++i) run.push_back(inwards[i].own_gain());
    const bool daily = std::abs(inwards[first + kRun - 1].clock_s - inwards[first].clock_s) < 2.2 * kDay;
    if (daily && std::ranges::min(run) > field_gain - kIndoorDimming) {
      if (outside.size() > 2 * kRun) outside.erase(outside.begin(), outside.end() - (2 * kRun));
      // Where the days before are dark, the field must begin within about a twelfth of its usual light.
      const double before = outside.size() < kRun ? field_gain - kIndoorDimming - 1.8 : median(outside);
      return median(run) - before > kSuddenRise ? std::optional(first) : std::nullopt;
    }
    outside.push_back(run.front());
  }
  return std::nullopt;
}

}  // namespace

Period drop_indoor_days(Daylight& daylight, Site site, bool at_start, bool at_end) {
  Period field;
  std::vector<Twilight>& twilights = daylight.twilights;
  if (twilights.size() < 2 * kRun || std::abs(site.lat_deg) > kPolarLatDeg) return field;
  std::vector<double> gains;
  for (const Twilight& twilight : twilights) gains.push_back(twilight.own_gain());
  const double field_gain = quantile(gains, 0.75);

  // A log that starts or ends within a day and a half of its outermost twilight has no days to spare.
  if (const auto count = count_outside(twilights, field_gain); at_start && count) {
    const double dawn_s = twilights[*count].clock_s;
    if (dawn_s - daylight.noons.front() > 1.5 * kDay) field.from_s = dawn_s - (kDay / 4);
  }
  if (const auto count = count_outside({twilights.rbegin(), twilights.rend()}, field_gain); at_end && count) {
    const double dusk_s = twilights[twilights.size() - 1 - *count].clock_s;
    if (daylight.noons.back() - dusk_s > 1.5 * kDay) field.to_s = dusk_s + (kDay / 4);
  }
  std::erase_if(twilights, [&](const Twilight& twilight) { return !field.contains(twilight.clock_s); });
  std::erase_if(daylight.middays, [&](const Midday& midday) { return !field.contains(midday.clock_s); });
  return field;
}

}  // namespace sundial
