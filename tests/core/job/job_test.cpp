#include "job/job.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "simulate/files.hpp"

namespace sundial {
namespace {

std::string text_of(CorrectedWriter writer) {
  std::string text;
  for (auto chunk = writer.next(); !chunk.empty(); chunk = writer.next()) text += chunk;
  return text;
}

class WholeJob : public testing::TestWithParam<std::string> {};

// The tests of the package check these results in depth. Here the sanitizers see the same path.
TEST_P(WholeJob, RunsFromBytesToEveryOutput) {
  const Simulation made = simulate({.days = 20, .interval_s = 1800, .reboots = 1, .anchors = 8});
  Job job;
  for (const SimulatedFile& file : files_of(made)) {
    if (file.kind != "truth") job.add_file(file.name, std::make_shared<const std::string>(file.text), {});
  }
  const std::string settings = R"({"lat": 39.3, "lon": -76.6, "after": "2023-01-01", "before": "2023-12-31",
    "files": {"anchors.csv": {"role": "anchors"}}, "method": ")" +
                               GetParam() + "\"}";
  const std::string report = job.solve(settings, 2e9, [](const std::string&, double) {});
  EXPECT_NE(report.find(R"("problems":[])"), std::string::npos) << report;
  EXPECT_TRUE(job.segment_plots("logger-1", 2).contains("day_length"));
  EXPECT_TRUE(job.logger_image("logger-1", true));

  const auto lines = static_cast<std::ptrdiff_t>(made.logs[0].utc_s.size() + 1);
  CorrectedWriter writer = job.corrected_file("logger-1.csv");
  EXPECT_EQ(std::ranges::count(text_of(job.apply("logger-1.csv", job.corrections(), "{}").writer), '\n'),
            lines);
  job = Job();
  EXPECT_EQ(std::ranges::count(text_of(std::move(writer)), '\n'), lines);
}

INSTANTIATE_TEST_SUITE_P(Methods, WholeJob, testing::Values("best", "paper"));

}  // namespace
}  // namespace sundial
