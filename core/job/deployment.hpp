#pragma once

#include <vector>

#include "base/error.hpp"
#include "job/settings.hpp"
#include "job/values.hpp"
#include "table/logger.hpp"
#include "table/table.hpp"

namespace sundial {

/// Throws InputError where the settings contradict each other, whatever logger they are for.
void check_consistent(const LoggerSettings& settings);

/// What the user says of a logger, but for its pins and left-out rows, filled out with what its first file
/// says of itself. Where the two disagree the user is followed, and told so in `notices`.
[[nodiscard]] Deployment deployment_of(const LoggerSettings& settings, const Table& log,
                                       const ZoneFinder& find_zone, std::vector<Notice>& notices);

/// The zone that the user gives, or else the one that the file states.
[[nodiscard]] std::optional<Zone> zone_of(const std::string& given, const Table& table,
                                          const ZoneFinder& find_zone);

}  // namespace sundial
