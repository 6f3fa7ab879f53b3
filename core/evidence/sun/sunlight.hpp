#pragma once

#include <optional>
#include <span>
#include <vector>

#include "evidence/evidence.hpp"
#include "evidence/sun/solar_clock.hpp"
#include "evidence/sun/twilight_fit.hpp"
#include "evidence/sun/twilight_weights.hpp"

namespace sundial {

/// The sun's evidence on one segment: its twilights, fitted to every date of the year.
class Sunlight {
 public:
  /// `near_utc_s` picks the year whose sun is used; any within decades will do. None where the twilights fit
  /// no date.
  [[nodiscard]] static std::optional<Sunlight> fit(const Daylight& daylight, const SensorModel& sensor,
                                                   Site site, double middle_clock_s, double near_utc_s,
                                                   const RatePrior& rate);

  /// Fits again, with what the logger's other segments say of its sensor and its clock. The log odds
  /// of its dates are scaled by `exponent`, which is under 1 where those segments would err alike.
  void refit(const Calibration& calibration, const RatePrior& rate, double exponent);

  /// A candidate for each day on which the track's middle lies in the window.
  [[nodiscard]] Evidence evidence(Period window) const;
  /// The candidate of the day nearest to a time.
  [[nodiscard]] Candidate candidate_near(double middle_utc_s) const;

  /// What this segment says of the sensor and of the clock's rate, given the probability of its dates,
  /// and its clock where that is `known` without the sun.
  [[nodiscard]] Calibration calibration(std::span<const Candidate> belief,
                                        const std::optional<Candidate>& known) const;
  [[nodiscard]] MeasuredRate measured_rate(std::span<const Candidate> belief) const;

  /// Where the rate wanders: what to add to a candidate's straight line. Otherwise empty.
  [[nodiscard]] std::vector<Bend> bends(const Candidate& candidate) const;

  /// False where no date gives days of the lengths that the logger saw.
  [[nodiscard]] bool fits_latitude() const { return fits_latitude_; }
  /// The log likelihood of the best date, which compares one site with another.
  [[nodiscard]] double best_log_likelihood() const { return best_log_likelihood_; }

 private:
  Sunlight() = default;
  /// Fills in the rows' clock terms, and returns the sun's height at each of them in each season.
  std::vector<Seasonal> place_rows(std::vector<Observation>& rows);
  [[nodiscard]] RobustFit fit_on_best_date(std::span<const Observation> rows,
                                           std::span<const Seasonal> heights, const RobustFit& earlier) const;
  /// Moves the solar clock to where a fit puts it. Returns false where it is already near enough.
  bool refine_clock(std::span<const Observation> rows, const RobustFit& robust, bool first);
  [[nodiscard]] Expectation expectation(const Calibration& calibration, const RatePrior& rate) const;
  [[nodiscard]] double first_noon_near(double middle_utc_s) const;
  [[nodiscard]] double phase_of(double first_noon_s) const;
  [[nodiscard]] Candidate clock_of(double first_noon_s, const DateFit& fit) const;
  [[nodiscard]] Candidate candidate_at(double first_noon_s, std::span<const DateFit> fits) const;

  SensorModel sensor_;
  Site site_;
  SolarClock clock_;
  double middle_clock_s_ = 0;
  double pivot_clock_s_ = 0;
  double epoch_s_ = 0;  ///< the first day's noon in the first season
  /// The straight line through the equation of time over the segment, in each season.
  Seasonal equation_s_{};
  Seasonal equation_rate_{};
  bool fits_latitude_ = true;
  double best_log_likelihood_ = 0;
  double least_sd_min_ = 0;
  std::vector<NormalEquations> equations_;
  std::vector<DateFit> fits_;
};

}  // namespace sundial
