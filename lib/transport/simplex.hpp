#pragma once

#include <optional>
#include <vector>

#include "transport/basis.hpp"

/// The network simplex, for any ordered ring of costs. Each node has a *height*; along a tree arc
/// the sink is higher than the source by the arc's cost. A basis is optimal when no arc costs less
/// than it climbs.
namespace fixbound {

template <class Cost>
struct Entering {
  Arc arc;
  /// cost - (height of the sink - height of the source), which is negative.
  Cost reduced_cost;
};

/// Fills a started basis: each source in turn ships to its cheapest open sinks.
template <class Mass, class CostOf>
void ship_greedily(Basis<Mass>& basis, const CostOf& cost) {
  for (int source = 0; source < basis.sources(); ++source) {
    while (basis.source_is_open(source)) {
      int best = -1;
      for (int sink = 0; sink < basis.sinks(); ++sink) {
        if (basis.sink_is_open(sink) && (best < 0 || cost(source, sink) < cost(source, best))) {
          best = sink;
        }
      }
      basis.ship({source, best});
    }
  }
}

template <class Mass, class Cost, class CostOf>
void compute_heights(const Basis<Mass>& basis, const CostOf& cost, std::vector<Cost>& heights) {
  if (static_cast<int>(heights.size()) < basis.nodes()) heights.resize(basis.nodes());
  heights[basis.root()] = Cost{};
  for (const int node : basis.children()) {
    const Arc arc = basis.arc(node);
    heights[node] = heights[basis.parent(node)];
    if (node == arc.source) {
      heights[node] -= cost(arc.source, arc.sink);
    } else {
      heights[node] += cost(arc.source, arc.sink);
    }
  }
}

/// Pivots until `find_entering` has no improving arc to offer. It ends: see `Basis`.
template <class Mass, class Cost, class Pricing>
void run_simplex(Basis<Mass>& basis, std::vector<Cost>& heights, Pricing&& find_entering) {
  while (std::optional<Entering<Cost>> entering = find_entering()) {
    const auto moved = basis.pivot(entering->arc);
    const Cost lift = moved.below_sink ? entering->reduced_cost : Cost(-entering->reduced_cost);
    for (const int node : moved.nodes) heights[node] += lift;
  }
}

/// Goes round the sources, and offers the best arc of the first one that has an improving arc.
/// `worth_pricing(source, sink)` may rule out arcs that are known not to improve, and an arc
/// improves if its reduced cost is below `threshold`.
template <class Cost, class CostOf, class Filter>
std::optional<Entering<Cost>> price_next_source(int sources, int sinks, int& source,
                                                const std::vector<Cost>& heights,
                                                const CostOf& cost, const Filter& worth_pricing,
                                                const Cost& threshold) {
  Cost reduced{};
  for (int seen = 0; seen < sources; ++seen) {
    source = source + 1 < sources ? source + 1 : 0;
    std::optional<Entering<Cost>> best;
    for (int sink = 0; sink < sinks; ++sink) {
      if (!worth_pricing(source, sink)) continue;
      reduced = cost(source, sink);
      reduced += heights[source];
      reduced -= heights[sources + sink];
      if (reduced < (best ? best->reduced_cost : threshold)) best = {{source, sink}, reduced};
    }
    if (best) return best;
  }
  return std::nullopt;
}

}  // namespace fixbound
