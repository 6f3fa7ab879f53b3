#include "evidence/sun/noons.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/statistics.hpp"

namespace sundial {
namespace {

/// Shade is taken from this many days on either side: enough to outvote a spell of cloud.
constexpr std::size_t kShadeReachDays = 5;

double weighted_median(std::vector<Weighted> values) {
  std::ranges::sort(values, {}, &Weighted::value);
  double left = 0;
  for (const Weighted& one : values) left += one.weight / 2;
  for (const Weighted& one : values) {
    left -= one.weight;
    if (left <= 0) return one.value;
  }
  return kNaN;
}

bool starts_a_pair(std::span<const TwilightOffset> twilights, std::size_t index) {
  return index + 1 < twilights.size() && twilights[index].dawn && !twilights[index + 1].dawn &&
         twilights[index + 1].clock_s - twilights[index].clock_s < kDay;
}

/// Whether the other end of the day was seen shortly before and shortly after. Without that, snow that hides
/// the afternoon looks like a clock that is behind.
bool lies_among_other_ends(std::span<const TwilightOffset> twilights, std::size_t index) {
  constexpr double kReach = kShadeReachDays * kDay;
  const auto own = twilights.begin() + static_cast<std::ptrdiff_t>(index);
  const auto from = std::ranges::lower_bound(twilights, own->clock_s - kReach, {}, &TwilightOffset::clock_s);
  const auto to = std::ranges::upper_bound(twilights, own->clock_s + kReach, {}, &TwilightOffset::clock_s);
  const auto is_other_end = [own](const TwilightOffset& other) { return other.dawn != own->dawn; };
  return std::any_of(from, own, is_other_end) && std::any_of(own, to, is_other_end);
}

/// `asymmetries_s` has one value for each midday.
void spread_asymmetries(DailyOffsets& days, std::span<const double> asymmetries_s) {
  if (asymmetries_s.empty()) return;
  for (Noon& noon : days.noons) {
    const auto midday = std::ranges::lower_bound(days.middays, noon.clock_s, {}, &Noon::clock_s);
    noon.asymmetry_s = asymmetries_s[std::min(static_cast<std::size_t>(midday - days.middays.begin()),
                                              asymmetries_s.size() - 1)];
  }
}

}  // namespace

DailyOffsets daily_offsets(std::vector<TwilightOffset> twilights) {
  std::ranges::stable_sort(twilights, {}, &TwilightOffset::clock_s);
  std::vector<Weighted> halves_s;
  for (std::size_t index = 0; index < twilights.size(); ++index) {
    if (!starts_a_pair(twilights, index)) continue;
    const TwilightOffset& dawn = twilights[index];
    const TwilightOffset& dusk = twilights[index + 1];
    halves_s.push_back({within_day(dawn.offset_s - dusk.offset_s) / 2, 1 / std::hypot(dawn.sd_s, dusk.sd_s)});
  }
  if (halves_s.empty()) return {};
  const std::vector<double> shades_s = running_median(halves_s, kShadeReachDays);

  DailyOffsets days;
  std::vector<Weighted> asymmetries_s;
  std::size_t pair = 0;
  for (std::size_t index = 0; index < twilights.size(); ++index) {
    if (!starts_a_pair(twilights, index) && !lies_among_other_ends(twilights, index)) continue;
    const double shade_s = shades_s[std::min(pair, shades_s.size() - 1)];
    const auto unshaded = [&](TwilightOffset twilight) {
      twilight.offset_s = within_day(twilight.offset_s + (twilight.dawn ? -shade_s : shade_s));
      return days.twilights.emplace_back(twilight);
    };
    const TwilightOffset first = unshaded(twilights[index]);
    if (starts_a_pair(twilights, index)) {
      const TwilightOffset dusk = unshaded(twilights[++index]);
      days.noons.push_back(
          {.clock_s = (first.clock_s + dusk.clock_s) / 2,
           .offset_s = within_day(first.offset_s + (within_day(dusk.offset_s - first.offset_s) / 2)),
           .sd_s = std::hypot(first.sd_s, dusk.sd_s) / 2,
           .shade_s = shade_s,
           .misfit_s = (first.misfit_s + dusk.misfit_s) / 2,
           .log_gain = (first.log_gain + dusk.log_gain) / 2});
      ++pair;
      const double asymmetry_s = (first.asymmetry_s + dusk.asymmetry_s) / 2;
      if (std::isnan(asymmetry_s)) continue;
      asymmetries_s.push_back({asymmetry_s, 1 / dusk.asymmetry_sd_s});
      days.middays.push_back({days.noons.back().clock_s, within_day(days.noons.back().offset_s + asymmetry_s),
                              dusk.asymmetry_sd_s});
    } else {
      // With no partner, the day's cloud does not cancel.
      days.noons.push_back({first.clock_s, first.offset_s, 1.5 * first.sd_s, shade_s});
    }
  }
  spread_asymmetries(days, running_median(asymmetries_s, kShadeReachDays));
  return days;
}

double rough_rate(std::span<const Noon> noons) {
  const std::size_t lag = std::min<std::size_t>(10, noons.size() / 4);
  std::vector<double> rates;
  for (std::size_t day = lag; lag > 1 && day < noons.size(); ++day) {
    const double span_s = noons[day].clock_s - noons[day - lag].clock_s;
    if (span_s > 0) rates.push_back(within_day(noons[day].offset_s - noons[day - lag].offset_s) / span_s);
  }
  const double rate = median(rates);
  return std::abs(rate) > robust_sd(rates) ? rate : 0;
}

std::vector<double> running_median(std::span<const Weighted> values, std::size_t reach) {
  std::vector<double> medians;
  const std::size_t width = std::min(values.size(), (2 * reach) + 1);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const auto window =
        values.subspan(std::min(index - std::min(index, reach), values.size() - width), width);
    medians.push_back(weighted_median({window.begin(), window.end()}));
  }
  return medians;
}

double median_offset_s(std::vector<Weighted> offsets_s) {
  double east = 0;
  double north = 0;
  for (const auto [offset_s, weight] : offsets_s) {
    east += weight * std::sin(offset_s * kRadiansPerSecond);
    north += weight * std::cos(offset_s * kRadiansPerSecond);
  }
  const double centre_s = std::atan2(east, north) / kRadiansPerSecond;
  for (Weighted& offset : offsets_s) offset.value = within_day(offset.value - centre_s);
  return within_day(centre_s + weighted_median(std::move(offsets_s)));
}

}  // namespace sundial
