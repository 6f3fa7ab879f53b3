#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "evidence/weather/weather.hpp"
#include "timeline/fleet/cross_check.hpp"
#include "timeline/fleet/reference.hpp"
#include "timeline/solver.hpp"

namespace sundial {

/// One logger among the references and its neighbours. It keeps what each of them has said of each segment,
/// so that a later word from one replaces its earlier word, and the solver hears of the weather once.
class Member {
 public:
  /// Solves the case from its own evidence.
  explicit Member(LoggerCase logger_case);

  [[nodiscard]] const LoggerCase& logger_case() const { return case_; }
  [[nodiscard]] std::size_t size() const { return case_.segments.size(); }

  /// The segment's date is settled.
  [[nodiscard]] bool is_dated(std::size_t segment) const;
  /// It has plausible stamps that nothing could test.
  [[nodiscard]] bool is_unchecked(std::size_t segment) const;
  [[nodiscard]] bool is_open(std::size_t segment) const {
    return !is_dated(segment) && !is_unchecked(segment);
  }

  [[nodiscard]] std::size_t open_count() const;

  /// Its date is that of its stamps, and nothing but the sun has tested it.
  [[nodiscard]] bool has_own_date(std::size_t segment) const;
  /// Whether something other than stamps and neighbours rules out that a dated segment lies `later_s` later.
  [[nodiscard]] bool rules_out(std::size_t segment, double later_s) const;

  /// The segment's weather, at the rate of the sun or else of its daily cycle.
  [[nodiscard]] Probe probe(std::size_t segment, Detail detail) const;
  [[nodiscard]] Search search(std::size_t segment) const;

  /// Matches and checks every segment against those references, and solves.
  void consult(std::span<const PreparedReference* const> references);
  /// Matches some segments against the site's dated loggers, and solves.
  void consult(const WeatherRecord& neighbours, std::span<const std::size_t> segments);
  /// Measures how well a dated segment matches neighbours that do not hold it. False where they share too
  /// little.
  bool prove_match(std::size_t segment, const WeatherRecord& neighbours);
  /// Takes the belief of the whole site about one segment. It counts from the next solve.
  void adopt(std::size_t segment, std::vector<Candidate> belief);
  /// Fits the sun to the open segments again, where others have been dated since and so show the sensor
  /// better.
  void calibrate_again();
  /// See cross_check. Its amendments outlast later solves.
  bool check(std::size_t segment, const WeatherRecord& record, Authority authority,
             const DateAuthority& on_dates = {});
  void solve_again();

  /// Whether some segment's date bears out the reference.
  [[nodiscard]] bool matched(const PreparedReference& reference) const;

  /// The timeline, with the matches' plots and notices.
  [[nodiscard]] Timeline finish() &&;

 private:
  /// Null stands for the neighbours.
  using Origin = const PreparedReference*;

  struct Heard {
    std::size_t own_count = 0;  ///< how much of the segment's evidence is the logger's own
    std::map<Origin, Match> weather;
    std::map<const KindList::Entry*, std::map<Origin, Evidence>> by_kind;  ///< the references' other answers

    std::optional<SolvedSegment> checked;
    Origin checked_by = nullptr;
    Plots overlays;
    double overlaid_at_s = kNaN;
  };

  [[nodiscard]] bool is_placed(std::size_t segment) const;
  [[nodiscard]] const Candidate* chosen(std::size_t segment) const;
  [[nodiscard]] double support(std::size_t segment, const Evidence& evidence) const;
  [[nodiscard]] const Match* best_match(std::size_t segment) const;
  [[nodiscard]] bool year_is_borne_out() const;

  void overlay(std::size_t segment, const Comparison& comparison);
  void add_plots(std::size_t segment);

  LoggerCase case_;

  std::vector<Heard> heard_;
  std::size_t open_when_calibrated_ = 0;
  std::optional<double> proven_match_;  ///< with the neighbours
};

}  // namespace sundial
