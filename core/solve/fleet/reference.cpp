#include "solve/fleet/reference.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "base/batches.hpp"
#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "evidence/weather/warmth.hpp"
#include "solve/fleet/reference_clock.hpp"

namespace sundial {
namespace {

double nominal_zone_s(const std::optional<Site>& site) { return site ? site->nominal_zone_s() : 0; }

bool holds_days(const Readings& readings) {
  return readings.dates_only || typical_step(readings.local) > kShortestDailyStep;
}

/// A date stands for its whole day, and so does a stamp of midnight. A gauge read at another hour tells of
/// the day up to it.
double to_middle_of_day_s(const Readings& readings) {
  if (readings.dates_only) return kDay / 2;
  if (readings.stamp_rule != StampRule::kUnknown) return readings.stamp_to_middle_s(kDay);
  return within_day(readings.local.front()) == 0 ? kDay / 2 : -kDay / 2;
}

std::vector<double> in_utc(const std::vector<double>& local_s, const Zone& zone, double shift_s) {
  std::vector<double> utc_s(local_s.size());
  for_each_row({0, local_s.size()}, [&](std::size_t row) {
    utc_s[row] = std::isfinite(local_s[row]) ? zone.to_utc(local_s[row] + shift_s) : kNaN;
  });
  return utc_s;
}

/// The rows that have a time, in its order, and one for each time. None where that is all of them, as they
/// are.
std::optional<std::vector<std::size_t>> order_of(const std::vector<double>& utc_s) {
  bool rising = true;
  for_each_row({1, utc_s.size()}, [&](std::size_t row) { rising &= utc_s[row] > utc_s[row - 1]; });
  if (rising) return std::nullopt;
  std::vector<std::size_t> order(utc_s.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::erase_if(order, [&utc_s](std::size_t row) { return std::isnan(utc_s[row]); });
  const auto time_of = [&utc_s](std::size_t row) { return utc_s[row]; };
  if (!std::ranges::is_sorted(order, {}, time_of)) std::ranges::stable_sort(order, {}, time_of);
  order.erase(std::ranges::unique(order, {}, time_of).begin(), order.end());
  return order;
}

bool is_wanted(const Kind& kind, const Wants& wants) {
  return kind.from_reference != nullptr && wants.holds(kind.in_log);
}

/// Temperature also tests a reference's zone.
bool is_wanted(Quantity quantity, const Wants& wants) {
  return quantity == Quantity::kTemperature || wants.holds(quantity) ||
         std::ranges::any_of(all_kinds().entries(), [&](const KindList::Entry& entry) {
           return is_wanted(entry.kind, wants) && entry.kind.in_reference == quantity;
         });
}

/// The readable rows in order of time, which stations' exports and merged downloads are not always in.
class OrderedRows {
 public:
  OrderedRows(const Readings& readings, const std::vector<double>& utc_s, const Wants& wants) {
    const auto ordered = [order = order_of(utc_s)]<typename Value>(const std::vector<Value>& all) {
      if (!order) return all;
      std::vector<Value> values(order->size());
      for_each_row({0, values.size()}, [&](std::size_t i) { values[i] = all[(*order)[i]]; });
      return values;
    };
    const bool by_days = holds_days(readings);
    readings_.stamp_rule = by_days ? StampRule::kMiddle : readings.stamp_rule;
    if (!by_days) readings_.own_rules = readings.own_rules;
    readings_.local = ordered(utc_s);
    for (std::size_t i = 0; i < kQuantityCount; ++i) {
      if (!readings.columns[i].empty() && is_wanted(static_cast<Quantity>(i), wants))
        readings_.columns[i] = ordered(readings.columns[i]);
    }
    interval_s_ = by_days ? kDay : typical_step(readings_.local);
  }

  [[nodiscard]] Track track() const {
    return {.readings = &readings_,
            .rows = {.begin = 0, .end = readings_.size()},
            .clock_s = readings_.local,
            .interval_s = interval_s_};
  }

 private:
  Readings readings_;
  double interval_s_ = kNaN;
};

/// A stamp that may mark either end of its interval is off by up to half of it. So is a temperature read at
/// the stamp beside a radiation averaged up to it.
double stamp_rule_sd_s(const Track& track, bool seen_by_sun) {
  const StampRule rule = track.readings->stamp_rule;
  const bool exact = rule == StampRule::kInstant || rule == StampRule::kMiddle ||
                     (rule == StampRule::kUnknown && seen_by_sun);
  return exact ? 0 : track.interval_s / 3;
}

/// Many observers come in the morning, and book yesterday afternoon's highest temperature under today. The
/// lowest is about that night's whenever they come.
void place_extremes(const Reference& reference, Samples& temperature, std::vector<Notice>& notices) {
  constexpr double kNightToNoon = 8 * kHour;
  if (reference.temperature_extreme == Extreme::kLowest) {
    for (double& time_s : temperature.clock_s) time_s -= kNightToNoon;
  } else if (reference.temperature_extreme == Extreme::kHighest && !temperature.values.empty()) {
    temperature = {};
    notices.push_back(
        {.code = "reference_unusable",
         .message = "The highest temperatures of " + reference.name +
                    " were not used, as many stations book them a day late. Add the lowest or the mean; or "
                    "choose this column (--temperature-column) if its days end at midnight."});
  }
}

WeatherRecord record_of(const std::string& name, const WeatherSamples& samples, Detail detail, double sd_s) {
  // On the readings' own times, so that hourly ones are blurred the least.
  WeatherRecord record{.name = name,
                       .detail = detail,
                       .grid = weather_of(samples, span_of(samples).from_s, detail),
                       .warmest_s = daily_peak_s(samples[kTemperatureSignal])};
  record.time_sd_s.assign(record.grid.hours, static_cast<float>(sd_s));
  return record;
}

PreparedReference unusable(const Reference& reference, const std::string& why) {
  return {.notices = {{.code = "reference_unusable",
                       .message = reference.name + " was not used as a reference: " + why}}};
}

}  // namespace

const WeatherRecord* PreparedReference::record_for(Detail log) const {
  if (hourly && log == Detail::kHourly) return &*hourly;
  return daily ? &*daily : nullptr;
}

PreparedReference prepare_reference(const Reference& reference, const Wants& wants) {
  const Readings& readings = *reference.readings;
  if (readings.clock == ClockKind::kCounter)
    return unusable(reference, "its clock is a counter, and a reference needs dates.");
  std::size_t readable = 0;
  for_each_row({0, readings.size()},
               [&](std::size_t row) { readable += std::isfinite(readings.local[row]) ? 1 : 0; });
  if (readable < 3) return unusable(reference, "it has fewer than three readable times.");
  PreparedReference prepared{.notices = reference.notices};
  const std::optional<Site> site = reference.site ? reference.site : wants.site;
  const Zone zone = reference.zone.value_or(Zone{.offset_s = nominal_zone_s(site)});
  const bool by_days = holds_days(readings);
  Timing timing{.utc_s = in_utc(readings.local, zone, by_days ? to_middle_of_day_s(readings) : 0)};
  if (!by_days) check_clock(reference, site, timing);
  if (!timing.seen_by_sun && !by_days && !zone.transitions.empty())
    check_daylight_saving(reference, zone, timing, prepared.notices);
  prepared.error = timing.error;
  prepared.faulty = timing.faulty;
  OrderedRows rows(readings, timing.utc_s, wants);
  if (rows.track().size() < 3) return unusable(reference, "its rows all have the same time.");
  if (!reference.zone && !timing.seen_by_sun && !by_days) {
    prepared.notices.push_back(
        {.code = "reference_zone_unknown",
         .message = reference.name + " states no time zone and holds no sunlight to show one, so it gives "
                                     "the time of day only roughly. State its zone."});
  }

  const Track track = rows.track();
  const double sd_s =
      std::hypot(timing.sd_s, reference.time_margin_s / 2, stamp_rule_sd_s(track, timing.seen_by_sun));
  WeatherSamples samples = weather_samples(track);
  for (std::size_t i = 0; i < kWeatherCount; ++i) {
    if (!wants.holds(kWeatherQuantities[i])) samples[i] = {};
  }
  if (readings.dates_only) place_extremes(reference, samples[kTemperatureSignal], prepared.notices);
  if (const Period span = span_of(samples); span.from_s < span.to_s) {
    const Detail detail = detail_of(samples);
    if (detail == Detail::kHourly) prepared.hourly = record_of(reference.name, samples, detail, sd_s);
    if (detail == Detail::kDaily || wants.daily)
      prepared.daily = record_of(reference.name, samples, Detail::kDaily, sd_s);
  }
  const double midnight_s = by_days ? track.clock_s.front() - (kDay / 2) : -nominal_zone_s(site);
  for (const KindList::Entry& entry : all_kinds().entries()) {
    if (is_wanted(entry.kind, wants) && !track[entry.kind.in_reference].empty())
      prepared.matchers[&entry] = entry.kind.from_reference({reference.name, track, midnight_s});
  }
  if (!prepared.hourly && !prepared.daily && prepared.matchers.empty()) {
    if (!prepared.notices.empty() && prepared.notices.back().code == "reference_unusable") return prepared;
    return unusable(reference,
                    "it shares no light, temperature, humidity or pressure with a log, and has no rain to "
                    "set against a log's soil moisture.");
  }
  prepared.span = {.from_s = track.clock_s.front(), .to_s = track.clock_s.back()};
  return prepared;
}

}  // namespace sundial
