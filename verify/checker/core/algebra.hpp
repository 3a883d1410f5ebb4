#pragma once

#include <array>
#include <map>

#include "formula.hpp"

namespace fixbound::checker {

// A set of signs: those that a value may have, or those that a relation allows left - right.
using Signs = unsigned;
constexpr Signs kBelow = 1, kZero = 2, kAbove = 4;

enum Variable { kN, kY, kH };
using Polynomial = std::map<std::array<int, 3>, mpz_class>;  // by the powers; holds no zeros

inline Polynomial monomial(const mpz_class& factor, int n = 0, int y = 0, int h = 0) {
  return factor == 0 ? Polynomial{} : Polynomial{{{n, y, h}, factor}};
}

// sum + a b
inline Polynomial multiply(const Polynomial& a, const Polynomial& b, Polynomial sum = {}) {
  for (const auto& [i, left] : a) {
    for (const auto& [j, right] : b) {
      const std::array powers{i[kN] + j[kN], i[kY] + j[kY], i[kH] + j[kH]};
      if (has_too_many_digits(sum[powers] += left * right)) throw std::length_error(kTooManyDigits);
      if (std::ranges::max(powers) > 1000 || sum.size() > 100'000)
        throw std::length_error("a polynomial is past the limit of degree 1000 or 100000 terms");
    }
  }
  std::erase_if(sum, [](const auto& term) { return term.second == 0; });
  return sum;
}

// The bottom is positive wherever the quotient is used, so the top has its sign.
struct Quotient {
  Polynomial top, bottom = monomial(1);
  static Quotient of(const mpz_class& integer) { return {monomial(integer)}; }
  Quotient operator*(const Quotient& b) const {
    return {multiply(top, b.top), multiply(bottom, b.bottom)};
  }
  Quotient operator+(const Quotient& b) const {
    if (bottom == b.bottom) return {multiply(top, monomial(1), b.top), bottom};
    return {multiply(top, b.bottom, multiply(b.top, bottom)), multiply(bottom, b.bottom)};
  }
  Quotient operator-(const Quotient& b) const { return *this + b * of(-1); }
};

// By Horner's rule, and times a power of the value's bottom, which changes no sign.
inline Polynomial substitute(const Polynomial& polynomial, Variable name, const Quotient& value) {
  std::vector<Quotient> parts;
  for (const auto& [powers, factor] : polynomial) {
    auto others = powers;
    const std::size_t power = std::exchange(others[name], 0);
    parts.resize(std::max(parts.size(), power + 1));
    parts[power].top[others] = factor;
  }
  Quotient result;
  for (; !parts.empty(); parts.pop_back()) result = result * value + parts.back();
  return result.top;
}

// From low/scale to high/scale, with scale > 0. The operators are exact, and take no gcd.
struct Interval {
  mpz_class low, high, scale;
  static Interval of(const mpz_class& integer) { return {integer, integer, 1}; }
  Interval operator+(const Interval& b) const {
    return {low * b.scale + b.low * scale, high * b.scale + b.high * scale, scale * b.scale};
  }
  Interval operator-(const Interval& b) const {
    return {low * b.scale - b.high * scale, high * b.scale - b.low * scale, scale * b.scale};
  }
  Interval operator*(const Interval& b) const {
    if (low >= 0 && b.low >= 0) return {low * b.low, high * b.high, scale * b.scale};
    const std::array<mpz_class, 4> ends{low * b.low, low * b.high, high * b.low, high * b.high};
    return {std::ranges::min(ends), std::ranges::max(ends), scale * b.scale};
  }
  [[nodiscard]] Interval magnitude() const {
    if (low >= 0) return *this;
    return {high < 0 ? mpz_class(-high) : 0, std::max<mpz_class>(-low, high), scale};
  }
  [[nodiscard]] Signs signs() const {
    return (low < 0 ? kBelow : 0) | (low <= 0 && high >= 0 ? kZero : 0) | (high > 0 ? kAbove : 0);
  }
  [[nodiscard]] std::string text() const {
    const auto end = [&](const mpz_class& top) { return show(mpq_class(top) / scale); };
    return low == high ? end(low) : "[" + end(low) + ", " + end(high) + "]";
  }
};

// Rounds long ends outward to multiples of 2^-bits. A point stays one while its lowest terms fit.
inline Interval round_outward(Interval x, std::size_t bits) {
  if (has_too_many_digits(x.low) || has_too_many_digits(x.high))
    throw std::length_error(kTooManyDigits);
  const auto is_long = [&] { return mpz_sizeinbase(x.scale.get_mpz_t(), 2) > 2 * bits; };
  if (is_long() && x.low == x.high) {
    const mpz_class common = gcd(x.low, x.scale);
    x = {x.low / common, x.high / common, x.scale / common};
  }
  if (!is_long()) return x;
  mpz_fdiv_q(x.low.get_mpz_t(), (x.low <<= bits).get_mpz_t(), x.scale.get_mpz_t());
  mpz_cdiv_q(x.high.get_mpz_t(), (x.high <<= bits).get_mpz_t(), x.scale.get_mpz_t());
  x.scale = mpz_class(1) << bits;
  return x;
}

}  // namespace fixbound::checker
