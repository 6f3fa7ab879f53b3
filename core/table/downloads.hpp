#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/units.hpp"
#include "table/readings.hpp"

namespace sundial {

/// 2001-01-01. Clock chips restart in 1970 or 2000, so an earlier stamp says nothing of order.
inline constexpr double kEarliestSetClock = 978'307'200;

struct Download {
  std::shared_ptr<const Readings> readings;
  double shift_s = 0;  ///< brings its stamps to the zone of the first download
};

struct Joined {
  std::shared_ptr<const Readings> readings;
  std::vector<std::vector<std::uint32_t>> rows;  ///< for each download, where each of its rows went
  std::vector<std::size_t> resumed_rows;         ///< where one starts that shares no row with those before it
  bool in_given_order = false;                   ///< nothing in them showed their order
};

/// From the first of the times that can be read to the last.
[[nodiscard]] Period readable_span(const std::vector<double>& times);

/// Whether two downloads with set clocks record the same readings where their stamps meet.
[[nodiscard]] bool share_rows(const Download& one, const Download& other);

/// Joins one logger's downloads in recording order. A row that several of them hold is kept once.
///
/// Downloads that share rows are ordered by those. The others go by their first stamps, unless a clock
/// was unset or is a counter: they then stay in the order given, unless it runs on through all of them.
[[nodiscard]] Joined join_downloads(std::span<const Download> downloads);

}  // namespace sundial
