#pragma once

#include <string>

#include "arith/real.hpp"

namespace fixbound {

/// The value with `digits` decimals, rounded down or up; lower <= value <= upper.
std::string decimal_lower(const Real& value, int digits);
std::string decimal_upper(const Real& value, int digits);

/// The integer `scaled` / 10^digits, written with that many decimals.
std::string place_point(const Integer& scaled, int digits);

/// A fraction as it is, or "12345.../98765... (301/302 digits)" if it is wider than `width`.
std::string short_fraction(const Rational& value, std::size_t width = 40);

/// For messages: a short fraction, or an enclosure "[0.33, 0.34]" to `digits` decimals.
std::string describe(const Real& value, int digits = 12);

}  // namespace fixbound
