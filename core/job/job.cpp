#include "job/job.hpp"

#include <algorithm>

#include "evaluate/evaluate.hpp"
#include "job/deployment.hpp"
#include "job/report.hpp"
#include "output/corrections.hpp"
#include "output/plots.hpp"
#include "paper/paper.hpp"
#include "paper/view.hpp"

namespace sundial {
namespace {

void no_progress(const std::string& /*stage*/, double /*done*/) {}

/// "log.csv" and 2 give "log-2.csv".
std::string numbered(const std::string& name, int number) {
  const std::size_t dot = name.rfind('.');
  const std::size_t stem = dot == std::string::npos || dot == 0 ? name.size() : dot;
  return name.substr(0, stem) + "-" + std::to_string(number) + name.substr(stem);
}

/// Only now is it known how many segments there are, so that a choice may turn out to name none.
void note_idle_choices(const Logger& logger, Timeline& timeline) {
  for (const SegmentChoice& choice : logger.deployment.choices) {
    if (choice.segment < timeline.segments.size()) continue;
    timeline.notices.push_back({"no_such_segment", "The choice for segment " +
                                                       std::to_string(choice.segment + 1) +
                                                       " was not used, as the log has no such segment."});
  }
}

Solution run_method(const Inputs& inputs, const Settings& settings, const Progress& progress) {
  const bool paper = settings.method == Method::kPaper;
  Solution solution = paper ? solve_paper(inputs.loggers, inputs.references, settings.paper, progress)
                            : solve_best(inputs.loggers, inputs.references, progress);
  for (std::size_t i = 0; i < inputs.loggers.size(); ++i) {
    std::optional<Timeline>& timeline = solution.loggers[i].timeline;
    if (!timeline) continue;
    if (!paper) add_rho_max(inputs.loggers[i], *timeline);
    note_idle_choices(inputs.loggers[i], *timeline);
  }
  return solution;
}

CorrectedWriter writer_of(const std::shared_ptr<const Result>& result, const UsedFile& file,
                          const OutputOptions& options) {
  std::vector<LoggerTimes> loggers;
  for (const LoggerEntry& entry : result->inputs.found) {
    LoggerTimes& times = loggers.emplace_back();
    const Timeline* timeline = result->timeline_of(entry);
    if (timeline == nullptr || std::ranges::count(entry.files, file.name) == 0) continue;
    const Deployment& deployment = result->inputs.loggers[*entry.index].deployment;
    times = {[result, rows = RowTimes(*timeline)](std::size_t row) mutable { return rows.at(row); },
             deployment.zone, deployment.site};
    // Where the zone is the one that the first download states, each download keeps its own.
    const std::optional<double> own_s = file.table->metadata.utc_offset_s;
    if (own_s && times.zone && times.zone->name.empty() && times.zone->offset_s == deployment.stated_offset_s)
      times.zone->offset_s = *own_s;
  }
  return {*file.table, *file.map, std::move(loggers), options};
}

std::size_t segment_index(const Timeline& timeline, std::size_t segment) {
  if (segment >= 1 && segment <= timeline.segments.size()) return segment - 1;
  throw InputError("no_such_segment", "There is no segment " + std::to_string(segment) +
                                          ". This logger has " + std::to_string(timeline.segments.size()) +
                                          ".");
}

}  // namespace

std::string Job::add_file(const std::string& name, Bytes text, Origin origin) {
  std::string held = name;
  for (int number = 2; std::ranges::count(files_, held, &InputFile::name) > 0; ++number) {
    held = numbered(name, number);
  }
  files_.emplace_back(held, std::move(text), std::move(origin));
  return held;
}

void Job::remove_file(const std::string& name) {
  std::erase_if(files_, [&](const InputFile& held) { return held.name() == name; });
}

InputFile& Job::file(const std::string& name) {
  const auto found = std::ranges::find(files_, name, &InputFile::name);
  if (found == files_.end()) throw InputError("no_such_file", "No file named \"" + name + "\" was added.");
  return *found;
}

std::string Job::inspect(const std::string& name, std::string_view file_settings) {
  return inspection_json(*file(name).table(parse_file_settings(file_settings).read));
}

std::optional<LightImage> Job::raw_image(const std::string& name, std::string_view file_settings) {
  const FileSettings settings = parse_file_settings(file_settings);
  const std::shared_ptr<const Table> table = file(name).table(settings.read);
  const LogFile log{table.get()};
  const FoundLoggers found = find_loggers({&log, 1});
  if (found.loggers.empty()) return std::nullopt;
  const FoundLogger& first = found.loggers.front();
  std::vector<Notice> unused;
  return sundial::raw_image(
      {first.name, first.readings, deployment_of({.zone = settings.zone}, *table, host_.find_zone, unused)});
}

std::vector<InputFile*> Job::all_files() {
  std::vector<InputFile*> files;
  for (InputFile& held : files_) files.push_back(&held);
  return files;
}

std::string Job::grouping(std::string_view settings) {
  return grouping_json(assemble(all_files(), parse_settings(settings), host_, no_progress));
}

std::string Job::solve(std::string_view settings, double now_s, const Progress& progress) {
  const auto result = std::make_shared<Result>(Result{.settings = parse_settings(settings)});
  result_.reset();  // so that two solutions are never held together
  merged_.reset();
  result->inputs = assemble(all_files(), result->settings, host_, progress);
  result->solution = run_method(result->inputs, result->settings, progress);
  if (result->settings.merge) {
    progress("Merging", 0);
    merged_.emplace(*result, [result](const UsedFile& file, const OutputOptions& options) {
      return writer_of(result, file, options);
    });
  }
  result_ = result;
  return report_json(*result, settings, now_s);
}

const Result& Job::result() const {
  if (!result_) throw InputError("not_solved", "There is no solution yet. Call solve first.");
  return *result_;
}

std::pair<const Logger&, const Timeline&> Job::solved(const std::string& logger) const {
  const Inputs& inputs = result().inputs;
  for (const LoggerEntry& entry : inputs.found) {
    const Timeline* timeline = result().timeline_of(entry);
    if (timeline != nullptr && inputs.loggers[*entry.index].name == logger)
      return {inputs.loggers[*entry.index], *timeline};
  }
  throw InputError("no_such_logger", "No logger named \"" + logger + "\" was solved.");
}

Plots Job::logger_plots(const std::string& logger) const {
  const auto [log, timeline] = solved(logger);
  return log.numbers.listed(sundial::logger_plots(timeline));
}

Plots Job::segment_plots(const std::string& logger, std::size_t segment) const {
  const auto [log, timeline] = solved(logger);
  return log.numbers.listed(sundial::segment_plots(log, timeline, segment_index(timeline, segment),
                                                   result().inputs.references, result().settings.paper));
}

Plots Job::light_plots(const std::string& logger, std::size_t segment, double from_day, double to_day) const {
  const auto [log, timeline] = solved(logger);
  return sundial::light_plots(log, timeline, segment_index(timeline, segment), from_day, to_day);
}

std::optional<LightImage> Job::logger_image(const std::string& logger, bool corrected) const {
  const auto [log, timeline] = solved(logger);
  std::optional<LightImage> image = corrected ? image_after(log, timeline) : image_before(log, timeline);
  if (image) log.numbers.list(image->columns);
  return image;
}

CorrectedWriter Job::corrected_file(const std::string& name) const {
  const std::vector<UsedFile>& files = result().inputs.files;
  const auto found = std::ranges::find(files, name, &UsedFile::name);
  if (found == files.end() || !result().has_output(*found)) {
    throw InputError("no_such_file", "No log named \"" + name + "\" was solved.");
  }
  return writer_of(result_, *found, result_->settings.output);
}

MergedWriter Job::merged_file(const std::string& path) const {
  if (!merged_) throw InputError("not_solved", "Nothing was merged. Solve with output.merge first.");
  return merged_->writer(path);
}

std::string Job::corrections() const {
  std::vector<SolvedLogger> loggers;
  for (const LoggerEntry& entry : result().inputs.found) {
    if (const Timeline* timeline = result().timeline_of(entry)) {
      loggers.push_back({&result().inputs.loggers[*entry.index], timeline});
    }
  }
  return corrections_csv(loggers);
}

Inputs Job::alone(const std::string& name, Settings settings) {
  FileSettings own = settings.of_file(name);
  own.role = Role::kLog;
  own.role_given = true;
  settings.files[name] = own;
  std::vector<InputFile*> files = {&file(name)};
  for (InputFile& held : files_) {
    if (settings.of_file(held.name()).role == Role::kSites) files.push_back(&held);
  }
  Inputs inputs = assemble(files, settings, host_, no_progress);
  if (!inputs.problems.empty()) throw InputError(inputs.problems.front().error);
  return inputs;
}

Applied Job::apply(const std::string& name, std::string_view corrections, std::string_view settings) {
  const std::vector<ClockCorrections> clocks = read_corrections(corrections);
  const auto result = std::make_shared<Result>(Result{.settings = parse_settings(settings)});
  result->inputs = alone(name, result->settings);
  for (const Logger& logger : result->inputs.loggers) {
    result->solution.loggers.push_back({.timeline = apply_corrections(clocks, logger)});
  }
  return {applied_json(*result), writer_of(result, result->inputs.files.front(), result->settings.output)};
}

std::string Job::evaluate(const std::string& name, std::string_view settings, std::string_view options,
                          const Progress& progress) {
  const Settings parsed = parse_settings(settings);
  EvaluationOptions evaluation = parse_evaluation_options(options);
  evaluation.paper = parsed.paper;
  const Inputs inputs = alone(name, parsed);
  if (inputs.loggers.size() != 1) {
    throw InputError("several_loggers", "This file holds " + std::to_string(inputs.loggers.size()) +
                                            " loggers. Evaluate a file that holds one.");
  }
  return evaluation_json(sundial::evaluate(inputs.loggers.front(), evaluation, progress));
}

}  // namespace sundial
