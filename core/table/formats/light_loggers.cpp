// Checked against these files on GitHub:
//   Odyssey  cbwall/Coral-isotopes-across-space-and-time, 2486_Aug.Oct_K4.CSV
//   LI-COR   donahuem/CRANE-R, data/light/10.29-11.09.2015.txt
#include <array>

#include "base/statistics.hpp"
#include "table/text/encoding.hpp"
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
                 return c.unnamed() && c.kinds.starts_with("NSN") && c.within(0, 0, 9) &&
                        median(c.sheet.columns[c.first].present()) == 1 &&
                        (c.sheet.dialect.delimiter == '\t' || c.says("i 1 *"));
               },
           .names = "record_type,time,light",
           // Each download starts with the channels' settings: 0 2015-10-26 15:44:18 "I1A"
           .is_set_up =
               [](const Record& line) {
                 const CellKind kind = kind_of(line[2]);
                 return kind == CellKind::kText || (kind == CellKind::kEmpty && trim(line[0]) != "1" &&
                                                    kind_of(line[0]) == CellKind::kNumber);
               }},
};

}  // namespace

std::span<const Vendor> light_loggers() { return kFormats; }

}  // namespace sundial::formats
