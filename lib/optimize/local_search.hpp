#pragma once

#include <functional>
#include <vector>

/// Local minimisation in floating point, by NLopt. What it finds is only ever a proposal.
namespace fixbound {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

/// Returns the value at x, and fills in the gradient.
using Objective = std::function<double(const Vector& x, Vector& gradient)>;

struct LinearLimit {
  /// normal . x <= bound.
  Vector normal;
  double bound = 0;
};

/// 0 <= x <= upper, and the limits.
struct Region {
  Vector upper;
  std::vector<LinearLimit> limits{};
};

struct LocalMinimum {
  Vector point;
  double value = 0;
};

/// The best feasible point met on the way down from `start`, which must be feasible. It uses SLSQP
/// if the region has limits, and L-BFGS on a box. An interrupt ends it early.
LocalMinimum descend(const Objective& objective, const Region& region, Vector start,
                     int most_evaluations);

/// For a quadratic objective. A search that compares values places a minimum only to the square
/// root of the rounding error; one Newton step, in the variables that are off their bounds, places
/// it to the rounding error itself.
LocalMinimum sharpen(const Objective& objective, const Region& region, LocalMinimum minimum);

double dot(const Vector& a, const Vector& b);

}  // namespace fixbound
