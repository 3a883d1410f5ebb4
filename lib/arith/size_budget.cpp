#include "arith/size_budget.hpp"

#include <algorithm>

#include "run/error.hpp"
#include "run/limits.hpp"

namespace fixbound {

SizeBudget::SizeBudget(std::size_t text_bytes)
    : bits_left_(4 * limits::number_bits + 32 * static_cast<long>(text_bytes)) {}

void SizeBudget::charge(const Rational& value, long copies) {
  bits_left_ -= std::max(value.bits() - limits::small_exact_bits, 0L) * copies;
  if (bits_left_ < 0) {
    throw InputError(
        "written out, the numbers are past the limit of 4*10^7 digits plus ten for each byte of "
        "the text");
  }
}

}  // namespace fixbound
