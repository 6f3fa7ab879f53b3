#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{
        .family = "Odyssey",
        .known_by = KnownBy::kOwnName,
        .matches = [](const Clues& c) { return c.says("integrating light") && c.kinds.starts_with("NDCN"); },
        .names = "scan,date,time,light_raw,light_calibrated",
        .stamp_rule = StampRule::kEnd,
        .date_order = DateOrder::kDmy},
    Vendor{
        .family = "Odyssey",  // re-saved with its date and time in one cell
        .known_by = KnownBy::kOwnName,
        .matches = [](const Clues& c) { return c.says("integrating light") && c.kinds.starts_with("NSNN"); },
        .names = "scan,time,light_raw,light_calibrated",
        .stamp_rule = StampRule::kEnd,
        .date_order = DateOrder::kDmy},
    Vendor{.family = "LI-COR",
           .known_by = KnownBy::kShape,
           .matches =
               [](const Clues& c) {
                 return c.unnamed() && c.kinds.starts_with("NSN") && c.within(0, 1, 1) &&
                        (c.sheet.dialect.delimiter == '\t' || c.says("i 1 *"));
               },
           .names = "record_type,time,light"},
};

}  // namespace

std::span<const Vendor> light_loggers() { return kFormats; }

}  // namespace sundial::formats
