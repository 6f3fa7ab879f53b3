// Checked against these files on GitHub:
//   AmeriFlux  chuhousen/amerifluxr, inst/extdata/AMF_US-CRT_BASE_HH_2-5.csv
//   Davis      yebeere/cuentagotas, downld02.txt
#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{
        .family = "AmeriFlux or FLUXNET",
        .known_by = KnownBy::kWords,
        .matches = [](const Clues& c) { return c.says("timestamp start") && c.says("timestamp end"); },
        .glossary = "P=rain,P_F=rain,P_1_1_1=rain,PA=air pressure,PA_F=air pressure,PA_1_1_1=air pressure"},
    Vendor{.family = "Davis WeatherLink",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.says("thsw|thw") || (c.says("arc") && c.says("iss")); },
           .stamp_rule = StampRule::kEnd},
};

}  // namespace

std::span<const Vendor> stations() { return kFormats; }

}  // namespace sundial::formats
