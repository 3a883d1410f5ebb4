#pragma once

#include <bit>
#include <cstdint>

#include "arith/integer.hpp"

/// The few operations that the engines need of both machine words and GMP integers.
namespace fixbound {

using Word = std::int64_t;
__extension__ using DoubleWord = __int128;

/// Holds sums of products of a value and a mass.
template <class Value>
using Wide = std::conditional_t<std::is_same_v<Value, Word>, DoubleWord, Integer>;

inline int sign(Word value) { return static_cast<int>(value > 0) - static_cast<int>(value < 0); }

inline void add_product(DoubleWord& total, Word value, Word mass) {
  total += static_cast<DoubleWord>(value) * mass;
}
inline void add_product(Integer& total, const Integer& value, Word mass) {
  mpz_addmul_ui(total.get(), value.get(), static_cast<unsigned long>(mass));
}
inline void add_product(Integer& total, const Integer& value, const Integer& mass) {
  total.add_product(value, mass);
}

inline void set_product(Word& result, Word a, Word b) { result = a * b; }
inline void set_product(Integer& result, const Integer& a, const Integer& b) {
  result.set_product(a, b);
}
inline void subtract_product(Word& result, Word a, Word b) { result -= a * b; }
inline void subtract_product(Integer& result, const Integer& a, const Integer& b) {
  result.subtract_product(a, b);
}
inline void negate(Word& value) { value = -value; }
inline void negate(Integer& value) { value.negate(); }

/// Of a nonnegative value.
inline long bit_length(Word value) {
  return static_cast<long>(std::bit_width(static_cast<std::uint64_t>(value)));
}
inline long bit_length(const Integer& value) { return value.bits(); }

/// floor(2^exponent), which for words must be below 2^63.
inline void set_power_of_two(DoubleWord& result, long exponent) {
  result = exponent < 0 ? 0 : Word{1} << exponent;
}
inline void set_power_of_two(Integer& result, long exponent) {
  mpz_set_ui(result.get(), 0);
  if (exponent >= 0) mpz_setbit(result.get(), static_cast<mp_bitcnt_t>(exponent));
}

/// value / 2^shift, which must come out below 2^53. It is rounded down if the value is nonnegative,
/// and else to either side.
inline double leading_part(Word value, long shift) {
  return static_cast<double>(shift >= 0 ? value >> shift : value << -shift);
}
inline double leading_part(DoubleWord value, long shift) {
  return static_cast<double>(static_cast<Word>(shift >= 0 ? value >> shift : value << -shift));
}
inline double leading_part(const Integer& value, long shift) {
  static_assert(GMP_NUMB_BITS == 64);
  if (shift < 0) return leading_part(mpz_get_si(value.get()), shift);
  const mp_size_t limb = shift / 64;
  __extension__ const auto pair =
      static_cast<unsigned __int128>(mpz_getlimbn(value.get(), limb + 1)) << 64U |
      mpz_getlimbn(value.get(), limb);
  return static_cast<double>(value.sign() *
                             static_cast<Word>(pair >> static_cast<unsigned>(shift % 64)));
}

}  // namespace fixbound
