#include "job/inputs.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/wording.hpp"
#include "job/deployment.hpp"
#include "table/side_tables.hpp"

namespace sundial {
namespace {

LoggerSettings settings_of(const SiteRow& row) {
  LoggerSettings settings{.after = row.after,
                          .before = row.before,
                          .deployed = row.deployed,
                          .retrieved = row.retrieved,
                          .zone = row.zone};
  if (row.site) {
    settings.lat_deg = row.site->lat_deg;
    settings.lon_deg = row.site->lon_deg;
  }
  return settings;
}

class Assembler {
 public:
  Assembler(const Settings& settings, const ZoneFinder& find_zone)
      : settings_(settings), find_zone_(find_zone) {}

  void read(InputFile& file) {
    const FileSettings own = settings_.of_file(file.name());
    inputs_.files.push_back({.name = file.name(), .origin = file.origin(), .role = own.role});
    UsedFile& used = inputs_.files.back();
    attempt(file.name(), "", [&] {
      if (own.role == Role::kAnchors) {
        anchor_files_.emplace_back(&file, inputs_.files.size() - 1);
      } else if (own.role == Role::kSites) {
        const std::vector<SiteRow> rows = read_sites(file.name(), file.text(), own.read);
        sites_.insert(sites_.end(), rows.begin(), rows.end());
        used.rows = rows.size();
      } else {
        used.table = file.table(own.read);
        used.rows = used.table->rows();
        require_answers(*used.table);
        if (used.table->roles.time.empty()) {
          throw InputError(
              "no_time_column",
              file.name() + " has no times, and looks like a table of sites. Give it that role (--sites).");
        }
        if (own.role == Role::kReference) return add_references(*used.table, own);
        logs_.push_back({used.table.get(), own.logger});
        log_places_.push_back(inputs_.files.size() - 1);
      }
    });
  }

  Inputs finish() {
    attempt("", "", [&] { gather_loggers(); });
    for (const auto& [file, place] : anchor_files_) {
      attempt(file->name(), "",
              [&, file = file, place = place] { inputs_.files[place].rows = add_anchors(*file); });
    }
    list_unused_settings();
    return std::move(inputs_);
  }

 private:
  void list_unused_settings() {
    const auto is_file = [&](const std::string& name) {
      return std::ranges::count(inputs_.files, name, &UsedFile::name) > 0;
    };
    std::set<std::string> unused;
    for (const auto& [name, own] : settings_.files) {
      if (!is_file(name)) unused.insert(name);
    }
    for (const auto& [name, own] : settings_.loggers) {
      if (!is_file(name) && std::ranges::count(found_, name, &FoundLogger::name) == 0) unused.insert(name);
    }
    inputs_.unused_settings.assign(unused.begin(), unused.end());
  }

  template <typename Work>
  void attempt(const std::string& file, const std::string& logger, const Work& work) {
    try {
      work();
    } catch (const InputError& error) {
      inputs_.problems.push_back({error, file, logger});
    }
  }

  /// A long table holds a reference for each of its stations.
  void add_references(const Table& table, const FileSettings& own) {
    if (table.readings->clock != ClockKind::kDateTime) {
      throw InputError("bad_reference",
                       "A reference needs dates and times, and this file's clock is a counter. "
                       "Choose its time column, or give it as a log.");
    }
    const std::optional<Zone> zone = zone_of(own.zone, table, find_zone_);
    const LogFile file{&table};
    const FoundLoggers stations = find_loggers({&file, 1});
    for (const FoundLogger& station : stations.loggers) {
      const std::string name = stations.loggers.size() == 1 ? table.name : table.name + ": " + station.name;
      inputs_.references.push_back({name, station.readings, zone, table.metadata.site});
    }
  }

  void gather_loggers() {
    FoundLoggers found = find_loggers(logs_);
    std::vector<std::string> names;
    for (const LogFile& log : logs_) names.push_back(log.table->name);
    const std::vector<std::string> outputs = output_names(names);
    for (std::size_t i = 0; i < logs_.size(); ++i) {
      inputs_.files[log_places_[i]].map = std::move(found.maps[i]);
      inputs_.files[log_places_[i]].output = outputs[i];
    }
    found_ = std::move(found.loggers);
    for (std::size_t i = 0; i < found_.size(); ++i) add_logger(found_[i], numbers_of(i));
  }

  /// The rows of several files are counted in the log that they make together.
  [[nodiscard]] RowNumbers numbers_of(std::size_t logger) const {
    const FoundLogger& found = found_[logger];
    const std::optional<RowMap>& map = inputs_.files[log_places_[found.files.front()]].map;
    if (found.repeated_rows == 0 || found.files.size() > 1 || !map) return {};
    std::vector<std::uint32_t> held;
    for (const RowPlace place : map->places) {
      if (place.logger == logger) held.push_back(place.row);
    }
    if (first_table(found).newest_first) std::ranges::reverse(held);
    return RowNumbers(std::move(held));
  }

  /// The more particular word wins: every logger's, a sites table's, its file's, then its own.
  [[nodiscard]] LoggerSettings settings_for(const FoundLogger& logger) const {
    LoggerSettings settings = settings_.every_logger;
    for (const SiteRow& row : sites_) {
      if (logger.is_called(row.logger)) settings.override_with(settings_of(row));
    }
    const auto take_named = [&](const std::string& name) {
      const auto own = settings_.loggers.find(name);
      if (own != settings_.loggers.end()) settings.override_with(own->second);
    };
    for (const std::size_t file : logger.files) take_named(logs_[file].table->name);
    settings.override_with({.zone = settings_.of_file(first_table(logger).name).zone});
    take_named(logger.name);
    return settings;
  }

  [[nodiscard]] const Table& first_table(const FoundLogger& logger) const {
    return *logs_[logger.files.front()].table;
  }

  void add_logger(const FoundLogger& logger, RowNumbers numbers) {
    LoggerEntry& entry = inputs_.found.emplace_back();
    for (const std::size_t file : logger.files) {
      const Table& table = *logs_[file].table;
      entry.files.push_back(table.name);
      entry.notices.insert(entry.notices.end(), table.notices.begin(), table.notices.end());
      if (table.likely_role == Role::kAnchors) {
        entry.notices.push_back(
            {"anchors_as_log", table.name + " was given as a log, and looks like anchor points. To date "
                                            "another log by them, give it that role (--anchors)."});
      }
    }
    if (logger.repeated_rows > 0) {
      entry.notices.push_back(
          {"repeated_rows",
           say_count(logger.repeated_rows, "row") +
               " repeat the moments of earlier ones, as where pasted downloads overlap or each quantity has "
               "its own rows. They get the same times, and count once in the totals."});
    }
    const auto is_its = [&](const SiteRow& row) { return logger.is_called(row.logger); };
    if (!sites_.empty() && std::ranges::none_of(sites_, is_its)) {
      entry.notices.push_back(
          {"not_in_sites", "The sites table has no row for \"" + logger.name +
                               "\", so it was not used for this logger. Check the spelling."});
    }
    attempt(entry.files.front(), logger.name, [&] {
      const std::size_t rows = logger.readings->size() + (numbers.differ() ? logger.repeated_rows : 0);
      Deployment deployment =
          deployment_of(settings_for(logger), first_table(logger), rows, find_zone_, entry.notices);
      for (Pin& pin : deployment.pins) {
        if (pin.row) pin.row = numbers.held(*pin.row);
      }
      for (RowRange& left_out : deployment.left_out) left_out = numbers.held(left_out);
      std::ranges::sort(deployment.left_out, {}, &RowRange::begin);
      inputs_.loggers.push_back({logger.name, logger.readings, std::move(deployment), std::move(numbers)});
      entry.index = inputs_.loggers.size() - 1;
    });
  }

  /// Gives each logger its anchors from one table, all or none, and returns how many there were.
  std::size_t add_anchors(const InputFile& file) {
    if (found_.empty()) return 0;
    const FileSettings own = settings_.of_file(file.name());
    const auto anchors_of = [&](const FoundLogger& logger) {
      return read_anchors(file.name(), file.text(), logger, first_table(logger), own.read);
    };
    // Only a table without a logger column has anchors for a logger without a name.
    const FoundLogger nameless{.files = found_.front().files, .readings = found_.front().readings};
    if (found_.size() > 1 && own.logger.empty() && !anchors_of(nameless).empty()) {
      throw InputError("bad_anchors",
                       "There are several loggers, and these anchors do not say whose they are. "
                       "Add a column named logger.");
    }
    std::vector<std::vector<Anchor>> anchors(found_.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i < found_.size(); ++i) {
      if (own.logger.empty() || found_[i].is_called(own.logger)) anchors[i] = anchors_of(found_[i]);
      count += anchors[i].size();
    }
    if (count == 0) {
      throw InputError("bad_anchors", "None of these anchors names a logger that was given, such as \"" +
                                          found_.front().name + "\". Check the logger column.");
    }
    for (std::size_t i = 0; i < found_.size(); ++i) {
      if (!inputs_.found[i].index) continue;
      std::vector<Anchor>& all = inputs_.loggers[*inputs_.found[i].index].deployment.anchors;
      all.insert(all.end(), anchors[i].begin(), anchors[i].end());
    }
    return count;
  }

  const Settings& settings_;
  const ZoneFinder& find_zone_;
  Inputs inputs_;
  std::vector<LogFile> logs_;
  std::vector<std::size_t> log_places_;  ///< where each of those stands in Inputs::files
  std::vector<std::pair<const InputFile*, std::size_t>> anchor_files_;
  std::vector<SiteRow> sites_;
  std::vector<FoundLogger> found_;
};

}  // namespace

Inputs assemble(std::span<InputFile* const> files, const Settings& settings, const ZoneFinder& find_zone,
                const Progress& progress) {
  check_consistent(settings.every_logger);
  if (!settings.every_logger.zone.empty()) (void)parse_zone(settings.every_logger.zone, find_zone);

  Assembler assembler(settings, find_zone);
  for (std::size_t i = 0; i < files.size(); ++i) {
    progress("Reading", static_cast<double>(i) / static_cast<double>(files.size()));
    assembler.read(*files[i]);
  }
  return assembler.finish();
}

}  // namespace sundial
