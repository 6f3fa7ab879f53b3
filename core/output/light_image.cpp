#include "output/light_image.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "base/batches.hpp"
#include "base/statistics.hpp"
#include "segments/segmentation.hpp"

namespace sundial {
namespace {

constexpr std::size_t kHeight = 288;
constexpr double kCell = kDay / kHeight;  // five minutes
constexpr double kMostColumns = 1100;     // three years at a day each
// A reading is drawn halfway to its neighbours, unless they are further off than this and the usual interval.
constexpr double kLongestSmear = kHour;
// Readings further apart show no day, as on a counter of milliseconds that was taken for one of seconds.
constexpr double kLongestInterval = 9 * kHour;
// Past this, a double no longer holds a clock to the second.
constexpr double kLargestClock = 1e15;

/// A row's time on the picture's clock; NaN for a row that is not drawn.
using TimeOfRow = std::function<double(std::size_t row)>;

/// One row for each cell is enough to draw a fast logger.
std::vector<std::uint32_t> rows_to_draw(std::span<const double> clock_s, std::span<const float> values) {
  std::vector<std::uint32_t> rows;
  double last_s = kNaN;
  for_each_row({0, clock_s.size()}, [&](std::size_t row) {
    if (clock_s[row] >= last_s && clock_s[row] < last_s + (0.8 * kCell)) return;
    rows.push_back(static_cast<std::uint32_t>(row));
    last_s = std::isfinite(values[row]) ? clock_s[row] : kNaN;
  });
  return rows;
}

/// Rows whose days follow on from one another.
struct Run {
  RowRange rows;          ///< among those that are drawn
  double shift_days = 0;  ///< from a day of its clock to its place in the picture
};

struct Layout {
  std::vector<Run> runs;
  double days = 0;
};

/// Lays the days out from left to right. Where the clock falls, or leaps by over `longest_gap_days`,
/// a new run starts after one empty day.
Layout lay_out(std::span<const double> times_s, double longest_gap_days) {
  Layout layout;
  double previous_s = kNaN;
  for_each_row({0, times_s.size()}, [&](std::size_t row) {
    const double time_s = times_s[row];
    if (!std::isfinite(time_s)) return;
    const double day = std::floor(time_s / kDay);
    // A clock that was put back by hours draws over its own day. Only one that has restarted needs room.
    const double step_days = (time_s - previous_s) / kDay;
    if (layout.runs.empty() || step_days < -1.1 || step_days > longest_gap_days) {
      layout.runs.push_back({{row, row}, (layout.runs.empty() ? 0 : layout.days + 1) - day});
    }
    layout.runs.back().rows.end = row + 1;
    layout.days = std::max(layout.days, day + layout.runs.back().shift_days + 1);
    previous_s = time_s;
  });
  return layout;
}

/// The mean reading of each cell, column by column, and NaN where there is none. Fills in first_row.
std::vector<double> cell_means(std::span<const float> values, std::span<const std::uint32_t> rows,
                               std::span<const double> times_s, const Layout& layout, double interval_s,
                               LightImage& image) {
  std::vector<double> sums(image.width * kHeight);
  std::vector<double> counts(sums.size());
  std::vector<double>& first_row = image.columns["first_row"] = std::vector(image.width, kNaN);
  const double longest_step_s = std::fmax(1.5 * interval_s, kLongestSmear);
  const auto reach_s = [&](double step_s) {
    return (step_s >= 0 && step_s <= longest_step_s ? step_s : std::fmin(interval_s, longest_step_s)) / 2;
  };
  const auto column_days = static_cast<std::size_t>(image.days_per_column);
  for (const Run& run : layout.runs) {
    double time_s = kNaN;
    double next_s = times_s[run.rows.begin];
    const double first_cell = std::max(std::floor(next_s / kDay) + run.shift_days, 0.0) * kHeight;
    for_each_row(run.rows, [&](std::size_t drawn) {
      const std::size_t row = rows[drawn];
      const double previous_s = std::exchange(time_s, next_s);
      next_s = drawn + 1 < run.rows.end ? times_s[drawn + 1] : kNaN;
      if (!std::isfinite(time_s) || !std::isfinite(values[row])) return;
      const double place_s = time_s + (run.shift_days * kDay);
      const double from =
          std::max(std::rint((place_s - reach_s(time_s - previous_s) + 0.5) / kCell), first_cell);
      const double to = std::max(std::rint((place_s + reach_s(next_s - time_s) + 0.5) / kCell), from + 1);
      for (auto cell = static_cast<std::uint64_t>(from); cell < static_cast<std::uint64_t>(to); ++cell) {
        const auto column = static_cast<std::size_t>(cell / kHeight / column_days);
        if (column >= image.width) break;
        sums[(column * kHeight) + (cell % kHeight)] += values[row];
        counts[(column * kHeight) + (cell % kHeight)] += 1;
        if (std::isnan(first_row[column])) first_row[column] = static_cast<double>(row + 1);
      }
    });
  }
  for_each_row({0, sums.size()},
               [&](std::size_t cell) { sums[cell] = counts[cell] > 0 ? sums[cell] / counts[cell] : kNaN; });
  return sums;
}

/// Of every `step`th cell.
std::vector<double> known(std::span<const double> means, std::size_t step = 1) {
  std::vector<double> values;
  for (std::size_t cell = 0; cell < means.size(); cell += step) {
    if (std::isfinite(means[cell])) values.push_back(means[cell]);
  }
  return values;
}

/// Temperature shows its daily cycle only once the season and the weather are taken out.
void subtract_column_medians(std::vector<double>& means) {
  for (std::size_t first = 0; first < means.size(); first += kHeight) {
    const std::span<double> column = std::span(means).subspan(first, kHeight);
    const double middle = median(known(column));
    for (double& mean : column) mean -= middle;
  }
}

/// From a share of the range to a share of the colour scale. The logarithm shows twilight, and the root
/// cloud.
double light_tone(double share) {
  constexpr double kTwilightGain = 500;
  return (std::sqrt(share) + (std::log1p(kTwilightGain * share) / std::log1p(kTwilightGain))) / 2;
}

void paint(std::vector<double> means, LightImage& image) {
  const bool light = image.quantity == Quantity::kLight;
  if (!light) subtract_column_medians(means);
  // Quantiles, so that a stray reading cannot wash the picture out.
  // A step of seven cells comes round to every time of day.
  const auto cells = std::ranges::count_if(means, [](double mean) { return !std::isnan(mean); });
  const std::vector<double> values = known(means, cells > 20'000 ? 7 : 1);
  const double low = quantile(values, light ? 0.1 : 0.02);
  const double high = quantile(values, light ? 0.998 : 0.98);
  image.pixels.assign(means.size(), 0);
  for_each_row({0, means.size()}, [&](std::size_t cell) {
    if (std::isnan(means[cell])) return;
    const double share = means[cell] <= low    ? 0
                         : means[cell] >= high ? 1
                                               : (means[cell] - low) / (high - low);
    image.pixels[((cell % kHeight) * image.width) + (cell / kHeight)] =
        static_cast<std::uint8_t>(1.5 + (254 * (light && share > 0 ? light_tone(share) : share)));
  });
}

/// Has first_day_s where the days are one run.
std::optional<LightImage> draw(const Readings& readings, const Segmentation& segmentation,
                               const TimeOfRow& time_of, double longest_gap_days) {
  const auto has_readings = [&](Quantity quantity) {
    return std::ranges::any_of(readings[quantity], [](float value) { return std::isfinite(value); });
  };
  LightImage image;
  image.quantity = has_readings(Quantity::kLight) ? Quantity::kLight : Quantity::kTemperature;
  const double interval_s = std::ranges::max(segmentation.segments, {}, [](const Segment& segment) {
                              return segment.rows.size();
                            }).interval_s;
  if (!has_readings(image.quantity) || interval_s > kLongestInterval) return std::nullopt;
  const std::vector<std::uint32_t> rows = rows_to_draw(segmentation.clock_s, readings[image.quantity]);
  std::vector<double> times_s(rows.size());
  for_each_row({0, rows.size()}, [&](std::size_t drawn) { times_s[drawn] = time_of(rows[drawn]); });
  const Layout layout = lay_out(times_s, longest_gap_days);
  if (layout.runs.empty()) return std::nullopt;

  image.days_per_column = std::ceil(layout.days / kMostColumns);
  image.width = static_cast<std::size_t>(std::ceil(layout.days / image.days_per_column));
  image.height = kHeight;
  if (layout.runs.size() == 1) image.first_day_s = -layout.runs.front().shift_days * kDay;
  paint(cell_means(readings[image.quantity], rows, times_s, layout, interval_s, image), image);
  image.columns["sunrise_h"] = image.columns["sunset_h"] = std::vector(image.width, kNaN);
  return image;
}

/// Adds the model's sun to a picture that has dates, in the zone of its clock.
void add_sun(LightImage& image, const std::optional<Site>& site, const Zone& zone) {
  if (std::isnan(image.first_day_s)) return;
  image.utc_offset_s = zone.offset_at(image.first_day_s);
  for (std::size_t column = 0; site && column < image.width; ++column) {
    const double middle_s =
        image.first_day_s + ((static_cast<double>(column) + 0.5) * image.days_per_column * kDay);
    const double noon_s = solar_noon_s(*site, zone.to_utc(middle_s));
    const double length_s = day_length_s(*site, noon_s);
    if (length_s <= 0 || length_s >= kDay) continue;
    const auto hour = [&](double utc_s) {
      return 12 + (within_day(utc_s + zone.offset_at(noon_s) - (kDay / 2)) / kHour);
    };
    image.columns["sunrise_h"][column] = hour(noon_s - (length_s / 2));
    image.columns["sunset_h"][column] = hour(noon_s + (length_s / 2));
  }
}

std::optional<LightImage> own_clock_image(const Logger& logger, const Segmentation& segmentation) {
  // Stamps may pause for a season between deployments. A counter that leaps by a month has gone wrong.
  const bool stamped = logger.readings->clock == ClockKind::kDateTime;
  // Whole days are added at each restart, so that even a brief segment gets columns of its own.
  std::vector<double> shifts_s;
  for (const Segment& segment : segmentation.segments) {
    const bool restarts = segment.start == SegmentStart::kRestart && !segment.stamps_plausible;
    const double fall_s =
        restarts ? segmentation.clock_s[segment.rows.begin - 1] - segmentation.clock_s[segment.rows.begin]
                 : kNaN;
    shifts_s.push_back((shifts_s.empty() ? 0 : shifts_s.back()) - (fall_s < 2 * kDay ? 2 * kDay : 0));
  }
  std::size_t segment = 0;
  const auto time_of = [&](std::size_t row) {
    if (row < segmentation.segments[segment].rows.begin) segment = 0;
    while (row >= segmentation.segments[segment].rows.end) ++segment;
    const double clock_s = segmentation.clock_s[row];
    return std::abs(clock_s) < kLargestClock ? clock_s + shifts_s[segment] : kNaN;
  };
  std::optional<LightImage> image = draw(*logger.readings, segmentation, time_of, stamped ? 370 : 30);
  if (image && !stamped) image->first_day_s = kNaN;
  if (image && logger.deployment.zone && segmentation.segments.front().stamps_plausible) {
    add_sun(*image, logger.deployment.site, *logger.deployment.zone);
  }
  return image;
}

/// The user's zone without its summer time, unless that would push noon toward the picture's edge.
double standard_offset_s(const Deployment& deployment, double utc_s) {
  const double solar_s = deployment.site ? deployment.site->nominal_zone_s() : 0;
  if (!deployment.zone) return solar_s;
  const double zone_s =
      std::min(deployment.zone->offset_at(utc_s), deployment.zone->offset_at(utc_s + (kYear / 2)));
  return !deployment.site || std::abs(within_day(zone_s - solar_s)) <= 2 * kHour ? zone_s : solar_s;
}

}  // namespace

std::optional<LightImage> raw_image(const Logger& logger) {
  return own_clock_image(logger, split_into_segments(logger));
}

std::optional<LightImage> image_before(const Logger& logger, const Timeline& timeline) {
  return own_clock_image(logger, timeline.segmentation);
}

std::optional<LightImage> image_after(const Logger& logger, const Timeline& timeline) {
  double first_s = kNaN;
  for (const SolvedSegment& segment : timeline.segments)
    first_s = std::fmin(first_s, segment.pieces.front().utc_first_s);
  const Zone zone{.offset_s = standard_offset_s(logger.deployment, first_s)};
  RowTimes times(timeline);
  const auto time_of = [&](std::size_t row) { return times.at(row).utc_s + zone.offset_s; };
  std::optional<LightImage> image = draw(*logger.readings, timeline.segmentation, time_of, 100 * 365);
  if (image) add_sun(*image, logger.deployment.site, zone);
  return image;
}

}  // namespace sundial
