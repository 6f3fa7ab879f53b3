#include "evidence/anchors/anchors.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <set>

#include "base/priors.hpp"

namespace sundial {
namespace {

// Anchors are given the benefit of a few minutes beyond what the site could explain.
constexpr double kSiteBias = kLargestSiteOffset + (5 * kMinute);
// Against a day picked at random. A laptop is on the wrong date far less often than in the wrong zone.
constexpr double kLogOdds = 17;
constexpr double kLogOddsOnceWrong = 11;
// Of a repair, where another segment takes the same anchors as they stand. That may be by chance.
constexpr double kLogOddsIfClaimed = -3;

bool contradicted(const AnchorLine& line, const Note& fix, const AnchorClaim& claim) {
  return claim.sun != nullptr &&
         contradiction_s(line.clock, *claim.sun, fix.clock_s - claim.middle_clock_s) != 0;
}

/// Whether the sun contradicts the line's rate, so that no one shift could repair it.
bool tilts(const AnchorLine& line, const AnchorClaim& claim) {
  const double gain = line.clock.rate - claim.sun->candidate_near(line.clock.middle_utc_s).rate;
  return std::abs(gain) * (line.fixes.back().clock_s - line.fixes.front().clock_s) > kSiteBias;
}

/// The whole or half hours that the sun cannot tell from an error, since wrong zones come in those sizes.
std::optional<double> zone_sized(double error_s, double sd_s) {
  for (const double step_s : {kHour, kHour / 2}) {
    const double snapped_s = step_s * std::round(error_s / step_s);
    if (std::abs(error_s - snapped_s) < std::clamp(3.5 * sd_s, step_s / 6, step_s / 3.5)) return snapped_s;
  }
  return std::nullopt;
}

/// The line moved to the sun's time of day: by the least shift, or else a day the other way.
std::vector<AnchorOffer> repairs(const AnchorLine& line, const Sunlight& sun) {
  const Candidate by_sun = sun.candidate_near(line.clock.middle_utc_s);
  const double error_s = within_day(line.clock.utc_at(by_sun.pivot_s) - by_sun.utc_at(by_sun.pivot_s));
  const std::optional<double> exact_s = zone_sized(error_s, by_sun.middle_sd_s);
  const double least_s = -exact_s.value_or(error_s);
  std::vector<AnchorOffer> offers;
  for (const double shift_s : {least_s, least_s - std::copysign(kDay, least_s)}) {
    Candidate clock = line.clock;
    clock.middle_utc_s += shift_s;
    // Zones and AM/PM account for shifts of up to 12 hours; larger ones need a journey across the globe.
    clock.log_odds = std::abs(shift_s) < 12.25 * kHour ? kLogOddsOnceWrong : kLogOddsOnceWrong - 4;
    if (!exact_s || by_sun.middle_sd_s > 7 * kMinute) clock.middle_sd_s = by_sun.middle_sd_s;
    // The size is inferred, so the margin still covers where the sun alone puts the time.
    clock.middle_sd_s = std::max(clock.middle_sd_s, std::abs(error_s + least_s) / 2);
    offers.push_back({line, shift_s, clock});
  }
  return offers;
}

}  // namespace

double contradiction_s(const Candidate& clock, const Sunlight& sun, double from_middle_s) {
  const Candidate by_sun = sun.candidate_near(clock.middle_utc_s);
  const double error_s = within_day(clock.utc_at(from_middle_s) - by_sun.utc_at(from_middle_s));
  return std::abs(error_s) > std::max(kSiteBias, 4 * by_sun.sd_at(from_middle_s)) + (2 * clock.middle_sd_s)
             ? error_s
             : 0;
}

double conflict_s(const AnchorLine& line, const Sunlight& sun, double middle_clock_s) {
  constexpr double kWorthCovering = 0.05;
  const Candidate by_sun = sun.candidate_near(line.clock.middle_utc_s);
  double most_s = 0;
  for (const Note& fix : {line.fixes.front(), line.fixes.back()}) {
    const double from_middle_s = fix.clock_s - middle_clock_s;
    const double error_s = within_day(fix.utc_s - by_sun.utc_at(from_middle_s));
    const double sd_s = std::hypot(by_sun.sd_at(from_middle_s), line.clock.middle_sd_s);
    // Many notes are wrong together only if one watch served for all.
    const double slip = prior::note_slip(error_s, sd_s) * (line.fixes.size() > 2 ? prior::kAnotherAlike : 1);
    if (slip > kWorthCovering * prior::mixture(prior::kSiteOffsetS, error_s, sd_s) &&
        std::abs(error_s) > std::abs(most_s))
      most_s = error_s + std::copysign(2 * sd_s, error_s);
  }
  return most_s;
}

Evidence evidence_of(std::span<const AnchorOffer> offers, bool pinned, Period window) {
  Evidence evidence;
  for (const AnchorOffer& offer : offers) {
    if (offer.line.pinned() != pinned) continue;
    evidence.candidates.push_back(offer.clock);
    if (!offer.is_own) continue;
    // The note may be on a wrong date.
    const double slip = prior::kNoteOutByDays * (offer.line.fixes.size() > 1 ? prior::kAnotherAlike : 1);
    const auto first = static_cast<int>(std::floor((window.from_s - offer.clock.middle_utc_s) / kDay));
    for (int day = first; offer.clock.middle_utc_s + (day * kDay) < window.to_s + kDay; ++day) {
      if (day == 0) continue;
      Candidate& other = evidence.candidates.emplace_back(offer.clock);
      other.middle_utc_s += day * kDay;
      // A note that names only its day may be a day out with no slip at all.
      other.log_odds += std::log((slip * prior::whole_days(day)) +
                                 std::exp(-square(day * kDay / offer.clock.middle_sd_s) / 2));
    }
  }
  std::ranges::stable_sort(evidence.candidates, {}, &Candidate::middle_utc_s);
  return evidence;
}

std::vector<std::vector<AnchorOffer>> offer_anchors(std::span<const AnchorClaim> claims) {
  std::vector<std::vector<AnchorOffer>> offers(claims.size());
  std::vector<std::vector<AnchorLine>> refused(claims.size());
  std::set<std::size_t> accepted;
  for (std::size_t segment = 0; segment < claims.size(); ++segment) {
    const AnchorClaim& claim = claims[segment];
    if (claim.fixes.empty()) continue;
    const Note& first = claim.fixes.front();
    const double usual_rate =
        claim.sun != nullptr
            ? claim.sun->candidate_near(first.utc_s + claim.middle_clock_s - first.clock_s).rate
            : 1;
    std::vector<AnchorLine> lines = find_lines(claim.fixes, claim.middle_clock_s, usual_rate);
    for (std::size_t index = 0; index < lines.size(); ++index) {
      AnchorLine line = lines[index];
      // Any two anchors make a line, so a right one may have been joined to a wrong one.
      std::vector<Note> borne_out = line.fixes;
      if (std::erase_if(borne_out, [&](const Note& fix) { return contradicted(line, fix, claim); }) > 0) {
        if (!borne_out.empty() && tilts(line, claim))
          std::ranges::move(find_lines(borne_out, claim.middle_clock_s, usual_rate),
                            std::back_inserter(lines));
        refused[segment].push_back(std::move(line));
        continue;
      }
      for (const Note& fix : line.fixes) accepted.insert(fix.id);
      // Each further anchor makes a line likelier than its rivals, though they may all share one wrong
      // laptop.
      line.clock.log_odds = kLogOdds + (3 * std::log(static_cast<double>(line.fixes.size())));
      offers[segment].push_back({line, 0, line.clock});
    }
  }
  for (std::size_t segment = 0; segment < claims.size(); ++segment) {
    if (!offers[segment].empty() || refused[segment].empty()) continue;
    const auto is_claimed = [&](const AnchorLine& line) {
      return std::ranges::any_of(line.fixes, [&](const Note& fix) { return accepted.contains(fix.id); });
    };
    const AnchorLine& line = *std::ranges::min_element(refused[segment], {}, is_claimed);
    offers[segment] = repairs(line, *claims[segment].sun);
    for (AnchorOffer& offer : offers[segment])
      offer.clock.log_odds += is_claimed(line) ? kLogOddsIfClaimed : 0;
  }
  for (std::size_t segment = 0; segment < claims.size(); ++segment) {
    for (AnchorOffer& offer : offers[segment]) offer.is_own = claims[segment].is_own || offer.line.pinned();
  }
  return offers;
}

}  // namespace sundial
