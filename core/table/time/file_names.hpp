#pragma once

#include <optional>
#include <string_view>

#include "table/time/stamp.hpp"

namespace sundial {

/// The date and time within a name such as "card/SM4_20230403$051500.wav" or "IMG 03-04-2023 05-15.jpg".
[[nodiscard]] std::optional<Stamp> stamp_in_name(std::string_view name);

}  // namespace sundial
