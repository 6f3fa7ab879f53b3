#include "table/vendors.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/calendar.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/clock_format.hpp"

namespace sundial {
namespace {

/// The letters and digits that follow `label`.
std::string code_after(std::string_view text, std::string_view label) {
  const std::size_t at = text.find(label);
  if (at == std::string_view::npos) return {};
  text = trim(text.substr(at + label.size()));
  return {text.begin(), std::ranges::find_if(text, [](char c) { return !is_digit(c) && !is_letter(c); })};
}

/// A file's name may start with a serial number of eight digits, or with a date.
std::string serial_in_name(const std::string& code) {
  if (code.size() != 8 || !std::ranges::all_of(code, is_digit)) return {};
  const auto [year, month, day] = parse_stamp(code)->date->numbers;
  return year < 2060 && is_valid({year, month, day}) ? "" : code;
}

std::string first_cell(const Clues& c) {
  return c.sheet.preamble.empty() ? "" : to_utf8(c.sheet.preamble[0][0]);
}

bool rain_has(const Clues& c, std::size_t decimals) {
  const auto rain = column_mentioning(c.sheet, "prcp");
  return rain && c.says("station") && c.says("date") &&
         std::ranges::all_of(c.sheet.sample, [&](const Line& line) {
           const std::string_view cell = line[*rain];
           return cell.empty() ||
                  cell.size() - std::min(cell.size(), cell.find('.')) == decimals + (decimals > 0 ? 1 : 0);
         });
}

/// The first entry that matches is taken.
constexpr std::array kVendors = {
    Vendor{.family = "HOBOware",
           .matches = [](const Clues& c) { return c.says("lgr s n|sen s n|plot title"); },
           .serial = [](const Clues& c) { return code_after(c.names, "LGR S/N:"); }},
    Vendor{.family = "HOBOconnect",
           .matches =
               [](const Clues& c) { return c.names.starts_with("#,Date-Time") || c.says("host connect*"); },
           .serial = [](const Clues& c) { return serial_in_name(code_after(c.file_name, "")); }},
    Vendor{
        .family = "Campbell TOA5",
        .matches =
            [](const Clues& c) { return c.says("toa 5|toaci 1") || c.names.starts_with("TIMESTAMP,RECORD"); },
        .stamp_rule = StampRule::kEnd,
        .rule_is_for_averages = true,
        .serial =
            [](const Clues& c) {  // a logger's tables are separate records
              if (first_cell(c) != "TOA5") return std::string();
              return to_utf8(c.sheet.preamble[0][3]) + " " + to_utf8(c.sheet.preamble[0][7]);
            }},
    Vendor{.family = "Campbell mixed array",
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.within(0, 1, 511) && c.within(1, 1980, 2099) &&
                        c.within(2, 1, 366) && c.within(3, 0, 2400) && !c.within(3, 0, 59);
               },
           .names = "array,year,day_of_year,hhmm",
           .record_type_column = 0},
    Vendor{
        .family = "METER",
        .matches =
            [](const Clues& c) {
              return c.says("measurement time|z 6|em 50|zl 6|teros|atmos|m 3 water content");
            },
        .stamp_rule = StampRule::kEnd,
        .serial = [](const Clues& c) { return fold(first_cell(c)).starts_with("z6-") ? first_cell(c) : ""; }},
    Vendor{.family = "TOMST",
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.starts_with("NSNNNNNNN") && c.kinds.size() <= 10 &&
                        c.within(2, -48, 100) && c.within(6, 0, 65535) && c.within(7, 0, 255) &&
                        c.within(8, 0, 255);
               },
           .names = "index,time_utc,zone_quarter_hours,t1,t2,t3,moisture,shake,error_flag",
           .glossary = "t1=soil temperature,t2=surface temperature,t3=air temperature,moisture=soil moisture,"
                       "zone_quarter_hours=flag",
           .stamp_rule = StampRule::kInstant,
           .date_order = DateOrder::kDmy,
           .serial = [](const Clues& c) { return serial_in_name(code_after(c.file_name, "data_")); }},
    Vendor{.family = "iButton",
           .matches =
               [](const Clues& c) {
                 return c.says("i button|ibutton|thermochron") || c.names == "Date/Time,Unit,Value";
               },
           .stamp_rule = StampRule::kInstant},
    Vendor{
        .family = "Odyssey",
        .matches = [](const Clues& c) { return c.says("integrating light") && c.kinds.starts_with("NDCN"); },
        .names = "scan,date,time,light_raw,light_calibrated",
        .stamp_rule = StampRule::kEnd,
        .date_order = DateOrder::kDmy},
    Vendor{
        .family = "Odyssey",  // re-saved with its date and time in one cell
        .matches = [](const Clues& c) { return c.says("integrating light") && c.kinds.starts_with("NSNN"); },
        .names = "scan,time,light_raw,light_calibrated",
        .stamp_rule = StampRule::kEnd,
        .date_order = DateOrder::kDmy},
    Vendor{.family = "PME",
           .matches =
               [](const Clues& c) {
                 return c.says("mini dot|mini par|unix timestamp utc date") ||
                        (c.says("time sec") && c.says("t deg c"));
               },
           .stamp_rule = StampRule::kInstant,
           .serial =
               [](const Clues& c) {
                 return first_cell(c).find('-') == 4 && is_digit(first_cell(c)[0]) ? first_cell(c) : "";
               }},
    Vendor{.family = "Star-Oddi",
           .matches = [](const Clues& c) { return c.says("date def") && c.says("time def"); },
           .names = "number,time"},
    Vendor{.family = "Migrate Technology geolocator",
           .matches =
               [](const Clues& c) {
                 return c.says("migrate technology") || c.names == "DD/MM/YYYY HH:MM:SS,light(lux)";
               },
           .utc_offset_s = 0,
           .geolocator = true},
    Vendor{.family = "BAS geolocator",
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds == "TSNN" && c.within(2, kFirstSerialDate, kLastSerialDate);
               },
           .names = "status,time,serial_date,light",
           .utc_offset_s = 0,
           .date_order = DateOrder::kDmy,
           .geolocator = true},
    Vendor{.family = "Swiss geolocator",
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.starts_with("SN") &&
                        (c.file_name.ends_with(".glf") || (c.says("geolocator id") && c.within(2, -1, -1)));
               },
           .names = "time,light",
           .date_order = DateOrder::kDmy,
           .geolocator = true},
    Vendor{
        .family = "AmeriFlux or FLUXNET",
        .matches = [](const Clues& c) { return c.says("timestamp start") && c.says("timestamp end"); },
        .glossary = "P=rain,P_F=rain,P_1_1_1=rain,PA=air pressure,PA_F=air pressure,PA_1_1_1=air pressure"},
    Vendor{.family = "Davis WeatherLink",
           .matches = [](const Clues& c) { return c.says("thsw|thw") || (c.says("arc") && c.says("iss")); },
           .stamp_rule = StampRule::kEnd},
    Vendor{.family = "LI-COR",
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.starts_with("NSN") && c.within(0, 1, 1) &&
                        (c.sheet.dialect.delimiter == '\t' || c.says("i 1 *"));
               },
           .names = "record_type,time,light"},
    Vendor{.family = "Open-Meteo",
           .matches =
               [](const Clues& c) {
                 return c.says("utc offset seconds") || c.names.starts_with("time,temperature_2m (");
               },
           .stamp_rule = StampRule::kEnd,
           .rule_is_for_averages = true,
           .reference = true},
    Vendor{.family = "NASA POWER",
           .matches = [](const Clues& c) { return c.says("nasa power|allsky sfc|prectotcorr"); },
           .glossary =
               "ALLSKY_SFC_SW_DWN=global radiation,T2M=air temperature,PRECTOTCORR=rain,PS=air pressure,"
               "GWETTOP=soil moisture",
           .stamp_rule = StampRule::kStart,
           .reference = true},
    Vendor{.family = "NOAA ISD",
           .matches = [](const Clues& c) { return c.says("call sign") && c.says("tmp"); },
           .glossary = "TMP=air temperature tenths,SLP=air pressure tenths",  // "+0123,1" is 12.3, and a flag
           .stamp_rule = StampRule::kInstant,
           .utc_offset_s = 0,
           .reference = true},
    Vendor{.family = "NOAA LCD",
           .matches = [](const Clues& c) { return c.says("hourly dry bulb temperature"); },
           .stamp_rule = StampRule::kInstant,
           .reference = true},
    // Only the number of decimals tells GHCN's units apart.
    Vendor{.family = "NOAA GHCN daily",
           .matches = [](const Clues& c) { return rain_has(c, 0); },
           .glossary = "PRCP=rain tenths,TAVG=air temperature tenths,TMAX=max temperature tenths,TMIN=min "
                       "temperature tenths",
           .reference = true},
    Vendor{.family = "NOAA GHCN daily",
           .matches = [](const Clues& c) { return rain_has(c, 2); },
           .glossary = "PRCP=rain inches,TAVG=air temperature deg f,TEMP=air temperature deg f,"
                       "TMAX=max temperature deg f,TMIN=min temperature deg f",
           .reference = true},
    Vendor{.family = "NOAA USCRN hourly",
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
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.size() == 23 && c.within(1, 2e7, 2.1e7) &&
                        c.within(3, 2e7, 2.1e7);
               },
           .names = "WBANNO,UTC_DATE,UTC_TIME,LST_DATE,LST_TIME,CRX_VN,LONGITUDE,LATITUDE,AIR_TEMPERATURE,"
                    "PRECIPITATION,SOLAR_RADIATION,,SURFACE_TEMPERATURE,,,RELATIVE_HUMIDITY,,SOIL_MOISTURE_5",
           .stamp_rule = StampRule::kEnd,
           .reference = true},
    Vendor{.family = "DWD",
           .matches = [](const Clues& c) { return c.names.starts_with("STATIONS_ID,MESS_DATUM"); },
           .glossary = "R1=rain,RS=rain,RSK=rain,RWS_10=rain,TMK=air temperature,GS_10=global "
                       "radiation,RS_IND=flag,RSF=flag,RSKF=flag",
           .utc_offset_s = 0,
           .reference = true},
    Vendor{.family = "KNMI",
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
        .matches = [](const Clues& c) { return c.says("station abbr reference timestamp"); },
        .glossary = "tre200*=air temperature,ure200*=relative humidity,rre150*=rain,gre000*=global radiation",
        .utc_offset_s = 0,
        .reference = true},
    Vendor{.family = "Météo-France",  // UTC on the mainland only
           .matches = [](const Clues& c) { return c.names.starts_with("NUM_POSTE,NOM_USUEL"); },
           .glossary = "U=relative humidity,GLO=global radiation",
           .reference = true},
    Vendor{.family = "USGS",
           .matches = [](const Clues& c) { return c.names.starts_with("agency_cd,site_no"); },
           .glossary = "*_00010=water temperature,*_00045=rain inches",
           .reference = true},
    Vendor{.family = "Meteostat",
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.size() == 13 && c.kinds.starts_with("DN") &&
                        c.within(1, 0, 23);
               },
           .names = "date,hour,temp,dwpt,rhum,prcp,snow,wdir,wspd,wpgt,pres,tsun,coco",
           .utc_offset_s = 0,
           .reference = true},
    Vendor{.family = "Meteostat",
           .matches = [](const Clues& c) { return c.says("wspd") && c.says("wpgt"); },
           .reference = true},
};

Clues gather_clues(const std::string& file_name, const Sheet& sheet) {
  Clues clues{sheet, fold(file_name), " "};
  for (const Line& line : sheet.preamble) clues.preamble += words_of(line.text).substr(1);
  while (clues.first < sheet.columns.size() && sheet.columns[clues.first].own) ++clues.first;
  for (const Column& column : std::span(sheet.columns).subspan(clues.first)) {
    clues.names += (clues.kinds.empty() ? "" : ",") + column.name;
    clues.kinds += "-NSDCT"[static_cast<std::size_t>(column.kind)];
  }
  return clues;
}

void name_columns(const Vendor& vendor, std::span<Column> columns) {
  const std::vector<std::string_view> names = split(vendor.names, ',');
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Column& column = columns[i];
    if (!vendor.names.empty()) {
      column.name = column.heading = i < names.size() ? names[i] : "";
      column.words = words_of(column.name);
    }
    for (const std::string_view entry : split(vendor.glossary, ',')) {
      const std::size_t equals = entry.find('=');
      if (equals != std::string_view::npos && mentions(fold(column.name), fold(entry.substr(0, equals))))
        column.words = words_of(entry.substr(equals));
    }
  }
}

/// A corrected file bears the names that its format was given.
bool was_named_by(const Vendor& vendor, const Clues& clues) {
  return clues.first > 0 && std::ranges::count(vendor.names, ',') > 2 &&
         clues.names.starts_with(vendor.names);
}

}  // namespace

bool Clues::says(std::string_view patterns) const { return mentions(preamble, patterns); }

bool Clues::within(std::size_t column, double least, double most) const {
  if (first + column >= sheet.columns.size()) return false;
  const std::vector<double> values = sheet.columns[first + column].present();
  const auto inside =
      std::ranges::count_if(values, [&](double value) { return value >= least && value <= most; });
  return static_cast<std::size_t>(inside) * 10 > values.size() * 9;
}

Vendor apply_vendor(const std::string& file_name, Sheet& sheet, std::string& serial) {
  const Clues clues = gather_clues(file_name, sheet);
  for (Vendor vendor : kVendors) {
    if (!vendor.matches(clues) && !was_named_by(vendor, clues)) continue;
    if (vendor.serial != nullptr) serial = vendor.serial(clues);
    if (vendor.record_type_column) *vendor.record_type_column += clues.first;
    name_columns(vendor, std::span(sheet.columns).subspan(clues.first));
    return vendor;
  }
  return {};
}

}  // namespace sundial
