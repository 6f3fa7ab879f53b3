#pragma once

#include <cstddef>

// docs/formats.md states these, and wasm/src/unpack/limits.ts repeats the first.
namespace sundial {

/// With its readings and their working copies, a file at both limits fits in WebAssembly's 4 GiB.
inline constexpr std::size_t kMaxFileBytes = 1'000'000'000;
inline constexpr std::size_t kMaxLines = 30'000'000;

/// Far beyond the widest real tables, which are flux records of some 300 columns and 4 kB a line.
inline constexpr std::size_t kMaxLineBytes = 1'000'000;
inline constexpr std::size_t kMaxColumns = 2000;

/// The table of readings starts within so many lines.
inline constexpr std::size_t kMaxPreambleLines = 5000;

}  // namespace sundial
