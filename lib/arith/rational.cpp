#include "arith/rational.hpp"

#include <algorithm>
#include <ostream>

#include "run/error.hpp"

namespace fixbound {
namespace {

Rational result_of(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), const Rational& a,
                   const Rational& b) {
  Rational result;
  operation(result.get(), a.get(), b.get());
  return result;
}

}  // namespace

Rational::Rational(Integer numerator, Integer denominator) : Rational(std::move(numerator)) {
  require(denominator.sign() != 0, "the denominator is not zero");
  mpz_swap(mpq_denref(value_), denominator.get());
  mpq_canonicalize(value_);
}

long Rational::bits() const {
  return static_cast<long>(
      std::max(mpz_sizeinbase(mpq_numref(value_), 2), mpz_sizeinbase(mpq_denref(value_), 2)));
}

std::string Rational::str() const {
  return is_integer() ? numerator().str() : numerator().str() + "/" + denominator().str();
}

Rational& Rational::operator+=(const Rational& other) {
  mpq_add(value_, value_, other.value_);
  return *this;
}

Rational& Rational::operator-=(const Rational& other) {
  mpq_sub(value_, value_, other.value_);
  return *this;
}

Rational& Rational::operator*=(const Rational& other) {
  mpq_mul(value_, value_, other.value_);
  return *this;
}

Rational& Rational::operator/=(const Rational& other) { return *this = *this / other; }

Rational operator+(const Rational& a, const Rational& b) { return result_of(mpq_add, a, b); }

Rational operator-(const Rational& a, const Rational& b) { return result_of(mpq_sub, a, b); }

Rational operator*(const Rational& a, const Rational& b) { return result_of(mpq_mul, a, b); }

Rational operator/(const Rational& a, const Rational& b) {
  require(b.sign() != 0, "the divisor is not zero");
  return result_of(mpq_div, a, b);
}

Rational operator-(Rational value) {
  mpq_neg(value.get(), value.get());
  return value;
}

std::ostream& operator<<(std::ostream& out, const Rational& value) { return out << value.str(); }

Rational abs(const Rational& value) { return value.sign() < 0 ? -value : value; }

Integer floor(const Rational& value) {
  return floor_quotient(value.numerator(), value.denominator());
}

Integer ceil(const Rational& value) { return -floor(-value); }

Rational pow(const Rational& base, long exponent) {
  if (exponent < 0) return 1 / pow(base, -exponent);
  // Powers of coprime integers are coprime, so no gcd is needed.
  Rational power;
  mpz_pow_ui(mpq_numref(power.get()), mpq_numref(base.get()), static_cast<unsigned long>(exponent));
  mpz_pow_ui(mpq_denref(power.get()), mpq_denref(base.get()), static_cast<unsigned long>(exponent));
  return power;
}

std::optional<Rational> exact_root(const Rational& value, unsigned long degree) {
  require(value.sign() >= 0 && degree > 0, "the value is nonnegative and the degree positive");
  Rational root;
  if (mpz_root(mpq_numref(root.get()), mpq_numref(value.get()), degree) == 0 ||
      mpz_root(mpq_denref(root.get()), mpq_denref(value.get()), degree) == 0) {
    return std::nullopt;
  }
  return root;
}

Rational reciprocal_sum(long first, long last) {
  if (first > last) return 0;
  if (first == last) return {1, first};
  // Halving keeps the operands of each addition equally long.
  const long middle = first + (last - first) / 2;
  return reciprocal_sum(first, middle) + reciprocal_sum(middle + 1, last);
}

Integer numerator_over(const Rational& value, const Integer& denominator) {
  Integer scaled;
  mpz_divexact(scaled.get(), denominator.get(), mpq_denref(value.get()));
  mpz_mul(scaled.get(), scaled.get(), mpq_numref(value.get()));
  return scaled;
}

Integer common_denominator(const std::vector<Rational>& values) {
  Integer common = 1;
  for (const Rational& value : values) {
    if (mpz_divisible_p(common.get(), mpq_denref(value.get())) == 0) {
      mpz_lcm(common.get(), common.get(), mpq_denref(value.get()));
    }
  }
  return common;
}

}  // namespace fixbound
