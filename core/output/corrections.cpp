#include "output/corrections.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "base/calendar.hpp"
#include "base/error.hpp"
#include "base/wording.hpp"
#include "evidence/sources.hpp"
#include "table/side_tables.hpp"

namespace sundial {
namespace {

constexpr int kFormatVersion = 1;

constexpr std::string_view kHeader =
    "logger,segment,first_row,last_row,clock_start,clock_end,utc_start,utc_end,cause,time_status,time_source,"
    "date_margin_days,time_margin_start_min,time_margin_middle_min,time_margin_end_min,clock,counter_unit_s,"
    "counter_wrap,clock_offset_min,format_version\n";

/// A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
bool needs_apostrophe(std::string_view text) {
  return !text.empty() && std::string_view("=+-@\t\r'").find(text.front()) != std::string_view::npos;
}

std::string text_cell(const std::string& text) {
  std::string safe = needs_apostrophe(text) ? "'" + text : text;
  if (safe.find_first_of(",;\"\t\r\n") == std::string::npos) return safe;
  std::string quoted = "\"";
  for (const char letter : safe) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

/// Without trailing zeros, and empty for NaN.
std::string number_cell(double value, int decimals) {
  if (!std::isfinite(value)) return "";
  std::string text = say_number(value, decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

/// To the millisecond, so that a piece read back gives the same seconds.
std::string time_cell(double time_s, const char* zone) {
  if (!std::isfinite(time_s)) return "";
  const double millis = std::round(time_s * 1000);
  const double whole_s = std::floor(millis / 1000);
  return format_date_time(whole_s) + number_cell((millis / 1000) - whole_s, 3).substr(1) + zone;
}

/// The one offset from UTC in which a logger's stamps are written, as its file or else the user says. NaN
/// where that is not known.
double offset_of_stamps_s(const SolvedLogger& solved) {
  const Deployment& deployment = solved.logger->deployment;
  if (solved.logger->readings->clock == ClockKind::kCounter || !deployment.zone) return kNaN;
  if (deployment.stated_offset_s) return *deployment.stated_offset_s;
  const double from_s = solved.timeline->segments.front().pieces.front().utc_first_s;
  const double to_s = solved.timeline->segments.back().pieces.back().utc_last_s;
  const auto outside = [&](Zone::Transition change) { return change.utc_s <= from_s || change.utc_s > to_s; };
  return std::ranges::all_of(deployment.zone->transitions, outside) ? deployment.zone->offset_at(from_s)
                                                                    : kNaN;
}

std::string line_of(const SolvedLogger& solved, std::size_t segment, const Piece& piece) {
  const bool counter = solved.logger->readings->clock == ClockKind::kCounter;
  const Segmentation& segmentation = solved.timeline->segmentation;
  const bool dated = piece.status != Status::kNone;
  const auto clock_cell = [&](double clock_s) {
    return counter ? number_cell(clock_s, 3) : time_cell(clock_s, "");
  };
  const std::array cells = {
      text_cell(solved.logger->name),
      std::to_string(segment + 1),
      std::to_string(solved.logger->numbers.listed(piece.rows.begin + 1)),
      std::to_string(solved.logger->numbers.listed(piece.rows.end)),
      clock_cell(piece.clock_first_s),
      clock_cell(piece.clock_last_s),
      time_cell(dated ? piece.utc_first_s : kNaN, "Z"),
      time_cell(dated ? piece.utc_last_s : kNaN, "Z"),
      piece.cause,
      std::string(status_name(piece.status)),
      source_names(piece.sources),
      number_cell(piece.date_margin_days, 3),
      number_cell(piece.time_margin_s[0] / kMinute, 4),
      number_cell(piece.time_margin_s[1] / kMinute, 4),
      number_cell(piece.time_margin_s[2] / kMinute, 4),
      std::string(counter ? "counter" : "datetime"),
      number_cell(counter ? segmentation.unit_s : kNaN, 18),
      number_cell(segmentation.wrap, 3),
      number_cell(offset_of_stamps_s(solved) / kMinute, 3),
  };
  std::string line;
  for (const std::string& cell : cells) line += cell + ',';
  return line + std::to_string(kFormatVersion) + '\n';
}

/// Takes one RFC 4180 record off the front of the text.
std::vector<std::string> take_record(std::string_view& text) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  char previous = 0;
  while (!text.empty()) {
    const char letter = text.front();
    text.remove_prefix(1);
    if (letter == '"') {
      if (!quoted && previous == '"') cells.back() += letter;
      quoted = !quoted;
    } else if (quoted || (letter != ',' && letter != '\r' && letter != '\n')) {
      cells.back() += letter;
    } else if (letter == ',') {
      cells.emplace_back();
    } else if (letter == '\n') {
      break;
    }
    previous = letter;
  }
  return cells;
}

/// One row of the file, whose cells go by their columns' names.
class Record {
 public:
  Record(const std::vector<std::string>& names, std::vector<std::string> cells, std::size_t line)
      : names_(names), cells_(std::move(cells)), line_(line) {}

  [[noreturn]] void refuse(const std::string& reason) const {
    throw InputError("bad_corrections", "Line " + std::to_string(line_) + " of the corrections " + reason +
                                            ". Use corrections.csv just as Sundial wrote it.");
  }

  [[nodiscard]] bool has(const std::string& name) const { return std::ranges::count(names_, name) > 0; }

  [[nodiscard]] const std::string& text(const std::string& name) const {
    const auto column = static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
    if (column >= std::min(names_.size(), cells_.size())) refuse("has no " + name);
    return cells_[column];
  }

  [[nodiscard]] double number(const std::string& name) const {
    const std::string& cell = text(name);
    if (cell.empty()) return kNaN;
    double value = kNaN;
    const char* end = cell.data() + cell.size();
    if (fast_float::from_chars(cell.data(), end, value).ptr != end || !std::isfinite(value)) {
      refuse("has no number as its " + name);
    }
    return value;
  }

  [[nodiscard]] std::size_t ordinal(const std::string& name) const {
    const double value = number(name);
    if (!(value >= 1 && value <= UINT32_MAX)) refuse("has no count from 1 as its " + name);
    return static_cast<std::size_t>(value);
  }

  [[nodiscard]] double time(const std::string& name) const {
    const std::string& cell = text(name);
    try {
      return cell.empty() ? kNaN : parse_utc(cell);
    } catch (const InputError&) {
      refuse("has no ISO 8601 time as its " + name);
    }
  }

 private:
  const std::vector<std::string>& names_;
  std::vector<std::string> cells_;
  std::size_t line_;
};

Status status_of(const Record& record) {
  for (const Status status :
       {Status::kNone, Status::kUnchecked, Status::kUncertain, Status::kCorrected, Status::kKept}) {
    if (record.text("time_status") == status_name(status)) return status;
  }
  record.refuse("has an unknown time_status");
}

Piece piece_of(const Record& record, ClockKind clock) {
  const bool counter = clock == ClockKind::kCounter;
  Piece piece{
      .rows = {record.ordinal("first_row") - 1, record.ordinal("last_row")},
      .clock_first_s = counter ? record.number("clock_start") : record.time("clock_start"),
      .clock_last_s = counter ? record.number("clock_end") : record.time("clock_end"),
      .utc_first_s = record.time("utc_start"),
      .utc_last_s = record.time("utc_end"),
      .cause = record.text("cause"),
      .status = status_of(record),
      .sources = sources_named(record.text("time_source")),
      .date_margin_days = record.number("date_margin_days"),
      .time_margin_s = {record.number("time_margin_start_min") * kMinute,
                        record.number("time_margin_middle_min") * kMinute,
                        record.number("time_margin_end_min") * kMinute},
  };
  if (piece.rows.end <= piece.rows.begin) record.refuse("ends before it starts");
  if (std::isnan(piece.clock_first_s + piece.clock_last_s)) record.refuse("lacks a reading of the clock");
  if (piece.status != Status::kNone && std::isnan(piece.utc_first_s + piece.utc_last_s)) {
    record.refuse("lacks a true time");
  }
  return piece;
}

void add_record(const Record& record, std::vector<ClockCorrections>& clocks) {
  if (record.ordinal("format_version") > kFormatVersion) {
    throw InputError("bad_corrections",
                     "These corrections were written by a later Sundial. Update this one.");
  }
  std::string name = record.text("logger");
  if (name.starts_with('\'') && needs_apostrophe(name.substr(1))) name.erase(0, 1);
  if (clocks.empty() || clocks.back().logger != name) {
    const bool counter = record.text("clock") == "counter";
    clocks.push_back(
        {.logger = name,
         .clock = counter ? ClockKind::kCounter : ClockKind::kDateTime,
         .unit_s = counter ? record.number("counter_unit_s") : 1,
         .wrap = record.number("counter_wrap"),
         .offset_s = record.has("clock_offset_min") ? record.number("clock_offset_min") * kMinute : kNaN});
    if (!(clocks.back().unit_s > 0) || clocks.back().wrap <= 0)
      record.refuse("does not describe its counter");
  }
  ClockCorrections& clock = clocks.back();
  const std::size_t segment = record.ordinal("segment");
  if (segment == clock.segments.size() + 1) clock.segments.emplace_back();
  if (segment != clock.segments.size()) record.refuse("is out of order");
  clock.segments.back().push_back(piece_of(record, clock.clock));
}

}  // namespace

std::string corrections_csv(std::span<const SolvedLogger> loggers) {
  std::string text(kHeader);
  for (const SolvedLogger& solved : loggers) {
    for (std::size_t segment = 0; segment < solved.timeline->segments.size(); ++segment) {
      for (const Piece& piece : solved.timeline->segments[segment].pieces)
        text += line_of(solved, segment, piece);
    }
  }
  return text;
}

std::vector<ClockCorrections> read_corrections(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const std::vector<std::string> names = take_record(text);
  if (std::ranges::find(names, "format_version") == names.end()) {
    throw InputError("bad_corrections",
                     "The file given as corrections is no corrections.csv. Use the one that Sundial wrote "
                     "for the log, and not a copy that a spreadsheet has saved.");
  }
  std::vector<ClockCorrections> clocks;
  for (std::size_t line = 2; !text.empty(); ++line) {
    std::vector<std::string> cells = take_record(text);
    if (cells.size() > 1 || !cells[0].empty()) add_record(Record(names, std::move(cells), line), clocks);
  }
  if (clocks.empty())
    throw InputError("bad_corrections", "The corrections hold no rows. Fix the first log again.");
  return clocks;
}

}  // namespace sundial
