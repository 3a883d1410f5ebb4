#pragma once

#include "arith/rational.hpp"

namespace fixbound {

/// The fraction of least denominator in [low, high], by continued fractions. Of several whole
/// numbers, the one nearest to 0.
Rational simplest_between(const Rational& low, const Rational& high);

}  // namespace fixbound
