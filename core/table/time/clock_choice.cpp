#include "table/time/clock_choice.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "table/columns/meanings.hpp"
#include "table/layout/header.hpp"
#include "table/text/words.hpp"
#include "table/time/date_columns.hpp"
#include "table/time/date_order.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

constexpr std::string_view kUnixNames = "unix*|epoch*|posix*";
constexpr std::string_view kCounterNames =
    "milli*|micros|ms|msec*|seconds|second|secs|sec|sekunden|secondes|segundos|minutes|hours|uptime|elapsed|"
    "runtime|"
    "tick*|counter|local";
constexpr std::string_view kRowNames =
    "record|rec|recnbr|index|idx|row|scan|sample|seq*|no|nr|anz|n|id|count|line";

struct Candidate {
  ClockFormat format;
  std::vector<double> times;  ///< beside the sample
  double advancing = 0;       ///< the share of rows whose time differs from the last one read
  double readable = 0;
  bool starts_events = false;
};

std::vector<double> steps_of(const std::vector<double>& values) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (const double step = values[i] - values[i - 1]; !std::isnan(step)) steps.push_back(step);
  }
  return steps;
}

template <class Test>
double share_of(const std::vector<double>& values, Test test) {
  return values.empty()
             ? 0
             : static_cast<double>(std::ranges::count_if(values, test)) / static_cast<double>(values.size());
}

/// A millisecond counter passes through the range of Unix seconds, but it gets there from zero, runs
/// beyond it, and takes steps that would be many hours long.
std::optional<double> unix_unit_of(const Column& column) {
  const std::vector<double> values = column.present();
  const auto unit_s = unix_unit_s(quantile(values, 0.9));
  if (!unit_s) return std::nullopt;
  if (mentions(column.words, kUnixNames)) return unit_s;
  if (mentions(column.words, "uptime|elapsed|runtime|tick*|counter|micros|serial*|id")) return std::nullopt;
  if (*unit_s == 1 && mentions(column.words, "milli*|ms|msec*")) return std::nullopt;
  constexpr double kUnsetS = 1e8;  // a clock that was never set counts from 1970, for three years at most
  const double strays =
      share_of(values, [&](double v) { return v * *unit_s > kUnsetS && unix_unit_s(v) != unit_s; });
  std::vector<double> steps = steps_of(values);
  std::erase(steps, 0);
  for (double& step : steps) step = std::abs(step) * *unit_s;
  const double step_s = median(steps);
  const bool named = mentions(column.words, kTimeWords) || mentions(column.words, kDateWords);
  const bool plausible =
      step_s <= 2 * kHour || (step_s <= kDay && std::fmod(step_s, kHour) == 0 && (named || step_s == kDay));
  return strays < 0.05 && (plausible || (steps.empty() && named)) ? unit_s : std::nullopt;
}

Candidate try_format(const Sheet& sheet, const ClockFormat& format) {
  ClockReader reader(format, sheet.decimal);
  std::vector<std::optional<Stamp>> stamps;
  std::vector<DateRun> runs;
  for (const Line& line : sheet.sample) {
    const auto& stamp = stamps.emplace_back(reader.read(line));
    if (stamp && stamp->date && (runs.empty() || runs.back().date != *stamp->date))
      runs.push_back({*stamp->date, 1});
  }
  const DateReading dates = settle_dates(runs, std::nullopt, std::nullopt).reading;
  Candidate candidate{format};
  for (const auto& stamp : stamps) {
    candidate.times.push_back(!stamp ? kNaN
                                     : stamp->seconds + (stamp->date ? dates.midnight_of(*stamp->date) : 0));
  }
  candidate.readable = share_of(candidate.times, [](double time) { return !std::isnan(time); });
  candidate.advancing = share_of(steps_of(candidate.times), [](double step) { return step != 0; });
  return candidate;
}

bool uses(const ClockFormat& format, std::size_t column) {
  return std::ranges::count(format.fields, column, &TimeField::column) > 0;
}

/// From left to right.
std::vector<Candidate> date_candidates(const Sheet& sheet) {
  std::vector<ClockFormat> formats = calendar_formats(sheet);
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    if (std::ranges::any_of(formats, [&](const ClockFormat& format) { return uses(format, i); })) continue;
    if (const auto unit_s = unix_unit_of(sheet.columns[i])) {
      formats.push_back({.fields = {{i, TimePart::kScaled, *unit_s}}, .unix_time = true});
    }
  }
  std::ranges::stable_sort(formats, {}, [](const ClockFormat& format) { return format.fields[0].column; });
  std::vector<Candidate> candidates;
  for (const ClockFormat& format : formats) candidates.push_back(try_format(sheet, format));
  std::erase_if(candidates, [](const Candidate& candidate) { return candidate.readable == 0; });
  return candidates;
}

double median_difference_s(const Candidate& a, const Candidate& b) {
  std::vector<double> differences;
  for (std::size_t i = 0; i < a.times.size(); ++i) {
    if (!std::isnan(a.times[i] - b.times[i])) differences.push_back(std::abs(a.times[i] - b.times[i]));
  }
  return median(differences);
}

/// Of an interval's two ends the start is the clock, whichever changes more often in the sample. The dates of
/// a deployment, repeated in each row, are no events.
void prefer_starts(const Sheet& sheet, std::vector<Candidate>& candidates) {
  const auto named = [&](std::string_view patterns) {
    return [&sheet, patterns](const Candidate& c) {
      return mentions(sheet.columns[c.format.fields[0].column].words, patterns) && c.readable > 0.5;
    };
  };
  const auto start = std::ranges::find_if(candidates, named("start*|begin*|from|debut|inicio|von"));
  const auto end =
      std::ranges::find_if(candidates, named("end|ending|ende|endtime|enddate|stop*|to|fin|bis"));
  if (start == candidates.end() || end == candidates.end() || start == end) return;
  start->starts_events = start->advancing > 0 && median_difference_s(*start, *end) <= kDay;
  if (start->starts_events || start->advancing * 4 > end->advancing) candidates.erase(end);
}

/// The first that advances about as often as any. A written date is preferred to the same time as a Unix
/// number, since a clock chip's "Unix time" is often local.
const Candidate& best_of(const std::vector<Candidate>& candidates) {
  const auto merit = [](const Candidate& c) { return (c.advancing + 0.01) * std::min(1.0, 2 * c.readable); };
  const double most = merit(std::ranges::max(candidates, {}, merit));
  const auto is_good = [&](const Candidate& c) { return c.starts_events || merit(c) >= 0.9 * most; };
  const Candidate& first = *std::ranges::find_if(candidates, is_good);
  for (const Candidate& other : candidates) {
    if (first.format.unix_time && !other.format.unix_time && is_good(other) &&
        median_difference_s(first, other) < 1)
      return other;
  }
  return first;
}

/// Two clocks that disagree, where the one taken does not say what zone it keeps.
std::optional<Question> ask_which(const Sheet& sheet, const Candidate& best,
                                  const std::vector<Candidate>& all) {
  const auto option = [&](const Candidate& c) {
    const std::size_t column = c.format.fields[0].column;
    return Question::Option{std::to_string(column + 1), display_name(sheet, column)};
  };
  const auto heading = [&](const Candidate& c) -> const Column& {
    return sheet.columns[c.format.fields[0].column];
  };
  if (best.format.unix_time || stated_offset(heading(best).heading)) return std::nullopt;
  Question question{"time_column",
                    "More than one column holds dates and times. Which is the logger's clock?",
                    {option(best)}};
  for (const Candidate& other : all) {
    const bool is_event = mentions(heading(other).words, "end*|stop|to|*max*|*min|t mx|t mn|sun*");
    if (!is_event && other.advancing >= 0.9 * best.advancing && median_difference_s(best, other) > kMinute) {
      question.options.push_back(option(other));
    }
  }
  return question.options.size() > 1 ? std::optional(question) : std::nullopt;
}

ClockFormat counter_in(const Sheet& sheet, std::size_t index) {
  const Column& column = sheet.columns[index];
  if (column.kind != CellKind::kClock) {
    return {.fields = {{index, TimePart::kScaled}},
            .kind = ClockKind::kCounter,
            .counter_unit_s = named_unit_s(column.words)};
  }
  ClockFormat format{.fields = {{index}}, .kind = ClockKind::kCounter, .counter_unit_s = 1};
  const std::vector<double> times = try_format(sheet, format).times;
  format.time_of_day = share_of(times, [](double time) { return time > kDay; }) == 0;
  return format;
}

/// How much a column looks like a counter; 0 for not at all.
double counter_merit(const Sheet& sheet, std::size_t index) {
  const Column& column = sheet.columns[index];
  if (column.own || (column.kind != CellKind::kNumber && column.kind != CellKind::kClock)) return 0;
  const std::vector<double> steps = steps_of(try_format(sheet, counter_in(sheet, index)).times);
  const double usual = median(steps);
  const double one_way = share_of(steps, [&](double step) { return step * usual > 0; });
  const double even =
      share_of(steps, [&](double step) { return std::abs(step - usual) < 0.2 * std::abs(usual); });
  const bool named = column.kind == CellKind::kClock || mentions(column.words, kCounterNames) ||
                     mentions(column.words, kTimeWords) || is_one_of(column.words, " t | t s | s ");
  const bool reading = mentions(column.words, "m s|m sec|per|wind|speed|sunshine|boot*|reboot*");
  if (named && !reading && (steps.empty() || share_of(steps, [](double step) { return step != 0; }) > 0)) {
    return one_way > 0.8 ? 4 + even : 0.5;
  }
  if (steps.size() < 2 || one_way < 0.8 || even < 0.5 ||
      (names_a_quantity(column) && column.words.size() > 4))
    return 0;
  return is_row_number(column) ? 1 : 2 + even;
}

std::optional<std::size_t> find_counter(const Sheet& sheet) {
  std::optional<std::size_t> best;
  double best_merit = 0;
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    if (const double merit = counter_merit(sheet, i); merit > best_merit + 0.1) {
      best = i;
      best_merit = merit;
    }
  }
  return best;
}

/// A column that is named as a count of time, and keeps pace with the clock in one of the usual units.
std::optional<ClockFormat> find_uptime(const Sheet& sheet, const Candidate& clock) {
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    const Column& column = sheet.columns[i];
    const bool named =
        mentions(column.words, kCounterNames) || mentions(column.words, "up time|run time|since");
    if (!named || column.own || uses(clock.format, i) || unix_unit_of(column) ||
        (column.kind != CellKind::kNumber && column.kind != CellKind::kClock))
      continue;
    Candidate counter = try_format(sheet, counter_in(sheet, i));
    std::vector<double> ratios;
    for (std::size_t row = 1; row < clock.times.size(); ++row) {
      const double ratio =
          (clock.times[row] - clock.times[row - 1]) / (counter.times[row] - counter.times[row - 1]);
      if (std::isfinite(ratio) && ratio != 0) ratios.push_back(ratio);
    }
    const double usual = ratios.size() * 2 >= clock.times.size() ? median(ratios) : kNaN;
    for (const double unit_s : {1e-6, 1e-3, 1.0, kMinute, kHour, kDay}) {
      counter.format.counter_unit_s = unit_s;
      if (std::abs((usual / unit_s) - 1) < 0.1) return counter.format;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> unix_unit_s(double value) {
  for (const double unit_s : {1.0, 1e-3, 1e-6, 1e-9}) {
    if (value * unit_s >= 9e8 && value * unit_s <= 2.3e9) return unit_s;
  }
  return std::nullopt;
}

bool is_row_number(const Column& column) {
  if (column.kind != CellKind::kNumber) return false;
  const bool named = column.name == "#" || (column.words.size() < 16 && mentions(column.words, kRowNames));
  const double by_one = share_of(steps_of(column.numbers), [](double step) { return step == 1; });
  return named ? by_one > 0.3 : by_one > 0.9 && column.numbers.size() > 5;
}

ClockChoice choose_clock(const Sheet& sheet, std::optional<std::size_t> wanted) {
  ClockChoice choice;
  std::vector<Candidate> dates = date_candidates(sheet);
  // Files' names are the clock only where nothing else is: a column of them may name the rows' sources.
  if (const auto format = file_name_format(sheet)) {
    const Candidate names = try_format(sheet, *format);
    const auto rivals = [&](const Candidate& c) {
      return !sheet.columns[c.format.fields[0].column].own && c.advancing * 2 > names.advancing;
    };
    const auto counter = find_counter(sheet);
    const bool counted = names.advancing < 0.2 && counter && counter_merit(sheet, *counter) > 2;
    if (wanted ? uses(*format, *wanted) : std::ranges::none_of(dates, rivals) && !counted)
      dates.push_back(names);
  }
  for (const Candidate& candidate : dates) {
    for (const TimeField& field : candidate.format.fields) choice.time_like_columns.push_back(field.column);
  }
  std::erase_if(dates, [&](const Candidate& c) {
    return wanted ? !uses(c.format, *wanted) : sheet.columns[c.format.fields[0].column].own;
  });
  prefer_starts(sheet, dates);
  const Candidate* best = dates.empty() ? nullptr : &best_of(dates);
  if (const auto yearless = best == nullptr ? yearless_format(sheet) : std::nullopt) {
    if (!wanted || uses(*yearless, *wanted)) return {*yearless, std::nullopt, choice.time_like_columns};
  }
  // A clock chip that has stopped is worse than a counter beside it.
  const bool stopped = best != nullptr && !wanted && best->advancing < 0.02 && sheet.sample.size() > 2;
  const auto counter = best != nullptr && !stopped ? std::nullopt : wanted ? wanted : find_counter(sheet);
  if (counter && (best == nullptr || counter_merit(sheet, *counter) > 2)) {
    if (is_value(sheet.columns[*counter].kind)) choice.format = counter_in(sheet, *counter);
  } else if (best != nullptr) {
    choice.format = best->format;
    choice.question = ask_which(sheet, *best, dates);
    choice.uptime = find_uptime(sheet, *best);
  }
  return choice;
}

}  // namespace sundial
