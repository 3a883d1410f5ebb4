#pragma once

#include <functional>
#include <set>
#include <vector>

#include "bounds/engine.hpp"

namespace fixbound {

/// What the two table engines share: the rows, and what each step will need of the cost table.
class StepPlanner {
 public:
  StepPlanner(const EngineSetup& setup, bool nested);

  void advance();

  [[nodiscard]] int step() const { return rows_.step(); }
  [[nodiscard]] const Row& row() const { return rows_.row(); }
  /// Whether all rows so far are monotone, in the paper's model.
  [[nodiscard]] bool nested() const { return nested_; }

  /// The nodes on which row n may exceed an earlier row.
  [[nodiscard]] std::vector<int> distance_sources() const;
  /// The nodes on which e(n+1) may exceed row n.
  [[nodiscard]] std::vector<int> residual_sources() const;
  /// A node that no later row uses, nor any image before it; 0 if there is none.
  [[nodiscard]] int retired_node() const { return forgets_ ? std::max(step() - 1, 0) : 0; }

  /// Runs `task` for each of `count` problems, on several threads if they are worth it.
  void for_each_problem(int count, const std::function<void(int)>& task) const;

 private:
  RowStream rows_;
  int threads_;
  bool nested_;
  bool forgets_;
  std::set<int> negative_nodes_;
};

}  // namespace fixbound
