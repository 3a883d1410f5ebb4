#pragma once

#include <utility>
#include <vector>

#include "arith/interval.hpp"

namespace fixbound {

/// A quadratic function of y(1), ..., y(k) with enclosed coefficients: the sum of G(i,j) y(i) y(j)
/// for a symmetric G, where y(0) is 1. Variables are taken out from the last one down.
class BallQuadratic {
 public:
  /// `entry(i, j)` is G(i,j), and is asked for j <= i.
  template <class Entry>
  BallQuadratic(std::size_t variables, const Entry& entry) : variables_(variables) {
    entries_.reserve((variables + 1) * (variables + 2) / 2);
    for (std::size_t i = 0; i <= variables; ++i) {
      for (std::size_t j = 0; j <= i; ++j) entries_.push_back(entry(i, j));
    }
  }

  [[nodiscard]] std::size_t variables() const { return variables_; }
  /// For j <= i.
  [[nodiscard]] const Interval& at(std::size_t i, std::size_t j) const {
    return entries_[i * (i + 1) / 2 + j];
  }
  /// Half the second derivative in the last variable.
  [[nodiscard]] const Interval& curvature() const { return entries_.back(); }

  /// Half the derivative in the last variable, where that is 0 and y(j) is `earlier[j - 1]`.
  [[nodiscard]] Interval slope(const std::vector<Interval>& earlier) const {
    Interval total = at(variables_, 0);
    for (std::size_t j = 1; j < variables_; ++j) total = total + at(variables_, j) * earlier[j - 1];
    return total;
  }

  [[nodiscard]] BallQuadratic with_last_zero() const {
    return {variables_ - 1, [this](std::size_t i, std::size_t j) { return at(i, j); }};
  }

  [[nodiscard]] BallQuadratic with_last(const Interval& value) const {
    return {variables_ - 1, [&](std::size_t i, std::size_t j) {
              if (j > 0) return at(i, j);
              const Interval& mixed = at(variables_, i);
              return at(i, 0) + value * (i > 0 ? mixed : mixed + mixed + value * curvature());
            }};
  }

  /// With the last variable at -slope / curvature. The curvature must exclude 0.
  [[nodiscard]] BallQuadratic with_last_stationary() const {
    std::vector<Interval> shares;
    for (std::size_t i = 0; i < variables_; ++i) shares.push_back(at(variables_, i) / curvature());
    return {variables_ - 1,
            [&](std::size_t i, std::size_t j) { return at(i, j) - shares[i] * at(variables_, j); }};
  }

 private:
  std::size_t variables_;
  std::vector<Interval> entries_;
};

}  // namespace fixbound
