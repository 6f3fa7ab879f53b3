// Checked against:
//   Open-Meteo  its CSV writer, and its API's list of variables: radiation is the mean of the preceding hour
//   NASA POWER  power.larc.nasa.gov/docs/services/api/temporal/hourly
//   Meteostat   dev.meteostat.net/bulk/hourly.html and dev.meteostat.net/python/hourly.html
#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "Open-Meteo",
           .known_by = KnownBy::kWords,
           .matches =
               [](const Clues& c) {
                 return c.says("utc offset seconds") || c.names.starts_with("time,temperature_2m (");
               },
           .stamp_rule = StampRule::kEnd,
           .rule_is_for_averages = true,
           .reference = true},
    Vendor{.family = "NASA POWER",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.says("nasa power|allsky sfc|prectotcorr"); },
           .glossary =
               "ALLSKY_SFC_SW_DWN=global radiation,T2M=air temperature,PRECTOTCORR=rain,PS=air pressure,"
               "GWETTOP=soil moisture",
           .stamp_rule = StampRule::kStart,
           .reference = true},
    Vendor{.family = "Meteostat",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.size() == 13 && c.kinds.starts_with("DN") &&
                        c.within(1, 0, 23);
               },
           .names = "date,hour,temp,dwpt,rhum,prcp,snow,wdir,wspd,wpgt,pres,tsun,coco",
           .utc_offset_s = 0,
           .reference = true},
    Vendor{.family = "Meteostat",
           .known_by = KnownBy::kWords,
           .matches =
               [](const Clues& c) {
                 return (c.says("wspd") && c.says("wpgt")) || c.says("hour temp temp source");
               },
           .reference = true,
           .adjust =
               [](const Clues& c, Vendor& meteostat) {  // the Python library may write local time
                 if (c.names.starts_with("year,month,day,hour,temp,temp_source")) meteostat.utc_offset_s = 0;
               }},
};

}  // namespace

std::span<const Vendor> weather_archives() { return kFormats; }

}  // namespace sundial::formats
