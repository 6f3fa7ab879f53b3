#pragma once

#include <algorithm>
#include <cstddef>

#include "base/units.hpp"

// A WebAssembly engine first runs each function as quickly made code. It optimises those that prove busy, but
// only their next call gains. So a long loop is cut into calls of a small function, which is soon optimised.
namespace sundial {

/// Enough that a call costs nothing, and few enough that little is done before the better code is ready.
inline constexpr std::size_t kBatchRows = 512;

/// Calls `work` in a function of its own.
template <typename Work, typename... Arguments>
[[gnu::noinline]] auto call_apart(const Work& work, Arguments... arguments) {
  return work(arguments...);
}

/// Calls `work` with each run of at most `size` of the rows, in order.
template <typename Work>
void in_batches(RowRange rows, const Work& work, std::size_t size = kBatchRows) {
  for (std::size_t begin = rows.begin; begin < rows.end; begin += size) {
    call_apart(work, RowRange{begin, std::min(rows.end, begin + size)});
  }
}

/// Calls `visit` with each of the rows, in order.
template <typename Visit>
void for_each_row(RowRange rows, const Visit& visit) {
  in_batches(rows, [&visit](RowRange batch) {
    for (std::size_t row = batch.begin; row < batch.end; ++row) visit(row);
  });
}

}  // namespace sundial
