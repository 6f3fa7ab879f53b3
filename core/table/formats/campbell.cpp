// Checked against these files on GitHub:
//   TOA5         GEUS-Glaciology-and-Climate/pypromice, tests/data/test_raw1.txt
//   mixed array  spestana/snowex2020-snow-temp, data/CR10X_GM2_final_storage_1.dat
#include <array>

#include "table/text/encoding.hpp"
#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{
        .family = "Campbell TOA5",
        .known_by = KnownBy::kOwnName,
        .matches =
            [](const Clues& c) { return c.says("toa 5|toaci 1") || c.names.starts_with("timestamp,record"); },
        .stamp_rule = StampRule::kEnd,
        .rule_is_for_averages = true,
        .serial =
            [](const Clues& c) {  // a logger's tables are separate records
              if (c.sheet.preamble.empty() || c.sheet.preamble[0][0] != "TOA5") return std::string();
              return std::string(c.sheet.preamble[0][3]) + " " + std::string(c.sheet.preamble[0][7]);
            }},
    Vendor{.family = "Campbell mixed array",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.within(0, 1, 511) && c.within(1, 1980, 2099) &&
                        c.within(2, 1, 366) && c.within(3, 0, 2400) && !c.within(3, 0, 59);
               },
           .names = "array,year,day_of_year,hhmm",
           .record_type_column = 0},
};

}  // namespace

std::span<const Vendor> campbell() { return kFormats; }

}  // namespace sundial::formats
