#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "DWD",
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.names.starts_with("STATIONS_ID,MESS_DATUM"); },
           .glossary = "R1=rain,RS=rain,RSK=rain,RWS_10=rain,TMK=air temperature,GS_10=global "
                       "radiation,RS_IND=flag,RSF=flag,RSKF=flag",
           .utc_offset_s = 0,
           .reference = true},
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
    Vendor{
        .family = "MeteoSwiss",
        .known_by = KnownBy::kWords,
        .matches = [](const Clues& c) { return c.says("station abbr reference timestamp"); },
        .glossary = "tre200*=air temperature,ure200*=relative humidity,rre150*=rain,gre000*=global radiation",
        .utc_offset_s = 0,
        .reference = true},
    Vendor{.family = "Météo-France",  // UTC on the mainland only
           .known_by = KnownBy::kWords,
           .matches = [](const Clues& c) { return c.names.starts_with("NUM_POSTE,NOM_USUEL"); },
           .glossary = "U=relative humidity,GLO=global radiation",
           .reference = true},
};

}  // namespace

std::span<const Vendor> european_agencies() { return kFormats; }

}  // namespace sundial::formats
