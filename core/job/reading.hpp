#pragma once

#include <span>
#include <vector>

#include "base/series.hpp"
#include "job/input_file.hpp"
#include "job/inputs.hpp"
#include "job/settings.hpp"

namespace sundial {

/// Reads the logs and references, and fills `inputs.files`, `problems` and `passed_over`. A file that was
/// found in a folder gets its role from its content. Returns the source of each of `inputs.files`.
/// A file that cannot be used is left without a table.
std::vector<InputFile*> read_files(std::span<InputFile* const> files, const Settings& settings,
                                   const Progress& progress, Inputs& inputs);

}  // namespace sundial
