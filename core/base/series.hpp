#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace sundial {

/// The named columns of one plot. NaN is a gap. wasm/src/types/plots.ts lists the names.
using Series = std::map<std::string, std::vector<double>>;

/// Plots by name.
using Plots = std::map<std::string, Series>;

/// Told of long work: the stage's name and the share of it that is done, from 0 to 1.
using Progress = std::function<void(const std::string& stage, double done)>;

}  // namespace sundial
