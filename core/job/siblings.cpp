#include "job/siblings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <utility>

#include "table/format.hpp"
#include "table/loggers.hpp"
#include "table/text/numbers.hpp"

namespace sundial {
namespace {

constexpr std::size_t kSampledRows = 100;
constexpr std::array kOrders = {DateOrder::kDmy, DateOrder::kMdy, DateOrder::kYmd};
constexpr std::array kOrderNames = {"dmy", "mdy", "ymd"};
constexpr std::array kOrderWords = {"day", "month", "year"};

/// The one value that the log's siblings give, if they give no other.
template <typename Value, typename Vote>
std::optional<Value> agreed(const Table& log, std::span<const Conventions> siblings, const Vote& vote) {
  std::set<Value> in_folder;
  std::set<Value> in_all;
  for (const Conventions& sibling : siblings) {
    const std::optional<Value> value = vote(sibling);
    if (!value || sibling.table->metadata.family != log.metadata.family) continue;
    in_all.insert(*value);
    if (folder_of(sibling.table->name) == folder_of(log.name)) in_folder.insert(*value);
  }
  const std::set<Value>& values = in_folder.empty() ? in_all : in_folder;
  return values.size() == 1 ? std::optional(*values.begin()) : std::nullopt;
}

double gap_s(Period a, Period b) { return std::max({0.0, a.from_s - b.to_s, b.from_s - a.to_s}); }

/// A file from another computer may have another order. It shows in dates far from all of its siblings'.
bool another_order_fits_better(const InputFile& file, const Table& table, DateOrder order,
                               ReadOptions options, std::span<const Conventions> siblings) {
  constexpr double kClearGap = 90 * kDay;
  Period project = Period::none();
  for (const Conventions& sibling : siblings) {
    if (!leaves_open(*sibling.table, "date_order")) project.include(sibling.span);
  }
  const auto question = std::ranges::find(table.questions, "date_order", &Question::setting);
  std::array gaps_s = {kInfinity, kInfinity, kInfinity};
  for (std::size_t i = 0; i < kOrders.size(); ++i) {
    if (std::ranges::count(question->options, kOrderNames[i], &Question::Option::value) == 0) continue;
    options.date_order = kOrders[i];
    gaps_s[i] = gap_s(usual_span(*read_table(file.name(), file.text(), options).readings), project);
  }
  const double own_s = gaps_s[static_cast<std::size_t>(order)];
  return std::isinf(own_s) || (own_s > kClearGap && std::ranges::min(gaps_s) == 0);
}

/// Zones are an hour, or 15 degrees, wide, and follow borders.
bool are_near(const std::optional<Site>& a, const std::optional<Site>& b) {
  constexpr double kNearDeg = 1;
  return !a || !b || std::hypot(a->lat_deg - b->lat_deg, a->lon_deg - b->lon_deg) <= kNearDeg;
}

}  // namespace

bool leaves_open(const Table& table, const char* setting) {
  return std::ranges::count(table.questions, setting, &Question::setting) > 0;
}

Conventions conventions_of(const Table& table) {
  Conventions found{.table = &table, .span = usual_span(*table.readings)};
  const Format& format = *table.format;
  DataRows rows(format);
  for (std::size_t row = 0; row < std::min(kSampledRows, table.rows()); ++row) {
    const Record& record = *rows.next();
    for (const std::size_t column : table.roles.time) {
      const auto stamp = found.date_shape ? std::nullopt : parse_stamp(trim(record[column]));
      if (stamp && stamp->date) found.date_shape = stamp->date->shape;
    }
    for (std::size_t column = 0; column < format.numeric_columns.size() && !found.decimal; ++column) {
      const auto number =
          format.numeric_columns[column] ? read_number(record[column], format.decimal) : std::nullopt;
      if (number && number->proves == format.decimal) found.decimal = format.decimal;
    }
  }
  if (!found.date_shape || leaves_open(table, "date_order")) return found;
  for (const DateOrder order : kOrders) {
    if (format.dates.by_shape[static_cast<std::size_t>(*found.date_shape)] == arrangement_of(order))
      found.date_order = order;
  }
  return found;
}

std::string settle_by_siblings(const InputFile& file, const Table& table,
                               std::span<const Conventions> siblings, ReadOptions& options) {
  std::string said;
  if (leaves_open(table, "date_order")) {
    const std::optional<DateShape> shape = conventions_of(table).date_shape;
    const auto order = agreed<DateOrder>(table, siblings, [&](const Conventions& sibling) {
      return sibling.date_shape == shape ? sibling.date_order : std::nullopt;
    });
    if (order && !another_order_fits_better(file, table, *order, options, siblings)) {
      options.date_order = order;
      said = "The dates in " + table.name + " are read " + kOrderWords[static_cast<std::size_t>(*order)] +
             " first, as in the other files of its format.";
    }
  }
  if (!leaves_open(table, "decimal")) return said;
  options.decimal = agreed<DecimalMark>(table, siblings, [&](const Conventions& sibling) {
    const bool alike = sibling.table->format->dialect.delimiter == table.format->dialect.delimiter;
    return alike ? sibling.decimal : std::nullopt;
  });
  if (!options.decimal) return said;
  return said + (said.empty() ? "" : " ") + "The numbers in " + table.name + " are read with a decimal " +
         (options.decimal == DecimalMark::kComma ? "comma" : "point") +
         ", as in the other files of its format.";
}

std::optional<double> neighbours_offset_s(const PlacedLog& log, std::span<const PlacedLog> stating) {
  std::array<std::map<double, std::size_t>, 3> circles;  // votes by offset, the closest circle first
  for (const PlacedLog& other : stating) {
    const Metadata& theirs = other.table->metadata;
    const double offset_s = theirs.utc_offset_s.value_or(0);
    // Many formats keep UTC wherever they are, which says nothing of another make of logger.
    if (offset_s == 0 &&
        (theirs.family != log.table->metadata.family || other.table->format->clock.unix_time))
      continue;
    if (!are_near(log.site, other.site)) continue;
    ++circles[2][offset_s];
    if (log.span.empty() || other.span.empty() || gap_s(log.span, other.span) > 0) continue;
    ++circles[1][offset_s];
    if (folder_of(other.table->name) == folder_of(log.table->name)) ++circles[0][offset_s];
  }
  for (const auto& votes : circles) {
    std::size_t total = 0;
    for (const auto& [offset_s, count] : votes) total += count;
    for (const auto& [offset_s, count] : votes) {
      if (10 * count >= 9 * total) return offset_s;
    }
    if (total > 0) break;
  }
  return std::nullopt;
}

}  // namespace sundial
