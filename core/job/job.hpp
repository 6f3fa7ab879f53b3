#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/series.hpp"
#include "job/input_file.hpp"
#include "job/merging.hpp"
#include "job/result.hpp"
#include "job/values.hpp"
#include "output/corrected.hpp"
#include "output/light_image.hpp"

namespace sundial {

/// Another file, corrected by a clock that was solved earlier.
struct Applied {
  std::string summary_json;  ///< wasm/src/types/api.ts describes it
  CorrectedWriter writer;
};

/// The core's front door: a set of files and their latest solution. It mirrors wasm/src/types/api.ts.
/// Settings come in and reports go out as JSON. Bad input throws InputError. Segments count from 1.
class Job {
 public:
  explicit Job(Host host = {}) : host_(std::move(host)) {}

  /// Returns the name under which the table is held: `name`, with a number where that is taken.
  std::string add_file(const std::string& name, Bytes text, Origin origin);
  void remove_file(const std::string& name);

  [[nodiscard]] std::string inspect(const std::string& name, std::string_view file_settings);
  [[nodiscard]] std::optional<LightImage> raw_image(const std::string& name, std::string_view file_settings);

  /// Which files make which logger, without solving.
  [[nodiscard]] std::string grouping(std::string_view settings);

  /// Dates every log, and returns the report. `now_s` bounds the years of the weather link.
  std::string solve(std::string_view settings, double now_s, const Progress& progress);

  [[nodiscard]] Plots logger_plots(const std::string& logger) const;
  [[nodiscard]] Plots segment_plots(const std::string& logger, std::size_t segment) const;
  [[nodiscard]] Plots light_plots(const std::string& logger, std::size_t segment, double from_day,
                                  double to_day) const;
  [[nodiscard]] std::optional<LightImage> logger_image(const std::string& logger, bool corrected) const;
  /// The writer keeps its own hold on the solution.
  [[nodiscard]] CorrectedWriter corrected_file(const std::string& name) const;
  [[nodiscard]] MergedWriter merged_file(const std::string& path) const;
  [[nodiscard]] std::string corrections() const;

  [[nodiscard]] Applied apply(const std::string& name, std::string_view corrections,
                              std::string_view settings);
  [[nodiscard]] std::string evaluate(const std::string& name, std::string_view settings,
                                     std::string_view options, const Progress& progress);

 private:
  [[nodiscard]] InputFile& file(const std::string& name);
  [[nodiscard]] std::vector<InputFile*> all_files();
  [[nodiscard]] const Result& result() const;
  [[nodiscard]] std::pair<const Logger&, const Timeline&> solved(const std::string& logger) const;
  /// One log and any sites tables, for work on that log alone. Throws its first problem.
  [[nodiscard]] Inputs alone(const std::string& name, Settings settings);

  Host host_;
  std::vector<InputFile> files_;
  std::shared_ptr<const Result> result_;
  std::optional<MergedFiles> merged_;
};

}  // namespace sundial
