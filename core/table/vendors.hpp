#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "table/layout/sheet.hpp"
#include "table/read_options.hpp"
#include "table/readings.hpp"

namespace sundial {

/// What can be told of a file before its columns have meanings.
struct Clues {
  const Sheet& sheet;
  std::string file_name;  ///< folded
  std::string preamble;   ///< the words of all lines above the data
  std::string names;      ///< the columns' names, folded and joined by commas
  std::string kinds;      ///< a letter for each column: Number, Stamp, Date, Clock, Text, or - for empty
  std::size_t first = 0;  ///< the first column that is not Sundial's own; the two above start there

  [[nodiscard]] std::string first_cell() const;  ///< of the lines above the data, but for comments
  [[nodiscard]] bool says(std::string_view patterns) const;
  [[nodiscard]] bool unnamed() const { return names.find_first_not_of(',') == std::string::npos; }
  /// Whether nearly all of a column's sampled numbers lie within these bounds.
  [[nodiscard]] bool within(std::size_t column, double least, double most) const;
};

/// The letters and digits that follow `label`.
[[nodiscard]] std::string code_after(std::string_view text, std::string_view label);

/// `code`, where it is a serial number of eight digits. A file's name may as well start with a date.
[[nodiscard]] std::string serial_in_name(const std::string& code);

/// What a format is recognised by, from the surest sign to the weakest.
enum class KnownBy : std::uint8_t {
  kOwnName,  ///< the file names its maker or its format, or has a heading that only they write
  kShape,    ///< its columns have no names, and hold values of certain kinds and ranges
  kWords,    ///< words that another maker's file may hold too, such as the names of sensors
};

/// What a format's files do not say of themselves. Everything else is left to the general reader.
/// Each table/formats/NAME.cpp returns its own from `std::span<const Vendor> formats::NAME()`.
struct Vendor {
  std::string_view family;
  /// Decides between formats of different files. Among equals, the family that sorts first is taken.
  KnownBy known_by = KnownBy::kWords;
  bool (*matches)(const Clues&) = nullptr;
  /// In place of `matches`, for a format whose lines are not cells between delimiters.
  SplitLine split_line = nullptr;

  /// Names for the columns, in order, where the files have none or misplace them.
  std::string_view names;
  /// What cryptic names mean: "T2M=air temperature,PS=pressure". A star leaves a name's end open.
  std::string_view glossary;

  StampRule stamp_rule = StampRule::kUnknown;
  bool rule_is_for_averages = false;  ///< it holds only for a column whose name says that it is one
  Medium medium = Medium::kUnknown;   ///< of a temperature whose name does not say
  std::optional<double> utc_offset_s;
  double (*offset_in_year)(int year) = nullptr;   ///< in its place, where it changed; dates are year first
  bool (*is_set_up)(const Record&) = nullptr;     ///< for lines that have a time, and are no readings
  std::optional<DateOrder> date_order;            ///< for a file too short to show it
  std::optional<std::size_t> record_type_column;  ///< rows of the commonest type hold the readings
  std::string (*serial)(const Clues&) = nullptr;
  bool geolocator = false;
  bool reference = false;
  /// Changes the above for what differs among the format's files.
  void (*adjust)(const Clues&, Vendor&) = nullptr;
};

/// The format whose `split_line` knows most of the text; null where there is none.
[[nodiscard]] const Vendor* find_line_format(std::string_view text);

/// Recognises the format, unless it is `known`, and names the sheet's columns by it. An unknown format has no
/// `family`.
[[nodiscard]] Vendor apply_vendor(const std::string& file_name, const Vendor* known, Sheet& sheet,
                                  std::string& serial);

}  // namespace sundial
