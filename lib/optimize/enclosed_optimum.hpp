#pragma once

#include <vector>

#include "arith/interval.hpp"
#include "optimize/search.hpp"

namespace fixbound {

/// At the next step the lower bound is too loose.
constexpr int enclosed_sequential_reach = 43;

struct EnclosedOptimum {
  /// Rows 0, ..., N and R(0), ..., R(N). A weight that is 0 is exactly that.
  std::vector<std::vector<Interval>> rows;
  std::vector<Interval> residuals;
};

/// The true sequential optima, to so many digits, as far as they can be proved. Each of these rows
/// is the one minimiser of R(n), and is monotone with at least 1/2 on n. `proposed` says only which
/// weights to try as 0, and which as unchanged. docs/optimizing.md has the proof.
EnclosedOptimum enclosed_sequential_optimum(const Rows& proposed, int digits,
                                            const Control& control);

}  // namespace fixbound
