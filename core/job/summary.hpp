#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/units.hpp"
#include "job/result.hpp"
#include "verdict/status_counts.hpp"
#include "verdict/verdict.hpp"

// A project at a glance: how each input came out, and which loggers need the user.
namespace sundial {

/// What one input's corrected file holds.
struct InputTally {
  StatusCounts rows{};
  std::size_t blank_rows = 0;  ///< those without a utc_time
  Period span = Period::none();
  double date_margin_days = kNaN;  ///< this and the next: the widest
  double time_margin_s = kNaN;
  std::vector<std::string> loggers;
  std::vector<std::string> faults;  ///< the kinds of those that touch its rows
};

[[nodiscard]] InputTally tally_of(const Result& result, const UsedFile& file);

struct Attention {
  enum class Level : std::uint8_t { kNone, kUnchecked, kRepaired, kNeeded };

  Level level = Level::kNone;
  std::string next_step;
};

[[nodiscard]] Attention attention_for(const Verdict& verdict, const StatusCounts& rows,
                                      std::span<const Notice> notices);

/// summary.csv, from the JSON of a report.
[[nodiscard]] std::string summary_csv(std::string_view report);

}  // namespace sundial
