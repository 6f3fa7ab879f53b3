// Checked against:
//   ISD    the header and rows of NCEI's global-hourly files for station 94733099999
//   LCD    the rows quoted in github.com/ropensci/rnoaa/issues/417
//   GHCN   the units compared in github.com/ropensci/rnoaa/issues/259
//   USCRN  NCEI's field lists for the subhourly01 and hourly02 products
//   USGS   the header and rows of an NWIS file for site 03401385
#include <algorithm>
#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

/// Only the number of decimals tells GHCN's units apart.
bool rain_has(const Clues& c, std::size_t decimals) {
  const auto rain = column_mentioning(c.sheet, "prcp");
  return rain && c.says("station") && c.says("date") &&
         std::ranges::all_of(c.sheet.sample, [&](const Line& line) {
           const std::string_view cell = line[*rain];
           return cell.empty() ||
                  cell.size() - std::min(cell.size(), cell.find('.')) == decimals + (decimals > 0 ? 1 : 0);
         });
}

constexpr std::array kFormats = {
    Vendor{.family = "NOAA ISD",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.says("call sign") && c.says("tmp"); },
           .glossary = "TMP=air temperature tenths,SLP=air pressure tenths",  // "+0123,1" is 12.3, and a flag
           .stamp_rule = StampRule::kInstant,
           .utc_offset_s = 0,
           .reference = true},
    Vendor{.family = "NOAA LCD",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.says("hourly dry bulb temperature"); },
           .stamp_rule = StampRule::kInstant,
           .reference = true},
    Vendor{.family = "NOAA GHCN daily",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return rain_has(c, 0); },
           .glossary = "PRCP=rain tenths,TAVG=air temperature tenths,TMAX=max temperature tenths,TMIN=min "
                       "temperature tenths",
           .reference = true},
    Vendor{.family = "NOAA GHCN daily",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return rain_has(c, 2); },
           .glossary = "PRCP=rain inches,TAVG=air temperature deg f,TEMP=air temperature deg f,"
                       "TMAX=max temperature deg f,TMIN=min temperature deg f",
           .reference = true},
    Vendor{.family = "NOAA USCRN hourly",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.size() == 38 && c.within(1, 2e7, 2.1e7) &&
                        c.within(3, 2e7, 2.1e7);
               },
           .names = "WBANNO,UTC_DATE,UTC_TIME,LST_DATE,LST_TIME,CRX_VN,LONGITUDE,LATITUDE,T_CALC,T_HR_AVG,T_"
                    "MAX,T_MIN,"
                    "P_CALC,SOLARAD,,,,,,,SUR_TEMP,,,,,,RH_HR_AVG,,SOIL_MOISTURE_5",
           .glossary = "T_HR_AVG=air temperature,P_CALC=rain",
           .stamp_rule = StampRule::kEnd,
           .reference = true},
    Vendor{.family = "NOAA USCRN subhourly",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.size() == 23 && c.within(1, 2e7, 2.1e7) &&
                        c.within(3, 2e7, 2.1e7);
               },
           .names = "WBANNO,UTC_DATE,UTC_TIME,LST_DATE,LST_TIME,CRX_VN,LONGITUDE,LATITUDE,AIR_TEMPERATURE,"
                    "PRECIPITATION,SOLAR_RADIATION,,SURFACE_TEMPERATURE,,,RELATIVE_HUMIDITY,,SOIL_MOISTURE_5",
           .stamp_rule = StampRule::kEnd,
           .reference = true},
    Vendor{.family = "USGS",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.names.starts_with("agency_cd,site_no"); },
           .glossary = "*_00010=water temperature,*_00045=rain inches",
           .reference = true},
};

}  // namespace

std::span<const Vendor> us_agencies() { return kFormats; }

}  // namespace sundial::formats
