#include "table/loggers.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "base/statistics.hpp"
#include "base/units.hpp"
#include "table/downloads.hpp"
#include "table/order.hpp"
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
  std::vector<std::uint32_t> folded_rows;  ///< where each of those is in `readings`; empty where none moved
  Period span;                             ///< the usual one, of a part that may be joined
  bool sorted = false;
};

/// The downloads of one clock.
struct Group {
  std::vector<Part> parts;
  std::size_t first_of_key = 0;  ///< the first group with its serial number or label
  std::string overlaps;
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

/// Holds each moment once, and in order of time where the file's order is not that of the recording.
void arrange(Part& part) {
  if (std::optional<Folded> folded = fold_repeats(*part.readings)) {
    part.readings = std::move(folded->readings);
    part.folded_rows = std::move(folded->rows);
  }
  if (part.readings->clock == ClockKind::kCounter) return;
  const std::vector<std::uint32_t> order = time_order(part.readings->local);
  if (order.empty()) return;
  std::vector<std::uint32_t> places(order.size());
  for (std::uint32_t place = 0; place < order.size(); ++place) places[order[place]] = place;
  for (std::uint32_t& row : part.folded_rows) row = places[row];
  if (part.folded_rows.empty()) part.folded_rows = std::move(places);
  part.readings = std::make_shared<const Readings>(part.readings->select(order));
  part.sorted = true;
}

/// Parts with the same key are downloads of one logger. A part without one stands alone.
std::string key_of(const Part& part, const LogFile& file) {
  const Table& table = *file.table;
  const std::string clock = table.readings->clock == ClockKind::kCounter ? "counter\n" : "stamps\n";
  if (!file.logger.empty()) return clock + file.logger + "\n" + (table.loggers.size() > 1 ? part.name : "");
  if (!file.group.empty())
    return "group\n" + clock + fold(file.group) + "\n" + (table.loggers.size() > 1 ? part.name : "");
  return table.metadata.serial.empty() || table.loggers.size() > 1
             ? ""
             : "serial\n" + clock + table.metadata.serial;
}

/// The part, with its stamps brought to the zone of `first`.
Download download_of(const Part& part, const Part& first, std::span<const LogFile> files) {
  const auto offset_s = [&](const Part& of) {
    const LogFile& file = files[of.file];
    return file.table->metadata.utc_offset_s.value_or(file.assumed_offset_s.value_or(kNaN));
  };
  const double shift_s = offset_s(first) - offset_s(part);
  return {part.readings, std::isnan(shift_s) ? 0 : shift_s};
}

Joined join(const std::vector<Download>& downloads) {
  return downloads.size() == 1 ? Joined{downloads[0].readings, {{}}} : join_downloads(downloads);
}

/// The member that has other readings than `part` for the same days, and so is another logger's. A shorter
/// overlap than a day is left to the solver, as a clock may be set back at a relaunch.
const Part* contradicting(const Part& part, const std::vector<Part>& members,
                          std::span<const LogFile> files) {
  const auto overlap_s = [&](const Part& other) {
    const Period both{std::max(part.span.from_s, other.span.from_s),
                      std::min(part.span.to_s, other.span.to_s)};
    return part.span.empty() || other.span.empty() ? 0 : both.to_s - both.from_s;
  };
  const Part& most = *std::ranges::max_element(members, {}, overlap_s);
  return overlap_s(most) > kDay && !share_rows({most.readings}, download_of(part, most, files)) ? &most
                                                                                                : nullptr;
}

std::vector<Group> group_parts(std::span<const LogFile> files,
                               const std::function<bool(const Table&, const Table&)>& apart) {
  std::vector<Group> groups;
  std::map<std::string, std::vector<std::size_t>> by_key;
  const auto place = [&](Part part, std::vector<std::size_t>& alike) {
    const LogFile& file = files[part.file];
    const auto is_apart = [&](const Part& other) {
      return apart && apart(*files[other.file].table, *file.table);
    };
    std::string overlaps;
    for (const std::size_t index : alike) {
      std::vector<Part>& members = groups[index].parts;
      if (file.logger.empty() && std::ranges::any_of(members, is_apart)) continue;
      const Part* rival = file.logger.empty() ? contradicting(part, members, files) : nullptr;
      if (rival == nullptr) {
        members.push_back(std::move(part));
        return;
      }
      overlaps = files[rival->file].table->name;
    }
    alike.push_back(groups.size());
    groups.push_back({{}, alike.front(), overlaps});
    groups.back().parts.push_back(std::move(part));
  };
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (Part& part : parts_of(*files[file].table, file)) {
      arrange(part);
      const std::string key = key_of(part, files[file]);
      const bool comparable =
          !key.empty() && files.size() > 1 && part.readings->clock == ClockKind::kDateTime;
      part.span = comparable ? usual_span(*part.readings) : Period::none();
      std::vector<std::size_t> alone;
      place(std::move(part), key.empty() ? alone : by_key[key]);
    }
  }
  return groups;
}

/// A logger takes its zone from its first file. Set clocks show their order, so any file may be the first.
void lead_with_stated_zone(std::vector<Part>& parts, std::span<const LogFile> files) {
  if (std::ranges::any_of(parts, [](const Part& part) { return part.span.empty(); })) return;
  const auto stating = std::ranges::find_if(
      parts, [&](const Part& part) { return files[part.file].table->metadata.utc_offset_s.has_value(); });
  if (stating != parts.end()) std::rotate(parts.begin(), stating, stating + 1);
}

/// A logger's name, and the longer form of it for where another logger has the same.
std::pair<std::string, std::string> names_for(const Part& part, const LogFile& file) {
  const Table& table = *file.table;
  if (table.loggers.size() <= 1 && !file.logger.empty()) return {file.logger, file.logger};
  if (table.loggers.size() <= 1 && !file.group.empty())
    return {std::string(without_folders(file.group)), file.group};
  const std::string folder(folder_of(table.name));
  return {part.name, folder.empty() ? part.name : folder + "/" + part.name};
}

std::vector<std::string> logger_names(std::span<const Group> groups, std::span<const LogFile> files) {
  const auto both = [&](const Group& group) { return names_for(group.parts[0], files[group.parts[0].file]); };
  std::map<std::string, std::set<std::string>> long_forms;
  for (const Group& group : groups) long_forms[fold(both(group).first)].insert(fold(both(group).second));
  std::set<std::string> taken;
  std::vector<std::string> names;
  for (const Group& group : groups) {
    const auto [name, long_form] = both(group);
    names.push_back(distinct(long_forms[fold(name)].size() > 1 ? long_form : name, taken));
  }
  return names;
}

/// One name in a path, in a form that every system takes.
std::string safe_name(std::string name) {
  std::ranges::replace_if(
      name,
      [](char c) {
        return (c >= 0 && c < ' ') || std::string_view("<>:\"|?*/\\").find(c) != std::string_view::npos;
      },
      '_');
  return name.empty() ? "log" : name;
}

/// The folders of a relative path, each followed by a slash. Nothing for a path that leads elsewhere.
std::string safe_folders(std::string_view path) {
  std::string folders;
  for (const std::string_view name : split(folder_of(path), '/')) {
    if (name.empty() || name == ".." || name.find('\\') != std::string_view::npos || name.ends_with(':'))
      return {};
    if (name != ".") folders += safe_name(std::string(name)) + "/";
  }
  return folders;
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
  const std::string key = name_key(text);
  return aliases.contains(key) || key == name_key(name);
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

std::string name_key(std::string_view text) {
  text = trim(text);
  if (std::ranges::all_of(text, is_digit)) {
    while (text.size() > 1 && text[0] == '0') text.remove_prefix(1);
  }
  return fold(text);
}

std::set<std::string> names_of(const Table& table) {
  std::set<std::string> names = {name_key(table.name), name_key(without_folders(table.name)),
                                 name_key(stem_of(table.name)), name_key(table.metadata.serial),
                                 name_key(folder_of(table.name))};
  for (const std::string_view folder : split(folder_of(table.name), '/')) names.insert(name_key(folder));
  names.erase("");
  return names;
}

std::string_view folder_of(std::string_view path) {
  return path.substr(0, std::max<std::size_t>(path.size() - without_folders(path).size(), 1) - 1);
}

FoundLoggers find_loggers(std::span<const LogFile> files,
                          const std::function<bool(const Table&, const Table&)>& apart) {
  FoundLoggers found{{}, std::vector<RowMap>(files.size())};
  std::vector<Group> groups = group_parts(files, apart);
  const std::vector<std::string> names = logger_names(groups, files);
  for (std::uint32_t index = 0; index < groups.size(); ++index) {
    auto& [parts, first_of_key, overlaps] = groups[index];
    lead_with_stated_zone(parts, files);
    FoundLogger& logger = found.loggers.emplace_back(
        FoundLogger{.name = names[index],
                    .series = names[files[parts[0].file].group.empty() ? index : first_of_key],
                    .overlaps = overlaps});
    for (const Part& part : parts) logger.downloads.push_back(download_of(part, parts[0], files));
    const Joined joined = join(logger.downloads);
    logger.readings = joined.readings;
    logger.resumed_rows = joined.resumed_rows;
    logger.in_given_order = joined.in_given_order;
    logger.aliases = {name_key(logger.name), name_key(logger.series)};
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Table& table = *files[parts[i].file].table;
      logger.files.push_back(parts[i].file);
      logger.sorted = logger.sorted || parts[i].sorted;
      if (!parts[i].folded_rows.empty())
        logger.repeated_rows += parts[i].folded_rows.size() - parts[i].readings->size();
      if (table.loggers.size() <= 1) logger.aliases.merge(names_of(table));
      if (!table.metadata.serial.empty()) logger.aliases.insert(name_key(table.metadata.serial));
      logger.aliases.insert(name_key(parts[i].name));
      map_rows(found.maps[parts[i].file], table, parts[i], index, joined.rows[i]);
    }
  }
  return found;
}

std::vector<std::string> output_names(std::span<const std::string> file_names) {
  std::set<std::string> taken;
  std::vector<std::string> names;
  for (const std::string& file_name : file_names) {
    std::string stem = safe_name(stem_of(file_name));
    // An input's own name is never reused, so that the output cannot land on it.
    if (fold(without_folders(file_name)) == fold(stem) + ".corrected.csv") stem += ".corrected";
    names.push_back(distinct(safe_folders(file_name) + stem, taken) + ".corrected.csv");
  }
  return names;
}

std::vector<std::string> merged_names(std::span<const std::string> series) {
  std::set<std::string> taken;
  std::vector<std::string> names;
  for (const std::string& name : series)
    names.push_back("merged/" + distinct(safe_name(name), taken) + ".csv");
  return names;
}

}  // namespace sundial
