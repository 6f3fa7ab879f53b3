// Checked against these files on GitHub:
//   METER  UrbanLab-UCD/teros54-reader, sample_teros54_data.xlsx; schwilklab/skyisland-climate,
//   soil-MDS-160524.csv TOMST  ibot-geoecology/myClim, examples/data/TOMST and tests/data/TOMST-2024
#include <array>

#include "table/text/words.hpp"
#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "METER",
           .known_by = KnownBy::kWords,
           .matches =
               [](const Clues& c) {
                 return c.says("measurement time|z 6|em 50|zl 6|teros|atmos|m 3 water content");
               },
           .stamp_rule = StampRule::kEnd,
           .serial =
               [](const Clues& c) { return fold(c.first_cell()).starts_with("z6-") ? c.first_cell() : ""; }},
    Vendor{.family = "TOMST",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.starts_with("NSNNNNNNN") &&
                        c.kinds.find_last_not_of('-') < 10 && c.within(2, -48, 100) &&
                        c.within(6, -200, 65535) && c.within(7, 0, 255) && c.within(8, 0, 255);
               },
           .names = "index,time_utc,zone_quarter_hours,t1,t2,t3,moisture,shake,error_flag",
           .glossary = "t1=soil temperature,t2=surface temperature,t3=air temperature,moisture=soil moisture,"
                       "zone_quarter_hours=flag",
           .stamp_rule = StampRule::kInstant,
           .date_order = DateOrder::kDmy,
           .serial = [](const Clues& c) { return serial_in_name(code_after(c.file_name, "data_")); },
           .adjust =
               [](const Clues& c, Vendor& tomst) {  // a Thermologger or a dendrometer has one thermometer
                 if (c.within(4, -200, -200) && c.within(5, -200, -200))
                   tomst.glossary =
                       "t1=air temperature,t2=flag,t3=flag,moisture=flag,zone_quarter_hours=flag";
               }},
};

}  // namespace

std::span<const Vendor> soil_loggers() { return kFormats; }

}  // namespace sundial::formats
