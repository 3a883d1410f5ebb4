#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "transport/coarse_costs.hpp"
#include "transport/rough_simplex.hpp"
#include "transport/simplex.hpp"

namespace fixbound {

/// For each node, how far the reduced costs of its arcs may stay below the threshold; or nothing.
template <class Cost>
struct Leeway {
  std::span<const Cost> whole{};
  /// The same, cut down as the costs are. It is at most twice the bound on a coarse cost.
  std::span<const double> coarse{};
};

/// Makes every reduced cost come out too high by the leeway of its two ends.
template <class Mass, class Number>
void add_leeway(const Basis<Mass>& basis, std::span<const Number> leeway,
                std::vector<Number>& heights) {
  if (leeway.empty()) return;
  for (int node = 0; node < basis.sources(); ++node) heights[node] += leeway[node];
  for (int node = basis.sources(); node < basis.nodes(); ++node) heights[node] -= leeway[node];
}

/// The network simplex for long integer costs. A simplex on their leading bits proposes a basis;
/// the true costs then accept it, or repair it with further pivots. Masses are exact throughout,
/// so every basis on the way is feasible. One object serves many problems without allocating.
template <class Mass, class Cost>
class GuidedSimplex {
 public:
  /// Fill it before `solve` with floor(cost / 2^shift), for any one shift that makes them fit.
  CoarseCosts& coarse() { return coarse_; }

  /// Ends with a basis in which no arc's reduced cost is below `threshold`, which is at most 0,
  /// less the leeway of its two ends. So its plan is within -threshold times the total mass, plus
  /// each node's leeway times its mass, of the best.
  template <class CostOf>
  void solve(std::span<const Mass> supplies, std::span<const Mass> demands, const CostOf& cost,
             const Cost& threshold, const Leeway<Cost>& leeway = {}) {
    basis_.start(supplies, demands);
    find_first_basis();
    improve(cost, threshold, leeway);
  }

  /// Makes a basis without any cost: it ships on the `likely` arcs, and then what is left. A
  /// feasible basis that is listed from its leaves to its root is rebuilt whole. Returns how many
  /// other arcs it took.
  int start_from(std::span<const Mass> supplies, std::span<const Mass> demands,
                 std::span<const Arc> likely) {
    basis_.start(supplies, demands);
    for (const Arc arc : likely) {
      if (basis_.source_is_open(arc.source) && basis_.sink_is_open(arc.sink)) basis_.ship(arc);
    }
    int others = 0;
    int sink = basis_.sinks() - 1;
    for (int source = 0; source < basis_.sources(); ++source) {
      while (basis_.source_is_open(source)) {
        while (!basis_.sink_is_open(sink)) --sink;
        basis_.ship({source, sink});
        ++others;
      }
    }
    return others;
  }

  /// As `solve`, from the present basis.
  template <class CostOf>
  void improve(const CostOf& cost, const Cost& threshold, const Leeway<Cost>& leeway) {
    propose(leeway.coarse);
    accept(cost, threshold, leeway);
  }

  [[nodiscard]] const Basis<Mass>& basis() const { return basis_; }
  /// After `add_leeway`.
  [[nodiscard]] const std::vector<Cost>& heights() const { return heights_; }

 private:
  void find_first_basis() {
    if constexpr (std::is_same_v<Mass, QuickTree::Mass>) {
      if (RoughSimplex::suits(basis_.sources(), basis_.sinks())) {
        rough_.fill(basis_, coarse_);
        return;
      }
    }
    ship_by_coarse_costs();
  }

  /// Each source in turn ships to the sinks where it saves the most against the last source, which
  /// takes what is left. That start needs about a third less time than shipping to the cheapest.
  /// A closed sink is put out of reach.
  void ship_by_coarse_costs() {
    constexpr double out_of_reach = -std::numeric_limits<double>::infinity();
    coarse_heights_.assign(coarse_.padded_nodes(), 0);
    const std::span<const double> last = coarse_.row(basis_.sources() - 1);
    std::copy(last.begin(), last.end(), coarse_heights_.begin());
    for (int source = 0; source < basis_.sources(); ++source) {
      while (basis_.source_is_open(source)) {
        const Arc arc = coarse_.cheapest(source, coarse_heights_.data()).arc;
        basis_.ship(arc);
        if (!basis_.sink_is_open(arc.sink)) coarse_heights_[arc.sink] = out_of_reach;
      }
    }
  }

  /// Each cost lost less than 1 to truncation, and a cycle has at most `nodes` arcs. So a coarse
  /// reduced cost of at least this size has the sign of the true one.
  [[nodiscard]] double noise() const { return basis_.nodes(); }

  template <class Number, class CostOf>
  void set_heights(const CostOf& cost, std::span<const Number> leeway,
                   std::vector<Number>& heights) const {
    compute_heights(basis_, cost, heights);
    add_leeway(basis_, leeway, heights);
  }

  template <class Number>
  [[nodiscard]] std::optional<Entering<Number>> without_leeway(
      std::optional<Entering<Number>> entering, std::span<const Number> leeway) const {
    if (entering && !leeway.empty()) {
      entering->reduced_cost -= leeway[entering->arc.source];
      entering->reduced_cost -= leeway[basis_.sources() + entering->arc.sink];
    }
    return entering;
  }

  void propose(std::span<const double> leeway) {
    coarse_heights_.assign(coarse_.padded_nodes(), 0);
    set_heights(coarse_, leeway, coarse_heights_);
    int cursor = 0;
    run_simplex(basis_, coarse_heights_, [&] {
      return without_leeway(coarse_.price(cursor, coarse_heights_, -noise()), leeway);
    });
  }

  template <class CostOf>
  void accept(const CostOf& cost, const Cost& threshold, const Leeway<Cost>& leeway) {
    set_heights(cost, leeway.whole, heights_);
    int cursor = 0;
    bool has_pivoted = false;
    run_simplex(basis_, heights_, [&] {
      if (std::exchange(has_pivoted, true)) {
        set_heights(coarse_, leeway.coarse, coarse_heights_);
      }
      return without_leeway(price_in_doubt(cursor, cost, threshold), leeway.whole);
    });
  }

  /// As `price_next_source`, on the arcs that the coarse costs do not clear.
  template <class CostOf>
  std::optional<Entering<Cost>> price_in_doubt(int& source, const CostOf& cost,
                                               const Cost& threshold) {
    const int sources = basis_.sources();
    for (int seen = 0; seen < sources; ++seen) {
      source = source + 1 < sources ? source + 1 : 0;
      std::optional<Entering<Cost>> best;
      for (const int sink : coarse_.sinks_below(source, coarse_heights_, noise())) {
        if (basis_.contains({source, sink})) continue;
        reduced_ = cost(source, sink);
        reduced_ += heights_[source];
        reduced_ -= heights_[sources + sink];
        if (reduced_ < (best ? best->reduced_cost : threshold)) best = {{source, sink}, reduced_};
      }
      if (best) return best;
    }
    return std::nullopt;
  }

  Basis<Mass> basis_;
  RoughSimplex rough_;
  CoarseCosts coarse_;
  std::vector<double> coarse_heights_;
  std::vector<Cost> heights_;
  Cost reduced_{};
};

}  // namespace fixbound
