#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "arith/integer.hpp"

namespace fixbound {

/// An exact fraction, always in lowest terms with a positive denominator. Floating point does not
/// convert to it, and division by zero throws where GMP would abort.
class Rational {
 public:
  Rational() { mpq_init(value_); }
  template <std::integral Word>
  Rational(Word value) : Rational(Integer(value)) {}  // NOLINT(google-explicit-constructor)
  Rational(Integer value) : Rational() {              // NOLINT(google-explicit-constructor)
    mpz_swap(mpq_numref(value_), value.get());
  }
  Rational(Integer numerator, Integer denominator);
  Rational(const Rational& other) {
    mpz_init_set(mpq_numref(value_), mpq_numref(other.value_));
    mpz_init_set(mpq_denref(value_), mpq_denref(other.value_));
  }
  Rational(Rational&& other) noexcept : Rational() { mpq_swap(value_, other.value_); }
  Rational& operator=(const Rational& other) {
    if (this != &other) mpq_set(value_, other.value_);
    return *this;
  }
  Rational& operator=(Rational&& other) noexcept {
    mpq_swap(value_, other.value_);
    return *this;
  }
  ~Rational() { mpq_clear(value_); }

  /// For searches and drawings; never for a verdict.
  [[nodiscard]] double to_double() const { return mpq_get_d(value_); }

  [[nodiscard]] mpq_srcptr get() const { return value_; }
  mpq_ptr get() { return value_; }

  [[nodiscard]] Integer numerator() const { return Integer(mpq_numref(value_)); }
  [[nodiscard]] Integer denominator() const { return Integer(mpq_denref(value_)); }
  [[nodiscard]] int sign() const { return mpq_sgn(value_); }
  [[nodiscard]] bool is_integer() const { return mpz_cmp_ui(mpq_denref(value_), 1) == 0; }
  /// The length in binary of the longer of numerator and denominator.
  [[nodiscard]] long bits() const;
  /// "17/28", or "1" for an integer.
  [[nodiscard]] std::string str() const;

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  Rational& operator/=(const Rational& other);

  friend bool operator==(const Rational& a, const Rational& b) {
    return mpq_equal(a.value_, b.value_) != 0;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return mpq_cmp(a.value_, b.value_) <=> 0;
  }

 private:
  mpq_t value_;
};

Rational operator+(const Rational& a, const Rational& b);
Rational operator-(const Rational& a, const Rational& b);
Rational operator*(const Rational& a, const Rational& b);
Rational operator/(const Rational& a, const Rational& b);
Rational operator-(Rational value);
std::ostream& operator<<(std::ostream& out, const Rational& value);

inline int sign(const Rational& value) { return value.sign(); }
Rational abs(const Rational& value);
Integer floor(const Rational& value);
Integer ceil(const Rational& value);
Rational pow(const Rational& base, long exponent);
/// The nonnegative `degree`-th root of a nonnegative number, if it is rational.
std::optional<Rational> exact_root(const Rational& value, unsigned long degree);
/// 1/first + ... + 1/last.
Rational reciprocal_sum(long first, long last);
inline Rational harmonic(long n) { return reciprocal_sum(1, n); }

/// `value * denominator`, which must be an integer.
Integer numerator_over(const Rational& value, const Integer& denominator);
Integer common_denominator(const std::vector<Rational>& values);

}  // namespace fixbound
