#pragma once

#include <vector>

#include "transport/solver.hpp"

namespace fixbound {

/// The paper's definition to the letter, over any ordered field: one whole LP for each pair, with
/// no mass cancelled and no structure used. It is slow, and it is what the engines answer to.
template <class Field>
class NestedTransports {
 public:
  /// From rows 0, ..., N with nonnegative weights.
  explicit NestedTransports(std::vector<std::vector<Field>> rows) : rows_(std::move(rows)) {
    for (int n = 0; n <= horizon(); ++n) {
      std::vector<Field> column;
      column.reserve(n);
      for (int m = 0; m < n; ++m) column.push_back(solve_transport(problem(m, n)).cost);
      distances_.push_back(std::move(column));
    }
  }

  [[nodiscard]] int horizon() const { return static_cast<int>(rows_.size()) - 1; }
  [[nodiscard]] const std::vector<Field>& row(int n) const { return rows_.at(n); }

  /// For indices from -1, in either order.
  [[nodiscard]] Field d(int m, int n) const {
    if (m == n) return Field(0);
    if (m == -1 || n == -1) return Field(1);
    return distances_.at(std::max(m, n)).at(std::min(m, n));
  }

  [[nodiscard]] Field residual(int n) const {
    Field total{};
    for (int i = 0; i <= n; ++i) total += rows_.at(n)[i] * d(i - 1, n);
    return total;
  }

  /// The LP that moves row m onto row n.
  [[nodiscard]] TransportProblem<Field> problem(int m, int n) const {
    TransportProblem<Field> made{rows_.at(m), rows_.at(n), {}};
    made.costs.resize(m + 1);
    for (int i = 0; i <= m; ++i) {
      for (int j = 0; j <= n; ++j) made.costs[i].push_back(d(i - 1, j - 1));
    }
    return made;
  }

 private:
  std::vector<std::vector<Field>> rows_;
  std::vector<std::vector<Field>> distances_;
};

}  // namespace fixbound
