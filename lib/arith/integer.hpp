#pragma once

#include <gmp.h>

#include <compare>
#include <concepts>
#include <string>

namespace fixbound {

/// A GMP integer as a plain value: no expression templates, no conversion from floating point,
/// and a moved-from object stays valid.
class Integer {
 public:
  Integer() noexcept { mpz_init(value_); }
  template <std::integral Word>
  Integer(Word value) {  // NOLINT(google-explicit-constructor): integers widen without loss
    if constexpr (std::signed_integral<Word>) {
      mpz_init_set_si(value_, value);
    } else {
      mpz_init_set_ui(value_, value);
    }
  }
  explicit Integer(mpz_srcptr value) { mpz_init_set(value_, value); }
  Integer(const Integer& other) : Integer(other.get()) {}
  Integer(Integer&& other) noexcept : Integer() { mpz_swap(value_, other.value_); }
  Integer& operator=(const Integer& other) {
    if (this != &other) mpz_set(value_, other.value_);
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    mpz_swap(value_, other.value_);
    return *this;
  }
  ~Integer() { mpz_clear(value_); }

  [[nodiscard]] mpz_srcptr get() const { return value_; }
  mpz_ptr get() { return value_; }

  [[nodiscard]] int sign() const { return mpz_sgn(value_); }
  /// The length of the absolute value in binary; 0 for zero.
  [[nodiscard]] long bits() const {
    return sign() == 0 ? 0 : static_cast<long>(mpz_sizeinbase(value_, 2));
  }
  [[nodiscard]] bool fits_long() const { return mpz_fits_slong_p(value_) != 0; }
  [[nodiscard]] long to_long() const;
  [[nodiscard]] std::string str() const;

  Integer& operator+=(const Integer& other) { return apply(mpz_add, *this, other); }
  Integer& operator-=(const Integer& other) { return apply(mpz_sub, *this, other); }
  Integer& operator*=(const Integer& other) { return apply(mpz_mul, *this, other); }
  /// These three reuse this integer's storage, which matters in inner loops.
  void set_product(const Integer& a, const Integer& b) { apply(mpz_mul, a, b); }
  void add_product(const Integer& a, const Integer& b) { apply(mpz_addmul, a, b); }
  void subtract_product(const Integer& a, const Integer& b) { apply(mpz_submul, a, b); }
  /// The divisor must divide this integer.
  void divide_exactly(const Integer& divisor) { apply(mpz_divexact, *this, divisor); }
  void negate() { mpz_neg(value_, value_); }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(const Integer& a, const Integer& b) {
    Integer product;
    product.set_product(a, b);
    return product;
  }
  friend Integer operator-(Integer a) {
    a.negate();
    return a;
  }
  friend bool operator==(const Integer& a, const Integer& b) {
    return mpz_cmp(a.value_, b.value_) == 0;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return mpz_cmp(a.value_, b.value_) <=> 0;
  }
  friend void swap(Integer& a, Integer& b) noexcept { mpz_swap(a.value_, b.value_); }

 private:
  Integer& apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer& a,
                 const Integer& b) {
    operation(value_, a.value_, b.value_);
    return *this;
  }

  mpz_t value_;
};

inline int sign(const Integer& value) { return value.sign(); }
Integer abs(Integer value);
Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
Integer pow(const Integer& base, unsigned long exponent);
Integer binomial(unsigned long n, unsigned long k);
Integer exact_quotient(Integer dividend, const Integer& divisor);
Integer floor_quotient(const Integer& dividend, const Integer& divisor);
Integer ceil_quotient(const Integer& dividend, const Integer& divisor);
/// floor(value * 2^shift); the shift may be negative.
Integer shifted(const Integer& value, long shift);

}  // namespace fixbound
