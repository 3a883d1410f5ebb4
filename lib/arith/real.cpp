#include "arith/real.hpp"

#include <algorithm>

#include "run/error.hpp"

namespace fixbound {
namespace {

/// Applies `operation` to two rationals, or else to two intervals.
template <class Operation>
Real combine(const Real& a, const Real& b, const Operation& operation) {
  if (a.is_exact() && b.is_exact()) return operation(a.exact(), b.exact());
  if (a.is_exact()) return operation(a.enclosure(b.interval().precision()), b.interval());
  if (b.is_exact()) return operation(a.interval(), b.enclosure(a.interval().precision()));
  return operation(a.interval(), b.interval());
}

bool is_exactly(const Real& value, long integer) {
  return value.is_exact() && mpq_cmp_si(value.exact().get(), integer, 1) == 0;
}

}  // namespace

Interval Real::enclosure(long precision) const {
  return is_exact() ? Interval(exact(), precision) : interval();
}

Integer Real::floor_times(const Integer& factor) const {
  if (!is_exact()) return interval().floor_times(factor);
  return floor_quotient(exact().numerator() * factor, exact().denominator());
}

Integer Real::ceil_times(const Integer& factor) const {
  if (!is_exact()) return interval().ceil_times(factor);
  return ceil_quotient(exact().numerator() * factor, exact().denominator());
}

std::size_t Real::bytes() const {
  constexpr std::size_t two_allocations = 64;
  const long bits = is_exact() ? exact().bits() : interval().precision();
  return sizeof(Real) + two_allocations + static_cast<std::size_t>(bits) / 4;
}

Real operator+(const Real& a, const Real& b) {
  return combine(a, b, [](const auto& x, const auto& y) { return x + y; });
}

Real operator-(const Real& a, const Real& b) {
  return combine(a, b, [](const auto& x, const auto& y) { return x - y; });
}

Real operator*(const Real& a, const Real& b) {
  if (is_exactly(a, 0) || is_exactly(b, 1)) return a;
  if (is_exactly(b, 0) || is_exactly(a, 1)) return b;
  return combine(a, b, [](const auto& x, const auto& y) { return x * y; });
}

Real operator/(const Real& a, const Real& b) {
  if (b.is_zero()) throw InputError("division by zero");
  if (b.lower_sign() <= 0 && b.upper_sign() >= 0) throw Imprecise("a divisor may be zero");
  if (is_exactly(a, 0)) return a;
  return combine(a, b, [](const auto& x, const auto& y) { return x / y; });
}

Real operator-(const Real& value) {
  return value.is_exact() ? Real(-value.exact()) : Real(-value.interval());
}

Real abs(const Real& value) {
  return value.is_exact() ? Real(abs(value.exact())) : Real(abs(value.interval()));
}

Real min(const Real& a, const Real& b) {
  const Real gap = b - a;
  if (gap.lower_sign() >= 0) return a;
  if (gap.upper_sign() <= 0) return b;
  const long precision = gap.interval().precision();
  return min(a.enclosure(precision), b.enclosure(precision));
}

Real max(const Real& a, const Real& b) { return -min(-a, -b); }

Real Precision::keep(Real value) const {
  if (value.is_exact() && value.exact().bits() > exact_bits) return value.enclosure(bits);
  return value;
}

Precision Precision::doubled(const std::exception& failure) const {
  if (bits >= limits::precision_bits) {
    throw Undecided(std::string(failure.what()) + ", even at the precision cap of " +
                    std::to_string(limits::precision_bits) + " bits");
  }
  const long more = std::min(2 * bits, limits::precision_bits);
  return {more, std::max(exact_bits, more)};
}

}  // namespace fixbound
