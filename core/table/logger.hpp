#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/units.hpp"
#include "base/zone.hpp"
#include "solar/sun.hpp"
#include "table/readings.hpp"
#include "table/row_numbers.hpp"

namespace sundial {

/// A pair of the logger's time and the true time, noted in the field. It may be wrong.
struct Anchor {
  double local = 0;  ///< in the unit of Readings::local
  double utc_s = 0;
  std::optional<std::size_t> segment;  ///< counted from 0
};

/// A true time that the user vouches for: that of a row, or else that of a reading of the logger's clock.
struct Pin {
  std::optional<std::size_t> row;
  double local = kNaN;  ///< in the unit of Readings::local
  double utc_s = 0;
  bool constant_shift = false;     ///< on a stamped log: the error was there from launch, and did not grow
  RowRange among = {0, SIZE_MAX};  ///< the rows of the download on which the reading was noted
  double tolerance_s = 1;          ///< the true time lies within this of `utc_s`
};

/// The user's last word on one segment.
struct SegmentChoice {
  std::size_t segment = 0;            ///< counted from 0
  std::optional<double> start_utc_s;  ///< take the candidate day whose start is nearest to this
  bool keep_clock = false;            ///< keep the logger's own stamps
};

/// All that is known of a logger besides its readings.
struct Deployment {
  std::optional<Site> site;
  std::optional<Zone> zone;               ///< the zone that the stamps were meant to be in
  std::optional<double> stated_offset_s;  ///< the offset that its file states for them
  bool zone_from_neighbours = false;      ///< `zone` is what other logs state, and so is less sure
  Period bounds;    ///< in UTC, from switch-on to download, with the day's slack already added
  Period in_field;  ///< in UTC, from deployment to retrieval, where the user named them
  std::optional<double> counter_unit_s;
  bool geolocator = false;
  std::vector<Anchor> anchors;
  std::vector<Pin> pins;
  std::vector<SegmentChoice> choices;
  std::vector<RowRange> left_out;         ///< rows whose readings do not vote
  std::vector<std::size_t> resumed_rows;  ///< the first row of each download that may follow a relaunch
};

/// A log to be dated. The readings are shared with the table that they came from, so that they are held once.
struct Logger {
  std::string name;
  std::shared_ptr<const Readings> readings;
  Deployment deployment;
  RowNumbers numbers;
};

/// A record whose times are trusted: a weather station, a logger with a good clock, or daily rain.
struct Reference {
  std::string name;
  std::shared_ptr<const Readings> readings;
  std::optional<Zone> zone;
  std::optional<Site> site;
  Extreme temperature_extreme = Extreme::kNone;
  double time_margin_s = 0;     ///< that its file states
  std::vector<Notice> notices;  ///< from reading it
};

}  // namespace sundial
