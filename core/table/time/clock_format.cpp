#include "table/time/clock_format.hpp"

#include <algorithm>
#include <utility>

#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/file_names.hpp"
#include "table/time/time_tuple.hpp"

namespace sundial {
namespace {

/// Dates run from 1875 to beyond the year 5000, and counts as far as a double holds them exactly.
constexpr double kEarliestTime = -3e9;
constexpr double kLatestTime = 1e11;
constexpr double kLargestCount = 9e15;

void set_date_number(Stamp& stamp, std::size_t index, double value) {
  if (!stamp.date) stamp.date = WrittenDate{{0, 1, 1}, DateShape::kYearFirst};
  stamp.date->numbers[index] = static_cast<std::int16_t>(value >= 0 && value <= 9999 ? value : 0);
}

/// 1830 is 18:30, and 183005 is 18:30:05.
double packed_clock_s(double value, bool with_seconds) {
  const double second = with_seconds ? std::fmod(value, 100) : 0;
  const double hhmm = with_seconds ? std::floor(value / 100) : value;
  const double minute = std::fmod(hhmm, 100);
  if (value < 0 || hhmm > 2400 || minute >= 60 || second >= 61) return kNaN;
  return (std::floor(hhmm / 100) * kHour) + (minute * kMinute) + second;
}

/// From its value, since a spreadsheet may have given it separators or decimals.
std::optional<Stamp> parse_ordinal(double value) {
  if (!(value > 0 && value < kLargestCount) || value != std::floor(value)) return std::nullopt;
  const std::string cell = std::to_string(std::llround(value));
  constexpr std::size_t kDateDigits = 7;
  if (cell.size() < kDateDigits || cell.size() % 2 == 0) return std::nullopt;
  const bool has_clock = cell.size() > kDateDigits;
  std::optional<Stamp> stamp = parse_stamp(
      cell.substr(0, kDateDigits).append("T").append(has_clock ? cell.substr(kDateDigits) : "00"));
  if (stamp) stamp->has_clock = has_clock;
  return stamp;
}

std::optional<Stamp> parse_packed(double value, const TimeField& field) {
  if (!(value >= 0 && value < kLargestCount) || value != std::floor(value)) return std::nullopt;
  const double clock_scale = kPowersOfTen[static_cast<std::size_t>(field.clock_digits)];
  const std::int64_t date = std::llround(std::floor(value / clock_scale));
  const std::int64_t scale = field.date_digits == 8 ? 10000 : 100;
  if (date >= scale * 10000) return std::nullopt;
  const auto part = [](std::int64_t number) { return static_cast<std::int16_t>(number); };
  return Stamp{.date = WrittenDate{{part(date / scale / 100), part(date / scale % 100), part(date % scale)},
                                   field.date_digits == 8 ? DateShape::kYearLast : DateShape::kShort},
               .has_clock = field.clock_digits > 0,
               .seconds = packed_clock_s(std::fmod(value, clock_scale), field.clock_digits == 6)};
}

void add_number(Stamp& stamp, const TimeField& field, double value) {
  switch (field.part) {
    case TimePart::kYear:
      return set_date_number(stamp, 0, value < 69 ? value + 2000 : value < 100 ? value + 1900 : value);
    case TimePart::kFirstOfThree:
      return set_date_number(stamp, 0, value);
    case TimePart::kYearLast:
      set_date_number(stamp, 2, value);
      stamp.date->shape = DateShape::kYearLast;
      return;
    case TimePart::kMonth:
      return set_date_number(stamp, 1, value);
    case TimePart::kDayOfMonth:
      return set_date_number(stamp, 2, value);
    case TimePart::kDayOfYear:
      stamp.seconds += value >= 1 && value <= 367 ? std::round((value - 1) * kDay) : kNaN;
      stamp.has_clock = stamp.has_clock || value != std::floor(value);
      return;
    case TimePart::kHhmm:
    case TimePart::kHhmmss:
      stamp.seconds += packed_clock_s(value, field.part == TimePart::kHhmmss);
      break;
    case TimePart::kSerialDate:
      stamp.seconds += from_serial_date(value);
      stamp.has_clock = stamp.has_clock || value != std::floor(value);
      return;
    default:
      // Dividing keeps whole milliseconds exact.
      stamp.seconds += field.unit_s < 1 ? value / std::round(1 / field.unit_s) : value * field.unit_s;
  }
  stamp.has_clock = true;
}

}  // namespace

std::string_view after_label(std::string_view cell) {
  const std::size_t end = cell.find_first_of(":=0123456789");
  return end == 0 || end == std::string_view::npos || is_digit(cell[end]) ? "" : trim(cell.substr(end + 1));
}

std::optional<double> named_unit_s(std::string_view words) {
  if (mentions(words, "milli*|ms|msec*")) return 1e-3;
  if (mentions(words, "micros*|us|usec*")) return 1e-6;
  if (mentions(words, "s|sec|secs|second*|sekunde*|segundos")) return 1;
  if (mentions(words, "min|mins|minute*|minutos")) return kMinute;
  if (mentions(words, "h|hr|hrs|hour*|stunde*|heure*|horas")) return kHour;
  if (mentions(words, "days")) return kDay;
  return std::nullopt;
}

ClockReader::ClockReader(ClockFormat format, DecimalMark decimal)
    : format_(std::move(format)),
      decimal_(decimal),
      all_text_(
          std::ranges::all_of(format_.fields, [](const TimeField& f) { return f.part == TimePart::kText; })),
      has_dates_(format_.kind == ClockKind::kDateTime && !format_.fields.empty() &&
                 format_.fields[0].part < TimePart::kDayOfYear),
      cells_(format_.fields.size()) {}

std::optional<Stamp> ClockReader::read_text() {
  if (cells_.empty()) return std::nullopt;
  std::string_view text = trim(cells_[0]);
  if (cells_.size() > 1) {
    char* end = joined_.data();
    for (std::string_view cell : cells_) {
      cell = trim(cell);
      if (cell.size() >= static_cast<std::size_t>(joined_.data() + joined_.size() - end)) return std::nullopt;
      for (const char c : cell) *end++ = c;
      *end++ = ' ';
    }
    text = {joined_.data(), end};
  }
  std::optional<Stamp> stamp = parser_.parse(text);
  if (!stamp) return stamp;
  if (stamp->date.has_value() != has_dates_ ||
      (cells_.size() > 1 && !stamp->has_clock && trim(cells_.back()).empty())) {
    *stamp = {.seconds = kNaN};
  }
  return stamp;
}

[[gnu::noinline]] bool ClockReader::add_text(Stamp& stamp, const TimeField& field, std::string_view cell) {
  const TimePart part = field.part;
  if (part == TimePart::kTuple || part == TimePart::kWeekdayTuple) {
    const std::optional<TimeTuple> tuple = parse_time_tuple(cell);
    if (tuple) stamp = tuple->stamp(part == TimePart::kWeekdayTuple);
    return tuple.has_value();
  }
  if (part == TimePart::kLabelled) cell = after_label(cell);
  const std::optional<Stamp> piece =
      part == TimePart::kInName    ? stamp_in_name(cell)
      : part == TimePart::kPacked  ? parse_packed(parse_number(cell, decimal_), field)
      : part == TimePart::kOrdinal ? parse_ordinal(parse_number(cell, decimal_))
                                   : parser_.parse(cell);
  if (!piece) return false;
  if (piece->date && part != TimePart::kClockOfText) stamp.date = piece->date;
  if (part == TimePart::kDateOfText) return piece->date.has_value();
  stamp.seconds += piece->seconds;
  stamp.has_clock = stamp.has_clock || piece->has_clock;
  stamp.offset_s = piece->offset_s;
  return true;
}

std::optional<Stamp> ClockReader::read_parts() {
  Stamp stamp;
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const TimeField& field = format_.fields[i];
    if (field.part <= TimePart::kPacked) {
      if (!add_text(stamp, field, trim(cells_[i]))) return std::nullopt;
      continue;
    }
    const double value = parse_number(cells_[i], decimal_);
    if (std::isnan(value)) return std::nullopt;
    add_number(stamp, field, value < 0 && is_missing_code(value) ? kNaN : value);
  }
  if (stamp.date.has_value() != has_dates_) stamp.seconds = kNaN;
  const bool dated = format_.kind == ClockKind::kDateTime;
  if (dated ? stamp.seconds < kEarliestTime || stamp.seconds > kLatestTime
            : std::abs(stamp.seconds) > kLargestCount) {
    stamp.seconds = kNaN;
  }
  return stamp;
}

}  // namespace sundial
