#include "arith/simplest.hpp"

namespace fixbound {

Rational simplest_between(const Rational& low, const Rational& high) {
  if (low.sign() <= 0 && high.sign() >= 0) return 0;
  if (high.sign() < 0) return -simplest_between(-high, -low);
  if (ceil(low) <= high) return ceil(low);
  const Rational whole = floor(low);
  return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

}  // namespace fixbound
