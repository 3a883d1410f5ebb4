#pragma once

#include <algorithm>
#include <array>
#include <string>

#include "checker/math/rational.hpp"
#include "checker/math/show.hpp"

// Intervals with rational ends. Each function returns one that holds all its true values.
namespace fixbound::checker::upper {

constexpr unsigned long kMaxRoot = 100;

struct Range {
  mpq_class low;
  mpq_class high;

  [[nodiscard]] bool holds_zero() const { return low <= 0 && high >= 0; }
  [[nodiscard]] std::string text() const {
    return low == high ? show(low) : "[" + show(low) + ", " + show(high) + "]";
  }
};

// One of + - * /. Each is monotone in either operand, so its extremes lie at the corners.
inline Range operate(const Place& place, char operation, const Range& a, const Range& b) {
  if (operation == '/' && b.holds_zero())
    throw Wrong(place, "the divisor " + b.text() + " may be 0");
  if (a.low == a.high && b.low == b.high) {
    const mpq_class value = calculate(place, operation, a.low, b.low);
    return {value, value};
  }
  const std::array corners{
      calculate(place, operation, a.low, b.low), calculate(place, operation, a.low, b.high),
      calculate(place, operation, a.high, b.low), calculate(place, operation, a.high, b.high)};
  return {std::ranges::min(corners), std::ranges::max(corners)};
}

inline Range magnitude(const Range& a) {
  if (a.low >= 0) return a;
  if (a.high <= 0) return {-a.high, -a.low};
  return {0, std::max<mpq_class>(-a.low, a.high)};
}

// The m-th root of a/b is that of a b^(m-1) 2^(64 m), over b 2^64.
inline mpq_class root_of_end(const Place& place, const mpq_class& end, unsigned long m, bool up) {
  const mpz_class scale = end.get_den() << 64;
  const mpq_class whole = calculate(place, '*', end, calculate(place, '^', scale, m));
  Work::spend_on_products(words_of(whole.get_num()), words_of(whole.get_num()), 4);
  mpz_class top;
  const bool is_exact = mpz_root(top.get_mpz_t(), whole.get_num_mpz_t(), m) != 0;
  if (up && !is_exact) ++top;
  return calculate(place, '/', top, scale);
}

inline Range root(const Place& place, const Range& a, unsigned long m) {
  if (a.low < 0) throw Wrong(place, "a root of " + a.text() + ", which may be negative");
  return {root_of_end(place, a.low, m, /*up=*/false), root_of_end(place, a.high, m, /*up=*/true)};
}

inline Range power(const Place& place, Range base, const mpq_class& exponent) {
  if (exponent.get_den() > kMaxRoot)
    throw Malformed(place, "the denominator of an exponent is past the limit of 100");
  if (exponent.get_den() > 1) base = root(place, base, exponent.get_den().get_ui());
  const mpz_class& k = exponent.get_num();
  if (k < 0 && base.holds_zero()) throw Wrong(place, "the divisor " + base.text() + " may be 0");
  if (mpz_even_p(k.get_mpz_t()) != 0) base = magnitude(base);
  // Now the power is monotone on the interval.
  const mpq_class first = calculate(place, '^', base.low, k);
  const mpq_class second = base.low == base.high ? first : calculate(place, '^', base.high, k);
  return {std::min(first, second), std::max(first, second)};
}

// log(a) = 2^32 log(y), where y is the 2^32-th root of a. And 1 - 1/y <= log(y) <= y - 1.
inline Range logarithm(const Place& place, Range a) {
  if (a.low <= 0)
    throw Wrong(place, "the logarithm of " + a.text() + ", which may not be positive");
  constexpr int kRoots = 32;
  for (int i = 0; i < kRoots; ++i) a = root(place, a, 2);
  const mpz_class factor = mpz_class(1) << kRoots;
  return {factor * (1 - 1 / a.low), factor * (a.high - 1)};
}

}  // namespace fixbound::checker::upper
