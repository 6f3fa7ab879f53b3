#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "solve/fleet/reference.hpp"
#include "solve/fleet/relative_evidence.hpp"
#include "solve/logger_state.hpp"

namespace sundial {

/// One logger among the references and its neighbours. It keeps what each of them has said of each link,
/// so that a later word from one replaces its earlier word, and the chain hears of the weather once.
class LoggerSolver {
 public:
  explicit LoggerSolver(LoggerState state);

  [[nodiscard]] const LoggerState& state() const { return state_; }
  [[nodiscard]] std::size_t size() const { return state_.links.size(); }
  [[nodiscard]] const Link& link(std::size_t index) const { return state_.links[index]; }

  /// The link's date is not settled.
  [[nodiscard]] bool is_open(std::size_t index) const;
  /// Its time of day is that of stamps which nothing has tested.
  [[nodiscard]] bool is_untested(std::size_t index) const;
  [[nodiscard]] std::size_t open_count() const;

  /// The link's weather, at the rate of the sun or else of its daily cycle.
  [[nodiscard]] Probe probe(std::size_t index, Detail detail) const;
  [[nodiscard]] Search search(std::size_t index) const;

  /// Matches and checks every link against those references, and solves.
  void consult(std::span<const PreparedReference* const> references);
  /// Matches some links against the site's dated loggers, and solves.
  void consult(const WeatherRecord& neighbours, std::span<const std::size_t> indices);

  /// Matches a link with a record week by week, in order. Empty where the two match nowhere.
  [[nodiscard]] std::vector<MatchedStretch> stretches_in(std::size_t index, const WeatherRecord& record);
  /// Takes in how a link differs from a counterpart. It counts from the next solve_again().
  void add(std::size_t index, std::span<const MatchedStretch> stretches,
           const std::function<Counterpart(const MatchedStretch&)>& counterpart_in);
  void add(std::size_t index, Period span, const NeighbourFit& fit, const Counterpart& other);
  /// Cuts and solves the log again, if anything was added. The links may then be others. True where it did.
  bool solve_again();

  /// Measures how well a dated link matches neighbours that do not hold it. False where they share too
  /// little.
  bool prove_match(std::size_t index, const WeatherRecord& neighbours);
  /// Takes the belief of the whole site about one link. It counts from the next solve.
  void adopt(std::size_t index, std::vector<Candidate> belief);
  /// Fits the sun to the open links again, where others have been dated since and so show the sensor better.
  void calibrate_again();
  void solve_dates();

  /// Whether some link's date bears out the reference.
  [[nodiscard]] bool matched(const PreparedReference& reference) const;

  [[nodiscard]] LoggerState finish() &&;

 private:
  void match(std::span<const PreparedReference* const> references);
  static void overlay(Link& link, const Comparison& comparison);

  LoggerState state_;
  std::set<const PreparedReference*> checked_by_;
  bool has_news_ = false;
  std::size_t open_when_calibrated_ = 0;
  std::optional<double> proven_match_;  ///< with the neighbours
};

/// The log odds that `evidence` gives a link's chosen day.
[[nodiscard]] double support(const Link& link, const Evidence& evidence);

/// The match of the weather that best supports it, or null.
[[nodiscard]] const Match* best_match(const Link& link);

}  // namespace sundial
