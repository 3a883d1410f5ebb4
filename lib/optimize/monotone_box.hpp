#pragma once

#include "arith/random.hpp"
#include "optimize/local_search.hpp"

/// Monotone rows as the points of a box: weight i of row n is a *keep* in [0, 1] times weight i of
/// row n - 1, and the newest weight is what is left.
namespace fixbound {

Matrix rows_from_keeps(const Vector& keeps);
/// The nearest monotone rows. Rows that are missing are Halpern's, with steps near the best.
Vector keeps_from_rows(const Matrix& rows, std::size_t horizon);

/// R(N) by Proposition 2.2, and its gradient.
double residual_of_keeps(const Vector& keeps, Vector& gradient);

/// Near Halpern's rows: each image leaves a little behind, which then fades.
Vector random_keeps(std::size_t horizon, Random& random);

/// A point in a nearby valley. A weight that is 0 stays 0 and its later keeps have no gradient, so
/// local minima differ in when each weight dies. This changes a few of those times.
Vector neighbour_of(const Vector& keeps, std::size_t horizon, Random& random);

}  // namespace fixbound
