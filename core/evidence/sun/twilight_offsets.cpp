#include "evidence/sun/twilight_offsets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/statistics.hpp"
#include "evidence/sun/indoors.hpp"
#include "evidence/sun/twilight_weights.hpp"

namespace sundial {
namespace {

// A midday's sd is that of a clear day's; a run of them is also off by the tilt and the spell's weather.
constexpr double kMiddayDoubt = 2;

/// Each day's offset becomes the median of the twilights of the days around it, which keeps a step sharp.
void settle_days(std::span<const Observation> rows, std::span<const TwilightOffset> offsets,
                 std::vector<double>& day_offsets_s) {
  constexpr std::size_t kDaysEachSide = 3;
  const std::vector<double> rough_s = day_offsets_s;
  for (std::size_t day = 0; day < rough_s.size(); ++day) {
    const auto from =
        std::ranges::lower_bound(rows, day - std::min(day, kDaysEachSide), {}, &Observation::day);
    std::vector<double> changes_s;
    for (auto row = from; row != rows.end() && row->day <= day + kDaysEachSide; ++row) {
      const TwilightOffset& one = offsets[static_cast<std::size_t>(row - rows.begin())];
      if (one.sd_s < kHour) changes_s.push_back(within_day(one.offset_s - rough_s[day]));
    }
    if (changes_s.size() >= 4) day_offsets_s[day] += median(changes_s);
  }
}

void measure_asymmetry(TwilightOffset& twilight, std::size_t day, std::span<const Midday> middays, Site site,
                       double to_utc_s) {
  const auto midday = std::ranges::lower_bound(middays, day, {}, &Midday::day);
  if (midday == middays.end() || midday->day != day) return;
  const double utc_s = midday->clock_s + to_utc_s - twilight.offset_s;
  twilight.asymmetry_s = utc_s - solar_noon_s(site, utc_s);
  twilight.asymmetry_sd_s = midday->sd_s;
}

}  // namespace

std::vector<TwilightOffset> twilight_offsets(Daylight daylight, Site site, double to_utc_s) {
  drop_indoor_days(daylight, site, true, true);
  if (daylight.twilights.empty()) return {};
  const std::vector<Midday> middays = daylight.middays;
  std::erase_if(daylight.middays, [](const Midday& midday) { return !midday.bright_night; });
  const SensorModel sensor = describe_sensor(std::array<const Daylight*, 1>{&daylight});
  std::vector<Observation> rows = observations_of(daylight, sensor);
  std::vector<double> day_offsets_s;
  for (const double noon_s : daylight.noons)
    day_offsets_s.push_back(noon_s + to_utc_s - solar_noon_s(site, noon_s + to_utc_s));

  std::vector<TwilightOffset> offsets(rows.size());
  std::vector<double> heights(rows.size());
  std::vector<double> climbs(rows.size());
  for (int round = 0; round < 3; ++round) {
    if (round > 0) settle_days(rows, offsets, day_offsets_s);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double utc_s = rows[i].clock_s + to_utc_s - day_offsets_s[rows[i].day];
      const double from_noon_s = within_day(solar_time_s(site, utc_s) - (kDay / 2));
      heights[i] = true_height(rows[i], site, sun_state(utc_s).declination_rad, from_noon_s);
      climbs[i] = rows[i].side == 0 ? 1 / kMinute : climb_deg_per_s(site, from_noon_s);
      // No fit can tell these from the clock's own offset.
      rows[i].terms[kLopsided] = rows[i].terms[kMiddayBias] = 0;
    }
    const RobustFit fit = fit_robustly(rows, heights, sensor);
    if (fit.scatter > kMostScatter) return {};
    for (std::size_t i = 0; i < rows.size(); ++i) {
      offsets[i] = {rows[i].clock_s, within_day(day_offsets_s[rows[i].day] + (fit.residuals[i] / climbs[i])),
                    rows[i].sd * (rows[i].side == 0 ? kMiddayDoubt : fit.scatter) / std::abs(climbs[i]),
                    rows[i].side == 0 ? rows[i].day % 2 == 0 : rows[i].side > 0};
      const double expected_deg = std::inner_product(rows[i].terms.begin(), rows[i].terms.end(),
                                                     sensor.expected.begin(), rows[i].height_deg);
      if (rows[i].side != 0) offsets[i].misfit_s = (heights[i] - expected_deg) / std::abs(climbs[i]);
    }
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    measure_asymmetry(offsets[i], rows[i].day, middays, site, to_utc_s);
    if (rows[i].side != 0)
      offsets[i].log_gain =
          std::ranges::lower_bound(daylight.twilights, rows[i].clock_s, {}, &Twilight::clock_s)->own_gain();
    // A sensor under snow, that sees light only around noon, cannot time a dawn.
    if (rows[i].side != 0 && std::abs(rows[i].clock_s - daylight.noons[rows[i].day]) < 1.5 * kHour)
      offsets[i].sd_s = kInfinity;
  }
  std::erase_if(offsets, [](const TwilightOffset& offset) { return !(offset.sd_s < 1.5 * kHour); });
  return offsets;
}

}  // namespace sundial
