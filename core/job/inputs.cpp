#include "job/inputs.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "base/wording.hpp"
#include "job/deployment.hpp"
#include "job/named_settings.hpp"
#include "job/row_notes.hpp"
#include "table/side_tables.hpp"

namespace sundial {
namespace {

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
    hand_out_maps();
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

  void add_logger(std::size_t index, const NamedSettings& named) {
    const FoundLogger& logger = found_.loggers[index];
    LoggerEntry& entry = inputs_.found.emplace_back();
    for (const std::size_t file : logger.files) {
      const Table& table = *logs_[file].table;
      entry.files.push_back(table.name);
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
    if (logger.in_given_order) {
      std::string names;
      for (const std::string& name : entry.files) names += (names.empty() ? "" : ", ") + name;
      entry.notices.push_back(
          {"order_as_given",
           "Nothing in these downloads shows their order, so it is taken to be: " + names +
               ". If it is not, the dates are wrong: give the files in the order of their recording."});
    }
    note_if_apart(index, named, entry.notices);
    const auto is_its = [&](const SiteRow& row) { return logger.is_called(row.logger); };
    if (!sites_.empty() && std::ranges::none_of(sites_, is_its)) {
      entry.notices.push_back(
          {"not_in_sites", "The sites table has no row for \"" + logger.name +
                               "\", so it was not used for this logger. Check the spelling."});
    }
    attempt(entry.files.front(), logger.name, [&] {
      Deployment deployment =
          deployment_of(named.of(logger, logs_), first_table(logger), find_zone_, entry.notices);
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
  const ZoneFinder& find_zone_;
  Inputs inputs_;
  std::vector<LogFile> logs_;
  std::vector<std::size_t> log_places_;  ///< where each of those stands in Inputs::files
  std::vector<std::pair<const InputFile*, std::size_t>> anchor_files_;
  std::vector<SiteRow> sites_;
  FoundLoggers found_;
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
