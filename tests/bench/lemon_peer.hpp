#pragma once

#include <gmpxx.h>

#include <vector>

/// R(0), ..., R(N) by a loop over LEMON's NetworkSimplex, driven as well as we know how: common
/// mass is cancelled, zeros are dropped, and all numbers are integers.
namespace peer {

using Rows = std::vector<std::vector<mpq_class>>;

struct Model {
  double lipschitz = 1;
  bool per_distance = false;
};

/// On GMP integers over common denominators, in the paper's model.
std::vector<mpq_class> exact_residuals(const Rows& rows);
/// On doubles scaled to 64-bit integers, with no guarantee.
std::vector<double> float_residuals(const Rows& rows, const Model& model);

}  // namespace peer
