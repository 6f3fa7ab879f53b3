#include "table/columns/meanings.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

constexpr std::string_view kNeverAReading =
    "flag*|qc|qa|quality|attribute*|code|status|source|alarm|error|type|coef*|offset";
constexpr std::string_view kStatistics = "max*|min|minim*|hi|high|low|tmax|tmin|mx|mn|daily|monthly";
constexpr std::string_view kLowest = "minim*|min|low|tmin|mn|tn";
constexpr std::string_view kHighest = "max*|hi|high|tmax|mx|tx";
constexpr std::string_view kSpreads = "std*|sd|sigma|dev|deviation|var|unc*|randunc";

/// How well a column's name fits a quantity; 0 for not at all.
double name_merit(const Column& column, Quantity quantity) {
  const Vocabulary& vocabulary = sensor_kind(quantity).names;
  const auto has = [&](std::string_view patterns) { return mentions(column.words, patterns); };
  const bool numeric = column.kind == CellKind::kNumber || column.kind == CellKind::kEmpty;
  if (!numeric || has(vocabulary.never) || has(kNeverAReading) || has(kSpreads)) return 0;
  const bool sure = has(vocabulary.sure);
  if (!sure && (!has(vocabulary.possible) || has(vocabulary.unless) || column.kind == CellKind::kEmpty))
    return 0;
  // The day of a lowest temperature is the same whenever the observer comes; that of a highest is not.
  const bool lowest = quantity == Quantity::kTemperature && extreme_of(column) == Extreme::kLowest;
  return (sure ? 10 : 8) + (lowest ? 0.25 : 0) + (has(vocabulary.better) ? 3 : 0) -
         (has(vocabulary.worse) ? 4 : 0) - (has(kStatistics) ? 3.5 : 0);
}

}  // namespace

Extreme extreme_of(const Column& column) {
  // "min" after a number is minutes.
  const bool lowest =
      mentions(column.words, kLowest) && !mentions(column.words, "1 min|5 min|10 min|15 min|30 min|60 min");
  const bool highest = mentions(column.words, kHighest);
  return lowest == highest ? Extreme::kNone : lowest ? Extreme::kLowest : Extreme::kHighest;
}

std::optional<Medium> medium_of(const Column& column) {
  // HOBOware puts the user's label after the serial numbers.
  const std::size_t label = std::min(column.heading.find("LBL:"), column.heading.size());
  const std::string words = column.words + words_of(column.heading.substr(label));
  if (mentions(words, "soil*|tsoil|boden*|bodem*|sol|suelo|solo|suolo|*土壤*|*地温*")) return Medium::kSoil;
  if (mentions(words, "water*|twater|wtemp|sst|sea|stream|river|lake|wasser*|eau|agua|acqua|*水温*"))
    return Medium::kWater;
  if (mentions(words,
               "air|airtemp*|tair|airt|ta|dry bulb|outdoor|outside|luft*|lucht*|aire|aria|*气温*|*気温*"))
    return Medium::kAir;
  return std::nullopt;
}

bool names_a_quantity(const Column& column) {
  for (std::size_t i = 0; i < kQuantityCount; ++i) {
    if (name_merit(column, static_cast<Quantity>(i)) > 0) return true;
  }
  return false;
}

double sure_merit(const std::string& words, Quantity quantity) {
  return name_merit({.words = words, .kind = CellKind::kEmpty}, quantity);  // only a sure name fits no values
}

std::optional<std::size_t> find_by_name(const Sheet& sheet, const std::vector<std::size_t>& free,
                                        Quantity quantity) {
  std::optional<std::size_t> best;
  double best_merit = 0;
  for (const std::size_t index : free) {
    const Column& column = sheet.columns[index];
    double merit = name_merit(column, quantity);
    if (merit <= 0) continue;
    const std::vector<double> values = column.present();
    const double filled = static_cast<double>(values.size()) / static_cast<double>(column.numbers.size());
    const bool alive = !values.empty() && std::ranges::min(values) < std::ranges::max(values);
    merit *= alive ? std::min(1.0, 0.1 + (2 * filled)) : 0.05;
    if (merit > best_merit) {
      best = index;
      best_merit = merit;
    }
  }
  return best;
}

std::optional<std::size_t> find_reboot_column(const Sheet& sheet, const std::vector<std::size_t>& free) {
  for (const std::size_t index : free) {
    const Column& column = sheet.columns[index];
    const bool named = mentions(
        column.words, "reboot*|boot|boots|bootcount*|bootnum|restart*|resets|reset count*|power cycle*");
    if (!named || column.kind != CellKind::kNumber || mentions(column.words, "since|time|reason|cause"))
      continue;
    // A board that wakes from deep sleep for each reading counts each as a boot, and its clock runs on.
    std::size_t changes = 0;
    for (std::size_t i = 1; i < column.numbers.size(); ++i)
      changes += column.numbers[i] != column.numbers[i - 1] ? 1 : 0;
    if (changes * 2 <= column.numbers.size()) return index;
  }
  return std::nullopt;
}

bool is_anonymous(const Column& column) {
  return std::ranges::all_of(split(column.words, ' '), [](std::string_view word) {
    return word.empty() || is_digit(word[0]) ||
           is_one_of(
               word,
               "a|x|y|v|adc|ain|analog|ch|chan|channel|col|column|field|input|port|pin|sensor|value|val|"
               "reading|raw|data|wert|valeur|valor|signal");
  });
}

Conversion conversion_for(const Column& column, Quantity quantity) {
  Conversion conversion{.scale = mentions(column.words, "tenths") ? 0.1 : 1};
  const double usual = median(column.present());
  if (const auto convert = sensor_kind(quantity).convert) {
    convert(column.words, usual, conversion);
  } else if (!(usual < 0)) {
    conversion.least = -98;  // -99 and -99.9 are codes, where a small negative reading is not
  }
  return conversion;
}

}  // namespace sundial
