#include "table/side_tables.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "base/calendar.hpp"
#include "base/statistics.hpp"
#include "table/format.hpp"
#include "table/side_columns.hpp"
#include "table/small_table.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

double read_count(std::string_view text, DecimalMark decimal) {
  const auto stamp = parse_stamp(text);
  return stamp && !stamp->date ? stamp->seconds : parse_number(text, decimal);
}

/// How far the times lie outside the log's own, in days.
double days_outside(const std::vector<double>& times, const Readings& log) {
  Period span{kInfinity, -kInfinity};
  for (const double time : log.local) span = {std::fmin(span.from_s, time), std::fmax(span.to_s, time)};
  double days = 0;
  for (const double time : times) days += std::max({0.0, span.from_s - time, time - span.to_s}) / kDay;
  return days;
}

std::vector<double> read_locals(const SmallTable& table, std::size_t column, const Table& log,
                                const ReadOptions& options) {
  if (log.readings->clock == ClockKind::kDateTime) {
    // Of two readings of the dates, the one that falls within the log is meant.
    const auto misfit = [&](const std::vector<double>& times) { return days_outside(times, *log.readings); };
    return table.times(column, log.metadata.utc_offset_s, options.date_order, misfit);
  }
  // A counter of whole numbers has no decimals, so its "86.200" has a thousands separator.
  const bool whole =
      std::ranges::none_of(log.readings->local, [](double count) { return count > std::floor(count); });
  std::vector<double> counts;
  for (const Line& row : table.rows) {
    const auto number = read_number(row[column], DecimalMark::kPoint);
    const DecimalMark other =
        number && number->doubtful_mark == '.' ? DecimalMark::kComma : DecimalMark::kPoint;

    counts.push_back(read_count(row[column], options.decimal.value_or(whole ? other : log.format->decimal)));
    if (std::isnan(counts.back()))
      table.refuse(row, column, "a reading of the counter. Write it as in the log");
  }
  return counts;
}

/// How far, in days, the true times are from running in step with the logger's.
double days_out_of_step(const std::vector<double>& utc, const std::vector<double>& local, const Table& log) {
  const bool stamped = log.readings->clock == ClockKind::kDateTime;
  const double unit_s = stamped ? 1 : log.counter_unit_s.value_or(kNaN);
  if (std::isnan(unit_s)) return 0;
  std::vector<double> lags;
  for (std::size_t i = 0; i < utc.size(); ++i) lags.push_back((utc[i] - (local[i] * unit_s)) / kDay);
  const double usual = median(lags);
  double days = 0;
  for (const double lag : lags) days += std::abs(lag - usual);
  constexpr double kUnsetDays = 20;  // a clock that is further off than this may be off by anything
  return (days / static_cast<double>(lags.size())) + (stamped ? std::min(std::abs(usual), kUnsetDays) : 0);
}

/// Brings the true times that carry no offset to UTC. `zone` is the user's word, and comes before the
/// heading's.
void take_off_zone(const SmallTable& table, std::size_t column, std::optional<Zone> zone,
                   std::vector<double>& times) {
  const std::string_view heading = trim(table.headings[column]);
  if (const auto offset_s = stated_offset(heading); offset_s && !zone) zone = Zone{.offset_s = *offset_s};
  if (!zone && mentions(table.words[column], "gps*") && !names_zone(heading)) return;
  for (std::size_t row = 0; row < times.size(); ++row) {
    if (!std::isnan(read_any_stamp(table.rows[row][column])->offset_s)) continue;
    if (!zone) {
      throw InputError(
          "bad_table",
          table.name + " does not say in which zone its \"" + excerpt(heading) +
              "\" is written. Give that zone (--zone or --utc-offset), or name the column utc if it is UTC.");
    }
    times[row] = zone->to_utc(times[row]);
  }
}

/// "52.5", "52,5", "52.5 N", "W 13.4" or 52°30'15"N.
double read_degrees(std::string_view cell, char negative_side) {
  std::string text = fold(cell);
  const auto side = std::ranges::count_if(text, [](char c) { return is_letter(c); });
  const bool negative = text.starts_with('-') || text.find(negative_side) != std::string::npos;
  const std::string_view sides = negative_side == 's' ? "ns" : "ew";
  if (side > 1 || (side == 1 && text.find_first_of(sides) == std::string::npos)) return kNaN;
  std::ranges::replace(text, ',', '.');
  std::ranges::replace_if(text, [](char c) { return !is_digit(c) && c != '.'; }, ' ');
  double degrees = 0;
  double unit = 1;
  for (const std::string_view part : split(text, ' ')) {
    if (part.empty()) continue;
    const double value = std::ranges::count(part, '.') > 1 ? kNaN : parse_number(part, DecimalMark::kPoint);
    degrees += unit < 1 && value >= 60 ? kNaN : value * unit;
    unit /= 60;
  }
  return unit == 1 ? kNaN : negative ? -degrees : degrees;
}

std::optional<Site> read_site(const SmallTable& table, const Line& row, std::size_t lat, std::size_t lon) {
  if (row.kind(lat) == CellKind::kEmpty && row.kind(lon) == CellKind::kEmpty) return std::nullopt;
  const Site site{read_degrees(row[lat], 's'), read_degrees(row[lon], 'w')};
  if (!(std::abs(site.lat_deg) <= 90)) table.refuse(row, lat, "a latitude. Write degrees from -90 to 90");
  if (!(std::abs(site.lon_deg) <= 180)) table.refuse(row, lon, "a longitude. Write degrees from -180 to 180");
  return site;
}

/// A spreadsheet turns "+01:00" into 1 or 01:00, and guards "-05:00" with an apostrophe.
std::string read_zone(std::string_view cell) {
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  if (is_missing_word(cell)) return {};
  std::optional<double> offset_s =
      cell.find('/') == std::string_view::npos ? stated_offset(cell) : std::nullopt;
  const std::string text = (is_digit(cell[0]) ? "+" : "") + fold(cell);
  if (std::string_view rest = text; !offset_s) offset_s = take_offset(rest);
  if (const double hours = parse_number(cell, DecimalMark::kPoint); std::abs(hours) <= 14)
    offset_s = hours * kHour;
  if (!offset_s) return to_utf8(cell);
  const long minutes = std::lround(std::abs(*offset_s) / kMinute);
  std::array<char, 48> zone{};
  std::snprintf(zone.data(), zone.size(), "%c%02ld:%02ld", *offset_s < 0 ? '-' : '+', minutes / 60,
                minutes % 60);
  return zone.data();
}

/// All of a table's dates are in one order, so they are settled together.
void read_site_dates(const SmallTable& table, const ReadOptions& options, std::vector<SiteRow>& sites) {
  const std::array<std::pair<std::string_view, std::string SiteRow::*>, 4> kDates = {
      {{"after|start*|launch*|from", &SiteRow::after},
       {"before|end|download*|to", &SiteRow::before},
       {"deploy*", &SiteRow::deployed},
       {"retriev*", &SiteRow::retrieved}}};
  std::vector<SmallTable::Cell> cells;
  std::vector<std::string*> targets;
  for (const auto& [names, member] : kDates) {
    const auto column = table.column(names);
    for (std::size_t row = 0; column && row < sites.size(); ++row) {
      if (table.rows[row].kind(*column) == CellKind::kEmpty) continue;
      cells.push_back({row, *column});
      targets.push_back(&(sites[row].*member));
    }
  }
  const std::vector<double> times = table.times(cells, std::nullopt, options.date_order, {});
  for (std::size_t i = 0; i < times.size(); ++i) *targets[i] = format_date(times[i]);
}

}  // namespace

std::vector<Anchor> read_anchors(const std::string& name, const Bytes& bytes, const FoundLogger& logger,
                                 const Table& log, const ReadOptions& options,
                                 const std::optional<Zone>& zone) {
  SmallTable table = read_small_table(name, bytes, {kLocalNames, kUtcNames}, "local and utc");
  const std::size_t utc_column = *table.column(kUtcNames);
  const std::size_t local_column = *table.column(kLocalNames, utc_column);
  if (const auto column = table.column(kSiteLoggerNames, local_column)) {
    std::erase_if(table.rows, [&](const Line& row) {
      return !row[*column].empty() && !logger.is_called(to_utf8(row[*column]));
    });
  }
  const std::vector<double> local = read_locals(table, local_column, log, options);
  const auto misfit = [&](const std::vector<double>& utc) { return days_out_of_step(utc, local, log); };
  std::vector<double> utc = table.times(utc_column, 0, options.date_order, misfit);
  take_off_zone(table, utc_column, zone, utc);

  const auto segment_column = table.column("segment*");
  std::vector<Anchor> anchors;
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    anchors.push_back({local[i], utc[i]});
    if (!segment_column || table.rows[i].kind(*segment_column) == CellKind::kEmpty) continue;
    const double segment = parse_number(table.rows[i][*segment_column], DecimalMark::kPoint);
    if (!(segment >= 1 && segment < 1e9) || segment != std::floor(segment)) {
      table.refuse(table.rows[i], *segment_column, "a segment's number. They count from 1");
    }
    anchors.back().segment = static_cast<std::size_t>(segment) - 1;
  }
  return anchors;
}

std::vector<SiteRow> read_sites(const std::string& name, const Bytes& bytes, const ReadOptions& options) {
  const SmallTable table =
      read_small_table(name, bytes, {kLatitudeNames, kLongitudeNames}, "logger, lat and lon");
  auto logger = table.column(kSiteLoggerNames);
  if (!logger) logger = table.column(kSitePlaceNames);
  if (!logger)
    throw InputError("bad_table", name + " needs a column named logger, with each logger's or file's name.");
  const auto zone = table.column("zone|timezone|tz|utc*|offset");
  std::vector<SiteRow> sites;
  for (const Line& row : table.rows) {
    sites.push_back({to_utf8(row[*logger]),
                     read_site(table, row, *table.column(kLatitudeNames), *table.column(kLongitudeNames))});
    sites.back().line = row.position.line;
    if (zone) sites.back().zone = read_zone(row[*zone]);
  }
  read_site_dates(table, options, sites);
  return sites;
}

double parse_local(std::string_view text, const Table& log) {
  double local = kNaN;
  if (log.readings->clock == ClockKind::kCounter) {
    local = read_count(text, log.format->decimal);
  } else if (const auto stamp = read_any_stamp(text)) {
    // A spreadsheet may have rearranged the log's dates that look like ISO 8601, but not the user's.
    DateReading dates = log.format->dates;
    if (text.find('T') != std::string_view::npos)
      dates.by_shape[static_cast<std::size_t>(DateShape::kYearFirst)] = {};
    local = on_clock(*stamp, dates, log.metadata.utc_offset_s);
  }
  if (std::isnan(local)) {
    throw InputError("bad_time", "\"" + excerpt(text) + "\" is not a reading of the clock in " + log.name +
                                     ". Write it as in the log.");
  }
  return local;
}

double parse_utc(std::string_view text) {
  const auto stamp = parse_stamp(text);
  const bool year_first = stamp && stamp->date && stamp->date->shape == DateShape::kYearFirst;
  const double utc_s = year_first ? on_clock(*stamp, DateReading::in_order(DateOrder::kYmd), 0) : kNaN;
  if (std::isnan(utc_s)) {
    throw InputError("bad_time",
                     "\"" + excerpt(text) +
                         "\" is not a time. Write it like 2024-05-17T04:20:07Z or 2024-05-17 06:20+02:00.");
  }
  return utc_s;
}

}  // namespace sundial
