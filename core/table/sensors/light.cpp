#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "base/statistics.hpp"
#include "table/sensor_kind.hpp"

namespace sundial::sensors {
namespace {

/// The runs of rows that lie below `level`.
std::vector<Period> dark_periods(const ColumnValues& column, double level) {
  std::vector<Period> periods;
  bool dark = false;
  for (std::size_t i = 0; i < column.values.size(); ++i) {
    const bool was_dark = dark && column.times[i] >= column.times[i - 1];
    dark = column.values[i] <= level;
    if (dark && !was_dark) periods.push_back({column.times[i], column.times[i]});
    if (dark) periods.back().to_s = column.times[i];
  }
  return periods;
}

/// Light lies flat on its floor each night, and the nights come a day apart.
bool is_light(const ColumnValues& column) {
  const double level = column.low + (0.03 * (column.high - column.low));
  const double dark = column.share([&](double value) { return value <= level; });
  if (dark < 0.2 || dark > 0.85 || column.low < -0.05 * column.high) return false;

  const std::vector<Period> periods = dark_periods(column, level);
  std::vector<double> lengths;
  for (const Period& period : periods) lengths.push_back(period.to_s - period.from_s);
  const double long_enough = quantile(lengths, 0.9) / 2;
  std::vector<double> gaps;
  double last = kNaN;
  for (const Period& period : periods) {
    if (period.to_s - period.from_s < long_enough) continue;
    if (!std::isnan(last)) gaps.push_back(period.to_s - last);
    last = period.to_s;
  }
  const double day = column.in_seconds ? kDay : median(gaps);
  const auto daily = std::ranges::count_if(gaps, [&](double gap) { return std::abs(gap - day) < 0.1 * day; });
  return daily >= (column.in_seconds ? 1 : 3) && static_cast<std::size_t>(daily) * 2 > gaps.size() &&
         long_enough > 0.08 * day;
}

constexpr SensorKind kKind{
    .quantity = Quantity::kLight,
    .name = "light",
    .names = {.sure = "light*|*light|lux|lx|lum|lumen*|lumin*|lumiere|illumin*|eclairement|licht*|"
                      "*licht|beleuchtung*|helligkeit|luz|luce|ljus|lys|valo|svetlo|osvetleni|"
                      "swiatlo*|par|ppfd|ppf|quantum|ldr|photo*|irradia*|insolation|pyran*|solarad*|"
                      "solarrad*|solar rad*|solar irr*|sol rad*|solrad|srad|slr*|shortwave*|"
                      "short wave|sw|swin|iswr|swdown|swd|ghi|global*|glob|rg|radiation|radiacion|"
                      "radiacao|radiazione|rayonnement|*strahlung|*straling|"
                      "*stralning|brightness|свет*|освещ*|*光*|*照度*|*日射*|*辐射*|조도",
              .possible = "intensi*|intenzita|solar|sun|rad|rs|sr|dsr|kdown|w m 2|wm 2|umol*|ue|vis|"
                          "visible|*强度*|pv|pv power|ac power|dc power|acpower|dcpower|pac|pdc|ppv",
              .unless = "rain*|precip*|wind|co 2|ch 4|o 2|fc|nee|gpp|reco|mol|umol l|kg|h|le|g|heat|"
                        "latent|sensible|flux|v|volt*|current|load|consum*|mains",
              .never = "temp*|net|netrad|rnet|rn|nr|lw|lwin|lwout|long*|thermal|albedo|uv*|pot|"
                       "potential|clrsky|clear|toa|*terrestrial|angle|zenith|azimuth|elevation|"
                       "altitude|time|duration|hours|batt*|lightning|flight|daylight saving*|led|"
                       "version|photoperiod|clearsky*|clr*|cs ghi|ghi cs|ghics|rso|etr|etrn|"
                       "theoretical|*dauer|sunshine",
              .better = "in|incoming|down*|global*|ghi|calibrated|lux|shortwave|sw in|swin",
              .worse = "out|outgoing|up|upwelling|refl*|dif|diff*|direct|dni|dhi|energy|mj|tot|raw|ir|"
                       "infrared|bc|below|era|panel|volt*|model*|simulated|diffus*|direkt*",
              .if_it_behaves = "power|watt*|w|kw|kwh|wh|leistung|puissance|potencia|yield|generation|"
                               "production|inverter"},
    .turn = 1,
    .behaves = is_light,
};

}  // namespace

const SensorKind& light() { return kKind; }

}  // namespace sundial::sensors
