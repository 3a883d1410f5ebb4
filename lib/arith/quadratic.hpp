#pragma once

#include "arith/interval.hpp"
#include "arith/rational.hpp"

namespace fixbound {

/// a + b*sqrt(k) with rational a and b: an ordered field for each k > 1 that is not a square.
/// A rational fits every k; mixing two different roots is a broken contract.
class Quadratic {
 public:
  Quadratic() = default;
  template <std::convertible_to<Rational> Number>
  Quadratic(Number value) : a_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  Quadratic(Rational a, Rational b, long k);
  static Quadratic root(long k) { return {0, 1, k}; }

  [[nodiscard]] int sign() const;
  [[nodiscard]] Interval enclosure(long precision) const;
  /// "30 - 12*sqrt(6)".
  [[nodiscard]] std::string str() const;

  Quadratic& operator+=(const Quadratic& other);
  Quadratic& operator-=(const Quadratic& other) { return *this += -other; }
  Quadratic& operator*=(const Quadratic& other);
  Quadratic& operator/=(const Quadratic& other);

  friend Quadratic operator-(Quadratic value) { return value *= -1; }
  friend Quadratic operator+(Quadratic a, const Quadratic& b) { return a += b; }
  friend Quadratic operator-(Quadratic a, const Quadratic& b) { return a -= b; }
  friend Quadratic operator*(Quadratic a, const Quadratic& b) { return a *= b; }
  friend Quadratic operator/(Quadratic a, const Quadratic& b) { return a /= b; }
  friend bool operator==(const Quadratic& a, const Quadratic& b) { return (a - b).sign() == 0; }
  friend std::strong_ordering operator<=>(const Quadratic& a, const Quadratic& b) {
    return (a - b).sign() <=> 0;
  }

 private:
  void share_field_with(const Quadratic& other);

  Rational a_;
  Rational b_;
  long k_ = 0;
};

inline int sign(const Quadratic& value) { return value.sign(); }

}  // namespace fixbound
