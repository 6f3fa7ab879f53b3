#include "table/time/stamp.hpp"

#include <algorithm>
#include <cstring>

#include "base/calendar.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/time_tuple.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

// English, German, French, Spanish, Italian, Portuguese, Dutch and the Nordic languages.
constexpr std::array<std::string_view, 12> kMonths = {"jan*|ene|enero|gen|gennaio",
                                                      "feb*|fev*",
                                                      "mar|march|marz*|mars|marts|marco|mrz|mrt|maart",
                                                      "apr*|avr*|abr*",
                                                      "may*|mai|maio|mag|maggio|mei|maj",
                                                      "jun*|juin|giu*",
                                                      "jul*|juil*|lug*",
                                                      "aug*|aou*|ago*",
                                                      "sep*|set|sett*|setembro",
                                                      "oct*|okt*|ott*|out|outubro",
                                                      "nov*",
                                                      "dec*|dez*|dic*|des|desember"};

// Czech, German, Dutch, Swedish, Finnish, Chinese, Japanese, Korean and Greek besides.
constexpr std::string_view kBeforeNoon = "am|a|dop|vorm|vm|fm|ap|上午|午前|오전|πu|π";
constexpr std::string_view kAfterNoon = "pm|p|odp|nachm|nm|em|ip|下午|午後|오후|uu";
constexpr std::string_view kFillers =
    "t|h|m|s|min|hrs|at|de|the|of|st|nd|rd|th|er|uhr|kl|klo|年|月|日|时|時|分|秒|년|월|일|시|분|초|г|ч";

struct Clock {
  int hour = 0;
  int minute = 0;
  double second = 0;
};

struct Figure {
  std::int64_t value = 0;
  std::size_t digits = 0;
};

Figure take_figure(std::string_view& text) {
  constexpr std::size_t kMaxDigits = 18;  // fits 64 bits
  Figure figure;
  for (; figure.digits < std::min(text.size(), kMaxDigits) && is_digit(text[figure.digits]);
       ++figure.digits) {
    figure.value = (figure.value * 10) + (text[figure.digits] - '0');
  }
  text.remove_prefix(figure.digits);
  return figure;
}

bool leads_to_digit(std::string_view text, char mark) {
  return text.size() > 1 && text[0] == mark && is_digit(text[1]);
}

double take_fraction(std::string_view& text) {
  if (!leads_to_digit(text, '.') && !leads_to_digit(text, ',') && !leads_to_digit(text, ':')) return 0;
  text.remove_prefix(1);
  const Figure figure = take_figure(text);
  double scale = 1;
  for (std::size_t i = 0; i < figure.digits; ++i) scale *= 10;
  return static_cast<double>(figure.value) / scale;
}

/// Takes "9:05", "09:05:07" or "09:05:07.25" off the front.
std::optional<Clock> take_clock(std::string_view& text) {
  const auto goes_on = [](char c) { return is_digit(c) || c == '.' || c == ',' || c == ':'; };
  // By far the commonest.
  if (text.size() >= 8 && text[2] == ':' && text[5] == ':' && (text.size() == 8 || !goes_on(text[8]))) {
    const auto two_digits = [&](std::size_t at) {
      return is_digit(text[at]) && is_digit(text[at + 1]) ? ((text[at] - '0') * 10) + (text[at + 1] - '0')
                                                          : -1;
    };
    const Clock clock{two_digits(0), two_digits(3), static_cast<double>(two_digits(6))};
    if (clock.hour >= 0 && clock.minute >= 0 && clock.second >= 0) {
      text.remove_prefix(8);
      return clock;
    }
  }
  constexpr std::size_t kMaxHourDigits = 6;  // an elapsed time counts hours without end
  std::string_view rest = text;
  const Figure hour = take_figure(rest);
  if (hour.digits == 0 || hour.digits > kMaxHourDigits || !leads_to_digit(rest, ':')) return std::nullopt;
  rest.remove_prefix(1);
  const Figure minute = take_figure(rest);
  if (minute.digits > 3) return std::nullopt;
  Clock clock{static_cast<int>(hour.value), static_cast<int>(minute.value), 0};
  if (leads_to_digit(rest, ':')) {
    rest.remove_prefix(1);
    clock.second = static_cast<double>(take_figure(rest).value);
    clock.second += take_fraction(rest);
  }
  text = rest;
  return clock;
}

double seconds_of(Clock clock, char meridiem, bool dated) {
  if (meridiem != 0 && clock.hour <= 12) clock.hour = (clock.hour % 12) + (meridiem == 'p' ? 12 : 0);
  const double seconds = (clock.hour * kHour) + (clock.minute * kMinute) + clock.second;
  return clock.minute > 59 || clock.second >= 61 || (dated && clock.hour > 24) ? kNaN : seconds;
}

/// starts_with, eight bytes at a time: WebAssembly's memcmp is a call that takes them one by one.
bool begins_with(std::string_view text, std::string_view start) {
  if (text.size() < start.size()) return false;
  std::size_t at = 0;
  for (; at + 8 <= start.size(); at += 8) {
    std::array<std::uint64_t, 2> words{};
    std::memcpy(words.data(), &text[at], 8);
    std::memcpy(&words[1], &start[at], 8);
    if (words[0] != words[1]) return false;
  }
  while (at < start.size() && text[at] == start[at]) ++at;
  return at == start.size();
}

/// Gathers a stamp's parts from left to right.
class Scanner {
 public:
  /// `text` is folded.
  std::optional<Stamp> scan(std::string_view text) {
    rest_ = text;
    while (!rest_.empty()) {
      const char c = rest_[0];
      const std::size_t at = text.size() - rest_.size();
      const bool had_clock = clock_.has_value();
      if (!(is_digit(c) ? number() : is_letter(c) || is_high(c) ? word() : mark())) return std::nullopt;
      if (!had_clock && clock_) clock_span = {at, text.size() - rest_.size()};
    }
    return finish();
  }

  RowRange clock_span;  ///< of a clock written with colons
  char meridiem = 0;
  double elapsed_days = 0;  ///< of "2 days, 4:20:00"

 private:
  [[nodiscard]] bool date_is_whole() const { return count_ + (month_ > 0 ? 1 : 0) >= 3; }

  bool number() {
    if (count_ == 0 && month_ == 0 && starts_with_ordinal_date(rest_)) return ordinal_date();
    std::string_view after = rest_;
    const Figure figure = take_figure(after);
    // "10/Oct/2000:13:55" and "2024:05:17 04:20" have colons in or after their dates.
    const bool year_then_colon =
        figure.digits == 4 && (count_ > 0 || month_ > 0 || rest_.find(' ') != std::string_view::npos);
    colon_date_ = colon_date_ || (year_then_colon && count_ == 0 && month_ == 0 && after.starts_with(':'));
    if (!clock_ && loose_count_ == 0 && (date_is_whole() || !(year_then_colon || colon_date_))) {
      clock_ = take_clock(rest_);
      if (clock_) return true;
    }
    rest_ = after;
    const bool lettered_hour = count_ == 0 && month_ == 0 && figure.digits <= 2 && leads_to_digit(rest_, 'h');
    if (date_is_whole() || lettered_hour || loose_count_ > 0) return !clock_ && loose_clock(figure);
    if (figure.digits >= 8 && count_ == 0 && month_ == 0) return compact(figure);
    if (figure.digits > 4) return false;
    date_[count_++] = figure;
    return true;
  }

  bool ordinal_date() {
    const std::int64_t first = take_figure(rest_).value;
    const bool is_compact = first > 9999;
    if (!is_compact) rest_.remove_prefix(1);
    const auto year = static_cast<int>(is_compact ? first / 1000 : first);
    const std::int64_t day = is_compact ? first % 1000 : take_figure(rest_).value;
    const Date date = date_at(midnight_s({year, 1, 1}) + (static_cast<double>(day - 1) * kDay));
    date_ = {Figure{year, 4}, Figure{date.year == year ? date.month : 0, 2}, Figure{date.day, 2}};
    count_ = 3;
    joined_ = true;
    return true;
  }

  /// YYYYMMDD, with HH, HHMM or HHMMSS behind it or not.
  bool compact(Figure figure) {
    if (figure.digits % 2 == 1 || figure.digits > 14) return false;
    std::int64_t scale = 1;
    for (std::size_t i = 8; i < figure.digits; ++i) scale *= 10;
    const std::int64_t date = figure.value / scale;
    date_ = {Figure{date / 10000, 4}, Figure{date / 100 % 100, 2}, Figure{date % 100, 2}};
    count_ = 3;
    joined_ = true;
    return figure.digits == 8 || loose_clock({figure.value % scale, figure.digits - 8});
  }

  /// A clock without colons: "10h30", and after a date also "10.30.00" or "103000".
  bool loose_clock(Figure figure) {
    const std::size_t fields = (figure.digits + 1) / 2;
    if (loose_count_ + fields > 3 || (fields > 1 && figure.digits % 2 == 1)) return false;
    for (std::size_t i = fields; i-- > 0; figure.value /= 100) {
      loose_[loose_count_ + i] = static_cast<int>(figure.value % 100);
    }
    loose_count_ += fields;
    if (loose_count_ == 3) loose_fraction_ = take_fraction(rest_);
    return true;
  }

  bool word() {
    const bool high = is_high(rest_[0]);
    const auto end = std::ranges::find_if(rest_, [&](char c) { return high ? !is_high(c) : !is_letter(c); });
    std::string_view word = rest_.substr(0, static_cast<std::size_t>(end - rest_.begin()));
    if (word.starts_with("日") && word.size() > 3) word = word.substr(0, 3);  // "17日下午3时"
    rest_.remove_prefix(word.size());
    const bool timed = clock_ || loose_count_ > 0;
    const bool first = count_ == 0 && !timed && !skipped_word_;
    if (word == "t" && !first) return true;  // these two are ISO 8601's, and need no search
    if (word == "z" && timed) return zone(word);
    if ((timed || high) && (is_one_of(word, kBeforeNoon) || is_one_of(word, kAfterNoon))) {
      meridiem = is_one_of(word, kAfterNoon) ? 'p' : 'a';
    } else if (!first && is_one_of(word, kFillers)) {
      joined_ = joined_ || high;
    } else if (count_ == 1 && month_ == 0 && !timed && is_one_of(word, "d|day|days")) {
      elapsed_days = static_cast<double>(date_[--count_].value);
    } else if (const int month = count_ < 3 ? month_of(word) : 0; month > 0) {
      month_ = month;  // the later of two, since "mar" is also Tuesday
    } else if (timed) {
      return zone(word);
    } else {
      skipped_word_ = true;  // a weekday, in whatever language
      return first && month_ == 0 && word.size() > 1 && rest_.find_first_of(" ,.") == 0;
    }
    return true;
  }

  static int month_of(std::string_view word) {
    const auto month =
        std::ranges::find_if(kMonths, [&](std::string_view names) { return mentions(word, names); });
    return month == kMonths.end() ? 0 : static_cast<int>(month - kMonths.begin()) + 1;
  }

  /// Any other word after a clock might mean "afternoon", so the stamp is not read.
  bool zone(std::string_view word) {
    offset_s_ = word == "z" ? 0 : abbreviated_offset(word).value_or(kNaN);
    if (offset_s_ == 0) offset_s_ = take_offset(rest_).value_or(0);
    return word == "z" || abbreviated_offset(word) ||
           (word.size() >= 3 && word.size() <= 5 && word.back() == 't');
  }

  bool mark() {
    const char c = rest_[0];
    const bool timed = clock_ || loose_count_ == 3 || (loose_count_ == 2 && c == '+');
    if (timed && (c == '+' || (c == '-' && date_is_whole()))) {
      const auto offset_s = take_offset(rest_);
      offset_s_ = offset_s.value_or(kNaN);
      return offset_s.has_value();
    }
    if (timed && date_is_whole() && (c == '(' || c == '[')) {  // the zone's name
      rest_ = {};
      return true;
    }
    if (const std::size_t end = rest_.find(')'); c == '(' && date_is_whole() && end < rest_.size() - 1) {
      const std::string_view weekday = rest_.substr(1, end - 1);
      rest_.remove_prefix(end + 1);
      return std::ranges::none_of(weekday, is_digit) && !is_one_of(weekday, kAfterNoon);
    }
    if (c == ',' && count_ > 0 && month_ == 0 && !date_is_whole()) return false;
    if (c == '-' && count_ == 0 && month_ == 0 && !clock_) return false;
    if (c != ' ' && count_ > 0 && count_ < 3) joined_ = true;
    rest_.remove_prefix(1);
    return std::string_view(" /-.,_:'[]").find(c) != std::string_view::npos;
  }

  [[nodiscard]] std::optional<WrittenDate> written_date() const {
    const auto at = [&](std::size_t i) { return static_cast<std::int16_t>(date_[i].value); };
    const auto month = static_cast<std::int16_t>(month_);
    if (month_ > 0) {
      if (date_[0].digits == 4) return WrittenDate{{at(0), month, at(1)}, DateShape::kYearFirst};
      if (date_[1].digits == 4) return WrittenDate{{at(1), month, at(0)}, DateShape::kYearFirst};
      return WrittenDate{{at(0), month, at(1)}, DateShape::kMonthNamed};
    }
    if (!joined_ && !clock_) return std::nullopt;  // three numbers in a row
    const bool year_first = date_[0].digits > 2;
    const DateShape other = date_[2].digits > 2 ? DateShape::kYearLast : DateShape::kShort;
    return WrittenDate{{at(0), at(1), at(2)}, year_first ? DateShape::kYearFirst : other};
  }

  std::optional<Stamp> finish() {
    Stamp stamp;
    if (date_is_whole()) stamp.date = written_date();
    if (loose_count_ > 0) clock_ = Clock{loose_[0], loose_[1], loose_[2] + loose_fraction_};
    if (!stamp.date && (count_ > 0 || month_ > 0 || skipped_word_ || !clock_)) return std::nullopt;
    stamp.has_clock = clock_.has_value();
    if (clock_) stamp.seconds = (elapsed_days * kDay) + seconds_of(*clock_, meridiem, stamp.date.has_value());
    stamp.offset_s = offset_s_;
    return stamp;
  }

  std::string_view rest_;
  std::array<Figure, 3> date_{};
  std::size_t count_ = 0;
  int month_ = 0;
  std::optional<Clock> clock_;
  std::array<int, 3> loose_{};
  std::size_t loose_count_ = 0;
  double loose_fraction_ = 0;
  double offset_s_ = kNaN;
  bool joined_ = false;  ///< something other than spaces stands between the date's numbers
  bool colon_date_ = false;
  bool skipped_word_ = false;
};

}  // namespace

bool starts_with_ordinal_date(std::string_view text) {
  if (!text.starts_with("19") && !text.starts_with("20")) return false;
  const std::size_t digits = take_figure(text).digits;
  if (digits == 7) return leads_to_digit(text, 'T') || leads_to_digit(text, 't');
  if (digits != 4 || text.find_first_of("-/:") != 0) return false;
  const char mark = text[0];
  text.remove_prefix(1);
  return take_figure(text).digits == 3 && (mark == ':' || !leads_to_digit(text, mark));
}

std::optional<Stamp> parse_stamp(std::string_view text) {
  if (const auto tuple = parse_time_tuple(text)) return tuple->stamp(has_weekday_fourth({&*tuple, 1}));
  if (text.size() > kLongestStamp) return std::nullopt;
  if (is_ascii(text) && std::ranges::none_of(text, is_digit)) return std::nullopt;
  return Scanner().scan(fold(trim(text)));
}

std::optional<Stamp> StampParser::parse(std::string_view text) {
  if (last_ && begins_with(text, before_clock_)) {
    std::string_view rest = text.substr(before_clock_.size());
    if (const auto clock = take_clock(rest);
        clock && rest.size() == after_clock_.size() && begins_with(rest, after_clock_)) {
      last_->seconds = seconds_of(*clock, meridiem_, last_->date.has_value());
      return last_;
    }
  }
  return parse_afresh(text);
}

[[gnu::noinline]] std::optional<Stamp> StampParser::parse_afresh(std::string_view text) {
  if (text.size() > kLongestStamp) return std::nullopt;
  const std::string folded = fold(text);
  Scanner scanner;
  const std::optional<Stamp> stamp = scanner.scan(folded);
  if (stamp && scanner.clock_span.size() > 0 && scanner.elapsed_days == 0 && is_ascii(text)) {
    last_ = stamp;
    before_clock_ = text.substr(0, scanner.clock_span.begin);
    after_clock_ = text.substr(scanner.clock_span.end);
    meridiem_ = scanner.meridiem;
  }
  return stamp;
}

}  // namespace sundial
