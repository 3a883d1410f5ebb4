#pragma once

#include <optional>

#include "arith/real.hpp"
#include "optimize/search.hpp"

namespace fixbound {

/// The number of boxes in which a branch and bound shows that R(3) >= `bound` for all rows 1, 2 and
/// 3, or nothing if it cannot. docs/optimizing.md has the proof.
std::optional<long> boxes_to_bound_three_steps(const Rational& bound, const Control& control);

/// The least R(3) of all rows, enclosed to 2^-30. Nothing unless the rows `found` come that close.
std::optional<Real> best_of_three_steps(const Rows& found, const Control& control);

}  // namespace fixbound
