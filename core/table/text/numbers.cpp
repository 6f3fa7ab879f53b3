#include "table/text/numbers.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::size_t kLongestNumber = 64;

bool is_mark(char c) { return c == '.' || c == ','; }
DecimalMark mark_of(char c) { return c == '.' ? DecimalMark::kPoint : DecimalMark::kComma; }

/// Whether the text before a colon is that of a heading, such as "Date Time, GMT-04:00" or "Temp LGR S/N: 5".
bool starts_heading(std::string_view text) {
  if (text.ends_with("LGR S/N")) return true;
  if (text.empty() || !is_digit(text.back())) return false;
  const std::string folded = fold(text);
  return folded.find("gmt") != kNowhere || folded.find("utc") != kNowhere;
}

/// Takes "Temp:" or "lux=" off the front.
std::string take_label(std::string_view& text) {
  const std::size_t end = text.find_first_of(":=");
  if (end == kNowhere || !is_letter(text.front()) ||
      std::ranges::count_if(text.substr(0, end), is_digit) > 2 || starts_heading(text.substr(0, end))) {
    return {};
  }
  std::string label(trim(text.substr(0, end)));
  text = trim(text.substr(end + 1));
  return label;
}

/// Takes off the sign of "-5", "+5", "5-" or "(5)", and says whether it is negative.
bool take_sign(std::string_view& text) {
  const bool bracketed = text.starts_with('(') && text.ends_with(')');
  const bool leading = text.starts_with('-');
  const bool trailing = !leading && text.ends_with('-');
  if (bracketed || leading || text.starts_with('+')) text.remove_prefix(1);
  if (bracketed || trailing) text.remove_suffix(1);
  return bracketed || leading || trailing;
}

/// Takes the digits, and the marks between them, off the front.
std::string_view take_figures(std::string_view& text) {
  std::size_t end = 0;
  for (; end < text.size(); ++end) {
    const bool before_digit = end + 1 < text.size() && is_digit(text[end + 1]);
    const bool joins = is_mark(text[end]) || (end > 0 && (text[end] == ' ' || text[end] == '\''));
    const bool closes = text[end] == '.' && end > 0 && end + 1 == text.size();
    if (!is_digit(text[end]) && !(joins && before_digit) && !closes) break;
  }
  const std::string_view figures = text.substr(0, end);
  text.remove_prefix(end);
  return figures;
}

std::string_view take_exponent(std::string_view& text) {
  if (text.size() < 2 || (text[0] != 'e' && text[0] != 'E')) return {};
  const std::size_t first = text[1] == '+' || text[1] == '-' ? 2 : 1;
  const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789", first));
  const std::string_view exponent = text.substr(0, end > first ? end : 0);
  text.remove_prefix(exponent.size());
  return exponent;
}

/// Whether these are digits alone, or digits in threes with one kind of separator.
bool is_grouped(std::string_view whole) {
  const std::size_t first = whole.find_first_not_of("0123456789");
  if (first == kNowhere) return true;
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return false;
  for (std::size_t i = first; i < whole.size(); ++i) {
    if ((i - first) % 4 == 0 ? whole[i] != whole[first] : !is_digit(whole[i])) return false;
  }
  return true;
}

/// Where the decimal mark stands; the end where there is none.
std::size_t find_decimal_mark(std::string_view figures, DecimalMark mark, WrittenNumber& number) {
  const std::size_t last = figures.find_last_of(".,");
  if (last == kNowhere) return figures.size();
  if (!is_grouped(figures)) {
    number.proves = mark_of(figures[last]);
    return last;
  }
  if (figures.find(figures[last]) != last) {
    number.proves = mark_of(figures[last] == '.' ? ',' : '.');
    return figures.size();
  }
  number.doubtful_mark = figures[last];
  return mark_of(figures[last]) == mark ? last : figures.size();
}

/// "°C", "%", "lux" and "W/m2" are units. What holds two digits in a row is a name or a date.
bool is_unit(std::string_view text) {
  constexpr std::size_t kLongestUnit = 16;
  if (text.empty()) return true;
  if (text.size() > kLongestUnit || text.find_first_of(",;:=\t(!|") != kNowhere) return false;
  if (!is_letter(text[0]) && !is_high(text[0]) && text[0] != '%' && text[0] != '*') return false;
  if (text[0] == '*') return text == "*C" || text == "*F";
  if (std::ranges::any_of(text, is_digit) && text.find_first_of("/ ") == kNowhere) return false;
  return std::ranges::adjacent_find(text, [](char a, char b) { return is_digit(a) && is_digit(b); }) ==
         text.end();
}

}  // namespace

std::optional<WrittenNumber> read_number(std::string_view cell, DecimalMark mark) {
  std::string_view text = trim(cell);
  if (text.size() > kLongestNumber) return std::nullopt;
  std::string simple;
  if (!is_ascii(text)) text = trim(simple = simplify(text));
  if (std::ranges::none_of(text, is_digit)) return std::nullopt;

  // Where spaces divide the cells, those of "Lux: 5, Temp: 10" keep their commas.
  if (text.ends_with(',') || text.ends_with(';')) text.remove_suffix(1);

  // The first and last cells of a list that Python printed, "(5, 21.5, 300)", keep its brackets.
  if (text.find_first_of("([") == kNowhere && (text.ends_with(')') || text.ends_with(']')))
    text.remove_suffix(1);
  if (text.find_first_of(")]") == kNowhere && (text.starts_with('(') || text.starts_with('[')))
    text.remove_prefix(1);

  WrittenNumber number;
  number.label = take_label(text);
  if (take_sign(text)) number.plain = "-";
  const std::string_view figures = take_figures(text);
  const std::string_view exponent = take_exponent(text);
  if (figures.empty() || !is_unit(trim(text))) return std::nullopt;
  number.unit = trim(text);

  if (!exponent.empty()) mark = figures.find(',') == kNowhere ? DecimalMark::kPoint : DecimalMark::kComma;
  const std::size_t point = find_decimal_mark(figures, mark, number);
  const std::string_view whole = figures.substr(0, point);
  const std::string_view decimals = figures.substr(std::min(point + 1, figures.size()));
  if (!is_grouped(whole) || !std::ranges::all_of(decimals, is_digit)) return std::nullopt;
  if (point < figures.size() && whole.find(figures[point]) != kNowhere) return std::nullopt;

  for (const char c : whole.empty() ? "0" : whole) {
    if (is_digit(c)) number.plain += c;
  }
  if (!decimals.empty()) number.plain.append(".").append(decimals);
  number.plain += exponent;
  fast_float::from_chars(number.plain.data(), number.plain.data() + number.plain.size(), number.value);
  if (!std::isfinite(number.value)) return std::nullopt;
  return number;
}

double parse_number(std::string_view cell, DecimalMark mark) {
  cell = trim(cell);
  const double plain = parse_plain_number(cell, mark);
  if (!std::isnan(plain) || cell.empty()) return plain;
  const auto number = read_number(cell, mark);
  return number ? number->value : kNaN;
}

bool is_missing_word(std::string_view cell) {
  constexpr std::size_t kLongestWord = 12;
  cell = trim(cell);
  if (cell.find_first_not_of("-.*?#_/") == kNowhere) return true;
  if (cell.size() > kLongestWord) return false;
  if (cell.front() == '#' && cell.back() == '!') return true;  // a spreadsheet's error, in any language
  return is_one_of(fold(cell),
                   "na|n/a|n.a.|nan|-nan|nat|null|none|nil|nd|n.d.|missing|no data|nodata|inf|-inf|+inf|"
                   "infinity|-infinity|ovf|err|error|#n/a|#nv|#n/d|#name?");
}

bool is_missing_code(double value) {
  // -6999 and -7999 are Campbell's, -888.88 is Onset's.
  static constexpr std::array kCodes = {-888.88, -888.9,  -999.0,  -999.9,   -999.99,  -6999.0,  -7999.0,
                                        -8888.0, -9999.0, -9999.9, -9999.99, -99999.0, -999999.0};
  return value <= kCodes[0] && std::ranges::find(kCodes, value) != kCodes.end();
}

bool is_formula(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() < 2) return false;
  if (cell[0] == '=' || cell[0] == '@') return true;
  if (cell[0] != '-' && cell[0] != '+') return false;
  const auto is_figure = [](char c) { return is_digit(c) || is_mark(c) || c == ':'; };
  if (std::ranges::all_of(cell.substr(1), is_figure) || is_missing_word(cell)) return false;
  const auto number = read_number(cell, DecimalMark::kPoint);
  return !number || number->unit.find_first_of("+*&^") != std::string::npos;
}

}  // namespace sundial
