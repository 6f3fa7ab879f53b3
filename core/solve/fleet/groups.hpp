#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/fleet/logger_solver.hpp"

namespace sundial {

/// A link, laid at a time that is right relative to the others of its group.
struct Placed {
  LoggerSolver* logger = nullptr;
  std::size_t index = 0;
  double middle_utc_s = kNaN;

  [[nodiscard]] const Link& link() const { return logger->link(index); }
  [[nodiscard]] const Candidate& likeliest_day() const { return *likeliest(link().belief); }
};

/// What a group's weather says of where an outside link lies beside it.
struct Likeness {
  Placed outsider;
  Evidence evidence;
};

/// Undated links that saw the same weather, and so lie a known time apart. The first lies on its likeliest
/// day. A link that is tied to no other is a group by itself.
struct Group {
  std::vector<Placed> links;
  std::vector<Likeness> likenesses;  ///< of the links of later groups
};

/// Puts every open link that has a belief into one group.
[[nodiscard]] std::vector<Group> group_undated(std::span<LoggerSolver* const> loggers);

}  // namespace sundial
