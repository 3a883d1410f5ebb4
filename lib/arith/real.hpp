#pragma once

#include <optional>
#include <string>
#include <variant>

#include "arith/interval.hpp"
#include "arith/rational.hpp"
#include "run/limits.hpp"

namespace fixbound {

/// A real number: known exactly, or held by an interval. An operation on exact operands is exact,
/// so a weight such as 1 - 1/3 - 2/3 is known to be zero even in an enclosed run.
class Real {
 public:
  Real() = default;
  template <std::convertible_to<Rational> Number>
  Real(Number value)  // NOLINT(google-explicit-constructor): every rational is a real
      : value_(std::in_place_type<Rational>, std::move(value)) {}
  Real(Interval value) : value_(std::move(value)) {}  // NOLINT(google-explicit-constructor)

  [[nodiscard]] bool is_exact() const { return std::holds_alternative<Rational>(value_); }
  [[nodiscard]] const Rational& exact() const { return std::get<Rational>(value_); }
  [[nodiscard]] const Interval& interval() const { return std::get<Interval>(value_); }
  /// The interval itself, or a new one of this precision around an exact value.
  [[nodiscard]] Interval enclosure(long precision) const;
  [[nodiscard]] Rational lower() const { return is_exact() ? exact() : interval().lower(); }
  [[nodiscard]] Rational upper() const { return is_exact() ? exact() : interval().upper(); }
  [[nodiscard]] Integer floor_times(const Integer& factor) const;
  [[nodiscard]] Integer ceil_times(const Integer& factor) const;

  [[nodiscard]] int lower_sign() const {
    return is_exact() ? exact().sign() : interval().lower_sign();
  }
  [[nodiscard]] int upper_sign() const {
    return is_exact() ? exact().sign() : interval().upper_sign();
  }
  /// Known to be 0.
  [[nodiscard]] bool is_zero() const { return lower_sign() == 0 && upper_sign() == 0; }
  /// Roughly the memory that this number takes.
  [[nodiscard]] std::size_t bytes() const;

 private:
  std::variant<Rational, Interval> value_;
};

Real operator+(const Real& a, const Real& b);
Real operator-(const Real& a, const Real& b);
Real operator*(const Real& a, const Real& b);
/// Throws `InputError` for a zero divisor, and `Imprecise` for one that may be zero.
Real operator/(const Real& a, const Real& b);
Real operator-(const Real& value);
Real abs(const Real& value);
Real min(const Real& a, const Real& b);
Real max(const Real& a, const Real& b);

/// True only if a <= b for every pair of values that they may stand for.
inline bool certainly_at_most(const Real& a, const Real& b) {
  return a.is_exact() && b.is_exact() ? a.exact() <= b.exact() : (b - a).lower_sign() >= 0;
}

/// How much of a number a computation keeps.
struct Precision {
  /// The length of an interval's ends.
  long bits = 128;
  /// A longer fraction is replaced by an interval.
  long exact_bits = limits::small_exact_bits;

  /// Keeps every fraction that the limit on digits lets a computation reach.
  static Precision exact() { return {128, 4 * limits::number_bits}; }
  [[nodiscard]] Real keep(Real value) const;
  /// The next precision to try after `failure`; at the cap it throws `Undecided`.
  [[nodiscard]] Precision doubled(const std::exception& failure) const;
};

}  // namespace fixbound
