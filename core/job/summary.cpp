#include "job/summary.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>

#include "output/corrected_cells.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

/// Notices of things that only the user can put right.
constexpr std::string_view kUrgentNotices =
    "readings_conflict|downloads_disagree|order_as_given|not_in_sites|not_grouped|several_tables|"
    "lines_set_aside|anchors_as_log|days_as_log";

constexpr std::string_view kHeader =
    "file,logger,outcome,utc_start,utc_end,rows,kept,corrected,uncertain,unchecked,none,faults,"
    "date_margin_days,time_margin_min,next_step,corrected_file,merged_file,format_version";

void add_once(std::vector<std::string>& list, const std::string& text) {
  if (std::ranges::count(list, text) == 0) list.push_back(text);
}

/// One logger's rows in one file.
struct Share {
  const Timeline* timeline = nullptr;
  std::optional<RowTimes> times;
  RowRange rows{SIZE_MAX, 0};
};

std::string text_of(const Json& value) {
  if (value.is_null()) return {};
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number()) return value.dump();
  std::string joined;
  for (const Json& item : value) joined += (joined.empty() ? "" : "; ") + text_of(item);
  return joined;
}

/// Takes each column from the field of its name.
void put_row(const Json& fields, CsvBuffer& out) {
  for (const std::string_view column : split(kHeader, ',')) {
    const std::string cell = text_of(fields.value(column, Json()));
    out.make_room((CsvBuffer::kCellGrowth * cell.size()) + CsvBuffer::kCellOverhead + 16);
    if (column != "file") out.put(',');
    out.put_cell(column == "format_version" ? std::to_string(kFormatVersion) : cell);
  }
  out.put("\r\n");
}

Json log_row(const Json& input, const std::map<std::string, const Json*>& loggers) {
  constexpr std::array kOutcomes = {"ok", "unchecked", "repaired", "needs attention"};
  Json row = {
      {"file", input.at("name")}, {"logger", input.at("loggers")}, {"corrected_file", input.at("output")}};
  for (const char* key : {"utc_start", "utc_end", "rows", "faults", "date_margin_days", "time_margin_min"})
    row[key] = input.at(key);
  row.update(input.at("rows_by_status"));
  const Json* worst = nullptr;
  for (const Json& name : input.at("loggers")) {
    const Json* logger = loggers.at(name.get<std::string>());
    if (worst == nullptr || logger->at("attention") > worst->at("attention")) worst = logger;
    row["merged_file"].push_back(logger->at("merged"));
  }
  row["outcome"] = kOutcomes.at(worst->at("attention").get<std::size_t>());
  row["next_step"] = worst->at("next_step");
  return row;
}

}  // namespace

InputTally tally_of(const Result& result, const UsedFile& file) {
  InputTally tally;
  if (!result.has_output(file)) return tally;
  const OutputOptions& options = result.settings.output;
  std::map<std::uint32_t, Share> shares;
  auto current = shares.end();
  for (std::size_t row = 0; row < file.rows; ++row) {
    const RowPlace place = file.map->at(row);
    if (current == shares.end() || current->first != place.logger) {
      current = shares.try_emplace(place.logger).first;
      Share& share = current->second;
      share.timeline = result.timeline_of(result.inputs.found[place.logger]);
      if (share.timeline != nullptr && !share.times) share.times.emplace(*share.timeline);
    }
    Share& share = current->second;
    share.rows = {std::min<std::size_t>(share.rows.begin, place.row),
                  std::max(share.rows.end, std::size_t{place.row} + 1)};
    const RowTime time = share.times ? share.times->at(place.row) : RowTime();
    ++tally.rows[static_cast<std::size_t>(time.status)];
    if (!std::isnan(time.date_margin_days) && !(time.date_margin_days <= tally.date_margin_days))
      tally.date_margin_days = time.date_margin_days;
    if (!std::isnan(time.time_margin_s) && !(time.time_margin_s <= tally.time_margin_s))
      tally.time_margin_s = time.time_margin_s;
    if (std::isnan(time.utc_s) || time.date_margin_days > options.max_date_margin_days ||
        time.time_margin_s > options.max_time_margin_min * kMinute) {
      ++tally.blank_rows;
    } else {
      tally.span = {std::min(tally.span.from_s, time.utc_s), std::max(tally.span.to_s, time.utc_s)};
    }
  }
  for (const auto& [logger, share] : shares) {
    if (share.timeline == nullptr) continue;
    tally.loggers.push_back(result.inputs.found[logger].name);
    for (const SolvedSegment& segment : share.timeline->segments) {
      for (const Fault& fault : segment.faults) {
        if (fault.rows.overlaps(share.rows)) add_once(tally.faults, std::string(fault.kind));
      }
    }
  }
  return tally;
}

Attention attention_for(const Verdict& verdict, const StatusCounts& rows, std::span<const Notice> notices) {
  using Level = Attention::Level;
  const auto has = [&](Status status) { return rows[static_cast<std::size_t>(status)] > 0; };
  const auto advice = [&](const char* otherwise) {
    return verdict.advice.empty() ? otherwise : verdict.advice.front();
  };
  const bool fault = verdict.kind == Verdict::Kind::kFault;
  std::string steps;
  if (has(Status::kUncertain) || has(Status::kNone) || (fault && !has(Status::kCorrected)))
    steps =
        advice("Read its verdict in the report, and leave out the rows whose margins are too wide for you.");
  for (const std::string_view code : split(kUrgentNotices, '|')) {
    const auto notice = std::ranges::find(notices, code, &Notice::code);
    if (notice != notices.end()) steps += (steps.empty() ? "" : " ") + notice->message;
  }
  if (std::ranges::count(notices, "columns_differ", &Notice::code) > 0) {
    steps += steps.empty() ? "" : " ";
    steps += "Units or names change between downloads: convert and join those columns of its merged file.";
  }
  if (!steps.empty()) return {Level::kNeeded, steps};
  if (has(Status::kCorrected))
    return {Level::kRepaired,
            "Check the repair against your field notes, and use utc_time in place of the stamps."};
  if (verdict.kind == Verdict::Kind::kCannotJudge) return {Level::kUnchecked, advice("")};
  return {};
}

std::string summary_csv(std::string_view report_text) {
  const Json report = Json::parse(report_text);
  std::map<std::string, const Json*> loggers;
  for (const Json& logger : report.at("loggers")) loggers[text_of(logger.at("name"))] = &logger;
  std::map<std::string, Json> problems;
  for (const Json& problem : report.at("problems")) {
    const Json files = problem.value("files", Json::array({problem.at("file")}));
    for (const Json& file : files) problems[text_of(file)].push_back(problem.at("message"));
  }
  CsvBuffer out;
  for (const Json& input : report.at("inputs")) {
    Json row =
        input.at("loggers").empty()
            ? Json{{"file", input.at("name")}, {"outcome", input.at("role")}, {"rows", input.at("rows")}}
            : log_row(input, loggers);
    if (const auto problem = problems.extract(text_of(input.at("name")))) {
      row["outcome"] = input.at("loggers").empty() ? "unusable" : "needs attention";
      row["next_step"] = problem.mapped();
    }
    put_row(row, out);
  }
  for (const auto& [file, messages] : problems)
    put_row({{"file", file}, {"outcome", "unusable"}, {"next_step", messages}}, out);
  for (const Json& passed : report.at("passed_over"))
    put_row({{"file", passed.at("file")}, {"outcome", "passed over"}, {"next_step", passed.at("reason")}},
            out);
  return std::string(is_ascii(out.text()) ? "" : "\xEF\xBB\xBF")
      .append(kHeader)
      .append("\r\n")
      .append(out.text());
}

}  // namespace sundial
