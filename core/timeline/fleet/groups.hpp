#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "timeline/fleet/member.hpp"

namespace sundial {

/// A segment, laid at a time that is right relative to the others of its group.
struct Placed {
  Member* member = nullptr;
  std::size_t segment = 0;
  double middle_utc_s = kNaN;

  [[nodiscard]] const SegmentCase& segment_case() const { return member->logger_case().segments[segment]; }
  [[nodiscard]] const Candidate& likeliest_day() const { return *likeliest(segment_case().belief); }
};

/// What a group's weather says of where an outside segment lies beside it.
struct Likeness {
  Placed outsider;
  Evidence evidence;
};

/// Undated segments that saw the same weather, and so lie a known time apart. The first lies on its likeliest
/// day. A segment that is tied to no other is a group by itself.
struct Group {
  std::vector<Placed> segments;
  std::vector<Likeness> likenesses;  ///< of the segments of later groups
};

/// Puts every open segment that has a belief into one group.
[[nodiscard]] std::vector<Group> group_undated(std::span<Member* const> members);

}  // namespace sundial
