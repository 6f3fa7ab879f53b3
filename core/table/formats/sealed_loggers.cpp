#include <array>

#include "table/text/encoding.hpp"
#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "iButton",
           .known_by = KnownBy::kOwnName,
           .matches =
               [](const Clues& c) {
                 return c.says("i button|ibutton|thermochron") || c.names == "Date/Time,Unit,Value";
               },
           .stamp_rule = StampRule::kInstant},
    Vendor{.family = "PME",
           .known_by = KnownBy::kOwnName,
           .matches =
               [](const Clues& c) {
                 return c.says("mini dot|mini par|unix timestamp utc date") ||
                        (c.says("time sec") && c.says("t deg c"));
               },
           .stamp_rule = StampRule::kInstant,
           .medium = Medium::kWater,
           .serial =
               [](const Clues& c) {
                 return c.first_cell().find('-') == 4 && is_digit(c.first_cell()[0]) ? c.first_cell() : "";
               }},
    Vendor{.family = "Star-Oddi",
           .known_by = KnownBy::kOwnName,
           .matches = [](const Clues& c) { return c.says("date def") && c.says("time def"); },
           .names = "number,time"},
};

}  // namespace

std::span<const Vendor> sealed_loggers() { return kFormats; }

}  // namespace sundial::formats
