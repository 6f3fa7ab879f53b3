#pragma once

#include <optional>
#include <span>
#include <string>

#include "base/units.hpp"
#include "job/input_file.hpp"
#include "solar/sun.hpp"
#include "table/read_options.hpp"
#include "table/table.hpp"
#include "table/time/stamp.hpp"

// What one file leaves open, the other files of its project may settle.
namespace sundial {

/// What a log shows beyond doubt of how its dates and numbers are written.
struct Conventions {
  const Table* table = nullptr;
  std::optional<DateShape> date_shape;
  std::optional<DateOrder> date_order;
  std::optional<DecimalMark> decimal;
  Period span;
};

[[nodiscard]] Conventions conventions_of(const Table& table);

/// Whether the table asks for this setting, such as "date_order".
[[nodiscard]] bool leaves_open(const Table& table, const char* setting);

/// Answers the log's open date order and decimal mark in `options`, where the files of its format agree:
/// those in its folder, or else all. Returns a sentence for each answer.
[[nodiscard]] std::string settle_by_siblings(const InputFile& file, const Table& table,
                                             std::span<const Conventions> siblings, ReadOptions& options);

/// Where and when a file was recorded.
struct PlacedLog {
  const Table* table = nullptr;
  std::optional<Site> site;
  Period span;
};

/// The offset from UTC that nine in ten of the logs near `log` state. Those of the same days in its folder
/// are asked first, then those of the same days, then all.
[[nodiscard]] std::optional<double> neighbours_offset_s(const PlacedLog& log,
                                                        std::span<const PlacedLog> stating);

}  // namespace sundial
