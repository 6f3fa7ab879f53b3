#include "output/merged.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "base/units.hpp"
#include "output/corrected_cells.hpp"
#include "table/text/encoding.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

using Use = MergedColumn::Use;
using Cells = std::vector<std::string_view>;

constexpr std::size_t kChunkBytes = 256UL * 1024;
constexpr std::string_view kTimeColumns =
    "utc_time,time_status,date_margin_days,time_margin_min,time_source,segment,in_field";
constexpr std::string_view kSolarColumns = ",solar_time,sun_elevation_deg";
constexpr std::string_view kSourceColumns = ",logger,source_file,source_row,conflict,logger_time";

/// One row of one source.
struct Entry {
  double utc_s = 0;  ///< infinite where it has no time
  RowPlace place;
  std::uint32_t source = 0;
  std::uint32_t row = 0;

  [[nodiscard]] double second() const { return std::floor(utc_s + 0.5); }
  [[nodiscard]] bool same_place(const Entry& other) const {
    return place.logger == other.place.logger && place.row == other.place.row;
  }
  /// Whether the two may be one moment. The rows of a fast logger share their second.
  [[nodiscard]] bool same_moment(const Entry& other) const {
    constexpr double kInstant = 1e-3;
    if (same_place(other)) return true;
    return source != other.source && std::isfinite(utc_s) &&
           (place.logger != other.place.logger || std::abs(utc_s - other.utc_s) < kInstant);
  }
};

std::vector<Entry> entries_of(const MergeSeries& series) {
  std::vector<Entry> entries;
  for (std::uint32_t source = 0; source < series.sources.size(); ++source) {
    for (std::uint32_t row = 0; row < series.sources[source].table->rows(); ++row) {
      const RowPlace place = series.sources[source].map->at(row);
      const auto clock = std::ranges::find(series.clocks, place.logger, &MergeSeries::Clock::logger);
      if (clock == series.clocks.end()) continue;
      const double utc_s = clock->at(place.row).utc_s;
      entries.push_back({std::isnan(utc_s) ? kInfinity : utc_s, place, source, row});
    }
  }
  // Each download is in order already, which a merge sort gains from.
  std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
    return std::tuple(entry.second(), entry.place.logger, entry.place.row);
  });
  return entries;
}

/// Half a unit of a plain number's last digit.
double rounding_of(std::string_view number) {
  const std::size_t point = number.find('.');
  return point == std::string_view::npos ? 0.5 : 0.5 * std::pow(0.1, number.size() - point - 1);
}

/// Two exports may round one reading differently, and write a second date or time in different zones.
bool cells_disagree(std::string_view a, std::string_view b) {
  if (a == b || a.empty() || b.empty()) return false;
  const double gap = std::abs(parse_number(a, DecimalMark::kPoint) - parse_number(b, DecimalMark::kPoint));
  if (!std::isnan(gap)) return gap > 1.001 * std::max(rounding_of(a), rounding_of(b));
  return !(is_digit(a[0]) && is_digit(b[0]) && a.find(':') != std::string_view::npos);
}

std::string as_cell(std::string_view text) {
  CsvBuffer out;
  out.make_room((CsvBuffer::kCellGrowth * text.size()) + CsvBuffer::kCellOverhead);
  out.put_cell(text);
  return std::string(out.text());
}

/// A row of the merged table.
struct Row {
  Entry entry;  ///< the first that gave it
  Cells cells;  ///< Sundial's for the time, then the readings
  Cells stamp;
  std::uint32_t last_source = 0;
  bool conflict = false;
  bool set_aside = false;  ///< an earlier row holds its moment
};

/// A source of the series that is being written.
struct OpenSource {
  std::shared_ptr<const CorrectedText> text;
  std::size_t rows_left = 0;
  std::string name_cell;
  std::vector<std::size_t> targets;  ///< for each of its cells, the place in Row::cells
  std::vector<std::size_t> stamp_cells;
};

constexpr std::size_t kNowhere = SIZE_MAX;

}  // namespace

class MergedWriter::State {
 public:
  State(std::vector<MergeSeries> series, Rows rows, bool solar_time)
      : series_(std::move(series)), only_conflicts_(rows == Rows::kConflicts) {
    header_ = std::string(kTimeColumns).append(solar_time ? kSolarColumns : "");
    for (const std::string_view name : split(header_, ',')) time_columns_.emplace_back(name);
    compared_.resize(time_columns_.size());
    header_ += kSourceColumns;
    const std::string own = "," + header_ + ",";
    bool ascii = true;
    for (const MergeSeries& one : series_) {
      ascii = ascii && is_ascii(one.name);
      for (const MergeSource& source : one.sources) {
        ascii = ascii && is_ascii(source.table->name);
        for (const MergedColumn& column : source.columns) {
          if (column.use == Use::kStamp || column.use == Use::kLogger) continue;
          const auto [place, is_new] = places_.emplace(column.name, compared_.size());
          const bool taken = own.find("," + column.name + ",") != std::string::npos;
          if (is_new) header_ += "," + as_cell(taken ? column.name + "_original" : column.name);
          compared_.resize(std::max(compared_.size(), place->second + 1), true);
          if (column.use == Use::kCarried) compared_[place->second] = false;
        }
      }
    }
    // Excel needs the mark to read UTF-8.
    header_ = (ascii && is_ascii(header_) ? "" : "\xEF\xBB\xBF") + header_ + "\r\n";
  }

  std::string_view next() {
    out_.clear();
    out_.make_room(header_.size());
    out_.put(std::exchange(header_, {}));
    while (out_.text().size() < kChunkBytes && (next_ < entries_.size() || start_series())) put_second();
    return out_.text();
  }

  [[nodiscard]] std::size_t conflicts() const { return conflicts_; }

 private:
  bool start_series() {
    for (entries_.clear(); entries_.empty() && started_ < series_.size();)
      entries_ = entries_of(series_[started_++]);
    next_ = 0;
    if (entries_.empty()) return false;
    logger_cell_ = as_cell(series().name);
    sources_.assign(series().sources.size(), {});
    for (const Entry& entry : entries_) ++sources_[entry.source].rows_left;
    return true;
  }

  [[nodiscard]] const MergeSeries& series() const { return series_[started_ - 1]; }

  const OpenSource& open(std::uint32_t index) {
    OpenSource& opened = sources_[index];
    if (opened.text) return opened;
    const MergeSource& source = series().sources[index];
    opened.text = source.text();
    opened.name_cell = as_cell(source.table->name);
    const Cells& header = opened.text->header();
    for (const std::string_view name : std::span(header).first(header.size() - source.columns.size())) {
      const auto own = std::ranges::find(time_columns_, name);
      opened.targets.push_back(
          own == time_columns_.end() ? kNowhere : static_cast<std::size_t>(own - time_columns_.begin()));
    }
    for (const MergedColumn& column : source.columns) {
      if (column.use == Use::kStamp) opened.stamp_cells.push_back(opened.targets.size());
      const bool placed = column.use == Use::kReading || column.use == Use::kCarried;
      opened.targets.push_back(placed ? places_.at(column.name) : kNowhere);
    }
    return opened;
  }

  /// Writes the rows of one second, or of one row of the logger's where they have no time.
  void put_second() {
    const Entry& first = entries_[next_];
    std::size_t end = next_ + 1;
    while (end < entries_.size() && entries_[end].second() == first.second() &&
           (std::isfinite(first.utc_s) || entries_[end].same_place(first)))
      ++end;
    const std::span<const Entry> entries = std::span(entries_).subspan(next_, end - next_);
    next_ = end;
    used_ = 0;
    if (entries.size() > 1 || !only_conflicts_) {
      for (const Entry& entry : entries) add(entry);
    }
    for (const Row& row : std::span(rows_).first(used_)) {
      if (row.conflict && !row.set_aside) ++conflicts_;
      if (only_conflicts_ ? row.conflict : !row.set_aside) put(row);
    }
    for (const Entry& entry : entries) {
      if (--sources_[entry.source].rows_left == 0) sources_[entry.source].text.reset();
    }
  }

  void read(const Entry& entry, Row& row) {
    const OpenSource& source = open(entry.source);
    source.text->split_row(entry.row, cells_);
    row.entry = entry;
    row.last_source = entry.source;
    row.conflict = row.set_aside = false;
    row.cells.assign(compared_.size(), {});
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (source.targets[i] != kNowhere) row.cells[source.targets[i]] = cells_[i];
    }
    row.stamp.clear();
    for (const std::size_t i : source.stamp_cells) row.stamp.push_back(cells_[i]);
  }

  [[nodiscard]] bool disagree(const Row& a, const Row& b) const {
    for (std::size_t i = 0; i < compared_.size(); ++i) {
      if (compared_[i] && cells_disagree(a.cells[i], b.cells[i])) return true;
    }
    return false;
  }

  /// A file's own rows of one moment may differ, as where each quantity has its row, and all are kept.
  void add(const Entry& entry) {
    constexpr std::size_t kMostVersions = 64;
    if (used_ == rows_.size()) rows_.emplace_back();
    Row& row = rows_[used_];
    read(entry, row);
    Row* rival = nullptr;
    for (std::size_t i = used_ - std::min(used_, kMostVersions); i < used_; ++i) {
      Row& earlier = rows_[i];
      const bool matched = earlier.last_source == entry.source;
      if (!earlier.entry.same_moment(entry) || (matched && !earlier.entry.same_place(entry))) continue;
      if (!disagree(earlier, row)) {
        for (std::size_t cell = time_columns_.size(); cell < row.cells.size(); ++cell) {
          if (earlier.cells[cell].empty()) earlier.cells[cell] = row.cells[cell];
        }
        earlier.last_source = entry.source;
        return;
      }
      if (rival == nullptr && !matched && !earlier.set_aside) rival = &earlier;
    }
    if (rival != nullptr) {
      rival->last_source = entry.source;
      rival->conflict = row.conflict = row.set_aside = true;
    }
    ++used_;
  }

  void put_stamp(const Cells& parts) {
    const bool quoted =
        std::ranges::any_of(parts, [](std::string_view part) { return part.starts_with('"'); });
    if (quoted) out_.put('"');
    for (const std::string_view& part : parts) {
      if (&part != parts.data()) out_.put(' ');
      out_.put(part.starts_with('"') ? part.substr(1, part.size() - 2) : part);
    }
    if (quoted) out_.put('"');
  }

  void put(const Row& row) {
    constexpr std::size_t kFixedBytes = 64;
    const std::string& file_cell = sources_[row.entry.source].name_cell;
    std::size_t bytes = kFixedBytes + logger_cell_.size() + file_cell.size();
    for (const Cells* cells : {&row.cells, &row.stamp}) {
      for (const std::string_view cell : *cells) bytes += cell.size() + 1;
    }
    out_.make_room(bytes);
    for (const std::string_view cell : std::span(row.cells).first(time_columns_.size())) {
      out_.put(cell);
      out_.put(',');
    }
    out_.put(logger_cell_);
    out_.put(',');
    out_.put(file_cell);
    out_.put(',');
    out_.put_decimal(std::int64_t{row.entry.row} + 1, 0);
    out_.put(row.conflict ? ",TRUE," : ",FALSE,");
    put_stamp(row.stamp);
    for (const std::string_view cell : std::span(row.cells).subspan(time_columns_.size())) {
      out_.put(',');
      out_.put(cell);
    }
    out_.put("\r\n");
  }

  std::vector<MergeSeries> series_;
  bool only_conflicts_;
  std::string header_;  ///< until it is written
  std::vector<std::string> time_columns_;
  std::map<std::string, std::size_t> places_;  ///< of the readings in Row::cells
  std::vector<bool> compared_;                 ///< beside Row::cells

  std::size_t started_ = 0;  ///< how many series
  std::string logger_cell_;
  std::vector<OpenSource> sources_;
  std::vector<Entry> entries_;
  std::size_t next_ = 0;

  std::vector<Row> rows_;  ///< the first `used_` are those of the current second
  std::size_t used_ = 0;
  Cells cells_;
  std::size_t conflicts_ = 0;
  CsvBuffer out_;
};

MergedWriter::MergedWriter(std::vector<MergeSeries> series, Rows rows, bool solar_time)
    : state_(std::make_unique<State>(std::move(series), rows, solar_time)) {}
MergedWriter::MergedWriter(MergedWriter&&) noexcept = default;
MergedWriter& MergedWriter::operator=(MergedWriter&&) noexcept = default;
MergedWriter::~MergedWriter() = default;

std::string_view MergedWriter::next() { return state_->next(); }
std::size_t MergedWriter::conflicts() const { return state_->conflicts(); }

}  // namespace sundial
