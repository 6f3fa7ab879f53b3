#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "solar/sun.hpp"
#include "table/read_options.hpp"
#include "table/readings.hpp"

namespace sundial {

/// A file's bytes, held once however often the file is read.
using Bytes = std::shared_ptr<const std::string>;

enum class Role : std::uint8_t { kLog, kReference, kAnchors, kSites };

/// A point that a file leaves open.
struct Question {
  struct Option {
    std::string value;  ///< a word, or a column's number
    std::string label;
  };

  std::string setting;  ///< "date_order"
  std::string message;
  std::vector<Option> options;  ///< the first is the one that the table was read with
  bool blocking = false;        ///< the answer changes the result

  /// "--date-order"
  [[nodiscard]] std::string flag() const;
};

/// A line that is neither data nor blank: a title, a header, a comment or a footer.
struct OtherLine {
  std::size_t line = 0;  ///< counted from 1
  std::string text;
};

/// A reading of the logger's clock and the true time, as the file's header states them.
struct StatedPin {
  double local_s = 0;
  double utc_s = 0;
};

/// What a file says of itself above its data.
struct Metadata {
  std::string family;  ///< empty where no vendor's format is recognised
  std::string serial;
  std::optional<double> utc_offset_s;  ///< stated in the header, or carried by the stamps; 0 for Unix time
  std::optional<Site> site;
  std::vector<StatedPin> pins;
  bool geolocator = false;
  Extreme temperature_extreme = Extreme::kNone;  ///< as the column's name says, unless the user chose it
  std::optional<double> time_margin_s;  ///< of a corrected file that is read by its utc_time: the usual one
};

/// Which column holds what, counted from 0.
struct ColumnRoles {
  std::vector<std::size_t> time;
  std::optional<std::size_t> logger;
  std::optional<std::size_t> reboot;
  std::array<std::optional<std::size_t>, kQuantityCount> quantities;  ///< by Quantity
};

struct Format;

/// A file, read.
struct Table {
  std::string name;
  Role likely_role = Role::kLog;
  Metadata metadata;
  std::vector<std::string> columns;  ///< the names as written; "column_3" where there is none
  std::vector<std::string> units;    ///< beside `columns`: a unit that is stated apart from the name
  ColumnRoles roles;

  /// A row for each data row: in the file's order, or in its reverse where `newest_first`.
  std::shared_ptr<const Readings> readings;
  bool newest_first = false;
  std::optional<double> counter_unit_s;  ///< where a counter's name states it, as "millis" does

  std::vector<std::string> loggers;          ///< the values of the logger column, as they first appear
  std::vector<std::uint16_t> logger_of_row;  ///< beside `readings`; empty without a logger column

  std::vector<Question> questions;
  std::vector<Notice> notices;
  std::vector<OtherLine> other_lines;  ///< the first kMaxListedLines; a one-line header is not among them
  std::size_t other_line_count = 0;
  std::size_t formula_cells = 0;  ///< cells that the corrected file guards with an apostrophe

  std::shared_ptr<const Format> format;  ///< the text, and how to walk it again

  [[nodiscard]] std::size_t rows() const { return readings->size(); }
};

inline constexpr std::size_t kMaxListedLines = 100'000;
inline constexpr std::size_t kMaxListedBytes = 4000;  ///< of each

/// Works out a text file's encoding, layout, clock and columns, and reads it.
/// Throws InputError for what cannot be a table of readings. An open point is read one way, and listed.
[[nodiscard]] Table read_table(std::string name, Bytes bytes, const ReadOptions& options = {});

/// Throws InputError "open_question" where an open point would change the result.
void require_answers(const Table& table);

/// The Inspection of wasm/src/types/inspection.ts, as JSON.
[[nodiscard]] std::string inspection_json(const Table& table);

}  // namespace sundial
