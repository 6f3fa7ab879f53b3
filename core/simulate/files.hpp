#pragma once

#include <string>
#include <vector>

#include "simulate/simulate.hpp"

namespace sundial {

struct SimulatedFile {
  std::string name;  ///< a log's is its logger's name and ".csv"
  std::string kind;  ///< "log", "anchors", "station", "rain" or "truth"
  std::string text;
};

/// A simulation as CSV files. There is one file of truth for each log, with a row for each of its rows.
[[nodiscard]] std::vector<SimulatedFile> files_of(const Simulation& simulation);

}  // namespace sundial
