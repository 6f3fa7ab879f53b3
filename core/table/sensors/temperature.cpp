#include <cmath>
#include <string_view>

#include "table/sensor_kind.hpp"
#include "table/text/words.hpp"

namespace sundial::sensors {
namespace {

/// Degrees Celsius that move smoothly, and by more than a battery's volts do.
bool is_temperature(const ColumnValues& column) {
  const double range = column.high - column.low;
  const bool decimals = column.share([](double value) { return value != std::floor(value); }) > 0.1;
  return decimals && column.low > -50 && column.high < 55 && range > 3 && column.usual_step < 0.15 * range &&
         column.share([](double value) { return value == 0; }) < 0.1;
}

void to_celsius(std::string_view words, double usual, Conversion& conversion) {
  if (mentions(words, "deg f|degf|fahrenheit|temp f|tempf|temperature f")) {
    conversion = {.scale = 5.0 / 9, .shift = -32 * 5.0 / 9};
  } else if (mentions(words, "k|kelvin") && usual * conversion.scale > 200 &&
             usual * conversion.scale < 350) {
    conversion.shift = -273.15;
  }
  // Beyond the air's records lie codes: -99, and a DS18B20's -127. Raw counts have no such bounds.
  if (std::abs((usual * conversion.scale) + conversion.shift) < 130) {
    conversion.least = -95;
    conversion.most = 500;
  }
}

constexpr SensorKind kKind{
    .quantity = Quantity::kTemperature,
    .name = "temperature",
    .names = {.sure = "temp*|*temp|*temperatur*|tmp|tair|airt|air t|air tc|tsoil|twater|tavg|"
                      "dry bulb|teplota|lampotila|homerseklet|sicaklik|celsius|"
                      "fahrenheit|темп*|*温*|*溫*|온도",
              .possible = "t|ta|tc|ts|tw|tt|tg|tmean|tmax|tmin|deg c|degc|deg f|degf|ds 18 b 20|therm*",
              .unless = "unix*|s|ms|sec*|w|v",
              .never = "dew*|dwpt|dp|point|*taupunkt*|dauwpunt*|tdew|tdp|td|orvalho|"
                       "rugiada|росы|*露点*|feuchttemp*|wetbulb|gefuhlt*|rosee|rocio|"
                       "chill|index|wet bulb|apparent|feels|tempo|temps|attempt*|timestamp|time|color|"
                       "colour|d d|diff*|delta",
              .better = "air|tair|airt|ta|out|outdoor|outside|ambient|luft*|aire|airtemp*|lucht*|aria|"
                        "dry bulb|*气温*|*気温*",
              .worse = "panel|p temp|ptemp|logger|internal|int|in|indoor|inside|cpu|rtc|board|box|"
                       "batt*|sonic|rad|body|case|cell|soil|ts|tsoil|soiltemp*|boden*|bodem*|suelo|"
                       "surface|sur|era|potential|virtual|globe|module"},
    .turn = 6,
    .behaves = is_temperature,
    .convert = to_celsius,
};

}  // namespace

const SensorKind& temperature() { return kKind; }

}  // namespace sundial::sensors
