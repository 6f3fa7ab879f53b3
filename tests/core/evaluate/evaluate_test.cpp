#include "evaluate/evaluate.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "base/error.hpp"
#include "simulate/simulate.hpp"

namespace sundial {
namespace {

Logger trusted_log(double days) {
  return simulate({.days = days, .interval_s = 1200, .drift_ppm = 0, .clock = ClockKind::kDateTime})
      .logs[0]
      .logger;
}

std::string error_code(const Logger& logger, const EvaluationOptions& options = {}) {
  try {
    (void)evaluate(logger, options, {});
  } catch (const InputError& error) {
    return error.code();
  }
  return "";
}

TEST(Evaluate, LongStretchesAreDatedBetterThanShortOnes) {
  const Evaluation result = evaluate(trusted_log(300), {.lengths_days = {240, 14, 400}, .trials = 4}, {});
  ASSERT_EQ(result.summary.size(), 4U);
  EXPECT_EQ(result.trials.size(), 16U);
  EXPECT_TRUE(result.notices.empty());
  for (const std::size_t method : {0U, 1U}) {
    const Evaluation::Summary& whole = result.summary[2 + method];
    EXPECT_EQ(whole.method, method == 0 ? "best" : "paper");
    EXPECT_EQ(whole.length_days, 240);
    EXPECT_EQ(whole.within_week, 1);
    EXPECT_LT(whole.rmse_min, 3);
    EXPECT_LT(whole.ppm_error, result.summary[method].ppm_error);
  }
  for (const Evaluation::Trial& trial : result.trials) {
    EXPECT_EQ(std::isnan(trial.date_margin_days), trial.method == "paper");
    if (trial.length_days == 240) {
      EXPECT_GT(trial.rho_max, 0.98);
    }
  }
}

TEST(Evaluate, ShowsAClockThatWasNotToBeTrusted) {
  Logger logger = trusted_log(200);
  logger.deployment.zone->offset_s += kHour;
  const Evaluation result = evaluate(logger, {.lengths_days = {180}, .trials = 1}, {});
  for (const Evaluation::Summary& row : result.summary) EXPECT_NEAR(row.rmse_min, 60, 4);
  ASSERT_EQ(result.notices.size(), 1U);
  EXPECT_EQ(result.notices[0].code, "clock_in_doubt");
}

TEST(Evaluate, FindsTheHoursAgainFromTheTemperatureOfAir) {
  const Logger logger = simulate({.days = 150,
                                  .interval_s = 1800,
                                  .drift_ppm = 0,
                                  .clock = ClockKind::kDateTime,
                                  .thermometer = Medium::kAir})
                            .logs[0]
                            .logger;
  const Evaluation result = evaluate(logger, {.lengths_days = {90}, .trials = 5}, {});
  ASSERT_EQ(result.summary.size(), 1U);
  EXPECT_EQ(result.summary[0].method, "best");
  EXPECT_EQ(result.summary[0].answered, 1);
  EXPECT_LT(result.summary[0].rmse_min, 1);
  ASSERT_EQ(result.notices.size(), 1U);
  EXPECT_EQ(result.notices[0].code, "temperature_only");
}

TEST(Evaluate, NamesWhatItLacks) {
  EXPECT_EQ(error_code(simulate({.days = 20}).logs[0].logger), "not_trusted");
  Logger logger = trusted_log(10);
  EXPECT_EQ(error_code(logger), "too_short");
  EXPECT_EQ(error_code(logger, {.trials = 0}), "bad_settings");
  logger.deployment.zone.reset();
  EXPECT_EQ(error_code(logger), "need_zone");
}

}  // namespace
}  // namespace sundial
