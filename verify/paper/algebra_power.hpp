#pragma once

#include <concepts>

#include "arith/rational.hpp"

namespace fixbound {

/// Without this exact match, pow(Rational, int) is ambiguous wherever the power of a rational
/// function, which takes an int, is declared.
template <std::same_as<Rational> Base>
Rational pow(const Base& base, int exponent) {
  return pow(base, static_cast<long>(exponent));
}

}  // namespace fixbound
