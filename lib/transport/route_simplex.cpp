#include "transport/route_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "transport/route_network.hpp"

namespace fixbound {
namespace {

/// Where routes are forbidden, the first guide's costs are this long, which makes `dearest` dear.
constexpr int guide_bits_beside_penalties = 24;
constexpr int guide_bits = 31;
/// A correction scales the worst reduced cost to this length. The heights may then move 2^10 times
/// as far before a route whose cost is cut off at `dearest` looks cheap.
constexpr int violation_bits = 21;
/// A block is usually sqrt(routes) long. The guide is so quick to price that a longer one pays, by
/// the pivots that it saves.
constexpr double guide_block_factor = 4;

/// The simplex in three stages, each from the basis of the one before.
///
/// 1. It pivots on a guide: the costs, cut to 32 bits.
/// 2. While 128-bit words show a route that improves, it pivots on a new guide: the reduced costs,
///    magnified. This is iterative refinement, and it ends after a fixed number of rounds.
/// 3. Unless exact words have shown the basis optimal, it pivots on the true costs.
class RouteSimplex {
 public:
  RouteSimplex(const RouteProblem& problem, const Control& control, const RouteTactics& tactics)
      : network_(problem),
        control_(control),
        tactics_(tactics),
        guide_(network_.route_counts, network_.sinks()) {
    guide_.use(tactics.kernel);
  }

  TransportSolution<Rational> solve() {
    solution_.supply_potentials.resize(network_.problem.supplies.size());
    solution_.demand_potentials.resize(network_.problem.demands.size());
    if (network_.sources() == 0) return std::move(solution_);
    const MassWords masses(network_);
    Basis<long> basis;
    basis.start(masses.supplies, masses.demands);
    const bool is_guide_true = follow_first_guide(basis);
    if (masses.denominator) {
      finish(basis, is_guide_true || correct(basis), *masses.denominator);
    } else {
      if (!is_guide_true) correct(basis);
      Basis<Rational> true_basis = with_true_masses(network_, basis);
      finish(true_basis, correct(true_basis), 1);
    }
    return std::move(solution_);
  }

 private:
  /// Returns whether the guide's costs are the true ones.
  bool follow_first_guide(Basis<long>& basis) {
    const CostWords& words = network_.words;
    const int bits = network_.has_forbidden_routes ? guide_bits_beside_penalties : guide_bits;
    const int shift = std::max(cost_word_bits(words.largest()) - bits, 0);
    for (int source = 0; source < network_.sources(); ++source) {
      fill_guide(source, [&words, shift](const Route& route, int /*sink*/) {
        return static_cast<RouteGuide::Cost>(words.below(route) >> shift);
      });
    }
    ship_to_cheapest(basis);
    std::vector<long> heights;
    compute_heights(
        basis,
        [&](int source, int sink) -> long {
          const std::optional<Route> route = network_.find(source, sink);
          return route ? static_cast<long>(words.below(*route) >> shift) : RouteGuide::dearest;
        },
        heights);
    follow_guide(basis, heights);
    return words.is_exact() && shift == 0 && !network_.has_forbidden_routes;
  }

  template <class CostOf>
  void fill_guide(int source, const CostOf& cost) {
    throw_if_interrupted();
    const RouteGuide::Row row = guide_.row(source);
    int index = 0;
    network_.for_each_route(source, [&](const Route& route, int sink) {
      if (row.sinks != nullptr) row.sinks[index] = sink;
      row.costs[row.sinks != nullptr ? index++ : sink] = cost(route, sink);
    });
  }

  /// In each round, each source ships to its cheapest open sink. Taking turns saves up to two in
  /// five pivots, against serving one source after the other.
  void ship_to_cheapest(Basis<long>& basis) {
    constexpr int most_rounds = 16;
    constexpr long closed = -(1L << 40);
    std::vector<long> heights(network_.sinks());
    for (int round = 0; round < most_rounds; ++round) {
      for (int source = 0; source < network_.sources(); ++source) {
        if (!basis.source_is_open(source)) continue;
        throw_if_interrupted();
        const long gap = guide_.least_gap(source, heights.data());
        if (gap > RouteGuide::dearest) continue;
        const int sink = guide_.row(source).sink(guide_.index_of_gap(source, heights.data(), gap));
        basis.ship({source, sink});
        if (!basis.sink_is_open(sink)) heights[sink] = closed;
      }
    }
    for (int source = 0; source < network_.sources(); ++source)
      ship_in_order_of_cost(basis, source);
    ship_what_is_left(basis);
  }

  /// For a source that serves so many sinks that sorting beats searching.
  void ship_in_order_of_cost(Basis<long>& basis, int source) {
    if (!basis.source_is_open(source)) return;
    throw_if_interrupted();
    const RouteGuide::Row& row = guide_.row(source);
    std::vector<std::pair<RouteGuide::Cost, int>> offers;
    for (int index = 0; index < row.size; ++index) {
      if (basis.sink_is_open(row.sink(index)))
        offers.emplace_back(row.costs[index], row.sink(index));
    }
    std::sort(offers.begin(), offers.end());
    for (std::size_t next = 0; next < offers.size() && basis.source_is_open(source); ++next)
      basis.ship({source, offers[next].second});
  }

  /// Goes round the sources, until a block of routes has been priced and one of them improves.
  /// `price(source)` says whether any has so far.
  template <class Price>
  bool price_block(long block, const Price& price) {
    const int sources = network_.sources();
    bool improves = false;
    long priced = 0;
    for (int seen = 0; seen < sources && (!improves || priced < block); ++seen) {
      cursor_ = cursor_ + 1 < sources ? cursor_ + 1 : 0;
      improves = price(cursor_);
      priced += guide_.row(cursor_).size;
    }
    report_progress();
    return improves;
  }

  template <class Mass>
  void follow_guide(Basis<Mass>& basis, std::vector<long>& heights) {
    const long* sink_heights = heights.data() + network_.sources();
    const auto block = static_cast<long>(guide_block_factor * std::sqrt(guide_.size()));
    run_simplex(basis, heights, [&]() -> std::optional<Entering<long>> {
      throw_if_interrupted();
      long least = 0;
      int best = 0;
      const auto price = [&](int source) {
        const long reduced = guide_.least_gap(source, sink_heights) + heights[source];
        best = reduced < least ? source : best;
        least = std::min(least, reduced);
        return least < 0;
      };
      if (!price_block(block, price)) return std::nullopt;
      const int index = guide_.index_of_gap(best, sink_heights, least - heights[best]);
      return Entering<long>{{best, guide_.row(best).sink(index)}, least};
    });
  }

  template <class Mass>
  [[nodiscard]] std::vector<CostWord> word_heights(const Basis<Mass>& basis) const {
    std::vector<CostWord> heights;
    compute_heights(
        basis,
        [this](int source, int sink) {
          const std::optional<Route> route = network_.find(source, sink);
          return route ? network_.words.below(*route) : network_.penalty;
        },
        heights);
    return heights;
  }

  /// The second stage. Returns whether the basis is known to be optimal.
  template <class Mass>
  bool correct(Basis<Mass>& basis) {
    const CostWords& words = network_.words;
    for (int round = 0; round < tactics_.most_corrections; ++round) {
      const std::vector<CostWord> heights = word_heights(basis);
      const auto reduced_from = [&](int source) {
        return
            [&words, own = heights[source], others = heights.data() + network_.sources()](
                const Route& route, int sink) { return words.below(route) + own - others[sink]; };
      };
      CostWord worst = 0;
      for (int source = 0; source < network_.sources(); ++source) {
        throw_if_interrupted();
        const auto reduced = reduced_from(source);
        network_.for_each_route(source, [&](const Route& route, int sink) {
          worst = std::min(worst, reduced(route, sink));
        });
      }
      // Rounding alone can make a cycle look so much better than it is.
      if (-worst <= words.most_error() * network_.nodes()) return words.is_exact();
      const int shift = std::max(cost_word_bits(worst) - violation_bits, 0);
      for (int source = 0; source < network_.sources(); ++source) {
        fill_guide(source, [reduced = reduced_from(source), shift](const Route& route, int sink) {
          return static_cast<RouteGuide::Cost>(
              std::min<CostWord>(reduced(route, sink) >> shift, RouteGuide::dearest));
        });
      }
      // The reduced cost of each arc of the tree is 0.
      std::vector<long> level(network_.nodes());
      follow_guide(basis, level);
    }
    return false;
  }

  [[nodiscard]] long exact_block() const { return static_cast<long>(std::sqrt(guide_.size())); }

  /// The last stage, if the words are exact.
  template <class Mass>
  std::vector<Rational> pivot_on_words(Basis<Mass>& basis, bool is_optimal) {
    std::vector<CostWord> heights = word_heights(basis);
    const CostWord* sink_heights = heights.data() + network_.sources();
    run_simplex(basis, heights, [&]() -> std::optional<Entering<CostWord>> {
      Entering<CostWord> best{{}, 0};
      const auto price = [&](int source) {
        throw_if_interrupted();
        network_.for_each_route(source, [&](const Route& route, int sink) {
          const CostWord reduced =
              network_.words.below(route) + heights[source] - sink_heights[sink];
          if (reduced < best.reduced_cost) best = {{source, sink}, reduced};
        });
        return best.reduced_cost < 0;
      };
      return !is_optimal && price_block(exact_block(), price) ? std::optional(best) : std::nullopt;
    });
    std::vector<Rational> unscaled;
    unscaled.reserve(heights.size());
    for (const CostWord height : heights) unscaled.push_back(network_.words.unscaled(height));
    return unscaled;
  }

  /// The last stage, if they are not. They still show that most routes do not improve.
  template <class Mass>
  std::vector<Rational> pivot_on_fractions(Basis<Mass>& basis) {
    const CostWords& words = network_.words;
    const CostUnits& units = network_.problem.units;
    const int sources = network_.sources();
    const Rational penalty = words.unscaled(network_.penalty);
    std::vector<Rational> heights;
    compute_heights(
        basis,
        [&](int source, int sink) {
          throw_if_interrupted();
          const std::optional<Route> route = network_.find(source, sink);
          return route ? units.cost(*route) : penalty;
        },
        heights);
    // Each is less than 1 above its scaled height.
    std::vector<CostWord> above = words.all_above(heights);
    for (;;) {
      Entering<Rational> best;
      const auto price = [&](int source) {
        network_.for_each_route(source, [&](const Route& route, int sink) {
          if (words.below(route) + above[source] > above[sources + sink]) return;
          if (basis.contains({source, sink})) return;
          throw_if_interrupted();
          Rational reduced = units.cost(route) + heights[source] - heights[sources + sink];
          if (reduced < best.reduced_cost) best = {{source, sink}, std::move(reduced)};
        });
        return best.reduced_cost.sign() < 0;
      };
      if (!price_block(exact_block(), price)) return heights;
      const auto moved = basis.pivot(best.arc);
      const Rational lift = moved.below_sink ? best.reduced_cost : -best.reduced_cost;
      for (const int node : moved.nodes) {
        throw_if_interrupted();
        above[node] = words.above(heights[node] += lift);
      }
    }
  }

  /// The masses are the flows over `denominator`.
  template <class Mass>
  void finish(Basis<Mass>& basis, bool is_optimal, const Rational& denominator) {
    const std::vector<Rational> heights =
        network_.words.is_exact() ? pivot_on_words(basis, is_optimal) : pivot_on_fractions(basis);
    const std::vector<int>& supplies = network_.from.places;
    const std::vector<int>& demands = network_.to.places;
    for (const int node : basis.children()) {
      if (basis.flow(node) == Mass{}) continue;
      const Arc arc = basis.arc(node);
      solution_.plan.push_back(
          {supplies[arc.source], demands[arc.sink], basis.flow(node) / denominator});
    }
    for (int source = 0; source < network_.sources(); ++source)
      solution_.supply_potentials[supplies[source]] = -heights[source];
    for (int sink = 0; sink < network_.sinks(); ++sink)
      solution_.demand_potentials[demands[sink]] = heights[network_.sources() + sink];
  }

  /// Nobody knows how many pivots are left. Dense random problems take about nodes * log2(nodes),
  /// and the share creeps towards 1 if this one takes more.
  void report_progress() {
    constexpr long pivots_per_note = 64;
    if (++pivots_ % pivots_per_note != 0 || !control_.progress) return;
    const double expected = network_.nodes() * std::log2(network_.nodes());
    const auto done = static_cast<double>(pivots_);
    control_.progress(done / std::hypot(done, expected), "pivot " + std::to_string(pivots_));
  }

  RouteNetwork network_;
  const Control& control_;
  RouteTactics tactics_;
  RouteGuide guide_;
  TransportSolution<Rational> solution_;
  int cursor_ = 0;
  long pivots_ = 0;
};

}  // namespace

TransportSolution<Rational> solve_with_penalties(const RouteProblem& problem,
                                                 const Control& control,
                                                 const RouteTactics& tactics) {
  return RouteSimplex(problem, control, tactics).solve();
}

}  // namespace fixbound
