#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sundial {

struct Record;

/// Makes one cell of several that the delimiter has wrongly parted.
using Rejoin = void (*)(Record&);

/// How lines divide into cells.
struct Dialect {
  char delimiter = ',';   ///< a space stands for any run of spaces and tabs
  std::size_t width = 0;  ///< the usual number of cells; 0 while it is not known

  /// The columns whose unquoted decimal commas split each number into two cells.
  std::size_t first_split_number = 0;
  std::size_t split_numbers = 0;

  Rejoin rejoin = nullptr;

  /// Puts a record's cells under their names, where the file's headers differ. It may hold the text of cells.
  std::function<void(Record&)> align;
};

struct TextPosition {
  std::size_t offset = 0;
  std::size_t line = 1;
};

/// One line, or several where a quoted cell holds line ends.
struct Record {
  TextPosition position;
  std::string_view text;
  std::vector<std::string_view> cells;  ///< as written, without their quotes
  bool plain = false;                   ///< `text` is just the cells with delimiters between them

  /// Empty beyond the last cell.
  [[nodiscard]] std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  /// A cell with the next, where only a delimiter, and no quote, stands between them.
  [[nodiscard]] std::optional<std::string_view> with_next(std::size_t i) const;
  /// Makes those two one cell, where it can.
  bool join_next(std::size_t i);
  /// Joins the halves of `count` numbers that unquoted decimal commas have split.
  void join_decimals(std::size_t first, std::size_t count);
};

/// Walks a text's records, skipping those whose cells are all blank. It allocates nothing for a record.
///
/// Lines end in LF, CR, CR LF or CR CR LF. Quoting follows RFC 4180, but a quote is an ordinary character
/// where it is never properly closed, or would swallow a line that looks like a row. No record holds a NUL.
class RecordReader {
 public:
  /// `text` must outlive the reader. Its closing NUL ends the scan.
  RecordReader(const std::string& text, Dialect dialect, TextPosition start = {});

  /// The next record, valid until the next call; null at the end. Throws InputError for an endless line.
  [[nodiscard]] const Record* next();

  /// Takes the next line without splitting it. An earlier walk must have found it to be a plain record.
  [[nodiscard]] std::string_view next_plain_line();

  /// Passes quickly over all but the last few of a run of lines that start with a digit, quoted or not.
  /// They are not counted.
  void skip_lines_of_digits();

  [[nodiscard]] TextPosition position() const { return position_; }

 private:
  bool split_quickly();
  void split_carefully();
  std::string_view without_nuls(std::string_view line);
  std::size_t split(std::string_view text, bool may_span_lines);
  bool take_quoted(std::string_view text, std::size_t& at, bool may_span_lines);
  [[nodiscard]] bool is_one_cell(std::string_view text, std::size_t open, std::size_t close) const;
  [[nodiscard]] bool holds_value(std::string_view cells) const;
  void skip_byte_order_mark();
  void skip_line_end();
  [[nodiscard]] bool separates(char c) const;

  const std::string* text_;
  Dialect dialect_;
  TextPosition position_;
  Record record_;
  std::string cleaned_line_;
  std::string unescaped_cells_;
};

/// The number of lines, which is exact unless the text mixes CR with other line ends.
[[nodiscard]] std::size_t count_lines(std::string_view text);

}  // namespace sundial
