#pragma once

#include <cstddef>

#include "arith/rational.hpp"

namespace fixbound {

/// Keeps a short text from standing for numbers that fill the memory, as many times 1e-999999 do.
class SizeBudget {
 public:
  explicit SizeBudget(std::size_t text_bytes);
  /// Counts `copies` of a number of this size. Throws `InputError` past the limit.
  void charge(const Rational& value, long copies = 1);

 private:
  long bits_left_;
};

}  // namespace fixbound
