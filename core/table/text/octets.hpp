#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

// Eight bytes of text in one integer, which can be searched without a branch for each byte.
// A search gives marks: the top bit of each byte that it finds.
namespace sundial {

static_assert(std::endian::native == std::endian::little, "the first byte must be the lowest");

using Octet = std::uint64_t;
inline constexpr std::size_t kOctetBytes = sizeof(Octet);

inline Octet octet_at(const char* text) {
  Octet octet = 0;
  std::memcpy(&octet, text, kOctetBytes);
  return octet;
}

constexpr Octet repeated(std::uint8_t byte) { return Octet{0x0101010101010101} * byte; }

/// `limit` is from 1 to 128.
constexpr Octet bytes_below(Octet octet, std::uint8_t limit) {
  return ~(((octet & repeated(0x7F)) + repeated(0x80 - limit)) | octet) & repeated(0x80);
}

/// The place of the first mark, from 0 to 7.
constexpr std::size_t first_marked(Octet marks) {
  return static_cast<std::size_t>(std::countr_zero(marks)) / 8;
}

}  // namespace sundial
