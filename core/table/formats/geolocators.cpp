// Checked against these files on GitHub:
//   .lux  bluegreen-labs/skytrackr, inst/extdata/cc876.lux
//   .lig  slisovski/TheGeolocationManual, data/RawData/PasCir/PasCir01.lig
//   .glf  slisovski/TheGeolocationManual, data/RawData/MerApi/14SA.glf
#include <array>

#include "table/time/clock_format.hpp"
#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "Migrate Technology geolocator",
           .known_by = KnownBy::kOwnName,
           .matches =
               [](const Clues& c) {
                 return c.says("migrate technology") || c.names == "dd/mm/yyyy hh:mm:ss,light(lux)";
               },
           .utc_offset_s = 0,
           .geolocator = true},
    Vendor{.family = "BAS geolocator",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds == "TSNN" && c.within(2, kFirstSerialDate, kLastSerialDate);
               },
           .names = "status,time,serial_date,light",
           .utc_offset_s = 0,
           .date_order = DateOrder::kDmy,
           .geolocator = true},
    Vendor{.family = "Swiss geolocator",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.starts_with("SN") &&
                        (c.file_name.ends_with(".glf") || (c.says("geolocator id") && c.within(2, -1, -1)));
               },
           .names = "time,light",
           .date_order = DateOrder::kDmy,
           .geolocator = true},
};

}  // namespace

std::span<const Vendor> geolocators() { return kFormats; }

}  // namespace sundial::formats
