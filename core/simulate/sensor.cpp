#include "simulate/sensor.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/units.hpp"
#include "simulate/random.hpp"

namespace sundial {
namespace {

/// The water in the top soil: filled by rain, and drained toward a dry level within days.
class Soil {
 public:
  Soil(const Weather& weather, double start_s)
      : weather_(&weather), time_s_((std::floor(start_s / kStep) * kStep) - kSpinUp) {}

  /// The times must not fall.
  double percent_at(double utc_s) {
    time_s_ = std::max(time_s_, (std::floor(utc_s / kStep) * kStep) - kSpinUp);
    while (time_s_ + kStep <= utc_s) {
      const double rain_mm = weather_->rain_mm_per_h(time_s_ + (kStep / 2)) * kStep / kHour;
      const double drying_s = (9 - (3 * weather_->summer(time_s_))) * kDay;
      wetness_ += (rain_mm / kCapacityMm * (1 - wetness_)) - (wetness_ * kStep / drying_s);
      time_s_ += kStep;
    }
    return std::lerp(kDryPercent, kSoakedPercent, wetness_);
  }

 private:
  static constexpr double kStep = kHour / 2;
  static constexpr double kSpinUp = 30 * kDay;  // long enough to forget the first guess
  static constexpr double kCapacityMm = 55;
  static constexpr double kDryPercent = 12;
  static constexpr double kSoakedPercent = 45;

  const Weather* weather_;
  double time_s_;
  double wetness_ = 0.3;
};

/// The trees over one sensor.
class Canopy {
 public:
  Canopy(const Weather& weather, const Sensor& sensor)
      : weather_(&weather), density_(sensor.canopy), gaps_(sensor.seed, 11, 50 * kMinute) {}

  [[nodiscard]] double transmission(double utc_s, const Conditions& open) const {
    if (density_ == 0) return 1;
    // A closed canopy in leaf passes 2% of the light, and bare branches a quarter. The tropics stay green.
    constexpr double kLeafDecades = 1.7;
    constexpr double kBareShare = 0.35;
    constexpr double kTropicDeg = 23.5;
    const bool evergreen = std::abs(weather_->site().lat_deg) < kTropicDeg;
    const double leaf = evergreen ? 1 : std::clamp(0.7 + (2 * weather_->summer(utc_s)), 0.0, 1.0);
    // The sun meets the same gaps at the same hour, day after day, and only when it shines.
    const double hour_s = within_day(utc_s + (weather_->site().lon_deg / 360 * kDay) - (kDay / 2));
    const double sunny = (1 - open.cloud) * std::clamp(open.sun_elevation_deg / 15, 0.0, 1.0);
    const double fleck_decades = 0.35 * sunny * gaps_.at(hour_s + (kHour * weather_->summer(utc_s)));
    const double decades = (kLeafDecades * std::lerp(kBareShare, 1.0, leaf)) - fleck_decades;
    return std::pow(10, -density_ * std::max(decades, 0.0));
  }

 private:
  const Weather* weather_;
  double density_;
  Noise gaps_;
};

/// Soil or water. Its upper part follows the air through two lags, and its depths take days.
class ThermalMass {
 public:
  ThermalMass(const Weather& weather, Medium medium, Random& random, double start_s)
      : weather_(&weather),
        lag_s_((medium == Medium::kSoil ? 2.5 : 0.8) * kHour * random.uniform(0.75, 1.25)),
        time_s_(start_s - kSpinUp),
        surface_c_(weather.at(time_s_).temperature_c),
        upper_c_(surface_c_),
        deep_c_(surface_c_) {}

  /// The times must not fall.
  double celsius_at(double utc_s) {
    time_s_ = std::max(time_s_, utc_s - kSpinUp);
    while (time_s_ < utc_s) {
      const double step_s = std::min(utc_s - time_s_, 15 * kMinute);
      const double air_c = weather_->at(time_s_ + (step_s / 2)).temperature_c;
      const double share = 1 - std::exp(-step_s / lag_s_);
      upper_c_ += share * (surface_c_ - upper_c_);
      surface_c_ += share * (air_c - surface_c_);
      deep_c_ += step_s / (5 * kDay) * (air_c - deep_c_);
      time_s_ += step_s;
    }
    return std::max(0.0, std::lerp(deep_c_, upper_c_, 0.3));  // ice and snow hold it at the freezing point
  }

 private:
  static constexpr double kSpinUp = 20 * kDay;

  const Weather* weather_;
  double lag_s_;
  double time_s_;
  double surface_c_;
  double upper_c_;
  double deep_c_;
};

float in_steps(double value, double step) { return static_cast<float>(std::round(value / step) * step); }

}  // namespace

Readings sense(const Weather& weather, const Sensor& sensor, std::span<const double> utc_s) {
  Readings readings;
  if (utc_s.empty()) return readings;
  Random random(sensor.seed, 10);
  const Canopy canopy(weather, sensor);
  const Noise dust(sensor.seed, 12, 19 * kDay);
  const Noise eddies(sensor.seed, 13, 1.9 * kHour);
  Soil soil(weather, utc_s.front());
  const double warm_spot_c = 0.5 * random.normal();
  for (const double time_s : utc_s) {
    const Conditions open = weather.at(time_s);
    const double lux = open.light_lux * canopy.transmission(time_s, open) *
                       (1 + (0.04 * dust.at(time_s)) + (0.02 * random.normal()));
    const double stepped_lux =
        sensor.floor_lux > 0 ? std::floor(lux / sensor.floor_lux) * sensor.floor_lux : lux;
    const double sun_on_case_c = 2e-5 * lux;
    const double eddy = eddies.at(time_s);
    readings[Quantity::kLight].push_back(static_cast<float>(std::min(stepped_lux, sensor.saturation_lux)));
    readings[Quantity::kTemperature].push_back(
        in_steps(open.temperature_c + warm_spot_c + sun_on_case_c + (0.3 * eddy), 0.01));
    readings[Quantity::kHumidity].push_back(
        in_steps(std::min(open.humidity_percent - (2 * eddy), 100.0), 0.1));
    readings[Quantity::kPressure].push_back(in_steps(open.pressure_hpa + (0.08 * random.normal()), 0.1));
    readings[Quantity::kSoilMoisture].push_back(
        in_steps(soil.percent_at(time_s) + (0.06 * random.normal()), 0.1));
  }
  return readings;
}

Readings sense_temperature(const Weather& weather, const Sensor& sensor, Medium medium,
                           std::span<const double> utc_s) {
  Readings readings{.temperature_medium = medium};
  std::vector<float>& celsius = readings[Quantity::kTemperature];
  if (medium == Medium::kAir || utc_s.empty()) {
    celsius = sense(weather, sensor, utc_s)[Quantity::kTemperature];
    return readings;
  }
  Random random(sensor.seed, 14);
  ThermalMass mass(weather, medium, random, utc_s.front());
  for (const double time_s : utc_s)
    celsius.push_back(in_steps(mass.celsius_at(time_s) + (0.01 * random.normal()), 0.02));
  return readings;
}

}  // namespace sundial
