#include <string_view>

#include "table/sensor_kind.hpp"
#include "table/text/words.hpp"

namespace sundial::sensors {
namespace {

void drop_codes(std::string_view words, double /*usual*/, Conversion& conversion) {
  if (mentions(words, "tenths")) conversion.most = 9000;
}

constexpr SensorKind kKind{
    .quantity = Quantity::kPressure,
    .name = "pressure",
    .names = {.sure = "pressure|*pressure|press|pres|pression|presion|pressao|pressione|*druck|*druk|"
                      "tlak|baro*|bp|slp|давлен*|*气压*",
              .possible = "bar|h pa|hpa|mbar",
              .never = "vap*|vpd|deficit|water|diff*|temp*|change|tendency|partial",
              .better = "air|station|surface|baro*|atmos*",
              .worse = "sea|msl|reference"},
    .turn = 5,
    .convert = drop_codes,
};

}  // namespace

const SensorKind& pressure() { return kKind; }

}  // namespace sundial::sensors
