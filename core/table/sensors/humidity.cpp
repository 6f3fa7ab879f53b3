#include "table/sensor_kind.hpp"

namespace sundial::sensors {
namespace {

constexpr SensorKind kKind{
    .quantity = Quantity::kHumidity,
    .name = "humidity",
    .names = {.sure = "rh|rhum|relh|hum|humid*|*humidity|*feuchte|*feuchtigkeit|humedad|umidade|"
                      "umidita|*vochtigheid|vlhkost|влажн*|*湿度*",
              .possible = "hr|rf",
              .never = "soil|sol|suelo|solo|suolo|boden*|bodem*|abs*|specific|temp*|土壤*",
              .better = "rel*|out|outdoor|air",
              .worse = "in|indoor|inside|internal|box"},
    .turn = 4,
};

}  // namespace

const SensorKind& humidity() { return kKind; }

}  // namespace sundial::sensors
