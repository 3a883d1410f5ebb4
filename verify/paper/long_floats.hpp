#pragma once

#include <vector>

#include "arith/quadratic.hpp"

namespace fixbound::paper {

/// R(N) of these rows from the same simplex, run in MPFR floating point of 120 digits: a second
/// opinion from another number type. The result is the exact value of the last float.
Rational residual_in_long_floats(const std::vector<std::vector<Quadratic>>& rows);

}  // namespace fixbound::paper
