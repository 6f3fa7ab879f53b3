#include "job/inputs.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <utility>

#include "base/wording.hpp"
#include "job/deployment.hpp"
#include "job/named_settings.hpp"
#include "job/reading.hpp"
#include "job/row_notes.hpp"
#include "job/siblings.hpp"
#include "table/downloads.hpp"
#include "table/side_tables.hpp"

namespace sundial {
namespace {

class Assembler {
 public:
  Assembler(const Settings& settings, const Host& host)
      : settings_(settings), host_(host), find_zone_(host.find_zone) {
    check_consistent(settings.every_logger);
    if (!settings.every_logger.zone.empty())
      fallback_zone_ = parse_zone(settings.every_logger.zone, find_zone_);
  }

  Inputs run(std::span<InputFile* const> files, const Progress& progress) {
    const std::vector<InputFile*> sources = read_files(files, settings_, progress, inputs_);
    const auto for_each = [&](Role role, const auto& work) {
      for (std::size_t i = 0; i < sources.size(); ++i) {
        if (inputs_.files[i].role == role) attempt(sources[i]->name(), "", [&] { work(i); });
      }
    };
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (inputs_.files[i].role == Role::kLog && inputs_.files[i].table) add_log(i);
    }
    for_each(Role::kReference, [&](std::size_t i) {
      if (const auto& table = inputs_.files[i].table) add_references(*table, settings_.of_file(table->name));
    });
    for_each(Role::kSites, [&](std::size_t i) { inputs_.files[i].rows = add_sites(*sources[i]); });
    attempt("", "", [&] { gather_loggers(); });
    take_neighbours_zones();
    for_each(Role::kAnchors, [&](std::size_t i) { inputs_.files[i].rows = add_anchors(*sources[i]); });
    hand_out_maps();
    list_unused_settings(files);
    for (const PassedOver& passed : inputs_.passed_over)
      std::erase_if(inputs_.files, [&](const UsedFile& file) { return file.name == passed.file; });
    return std::move(inputs_);
  }

 private:
  [[nodiscard]] std::string group_of(const std::string& path) const {
    if (settings_.logger_from.empty()) return {};
    if (settings_.logger_from != "folder") return host_.match(settings_.logger_from, path);
    if (const std::string_view folder = folder_of(path); !folder.empty()) return std::string(folder);
    return settings_.folder.empty() ? "logger" : settings_.folder;
  }

  void add_log(std::size_t place) {
    const Table& table = *inputs_.files[place].table;
    LogFile& log = logs_.emplace_back(LogFile{&table, settings_.of_file(table.name).logger});
    if (log.logger.empty()) log.group = group_of(table.name);
    if (const double start_s = readable_span(table.readings->local).from_s;
        fallback_zone_ && std::isfinite(start_s))
      log.assumed_offset_s = start_s - fallback_zone_->to_utc(start_s);
    log_places_.push_back(place);
  }

  /// Returns the number of its rows.
  std::size_t add_sites(const InputFile& file) {
    std::set<std::string> known;
    for (const LogFile& log : logs_) {
      known.merge(names_of(*log.table));
      known.insert({name_key(log.logger), name_key(log.group)});
      for (const std::string& name : log.table->loggers) known.insert(name_key(name));
    }
    for (const FoundLogger& logger : find_loggers(logs_).loggers) known.insert(name_key(logger.name));
    known.erase("");
    const FileSettings own = settings_.of_file(file.name());
    std::vector<SiteRow> rows;
    try {
      rows = read_sites(file.name(), file.text(), own.role_given ? own.read : ReadOptions{}, known);
    } catch (const InputError& error) {
      if (own.role_given || error.code() != "no_site_names") throw;
    }
    if (!own.role_given &&
        std::ranges::none_of(rows, [&](const SiteRow& row) { return known.contains(row.key); })) {
      inputs_.passed_over.push_back(
          {file.name(),
           "It looks like a table of sites, and none of its columns names a logger, a file or a folder."});
      return 0;
    }
    for (const SiteRow& row : rows) {
      if (!known.contains(row.key)) inputs_.unmatched_sites.push_back(row.logger);
    }
    sites_.insert(sites_.end(), rows.begin(), rows.end());
    return rows.size();
  }

  void take_neighbours_zones() {
    const auto lacks_zone = [](const Logger& logger) {
      return !logger.deployment.zone && logger.readings->clock == ClockKind::kDateTime;
    };
    if (std::ranges::none_of(inputs_.loggers, lacks_zone)) return;
    std::vector<PlacedLog> stating;
    for (std::size_t i = 0; i < inputs_.found.size(); ++i) {
      const std::optional<std::size_t> index = inputs_.found[i].index;
      for (const std::size_t file : found_.loggers[i].files) {
        const Table& table = *logs_[file].table;
        if (index && table.metadata.utc_offset_s)
          stating.push_back({&table, inputs_.loggers[*index].deployment.site, usual_span(*table.readings)});
      }
    }
    for (std::size_t i = 0; i < inputs_.found.size() && !stating.empty(); ++i) {
      LoggerEntry& entry = inputs_.found[i];
      if (!entry.index || !lacks_zone(inputs_.loggers[*entry.index])) continue;
      Deployment& deployment = inputs_.loggers[*entry.index].deployment;
      const FoundLogger& logger = found_.loggers[i];
      const auto offset_s =
          neighbours_offset_s({&first_table(logger), deployment.site, usual_span(*logger.readings)}, stating);
      if (!offset_s) continue;
      deployment.zone = Zone{.offset_s = *offset_s};
      deployment.zone_from_neighbours = true;
      entry.notices.push_back({"zone_from_neighbours", logger.name +
                                                           " states no zone. Its stamps are taken to be in " +
                                                           say_zone(*offset_s) +
                                                           ", which the logs beside it state. If they are "
                                                           "not, give their zone (--utc-offset or --zone)."});
    }
  }

  void list_unused_settings(std::span<InputFile* const> files) {
    const auto is_file = [&](const std::string& name) {
      return std::ranges::count(files, name, &InputFile::name) > 0;
    };
    std::set<std::string> unused;
    for (const auto& [name, own] : settings_.files) {
      if (!is_file(name)) unused.insert(name);
    }
    for (const auto& [name, own] : settings_.loggers) {
      if (!is_file(name) && std::ranges::count(found_.loggers, name, &FoundLogger::name) == 0)
        unused.insert(name);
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
    // The utc_time of a corrected file is in UTC, whatever zone its logger kept.
    const std::optional<Zone> zone = zone_of(table.metadata.time_margin_s ? "" : own.zone, table, find_zone_);
    const LogFile file{&table};
    const FoundLoggers stations = find_loggers({&file, 1});
    for (const FoundLogger& station : stations.loggers) {
      const std::string name = stations.loggers.size() == 1 ? table.name : table.name + ": " + station.name;
      Reference& reference = inputs_.references.emplace_back(
          Reference{name, station.readings, zone, table.metadata.site, table.metadata.temperature_extreme,
                    table.metadata.time_margin_s.value_or(0)});
      std::ranges::copy_if(table.notices, std::back_inserter(reference.notices),
                           [](const Notice& notice) { return notice.code == "reference_rows_open"; });
    }
  }

  void gather_loggers() {
    const NamedSettings named(settings_, sites_);
    found_ = find_loggers(logs_, [&](const Table& a, const Table& b) { return !named.clash(a, b).empty(); });
    for (std::size_t i = 0; i < found_.loggers.size(); ++i) add_logger(i, named);
  }

  void hand_out_maps() {
    std::vector<std::string> names;
    for (const LogFile& log : logs_) names.push_back(log.table->name);
    const std::vector<std::string> outputs = output_names(names);
    for (std::size_t i = 0; i < found_.maps.size(); ++i) {
      inputs_.files[log_places_[i]].map = std::move(found_.maps[i]);
      inputs_.files[log_places_[i]].output = outputs[i];
    }
  }

  [[nodiscard]] const Table& first_table(const FoundLogger& logger) const {
    return *logs_[logger.files.front()].table;
  }

  /// Says why a logger is not one with an earlier one of its serial number, where the user's settings are the
  /// cause.
  void note_if_apart(std::size_t index, const NamedSettings& named, std::vector<Notice>& notices) const {
    const Table& table = first_table(found_.loggers[index]);
    for (std::size_t earlier = 0; earlier < index && !table.metadata.serial.empty(); ++earlier) {
      const Table& other = first_table(found_.loggers[earlier]);
      const std::string_view what =
          other.metadata.serial == table.metadata.serial ? named.clash(other, table) : "";
      if (what.empty()) continue;
      notices.push_back({"downloads_apart", other.name + " and " + table.name +
                                                " have one serial number, but were given different " +
                                                std::string(what) +
                                                ". Each is dated as a logger of its own."});
      return;
    }
  }

  /// The zone for every logger serves a log that states none, and is not given one of its own.
  void fall_back_on_zone(LoggerSettings& settings, const Table& log, std::vector<Notice>& notices) const {
    if (!settings.zone.empty() || !fallback_zone_) return;
    const std::optional<double> stated_s = log.metadata.utc_offset_s;
    if (!stated_s) {
      settings.zone = settings_.every_logger.zone;
    } else if (*stated_s != fallback_zone_->offset_s || !fallback_zone_->name.empty()) {
      notices.push_back({"zone_stated", log.name + " states that its stamps are in " + say_zone(*stated_s) +
                                            ", and is read so. To read it as " + settings_.every_logger.zone +
                                            ", give the zone for this file (--for)."});
    }
  }

  void add_logger(std::size_t index, const NamedSettings& named) {
    const FoundLogger& logger = found_.loggers[index];
    LoggerEntry& entry = inputs_.found.emplace_back(LoggerEntry{logger.name, logger.series});
    for (const std::size_t file : logger.files) {
      const Table& table = *logs_[file].table;
      entry.files.push_back(table.name);
      if (const std::string& settled = inputs_.files[log_places_[file]].settled; !settled.empty())
        entry.notices.push_back({"settled_by_siblings", settled});
      if (!settings_.logger_from.empty() && logs_[file].group.empty() && logs_[file].logger.empty()) {
        entry.notices.push_back(
            {"not_grouped", table.name + " does not match the pattern for loggers' names (--logger-from)."});
      }
      entry.notices.insert(entry.notices.end(), table.notices.begin(), table.notices.end());
      if (table.likely_role == Role::kAnchors) {
        entry.notices.push_back(
            {"anchors_as_log", table.name + " was given as a log, and looks like anchor points. To date "
                                            "another log by them, give it that role (--anchors)."});
      } else if (table.readings->dates_only && logs_.size() > logger.files.size()) {
        entry.notices.push_back(
            {"days_as_log", table.name +
                                " was given as a log, and has dates without times. To date "
                                "another log by its daily values, make it a reference (--reference)."});
      }
    }
    if (logger.repeated_rows > 0) {
      entry.notices.push_back(
          {"repeated_rows",
           say_count(logger.repeated_rows, "row") +
               " repeat the moments of earlier ones, as where pasted downloads overlap or each quantity has "
               "its own rows. They get the same times, and count once in the totals."});
    }
    if (logger.sorted) {
      entry.notices.push_back(
          {"out_of_order",
           "The rows are not in order of time, as when a table is sorted by another column. "
           "Each keeps its own stamp and its place in the corrected file. Row numbers here count them in "
           "order of time."});
    }
    if (logger.in_given_order) {
      std::string names;
      for (const std::string& name : entry.files) names += (names.empty() ? "" : ", ") + name;
      entry.notices.push_back(
          {"order_as_given",
           "Nothing in these downloads shows their order, so it is taken to be: " + names +
               ". If it is not, the dates are wrong: give the files in the order of their recording."});
    }
    if (!logger.overlaps.empty()) {
      entry.notices.push_back(
          {"downloads_disagree", entry.files.front() + " and " + logger.overlaps +
                                     " cover the same days with different readings, so each is checked as a "
                                     "logger of its own. See whether one is misnamed."});
    }
    note_if_apart(index, named, entry.notices);
    const auto is_its = [&](const SiteRow& row) { return logger.aliases.contains(row.key); };
    if (!sites_.empty() && std::ranges::none_of(sites_, is_its)) {
      entry.notices.push_back(
          {"not_in_sites", "The sites table has no row for \"" + logger.name +
                               "\", so it was not used for this logger. Check the spelling."});
    }
    attempt(entry.files.front(), logger.name, [&] {
      LoggerSettings own = named.of(logger, logs_);
      fall_back_on_zone(own, first_table(logger), entry.notices);
      Deployment deployment = deployment_of(own, first_table(logger), find_zone_, entry.notices);
      if (deployment.zone)
        std::erase_if(entry.notices, [](const Notice& notice) { return notice.code == "zone_named"; });
      deployment.resumed_rows = logger.resumed_rows;
      const RowNotes notes(found_, index, logs_);
      notes.add_to(deployment, named, settings_.every_logger);
      inputs_.loggers.push_back({logger.name, logger.readings, std::move(deployment), notes.numbers()});
      entry.index = inputs_.loggers.size() - 1;
    });
  }

  /// Gives each logger its anchors from one table, all or none, and returns how many there were.
  std::size_t add_anchors(const InputFile& file) {
    const std::vector<FoundLogger>& loggers = found_.loggers;
    if (loggers.empty()) return 0;
    const FileSettings own = settings_.of_file(file.name());
    const auto zone = own.zone.empty() ? std::nullopt : std::optional(parse_zone(own.zone, find_zone_));
    // Only a table without a logger column has anchors for a logger without a name.
    if (loggers.size() > 1 && own.logger.empty() &&
        !read_anchors(file.name(), file.text(), {}, first_table(loggers.front()), own.read, zone).empty()) {
      throw InputError("bad_anchors",
                       "There are several loggers, and these anchors do not say whose they are. "
                       "Add a column named logger.");
    }
    std::vector<std::vector<Anchor>> anchors(loggers.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i < loggers.size(); ++i) {
      if (own.logger.empty() || loggers[i].is_called(own.logger))
        anchors[i] = RowNotes(found_, i, logs_).anchors(file, own.read, zone);
      count += anchors[i].size();
    }
    if (count == 0) {
      throw InputError("bad_anchors", "None of these anchors names a logger that was given, such as \"" +
                                          loggers.front().name + "\". Check the logger column.");
    }
    for (std::size_t i = 0; i < loggers.size(); ++i) {
      if (!inputs_.found[i].index) continue;
      std::vector<Anchor>& all = inputs_.loggers[*inputs_.found[i].index].deployment.anchors;
      all.insert(all.end(), anchors[i].begin(), anchors[i].end());
    }
    return count;
  }

  const Settings& settings_;
  const Host& host_;
  const ZoneFinder& find_zone_;
  std::optional<Zone> fallback_zone_;
  Inputs inputs_;
  std::vector<LogFile> logs_;
  std::vector<std::size_t> log_places_;  ///< where each of those stands in Inputs::files
  std::vector<SiteRow> sites_;
  FoundLoggers found_;
};

}  // namespace

Inputs assemble(std::span<InputFile* const> files, const Settings& settings, const Host& host,
                const Progress& progress) {
  return Assembler(settings, host).run(files, progress);
}

}  // namespace sundial
