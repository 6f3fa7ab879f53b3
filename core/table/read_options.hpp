#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "table/readings.hpp"

namespace sundial {

enum class DateOrder : std::uint8_t { kDmy, kMdy, kYmd };
enum class DecimalMark : std::uint8_t { kPoint, kComma };

/// What the user says of a file, where detection is wrong or the file leaves it open.
/// A column is given by its name or its number from 1. "0" says that there is none; empty leaves it open.
struct ReadOptions {
  std::string time_column;
  std::string logger_column;
  std::string reboot_column;
  std::array<std::string, kQuantityCount> columns;  ///< by Quantity
  std::optional<DateOrder> date_order;
  std::optional<DecimalMark> decimal;
  std::optional<StampRule> stamp_rule;
  bool as_reference =
      false;  ///< a corrected file is then read by its utc_time, and not by the logger's clock

  bool operator==(const ReadOptions&) const = default;
};

}  // namespace sundial
