#include "output/corrected.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>

#include "evidence/sources.hpp"
#include "output/corrected_cells.hpp"
#include "table/format.hpp"
#include "table/layout/sheet.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

/// Large enough that handing a chunk over costs nothing, and small enough to stay in the cache.
constexpr std::size_t kChunkBytes = 256UL * 1024;

/// All of Sundial's own cells at their longest.
constexpr std::size_t kOwnCellBytes = 400;

/// `value` in hundredths or the like, rounded up. A margin of exactly 0.3 is not made 0.31 by its last bit.
double scaled_up(double value, double scale) {
  return std::ceil(std::clamp(value * scale, 0.0, 1e12) - 1e-7);
}

/// The cells between utc_time and local_time, which are the same for long runs of rows.
struct Assessment {
  Status status = Status::kNone;
  double date_margin_days = -1;  ///< a whole number, like the next; negative where there is none
  double time_margin_centimin = -1;
  Sources sources = 0;
  std::size_t segment = 0;  ///< counted from 1; 0 where the logger could not be used
  bool in_field = true;

  bool operator==(const Assessment&) const = default;
};

Assessment assess(const RowTime& time, bool solved) {
  Assessment assessment{time.status, -1, -1, time.sources, solved ? time.segment + 1 : 0, time.in_field};
  if (std::isfinite(time.date_margin_days)) assessment.date_margin_days = scaled_up(time.date_margin_days, 1);
  if (std::isfinite(time.time_margin_s)) {
    const double minutes = time.time_margin_s / kMinute;
    assessment.time_margin_centimin = minutes < 1 ? scaled_up(minutes, 100) : 10 * scaled_up(minutes, 10);
  }
  return assessment;
}

[[gnu::noinline]] std::string text_of(const Assessment& assessment) {
  CsvBuffer out;
  out.make_room(kOwnCellBytes);
  out.put(',');
  out.put(status_name(assessment.status));
  out.put(',');
  if (assessment.date_margin_days >= 0) out.put_decimal(std::llround(assessment.date_margin_days), 0);
  out.put(',');
  if (assessment.time_margin_centimin >= 0) out.put_decimal(std::llround(assessment.time_margin_centimin), 2);
  out.put("," + source_names(assessment.sources) + ",");
  if (assessment.segment > 0)
    out.put(std::to_string(assessment.segment) + (assessment.in_field ? ",TRUE" : ",FALSE"));
  if (assessment.segment == 0) out.put(',');
  return std::string(out.text());
}

/// The names of the original columns, made distinct from each other and from all that Sundial may add.
std::vector<std::string> distinct_names(const Table& table) {
  std::set<std::string> taken;
  for (const std::string_view own : split(kOwnColumns, '|')) taken.emplace(own);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (table.format->own_columns[i]) continue;
    std::string name = table.columns[i];
    for (int number = 2; !taken.insert(name).second; ++number)
      name = table.columns[i] + "_" + std::to_string(number);
    names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

class CorrectedWriter::State {
 public:
  State(const Table& table, RowMap map, std::vector<LoggerTimes> loggers, const OutputOptions& options)
      : format_(table.format),
        rows_(*format_),
        map_(std::move(map)),
        loggers_(std::move(loggers)),
        options_(options),
        names_(distinct_names(table)),
        width_(table.columns.size()),
        ascii_(is_ascii(std::string_view(*format_->text).substr(format_->data_start.offset))) {
    const auto has_zone = [&](RowPlace place) { return loggers_[place.logger].zone.has_value(); };
    local_time_ = map_.places.empty() ? has_zone({map_.logger}) : std::ranges::any_of(map_.places, has_zone);
    copy_lines_ = format_->dialect.delimiter == ',' && !options.tidy && table.formula_cells == 0 &&
                  names_.size() == width_;
  }

  std::string_view next() {
    out_.clear();
    if (!started_) put_header();
    while (out_.text().size() < kChunkBytes && put_row()) continue;
    return out_.text();
  }

 private:
  /// False at the end. It is out of line, as is its rare work, for the reason that base/batches.hpp gives.
  [[gnu::noinline]] bool put_row() {
    if (copy_lines_ && row_ < format_->plain_rows) {
      const std::string_view line = rows_.next_plain_line();
      start_row(line);
      out_.put(',');
      out_.put(line);
    } else if (const Record* record = rows_.next()) {
      start_row(record->text);
      put_original_cells(*record);
    } else {
      return false;
    }
    out_.put("\r\n");
    return true;
  }

  void start_row(std::string_view original) {
    out_.make_room(kOwnCellBytes + (CsvBuffer::kCellGrowth * original.size()) +
                   ((CsvBuffer::kCellOverhead + 1) * width_));
    put_own_cells(map_.at(row_++));
  }

  [[gnu::noinline]] void put_header() {
    started_ = true;
    out_.make_room(kOwnCellBytes);
    // Excel needs the mark to read UTF-8. Without it, a file of plain ASCII suits every program.
    if (!ascii_ || !std::ranges::all_of(names_, is_ascii)) out_.put("\xEF\xBB\xBF");
    out_.put("utc_time,time_status,date_margin_days,time_margin_min,time_source,segment,in_field");
    if (local_time_) out_.put(",local_time");
    if (!format_->offsets.empty()) out_.put(",stamp_offset_min");
    if (options_.solar_time) out_.put(",solar_time,sun_elevation_deg");
    for (const std::string& name : names_) {
      out_.make_room((CsvBuffer::kCellGrowth * name.size()) + kOwnCellBytes);
      out_.put(',');
      out_.put_cell(name);
    }
    out_.put("\r\n");
  }

  void put_own_cells(RowPlace place) {
    const LoggerTimes& logger = loggers_[place.logger];
    const RowTime time = logger.at ? logger.at(place.row) : RowTime();
    const bool too_loose = time.date_margin_days > options_.max_date_margin_days ||
                           time.time_margin_s > options_.max_time_margin_min * kMinute;
    const bool dated = !too_loose && utc_.put(out_, time.utc_s);
    if (dated) out_.put('Z');
    if (const Assessment assessment = assess(time, logger.at != nullptr); assessment != assessment_) {
      assessment_ = assessment;
      assessment_text_ = text_of(assessment);
    }
    out_.put(assessment_text_);
    if (local_time_) {
      out_.put(',');
      if (dated && logger.zone)
        local_.put(out_, time.utc_s + logger.zone->offset_at(std::floor(time.utc_s + 0.5)));
    }
    if (!format_->offsets.empty()) put_stamp_offset();
    if (options_.solar_time) put_solar_cells(dated ? logger.site : std::nullopt, time.utc_s);
  }

  /// Of the row that has just been started.
  void put_stamp_offset() {
    const auto next = std::ranges::lower_bound(format_->offsets, row_, {}, &StatedOffset::row);
    out_.put(',');
    out_.put_decimal(std::llround(next[-1].offset_s / kMinute), 0);
  }

  [[gnu::noinline]] void put_solar_cells(const std::optional<Site>& site, double utc_s) {
    out_.put(',');
    if (site) solar_.put(out_, solar_time_s(*site, utc_s));
    out_.put(',');
    if (site) out_.put_decimal(std::llround(sun_elevation_deg(*site, utc_s) * 100), 2);
  }

  [[gnu::noinline]] void put_original_cells(const Record& record) {
    if (copy_lines_ && record.plain && record.cells.size() == width_) {
      out_.put(',');
      out_.put(record.text);
      return;
    }
    for (std::size_t i = 0; i < width_; ++i) {
      if (format_->own_columns[i]) continue;
      out_.put(',');
      const std::string_view cell = i + 1 == width_ ? last_cell(record) : record[i];
      out_.put_cell(options_.tidy && format_->numeric_columns[i] ? tidied(cell) : cell);
    }
  }

  /// The last column also takes whatever a garbled line holds beyond it.
  std::string_view last_cell(const Record& record) {
    std::size_t end = record.cells.size();
    while (end > width_ && trim(record.cells[end - 1]).empty()) --end;
    if (end <= width_) return record[width_ - 1];
    overflow_ = record[width_ - 1];
    for (std::size_t i = width_; i < end; ++i)
      overflow_.append(1, format_->dialect.delimiter).append(record.cells[i]);
    return overflow_;
  }

  /// Text that is neither a number nor a missing value stays as written.
  std::string_view tidied(std::string_view cell) {
    const bool points = format_->decimal == DecimalMark::kPoint;
    const auto is_plain = [points](char c) { return is_digit(c) || (points && c == '.'); };
    if (cell.empty() || (is_digit(cell[0]) && std::ranges::all_of(cell, is_plain))) return cell;
    if (points && cell[0] == '-') {
      const double value = parse_plain_number(cell, DecimalMark::kPoint);
      if (!std::isnan(value)) return is_missing_code(value) ? std::string_view() : cell;
    }
    std::optional<WrittenNumber> number = read_number(cell, format_->decimal);
    if (!number) return is_missing_word(cell) ? std::string_view() : cell;
    tidied_ = std::move(number->plain);
    return is_missing_code(number->value) ? std::string_view() : tidied_;
  }

  std::shared_ptr<const Format> format_;
  DataRows rows_;
  RowMap map_;
  std::vector<LoggerTimes> loggers_;
  OutputOptions options_;
  std::vector<std::string> names_;
  std::size_t width_;
  bool ascii_;
  bool local_time_ = false;
  bool copy_lines_ = false;  ///< a plain line is already what would be written
  bool started_ = false;
  std::size_t row_ = 0;
  CsvBuffer out_;
  TimeWriter utc_{'T'};
  TimeWriter local_{' '};
  TimeWriter solar_{' '};
  std::optional<Assessment> assessment_;
  std::string assessment_text_;
  std::string overflow_;
  std::string tidied_;
};

CorrectedWriter::CorrectedWriter(const Table& table, RowMap map, std::vector<LoggerTimes> loggers,
                                 const OutputOptions& options)
    : state_(std::make_unique<State>(table, std::move(map), std::move(loggers), options)) {}
CorrectedWriter::CorrectedWriter(CorrectedWriter&&) noexcept = default;
CorrectedWriter& CorrectedWriter::operator=(CorrectedWriter&&) noexcept = default;
CorrectedWriter::~CorrectedWriter() = default;

std::string_view CorrectedWriter::next() { return state_->next(); }

}  // namespace sundial
