#pragma once

#include <vector>

#include "timeline/chain.hpp"
#include "timeline/timeline.hpp"

// What a link's probabilities say about its chosen day.
namespace sundial {

/// The probability from which a date is settled, and has no margin.
inline constexpr double kSettled = 0.99;

/// The days within which the true date lies with 95% probability. Zero needs 99%.
[[nodiscard]] double date_margin_days(const Link& link);

/// The 95% bound on the error of the time of day at a point of the track, over all the possible dates.
[[nodiscard]] double time_margin_s(const Link& link, double from_middle_s);

/// The 95% bound on the error of the rate, over all the possible dates.
[[nodiscard]] double rate_margin(const Link& link);

[[nodiscard]] std::vector<RivalDate> rival_dates(const Link& link);

}  // namespace sundial
