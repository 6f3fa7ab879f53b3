#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "output/corrected.hpp"
#include "output/corrected_text.hpp"
#include "output/merged_columns.hpp"
#include "table/loggers.hpp"
#include "table/table.hpp"

namespace sundial {

/// One file's part in a series.
struct MergeSource {
  const Table* table = nullptr;
  const RowMap* map = nullptr;
  /// The file, corrected and tidied.
  std::function<std::shared_ptr<const CorrectedText>()> text;
  std::vector<MergedColumn> columns;
};

/// The downloads that make one merged file. Of two that disagree, the first is followed.
struct MergeSeries {
  struct Clock {
    std::uint32_t logger = 0;  ///< as in RowPlace
    std::function<RowTime(std::size_t row)> at;
  };

  std::string name;
  std::vector<Clock> clocks;
  std::vector<MergeSource> sources;
};

/// Writes series one under another, a chunk at a time: each moment once, in order of true time, and then
/// the rows without a time. A source's text is held only while its rows are being written.
class MergedWriter {
 public:
  enum class Rows : std::uint8_t {
    kAll,
    kConflicts,  ///< every version of each moment on which downloads disagree
  };

  MergedWriter(std::vector<MergeSeries> series, Rows rows, bool solar_time);
  MergedWriter(MergedWriter&&) noexcept;
  MergedWriter& operator=(MergedWriter&&) noexcept;
  ~MergedWriter();

  /// The next whole rows, valid until the next call. Empty at the end.
  [[nodiscard]] std::string_view next();

  /// Of the moments written so far, those on which downloads disagree.
  [[nodiscard]] std::size_t conflicts() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace sundial
