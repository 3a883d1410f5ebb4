#pragma once

#include <cstddef>

/// Input past one of these is refused by name, before any work is done on it.
namespace fixbound::limits {

constexpr int horizon = 10'000'000;
constexpr long number_digits = 10'000'000;
constexpr long number_bits = 33'219'281;  // ceil(number_digits * log2(10))
constexpr long exponent = 1'000'000;
constexpr int nesting = 200;
constexpr int decimals = 10'000;
constexpr long summed_terms = 10'000'000;
constexpr std::size_t file_bytes = std::size_t{1} << 30U;

/// Enclosures double their precision up to this many bits, and then give up.
constexpr long precision_bits = 131'072;

/// By default a result stays exact while its numerator and denominator are at most this long.
constexpr long small_exact_bits = 4096;

constexpr std::size_t default_memory_bytes = std::size_t{4} << 30U;

}  // namespace fixbound::limits
