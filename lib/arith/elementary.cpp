#include "arith/elementary.hpp"

#include "run/error.hpp"

namespace fixbound {
namespace {

[[noreturn]] void refuse_digits() {
  throw InputError("the value is past the limit of 10^7 digits in a number");
}

void require_small_exponent(const Real& exponent) {
  constexpr long surely_small_bits = 19;
  if (exponent.is_exact() && exponent.exact().bits() <= surely_small_bits) return;
  if (!certainly_at_most(abs(exponent), limits::exponent)) {
    throw InputError("the exponent is past the limit of 10^6");
  }
}

Real integer_power(const Real& base, long exponent, const Precision& precision) {
  if (exponent < 0) return 1 / integer_power(base, -exponent, precision);
  if (exponent == 0) return 1;
  if (base.is_exact()) {
    // A fraction of b bits is at least 2^(b-1) on one side, so its power has this many at least.
    const long least_bits = (base.exact().bits() - 1) * exponent;
    if (least_bits > limits::number_bits) refuse_digits();
    if (least_bits <= precision.exact_bits) return precision.keep(pow(base.exact(), exponent));
  }
  return pow(base.enclosure(precision.bits), static_cast<unsigned long>(exponent));
}

}  // namespace

void require_printable_size(const Real& value) {
  if ((value.is_exact() ? value.exact().bits() : value.interval().magnitude_bits()) >
      limits::number_bits) {
    refuse_digits();
  }
}

Real power(const Real& base, const Real& exponent, const Precision& precision) {
  require_small_exponent(exponent);
  if (exponent.is_exact() && exponent.exact().is_integer()) {
    return integer_power(base, exponent.exact().numerator().to_long(), precision);
  }
  if (base.upper_sign() < 0) throw InputError("a negative number has no fractional power");
  if (base.is_zero() && exponent.lower_sign() > 0) return 0;
  if (base.is_zero() && exponent.upper_sign() < 0) throw InputError("division by zero");
  if (base.lower_sign() <= 0) throw Imprecise("the sign of a power's base is undecided");
  if (base.is_exact() && base.exact() == 1) return 1;
  if (base.is_exact() && exponent.is_exact() && exponent.exact().bits() < 60) {
    const auto degree = static_cast<unsigned long>(exponent.exact().denominator().to_long());
    // Only 1 is a perfect power of a degree above its length.
    if (degree <= static_cast<unsigned long>(base.exact().bits())) {
      if (const auto root = exact_root(base.exact(), degree)) {
        return integer_power(*root, exponent.exact().numerator().to_long(), precision);
      }
    }
  }
  return exp(exponent.enclosure(precision.bits) * log(base.enclosure(precision.bits)));
}

Real square_root(const Real& value, const Precision& precision) {
  if (value.upper_sign() < 0) throw InputError("the square root of a negative number");
  if (value.lower_sign() < 0) throw Imprecise("the sign under a square root is undecided");
  if (value.is_exact()) {
    if (auto root = exact_root(value.exact(), 2)) return std::move(*root);
  }
  return sqrt(value.enclosure(precision.bits));
}

Real logarithm(const Real& value, const Precision& precision) {
  if (value.upper_sign() <= 0) throw InputError("the logarithm of a number that is not positive");
  if (value.lower_sign() <= 0) throw Imprecise("the sign under a logarithm is undecided");
  if (value.is_exact() && value.exact() == 1) return 0;
  return log(value.enclosure(precision.bits));
}

Real exponential(const Real& value, const Precision& precision) {
  require_small_exponent(value);
  if (value.is_zero()) return 1;
  return exp(value.enclosure(precision.bits));
}

}  // namespace fixbound
