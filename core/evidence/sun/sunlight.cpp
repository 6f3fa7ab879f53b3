#include "evidence/sun/sunlight.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/statistics.hpp"
#include "evidence/sun/twilight_weights.hpp"

namespace sundial {
namespace {

// Weather lasts a few days, so that a run of twilights says less than as many independent ones would.
constexpr double kSpellFactor = 1.5;
// However well a sensor is calibrated, its noon changes by this much from season to season.
constexpr double kLeastSdMin = 1.2;
// The priors already allow for twilights and middays that differ by this much.
constexpr double kUsualDisagreementMin = 6;
// A site's own noon stays within this through the year. A larger swing is the clock's.
constexpr double kSiteWander = 20 * kMinute;
// A clock further off than this is no steady crystal: a resonator, or a count with pauses in it. Less is
// needed to believe that it wanders.
constexpr double kWorstCrystal = 300 * kPpm;
// Leaves and fouling stay under this, once the gain is allowed for.
constexpr double kMostSlowErrorDeg = 3.5;

RatePrior any_rate() { return {{{.sd = 0.1}}}; }

/// The sun at one site through one year, day by day. Straight lines between the days are good to a thousandth
/// of a degree.
class SunYear {
 public:
  struct State {
    double lift_deg = 0;
    double equation_of_time_s = 0;
    double stretch = 0;  ///< by what share a height exceeds its elevation
  };

  SunYear(Site site, double epoch_s) : epoch_s_(epoch_s) {
    for (std::size_t day = 0; day <= kPhases; ++day) {
      const SunState sun = sun_state(epoch_s + (kYear * static_cast<double>(day) / kPhases));
      days_[day] = {lift_deg(site, sun.declination_rad), sun.equation_of_time_s,
                    (kMeanCosDeclination / std::cos(sun.declination_rad)) - 1};
    }
  }

  [[nodiscard]] State at(double utc_s) const {
    const double years = (utc_s - epoch_s_) / kYear;
    const double place = (years - std::floor(years)) * kPhases;
    const std::size_t day = std::min(static_cast<std::size_t>(place), kPhases - 1);
    const double past = place - static_cast<double>(day);
    const auto between = [&](double State::* field) {
      return days_[day].*field + (past * (days_[day + 1].*field - days_[day].*field));
    };
    return {between(&State::lift_deg), between(&State::equation_of_time_s), between(&State::stretch)};
  }

 private:
  double epoch_s_;
  std::array<State, kPhases + 1> days_;
};

/// An observation's height near its own time, as the equation of time moves it by up to half an hour.
struct Climb {
  double solar_s = 0;
  double height = 0;
  double per_s = 0;
  bool by_sun = false;  ///< otherwise its height is its time

  [[nodiscard]] double after(double later_s, double lift_deg) const {
    if (!by_sun) return height + (per_s * later_s);
    // The series of the cosine and the sine, good to a millionth over that reach.
    const double turned = square(later_s * 2 * std::numbers::pi / kDay);
    return lift_deg + (height * (1 - (turned / 2 * (1 - (turned / 12))))) +
           (per_s * later_s * (1 - (turned / 6)));
  }
};

/// How many minutes apart the twilights and the middays put noon. One of them is then that far wrong.
double noon_disagreement_min(std::span<const Observation> rows, const RobustFit& fit) {
  std::array<std::vector<double>, 3> by_side;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Term bias = rows[i].side == 0 ? kMiddayBias : kLopsided;
    const double late_min =
        (fit.residuals[i] + (fit.coefficients[bias] * rows[i].terms[bias])) / rows[i].terms[kOffset];
    if (std::isfinite(late_min))
      by_side[rows[i].side < 0 ? 2 : static_cast<std::size_t>(rows[i].side)].push_back(late_min);
  }
  return std::abs(median(by_side[0]) - ((median(by_side[1]) + median(by_side[2])) / 2));
}

/// Turns log likelihoods into log odds against the year's mean. No model of a real sensor is exact, so the
/// far dates are given the tails of Student's t.
void temper(std::vector<DateFit>& fits, double top, double trust, double exponent) {
  constexpr double kFreedom = 15;
  std::vector<double> odds;
  for (const DateFit& fit : fits)
    odds.push_back(
        std::pow(1 + (2 * trust * (top - fit.log_likelihood) / kFreedom), -exponent * kFreedom / 2));
  const double mean = std::accumulate(odds.begin(), odds.end(), 0.0) / kPhases;
  // A site's seasons of cloud move its date by the same part of a day every year, however long the log is.
  constexpr double kDayOff = 0.04;
  for (std::size_t phase = 0; phase < kPhases; ++phase) {
    const double beside = odds[(phase + kPhases - 1) % kPhases] + odds[(phase + 1) % kPhases];
    fits[phase].log_likelihood = std::log((((1 - (2 * kDayOff)) * odds[phase]) + (kDayOff * beside)) / mean);
  }
}

}  // namespace

std::vector<Seasonal> Sunlight::place_rows(std::vector<Observation>& rows) {
  double spread = square(kDay);
  std::vector<Climb> climbs;
  for (Observation& row : rows) {
    const double solar_s = clock_.solar_s(row.clock_s);
    const double from_noon_s = solar_s - (static_cast<double>(row.day) * kDay);
    climbs.push_back({solar_s, true_height(row, site_, 0, from_noon_s),
                      row.side == 0 ? 1 / kMinute : climb_deg_per_s(site_, from_noon_s), row.side != 0});
    row.terms[kOffset] = -kMinute * climbs.back().per_s;
    row.terms[kSteady] = row.terms[kOffset];
    row.terms[kDrift] = row.terms[kOffset] * (row.clock_s - pivot_clock_s_) / kDay;
    spread += square(row.clock_s - pivot_clock_s_);
  }
  std::vector<Seasonal> heights(rows.size());
  const SunYear year(site_, epoch_s_);
  std::vector<SunYear::State> suns(rows.size());
  for (std::size_t season = 0; season < kSeasons; ++season) {
    const double first_noon_s = epoch_s_ + (kYear * static_cast<double>(season) / kSeasons);
    double mean_s = 0;
    double slope = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      suns[i] = year.at(first_noon_s + climbs[i].solar_s);
      mean_s += suns[i].equation_of_time_s / static_cast<double>(rows.size());
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
      slope += (suns[i].equation_of_time_s - mean_s) * (rows[i].clock_s - pivot_clock_s_) / spread;
    }
    equation_s_[season] = mean_s;
    equation_rate_[season] = slope;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      // The solar clock already holds the straight part of the equation of time, or all of it if it bends.
      const double rest_s = clock_.wanders() ? 0
                                             : suns[i].equation_of_time_s - mean_s -
                                                   (slope * (rows[i].clock_s - pivot_clock_s_));
      heights[i][season] =
          climbs[i].after(rest_s, suns[i].lift_deg - (suns[i].stretch * rows[i].stretched_deg));
    }
  }
  return heights;
}

RobustFit Sunlight::fit_on_best_date(std::span<const Observation> rows, std::span<const Seasonal> heights,
                                     const RobustFit& earlier) const {
  std::vector<Observation> weighted(rows.begin(), rows.end());
  for (std::size_t i = 0; i < earlier.weights.size(); ++i) weighted[i].sd /= std::sqrt(earlier.weights[i]);
  for (Observation& row : weighted) row.sd *= earlier.scatter;
  const std::vector<DateFit> fits =
      fit_year(std::array{reduce_roughly(weighted, heights)}, expectation({}, any_rate()));
  const auto best = std::ranges::max_element(fits, {}, &DateFit::log_likelihood) - fits.begin();
  const Seasonal weights = season_weights(static_cast<double>(best) / kPhases);
  std::vector<double> best_heights;
  for (const Seasonal& height : heights) best_heights.push_back(blend(height, weights));
  return fit_robustly(rows, best_heights, sensor_);
}

bool Sunlight::refine_clock(std::span<const Observation> rows, const RobustFit& robust, bool first) {
  std::vector<SolarClock::Lateness> observed;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double per_s = rows[i].terms[kOffset] / kMinute;
    const double sd_s = rows[i].sd * robust.scatter / std::abs(per_s);
    if (rows[i].side != 0 && sd_s < kHour)
      observed.push_back({rows[i].clock_s, robust.residuals[i] / per_s, sd_s});
  }
  const bool bent =
      (!first || clock_.wanders()) &&
      clock_.follow(observed, std::abs(clock_.rate() - 1) < kWorstCrystal ? kSiteWander : kSiteWander / 2.5);
  const double drift = robust.coefficients[kDrift] / kMinutesPerDay;
  const double offset_s = kMinute * robust.coefficients[kOffset];
  // Over so small a move, the sun's climb is a straight line, which the fit itself can follow.
  const double end_s =
      std::abs(offset_s) + (std::abs(drift) * (rows.back().clock_s - rows.front().clock_s) / 2);
  if (!first && !bent && end_s < 10 * kMinute) return false;
  clock_.adjust(offset_s + (drift * (middle_clock_s_ - pivot_clock_s_)), drift);
  return true;
}

std::optional<Sunlight> Sunlight::fit(const Daylight& daylight, const SensorModel& sensor, Site site,
                                      double middle_clock_s, double near_utc_s, const RatePrior& rate) {
  Sunlight sun;
  sun.sensor_ = sensor;
  sun.site_ = site;
  sun.clock_ = SolarClock(daylight, middle_clock_s);
  sun.middle_clock_s_ = middle_clock_s;
  sun.epoch_s_ = kYear * std::floor(near_utc_s / kYear);
  std::vector<Observation> rows = observations_of(daylight, sensor);
  double total = 0;
  for (const Observation& row : rows) total += 1 / square(row.sd);
  for (const Observation& row : rows) sun.pivot_clock_s_ += row.clock_s / square(row.sd) / total;

  constexpr int kMostRounds = 4;
  std::vector<Seasonal> heights;
  RobustFit robust{.scatter = 2};
  for (int round = 1;; ++round) {
    heights = sun.place_rows(rows);
    robust = sun.fit_on_best_date(rows, heights, robust);
    if (round == kMostRounds || !sun.refine_clock(rows, robust, round == 1)) break;
  }
  if (!(robust.scatter <= kMostScatter)) return std::nullopt;
  sun.least_sd_min_ =
      std::hypot(kLeastSdMin, std::fmax(0, noon_disagreement_min(rows, robust) - kUsualDisagreementMin) / 2);
  sun.fits_latitude_ = !(robust.slow_deg > kMostSlowErrorDeg);
  for (std::size_t i = 0; i < rows.size(); ++i)
    rows[i].sd *= kSpellFactor * robust.scatter / std::sqrt(robust.weights[i]);
  sun.equations_ = reduce(rows, heights, robust.scatter, sun.clock_.wanders());
  sun.refit({}, rate, 1);
  return sun;
}

Expectation Sunlight::expectation(const Calibration& calibration, const RatePrior& rate) const {
  Expectation expected{&sensor_, calibration, clock_.wanders() ? any_rate() : rate};
  for (std::size_t season = 0; season < kSeasons; ++season) {
    expected.rates[season] = clock_.rate() - equation_rate_[season];
  }
  return expected;
}

void Sunlight::refit(const Calibration& calibration, const RatePrior& rate, double exponent) {
  fits_ = fit_year(equations_, expectation(calibration, rate));
  const double top = std::ranges::max(fits_, {}, &DateFit::log_likelihood).log_likelihood;
  best_log_likelihood_ = sensor_.trust * top;
  temper(fits_, top, sensor_.trust, exponent);
}

double Sunlight::first_noon_near(double middle_utc_s) const {
  const double guess_s = middle_utc_s - clock_.line_s(middle_clock_s_);
  return guess_s - within_day(guess_s - (kDay / 2) + (site_.lon_deg / 360 * kDay));
}

double Sunlight::phase_of(double first_noon_s) const {
  const double years = (first_noon_s - epoch_s_) / kYear;
  return years - std::floor(years);
}

Candidate Sunlight::candidate_at(double first_noon_s, std::span<const DateFit> fits) const {
  const double phase = phase_of(first_noon_s);
  const double nearest = std::round(phase * kPhases);
  const double past = (phase * kPhases) - nearest;
  const auto fit = [&](std::size_t step) {
    return fits[(static_cast<std::size_t>(nearest) + step) % kPhases];
  };
  const DateFit before = fit(kPhases - 1);
  const DateFit here = fit(0);
  const DateFit after = fit(1);
  const auto between = [&](double DateFit::* field) {
    return here.*field + (past * (after.*field - before.*field) / 2) +
           (square(past) * (((after.*field + before.*field) / 2) - here.*field));
  };
  return clock_of(first_noon_s, {between(&DateFit::log_likelihood), between(&DateFit::offset_min),
                                 here.offset_sd_min, between(&DateFit::drift), here.drift_sd});
}

Candidate Sunlight::clock_of(double first_noon_s, const DateFit& fit) const {
  const Seasonal weights = season_weights(phase_of(first_noon_s));
  const double rate_change = (fit.drift / kMinutesPerDay) - blend(equation_rate_, weights);
  const double pivot_s = pivot_clock_s_ - middle_clock_s_;
  return {.log_odds = fit.log_likelihood,
          .middle_utc_s = first_noon_s + clock_.line_s(middle_clock_s_) - blend(equation_s_, weights) +
                          (kMinute * fit.offset_min) - (rate_change * pivot_s),
          .middle_sd_s = kMinute * std::hypot(fit.offset_sd_min, least_sd_min_),
          .rate = clock_.rate() + rate_change,
          .rate_sd = fit.drift_sd / kMinutesPerDay,
          .pivot_s = pivot_s};
}

Candidate Sunlight::candidate_near(double middle_utc_s) const {
  return candidate_at(first_noon_near(middle_utc_s), fits_);
}

Evidence Sunlight::evidence(Period window) const {
  Evidence evidence{.source = kFromSun};
  const double first_s = first_noon_near(window.from_s);
  const auto days = static_cast<int>(std::round((first_noon_near(window.to_s) - first_s) / kDay));
  for (int day = 0; day <= days; ++day)
    evidence.candidates.push_back(candidate_at(first_s + (day * kDay), fits_));
  return evidence;
}

Calibration Sunlight::calibration(std::span<const Candidate> belief,
                                  const std::optional<Candidate>& known) const {
  std::vector<double> probabilities(kPhases);
  for (const Candidate& day : belief) {
    const double place = phase_of(first_noon_near(day.middle_utc_s)) * kPhases;
    const auto below = static_cast<std::size_t>(place);
    probabilities[below % kPhases] += std::exp(day.log_odds) * (1 - (place - std::floor(place)));
    probabilities[(below + 1) % kPhases] += std::exp(day.log_odds) * (place - std::floor(place));
  }
  std::optional<DateFit> known_fit;
  if (known && !clock_.wanders()) {
    const Candidate plain = clock_of(first_noon_near(known->middle_utc_s), {});
    known_fit = {0, (known->utc_at(plain.pivot_s) - plain.utc_at(plain.pivot_s)) / kMinute,
                 known->sd_at(plain.pivot_s) / kMinute, (known->rate - plain.rate) * kMinutesPerDay,
                 known->rate_sd * kMinutesPerDay};
  }
  return calibrate(equations_, expectation({}, any_rate()), probabilities, known_fit);
}

MeasuredRate Sunlight::measured_rate(std::span<const Candidate> belief) const {
  const std::vector<DateFit> fits = fit_year(equations_, expectation({}, any_rate()));
  double mean = 0;
  double second = 0;
  double total = 0;
  for (const Candidate& day : belief) {
    const double share = std::exp(day.log_odds);
    if (share < 1e-4) continue;
    const Candidate free = candidate_at(first_noon_near(day.middle_utc_s), fits);
    total += share;
    mean += share * (free.rate - 1);
    second += share * (square(free.rate - 1) + square(free.rate_sd));
  }
  if (total == 0 || clock_.wanders()) return {clock_.rate(), 0.1};
  return {1 + (mean / total), std::sqrt((second / total) - square(mean / total))};
}

std::vector<Bend> Sunlight::bends(const Candidate& candidate) const {
  const double first_noon_s = first_noon_near(candidate.middle_utc_s);
  const Seasonal weights = season_weights(phase_of(first_noon_s));
  std::vector<Bend> bends = clock_.bends();
  for (Bend& bend : bends) {
    const double straight_s =
        blend(equation_s_, weights) + (blend(equation_rate_, weights) * (bend.clock_s - pivot_clock_s_));
    bend.bend_s -= sun_state(first_noon_s + clock_.solar_s(bend.clock_s)).equation_of_time_s - straight_s;
  }
  return bends;
}

}  // namespace sundial
