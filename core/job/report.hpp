#pragma once

#include <string>
#include <string_view>

#include "evaluate/evaluate.hpp"
#include "job/result.hpp"
#include "simulate/simulate.hpp"

// Results as JSON, in the shapes that wasm/src/types describes.
namespace sundial {

/// A Report. `settings_json` is echoed in it, and `now_s` bounds the years of the weather links.
[[nodiscard]] std::string report_json(const Result& result, std::string_view settings_json, double now_s);

/// What an AppliedFile says of its first file, besides the rows.
[[nodiscard]] std::string applied_json(const Result& result);

[[nodiscard]] std::string evaluation_json(const Evaluation& evaluation);

/// A Simulation, without its files.
[[nodiscard]] std::string simulation_json(const Simulation& simulation);

/// Each logger's name and files.
[[nodiscard]] std::string grouping_json(const Inputs& inputs);

}  // namespace sundial
