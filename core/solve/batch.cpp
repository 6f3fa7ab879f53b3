#include "solve/batch.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <utility>

#include "base/statistics.hpp"
#include "solve/fleet/fleet.hpp"
#include "solve/fleet/logger_solver.hpp"
#include "solve/fleet/reference.hpp"
#include "solve/link_times.hpp"
#include "solve/solver.hpp"

namespace sundial {
namespace {

/// Loggers this close share their weather hour by hour.
constexpr double kOneSiteKm = 50;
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
class BatchSolver {
 public:
  BatchSolver(std::span<const Logger> loggers, std::span<const Reference> references,
              const Progress& progress)
      : loggers_(loggers), references_(references), progress_(&progress), solvers_(loggers.size()) {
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
    std::vector<std::vector<LoggerSolver*>> sites;
    const auto site_of = [](const LoggerSolver* solver) { return solver->state().logger->deployment.site; };
    for (std::optional<LoggerSolver>& solver : solvers_) {
      if (!solver) continue;
      const auto near = [&](const std::vector<LoggerSolver*>& site) {
        return within_km(site_of(site.front()), site_of(&*solver), kOneSiteKm);
      };
      const auto site = std::ranges::find_if(sites, near);
      (site != sites.end() ? *site : sites.emplace_back()).push_back(&*solver);
    }
    for (const std::vector<LoggerSolver*>& site : sites) solve_fleet(site, *progress_);
  }

  BatchSolution finish() && {
    for (std::size_t i = 0; i < prepared_.size(); ++i) {
      solution_.references.push_back(
          {.prepared = &prepared_[i],
           .matched = std::ranges::any_of(
               solvers_, [&](const auto& solver) { return solver && solver->matched(prepared_[i]); }),
           .too_far = std::ranges::none_of(loggers_, [&](const Logger& logger) {
             return within_km(logger.deployment.site, references_[i].site, kFarthestKm);
           })});
    }
    for (std::size_t i = 0; i < solvers_.size(); ++i) {
      if (solvers_[i]) solution_.loggers[i].state = std::move(*solvers_[i]).finish();
    }
    solution_.prepared = std::move(prepared_);
    solution_.widened = std::move(widened_);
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
    const auto matches = [&near](const LoggerSolver& solver) {
      return std::ranges::any_of(near,
                                 [&solver](const PreparedReference* one) { return solver.matched(*one); });
    };
    if (!solvers_[index] || !solvers_[index]->state().year_from_one_bound || matches(*solvers_[index]))
      return;
    Period known = Period::none();
    for (const PreparedReference* reference : near) known.include(reference->span);
    const Period guessed = solvers_[index]->state().possible_period;
    Period bounds = loggers_[index].deployment.bounds;
    if (std::isinf(bounds.from_s) ? known.from_s >= guessed.from_s : known.to_s <= guessed.to_s) return;
    if (std::isinf(bounds.from_s)) bounds.from_s = known.from_s - kRoomOutside;
    if (std::isinf(bounds.to_s)) bounds.to_s = known.to_s + kRoomOutside;
    Logger& widened = widened_.emplace_back(loggers_[index]);
    widened.deployment.bounds = bounds;
    LoggerSolver solver(solve_alone(widened, std::nullopt));
    solver.consult(near);
    if (matches(solver)) solvers_[index].emplace(std::move(solver));
  }

  void open(std::size_t index, std::optional<Period> searchable) {
    const Logger& logger = loggers_[index];
    try {
      solvers_[index].emplace(solve_alone(logger, searchable)).consult(references_near(logger));
      solution_.loggers[index].error.reset();
    } catch (const InputError& error) {
      solvers_[index].reset();
      solution_.loggers[index].error = error;
    }
  }

  /// Of the references and of the segments whose date is not open. Empty where there are none.
  [[nodiscard]] Period known_span() const {
    Period span = Period::none();
    for (const PreparedReference& reference : prepared_) span.include(reference.span);
    for (const std::optional<LoggerSolver>& solver : solvers_) {
      for (std::size_t index = 0; solver && index < solver->size(); ++index) {
        const Link& link = solver->link(index);
        if (!solver->is_open(index))
          span.include(
              {solved_s(link, link.track.clock_s.front()), solved_s(link, link.track.clock_s.back())});
      }
    }
    return span;
  }

  std::span<const Logger> loggers_;
  std::span<const Reference> references_;
  const Progress* progress_;
  std::vector<PreparedReference> prepared_;
  std::list<Logger> widened_;                         ///< solvers point into these
  std::vector<std::optional<LoggerSolver>> solvers_;  ///< empty for a logger that could not be opened
  BatchSolution solution_;
};

}  // namespace

BatchSolution solve_batch(std::span<const Logger> loggers, std::span<const Reference> references,
                          const Progress& progress) {
  BatchSolver batch(loggers, references, progress);
  batch.prepare_references();
  batch.date_each_logger();
  batch.date_each_site();
  return std::move(batch).finish();
}

}  // namespace sundial
