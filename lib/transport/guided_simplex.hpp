#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "transport/coarse_costs.hpp"
#include "transport/simplex.hpp"

namespace fixbound {

/// The network simplex for long integer costs. A simplex on their leading bits proposes a basis;
/// the true costs then accept it, or repair it with further pivots. Masses are exact throughout,
/// so every basis on the way is feasible. One object serves many problems without allocating.
template <class Mass, class Cost>
class GuidedSimplex {
 public:
  /// Fill it before `solve` with floor(cost / 2^shift), for any one shift that makes them fit.
  CoarseCosts& coarse() { return coarse_; }

  /// Ends with a basis in which no arc's reduced cost is below `threshold`, which is at most 0.
  /// With 0 the basis is optimal; otherwise it is within -threshold times the total mass.
  template <class CostOf>
  void solve(std::span<const Mass> supplies, std::span<const Mass> demands, const CostOf& cost,
             const Cost& threshold) {
    basis_.start(supplies, demands);
    ship_by_coarse_costs();
    propose();
    accept(cost, threshold);
  }

  [[nodiscard]] const Basis<Mass>& basis() const { return basis_; }
  [[nodiscard]] const std::vector<Cost>& heights() const { return heights_; }

 private:
  /// Each source in turn ships to the sinks where it saves the most against the last source, which
  /// takes what is left. That start needs about a third less time than shipping to the cheapest.
  /// A closed sink is put out of reach.
  void ship_by_coarse_costs() {
    coarse_heights_.assign(coarse_.padded_nodes(), 0);
    const std::span<const double> last = coarse_.row(basis_.sources() - 1);
    std::copy(last.begin(), last.end(), coarse_heights_.begin());
    for (int source = 0; source < basis_.sources(); ++source) {
      while (basis_.source_is_open(source)) {
        const Arc arc = coarse_.cheapest(source, coarse_heights_.data()).arc;
        basis_.ship(arc);
        if (!basis_.sink_is_open(arc.sink)) {
          coarse_heights_[arc.sink] = -std::numeric_limits<double>::infinity();
        }
      }
    }
  }

  /// Each cost lost less than 1 to truncation, and a cycle has at most `nodes` arcs. So a coarse
  /// reduced cost of at least this size has the sign of the true one.
  [[nodiscard]] double noise() const { return basis_.nodes(); }

  void propose() {
    coarse_heights_.assign(coarse_.padded_nodes(), 0);
    compute_heights(basis_, coarse_, coarse_heights_);
    int cursor = 0;
    run_simplex(basis_, coarse_heights_,
                [&] { return coarse_.price(cursor, coarse_heights_, -noise()); });
  }

  template <class CostOf>
  void accept(const CostOf& cost, const Cost& threshold) {
    const int sources = basis_.sources();
    const auto in_doubt = [&](int source, int sink) {
      return coarse_(source, sink) + coarse_heights_[source] - coarse_heights_[sources + sink] <
                 noise() &&
             !basis_.contains({source, sink});
    };
    compute_heights(basis_, cost, heights_);
    int cursor = 0;
    bool has_pivoted = false;
    run_simplex(basis_, heights_, [&] {
      if (std::exchange(has_pivoted, true)) compute_heights(basis_, coarse_, coarse_heights_);
      return price_next_source(sources, basis_.sinks(), cursor, heights_, cost, in_doubt,
                               threshold);
    });
  }

  Basis<Mass> basis_;
  CoarseCosts coarse_;
  std::vector<double> coarse_heights_;
  std::vector<Cost> heights_;
};

}  // namespace fixbound
