#include "table/time/date_order.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "base/calendar.hpp"
#include "base/error.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

constexpr Arrangement kDmy{2, 1, 0};
constexpr Arrangement kMdy{2, 0, 1};
constexpr Arrangement kYmd{0, 1, 2};
constexpr Arrangement kYdm{0, 2, 1};

// Costs are counted in breaks: places where the next date is not the next day.
constexpr double kImpossibleDate = 2;
constexpr double kUnusualOrder = 1;  // "24-May-17" for the year 2024 must save a break
constexpr double kRearranged = 1.5;  // and a spreadsheet's misreading must save two

/// Fifty years of days. More would only cost time.
constexpr std::size_t kEnoughRuns = 20'000;

struct Choice {
  Arrangement arrangement;
  double cost = 0;
};

struct Candidate {
  DateReading reading;
  double cost = 0;
  double jump_size = 0;  ///< orders the candidates that tie
  bool rearranged = false;
};

std::size_t index_of(DateShape shape) { return static_cast<std::size_t>(shape); }

/// A spreadsheet converts the dates that fit its own order and leaves the rest, so a column that it has
/// spoilt mixes shapes. Only there may a four-digit number be other than the year.
std::vector<Choice> choices_for(DateShape shape, bool mixed, std::optional<DateOrder> given) {
  if (shape == DateShape::kYearFirst) {
    if (!mixed) return {{kYmd}};
    return {{kYmd}, {kYdm, kRearranged}, {kMdy, kRearranged}, {kDmy, kRearranged}};
  }
  if (shape == DateShape::kMonthNamed) return {{kDmy}, {kYmd, kUnusualOrder}};
  if (given && (shape == DateShape::kShort || given != DateOrder::kYmd)) return {{arrangement_of(*given)}};
  if (shape == DateShape::kShort) return {{kDmy}, {kMdy}, {kYmd}};
  if (!mixed) return {{kDmy}, {kMdy}};
  return {{kDmy}, {kMdy}, {kYmd, kRearranged}};
}

std::vector<Candidate> list_candidates(std::span<const DateRun> runs, std::optional<DateOrder> given) {
  std::array<bool, kDateShapeCount> present{};
  for (const DateRun& run : runs) present[index_of(run.date.shape)] = true;
  const bool mixed = std::ranges::count(present, true) > 1;
  std::vector<Candidate> candidates = {{DateReading::in_order(given.value_or(DateOrder::kDmy))}};
  for (std::size_t shape = 0; shape < kDateShapeCount; ++shape) {
    if (!present[shape]) continue;
    std::vector<Candidate> wider;
    for (const Candidate& candidate : candidates) {
      for (const Choice& choice : choices_for(static_cast<DateShape>(shape), mixed, given)) {
        Candidate& next = wider.emplace_back(candidate);
        next.reading.by_shape[shape] = choice.arrangement;
        next.cost += choice.cost;
        next.rearranged = next.rearranged || choice.cost == kRearranged;
      }
    }
    candidates = std::move(wider);
  }
  return candidates;
}

void add_breaks(Candidate& candidate, std::span<const DateRun> runs) {
  double last_s = kNaN;
  for (const DateRun& run : runs) {
    const double midnight = candidate.reading.midnight_of(run.date);
    if (std::isnan(midnight)) {
      candidate.cost += kImpossibleDate;
      continue;
    }
    if (const double days = std::abs(midnight - last_s) / kDay; days > 1) {
      candidate.cost += 1;
      candidate.jump_size += std::log(days);
    }
    last_s = midnight;
  }
}

/// The best first.
std::vector<Candidate> ranked(std::span<const DateRun> runs, std::optional<DateOrder> given) {
  std::vector<Candidate> candidates = list_candidates(runs, given);
  for (Candidate& candidate : candidates) add_breaks(candidate, runs);
  std::ranges::stable_sort(candidates, {}, [](const Candidate& c) { return std::pair(c.cost, c.jump_size); });
  return candidates;
}

/// The first date on which two readings differ, provided that more than a few stray rows do.
const WrittenDate* first_difference(const DateReading& a, const DateReading& b,
                                    std::span<const DateRun> runs) {
  const WrittenDate* first = nullptr;
  double rows = 0;
  double differing = 0;
  for (const DateRun& run : runs) {
    rows += run.rows;
    const double a_s = a.midnight_of(run.date);
    const double b_s = b.midnight_of(run.date);
    if (a_s == b_s || (std::isnan(a_s) && std::isnan(b_s))) continue;
    differing += run.rows;
    if (first == nullptr) first = &run.date;
  }
  return differing > 0.01 * rows ? first : nullptr;
}

std::string written(const WrittenDate& date) {
  return std::to_string(date.numbers[0]) + "/" + std::to_string(date.numbers[1]) + "/" +
         std::to_string(date.numbers[2]);
}

Question ask(std::span<const Candidate> tied, const WrittenDate& example) {
  Question question{"date_order",
                    "The dates can be read in more than one way. Which day is " + written(example) + "?",
                    {},
                    true};
  for (const Candidate& candidate : tied) {
    const Arrangement order = candidate.reading.by_shape[index_of(example.shape)];
    const std::string value = order == kDmy ? "dmy" : order == kMdy ? "mdy" : "ymd";
    if (std::ranges::count(question.options, value, &Question::Option::value) > 0) continue;
    const std::string words = order == kDmy ? "day first" : order == kMdy ? "month first" : "year first";
    const double midnight = candidate.reading.midnight_of(example);
    question.options.push_back(
        {value, std::isnan(midnight) ? words : format_date(midnight) + " (" + words + ")"});
  }
  return question;
}

void check_given_order(const DateReading& given, const DateReading& best, std::span<const DateRun> runs) {
  const auto spoilt = [&](const DateRun& run) {
    return std::isnan(given.midnight_of(run.date)) && !std::isnan(best.midnight_of(run.date));
  };
  if (static_cast<std::size_t>(std::ranges::count_if(runs, spoilt)) * 10 <= runs.size()) return;
  throw InputError(
      "wrong_date_order",
      "The date " + written(std::ranges::find_if(runs, spoilt)->date) +
          " does not exist in the order given. Choose another date order, or none (--date-order).");
}

}  // namespace

Arrangement arrangement_of(DateOrder order) {
  return order == DateOrder::kDmy ? kDmy : order == DateOrder::kMdy ? kMdy : kYmd;
}

DateReading DateReading::in_order(DateOrder order) {
  return {{arrangement_of(order), kYmd, order == DateOrder::kMdy ? kMdy : kDmy, kDmy}};
}

double DateReading::midnight_of(const WrittenDate& written) const {
  const Arrangement order = by_shape[index_of(written.shape)];
  Date date{written.numbers[order.year], written.numbers[order.month], written.numbers[order.day]};
  const bool full_year = (written.shape == DateShape::kYearFirst && order.year == 0) ||
                         (written.shape == DateShape::kYearLast && order.year == 2);
  if (!full_year) {
    if (date.year > 99) return kNaN;
    date.year += date.year < 69 ? 2000 : 1900;
    if (date.month > 1900) date.month %= 100;
    if (date.day > 1900) date.day %= 100;
  }
  return date.year >= 1000 && is_valid(date) ? midnight_s(date) : kNaN;
}

SettledDates settle_dates(std::span<const DateRun> runs, std::optional<DateOrder> given,
                          std::optional<DateOrder> hint) {
  runs = runs.first(std::min(runs.size(), kEnoughRuns));
  std::vector<Candidate> tied = ranked(runs, given);
  if (given) check_given_order(tied[0].reading, ranked(runs, std::nullopt)[0].reading, runs);
  const double least = tied[0].cost;
  std::erase_if(tied, [&](const Candidate& c) { return c.cost > least; });

  for (const Candidate& candidate : tied) {
    if (hint && first_difference(candidate.reading, DateReading::in_order(*hint), runs) == nullptr) {
      return {candidate.reading, std::nullopt, candidate.rearranged};
    }
  }
  SettledDates settled{tied[0].reading, std::nullopt, tied[0].rearranged};
  for (const Candidate& rival : tied) {
    const WrittenDate* example = given ? nullptr : first_difference(settled.reading, rival.reading, runs);
    if (example != nullptr && !settled.question) settled.question = ask(tied, *example);
  }
  return settled;
}

std::optional<DateOrder> stated_order(std::string_view heading) {
  const std::string words = words_of(fold(heading));
  if (mentions(words, "dd mm y*|d m y*|tt mm j*|jj mm a*|dd mm a*|ddmmyy*|ttmmjj*")) return DateOrder::kDmy;
  if (mentions(words, "mm dd y*|m d y*|mmddyy*")) return DateOrder::kMdy;
  if (mentions(words, "*yy mm dd|y m d|*yymmdd")) return DateOrder::kYmd;
  return std::nullopt;
}

}  // namespace sundial
