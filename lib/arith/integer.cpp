#include "arith/integer.hpp"

#include <cstring>

#include "run/error.hpp"

namespace fixbound {
namespace {

Integer result_of(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer& a,
                  const Integer& b) {
  Integer result;
  operation(result.get(), a.get(), b.get());
  return result;
}

}  // namespace

long Integer::to_long() const {
  require(fits_long(), "the integer fits a machine word");
  return mpz_get_si(value_);
}

std::string Integer::str() const {
  std::string text(mpz_sizeinbase(value_, 10) + 2, '\0');
  mpz_get_str(text.data(), 10, value_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

Integer abs(Integer value) {
  mpz_abs(value.get(), value.get());
  return value;
}

Integer gcd(const Integer& a, const Integer& b) { return result_of(mpz_gcd, a, b); }

Integer lcm(const Integer& a, const Integer& b) { return result_of(mpz_lcm, a, b); }

Integer pow(const Integer& base, unsigned long exponent) {
  Integer power;
  mpz_pow_ui(power.get(), base.get(), exponent);
  return power;
}

Integer binomial(unsigned long n, unsigned long k) {
  Integer count;
  mpz_bin_uiui(count.get(), n, k);
  return count;
}

Integer exact_quotient(Integer dividend, const Integer& divisor) {
  require(divisor.sign() != 0, "the divisor is not zero");
  dividend.divide_exactly(divisor);
  return dividend;
}

Integer floor_quotient(const Integer& dividend, const Integer& divisor) {
  require(divisor.sign() != 0, "the divisor is not zero");
  return result_of(mpz_fdiv_q, dividend, divisor);
}

Integer ceil_quotient(const Integer& dividend, const Integer& divisor) {
  return -floor_quotient(-dividend, divisor);
}

Integer shifted(const Integer& value, long shift) {
  Integer result;
  if (shift >= 0) {
    mpz_mul_2exp(result.get(), value.get(), static_cast<mp_bitcnt_t>(shift));
  } else {
    mpz_fdiv_q_2exp(result.get(), value.get(), static_cast<mp_bitcnt_t>(-shift));
  }
  return result;
}

}  // namespace fixbound
