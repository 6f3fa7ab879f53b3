#include "table/columns/meanings.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/statistics.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"

namespace sundial {
namespace {

/// Patterns for `mentions`. Names are folded, so "Intensität" is "intensitat".
struct Vocabulary {
  std::string_view sure;
  std::string_view possible;  ///< short or vague names
  std::string_view unless;    ///< rules out what is only possible
  std::string_view never;
  std::string_view better;
  std::string_view worse;
};

constexpr std::string_view kNeverAReading =
    "flag*|qc|qa|quality|attribute*|code|status|source|alarm|error|type|coef*|offset";
constexpr std::string_view kStatistics = "max*|min|minimum|hi|high|low|tmax|tmin|mx|mn|daily|monthly";
constexpr std::string_view kLowest = "minim*|min|low|tmin|mn|tn";
constexpr std::string_view kHighest = "max*|hi|high|tmax|mx|tx";
constexpr std::string_view kSpreads = "std*|sd|sigma|dev|deviation|var|unc*|randunc";

/// By Quantity.
constexpr std::array<Vocabulary, kQuantityCount> kVocabularies = {{
    {.sure = "light*|*light|lux|lx|lum|lumen*|lumin*|lumiere|illumin*|eclairement|licht*|*licht|beleuchtung*|"
             "helligkeit|luz|"
             "luce|ljus|lys|valo|svetlo|osvetleni|swiatlo*|par|ppfd|ppf|quantum|ldr|photo*|irradia*|"
             "insolation|pyran*|"
             "solarad*|solarrad*|solar rad*|solar irr*|sol rad*|solrad|srad|slr*|shortwave*|short "
             "wave|sw|swin|iswr|swdown|swd|"
             "ghi|global*|glob|rg|radiation|radiacion|radiacao|radiazione|rayonnement|*strahlung|*straling|*"
             "stralning|"
             "brightness|свет*|освещ*|*光*|*照度*|*日射*|*辐射*|조도",
     .possible = "intensi*|intenzita|solar|sun|rad|rs|sr|dsr|kdown|w m 2|wm 2|umol*|ue|vis|visible|*强度*",
     .unless = "rain*|precip*|wind|co 2|ch 4|o "
               "2|fc|nee|gpp|reco|mol|umol l|kg|h|le|g|heat|latent|sensible|flux|v|volt*|current",
     .never = "temp*|net|netrad|rnet|rn|nr|lw|lwin|lwout|long*|thermal|albedo|uv*|pot|potential|clrsky|clear|"
              "toa|*terrestrial|"
              "angle|zenith|azimuth|elevation|altitude|time|duration|hours|batt*|lightning|flight|daylight "
              "saving*|led|version|photoperiod",
     .better = "in|incoming|down*|global*|ghi|calibrated|lux|shortwave|sw in|swin",
     .worse = "out|outgoing|up|upwelling|refl*|dif|diff*|direct|dni|dhi|energy|mj|tot|raw|ir|infrared|bc|"
              "below|era|panel|volt*"},
    {.sure = "temp*|*temp|*temperatur*|tmp|tair|airt|air t|air tc|tsoil|twater|tavg|dry "
             "bulb|teplota|lampotila|homerseklet|"
             "sicaklik|celsius|fahrenheit|темп*|*温*|*溫*|온도",
     .possible = "t|ta|tc|ts|tw|tt|tg|tmean|tmax|tmin|deg c|degc|deg f|degf|ds 18 b 20|therm*",
     .unless = "unix*|s|ms|sec*|w|v",
     .never = "dew*|dwpt|dp|point|taupunkt|rosee|rocio|chill|index|wet "
              "bulb|apparent|feels|tempo|temps|attempt*|timestamp|"
              "time|color|colour|d d|diff*|delta",
     .better = "air|tair|airt|ta|out|outdoor|outside|ambient|luft*|aire|airtemp*|lucht*|aria|dry "
               "bulb|*气温*|*気温*",
     .worse = "panel|p "
              "temp|ptemp|logger|internal|int|in|indoor|inside|cpu|rtc|board|box|batt*|sonic|rad|body|case|"
              "cell|soil|"
              "ts|tsoil|soiltemp*|boden*|bodem*|suelo|surface|sur|era"},
    {.sure = "rh|rhum|relh|hum|humid*|*humidity|*feuchte|*feuchtigkeit|humedad|umidade|umidita|*vochtigheid|"
             "vlhkost|"
             "влажн*|*湿度*",
     .possible = "hr|rf",
     .never = "soil|sol|suelo|solo|suolo|boden*|bodem*|abs*|specific|temp*|土壤*",
     .better = "rel*|out|outdoor|air",
     .worse = "in|indoor|inside|internal|box"},
    {.sure = "pressure|*pressure|press|pres|pression|presion|pressao|pressione|*druck|*druk|tlak|baro*|bp|"
             "slp|давлен*|*气压*",
     .possible = "bar|h pa|hpa|mbar",
     .never = "vap*|vpd|deficit|water|diff*|temp*|change|tendency|partial",
     .better = "air|station|surface|baro*|atmos*",
     .worse = "sea|msl|reference"},
    {.sure = "soil moist*|soilmoist*|soil water|soil hum*|moist*|vwc|swc|water "
             "content|bodenfeucht*|bodemvocht*|wassergehalt|"
             "humidite du sol|humidite sol|humedad del suelo|humedad suelo|umidade do solo|umidita del "
             "suolo|*土壤水*|*土壤湿*",
     .possible = "soil|sm|vw|theta|m 3 m 3",
     .never = "temp*|t|deg|heat|flux|ec|cond*|potential|ph|fuel|co 2"},
    {.sure = "rain*|precip*|prcp|prec|psum|ppt|pcp|*niederschlag*|regen*|neerslag|pluie|pluvio*|lluvia|chuva|"
             "pioggia|nederbord|"
             "nedbor|srazky|opad*|sade*|осадк*|*雨*|*降水*",
     .possible = "rr|rsk|p mm",
     .never = "prob*|hours|duration|days|temp*|rainbow",
     .better = "precip*|mm",
     .worse = "rate|intensi*|cum*|accum*|year*|month*|week*|storm|era"},
}};

/// How well a column's name fits a quantity; 0 for not at all.
double name_merit(const Column& column, Quantity quantity) {
  const Vocabulary& vocabulary = kVocabularies[static_cast<std::size_t>(quantity)];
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
  const auto has = [&](std::string_view patterns) { return mentions(column.words, patterns); };
  Conversion conversion{.scale = has("tenths") ? 0.1 : 1};
  const double usual = median(column.present()) * conversion.scale;
  if (quantity == Quantity::kTemperature) {
    if (has("deg f|degf|fahrenheit|temp f|tempf|temperature f")) {
      conversion = {.scale = 5.0 / 9, .shift = -32 * 5.0 / 9};
    } else if (has("k|kelvin") && usual > 200 && usual < 350) {
      conversion.shift = -273.15;
    }
    // Beyond the air's records lie codes: -99, and a DS18B20's -127. Raw counts have no such bounds.
    if (std::abs((median(column.present()) * conversion.scale) + conversion.shift) < 130) {
      conversion.least = -95;
      conversion.most = 500;
    }
  } else if (quantity == Quantity::kRain) {
    if (has("in|inch*") && !has("mm")) conversion.scale = 25.4;
    if (has("cm")) conversion.scale = 10;
    conversion.least = 0;
    conversion.most = 990;  // 999.9 mm and 99.99 inches are codes
  } else if (quantity == Quantity::kPressure) {
    if (has("tenths")) conversion.most = 9000;
  } else if (!(usual < 0)) {
    conversion.least = -98;  // -99 and -99.9 are codes, where a small negative reading is not
  }
  return conversion;
}

}  // namespace sundial
