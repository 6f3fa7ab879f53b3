#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "table/table.hpp"

namespace sundial {

/// What becomes of one of a file's columns in a merged table.
struct MergedColumn {
  enum class Use : std::uint8_t {
    kReading,  ///< two downloads must agree on it
    kCarried,  ///< it may differ from download to download, as a row's number does
    kStamp,    ///< a part of logger_time
    kLogger,   ///< the logger's name, which has its own column
  };

  std::string name;  ///< the same in every download, with its unit
  Use use = Use::kReading;
  bool numeric = false;
};

/// For each of one logger's downloads, the columns that its corrected file carries over.
[[nodiscard]] std::vector<std::vector<MergedColumn>> merged_columns(std::span<const Table* const> downloads);

/// The columns of numbers that never stand in one download with some other, as when a unit or a name changed.
[[nodiscard]] std::vector<std::string> changing_columns(std::span<const std::vector<MergedColumn>> downloads);

}  // namespace sundial
