#include "timeline/write_up_anchors.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "faults/position.hpp"
#include "faults/visits.hpp"

namespace sundial {
namespace {

/// Each anchor that belongs to the segment at its solved time, once, with how far ahead of the truth it is.
std::vector<std::pair<Fix, double>> own_anchors(const LoggerCase& logger_case, const SegmentCase& segment,
                                                const Day& day) {
  std::map<std::size_t, std::pair<Fix, double>> nearest;
  for (const Fix& fix : segment.own->anchors) {
    const double error_s = fix.utc_s - day.clock.utc_at(fix.clock_s - segment.track.middle_s());
    const bool certain =
        logger_case.segments.size() == 1 || logger_case.logger->deployment.anchors[fix.id].segment;
    if (!certain && std::abs(error_s) > kDay) continue;
    const auto [place, fresh] = nearest.try_emplace(fix.id, fix, error_s);
    if (!fresh && std::abs(error_s) < std::abs(place->second.second)) place->second = {fix, error_s};
  }
  std::vector<std::pair<Fix, double>> anchors;
  anchors.reserve(nearest.size());
  for (const auto& [id, anchor] : nearest) anchors.push_back(anchor);
  std::ranges::stable_sort(anchors, {}, [](const auto& anchor) { return anchor.first.clock_s; });
  return anchors;
}

/// Any two anchors make a line, so one that was left out may be as right as they, unless the sun refutes it.
void allow_for_outvoted(std::span<const double> errors_s, SolvedSegment& solved) {
  double doubt_s = 0;
  for (const double error_s : errors_s) {
    if (std::abs(error_s) < 2 * kLargestSiteOffset) doubt_s = std::max(doubt_s, std::abs(error_s));
  }
  if (doubt_s > 0) widen(solved.pieces, 0, doubt_s);
}

/// A line of anchors cannot show that the clock was set at a visit, unless two of them lie on either side.
/// Its error may then have been anything from nothing to the most that they show.
void allow_for_visits(const SegmentCase& segment, const AnchorLine& line, SolvedSegment& solved) {
  const Track& track = segment.track;
  const auto unseen = std::ranges::find_if(segment.audit->visits, [&](std::size_t row) {
    const auto earlier = std::ranges::count_if(
        line.fixes, [&](const Fix& fix) { return fix.clock_s < track.clock_s[row - track.rows.begin]; });
    return earlier < 2 || std::ssize(line.fixes) - earlier < 2;
  });
  if (unseen == segment.audit->visits.end()) return;
  double doubt_s = 0;
  for (const Piece& piece : solved.pieces) {
    for (const double error_s :
         {piece.clock_first_s - piece.utc_first_s, piece.clock_last_s - piece.utc_last_s})
      doubt_s = std::max(doubt_s, std::abs(std::remainder(error_s, kHour)));
  }
  if (doubt_s <= kSettingError) return;
  for (Piece& piece : solved.pieces) {
    for (double& margin_s : piece.time_margin_s) margin_s += doubt_s;
  }
  solved.notices.push_back(may_have_been_set(track.clock_s[*unseen - track.rows.begin], 1));
}

}  // namespace

const AnchorOffer* taken_offer(const OwnEvidence& own, const Day& day) {
  if (day.timed_by != kFromAnchors) return nullptr;
  return &*std::ranges::min_element(own.offers, {}, [&](const AnchorOffer& offer) {
    return std::abs(offer.clock.utc_at(offer.clock.pivot_s) - day.clock.utc_at(offer.clock.pivot_s));
  });
}

const AnchorLine* noted_line(const OwnEvidence& own, const Day& day) {
  if (const AnchorOffer* offer = taken_offer(own, day)) return &offer->line;
  return own.pinned ? &*own.pinned : nullptr;
}

void report_anchors(const LoggerCase& logger_case, std::size_t index, const Day& day, SolvedSegment& solved) {
  const SegmentCase& segment = logger_case.segments[index];
  const Track& track = segment.track;
  const auto anchors = own_anchors(logger_case, segment, day);
  if (anchors.empty()) return;
  const AnchorOffer* offer = taken_offer(*segment.own, day);
  std::set<std::size_t> kept;
  if (offer != nullptr && offer->shift_s == 0) {
    for (const Fix& fix : offer->line.fixes) kept.insert(fix.id);
  }
  if (offer != nullptr && segment.audit) allow_for_visits(segment, offer->line, solved);
  Series& plot = solved.plots["anchors"];
  std::vector<double> errors_s;
  for (const auto& [fix, error_s] : anchors) {
    plot["row"].push_back(static_cast<double>(std::min(track.row_at(fix.clock_s) + 1, track.rows.end)));
    plot["clock_s"].push_back(segment.audit ? logger_case.logger->deployment.anchors[fix.id].local
                                            : fix.clock_s);
    plot["utc"].push_back(fix.utc_s);
    plot["residual_s"].push_back(error_s);
    plot["kept"].push_back(kept.contains(fix.id) ? 1 : 0);
    if (!kept.contains(fix.id)) errors_s.push_back(error_s);
  }
  if (errors_s.empty()) return;
  const double typical_s = quantile(errors_s, 0.5);
  const bool moved = offer != nullptr && offer->shift_s != 0;
  std::string message = say_count(errors_s.size()) + " of " + say_count(anchors.size(), "anchor point") +
                        (errors_s.size() == 1 ? " is" : " are") + " contradicted by " +
                        (kept.empty() ? "the other evidence" : "the rest");
  message += moved ? ", and moved: the watch or laptop behind them was " + say_error(-offer->shift_s) + "."
                   : ", and left out: typically " + say_error(typical_s) + ".";
  const std::optional<Site>& site = logger_case.logger->deployment.site;
  if (const auto doubt = moved ? doubt_of_longitude(-offer->shift_s, *site) : std::nullopt) {
    solved.position_doubt = *doubt;
    message += " The anchors would be right if the longitude were " + say_number(-site->lon_deg, 2) +
               ": check its sign.";
  }
  solved.faults.push_back({"wrong_anchors", track.rows, typical_s, kNaN, true, message});
  if (kept.size() <= 2) allow_for_outvoted(errors_s, solved);
  if (!moved) return;
  for (Piece& piece : solved.pieces) piece.sources |= kFromSun;
}

}  // namespace sundial
