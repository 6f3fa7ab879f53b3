#include <array>

#include "table/vendors.hpp"

namespace sundial::formats {
namespace {

constexpr std::array kFormats = {
    Vendor{.family = "HOBOware",
           .known_by = KnownBy::kOwnName,
           .matches = [](const Clues& c) { return c.says("lgr s n|sen s n|plot title"); },
           .serial = [](const Clues& c) { return code_after(c.names, "LGR S/N:"); }},
    Vendor{.family = "HOBOconnect",
           .known_by = KnownBy::kOwnName,
           .matches =
               [](const Clues& c) { return c.names.starts_with("#,Date-Time") || c.says("host connect*"); },
           .serial = [](const Clues& c) { return serial_in_name(code_after(c.file_name, "")); }},
};

}  // namespace

std::span<const Vendor> onset() { return kFormats; }

}  // namespace sundial::formats
