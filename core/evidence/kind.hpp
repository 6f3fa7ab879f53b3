#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/series.hpp"
#include "evidence/evidence.hpp"
#include "segments/track.hpp"

// Each file of evidence/kinds/ describes one kind of evidence, in a function of the file's name. CMake lists
// them.
namespace sundial {

struct Deployment;
struct OwnEvidence;

/// What date-time stamps have to say of their own date.
struct StampedDate {
  /// The log odds that the true date is so many days later than that of the track.
  std::function<double(int days)> log_odds;
  /// Infinite where the stamps give the day and leave the time of day to other evidence.
  double time_sd_s = 0;
  double later_s = 0;  ///< about how much later in its day that evidence puts the track
};

/// What a kind is shown of one link.
struct LinkView {
  const Track& track;
  const Deployment& deployment;
  Period window;  ///< where the true time of the track's middle may lie
  std::optional<StampedDate> stamps;
  const OwnEvidence& own;
};

/// Where to look for a segment in a reference.
struct Search {
  Period window;  ///< for the true time of its middle
  /// Each day's time of day, where other evidence gives it. Without it every hour is tried.
  std::span<const Candidate> days;
};

/// A reference's rows, in order and in UTC. They do not outlive the call.
struct ReferenceRows {
  const std::string& name;
  const Track& track;
  double midnight_utc_s = 0;  ///< when one of its days begins
};

/// One reference, as one kind has prepared it for all the segments.
class ReferenceMatcher {
 public:
  virtual ~ReferenceMatcher() = default;
  /// It has no candidates where the track has nothing to compare.
  [[nodiscard]] virtual Evidence answer(const Track& track, const Search& search) const = 0;
  /// What shows the match, with the track's middle at `clock.middle_utc_s`.
  [[nodiscard]] virtual Plots plots(const Track& track, const Candidate& clock) const = 0;
};

/// A kind answers from the log, from references, or from both.
struct Kind {
  std::string_view word;    ///< in time_source. Kinds may share one
  std::string_view phrase;  ///< for the verdict, where the word is new: "the tides"

  /// Answers from the segment's own rows and the user's notes. The solver multiplies their odds.
  std::vector<Evidence> (*from_log)(const LinkView&) = nullptr;

  /// Called for each reference that holds `in_reference`, if some log holds `in_log`. The references' odds
  /// are averaged.
  std::shared_ptr<const ReferenceMatcher> (*from_reference)(const ReferenceRows&) = nullptr;
  Quantity in_log = Quantity::kLight;
  Quantity in_reference = Quantity::kLight;
};

/// The kinds, each with the source that its word stands for.
class KindList {
 public:
  struct Entry {
    Kind kind;
    Source source = kFromSun;
  };
  struct Name {
    Source source = kFromSun;
    std::string_view word;
    std::string_view phrase;
  };

  explicit KindList(std::span<Kind (*const)()> kinds);

  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
  /// Of every source, in the order of their bits.
  [[nodiscard]] std::span<const Name> names() const { return names_; }

  /// What the kinds make of the segment's own rows, each answer marked with its source.
  [[nodiscard]] std::vector<Evidence> ask(const LinkView& link) const;

 private:
  std::vector<Entry> entries_;
  std::vector<Name> names_;
};

/// Those of evidence/kinds/.
[[nodiscard]] const KindList& all_kinds();

}  // namespace sundial
