// Checked against these files on GitHub:
//   iButton    aammd/ibuttonr, inst/extdata/12a.csv (DS1921); schwilklab/skyisland-climate, H011.csv (DS1923)
//   PME        mtalluto/NSmetabolism, inst/testdata/minidot_old/5AE3D078.txt
//   Star-Oddi  the header of 1M9380.DAT, the example in the R package staroddi
#include <array>
#include <string>
#include <string_view>

#include "table/text/encoding.hpp"
#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "iButton",
           .known_by = KnownBy::kOwnName,
           .matches =
               [](const Clues& c) {
                 return c.says("i button|ibutton|thermochron") || c.names == "date/time,unit,value";
               },
           .stamp_rule = StampRule::kInstant},
    Vendor{.family = "PME",
           .known_by = KnownBy::kOwnName,
           .matches =
               [](const Clues& c) {
                 return c.says("mini dot|mini par|unix timestamp utc date") ||
                        (c.says("time sec") && c.says("t deg c"));
               },
           .stamp_rule = StampRule::kInstant,
           .medium = Medium::kWater,
           .serial =
               [](const Clues& c) {
                 const std::string_view sensor = c.sheet.facts.find("sensor");
                 const std::string code = sensor.empty() ? c.first_cell() : std::string(sensor);
                 return code.find('-') == 4 && is_digit(code[0]) ? code : "";
               }},
    Vendor{.family = "Star-Oddi",
           .known_by = KnownBy::kOwnName,
           .matches = [](const Clues& c) { return c.says("date def") && c.says("time def"); },
           .names = "number,time",
           .stamp_rule = StampRule::kInstant,
           .medium = Medium::kWater,
           .adjust =
               [](const Clues& c, Vendor& tag) {
                 if (c.says("date def 0")) tag.date_order = DateOrder::kDmy;
                 if (c.says("date def 1")) tag.date_order = DateOrder::kMdy;
               }},
};

}  // namespace

std::span<const Vendor> sealed_loggers() { return kFormats; }

}  // namespace sundial::formats
