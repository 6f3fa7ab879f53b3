#include "table/time/stated_schedule.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "table/text/encoding.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/clock_format.hpp"
#include "table/time/date_order.hpp"

namespace sundial {
namespace {

constexpr std::string_view kFirstSampleKeys = "first sample|first reading|first record";
constexpr std::string_view kStartKeys = "start|started|starttime|startdate|startzeit|begin*|debut|inicio";
constexpr std::string_view kIntervalKeys =
    "*interval*|sample rate|sampling rate|log rate|logging rate|storage rate|sample period|sampling "
    "period|epoch|time step|timestep|sampl* frequency|measurement frequency";

/// The start may be one fact, or a date and a time of day in two.
std::optional<Stamp> find_start(const Facts& facts, std::string_view keys) {
  std::optional<Stamp> date;
  std::optional<Stamp> clock;
  for (const Fact& fact : facts.all()) {
    if (!mentions(fact.key, keys) || mentions(fact.key, "delay*|alarm*|download*")) continue;
    const std::optional<Stamp> stamp = parse_stamp(fact.value);
    if (!stamp || std::isnan(stamp->seconds)) continue;
    if (stamp->date && stamp->has_clock) return stamp;
    std::optional<Stamp>& part = stamp->date ? date : clock;
    if (!part) part = stamp;
  }
  if (!date || !clock) return std::nullopt;
  clock->date = date->date;
  return clock;
}

/// "00:15:00", "Every 2400 second(s)", "1h 30m", "30 Hz", or a number whose key names its unit.
double interval_in(const Fact& fact) {
  if (const auto stamp = parse_stamp(fact.value);
      stamp && !stamp->date && fact.value.find(':') != std::string::npos) {
    if (std::ranges::count(fact.value, ':') > 1 || mentions(fact.key, "hh mm")) return stamp->seconds;
    return mentions(fact.key, "mm ss") ? stamp->seconds / 60 : kNaN;
  }
  double sum_s = 0;
  for (std::string_view rest = fact.value; rest.find_first_of("0123456789") != std::string_view::npos;) {
    rest.remove_prefix(rest.find_first_of("0123456789"));
    const std::string_view figures = rest.substr(0, rest.find_first_not_of("0123456789.,"));
    rest.remove_prefix(figures.size());
    const double number = parse_number(figures, DecimalMark::kPoint);
    const std::string unit = words_of(rest.substr(0, rest.find_first_of("0123456789(")));
    const std::string& words = unit == " " ? fact.key : unit;
    sum_s += mentions(words, "hz") ? 1 / number
                                   : number * (unit == " m " ? kMinute : named_unit_s(words).value_or(kNaN));
  }
  return sum_s;
}

double find_interval_s(const Facts& facts) {
  for (const Fact& fact : facts.all()) {
    const double interval_s = mentions(fact.key, kIntervalKeys) ? interval_in(fact) : kNaN;
    if (interval_s > 0 && interval_s < kYear) return interval_s;
  }
  // ActiLife's raw export has an epoch of zero, and "at 30 Hz" in its title.
  const std::string& words = facts.words();
  const std::size_t hertz = words.find(" hz ");
  const std::size_t at = words.rfind(" at ", hertz);
  if (hertz == std::string::npos || at == std::string::npos || at + 4 > hertz) return kNaN;
  const double rate = parse_plain_number(words.substr(at + 4, hertz - at - 4), DecimalMark::kPoint);
  return rate > 0 ? 1 / rate : kNaN;
}

/// A DS1921 that has rolled over holds the last 2,048 samples of its mission, and names no first one.
double overwritten_samples(const Facts& facts) {
  constexpr double kCapacity = 2048;
  if (!mentions(facts.words(), "roll over enabled true")) return 0;
  return std::fmax(0, parse_number(facts.find("mission samples"), DecimalMark::kPoint) - kCapacity);
}

}  // namespace

StatedSchedule stated_schedule(const Facts& facts) {
  StatedSchedule schedule{find_start(facts, kFirstSampleKeys), find_interval_s(facts)};
  if (!schedule.start) {
    schedule.start = find_start(facts, kStartKeys);
    if (const double lost = overwritten_samples(facts); schedule.start && lost > 0)
      schedule.start->seconds += lost * schedule.interval_s;
  }
  schedule.date_order = stated_order(facts.words());
  schedule.is_mission = !facts.find("mission start*").empty();
  return schedule;
}

}  // namespace sundial
