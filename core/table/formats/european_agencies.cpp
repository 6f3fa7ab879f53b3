// Checked against:
//   DWD           its dataset descriptions, as quoted in
//   github.com/earthobservations/wetterdienst/issues/541,
//                 and the rows of produkt_st_stunde for station 01420
//   KNMI          the legend at the top of uurgeg_260_1991-2000.txt
//   MeteoSwiss    github.com/MeteoSwiss/opendata, docs/general/download.md
//   Météo-France  its list of the hourly fields, which gives GLO as a sum for each hour of UTC
#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "DWD",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.names.starts_with("stations_id,mess_datum"); },
           .glossary =
               "R1=rain,RS=rain,RSK=rain,RWS_10=rain,RS_01=rain,RS_05=rain,TMK=air temperature mean,"
               "TT_10=air temperature,TT_TU=air temperature,V_TE0*=soil temperature,"
               "GS_10=global radiation,FG_LBERG=global radiation,FG_STRAHL=global radiation,"
               "PP_10=air pressure,P0=air pressure,RS_IND*=flag,RSF=flag,RSKF=flag,MESS_DATUM_WOZ=sun time",
           .stamp_rule = StampRule::kEnd,
           .rule_is_for_averages = true,
           .utc_offset_s = 0,
           .reference = true,
           .adjust =
               [](const Clues& c, Vendor& dwd) {  // values for one or ten minutes are in MEZ before 2000
                 if (c.within(1, 1e11, 1e12))
                   dwd.offset_in_year = [](int year) { return year < 2000 ? kHour : 0; };
               }},
    Vendor{.family = "KNMI",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.says("stn yyyymmdd"); },
           .glossary =
               "T=air temperature tenths,TG=air temperature tenths,Q=global radiation,RH=rain tenths,"
               "U=relative humidity,UG=relative humidity,P=air pressure tenths,PG=air pressure tenths",
           .stamp_rule = StampRule::kEnd,
           .rule_is_for_averages = true,
           .utc_offset_s = 0,
           .reference = true},
    Vendor{.family = "MeteoSwiss",
           .known_by = KnownBy::kWords,
           .matches =
               [](const Clues& c) {
                 return c.says("reference timestamp") && c.says("station abbr|tre 200|gre 000|rre 150");
               },
           .glossary = "tre200*=air temperature mean,tre200s0=air temperature,tre200hn=min temperature,"
                       "tre200hx=max temperature,tre200dn=min temperature,tre200dx=max temperature,"
                       "ure200*=relative humidity mean,"
                       "ure200s0=relative humidity,presta*=air pressure mean,prestas0=air "
                       "pressure,rre150*=rain,gre000*=global radiation",
           .stamp_rule = StampRule::kEnd,
           .rule_is_for_averages = true,
           .utc_offset_s = 0,
           .reference = true},
    Vendor{.family = "Météo-France",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.names.starts_with("num_poste,nom_usuel"); },
           .glossary = "U=relative humidity,GLO=global radiation,RR1=rain,RR=rain",
           .stamp_rule = StampRule::kEnd,
           .rule_is_for_averages = true,
           .reference = true,
           .adjust =
               [](const Clues& c, Vendor& station) {  // overseas stations keep local time
                 if (c.within(2, 41, 52) && c.within(3, -6, 10)) station.utc_offset_s = 0;
               }},
};

}  // namespace

std::span<const Vendor> european_agencies() { return kFormats; }

}  // namespace sundial::formats
