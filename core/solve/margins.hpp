#pragma once

#include <span>
#include <vector>

#include "solve/chain.hpp"
#include "timeline/timeline.hpp"

// What a link's probabilities say about its chosen day.
namespace sundial {

/// A plausible stamp changes only where it is this sure to be wrong, and a date is settled where it is this
/// sure.
inline constexpr double kProof = 0.99;
/// Rivals that are this likely dispute a stamp. Less likely ones only widen its margin.
inline constexpr double kDisputed = 0.25;
/// The confidence of every margin.
inline constexpr double kConfidence = 0.95;

/// One normal part of the distribution of an error.
struct PossibleError {
  double share = 0;
  double mean = 0;
  double sd = 0;
};

/// The 95% bound on the size of such an error, up to `most`.
[[nodiscard]] double bound_on(std::span<const PossibleError> errors, double most);

[[nodiscard]] double chosen_probability(const ChainLink& link);
[[nodiscard]] bool is_settled(const ChainLink& link);

/// The days within which the true date lies with 95% probability. Zero needs 99%. Where stamps or
/// notes state a date that is not settled, it also holds most of the doubt, however small, and the stamps'
/// own day.
[[nodiscard]] double date_margin_days(const ChainLink& link);

/// The 95% bound on the error of the time of day at a point of the track, over all the possible dates.
[[nodiscard]] double time_margin_s(const ChainLink& link, double from_middle_s);

/// The 95% bound on the error of the rate, over all the possible dates.
[[nodiscard]] double rate_margin(const ChainLink& link);

[[nodiscard]] std::vector<RivalDate> rival_dates(const ChainLink& link);

}  // namespace sundial
