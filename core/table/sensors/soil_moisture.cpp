#include <algorithm>

#include "table/sensor_kind.hpp"

namespace sundial::sensors {
namespace {

/// A volume fraction that jumps with rain and sinks slowly.
bool is_soil_moisture(const ColumnValues& column) {
  const double range = column.high - column.low;
  return column.low > 0.01 && column.high < 0.7 && range > 0.03 && column.usual_step < 0.02 * range &&
         std::ranges::max(column.steps) > -3 * std::ranges::min(column.steps);
}

constexpr SensorKind kKind{
    .quantity = Quantity::kSoilMoisture,
    .name = "soil moisture",
    .names = {.sure = "soil moist*|soilmoist*|soil water|soil hum*|moist*|vwc|swc|water content|"
                      "bodenfeucht*|bodemvocht*|wassergehalt|humidite du sol|humidite sol|"
                      "humedad del suelo|humedad suelo|umidade do solo|umidita del suolo|*土壤水*|*土壤湿*",
              .possible = "soil|sm|vw|theta|m 3 m 3",
              .never = "temp*|t|deg|heat|flux|ec|cond*|potential|ph|fuel|co 2"},
    .turn = 2,
    .behaves = is_soil_moisture,
};

}  // namespace

const SensorKind& soil_moisture() { return kKind; }

}  // namespace sundial::sensors
