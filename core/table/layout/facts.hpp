#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/layout/cells.hpp"

namespace sundial {

struct Fact {
  std::string key;  ///< as words
  std::string value;
};

/// What the lines above a table state: as "key: value", "Start Time 09:00:00", a key and its value in two
/// cells or lines, or a row of keys over a row of values.
class Facts {
 public:
  Facts() = default;
  Facts(std::span<const Line> lines, char delimiter);

  [[nodiscard]] const std::vector<Fact>& all() const { return facts_; }

  /// The value of the first whose key mentions one of the patterns; empty where there is none.
  [[nodiscard]] std::string_view find(std::string_view patterns) const;

  /// The words of all the lines.
  [[nodiscard]] const std::string& words() const { return words_; }

 private:
  std::vector<Fact> facts_;
  std::string words_ = " ";
};

}  // namespace sundial
