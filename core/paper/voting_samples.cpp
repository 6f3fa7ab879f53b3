#include "paper/voting_samples.hpp"

#include <span>

#include "base/statistics.hpp"

namespace sundial {
namespace {

// Readings closer together than this are averaged: they add nothing to a noon that is good to minutes.
constexpr double kFinestStep = 5 * kMinute;

}  // namespace

Samples voting_samples(const Logger& logger, const Segmentation& segmentation, RowRange rows,
                       Quantity quantity) {
  Track track{logger.readings.get(), rows, std::span(segmentation.clock_s).subspan(rows.begin, rows.size())};
  track.interval_s = typical_step(track.clock_s);
  track.mute(logger.deployment.left_out);
  return samples_of(track, quantity, kFinestStep);
}

}  // namespace sundial
