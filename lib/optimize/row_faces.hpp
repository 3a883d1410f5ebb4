#pragma once

#include <optional>
#include <vector>

#include "arith/interval.hpp"

namespace fixbound {

/// A function of a row p on the simplex, whose last node is the newest:
///
///     F(p) = p . matrix p + p(newest) * the sum of kink(i) max(0, p(i) - cap(i)).
///
/// It is quadratic on each *face*, where every weight is 0, below its cap, at it or above it.
struct KinkedForm {
  struct Kink {
    Interval cap;
    Interval factor;
  };

  /// Symmetric.
  std::vector<std::vector<Interval>> matrix;
  /// For each node. Caps are above 0, and the newest node has none.
  std::vector<std::optional<Kink>> kinks;
};

/// Where a weight lies, on a face with none above its cap.
enum class WeightPlace { zero, free, at_cap };

/// The point of that face where F is stationary. Nothing unless F is shown strictly convex there.
std::optional<std::vector<Interval>> stationary_row(const KinkedForm& form,
                                                    const std::vector<WeightPlace>& face);

/// Whether F is shown to be positive at each of its least points on the simplex, but for the
/// stationary point of `spared`. If F is 0 there, it is therefore positive everywhere else.
bool is_positive_off(const KinkedForm& form, const std::vector<WeightPlace>& spared);

}  // namespace fixbound
