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
            [](const Clues& c) { return c.says("toa 5|toaci 1") || c.names.starts_with("TIMESTAMP,RECORD"); },
        .stamp_rule = StampRule::kEnd,
        .rule_is_for_averages = true,
        .serial =
            [](const Clues& c) {  // a logger's tables are separate records
              if (c.first_cell() != "TOA5") return std::string();
              return to_utf8(c.sheet.preamble[0][3]) + " " + to_utf8(c.sheet.preamble[0][7]);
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
