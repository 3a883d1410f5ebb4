#pragma once

#include <vector>

#include "arith/rational.hpp"
#include "transport/route_list.hpp"

namespace fixbound {

__extension__ using CostWord = __int128;

/// The length of the absolute value in binary.
int cost_word_bits(CostWord value);

/// The costs times one scale, as 128-bit integers. The scale is their common denominator if that
/// leaves room, and otherwise a power of 2, and they are then rounded down.
class CostWords {
 public:
  /// No scaled cost is longer, nor any sum of 2^`spare_bits` of them.
  static constexpr int most_bits = 123;
  /// Rounding takes less than a multiple, so below 2^64, and the words must be longer than that.
  static constexpr int most_spare_bits = most_bits - 66;

  explicit CostWords(const CostUnits& units, int spare_bits = 0);

  /// At most the scaled cost, and within `most_error()` of it.
  [[nodiscard]] CostWord below(const Route& route) const {
    return units_below_[route.unit] * route.multiple;
  }
  /// At least the scaled value, and the least such word if that has at most 124 bits. For a value
  /// that is too large it is 2^125, so that no cost reaches its sum with another of these.
  [[nodiscard]] CostWord above(const Rational& value) const;
  [[nodiscard]] std::vector<CostWord> all_above(const std::vector<Rational>& values) const;
  [[nodiscard]] Rational unscaled(CostWord word) const;

  [[nodiscard]] bool is_exact() const { return is_exact_; }
  [[nodiscard]] CostWord most_error() const { return most_error_; }
  /// At least the absolute value of each scaled cost, and of its word.
  [[nodiscard]] CostWord largest() const { return largest_; }

 private:
  Rational scale_;
  bool is_exact_ = true;
  std::vector<CostWord> units_below_;
  CostWord most_error_ = 0;
  CostWord largest_ = 0;
};

}  // namespace fixbound
