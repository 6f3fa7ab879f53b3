#include "output/weather_link.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "base/calendar.hpp"

namespace sundial {
namespace {

constexpr Date kArchiveBegins{.year = 1940, .month = 1, .day = 1};
/// The reanalysis behind the archive appears about five days late.
constexpr double kArchiveDelay = 6 * kDay;
/// Days on which the log cannot lie show what a chance match looks like, and a margin is not a hard limit.
constexpr double kSpare = 60 * kDay;

/// A tenth of a degree is about as fine as the archive's grid, and does not give the plot's place away.
std::string rounded_degrees(double degrees) {
  const long tenths = std::lround(degrees * 10);
  return (tenths < 0 ? "-" : "") + std::to_string(std::labs(tenths) / 10) + "." +
         std::to_string(std::labs(tenths) % 10);
}

/// From the earliest to the latest time at which a row with an open date may lie. Empty where there is none.
Period open_period(const Logger& logger, const Timeline& timeline) {
  Period open = Period::none();
  const auto include = [&open](double from_s, double to_s) {
    if (std::isfinite(from_s) && std::isfinite(to_s)) open.include({from_s, to_s});
  };
  const Period bounds = logger.deployment.bounds;
  for (const SolvedSegment& segment : timeline.segments) {
    for (const Piece& piece : segment.pieces) {
      if (piece.status == Status::kNone) {
        include(bounds.from_s, bounds.to_s);
      } else if (piece.date_margin_days > 0) {
        const double margin_s = piece.date_margin_days * kDay;
        include(std::max(piece.utc_first_s - margin_s, bounds.from_s),
                std::min(piece.utc_last_s + margin_s, bounds.to_s));
      }
    }
  }
  return open;
}

}  // namespace

std::optional<std::string> weather_link(const Logger& logger, const Timeline& timeline, double now_s) {
  const std::optional<Site>& site = logger.deployment.site;
  const Period open = open_period(logger, timeline);
  const double from_s = std::max(open.from_s - kSpare, midnight_s(kArchiveBegins));
  const double to_s = std::min(open.to_s + kSpare, now_s - kArchiveDelay);
  if (!site || from_s >= to_s) return std::nullopt;
  return "https://archive-api.open-meteo.com/v1/archive?latitude=" + rounded_degrees(site->lat_deg) +
         "&longitude=" + rounded_degrees(site->lon_deg) + "&start_date=" + format_date(from_s) +
         "&end_date=" + format_date(to_s) +
         "&hourly=temperature_2m,relative_humidity_2m,surface_pressure,precipitation,shortwave_radiation"
         "&timezone=GMT&format=csv";
}

}  // namespace sundial
