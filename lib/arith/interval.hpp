#pragma once

#include <mpfi.h>

#include <optional>

#include "arith/rational.hpp"

namespace fixbound {

/// A closed interval with finite ends that holds the true value. A result has the larger precision
/// of its operands. A moved-from interval may only be assigned to or destroyed.
class Interval {
 public:
  /// The point 0.
  explicit Interval(long precision);
  Interval(const Rational& value, long precision);
  Interval(const Rational& lower, const Rational& upper, long precision);
  /// [lower, upper] / 2^shift, with no rounding.
  static Interval from_fixed(const Integer& lower, const Integer& upper, long shift);
  static Interval pi(long precision);
  /// 1 + 1/2 + ... + 1/n, in time that does not grow with n.
  static Interval harmonic(long n, long precision);

  Interval(const Interval& other);
  Interval(Interval&& other) noexcept : value_{other.value_[0]} { other.owns_limbs_ = false; }
  Interval& operator=(const Interval& other) { return *this = Interval(other); }
  Interval& operator=(Interval&& other) noexcept {
    std::swap(value_[0], other.value_[0]);
    std::swap(owns_limbs_, other.owns_limbs_);
    return *this;
  }
  ~Interval() {
    if (owns_limbs_) mpfi_clear(value_);
  }

  [[nodiscard]] mpfi_srcptr get() const { return value_; }
  mpfi_ptr get() { return value_; }

  [[nodiscard]] long precision() const { return mpfi_get_prec(value_); }
  [[nodiscard]] Rational lower() const;
  [[nodiscard]] Rational upper() const;
  /// floor(lower * factor) and ceil(upper * factor), for a positive factor. Unlike `lower` and
  /// `upper` they stay cheap for an end like 2^-1000000000.
  [[nodiscard]] Integer floor_times(const Integer& factor) const;
  [[nodiscard]] Integer ceil_times(const Integer& factor) const;
  [[nodiscard]] int lower_sign() const { return mpfr_sgn(&value_->left); }
  [[nodiscard]] int upper_sign() const { return mpfr_sgn(&value_->right); }
  /// Whether the width times `factor` is at most 1.
  [[nodiscard]] bool narrower_than_one_over(const Integer& factor) const;
  /// The least e with |x| < 2^e on the interval, or 0 if that is negative.
  [[nodiscard]] long magnitude_bits() const;
  [[nodiscard]] bool contains(const Rational& value) const;

 private:
  mpfi_t value_;
  bool owns_limbs_ = true;
};

Interval operator+(const Interval& a, const Interval& b);
Interval operator-(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);
/// The divisor must exclude 0.
Interval operator/(const Interval& a, const Interval& b);
Interval operator-(const Interval& value);
Interval abs(const Interval& value);
Interval min(const Interval& a, const Interval& b);
Interval max(const Interval& a, const Interval& b);
Interval pow(const Interval& base, unsigned long exponent);
/// The argument must be nonnegative for `sqrt`, and positive for `log`.
Interval sqrt(const Interval& value);
Interval log(const Interval& value);
Interval exp(const Interval& value);

}  // namespace fixbound
