#pragma once

#include <cstdint>

#include "run/error.hpp"

namespace fixbound {

/// SplitMix64 (Steele, Lea and Flood). The distributions of <random> differ between standard
/// libraries, and a seeded run must repeat everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31U);
  }

  /// From `low` to `high`, both included.
  int between(int low, int high) {
    require(low <= high, "the range is not empty");
    return low + static_cast<int>(next() % static_cast<std::uint64_t>(high - low + 1));
  }

  bool one_in(int count) { return between(1, count) == 1; }

  /// In [0, 1).
  double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

 private:
  std::uint64_t state_;
};

}  // namespace fixbound
