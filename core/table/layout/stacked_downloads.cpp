#include "table/layout/stacked_downloads.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "table/layout/header.hpp"
#include "table/layout/table_heads.hpp"
#include "table/limits.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

/// Each is compared with every other. A file with more holds messages, not headers.
constexpr std::size_t kMaxLayouts = 64;

/// One header, wherever it comes.
struct Layout {
  TableHead head;
  std::size_t clock = 0;
  std::size_t stamp_cells = 0;  ///< 1 for a date with its time, 2 for both apart, 0 for any other clock
  std::size_t bytes = 0;        ///< of the text beneath it
  std::size_t most_bytes = 0;   ///< of that in one place

  std::vector<std::size_t> places;  ///< the column that each cell goes to; empty unless it is a download's
  bool joins_stamp = false;
  std::size_t split_numbers = 0;  ///< after the clock, where all have unquoted decimal commas

  [[nodiscard]] std::string_view clock_name() const { return head.header[clock]; }
  [[nodiscard]] bool has_rows() const {
    return most_bytes > head.header.text.size() + (2 * head.row.text.size());
  }
  [[nodiscard]] std::size_t last_clock_cell() const { return clock + (stamp_cells / 2); }
  [[nodiscard]] std::string clock_heading() const {
    return std::string(clock_name()).append(" ").append(head.header[last_clock_cell()]);
  }
  [[nodiscard]] std::optional<double> offset_s() const { return stated_offset(clock_heading()); }
};

struct Start {
  std::size_t offset = 0;  ///< of the header
  std::size_t layout = 0;
};

struct Stack {
  std::vector<Layout> layouts;  ///< as they first appear
  std::vector<Start> starts;
  std::vector<std::string> names;  ///< of all downloads together
};

/// A header is not always divided as its rows are: spaces may stand for the delimiter, and one name for a
/// date and its time of day.
Line divided_like(const Line& row, Line header, std::size_t clock, bool apart) {
  if (header.width() == 1) {
    RecordReader reader(header.cells[0], {' '});
    const Record* words = reader.next();
    if (words == nullptr || words->cells.size() + 1 < row.width() || words->cells.size() > row.width())
      return header;
    header.cells = Line(*words).cells;
  }
  if (apart && header.width() + 1 == row.width() && names_time(header[clock]) &&
      !names_time(header[clock + 1]))
    header.cells.insert(header.cells.begin() + static_cast<std::ptrdiff_t>(clock) + 1, "");
  return header;
}

/// Of the lines above a row, the last that names its clock. A row of units or a message comes second.
std::optional<Layout> layout_of(const std::vector<Line>& words, const Line& row, char delimiter) {
  const std::size_t clock = clock_column(row);
  const bool apart = row.kind(clock) == CellKind::kDate && row.kind(clock + 1) == CellKind::kClock;
  std::optional<Line> header;
  int best = 0;
  for (const Line& written : words) {
    const Line line = divided_like(row, written, clock, apart);
    const bool fits = line.width() == row.width();
    const bool named = names_time(line[clock]) &&
                       (!apart || names_time(line[clock + 1]) || (fits && line[clock + 1].empty()));
    if (!fits && delimiter == ' ') continue;  // a name may be several cells
    if (written.width() == 1 && !(fits && named && measures({line, row}))) continue;  // a message
    const int rank = named                               ? (is_unit(line[clock]) ? 2 : 4) + (fits ? 1 : 0)
                     : fits && !is_time(row.kind(clock)) ? 1
                                                         : 0;
    if (rank == 0 || rank < best || (rank == 1 && best == 1)) continue;
    header = line;
    best = rank;
  }
  if (!header) return std::nullopt;
  Layout layout{{*header, row}, clock, apart ? 2U : row.kind(clock) == CellKind::kStamp ? 1U : 0U};
  const std::size_t first = layout.last_clock_cell() + 1;
  if (delimiter == ',' && header->width() > first && row.width() + first == 2 * header->width() &&
      std::ranges::none_of(std::span(row.cells).subspan(first),
                           [](const std::string& cell) { return cell.find('.') != std::string::npos; }))
    layout.split_numbers = header->width() - first;
  return layout;
}

Stack find_headers(const std::string& text, const Dialect& dialect) {
  Stack stack;
  std::vector<Line> words;
  RecordReader reader(text, dialect);
  while (const Record* record = reader.next()) {
    if (!has_value(*record)) {
      if (words.size() == kHeaderReach) words.erase(words.begin());
      if (!trim((*record)[0]).ends_with(':')) words.emplace_back(*record);
      continue;
    }
    if (auto layout = words.empty() ? std::nullopt : layout_of(words, Line(*record), dialect.delimiter)) {
      const Line& header = layout->head.header;
      const auto is_same = [&](const Layout& known) { return known.head.header.text == header.text; };
      const auto index =
          static_cast<std::size_t>(std::ranges::find_if(stack.layouts, is_same) - stack.layouts.begin());
      if (index < kMaxLayouts) stack.starts.push_back({header.position.offset, index});
      if (index < kMaxLayouts && index == stack.layouts.size()) stack.layouts.push_back(std::move(*layout));
    }
    words.clear();
    reader.skip_lines_of_digits();
  }
  std::size_t end = text.size();
  for (std::size_t i = stack.starts.size(); i-- > 0; end = stack.starts[i].offset) {
    Layout& layout = stack.layouts[stack.starts[i].layout];
    layout.bytes += end - stack.starts[i].offset;
    layout.most_bytes = std::max(layout.most_bytes, end - stack.starts[i].offset);
  }
  return stack;
}

/// Whether two headers are those of one logger's downloads. A message may name a time and a sensor too, but
/// it shares no names with a header, and does not change the shape of the rows.
bool belong_together(const Layout& a, const Layout& b) {
  const bool same_name = fold(a.clock_name()) == fold(b.clock_name());
  const bool stamped = a.stamp_cells > 0 && b.stamp_cells > 0;
  const bool same_clock = have_same_clock(a.head.row, b.head.row);
  const bool comparable = a.offset_s().has_value() == b.offset_s().has_value();
  // One row under another clock's name describes the logger: its serial number, download and calibration.
  const bool alike = same_clock || (comparable && a.has_rows() && b.has_rows());
  if (!same_name && !(stamped && alike)) return false;
  if (share_a_reading(a.head, b.head) || share_a_reading(b.head, a.head)) return true;
  const auto is_one_word = [](const Layout& layout) {
    return layout.clock_name().find(' ') == std::string_view::npos;
  };
  return measures(a.head) && measures(b.head) &&
         (same_name || (is_one_word(a) && is_one_word(b) && !have_same_shape(a.head.row, b.head.row)));
}

/// The longest of the layouts that belong with another, and all that belong with it.
std::vector<Layout*> find_downloads(std::vector<Layout>& layouts) {
  std::vector<Layout*> downloads;
  std::size_t most_bytes = 0;
  for (const Layout& main : layouts) {
    if (main.bytes <= most_bytes) continue;
    std::vector<Layout*> group;
    for (Layout& other : layouts) {
      if (&other == &main || belong_together(main, other)) group.push_back(&other);
    }
    if (group.size() < 2) continue;
    downloads = std::move(group);
    most_bytes = main.bytes;
  }
  return downloads;
}

/// Finds each of a download's columns among `names`, or adds it. Its stamp goes where that of `model` does.
void place_columns(Layout& layout, const Layout& model, std::vector<std::string>& names) {
  // What follows a HOBO channel's name is serial numbers.
  const auto stem = [](std::string_view name) { return fold(trim(name.substr(0, name.find("LGR S/N")))); };
  layout.joins_stamp = layout.stamp_cells == 2 && model.stamp_cells == 1;
  for (std::size_t i = 0; i < layout.head.header.width(); ++i) {
    if (layout.joins_stamp && i == layout.clock + 1) continue;
    const bool in_stamp = i >= layout.clock && i < layout.clock + layout.stamp_cells;
    const std::string_view name =
        in_stamp ? model.head.header[model.clock + i - layout.clock] : layout.head.header[i];
    std::size_t place = 0;
    while (place < names.size() &&
           (stem(names[place]) != stem(name) || std::ranges::count(layout.places, place) > 0))
      ++place;
    if (place == names.size()) names.emplace_back(name);
    layout.places.push_back(place);
  }
}

class Aligner {
 public:
  explicit Aligner(Stack stack) : stack_(std::make_shared<const Stack>(std::move(stack))) {}

  void operator()(Record& record) {
    const auto next = std::ranges::upper_bound(stack_->starts, record.position.offset, {}, &Start::offset);
    if (next == stack_->starts.begin()) return;
    record.plain = false;
    if (next[-1].offset == record.position.offset) {
      rename_cells(record, stack_->layouts[next[-1].layout]);
    } else if (record.cells.size() > 1) {
      move_cells(record, stack_->layouts[next[-1].layout]);
    }
  }

 private:
  /// A heading that states an offset stays, as the stamps under it are in that one.
  void rename_cells(Record& header, const Layout& layout) {
    header.cells.assign(stack_->names.begin(), stack_->names.end());
    if (!layout.offset_s()) return;
    if (layout.joins_stamp) {
      stamp_ = layout.clock_heading();
      header.cells[layout.places[layout.clock]] = stamp_;
      return;
    }
    for (std::size_t i = layout.clock; i <= layout.last_clock_cell() && i < layout.places.size(); ++i)
      header.cells[layout.places[i]] = layout.head.header[i];
  }

  void move_cells(Record& record, const Layout& layout) {
    record.join_decimals(layout.last_clock_cell() + 1, layout.split_numbers);
    written_.swap(record.cells);
    if (layout.joins_stamp && layout.clock + 1 < written_.size()) {
      stamp_.assign(trim(written_[layout.clock])).append(" ").append(trim(written_[layout.clock + 1]));
      written_[layout.clock] = trim(stamp_);
      written_.erase(written_.begin() + static_cast<std::ptrdiff_t>(layout.clock) + 1);
    }
    // A line that is cut short stays short, so that a stump of a time is still known for one.
    const bool ends_in_clock =
        written_.size() <=
        layout.clock + (layout.joins_stamp ? 1 : std::max<std::size_t>(layout.stamp_cells, 1));
    record.cells.assign(ends_in_clock && written_.size() < layout.places.size() ? 0 : stack_->names.size(),
                        {});
    for (std::size_t i = 0; i < written_.size(); ++i) {
      const std::size_t place =
          i < layout.places.size() ? layout.places[i] : stack_->names.size() + i - layout.places.size();
      if (i >= layout.places.size() && trim(written_[i]).empty()) continue;
      if (place >= record.cells.size()) record.cells.resize(place + 1);
      record.cells[place] = written_[i];
    }
  }

  std::shared_ptr<const Stack> stack_;
  std::vector<std::string_view> written_;
  std::string stamp_;
};

}  // namespace

std::function<void(Record&)> find_alignment(const std::string& text, const Dialect& dialect) {
  Stack stack = find_headers(text, dialect);
  const std::vector<Layout*> downloads = find_downloads(stack.layouts);
  if (downloads.empty()) return {};
  const auto rank = [](const Layout* layout) { return layout->stamp_cells == 0 ? 3 : layout->stamp_cells; };
  const Layout& model = *std::ranges::min(downloads, {}, rank);
  for (Layout* layout : downloads) place_columns(*layout, model, stack.names);
  const auto differs = [&](const Layout* layout) {
    return layout->joins_stamp || layout->places != downloads[0]->places;
  };
  if (std::ranges::none_of(downloads, differs) || stack.names.size() > kMaxColumns) return {};
  std::erase_if(stack.starts, [&](const Start& start) { return stack.layouts[start.layout].places.empty(); });
  return Aligner(std::move(stack));
}

}  // namespace sundial
