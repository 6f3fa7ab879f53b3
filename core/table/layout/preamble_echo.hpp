#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "table/layout/sheet.hpp"

namespace sundial {

/// Knows the lines above a table when they come again, as in files that were joined end to end.
class PreambleEcho {
 public:
  explicit PreambleEcho(const Sheet& sheet);

  /// Whether a line is one of those above the header, or has the same words around other numbers.
  [[nodiscard]] bool holds(std::string_view line) const;

  /// Whether it starts with the same words as one of them, whatever follows.
  [[nodiscard]] bool holds_key(std::string_view line) const;

 private:
  std::set<std::string, std::less<>> patterns_;
  std::set<std::string, std::less<>> keys_;
};

}  // namespace sundial
