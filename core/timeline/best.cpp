#include "timeline/best.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <utility>

#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "timeline/fleet/fleet.hpp"
#include "timeline/fleet/member.hpp"
#include "timeline/fleet/reference.hpp"

namespace sundial {
namespace {

/// Loggers this close share their weather hour by hour.
constexpr double kOneSiteKm = 50;
/// A reference from further away than this cannot share a log's weather.
constexpr double kFarthestKm = 500;
/// A log may lie outside the records that are searched. Room for that keeps its year open unless it matches.
constexpr double kRoomOutside = 400 * kDay;

double km_between(Site a, Site b) {
  constexpr double kEarthKm = 6371;
  const double cosine = (std::sin(a.lat_deg * kDegree) * std::sin(b.lat_deg * kDegree)) +
                        (std::cos(a.lat_deg * kDegree) * std::cos(b.lat_deg * kDegree) *
                         std::cos((a.lon_deg - b.lon_deg) * kDegree));
  return kEarthKm * std::acos(std::min(cosine, 1.0));
}

/// True too where either place is unknown.
bool within_km(const std::optional<Site>& a, const std::optional<Site>& b, double km) {
  return !a || !b || km_between(*a, *b) <= km;
}

Wants wants_of(std::span<const Logger> loggers) {
  Wants wants;
  for (const Logger& logger : loggers) {
    const Readings& readings = *logger.readings;
    for (std::size_t i = 0; i < kQuantityCount; ++i) wants.quantities[i] |= !readings.columns[i].empty();
    const double unit_s =
        readings.clock == ClockKind::kCounter ? logger.deployment.counter_unit_s.value_or(1) : 1;
    wants.daily |= typical_step(readings.local) * unit_s > kCoarsestHourly;
    if (!wants.site) wants.site = logger.deployment.site;
  }
  return wants;
}

/// All the loggers and references of one call.
class Campaign {
 public:
  Campaign(std::span<const Logger> loggers, std::span<const Reference> references, const Progress& progress)
      : loggers_(loggers), references_(references), progress_(&progress), members_(loggers.size()) {
    solution_.loggers.resize(loggers.size());
  }

  void prepare_references() {
    const Wants wants = wants_of(loggers_);
    for (const Reference& reference : references_) {
      tell("Preparing the references", prepared_.size(), references_.size());
      prepared_.push_back(prepare_reference(reference, wants));
    }
  }

  /// Those that have a year of their own come first, because they may give the others theirs.
  void date_each_logger() {
    for (std::size_t i = 0; i < loggers_.size(); ++i) {
      tell("Dating", i, loggers_.size());
      open(i, std::nullopt);
      look_past_one_bound(i);
    }
    const Period known = known_span();
    for (std::size_t i = 0; i < loggers_.size() && !known.empty(); ++i) {
      const std::optional<InputError>& error = solution_.loggers[i].error;
      if (error && error->code() == "need_year")
        open(i, Period{.from_s = known.from_s - kRoomOutside, .to_s = known.to_s + kRoomOutside});
    }
  }

  void date_each_site() {
    std::vector<std::vector<Member*>> sites;
    const auto site_of = [](const Member* member) { return member->logger_case().logger->deployment.site; };
    for (std::optional<Member>& member : members_) {
      if (!member) continue;
      const auto near = [&](const std::vector<Member*>& site) {
        return within_km(site_of(site.front()), site_of(&*member), kOneSiteKm);
      };
      const auto site = std::ranges::find_if(sites, near);
      (site != sites.end() ? *site : sites.emplace_back()).push_back(&*member);
    }
    for (const std::vector<Member*>& site : sites) spread_through_fleet(site, *progress_);
  }

  Solution finish() && {
    for (std::size_t i = 0; i < prepared_.size(); ++i)
      solution_.references.push_back(outcome_of(references_[i], prepared_[i]));
    for (std::size_t i = 0; i < members_.size(); ++i) {
      if (members_[i]) solution_.loggers[i].timeline = std::move(*members_[i]).finish();
    }
    return std::move(solution_);
  }

 private:
  void tell(const char* stage, std::size_t done, std::size_t of) const {
    if (*progress_) (*progress_)(stage, static_cast<double>(done) / static_cast<double>(of));
  }

  [[nodiscard]] std::vector<const PreparedReference*> references_near(const Logger& logger) const {
    std::vector<const PreparedReference*> near;
    for (std::size_t i = 0; i < prepared_.size(); ++i) {
      if (within_km(logger.deployment.site, references_[i].site, kFarthestKm)) near.push_back(&prepared_[i]);
    }
    return near;
  }

  /// With one bound, a log is taken to lie within a year of it. Where no reference matches there, the rest of
  /// them is searched too, and a match overrules that guess.
  void look_past_one_bound(std::size_t index) {
    const std::vector<const PreparedReference*> near = references_near(loggers_[index]);
    const auto matches = [&near](const Member& member) {
      return std::ranges::any_of(near,
                                 [&member](const PreparedReference* one) { return member.matched(*one); });
    };
    if (!members_[index] || matches(*members_[index]) ||
        std::ranges::count(members_[index]->logger_case().timeline.notices, "one_bound", &Notice::code) ==
            0) {
      return;
    }
    Period known = Period::none();
    for (const PreparedReference* reference : near) known.include(reference->span);
    const Period guessed = members_[index]->logger_case().span;
    Period bounds = loggers_[index].deployment.bounds;
    if (std::isinf(bounds.from_s) ? known.from_s >= guessed.from_s : known.to_s <= guessed.to_s) return;
    if (std::isinf(bounds.from_s)) bounds.from_s = known.from_s - kRoomOutside;
    if (std::isinf(bounds.to_s)) bounds.to_s = known.to_s + kRoomOutside;
    Logger& widened = widened_.emplace_back(loggers_[index]);
    widened.deployment.bounds = bounds;
    Member member(open_case(widened, std::nullopt));
    member.consult(near);
    if (matches(member)) members_[index].emplace(std::move(member));
  }

  void open(std::size_t index, std::optional<Period> searchable) {
    const Logger& logger = loggers_[index];
    try {
      members_[index].emplace(open_case(logger, searchable)).consult(references_near(logger));
      solution_.loggers[index].error.reset();
    } catch (const InputError& error) {
      members_[index].reset();
      solution_.loggers[index].error = error;
    }
  }

  /// Of the references and of the segments whose date is not open. Empty where there are none.
  [[nodiscard]] Period known_span() const {
    Period span = Period::none();
    for (const PreparedReference& reference : prepared_) span.include(reference.span);
    for (const std::optional<Member>& member : members_) {
      for (std::size_t segment = 0; member && segment < member->size(); ++segment) {
        const std::vector<Piece>& pieces = member->logger_case().timeline.segments[segment].pieces;
        if (!member->is_open(segment)) span.include({pieces.front().utc_first_s, pieces.back().utc_last_s});
      }
    }
    return span;
  }

  [[nodiscard]] ReferenceOutcome outcome_of(const Reference& reference,
                                            const PreparedReference& prepared) const {
    ReferenceOutcome outcome{
        .matched = std::ranges::any_of(
            members_, [&](const auto& member) { return member && member->matched(prepared); }),
        .notices = prepared.notices};
    if (outcome.matched || prepared.span.empty()) return outcome;
    const bool far = std::ranges::none_of(loggers_, [&](const Logger& logger) {
      return within_km(logger.deployment.site, reference.site, kFarthestKm);
    });
    // With no position of its own it was held to the log's sun, which is another place's if it matches
    // nothing.
    const bool out_of_step = !reference.site && std::erase_if(outcome.notices, [](const Notice& notice) {
                                                  return notice.code == "reference_clock";
                                                }) > 0;
    const char* why = out_of_step ? "Its days are out of step with the sun at the log's site, so it is "
                                    "probably from another place. If not, check its zone."
                                  : "It may be from another place or other years, or the log may be too "
                                    "short or too sheltered to match it.";
    outcome.notices.push_back(
        far ? Notice{.code = "reference_too_far",
                     .message = reference.name + " was not used: by its own position it is over " +
                                say_number(kFarthestKm) +
                                " km from the site. Check the signs of the latitude and longitude."}
            : Notice{.code = "reference_unmatched",
                     .message = reference.name + " (" + say_day(prepared.span.from_s) + " to " +
                                say_day(prepared.span.to_s) + ") settled no date and confirmed no clock. " +
                                why});
    return outcome;
  }

  std::span<const Logger> loggers_;
  std::span<const Reference> references_;
  const Progress* progress_;
  std::vector<PreparedReference> prepared_;
  std::list<Logger> widened_;                   ///< members point into these
  std::vector<std::optional<Member>> members_;  ///< empty for a logger that could not be opened
  Solution solution_;
};

}  // namespace

Solution solve_best(std::span<const Logger> loggers, std::span<const Reference> references,
                    const Progress& progress) {
  Campaign campaign(loggers, references, progress);
  campaign.prepare_references();
  campaign.date_each_logger();
  campaign.date_each_site();
  return std::move(campaign).finish();
}

}  // namespace sundial
