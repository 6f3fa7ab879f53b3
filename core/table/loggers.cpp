#include "table/loggers.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/statistics.hpp"
#include "base/units.hpp"
#include "table/downloads.hpp"
#include "table/repeats.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

/// The rows of one logger in one file.
struct Part {
  std::size_t file = 0;
  std::string name;
  std::shared_ptr<const Readings> readings;
  std::vector<std::uint32_t> table_rows;   ///< empty where it is the whole table
  std::vector<std::uint32_t> folded_rows;  ///< where each of those is in `readings`; empty where none repeats
};

std::string_view without_folders(std::string_view name) { return name.substr(name.find_last_of("/\\") + 1); }

std::string stem_of(std::string_view name) {
  name = without_folders(name);
  const auto drop = [&](std::string_view ending) {
    if (name.size() > ending.size() && fold(name).ends_with(ending)) name.remove_suffix(ending.size());
  };
  drop(".gz");
  constexpr std::size_t kLongestExtension = 5;
  const std::size_t dot = name.rfind('.');
  if (dot != std::string_view::npos && dot > 0 && name.size() - dot <= kLongestExtension)
    name = name.substr(0, dot);
  drop(".corrected");
  return std::string(name);
}

/// Adds "-2", "-3" and so on to a name that is taken.
std::string distinct(const std::string& name, std::set<std::string>& taken) {
  std::string candidate = name;
  for (int number = 2; !taken.insert(fold(candidate)).second; ++number)
    candidate = name + "-" + std::to_string(number);
  return candidate;
}

std::vector<Part> parts_of(const Table& table, std::size_t file) {
  if (table.loggers.size() <= 1)
    return {{file, table.loggers.empty() ? stem_of(table.name) : table.loggers[0], table.readings}};
  std::vector<Part> parts(table.loggers.size());
  for (std::uint32_t row = 0; row < table.rows(); ++row)
    parts[table.logger_of_row[row]].table_rows.push_back(row);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i].file = file;
    parts[i].name = table.loggers[i];
    parts[i].readings = std::make_shared<const Readings>(table.readings->select(parts[i].table_rows));
  }
  return parts;
}

/// Parts with the same key are downloads of one logger. A part without one stands alone.
std::string key_of(const Part& part, const LogFile& file) {
  const Table& table = *file.table;
  const std::string clock = table.readings->clock == ClockKind::kCounter ? "counter\n" : "stamps\n";
  if (!file.logger.empty()) return clock + file.logger + "\n" + (table.loggers.size() > 1 ? part.name : "");
  return table.metadata.serial.empty() || table.loggers.size() > 1
             ? ""
             : "serial\n" + clock + table.metadata.serial;
}

std::vector<Download> downloads_of(const std::vector<Part>& parts, std::span<const LogFile> files) {
  const auto& zone_s = files[parts[0].file].table->metadata.utc_offset_s;
  std::vector<Download> downloads;
  for (const Part& part : parts) {
    const auto& own_s = files[part.file].table->metadata.utc_offset_s;
    downloads.push_back({part.readings, zone_s && own_s ? *zone_s - *own_s : 0});
  }
  return downloads;
}

Joined join(const std::vector<Download>& downloads) {
  return downloads.size() == 1 ? Joined{downloads[0].readings, {{}}} : join_downloads(downloads);
}

/// Two records of the same days that share no row are not one logger's, whatever their headers say.
bool contradict(const std::vector<Part>& pair, std::span<const LogFile> files) {
  const Readings& a = *pair[0].readings;
  const Readings& b = *pair[1].readings;
  if (a.clock == ClockKind::kCounter) return false;
  const Period first = usual_span(a);
  const Period second = usual_span(b);
  const bool overlap = first.from_s + kDay < second.to_s && second.from_s + kDay < first.to_s;
  return overlap && join(downloads_of(pair, files)).readings->size() == a.size() + b.size();
}

std::vector<std::vector<Part>> group_parts(std::span<const LogFile> files,
                                           const std::function<bool(const Table&, const Table&)>& apart) {
  std::vector<std::vector<Part>> groups;
  std::map<std::string, std::vector<std::size_t>> by_key;
  const auto may_join = [&](const Part& part, const std::vector<Part>& group) {
    const auto is_apart = [&](const Part& other) {
      return apart && apart(*files[other.file].table, *files[part.file].table);
    };
    return !files[part.file].logger.empty() ||
           (std::ranges::none_of(group, is_apart) && !contradict({group.back(), part}, files));
  };
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (Part& part : parts_of(*files[file].table, file)) {
      if (std::optional<Folded> folded = fold_repeats(*part.readings)) {
        part.readings = std::move(folded->readings);
        part.folded_rows = std::move(folded->rows);
      }
      const std::string key = key_of(part, files[file]);
      std::vector<std::size_t>& alike = by_key[key];
      const auto home = std::ranges::find_if(alike, [&](std::size_t i) { return may_join(part, groups[i]); });
      if (home != alike.end()) {
        groups[*home].push_back(std::move(part));
        continue;
      }
      if (!key.empty()) alike.push_back(groups.size());
      groups.emplace_back().push_back(std::move(part));
    }
  }
  return groups;
}

/// `joined_rows` is empty where the part is all of its logger.
void map_rows(RowMap& map, const Table& table, const Part& part, std::uint32_t logger,
              const std::vector<std::uint32_t>& joined_rows) {
  if (part.table_rows.empty() && part.folded_rows.empty() && joined_rows.empty()) {
    map = {{}, logger, table.newest_first ? table.rows() : 0};
    return;
  }
  map.places.resize(table.rows());
  for (std::uint32_t row = 0; row < std::max(part.readings->size(), part.folded_rows.size()); ++row) {
    const std::uint32_t held = part.folded_rows.empty() ? row : part.folded_rows[row];
    const std::size_t table_row = part.table_rows.empty() ? row : part.table_rows[row];
    map.places[table.newest_first ? table.rows() - 1 - table_row : table_row] = {
        logger, joined_rows.empty() ? held : joined_rows[held]};
  }
}

}  // namespace

bool FoundLogger::is_called(const std::string& text) const {
  const std::string wanted = fold(trim(text));
  return fold(name) == wanted ||
         std::ranges::any_of(aliases, [&](const std::string& alias) { return fold(alias) == wanted; });
}

std::size_t FoundLogger::download_showing(double local) const {
  // Where the zones make two of them show it, it was more likely noted at the end of one.
  const auto distance = [local](const Download& download) {
    const auto [first, last] = readable_span(download.readings->local);
    return std::pair(std::max({0.0, first - local, local - last}), std::abs(local - last));
  };
  return static_cast<std::size_t>(std::ranges::min_element(downloads, {}, distance) - downloads.begin());
}

Period usual_span(const Readings& readings) {
  std::vector<double> times = readings.local;
  std::erase_if(times, [](double time) { return !(time >= kEarliestSetClock); });
  return {quantile(times, 0.02), quantile(times, 0.98)};
}

bool is_name_of(const std::string& text, const Table& table) {
  const std::string wanted = fold(trim(text));
  return wanted == fold(table.name) || wanted == fold(without_folders(table.name)) ||
         wanted == fold(stem_of(table.name)) || (!wanted.empty() && wanted == fold(table.metadata.serial));
}

FoundLoggers find_loggers(std::span<const LogFile> files,
                          const std::function<bool(const Table&, const Table&)>& apart) {
  FoundLoggers found{{}, std::vector<RowMap>(files.size())};
  std::set<std::string> names;
  for (const std::vector<Part>& parts : group_parts(files, apart)) {
    const std::vector<Download> downloads = downloads_of(parts, files);
    const Joined joined = join(downloads);
    const LogFile& first = files[parts[0].file];
    const bool named_by_user = !first.logger.empty() && first.table->loggers.size() <= 1;
    FoundLogger logger{.name = distinct(named_by_user ? first.logger : parts[0].name, names),
                       .readings = joined.readings,
                       .downloads = downloads,
                       .resumed_rows = joined.resumed_rows,
                       .in_given_order = joined.in_given_order};
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Table& table = *files[parts[i].file].table;
      logger.files.push_back(parts[i].file);
      if (!parts[i].folded_rows.empty())
        logger.repeated_rows += parts[i].folded_rows.size() - parts[i].readings->size();
      if (table.loggers.size() <= 1)
        logger.aliases.insert(logger.aliases.end(), {table.name, std::string(without_folders(table.name))});
      if (!table.metadata.serial.empty()) logger.aliases.push_back(table.metadata.serial);
      if (i > 0 || named_by_user || !table.loggers.empty()) logger.aliases.push_back(parts[i].name);
      map_rows(found.maps[parts[i].file], table, parts[i], static_cast<std::uint32_t>(found.loggers.size()),
               joined.rows[i]);
    }
    found.loggers.push_back(std::move(logger));
  }
  return found;
}

std::vector<std::string> output_names(std::span<const std::string> file_names) {
  std::set<std::string> taken;
  std::vector<std::string> names;
  for (const std::string& file_name : file_names) {
    std::string stem = stem_of(file_name);
    std::ranges::replace_if(
        stem,
        [](char c) {
          return (c >= 0 && c < ' ') || std::string_view("<>:\"|?*").find(c) != std::string_view::npos;
        },
        '_');
    // An input's own name is never reused, so that the output cannot land on it.
    if (fold(without_folders(file_name)) == fold(stem) + ".corrected.csv") stem += ".corrected";
    names.push_back(distinct(stem.empty() ? "log" : stem, taken) + ".corrected.csv");
  }
  return names;
}

}  // namespace sundial
