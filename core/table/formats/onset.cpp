// Checked against these files on GitHub:
//   HOBOware     mtalluto/NSmetabolism, inst/testdata/hobo_lt/hobo1.csv
//   HOBOconnect  ibot-geoecology/myClim, tests/data/user_data_formats/21498648.csv
#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "HOBOware",
           .known_by = KnownBy::kOwnName,
           .matches = [](const Clues& c) { return c.says("lgr s n|sen s n|plot title"); },
           .serial = [](const Clues& c) { return code_after(c.names, "lgr s/n:"); }},
    Vendor{.family = "HOBOconnect",
           .known_by = KnownBy::kOwnName,
           .matches =
               [](const Clues& c) { return c.names.starts_with("#,date-time") || c.says("host connect*"); },
           .serial = [](const Clues& c) { return serial_in_name(code_after(c.file_name, "")); }},
};

}  // namespace

std::span<const Vendor> onset() { return kFormats; }

}  // namespace sundial::formats
