#include "paper/by_sun.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "paper/daylight.hpp"
#include "paper/lag.hpp"
#include "paper/rain.hpp"
#include "paper/voting_samples.hpp"

namespace sundial {
namespace {

// Noons scatter by minutes, where the user's anchors are good to seconds.
constexpr double kNoonDeltaLow = 15 * kMinute;
// Short of a year, so that no date has a twin in the next.
constexpr double kOneYear = 364 * kDay;
// Over fewer days, the seasonal move of noon at a wrong date outweighs any crystal's drift.
constexpr std::size_t kFewestDaysForDrift = 90;

std::optional<double> chosen_start_s(const Deployment& deployment, std::size_t segment) {
  std::optional<double> start_s;
  for (const SegmentChoice& choice : deployment.choices) {
    if (choice.segment == segment) start_s = choice.start_utc_s;
  }
  return start_s;
}

/// Where the first row may lie. Plausible stamps give the year, and an open end lies a year from the other.
Period search_window(Period window, std::optional<double> stamp_s) {
  if (stamp_s && window.from_s <= *stamp_s + (kOneYear / 2) && *stamp_s - (kOneYear / 2) <= window.to_s) {
    return {std::max(window.from_s, *stamp_s - (kOneYear / 2)),
            std::min(window.to_s, *stamp_s + (kOneYear / 2))};
  }
  if (std::isinf(window.from_s)) window.from_s = window.to_s - kOneYear;
  if (std::isinf(window.to_s)) window.to_s = window.from_s + kOneYear;
  return window;
}

std::size_t lag_nearest(const ModelDays& model, double first_noon_s) {
  const double lag = std::round((first_noon_s - model.noon_utc_s.front()) / kDay);
  return static_cast<std::size_t>(std::clamp(lag, 0.0, static_cast<double>(model.lags - 1)));
}

std::optional<RgtrFit> fit_noons(std::span<const MeasuredDay> days, const ModelDays& model,
                                 const LagMatch& match, PaperOptions options) {
  options.delta_low_s = std::max(options.delta_low_s, kNoonDeltaLow);
  options.delta_high_s = std::max(options.delta_high_s, options.delta_low_s);
  return rgtr(noon_anchors(days, model, match), options);
}

/// The lag within a week of `lag` at which the soil's rises best match the rain.
std::optional<std::size_t> lag_by_rain(const RainMatch& rain, std::size_t lag, std::size_t lags) {
  std::optional<std::size_t> best;
  double highest = 0;
  for (std::size_t index = 0; index < rain.cosine.size(); ++index) {
    const std::size_t moved = lag + index - kRainReachDays;  // wraps to a huge value below zero
    if (moved < lags && rain.cosine[index] > highest) {
      highest = rain.cosine[index];
      best = moved;
    }
  }
  return best;
}

Notice rain_notice(std::size_t from_lag, std::size_t to_lag) {
  const std::size_t days = std::max(from_lag, to_lag) - std::min(from_lag, to_lag);
  if (days == 0) return {"rain_agrees", "Rain and soil moisture agree with the sun's date."};
  return {"rain_moved", "Rain and soil moisture moved the sun's date " + std::to_string(days) +
                            (days == 1 ? " day " : " days ") + (to_lag > from_lag ? "later." : "earlier.")};
}

}  // namespace

void date_by_sun(const Logger& logger, std::span<const Reference> references, const PaperOptions& options,
                 std::size_t segment, Schedule& schedule, Timeline& timeline) {
  SolvedSegment& solved = timeline.segments[segment];
  Piece& piece = solved.pieces.front();
  const Site site = *logger.deployment.site;
  const auto samples = [&](Quantity quantity) {
    return voting_samples(logger, timeline.segmentation, piece.rows, quantity);
  };

  // Step 1: each day's noon and length.
  const std::vector<MeasuredDay> days = measure_days(light_curve(samples(Quantity::kLight)));
  if (count_of_known_length(days) < kFewestDays) {
    const bool brief = piece.clock_last_s - piece.clock_first_s < (kFewestDays + 1) * kDay;
    solved.notices.push_back(
        {brief ? "too_short" : "no_sun", "The published method needs " + std::to_string(kFewestDays) +
                                             " days with a sunrise and a sunset, and this segment " +
                                             (brief ? "is too short" : "does not show them") +
                                             ". Give an anchor point, or use the default method."});
    return;
  }

  // Step 2: the model's days.
  const bool stamped = timeline.segmentation.segments[segment].stamps_plausible;
  Period window = search_window(schedule.start_window(segment),
                                stamped ? std::optional(piece.clock_first_s) : std::nullopt);
  const std::optional<double> chosen_s = chosen_start_s(logger.deployment, segment);
  if (chosen_s) window = {std::min(window.from_s, *chosen_s - kDay), std::max(window.to_s, *chosen_s + kDay)};
  const double to_first_noon_s = days.front().middle_s - piece.clock_first_s;
  const ModelDays model =
      model_days(site, {window.from_s + to_first_noon_s, window.to_s + to_first_noon_s}, days.size());

  // Steps 3 to 5: the lag, and RGTR on the noons.
  const std::optional<std::size_t> chosen =
      chosen_s ? std::optional(lag_nearest(model, *chosen_s + to_first_noon_s)) : std::nullopt;
  std::optional<LagMatch> match = match_lag(days, model, logger.deployment.in_field, chosen);
  std::optional<RgtrFit> fit = match ? fit_noons(days, model, *match, options) : std::nullopt;
  if (!fit) {
    solved.notices.push_back({"no_date",
                              "No date between this segment's neighbours and bounds fits its days. Check the "
                              "position and the dates, or use the default method."});
    return;
  }
  Sources sources = chosen ? kFromSun | kFromUser : kFromSun;

  // The day correction.
  Samples soil = samples(Quantity::kSoilMoisture);
  for (double& clock_s : soil.clock_s) clock_s = fit->line.utc_at(clock_s);
  const std::optional<RainMatch> rain =
      chosen ? std::nullopt : match_rain(soil, site, references, options.rain_threshold_mm);
  if (const auto lag = rain ? lag_by_rain(*rain, match->lag, model.lags) : std::nullopt) {
    solved.notices.push_back(rain_notice(match->lag, *lag));
    sources |= kFromRain;
    match->lag = *lag;
    fit = fit_noons(days, model, *match, options).value_or(*fit);
  }

  piece = schedule.place(segment, fit->line);
  piece.status = Status::kUncertain;
  piece.sources = sources;
  solved.rho_max = match->rho_max;
  if (days.size() >= kFewestDaysForDrift) solved.drift_ppm = ((1 / fit->line.alpha) - 1) / kPpm;
  solved.plots.merge(lag_plots(days, model, *match, fit->line, piece.clock_first_s));
  if (!chosen && window.to_s - window.from_s > kYear + (30 * kDay)) {
    solved.notices.push_back(
        {"year_open",
         "The bounds admit more than one year, and the sun cannot tell years apart. Narrow "
         "them to the year of the deployment."});
  }
}

}  // namespace sundial
