#include "evaluate/evaluate.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "base/statistics.hpp"
#include "paper/paper.hpp"
#include "paper/view.hpp"
#include "segments/segmentation.hpp"
#include "simulate/random.hpp"
#include "verdict/best.hpp"

namespace sundial {
namespace {

constexpr std::array kMethods = {"best", "paper"};
constexpr double kCrystalDrift = 100 * kPpm;  // the hidden clock runs up to this fast or slow
constexpr double kOpenSpan = 364 * kDay;      // the methods are told the start to within this
constexpr double kLeastCover = 0.8;           // the share of a stretch's days that must have readings
constexpr int kDrawsForATrial = 30;

/// The rows of the log that have a reading and a true time, in order of time.
struct Record {
  std::vector<std::size_t> rows;
  std::vector<double> utc_s;
};

/// A stretch of the record with another clock, and its truth.
struct Stretch {
  Logger logger;
  std::span<const double> utc_s;
};

Quantity tested_quantity(const Logger& trusted) {
  return (*trusted.readings)[Quantity::kLight].empty() ? Quantity::kTemperature : Quantity::kLight;
}

void check(const Logger& trusted, const EvaluationOptions& options) {
  const auto refuse = [&](const char* code, const char* lack) {
    throw InputError(code, trusted.name + " cannot be evaluated without " + lack + ".");
  };
  if (trusted.readings->clock != ClockKind::kDateTime)
    refuse("not_trusted", "true dates and times. Choose a log whose clock was right");
  if ((*trusted.readings)[tested_quantity(trusted)].empty())
    refuse("no_light_column", "readings of light or temperature. Choose the column that holds them");
  if (!trusted.deployment.site) refuse("need_site", "its position. Give its latitude and longitude");
  if (!trusted.deployment.zone)
    refuse("need_zone", "the zone of its stamps. Give that zone or its offset from UTC");
  if (options.trials < 1 || options.trials > 1000 || options.lengths_days.empty() ||
      !std::ranges::all_of(options.lengths_days, [](double days) { return days >= 1; })) {
    throw InputError("bad_settings",
                     "An evaluation needs from 1 to 1,000 trials, and lengths of a day or more.");
  }
}

/// The truth is only as good as the trusted clock, so the sun checks that first.
std::vector<Notice> doubts_on(const Logger& trusted) {
  const std::optional<Timeline> timeline =
      std::move(solve_best({&trusted, 1}, {}, {}).loggers.front().timeline);
  if (!timeline) return {};
  for (const SolvedSegment& segment : timeline->segments) {
    for (const Fault& fault : segment.faults) {
      // The trials leave out or mend what the stamps alone give away.
      if (fault.kind == "bad_stamps" || fault.kind == "restart" || fault.kind == "unset") continue;
      return {{"clock_in_doubt",
               "This log's own clock does not agree with the sun, and its error counts against "
               "the results. Check the log, or choose another. " +
                   fault.message}};
    }
  }
  return {};
}

Record record_of(const Logger& trusted) {
  const Segmentation segmentation = split_into_segments(trusted);
  const Deployment& deployment = trusted.deployment;
  Record record;
  for (const Segment& segment : segmentation.segments) {
    for (std::size_t row = segment.rows.begin; segment.stamps_plausible && row < segment.rows.end; ++row) {
      const double utc_s = deployment.zone->to_utc(segmentation.clock_s[row]);
      const bool left_out =
          std::ranges::any_of(deployment.left_out, [row](RowRange rows) { return rows.contains(row); });
      const bool rises = record.utc_s.empty() || utc_s > record.utc_s.back();
      if (!rises || left_out || !deployment.in_field.contains(utc_s) ||
          std::isnan((*trusted.readings)[tested_quantity(trusted)][row]))
        continue;
      record.rows.push_back(row);
      record.utc_s.push_back(utc_s);
    }
  }
  return record;
}

/// A random span of the record that has readings on most of its days.
std::optional<RowRange> draw_span(const Record& record, double length_days, Random& random) {
  if (record.utc_s.empty()) return std::nullopt;
  // A log of so many days lacks the interval after its last row.
  const double room_s = record.utc_s.back() - record.utc_s.front() - (length_days * kDay);
  for (int draw = 0; room_s > -kDay / 4 && draw < kDrawsForATrial; ++draw) {
    const double from_s = record.utc_s.front() + random.uniform(0, std::max(room_s, 0.0));
    const auto index_after = [&](double days) {
      return static_cast<std::size_t>(std::ranges::lower_bound(record.utc_s, from_s + (days * kDay)) -
                                      record.utc_s.begin());
    };
    double covered_days = 0;
    for (int day = 0; day < length_days; ++day)
      covered_days += index_after(day + 1) > index_after(day) ? 1 : 0;
    const RowRange span{index_after(0), index_after(length_days)};
    if (covered_days >= kLeastCover * length_days && span.size() >= 2) return span;
  }
  return std::nullopt;
}

Stretch hide_clock(const Logger& trusted, const Record& record, RowRange span, Random& random) {
  const std::span<const double> utc_s = std::span(record.utc_s).subspan(span.begin, span.size());
  const double rate = 1 + random.uniform(-kCrystalDrift, kCrystalDrift);
  Readings readings{.clock = ClockKind::kCounter, .stamp_rule = trusted.readings->stamp_rule};
  for (std::size_t i = span.begin; i < span.end; ++i) {
    readings.local.push_back((record.utc_s[i] - utc_s.front()) * rate);
    readings[Quantity::kLight].push_back((*trusted.readings)[Quantity::kLight][record.rows[i]]);
  }
  // The truth stays a month clear of the bounds, which would otherwise give it away.
  const double early_s = random.uniform(30 * kDay, kOpenSpan - (30 * kDay));
  const Deployment deployment{.site = trusted.deployment.site,
                              .bounds = {utc_s.front() - early_s, utc_s.back() + kOpenSpan - early_s},
                              .counter_unit_s = 1};
  return {{trusted.name, std::make_shared<const Readings>(std::move(readings)), deployment}, utc_s};
}

/// Temperature alone cannot date a log, so the stretch keeps its dates and is set to a wrong zone or half of
/// the day.
Stretch misset_clock(const Logger& trusted, const Record& record, RowRange span, Random& random) {
  const Readings& source = *trusted.readings;
  const double hours = std::floor(random.uniform(3, 13));
  const double ahead_s = (random.uniform() < 0.5 ? -hours : hours) * kHour;
  Readings readings{.stamp_rule = source.stamp_rule, .temperature_medium = source.temperature_medium};
  const Zone zone{.offset_s = trusted.deployment.zone->offset_at(record.utc_s[span.begin])};
  for (std::size_t i = span.begin; i < span.end; ++i) {
    readings.local.push_back(record.utc_s[i] + zone.offset_s + ahead_s);
    readings[Quantity::kTemperature].push_back(source[Quantity::kTemperature][record.rows[i]]);
  }
  Deployment deployment{.site = trusted.deployment.site};
  deployment.zone = zone;
  return {{trusted.name, std::make_shared<const Readings>(std::move(readings)), deployment},
          std::span(record.utc_s).subspan(span.begin, span.size())};
}

/// Splits the error as the paper does: whole days, and the root mean square of what remains.
void judge(const Timeline& timeline, std::span<const double> utc_s, Evaluation::Trial& trial) {
  RowTimes times(timeline);
  std::vector<double> errors_s;
  double squares = 0;
  for (std::size_t row = 0; row < utc_s.size(); ++row) {
    squares += square(within_day(errors_s.emplace_back(times.at(row).utc_s - utc_s[row])));
  }
  if (std::isnan(squares)) return;
  trial.rmse_min = std::sqrt(squares / static_cast<double>(utc_s.size())) / kMinute;
  trial.ppm_error = (errors_s.back() - errors_s.front()) / (utc_s.back() - utc_s.front()) / kPpm;
  trial.day_error = static_cast<double>(std::lround(median(std::move(errors_s)) / kDay));
  const RowTime middle = times.at(utc_s.size() / 2);
  trial.rho_max = timeline.segments[middle.segment].rho_max;
  trial.date_margin_days = middle.date_margin_days;
  trial.time_margin_min = middle.time_margin_s / kMinute;
}

Evaluation::Trial run_trial(const std::string& method, const Stretch& stretch, double length_days,
                            const PaperOptions& options) {
  const std::span<const Logger> loggers(&stretch.logger, 1);
  const Progress quiet = [](const std::string&, double) {};
  Solution solution =
      method == "best" ? solve_best(loggers, {}, quiet) : solve_paper(loggers, {}, options, quiet);
  Evaluation::Trial trial{method, length_days, stretch.utc_s.front()};
  if (std::optional<Timeline>& timeline = solution.loggers.front().timeline) {
    add_rho_max(stretch.logger, *timeline);
    judge(*timeline, stretch.utc_s, trial);
  }
  return trial;
}

Evaluation::Summary summarise(std::span<const Evaluation::Trial> trials, const std::string& method,
                              double length_days) {
  Evaluation::Summary summary{method, length_days};
  std::vector<double> days;
  std::vector<double> minutes;
  std::vector<double> ppm;
  for (const Evaluation::Trial& trial : trials) {
    if (trial.method != method) continue;
    ++summary.trials;
    if (std::isnan(trial.day_error)) continue;
    days.push_back(std::abs(trial.day_error));
    minutes.push_back(trial.rmse_min);
    ppm.push_back(std::abs(trial.ppm_error));
  }
  const auto share_under = [&](double limit_days) {
    return static_cast<double>(
               std::ranges::count_if(days, [&](double error) { return error < limit_days; })) /
           summary.trials;
  };
  summary.answered = share_under(kInfinity);
  summary.exact = share_under(1);
  summary.within_week = share_under(7);
  summary.day_error = median(days);
  summary.rmse_min = median(std::move(minutes));
  summary.ppm_error = median(std::move(ppm));
  return summary;
}

}  // namespace

Evaluation evaluate(const Logger& trusted, const EvaluationOptions& options, const Progress& progress) {
  check(trusted, options);
  const Record record = record_of(trusted);
  std::vector<double> lengths_days = options.lengths_days;
  std::ranges::sort(lengths_days);
  lengths_days.erase(std::unique(lengths_days.begin(), lengths_days.end()), lengths_days.end());

  const bool has_light = tested_quantity(trusted) == Quantity::kLight;
  const auto methods = std::span(kMethods).first(has_light ? kMethods.size() : 1);  // the paper's needs light
  Evaluation evaluation;
  double done = 0;
  for (const double length_days : lengths_days) {
    // A stream for each length, so that its trials do not depend on which other lengths were asked for.
    Random random(options.seed, static_cast<std::uint64_t>(std::min(length_days, 1e9)));
    const std::size_t first = evaluation.trials.size();
    for (int trial = 0; trial < options.trials; ++trial) {
      if (progress)
        progress("Evaluating", done++ / options.trials / static_cast<double>(lengths_days.size()));
      const std::optional<RowRange> span = draw_span(record, length_days, random);
      if (!span) continue;
      const Stretch stretch = (has_light ? hide_clock : misset_clock)(trusted, record, *span, random);
      for (const char* method : methods)
        evaluation.trials.push_back(run_trial(method, stretch, length_days, options.paper));
    }
    if (evaluation.trials.size() == first) continue;
    for (const char* method : methods)
      evaluation.summary.push_back(
          summarise(std::span(evaluation.trials).subspan(first), method, length_days));
  }
  if (evaluation.trials.empty()) {
    throw InputError(
        "too_short",
        trusted.name + " has no stretch of " + std::to_string(std::llround(lengths_days.front())) +
            " days with true dates and readings on most of them. Choose shorter lengths, or a longer log.");
  }
  evaluation.notices = doubts_on(trusted);
  if (!has_light) {
    evaluation.notices.push_back(
        {"temperature_only",
         "This log has no light, and temperature alone cannot give a date. So each stretch kept its dates, "
         "and its clock was set wrong by 3 to 12 hours. The published method needs light, and was not "
         "tried."});
  }
  return evaluation;
}

}  // namespace sundial
