#include "job/report.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "base/batches.hpp"
#include "base/calendar.hpp"
#include "evidence/sources.hpp"
#include "job/summary.hpp"
#include "output/weather_link.hpp"
#include "table/text/numbers.hpp"
#include "verdict/status_counts.hpp"
#include "verdict/verdict.hpp"

namespace sundial {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

/// NaN and infinity become null. Digits past those that mean anything would differ from build to build.
Json rounded(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(value * scale) / scale;
}

/// A margin is never rounded down.
Json margin_minutes(double margin_s) { return std::ceil(margin_s / kMinute * 100) / 100; }

Json utc(double time_s) { return std::isfinite(time_s) ? Json(format_utc(time_s)) : Json(); }
Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }
std::string dump(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

template <typename Items, typename Convert>
Json list(const Items& items, const Convert& convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

Json notices_json(const std::vector<Notice>& notices) {
  return list(notices, [](const Notice& n) { return Json{{"code", n.code}, {"message", n.message}}; });
}

struct RowCounts {
  StatusCounts rows{};

  void add(const RowCounts& other) {
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i] += other.rows[i];
  }
  [[nodiscard]] bool has(Status status) const { return rows[static_cast<std::size_t>(status)] > 0; }
  [[nodiscard]] Json json() const {
    Json counts;
    for (std::size_t i = rows.size(); i-- > 0;) counts[status_name(static_cast<Status>(i))] = rows[i];
    return counts;
  }
};

double widest_margin_s(const Piece& piece) {
  return std::fmax(piece.time_margin_s[0], std::fmax(piece.time_margin_s[1], piece.time_margin_s[2]));
}

Json fault_json(const Fault& fault, const RowNumbers& numbers) {
  return {{"kind", fault.kind},
          {"first_row", numbers.listed(fault.rows.begin + 1)},
          {"last_row", numbers.listed(fault.rows.end)},
          {"size_s", rounded(fault.size_s, 1)},
          {"drift_ppm", rounded(fault.drift_ppm, 2)},
          {"repaired", fault.repaired},
          {"suspected", fault.suspected},
          {"message", fault.message}};
}

/// Writes one logger's segments, and counts its rows on the way.
class SegmentWriter {
 public:
  SegmentWriter(const Logger& logger, const Timeline& timeline)
      : readings_(*logger.readings), numbers_(logger.numbers), timeline_(timeline), times_(timeline) {}

  [[nodiscard]] const RowCounts& rows() const { return rows_; }

  Json segment_json(const SolvedSegment& segment) {
    Json pieces = Json::array();
    Status status = Status::kKept;
    Sources sources = 0;
    double clock_span_s = 0;
    double true_span_s = 0;
    double date_margin_days = kNaN;
    double time_margin_s = kNaN;
    for (const Piece& piece : segment.pieces) {
      const RowCounts counts{count_statuses(timeline_, piece, times_)};
      const Status own = counts.has(Status::kUncertain) ? Status::kUncertain : piece.status;
      pieces.push_back(piece_json(piece, own));
      const bool in_part = own != piece.status && counts.has(piece.status);
      pieces.back()["uncertain_part"] = in_part ? uncertain_part(piece) : Json();
      rows_.add(counts);
      status = std::min(status, own);
      sources |= piece.sources;
      clock_span_s += piece.clock_last_s - piece.clock_first_s;
      true_span_s += piece.utc_last_s - piece.utc_first_s;
      date_margin_days = std::fmax(date_margin_days, piece.date_margin_days);
      time_margin_s = std::fmax(time_margin_s, widest_margin_s(piece));
    }
    const Piece& first = segment.pieces.front();
    const Piece& last = segment.pieces.back();
    const double length_s = last.utc_last_s - first.utc_first_s;
    return {
        {"segment", ++count_},
        {"first_row", numbers_.listed(first.rows.begin + 1)},
        {"last_row", numbers_.listed(last.rows.end)},
        {"status", status_name(status)},
        {"source", source_names(sources)},
        {"length_days", rounded((std::isnan(length_s) ? clock_span_s : length_s) / kDay, 4)},
        {"alpha", rounded(true_span_s / clock_span_s, 10)},
        {"beta", utc(first.utc_first_s)},
        {"end", utc(last.utc_last_s)},
        {"drift_ppm", rounded(segment.drift_ppm, 2)},
        {"drift_margin_ppm", rounded(segment.drift_margin_ppm, 2)},
        {"rho_max", rounded(segment.rho_max, 4)},
        {"date_margin_days", date_margin_days},
        {"time_margin_min", margin_minutes(time_margin_s)},
        {"could_miss_min", margin_minutes(segment.could_miss_s)},
        {"rival_dates", list(segment.rivals, rival_json)},
        {"faults", list(segment.faults, [this](const Fault& fault) { return fault_json(fault, numbers_); })},
        {"notices", notices_json(segment.notices)},
        {"pieces", std::move(pieces)}};
  }

 private:
  static Json rival_json(const RivalDate& rival) {
    return {{"start", utc(rival.start_utc_s)}, {"probability", rounded(rival.probability, 4)}};
  }

  /// Where the uncertain rows of a surer piece lie. Near ones share a span, so that the spans stay few.
  Json uncertain_part(const Piece& piece) {
    const std::size_t near = 1 + ((piece.rows.end - piece.rows.begin) / 100);
    std::vector<RowRange> spans;
    for_each_row(piece.rows, [&](std::size_t row) {
      if (times_.at(row).status != Status::kUncertain) return;
      if (spans.empty() || row >= spans.back().end + near) spans.push_back({row, row});
      spans.back().end = row + 1;
    });
    const auto span_json = [&](RowRange rows) {
      return Json{{"utc_start", utc(times_.at(rows.begin).utc_s)},
                  {"utc_end", utc(times_.at(rows.end - 1).utc_s)}};
    };
    return {{"spans", list(spans, span_json)}, {"status_elsewhere", status_name(piece.status)}};
  }

  /// A stamp as the clock is taken to have read, and a counter's raw number.
  [[nodiscard]] Json local(std::size_t row, double clock_s) const {
    if (readings_.clock == ClockKind::kDateTime) return format_date_time(clock_s);
    const double count = readings_.local[row];
    return std::isnan(count) ? std::round(clock_s / timeline_.segmentation.unit_s) : count;
  }

  [[nodiscard]] Json piece_json(const Piece& piece, Status status) const {
    return {{"first_row", numbers_.listed(piece.rows.begin + 1)},
            {"last_row", numbers_.listed(piece.rows.end)},
            {"local_start", local(piece.rows.begin, piece.clock_first_s)},
            {"local_end", local(piece.rows.end - 1, piece.clock_last_s)},
            {"utc_start", utc(piece.utc_first_s)},
            {"utc_end", utc(piece.utc_last_s)},
            {"cause", piece.cause},
            {"status", status_name(status)},
            {"source", source_names(piece.sources)},
            {"date_margin_days", piece.date_margin_days},
            {"time_margin_min", margin_minutes(widest_margin_s(piece))}};
  }

  const Readings& readings_;
  const RowNumbers& numbers_;
  const Timeline& timeline_;
  RowTimes times_;
  RowCounts rows_;
  std::size_t count_ = 0;
};

Json verdict_json(const Verdict& verdict) {
  constexpr std::array kKinds = {"right", "fault", "cannot_judge"};
  return {{"kind", kKinds[static_cast<std::size_t>(verdict.kind)]},
          {"headline", verdict.headline},
          {"findings", verdict.findings},
          {"certainty", verdict.certainty},
          {"advice", verdict.advice}};
}

std::vector<Notice> notices_of(const LoggerEntry& entry, const Timeline& timeline) {
  std::vector<Notice> notices = entry.notices;
  for (const auto* more : {&timeline.segmentation.notices, &timeline.notices}) {
    for (const Notice& notice : *more) {
      if (std::ranges::count(notices, notice.message, &Notice::message) == 0) notices.push_back(notice);
    }
  }
  return notices;
}

Json logger_json(const LoggerEntry& entry, const Logger& logger, const Timeline& timeline, double now_s) {
  SegmentWriter writer(logger, timeline);
  Json segments = list(timeline.segments, [&](const SolvedSegment& s) { return writer.segment_json(s); });
  const bool counter = logger.readings->clock == ClockKind::kCounter;
  const Site site = logger.deployment.site.value_or(Site{kNaN, kNaN});
  const Verdict verdict = verdict_on(logger, timeline);
  const std::vector<Notice> notices = notices_of(entry, timeline);
  const Attention attention = attention_for(verdict, writer.rows().rows, notices);
  return {{"name", logger.name},
          {"files", entry.files},
          {"clock", counter ? "counter" : "datetime"},
          {"counter_unit_s", counter ? timeline.segmentation.unit_s : kNaN},
          {"lat", site.lat_deg},
          {"lon", site.lon_deg},
          {"rows", logger.readings->size()},
          {"rows_by_status", writer.rows().json()},
          {"bad_stamps", timeline.segmentation.bad_stamps.size()},
          {"in_field",
           {{"first_row", logger.numbers.listed(timeline.in_field.begin + 1)},
            {"last_row", logger.numbers.listed(timeline.in_field.end)}}},
          {"verdict", verdict_json(verdict)},
          {"attention", static_cast<int>(attention.level)},
          {"next_step", text_or_null(attention.next_step)},
          {"merged", text_or_null(entry.merged)},
          {"notices", notices_json(notices)},
          {"segments", std::move(segments)},
          {"weather_url", text_or_null(weather_link(logger, timeline, now_s).value_or(""))}};
}

Json input_json(const Result& result, const UsedFile& file) {
  constexpr std::array kRoles = {"log", "reference", "anchors", "sites"};
  const auto line_json = [](const OtherLine& line) { return Json{{"line", line.line}, {"text", line.text}}; };
  const InputTally tally = tally_of(result, file);
  return {{"name", file.name},
          {"role", kRoles[static_cast<std::size_t>(file.role)]},
          {"file", file.origin.name},
          {"sha256", file.origin.sha256},
          {"bytes", file.origin.bytes},
          {"rows", file.rows},
          {"output", result.has_output(file) ? Json(file.output) : Json()},
          {"loggers", tally.loggers},
          {"rows_by_status", RowCounts{tally.rows}.json()},
          {"blank_rows", tally.blank_rows},
          {"utc_start", utc(tally.span.from_s)},
          {"utc_end", utc(tally.span.to_s)},
          {"date_margin_days", tally.date_margin_days},
          {"time_margin_min", margin_minutes(tally.time_margin_s)},
          {"faults", tally.faults},
          {"other_lines", file.table ? list(file.table->other_lines, line_json) : Json::array()},
          {"formula_cells", file.table ? file.table->formula_cells : 0}};
}

Json question_json(const Question& question) {
  const auto option_json = [](const Question::Option& option) {
    const double column = parse_number(option.value, DecimalMark::kPoint);
    return Json{{"value", std::isnan(column) ? Json(option.value) : Json(std::lround(column))},
                {"label", option.label}};
  };
  return {{"setting", question.setting},
          {"flag", question.flag()},
          {"message", question.message},
          {"options", list(question.options, option_json)},
          {"blocking", question.blocking}};
}

Json problem_json(const Inputs& inputs, const Problem& problem) {
  Json json = {{"code", problem.error.code()},
               {"message", problem.error.what()},
               {"file", text_or_null(problem.file)},
               {"logger", text_or_null(problem.logger)}};
  const auto entry = std::ranges::find(inputs.found, problem.logger, &LoggerEntry::name);
  if (entry != inputs.found.end()) json["files"] = entry->files;
  if (problem.question) json["question"] = question_json(*problem.question);
  return json;
}

Json passed_json(const PassedOver& passed) { return {{"file", passed.file}, {"reason", passed.reason}}; }

Json trial_json(const Evaluation::Trial& trial) {
  return {{"method", trial.method},
          {"length_days", trial.length_days},
          {"start", utc(trial.start_utc_s)},
          {"day_error", trial.day_error},
          {"rmse_min", rounded(trial.rmse_min, 2)},
          {"ppm_error", rounded(trial.ppm_error, 2)},
          {"rho_max", rounded(trial.rho_max, 4)},
          {"date_margin_days", trial.date_margin_days},
          {"time_margin_min", rounded(trial.time_margin_min, 2)}};
}

Json summary_json(const Evaluation::Summary& summary) {
  return {{"method", summary.method},
          {"length_days", summary.length_days},
          {"trials", summary.trials},
          {"answered", rounded(summary.answered, 4)},
          {"exact", rounded(summary.exact, 4)},
          {"within_week", rounded(summary.within_week, 4)},
          {"day_error", summary.day_error},
          {"rmse_min", rounded(summary.rmse_min, 2)},
          {"ppm_error", rounded(summary.ppm_error, 2)}};
}

}  // namespace

std::string report_json(const Result& result, std::string_view settings_json, double now_s) {
  const Inputs& inputs = result.inputs;
  Json loggers = Json::array();
  Json problems =
      list(inputs.problems, [&](const Problem& problem) { return problem_json(inputs, problem); });
  for (const LoggerEntry& entry : inputs.found) {
    if (!entry.index) continue;
    const Logger& logger = inputs.loggers[*entry.index];
    const Outcome& outcome = result.solution.loggers[*entry.index];
    if (outcome.timeline) loggers.push_back(logger_json(entry, logger, *outcome.timeline, now_s));
    if (outcome.error)
      problems.push_back(problem_json(inputs, {*outcome.error, entry.files.front(), logger.name}));
  }
  Json references = Json::array();
  for (std::size_t i = 0; i < result.solution.references.size(); ++i) {
    const ReferenceOutcome& outcome = result.solution.references[i];
    references.push_back({{"name", inputs.references[i].name},
                          {"matched", outcome.matched},
                          {"notices", notices_json(outcome.notices)}});
  }
  return dump({{"format", "sundial-report"},
               {"format_version", kFormatVersion},
               {"sundial_version", SUNDIAL_VERSION},
               {"method", result.settings.method == Method::kPaper ? "paper" : "best"},
               {"settings", Json::parse(settings_json)},
               {"inputs", list(inputs.files, [&](const UsedFile& file) { return input_json(result, file); })},
               {"loggers", std::move(loggers)},
               {"references", std::move(references)},
               {"problems", std::move(problems)},
               {"passed_over", list(inputs.passed_over, passed_json)},
               {"sites_unmatched", inputs.unmatched_sites},
               {"merged", result.merged},
               {"unused_settings", inputs.unused_settings}});
}

std::string grouping_json(const Inputs& inputs) {
  return dump(list(inputs.found, [](const LoggerEntry& entry) {
    return Json{{"logger", entry.name}, {"files", entry.files}};
  }));
}

std::string applied_json(const Result& result) {
  RowCounts rows;
  std::vector<Notice> notices;
  for (const LoggerEntry& entry : result.inputs.found) {
    const Timeline& timeline = *result.timeline_of(entry);
    RowTimes times(timeline);
    for (const SolvedSegment& segment : timeline.segments) {
      for (const Piece& piece : segment.pieces) rows.add({count_statuses(timeline, piece, times)});
    }
    const std::vector<Notice> own = notices_of(entry, timeline);
    notices.insert(notices.end(), own.begin(), own.end());
  }
  return dump({{"output", result.inputs.files.front().output},
               {"rows_by_status", rows.json()},
               {"notices", notices_json(notices)}});
}

std::string evaluation_json(const Evaluation& evaluation) {
  return dump({{"trials", list(evaluation.trials, trial_json)},
               {"summary", list(evaluation.summary, summary_json)},
               {"notices", notices_json(evaluation.notices)}});
}

std::string simulation_json(const Simulation& simulation) {
  const Site site = *simulation.logs.front().logger.deployment.site;
  const auto starts_json = [](const SimulatedLog& log) {
    return list(log.segments, [&](RowRange rows) { return log.utc_s[rows.begin]; });
  };
  return dump({{"settings",
                {{"lat", site.lat_deg},
                 {"lon", site.lon_deg},
                 {"after", format_date(simulation.after_s)},
                 {"before", format_date(simulation.before_s)},
                 {"zone", format_offset(simulation.utc_offset_s)}}},
               {"segment_starts", list(simulation.logs, starts_json)}});
}

}  // namespace sundial
