#pragma once

#include <cstdint>
#include <vector>

#include "transport/coarse_costs.hpp"
#include "transport/quick_tree.hpp"

namespace fixbound {

/// Finds a nearly optimal basis of a large problem, by a simplex on about 20 leading bits of its
/// costs. Eight of those fit a vector register, and the matrix fits the first cache. Nothing
/// overflows, so it ends as any simplex does, and takes the same pivots on every processor.
class RoughSimplex {
 public:
  static constexpr int lanes = 8;

  /// Whether it is faster than to begin on the coarse costs.
  static bool suits(int sources, int sinks);

  /// Fills a started basis that it suits.
  void fill(Basis<QuickTree::Mass>& basis, const CoarseCosts& costs);

 private:
  void fill_with_avx2(Basis<QuickTree::Mass>& basis, const CoarseCosts& costs);
  void fill_portably(Basis<QuickTree::Mass>& basis, const CoarseCosts& costs);
  void cut_down(const CoarseCosts& costs);
  void ship(Basis<QuickTree::Mass>& basis);
  void improve(Basis<QuickTree::Mass>& basis);
  [[nodiscard]] Entering<std::int32_t> best_of_block(int first) const;
  void lift(QuickTree::Moved moved, std::int32_t amount);

  [[nodiscard]] const std::int32_t* row(int source) const { return &costs_[source * stride_]; }

  int sources_ = 0;
  int sinks_ = 0;
  std::size_t stride_ = 0;
  std::vector<std::int32_t> costs_;
  std::vector<std::int32_t> heights_;
  /// For each sink, the sum of its costs from the sources that have not shipped.
  std::vector<std::int32_t> totals_;
  QuickTree tree_;
};

}  // namespace fixbound
