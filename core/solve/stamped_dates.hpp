#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "solve/logger_state.hpp"

// The whole days that a clock's histories allow, as the chain needs them.

namespace sundial {

/// The first span of each link of a segment: the launch, and each break that may hold whole days.
[[nodiscard]] std::vector<std::size_t> first_spans_of_links(const TimeOfDay& time);

/// The ways in which the date may pass over the break that starts a span.
[[nodiscard]] std::vector<DayStep> day_steps(const TimeOfDay& time, std::size_t span);

/// What the launch and the user's notes say of a link's date. Nothing for a counter.
[[nodiscard]] std::optional<StampedDate> stamped_date(const LoggerState& state, const Link& link);

/// What references and neighbours have said of the date of a link's stamps.
[[nodiscard]] std::vector<Evidence> other_dates(const LoggerState& state, const Link& link);

/// By how many days a note lies after the repaired stamps.
[[nodiscard]] int days_after_stamps(const Note& note, const TimeOfDay& time);

/// Whether a link follows a step that is put down to the sensor, and has only that light to date it. The
/// light may then raise a doubt of the stamps' date, and proves nothing.
[[nodiscard]] bool rests_on_disturbed_light(const SegmentState& segment, const Link& link);

}  // namespace sundial
