#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "table/text/octets.hpp"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

// Sixteen bytes of text in one vector, which are all compared at once.
namespace sundial {

using Block = std::uint8_t __attribute__((vector_size(16)));
inline constexpr std::size_t kBlockBytes = sizeof(Block);

inline Block block_at(const char* text) {
  Block block;
  std::memcpy(&block, text, kBlockBytes);
  return block;
}

/// A bit for each byte of a comparison that holds, the first byte's lowest.
template <typename Comparison>
unsigned marks_of(Comparison holds) {
#ifdef __wasm_simd128__
  return wasm_i8x16_bitmask(std::bit_cast<v128_t>(holds));
#else
  // The product gathers the top bits of eight bytes in the last one.
  const auto gather = [](Octet half) { return ((half & repeated(0x80)) * 0x0002040810204081U) >> 56U; };
  const auto [low, high] = std::bit_cast<std::array<Octet, 2> >(holds);
  return static_cast<unsigned>(gather(low) | (gather(high) << 8U));
#endif
}

}  // namespace sundial
