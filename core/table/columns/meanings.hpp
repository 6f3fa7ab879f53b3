#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/layout/sheet.hpp"
#include "table/readings.hpp"
#include "table/sensor_kind.hpp"

namespace sundial {

[[nodiscard]] bool names_a_quantity(const Column& column);

/// How well these words fit a quantity. 0 where they are short or vague, as "T1" may as well be a site.
[[nodiscard]] double sure_merit(const std::string& words, Quantity quantity);

/// The best of the `free` columns by name. One that holds values beats one that is empty.
[[nodiscard]] std::optional<std::size_t> find_by_name(const Sheet& sheet,
                                                      const std::vector<std::size_t>& free,
                                                      Quantity quantity);

[[nodiscard]] std::optional<std::size_t> find_reboot_column(const Sheet& sheet,
                                                            const std::vector<std::size_t>& free);

/// Whether a name says nothing of what was measured: none at all, "A0", "value" or "channel 2".
[[nodiscard]] bool is_anonymous(const Column& column);

[[nodiscard]] Extreme extreme_of(const Column& column);

/// What a temperature's name says that the sensor lay in.
[[nodiscard]] std::optional<Medium> medium_of(const Column& column);

[[nodiscard]] Conversion conversion_for(const Column& column, Quantity quantity);

}  // namespace sundial
