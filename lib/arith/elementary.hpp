#pragma once

#include "arith/real.hpp"

/// The functions of formulas. Each is exact where its value is a rational that `precision` keeps,
/// throws `InputError` outside its domain or past a limit, and `Imprecise` if it cannot tell.
namespace fixbound {

Real power(const Real& base, const Real& exponent, const Precision& precision);
Real square_root(const Real& value, const Precision& precision);
Real logarithm(const Real& value, const Precision& precision);
Real exponential(const Real& value, const Precision& precision);

/// Throws if the absolute value has more digits than a number may have.
void require_printable_size(const Real& value);

}  // namespace fixbound
