#include "job/merging.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>

#include "base/wording.hpp"

namespace sundial {
namespace {

constexpr const char* kAllPath = "merged.csv";
constexpr const char* kConflictsPath = "conflicts.csv";

/// A file of many loggers is corrected once for all of their series.
struct LastShared {
  const UsedFile* file = nullptr;
  std::shared_ptr<const CorrectedText> text;
};

std::vector<MergeSeries> series_of(const Result& result, const MergedFiles::Correct& correct) {
  std::map<std::string, const UsedFile*> files;
  for (const UsedFile& file : result.inputs.files) files[file.name] = &file;
  OutputOptions options = result.settings.output;
  options.tidy = true;
  const auto last = std::make_shared<LastShared>();
  const auto source_of = [&](const UsedFile* file) {
    return MergeSource{file->table.get(), &*file->map, [=] {
                         if (last->file == file) return last->text;
                         auto text = std::make_shared<const CorrectedText>(correct(*file, options));
                         if (file->table->loggers.size() > 1) *last = {file, text};
                         return text;
                       }};
  };
  std::vector<MergeSeries> all;
  std::map<std::string, std::size_t> places;
  for (std::uint32_t index = 0; index < result.inputs.found.size(); ++index) {
    const LoggerEntry& entry = result.inputs.found[index];
    const Timeline* timeline = result.timeline_of(entry);
    if (timeline == nullptr) continue;
    if (places.emplace(entry.series, all.size()).second) all.push_back({entry.series});
    MergeSeries& series = all[places[entry.series]];
    series.clocks.push_back(
        {index, [rows = RowTimes(*timeline)](std::size_t row) mutable { return rows.at(row); }});
    for (const std::string& name : entry.files) series.sources.push_back(source_of(files.at(name)));
  }
  return all;
}

/// Returns the columns that changed between downloads.
std::vector<std::string> align_columns(MergeSeries& series) {
  std::vector<const Table*> tables;
  for (const MergeSource& source : series.sources) tables.push_back(source.table);
  const std::vector<std::vector<MergedColumn>> columns = merged_columns(tables);
  for (std::size_t i = 0; i < columns.size(); ++i) series.sources[i].columns = columns[i];
  return changing_columns(columns);
}

std::size_t count_conflicts(const MergeSeries& series) {
  if (series.sources.size() == 1) return 0;
  MergedWriter writer({series}, MergedWriter::Rows::kConflicts, false);
  while (!writer.next().empty()) continue;
  return writer.conflicts();
}

Notice columns_notice(const std::vector<std::string>& changing, const std::string& path) {
  std::string names;
  for (const std::string& name : changing) names += (names.empty() ? "\"" : ", \"") + name + "\"";
  return {"columns_differ", "Units or names change between downloads, so " + path +
                                " has separate columns for " + names +
                                ". Convert and join those that are one sensor."};
}

Notice conflicts_notice(std::size_t count, const std::string& path) {
  return {"readings_conflict", "Downloads disagree on the readings of " + say_count(count, "moment") + ". " +
                                   path + " has the first file's, marked as conflict, and " + kConflictsPath +
                                   " has every version. Compare them there."};
}

}  // namespace

MergedFiles::MergedFiles(Result& result, const Correct& correct)
    : series_(series_of(result, correct)), solar_time_(result.settings.output.solar_time) {
  std::vector<std::string> names;
  for (const MergeSeries& series : series_) names.push_back(series.name);
  paths_ = merged_names(names);
  for (std::size_t i = 0; i < series_.size(); ++i) {
    MergeSeries& series = series_[i];
    for (const MergeSeries::Clock& clock : series.clocks)
      result.inputs.found[clock.logger].merged = paths_[i];
    std::vector<Notice>& notices = result.inputs.found[series.clocks.front().logger].notices;
    const std::vector<std::string> changing = align_columns(series);
    if (const std::size_t count = count_conflicts(series); count > 0) {
      notices.push_back(conflicts_notice(count, paths_[i]));
      disputed_.push_back(series);
    }
    if (!changing.empty()) notices.push_back(columns_notice(changing, paths_[i]));
  }
  result.merged = paths_;
  if (!series_.empty()) result.merged.emplace_back(kAllPath);
  if (!disputed_.empty()) result.merged.emplace_back(kConflictsPath);
}

MergedWriter MergedFiles::writer(const std::string& path) const {
  if (path == kAllPath) return {series_, MergedWriter::Rows::kAll, solar_time_};
  if (path == kConflictsPath) return {disputed_, MergedWriter::Rows::kConflicts, solar_time_};
  const auto found = std::ranges::find(paths_, path);
  if (found == paths_.end())
    throw InputError("no_such_file", "There is no merged file named \"" + path + "\".");
  return {{series_[static_cast<std::size_t>(found - paths_.begin())]}, MergedWriter::Rows::kAll, solar_time_};
}

}  // namespace sundial
