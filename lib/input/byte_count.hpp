#pragma once

#include <cstddef>
#include <string_view>

namespace fixbound {

/// At -O2 the compiler makes vector code only of a loop with a fixed length.
constexpr std::size_t bytes_per_block = 128;

/// How many offsets from `begin` up to `end` pass the test, which gives 0 or 1 without a branch.
template <class Test>
std::size_t count_offsets(std::size_t begin, std::size_t end, const Test& test) {
  std::size_t count = 0;
  for (; begin + bytes_per_block <= end; begin += bytes_per_block) {
    unsigned char in_block = 0;
    for (std::size_t at = 0; at < bytes_per_block; ++at) in_block += test(begin + at);
    count += in_block;
  }
  for (; begin < end; ++begin) count += test(begin);
  return count;
}

constexpr unsigned char one_if(bool condition) { return condition ? 1 : 0; }

/// As `std::count`, and many times faster on a long text.
inline std::size_t count_byte(std::string_view text, char byte) {
  return count_offsets(0, text.size(), [=](std::size_t at) { return one_if(text[at] == byte); });
}

}  // namespace fixbound
