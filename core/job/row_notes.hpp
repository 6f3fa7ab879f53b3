#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "job/input_file.hpp"
#include "job/named_settings.hpp"
#include "table/logger.hpp"
#include "table/loggers.hpp"

namespace sundial {

/// Finds the rows and the readings of the clock that the user's notes name, in a logger that may be joined
/// from several files in several zones. Every function throws InputError for a note that names none.
class RowNotes {
 public:
  /// `index` is the logger's in `found`, which was made of `logs`.
  RowNotes(const FoundLoggers& found, std::size_t index, std::span<const LogFile> logs)
      : found_(found), index_(index), logs_(logs) {}

  /// The rows of several files are counted in the log that they make together.
  [[nodiscard]] RowNumbers numbers() const;

  /// Adds the pins and left-out rows given for the logger and for each of its files, or else those `for_all`.
  void add_to(Deployment& deployment, const NamedSettings& settings, const LoggerSettings& for_all) const;

  [[nodiscard]] std::vector<Anchor> anchors(const InputFile& file, const ReadOptions& options,
                                            const std::optional<Zone>& zone) const;

 private:
  /// Settings, and the one download whose rows they count, if they are a file's.
  struct Scope {
    const LoggerSettings* settings = nullptr;
    std::optional<std::size_t> download;
  };

  [[nodiscard]] const FoundLogger& logger() const { return found_.loggers[index_]; }
  [[nodiscard]] const Table& table(std::size_t download) const {
    return *logs_[logger().files[download]].table;
  }
  [[nodiscard]] RowNumbers numbers_in(std::size_t download) const;
  [[nodiscard]] RowNumbers numbers_in(Scope scope) const;
  [[nodiscard]] std::size_t count_of(const RowNumbers& numbers) const;
  void add_pins(Deployment& deployment, Scope scope) const;
  void add_left_out(Deployment& deployment, Scope scope) const;

  const FoundLoggers& found_;
  std::size_t index_;
  std::span<const LogFile> logs_;
};

}  // namespace sundial
