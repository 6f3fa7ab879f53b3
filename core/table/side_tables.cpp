#include "table/side_tables.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <utility>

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
  const auto number = read_number(text, DecimalMark::kPoint);
  if (number && number->unit.empty() && number->plain.find('e') != std::string::npos) return number->value;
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
  if (!offset_s) return std::string(cell);
  const long minutes = std::lround(std::abs(*offset_s) / kMinute);
  std::array<char, 48> zone{};
  std::snprintf(zone.data(), zone.size(), "%c%02ld:%02ld", *offset_s < 0 ? '-' : '+', minutes / 60,
                minutes % 60);
  return zone.data();
}

/// Whether most of a column's cells that are not empty pass a test.
template <typename Test>
bool mostly(const SmallTable& table, std::size_t column, const Test& test) {
  int lead = 0;
  for (const Line& row : table.rows) {
    if (row.kind(column) != CellKind::kEmpty) lead += test(row[column]) ? 1 : -1;
  }
  return lead > 0;
}

/// A heading such as "distance to road" or "deploymentID" has a date's word and no dates.
std::optional<std::size_t> date_column(const SmallTable& table, std::string_view names,
                                       const std::set<std::size_t>& taken) {
  for (std::size_t i = 0; i < table.words.size(); ++i) {
    if (taken.contains(i) || !mentions(table.words[i], names)) continue;
    if (is_one_of(trim(table.words[i]), "after|before|deployed|retrieved")) return i;
    const bool may_be_numbers =
        mentions(table.words[i], "date|time") || split(trim(table.words[i]), ' ').size() == 1;
    const auto is_date = [&](std::string_view cell) {
      return read_any_stamp(cell) && (may_be_numbers || kind_of(cell) != CellKind::kNumber);
    };
    if (mostly(table, i, is_date)) return i;
  }
  return std::nullopt;
}

/// A UTM zone, a vegetation zone or a sensor's offset is no time zone.
std::optional<std::size_t> zone_column(const SmallTable& table) {
  const auto is_zone = [](std::string_view cell) {
    const std::string zone = read_zone(cell);
    return zone.starts_with('+') || zone.starts_with('-') || zone.find('/') != std::string::npos;
  };
  for (std::size_t i = 0; i < table.words.size(); ++i) {
    const std::string& words = table.words[i];
    if (mentions(words, "timezone|time zone|tz|utc offset|gmt offset")) return i;
    if (is_one_of(trim(words), "zone|offset|utc|gmt") && mostly(table, i, is_zone)) return i;
  }
  return std::nullopt;
}

std::size_t id_column(const SmallTable& table, const std::set<std::string>& known) {
  std::optional<std::size_t> best = table.column(kSiteLoggerNames);
  if (!best) best = table.column(kSitePlaceNames);
  const auto matches = [&](std::size_t column) {
    std::set<std::string> keys;
    for (const Line& row : table.rows) keys.insert(name_key(std::string(row[column])));
    return std::ranges::count_if(keys, [&](const std::string& key) { return known.contains(key); });
  };
  auto most = best ? matches(*best) : 0;
  for (std::size_t i = 0; i < table.words.size(); ++i) {
    if (const auto count = matches(i); count > most) {
      best = i;
      most = count;
    }
  }
  if (best) return *best;
  throw InputError("no_site_names",
                   table.name + " needs a column with each logger's name, serial number, file or folder.");
}

/// All of a table's dates are in one order, so they are settled together.
void read_site_dates(const SmallTable& table, const ReadOptions& options, std::vector<SiteRow>& sites) {
  const std::array<std::pair<std::string_view, std::string SiteRow::*>, 4> kDates = {
      {{"retriev*|deployment end|deploy end", &SiteRow::retrieved},
       {"deploy*", &SiteRow::deployed},
       {"after|start*|launch*|from", &SiteRow::after},
       {"before|end|download*|to", &SiteRow::before}}};
  std::vector<SmallTable::Cell> cells;
  std::vector<std::string*> targets;
  std::set<std::size_t> taken;
  for (const auto& [names, member] : kDates) {
    const auto column = date_column(table, names, taken);
    if (column) taken.insert(*column);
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
      return !row[*column].empty() && !logger.is_called(std::string(row[*column]));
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

bool holds_positions(const Bytes& bytes) {
  try {
    return !read_small_table("", bytes, {kLatitudeNames, kLongitudeNames}, "").rows.empty();
  } catch (const InputError&) {
    return false;
  }
}

std::vector<SiteRow> read_sites(const std::string& name, const Bytes& bytes, const ReadOptions& options,
                                const std::set<std::string>& known) {
  SmallTable table = read_small_table(name, bytes, {kLatitudeNames, kLongitudeNames}, "logger, lat and lon");
  const std::size_t id = id_column(table, known);
  const auto named = [id](const Line& row) {
    const std::string logger(row[id]);
    return SiteRow{.logger = logger, .line = row.position.line, .key = name_key(logger)};
  };
  std::vector<SiteRow> others;
  const auto is_other = [&](const Line& row) { return !known.empty() && !known.contains(named(row).key); };
  for (const Line& row : table.rows) {
    if (is_other(row)) others.push_back(named(row));
  }
  std::erase_if(table.rows, is_other);
  const auto zone = zone_column(table);
  std::vector<SiteRow> sites;
  for (const Line& row : table.rows) {
    SiteRow& site = sites.emplace_back(named(row));
    site.site = read_site(table, row, *table.column(kLatitudeNames), *table.column(kLongitudeNames));
    if (zone) site.zone = read_zone(row[*zone]);
  }
  read_site_dates(table, options, sites);
  sites.insert(sites.end(), others.begin(), others.end());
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
