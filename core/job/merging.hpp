#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "job/result.hpp"
#include "output/corrected.hpp"
#include "output/merged.hpp"

namespace sundial {

/// The merged files of one result.
class MergedFiles {
 public:
  using Correct = std::function<CorrectedWriter(const UsedFile&, const OutputOptions&)>;

  /// Lists the files in `result`, and notes there what the user should know of each. `correct` keeps a hold
  /// on the result.
  MergedFiles(Result& result, const Correct& correct);

  /// Throws InputError for a path that is not among them.
  [[nodiscard]] MergedWriter writer(const std::string& path) const;

 private:
  std::vector<MergeSeries> series_;
  std::vector<std::string> paths_;  ///< beside `series_`
  std::vector<MergeSeries> disputed_;
  bool solar_time_;
};

}  // namespace sundial
