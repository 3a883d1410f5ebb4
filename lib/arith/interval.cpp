#include "arith/interval.hpp"

#include <algorithm>

#include "run/error.hpp"

namespace fixbound {
namespace {

mpfr_ptr left(Interval& value) { return &value.get()->left; }
mpfr_ptr right(Interval& value) { return &value.get()->right; }
mpfr_srcptr left(const Interval& value) { return &value.get()->left; }
mpfr_srcptr right(const Interval& value) { return &value.get()->right; }

/// An end that overflowed would make every later comparison meaningless.
Interval finite(Interval value) {
  if (mpfi_bounded_p(value.get()) == 0) {
    throw InputError("a value is past the limit of 10^7 digits in a number");
  }
  return value;
}

Interval result_of(int (*operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr), const Interval& a,
                   const Interval& b) {
  Interval result(std::max(a.precision(), b.precision()));
  operation(result.get(), a.get(), b.get());
  return finite(std::move(result));
}

Interval result_of(int (*operation)(mpfi_ptr, mpfi_srcptr), const Interval& value) {
  Interval result(value.precision());
  operation(result.get(), value.get());
  return finite(std::move(result));
}

/// For an operation that is nondecreasing in both arguments.
Interval endwise(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                 const Interval& a, const Interval& b) {
  Interval result(std::max(a.precision(), b.precision()));
  operation(left(result), left(a), left(b), MPFR_RNDD);
  operation(right(result), right(a), right(b), MPFR_RNDU);
  return result;
}

Rational exact_end(mpfr_srcptr end) {
  Rational value;
  mpfr_get_q(value.get(), end);
  return value;
}

Integer rounded_product(mpfr_srcptr end, const Integer& factor, mpfr_rnd_t direction) {
  Interval scratch(mpfr_get_prec(end) + factor.bits());
  mpfr_mul_z(left(scratch), end, factor.get(), direction);
  Integer result;
  mpfr_get_z(result.get(), left(scratch), direction);
  return result;
}

}  // namespace

Interval::Interval(long precision) {
  mpfi_init2(value_, precision);
  mpfr_set_zero(&value_->left, 1);
  mpfr_set_zero(&value_->right, -1);
}

Interval::Interval(const Rational& value, long precision) : Interval(precision) {
  if (value.is_integer()) {
    mpfi_set_z(value_, mpq_numref(value.get()));
  } else {
    mpfi_set_q(value_, value.get());
  }
}

Interval::Interval(const Rational& lower, const Rational& upper, long precision)
    : Interval(precision) {
  require(lower <= upper, "the ends are in order");
  mpfi_interv_q(value_, lower.get(), upper.get());
}

Interval::Interval(const Interval& other) : Interval(other.precision()) {
  mpfi_set(value_, other.value_);
}

Interval Interval::from_fixed(const Integer& lower, const Integer& upper, long shift) {
  require(lower <= upper, "the ends are in order");
  Interval result(std::max({lower.bits(), upper.bits(), shift, 64L}));
  mpfi_interv_z(result.value_, lower.get(), upper.get());
  mpfi_div_2si(result.value_, result.value_, shift);
  return result;
}

Interval Interval::pi(long precision) {
  Interval result(precision);
  mpfi_const_pi(result.value_);
  return result;
}

Interval Interval::harmonic(long n, long precision) {
  // H(n) = digamma(n + 1) + Euler's constant.
  const Interval argument(Rational(n) + 1, 64);
  Interval digamma(precision);
  mpfr_digamma(left(digamma), left(argument), MPFR_RNDD);
  mpfr_digamma(right(digamma), left(argument), MPFR_RNDU);
  Interval euler(precision);
  mpfi_const_euler(euler.value_);
  return digamma + euler;
}

Rational Interval::lower() const { return exact_end(left(*this)); }

Rational Interval::upper() const { return exact_end(right(*this)); }

Integer Interval::floor_times(const Integer& factor) const {
  return rounded_product(left(*this), factor, MPFR_RNDD);
}

Integer Interval::ceil_times(const Integer& factor) const {
  return rounded_product(right(*this), factor, MPFR_RNDU);
}

bool Interval::narrower_than_one_over(const Integer& factor) const {
  Interval scratch(64);
  mpfr_sub(right(scratch), right(*this), left(*this), MPFR_RNDU);
  mpfr_mul_z(right(scratch), right(scratch), factor.get(), MPFR_RNDU);
  return mpfr_cmp_ui(right(scratch), 1) <= 0;
}

long Interval::magnitude_bits() const {
  long bits = 0;
  for (mpfr_srcptr end : {left(*this), right(*this)}) {
    if (mpfr_zero_p(end) == 0) bits = std::max(bits, mpfr_get_exp(end));
  }
  return bits;
}

bool Interval::contains(const Rational& value) const {
  return mpfr_cmp_q(left(*this), value.get()) <= 0 && mpfr_cmp_q(right(*this), value.get()) >= 0;
}

Interval operator+(const Interval& a, const Interval& b) { return result_of(mpfi_add, a, b); }

Interval operator-(const Interval& a, const Interval& b) { return result_of(mpfi_sub, a, b); }

Interval operator*(const Interval& a, const Interval& b) {
  // Most factors are nonnegative, and this case needs none of the temporaries of `mpfi_mul`.
  if (a.lower_sign() > 0 && b.lower_sign() > 0) return finite(endwise(mpfr_mul, a, b));
  return result_of(mpfi_mul, a, b);
}

Interval operator/(const Interval& a, const Interval& b) {
  require(b.lower_sign() > 0 || b.upper_sign() < 0, "the divisor excludes 0");
  return result_of(mpfi_div, a, b);
}

Interval operator-(const Interval& value) { return result_of(mpfi_neg, value); }

Interval abs(const Interval& value) { return result_of(mpfi_abs, value); }

Interval min(const Interval& a, const Interval& b) { return endwise(mpfr_min, a, b); }

Interval max(const Interval& a, const Interval& b) { return endwise(mpfr_max, a, b); }

Interval pow(const Interval& base, unsigned long exponent) {
  if (exponent == 0) return {1, base.precision()};
  // An odd power is increasing, and an even one is increasing in |base|.
  Interval power = exponent % 2 == 0 ? abs(base) : base;
  mpfr_pow_ui(left(power), left(power), exponent, MPFR_RNDD);
  mpfr_pow_ui(right(power), right(power), exponent, MPFR_RNDU);
  return finite(std::move(power));
}

Interval sqrt(const Interval& value) {
  require(value.lower_sign() >= 0, "the argument is nonnegative");
  return result_of(mpfi_sqrt, value);
}

Interval log(const Interval& value) {
  require(value.lower_sign() > 0, "the argument is positive");
  return result_of(mpfi_log, value);
}

Interval exp(const Interval& value) { return result_of(mpfi_exp, value); }

}  // namespace fixbound
