#include "twilight_constants.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <numbers>

#include "base/statistics.hpp"
#include "evidence/sun/indoors.hpp"
#include "evidence/sun/twilight_offsets.hpp"
#include "segments/segmentation.hpp"

namespace sundial {
namespace {

constexpr auto kTermNames =
    std::to_array({"kLevel", "kSlope", "kZero", "kGain", "kDimSpell", "kSeason", "kSky", "kSky + 1",
                   "kSky + 2", "kSky + 3", "kLopsided", "kMiddayBias", "kSteady"});
static_assert(kTermNames.size() == kSensorTerms);

// These terms are made of an edge's own elevation and time. Left free, they would explain its error by
// itself.
constexpr std::array kHeld = {kSlope, kZero, kSeason};

SensorModel sensor_of(const Daylight& daylight) { return describe_sensor(std::array{&daylight}); }

/// The daylight of the rows that were logged in the field, on a clock that reads UTC.
Daylight daylight_of(const Logger& logger) {
  const Segmentation segmentation = split_into_segments(logger);
  std::vector<std::uint32_t> rows;
  std::vector<double> times_s;
  for (const Segment& segment : segmentation.segments) {
    for (std::size_t row = segment.rows.begin; segment.stamps_plausible && row < segment.rows.end; ++row) {
      const double utc_s = logger.deployment.zone->to_utc(segmentation.clock_s[row]);
      if (!logger.deployment.in_field.contains(utc_s) || (!rows.empty() && utc_s <= times_s.back())) continue;
      rows.push_back(static_cast<std::uint32_t>(row));
      times_s.push_back(utc_s);
    }
  }
  const Readings readings = logger.readings->select(rows);
  return observe_daylight({&readings, {0, rows.size()}, times_s, typical_step(times_s)},
                          *logger.deployment.site);
}

/// The error that the clock stays within for three months in four. NaN for no twilights.
double clock_error_s(const std::vector<TwilightOffset>& twilights) {
  std::map<double, std::vector<double>> months;
  for (const TwilightOffset& one : twilights)
    months[std::floor(one.clock_s / (30 * kDay))].push_back(one.offset_s);
  std::vector<double> errors_s;
  for (const auto& [month, offsets_s] : months) errors_s.push_back(std::abs(median(offsets_s)));
  return quantile(errors_s, 0.75);
}

/// One record's model, under the constants that are being tried.
struct TrialModel {
  SensorModel model;
  bool saturates = false;
  std::array<double, 2>
      log_slow{};  ///< the log of a factor on the twilights' slow errors, and on the middays'
};

/// A constant that the search moves, from no change at first.
struct Unknown {
  std::string name;
  double present = 0;
  double step = 0;       ///< a change that matters
  bool is_size = false;  ///< then the change is that of its logarithm
  std::function<void(TrialModel&, double change)> apply;
  double change = 0;
  double error = kNaN;
};

std::vector<Unknown> unknowns_of(const std::vector<TrustedRecord>& records) {
  const auto mean = [&](const std::function<double(const TrustedRecord&)>& value) {
    double sum = 0;
    for (const TrustedRecord& record : records) sum += value(record);
    return sum / static_cast<double>(records.size());
  };
  std::vector<Unknown> unknowns;
  for (std::size_t term = 0; term < kSensorTerms; ++term) {
    if (std::ranges::count(kHeld, term) > 0) continue;
    const std::string name = kTermNames[term];
    const double sd = std::exp(mean([&](auto& record) { return std::log(record.sensor.expected_sd[term]); }));
    const auto shift = [=](TrialModel& one, double by) { one.model.expected[term] += by; };
    const auto widen = [=](TrialModel& one, double by) { one.model.expected_sd[term] *= std::exp(by); };
    // The later terms make light early or late, and are zero on average by symmetry.
    if (term < kLopsided)
      unknowns.push_back({name + " mean", mean([&](auto& record) { return record.sensor.expected[term]; }),
                          sd / 4, false, shift});
    unknowns.push_back({name + " sd", sd, 0.2, true, widen});
  }
  // The level is a regression on the shape of twilight, except for a sensor that saturates. Moving one band
  // shows its present slope.
  const auto add_slope = [&](const char* name, std::size_t band, double (*shape)(const Twilight&)) {
    Daylight daylight = records.front().daylight;
    daylight.saturates = false;
    const SensorModel before = sensor_of(daylight);
    for (Twilight& twilight : daylight.twilights) twilight.sky[band] += 1;
    const SensorModel after = sensor_of(daylight);
    const double slope =
        (after.expected[kLevel] - before.expected[kLevel]) / (shape(after.mean) - shape(before.mean));
    const double centre = mean([&](auto& record) { return shape(record.sensor.mean); });
    unknowns.push_back({name, slope, 0.3, false, [=](TrialModel& one, double change) {
                          if (!one.saturates)
                            one.model.expected[kLevel] += change * (shape(one.model.mean) - centre);
                        }});
  };
  add_slope("kLevel by sky[0] - sky[1]", 1,
            [](const Twilight& usual) { return usual.sky[0] - usual.sky[1]; });
  add_slope("kLevel by sky[3]", 3, [](const Twilight& usual) { return usual.sky[3]; });
  unknowns.push_back({"twilights' slow errors, factor", 1, 0.2, true,
                      [](TrialModel& one, double change) { one.log_slow[0] = change; }});
  unknowns.push_back({"middays' slow errors, factor", 1, 0.2, true,
                      [](TrialModel& one, double change) { one.log_slow[1] = change; }});
  return unknowns;
}

/// A record's rows, reduced under each size of the slow errors that was tried.
using KnownEquations = std::map<std::array<double, 2>, std::vector<NormalEquations>>;

double log_likelihood(const TrustedRecord& record, const std::vector<Unknown>& unknowns,
                      KnownEquations& known) {
  TrialModel one{record.sensor, record.daylight.saturates};
  for (const Unknown& unknown : unknowns) unknown.apply(one, unknown.change);
  std::vector<NormalEquations>& equations = known[one.log_slow];
  if (equations.empty()) {
    std::vector<Observation> rows = record.rows;
    for (Observation& row : rows) row.slow *= std::exp(one.log_slow[row.side == 0 ? 1 : 0]);
    equations = reduce(rows, record.heights, record.scatter, false);
  }
  // No row depends on the clock's terms, so any prior of the rate will do.
  double sum =
      fit_year(equations, {.sensor = &one.model, .rate = {{{.rate = 0, .sd = 1}}}}).front().log_likelihood;
  // The core leaves out the priors' normalising factors, which no date changes.
  for (const double sd : one.model.expected_sd) sum -= std::log(sd);
  return sum;
}

/// Moves one unknown uphill by Newton's method, and returns the log likelihood there.
double improve(Unknown& unknown, double here, const std::function<double()>& total) {
  const double from = unknown.change;
  const auto at = [&](double steps) {
    unknown.change = from + (steps * unknown.step);
    return total();
  };
  const double below = at(-1);
  const double above = at(1);
  const double curvature = (2 * here) - below - above;
  unknown.error = unknown.step / std::sqrt(curvature);
  constexpr double kMostSteps = 6;
  double steps = std::clamp((above - below) / 2 / std::max(curvature, 1e-9), -kMostSteps, kMostSteps);
  for (int halvings = 0; halvings < 4; ++halvings, steps /= 2) {
    if (const double there = at(steps); there > here) return there;
  }
  unknown.change = from;
  return here;
}

}  // namespace

TrustedRecord trusted_record(const Logger& logger) {
  const auto require = [&](bool met, const char* lack) {
    if (!met) throw InputError("not_trusted", logger.name + " is left out: " + lack + ".");
  };
  require(logger.readings->clock == ClockKind::kDateTime, "it has a counter, and no dates and times");
  require(logger.deployment.site.has_value(), "it has no position. Give it a row in the table of sites");
  require(logger.deployment.zone.has_value(),
          "it has no zone. Give its offset from UTC in the table of sites");
  const Site site = *logger.deployment.site;
  TrustedRecord record{daylight_of(logger)};
  const double error_s = clock_error_s(twilight_offsets(record.daylight, site, 0));
  drop_indoor_days(record.daylight, site, true, true);
  require(!std::isnan(error_s) && !record.daylight.twilights.empty(), "it has no light that shows twilight");
  require(error_s < kLargestSiteOffset,
          "its times disagree with the sun. Check its clock, zone and position");

  record.sensor = sensor_of(record.daylight);
  for (const Term term : kHeld) record.sensor.expected_sd[term] = 1e-4;
  record.rows = observations_of(record.daylight, record.sensor);
  std::vector<double> heights;
  for (Observation& row : record.rows) {
    const double from_noon_s = within_day(solar_time_s(site, row.clock_s) - (kDay / 2));
    const double declination_rad = sun_state(row.clock_s).declination_rad;
    const double stretch = (kMeanCosDeclination / std::cos(declination_rad)) - 1;
    heights.push_back(true_height(row, site, declination_rad, from_noon_s) - (stretch * row.stretched_deg));
    record.heights.emplace_back().fill(heights.back());
    row.terms[kSteady] = row.side == 0 ? -1 : -kMinute * climb_deg_per_s(site, from_noon_s);
  }
  const RobustFit fit = fit_robustly(record.rows, heights, record.sensor);
  record.scatter = fit.scatter;
  for (std::size_t i = 0; i < heights.size(); ++i)
    record.rows[i].sd *= fit.scatter / std::sqrt(fit.weights[i]);
  return record;
}

std::vector<FittedConstant> fit_constants(const std::vector<TrustedRecord>& records) {
  if (records.size() < 5)
    throw InputError("too_few_logs",
                     "The fit measures how sensors differ. Give it five usable logs or more.");
  std::vector<Unknown> unknowns = unknowns_of(records);
  std::vector<KnownEquations> equations(records.size());
  const auto total = [&] {
    double sum = 0;
    for (std::size_t i = 0; i < records.size(); ++i)
      sum += log_likelihood(records[i], unknowns, equations[i]);
    return sum;
  };
  // A change of one standard error is worth 0.5.
  constexpr double kLeastGain = 0.05;
  for (double best = total(), before = -kInfinity; best > before + kLeastGain;) {
    before = best;
    for (Unknown& unknown : unknowns) best = improve(unknown, best, total);
  }
  std::vector<FittedConstant> constants;
  for (const Unknown& one : unknowns) {
    const double fitted = one.is_size ? one.present * std::exp(one.change) : one.present + one.change;
    constants.push_back({one.name, one.present, fitted, one.error * (one.is_size ? fitted : 1)});
  }
  // The core measures each log's scatter for itself, so the median shows whether own_sd_deg has the right
  // scale.
  std::vector<double> scatters;
  for (const TrustedRecord& record : records) scatters.push_back(record.scatter);
  constants.push_back(
      {"own_sd_deg, factor", 1, median(scatters),
       robust_sd(scatters) * std::sqrt(std::numbers::pi / 2 / static_cast<double>(records.size()))});
  return constants;
}

}  // namespace sundial
