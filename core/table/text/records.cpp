#include "table/text/records.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <utility>

#include "base/batches.hpp"
#include "base/error.hpp"
#include "table/limits.hpp"
#include "table/text/blocks.hpp"
#include "table/text/encoding.hpp"

namespace sundial {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

/// A note in a cell may run over a few lines. A quote that stays open for longer is a stray one.
constexpr std::size_t kMaxQuotedLines = 50;

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

std::string_view first_line(std::string_view text) {
  return text.substr(0, static_cast<std::size_t>(std::ranges::find_if(text, is_line_end) - text.begin()));
}

/// Fewer than sixteen bytes, with NULs after them.
[[gnu::cold, gnu::noinline]] Block padded_block(std::string_view text) {
  Block block{};
  std::memcpy(&block, text.data(), text.size());
  return block;
}

bool is_blank(const Record& record) {
  if (!record.cells.empty() && !record.cells[0].empty() && record.cells[0][0] > ' ') return false;
  return std::ranges::all_of(record.cells, [](std::string_view cell) { return trim(cell).empty(); });
}

/// HOBOware's headings hold commas, as in "Date Time, GMT-05:00" and "Temp, °C". Where their quotes were
/// lost, the pieces start with a space.
void join_unquoted_headings(Record& record) {
  const auto is_zone = [](std::string_view cell) {
    return cell.starts_with(" GMT") || cell.starts_with(" UTC");
  };
  const auto is_piece = [](std::string_view cell) { return cell.starts_with(' '); };
  const auto zone = std::find_if(record.cells.begin() + 1, record.cells.begin() + 3, is_zone);
  if (zone == record.cells.begin() + 3 || zone->find_first_of("+-") == kNowhere ||
      std::ranges::any_of(zone[-1], is_digit))
    return;
  const bool all_spaced = std::all_of(zone, record.cells.end(), is_piece);
  for (std::size_t i = 0; i + 1 < std::min(record.cells.size(), kMaxColumns);) {
    if (!(all_spaced ? is_zone(record[i + 1]) : is_piece(record[i + 1])) || !record.join_next(i)) ++i;
  }
}

[[noreturn]] void refuse_endless_line() {
  throw InputError("endless_line",
                   "A line is longer than 1 MB, so this is not a table with a row on each line. "
                   "Export the readings as CSV.");
}

}  // namespace

RecordReader::RecordReader(const std::string& text, Dialect dialect, TextPosition start)
    : text_(&text), dialect_(std::move(dialect)), position_(start) {
  skip_byte_order_mark();
}

/// Files that were joined end to end keep theirs.
void RecordReader::skip_byte_order_mark() {
  const char* const at = text_->data() + position_.offset;
  if (at[0] == '\xEF' && at[1] == '\xBB' && at[2] == '\xBF') position_.offset += 3;
}

const Record* RecordReader::next() {
  while (position_.offset < text_->size()) {
    skip_byte_order_mark();
    record_.position = position_;
    if (dialect_.delimiter == ' ' || !split_quickly()) split_carefully();
    if (record_.text.size() > kMaxLineBytes) refuse_endless_line();
    skip_line_end();
    if (is_blank(record_)) continue;
    if (record_.cells.size() > 2 && !is_digit(record_.text[0]) && dialect_.delimiter == ',')
      join_unquoted_headings(record_);
    if (dialect_.rejoin != nullptr) dialect_.rejoin(record_);
    if (dialect_.split_numbers > 0)
      record_.join_decimals(dialect_.first_split_number, dialect_.split_numbers);
    if (dialect_.align) dialect_.align(record_);
    return &record_;
  }
  return nullptr;
}

std::string_view RecordReader::next_plain_line() {
  const char* const begin = text_->data() + position_.offset;
  const char* const text_end = text_->data() + text_->size();
  const char* end = begin;
  for (; text_end - end >= std::ptrdiff_t{kBlockBytes}; end += kBlockBytes) {
    if (const unsigned controls = marks_of(block_at(end) <= '\r'); controls != 0) {
      end += std::countr_zero(controls);
      break;
    }
  }
  while (!is_line_end(*end)) ++end;
  const std::string_view line(begin, static_cast<std::size_t>(end - begin));
  position_.offset += line.size();
  skip_line_end();
  return line;
}

void RecordReader::skip_lines_of_digits() {
  const auto digits = [](Block block) { return (block >= '0') & (block <= '9'); };
  const auto line_ends = [](Block block) { return (block == '\n') | (block == '\r'); };
  const char* const text = text_->data();
  if (position_.offset == 0 || !is_line_end(text[position_.offset - 1])) return;
  std::size_t at = position_.offset - 1;
  const auto pass_batch = [=](std::size_t from, std::size_t end) {
    for (; from < end; from += kBlockBytes) {
      const Block first = block_at(text + from + 1);
      const auto passed =
          line_ends(first) | digits(first) | ((first == '"') & digits(block_at(text + from + 2)));
      if (marks_of(line_ends(block_at(text + from)) & ~passed) != 0) break;
    }
    return from;
  };
  const std::size_t limit = text_->size() - std::min(text_->size(), kBlockBytes + 1);
  for (std::size_t end = at; at >= end && at < limit;) {
    end = std::min(limit, at + (kBatchRows * kBlockBytes));
    at = call_apart(pass_batch, at, end);
  }
  while (!is_line_end(text[at])) --at;
  position_.offset = at + 1;
}

/// Sixteen bytes at a time. It gives up at a NUL, and at any quotes but those around a cell that holds no
/// quote and no line end.
bool RecordReader::split_quickly() {
  record_.cells.clear();
  record_.plain = true;
  const char delimiter = dialect_.delimiter;

  const char* const begin = text_->data() + position_.offset;
  const std::size_t reach = std::min(text_->size() - position_.offset, kMaxLineBytes);
  const char* cell = begin;
  int quotes = 0;  // in this cell so far
  for (std::size_t at = 0; at < reach; at += kBlockBytes) {
    const Block block =
        at + kBlockBytes <= reach ? block_at(begin + at) : padded_block({begin + at, reach - at});
    // NUL and the line feed come before the carriage return.
    unsigned marks =
        marks_of((block == static_cast<std::uint8_t>(delimiter)) | (block == '"') | (block <= '\r'));
    for (; marks != 0; marks &= marks - 1) {
      const char* const stop = begin + at + std::countr_zero(marks);
      const char c = *stop;
      if (c != delimiter && !is_line_end(c)) {
        if (c == '\0' || (c == '"' && (*cell != '"' || ++quotes > 2))) return false;
        continue;
      }
      if (quotes == 0) [[likely]] {
        record_.cells.emplace_back(cell, static_cast<std::size_t>(stop - cell));
      } else {
        if (quotes == 1 && c == delimiter) continue;
        if (quotes == 1 || stop[-1] != '"') return false;
        record_.cells.emplace_back(cell + 1, static_cast<std::size_t>(stop - cell) - 2);
        record_.plain = false;
        quotes = 0;
      }
      cell = stop + 1;
      if (c == delimiter) continue;
      record_.text = {begin, static_cast<std::size_t>(stop - begin)};
      position_.offset += record_.text.size();
      return true;
    }
  }
  return false;
}

[[gnu::noinline]] void RecordReader::split_carefully() {
  record_.plain = false;
  const std::string_view rest = std::string_view(*text_).substr(position_.offset);
  const std::string_view line = first_line(rest);
  if (line.find('\0') != kNowhere) {
    record_.text = without_nuls(line);
    if (record_.text.size() > kMaxLineBytes) refuse_endless_line();
    split(record_.text, false);
    return;
  }
  if (line.size() > kMaxLineBytes) refuse_endless_line();
  record_.text = rest.substr(0, split(rest.substr(0, kMaxLineBytes + 1), true));
  position_.offset += record_.text.size();
}

/// NULs that a whole row follows mark a power loss, and end the record. Others are dropped.
std::string_view RecordReader::without_nuls(std::string_view line) {
  cleaned_line_.clear();
  while (!line.empty()) {
    const std::string_view piece = line.substr(0, line.find('\0'));
    if (!cleaned_line_.empty() && piece.size() <= kMaxLineBytes) {
      split(piece, false);
      if (record_.cells.size() >= std::max<std::size_t>(dialect_.width, 2) && !record_.cells[0].empty())
        break;
    }
    cleaned_line_ += piece;
    const std::size_t taken = std::min(line.size(), line.find_first_not_of('\0', piece.size()));
    line.remove_prefix(taken);
    position_.offset += taken;
  }
  return cleaned_line_;
}

bool RecordReader::separates(char c) const {
  return c == dialect_.delimiter || (c == '\t' && dialect_.delimiter == ' ');
}

/// Splits the record at the start of `text`, and returns its length.
std::size_t RecordReader::split(std::string_view text, bool may_span_lines) {
  record_.cells.clear();
  unescaped_cells_.clear();
  const auto at_end = [&](std::size_t at) { return at == text.size() || is_line_end(text[at]); };
  for (std::size_t at = 0;; ++at) {
    if (dialect_.delimiter == ' ') {
      while (!at_end(at) && separates(text[at])) ++at;
      if (at_end(at)) return at;
    }
    if (!take_quoted(text, at, may_span_lines)) {
      const std::size_t begin = at;
      while (!at_end(at) && !separates(text[at])) ++at;
      record_.cells.push_back(text.substr(begin, at - begin));
    }
    if (at_end(at)) return at;
  }
}

bool RecordReader::take_quoted(std::string_view text, std::size_t& at, bool may_span_lines) {
  const std::size_t open = text.find_first_not_of(' ', at);
  if (open == kNowhere || text[open] != '"') return false;
  std::size_t close = open + 1;
  std::size_t lines = 0;
  bool escaped = false;
  for (;; ++close) {
    if (close == text.size() || text[close] == '\0' || lines > kMaxQuotedLines) return false;
    if (text[close] == '\n' || (text[close] == '\r' && !text.substr(close).starts_with("\r\n"))) ++lines;
    if (text[close] != '"') continue;
    if (!text.substr(close).starts_with("\"\"")) break;
    escaped = true;
    ++close;
  }
  std::size_t end = close + 1;
  while (end < text.size() && text[end] == ' ' && dialect_.delimiter != ' ') ++end;
  if (end < text.size() && !separates(text[end]) && !is_line_end(text[end])) return false;
  if (lines > 0 && !(may_span_lines && is_one_cell(text, open, close))) return false;

  std::string_view cell = text.substr(open + 1, close - open - 1);
  if (escaped) {
    unescaped_cells_.reserve(text.size());  // it must not move within a record, or earlier cells would dangle
    const std::size_t begin = unescaped_cells_.size();
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) unescaped_cells_ += cell[i];
    cell = std::string_view(unescaped_cells_).substr(begin);
  }
  record_.cells.push_back(cell);
  position_.line += lines;
  at = end;
  return true;
}

/// Whether the quotes at `open` and `close`, on different lines, hold a note. Two stray ones hold rows.
bool RecordReader::is_one_cell(std::string_view text, std::size_t open, std::size_t close) const {
  if (first_line(text.substr(close)).find('\0') != kNowhere) return false;
  const auto is_separator = [&](char c) { return separates(c); };
  // The last line of a note in the first column is always as wide as a row.
  if (record_.cells.empty() && std::ranges::none_of(text.substr(open, close - open), is_separator))
    return true;
  for (std::size_t at = open + first_line(text.substr(open)).size() + 1; at < close;) {
    const std::string_view line = first_line(text.substr(at));
    const auto cells = static_cast<std::size_t>(std::ranges::count_if(line, is_separator)) + 1;
    // The cells after a note widen its last line.
    const bool too_wide = at + line.size() > close && dialect_.width > 0 && dialect_.delimiter != ' ' &&
                          cells > dialect_.width + dialect_.split_numbers;
    if (cells >= std::max<std::size_t>(dialect_.width, 2) && !too_wide &&
        holds_value(line.substr(0, close - at)))
      return false;
    at += line.size() + 1;
  }
  return true;
}

/// Whether any cell has far more digits than letters, as a time or a reading has.
bool RecordReader::holds_value(std::string_view cells) const {
  int surplus = 0;
  for (const char c : cells) {
    if (separates(c) && std::exchange(surplus, 0) > 0) return true;
    surplus += is_digit(c) ? 1 : is_letter(c) ? -3 : 0;
  }
  return surplus > 0;
}

std::optional<std::string_view> Record::with_next(std::size_t i) const {
  if (i + 1 >= cells.size() || cells[i].data() + cells[i].size() + 1 != cells[i + 1].data())
    return std::nullopt;
  return std::string_view(cells[i].data(), cells[i].size() + 1 + cells[i + 1].size());
}

bool Record::join_next(std::size_t i) {
  const auto both = with_next(i);
  if (!both) return false;
  cells[i] = *both;
  cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(i) + 1);
  plain = false;
  return true;
}

void Record::join_decimals(std::size_t first, std::size_t count) {
  for (std::size_t i = first; i < first + count && i + 1 < cells.size(); ++i) {
    if (!cells[i].empty() && is_digit(cells[i].back()) && !cells[i + 1].empty() &&
        std::ranges::all_of(cells[i + 1], is_digit))
      join_next(i);
  }
}

void RecordReader::skip_line_end() {
  const char* const at = text_->data() + position_.offset;
  if (!is_line_end(at[0])) return;
  const bool cr_lf = at[0] == '\r' && at[1] == '\n';
  const bool cr_cr_lf = at[0] == '\r' && at[1] == '\r' && at[2] == '\n';
  position_.offset += cr_cr_lf ? 3 : cr_lf ? 2 : 1;
  ++position_.line;
}

std::size_t count_lines(std::string_view text) {
  // Counting each block in single bytes lets the compiler use its widest vectors.
  constexpr std::size_t kBlock = 240;
  std::size_t feeds = 0;
  std::size_t returns = 0;
  const auto count = [&](RowRange block) {
    std::uint8_t block_feeds = 0;
    std::uint8_t block_returns = 0;
    for (const char c : std::string_view(&text[block.begin], block.size())) {
      block_feeds += c == '\n' ? 1 : 0;
      block_returns += c == '\r' ? 1 : 0;
    }
    feeds += block_feeds;
    returns += block_returns;
  };
  in_batches({0, text.size()}, count, kBlock);
  return (feeds * 4 > returns ? feeds : returns + feeds) + 1;
}

}  // namespace sundial
