#include <algorithm>
#include <string_view>

#include "base/statistics.hpp"
#include "table/sensor_kind.hpp"
#include "table/text/words.hpp"

namespace sundial::sensors {
namespace {

/// Daily totals: often none, and a few large ones.
bool is_daily_rain(const ColumnValues& column) {
  return column.in_seconds && typical_step(column.times) == kDay && std::ranges::min(column.values) == 0 &&
         column.high < 300 && column.share([](double value) { return value == 0; }) > 0.25;
}

void to_millimetres(std::string_view words, double /*usual*/, Conversion& conversion) {
  if (mentions(words, "in|inch*") && !mentions(words, "mm")) conversion.scale = 25.4;
  if (mentions(words, "cm")) conversion.scale = 10;
  conversion.least = 0;
  conversion.most = 990;  // 999.9 mm and 99.99 inches are codes
}

constexpr SensorKind kKind{
    .quantity = Quantity::kRain,
    .name = "rain",
    .names = {.sure = "rain*|precip*|prcp|prec|psum|ppt|pcp|*niederschlag*|regen*|neerslag|pluie|"
                      "pluvio*|lluvia|chuva|pioggia|nederbord|nedbor|srazky|opad*|"
                      "sade*|осадк*|*雨*|*降水*",
              .possible = "rr|rsk|p mm",
              .never = "prob*|hours|duration|days|temp*|rainbow|precipitable|pwv|*dauer|*duur|*form|"
                       "*indikator|indicator",
              .better = "precip*|mm",
              .worse = "rate|intensi*|cum*|accum*|year*|month*|week*|storm|era"},
    .turn = 3,
    .behaves = is_daily_rain,
    .convert = to_millimetres,
};

}  // namespace

const SensorKind& rain() { return kKind; }

}  // namespace sundial::sensors
