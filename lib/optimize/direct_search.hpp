#pragma once

#include <functional>
#include <vector>

namespace fixbound {

/// Infinite where it has no value.
using CubeFunction = std::function<double(const std::vector<double>& point)>;

/// Nelder and Mead's search in the unit cube, by NLopt. It needs no gradient, so kinks do it no
/// harm. Its first simplex has edges of length `step`, and it ends once the values at the corners
/// differ by less than `tolerance`. The function keeps the best point itself, and may throw.
void direct_search(const CubeFunction& function, std::vector<double> start, double step,
                   double tolerance);

}  // namespace fixbound
