#pragma once

#include <algorithm>
#include <cstdlib>
#include <type_traits>
#include <utility>
#include <vector>

#include "bounds/word.hpp"
#include "certificate/nested_rule.hpp"
#include "run/error.hpp"
#include "transport/simplex.hpp"

namespace fixbound {

/// Finds the few moves to list so that the nested rule ends a best plan. The simplex starts from
/// the nested plan and pivots only where that gains, so among equal plans it stays near that one.
template <class Amount>
class Departures {
 public:
  /// `v` has no zeros.
  Departures(const NodeMasses<Amount>& v, const StatedRun& run) : v_(v), run_(run) {
    for (int place = 0; place < static_cast<int>(v.size()); ++place) {
      std::vector<int>& side = v[place].mass.sign() > 0 ? sources_ : sinks_;
      ranks_.push_back(static_cast<int>(side.size()));
      side.push_back(place);
    }
  }

  /// Whether there is more than one plan.
  [[nodiscard]] bool has_choice() const { return sources_.size() > 1 && sinks_.size() > 1; }

  /// `cost(i, j)` is that between two nodes.
  template <class CostOf>
  void read_costs(const CostOf& cost) {
    for (const int source : sources_) {
      for (const int sink : sinks_) keep(cost(v_[source].node, v_[sink].node));
    }
  }

  /// A gain of `tolerance` for each unit of mass, or a mass that small, is not worth a move.
  ListedMoves<Amount> find(const Amount& tolerance) {
    if constexpr (std::is_same_v<Amount, Integer>) {
      if (costs_.empty()) {
        solve(short_costs_, shortened(tolerance));
      } else {
        solve(costs_, tolerance);
      }
    } else {
      solve(costs_, tolerance);
    }
    if (!has_pivoted_) return {};
    std::vector<Flow> apart = against_the_rule();
    std::erase_if(apart, [&](const Flow& flow) { return flow.mass <= tolerance; });
    return in_fewest_words(std::move(apart));
  }

 private:
  /// Between two places of `v_`.
  struct Flow {
    int source = 0;
    int sink = 0;
    Amount mass{};
  };

  /// That leaves room for sums over a million nodes.
  static constexpr long short_bits = 100;

  static DoubleWord shortened(const Integer& value) {
    return static_cast<DoubleWord>(mpz_getlimbn(value.get(), 1)) *
               (DoubleWord{1} << GMP_NUMB_BITS) +
           mpz_getlimbn(value.get(), 0);
  }

  /// The costs stay in machine words until one is too long.
  void keep(const Amount& cost) {
    if constexpr (std::is_same_v<Amount, Integer>) {
      if (costs_.empty() && cost.bits() <= short_bits) {
        short_costs_.push_back(shortened(cost));
        return;
      }
      for (const DoubleWord each : std::exchange(short_costs_, {})) {
        costs_.push_back(shifted(static_cast<mp_limb_t>(each >> GMP_NUMB_BITS), GMP_NUMB_BITS) +
                         static_cast<mp_limb_t>(each));
      }
    }
    costs_.push_back(cost);
  }

  template <class Cost>
  void solve(const std::vector<Cost>& costs, const Cost& tolerance) {
    std::vector<Amount> supplies;
    std::vector<Amount> demands;
    for (const int source : sources_) supplies.push_back(v_[source].mass);
    for (const int sink : sinks_) demands.push_back(-v_[sink].mass);
    Basis<Amount> basis;
    basis.start(supplies, demands);
    NestedRule(v_, run_).move_all({}, [&](int source, int sink, const Amount& /*mass*/) {
      basis.ship({ranks_[source], ranks_[sink]});
    });
    const auto cost = [&](int source, int sink) -> const Cost& {
      return costs[source * sinks_.size() + sink];
    };
    std::vector<Cost> heights;
    compute_heights(basis, cost, heights);
    int cursor = 0;
    const Cost threshold = -tolerance;
    run_simplex(basis, heights, [&] {
      auto entering = price_next_source(
          basis.sources(), basis.sinks(), cursor, heights, cost,
          [](int /*source*/, int /*sink*/) { return true; }, threshold);
      has_pivoted_ = has_pivoted_ || entering.has_value();
      return entering;
    });
    for (const int child : basis.children()) {
      const Arc arc = basis.arc(child);
      if (basis.flow(child).sign() > 0)
        best_.push_back({sources_[arc.source], sinks_[arc.sink], basis.flow(child)});
    }
  }

  /// Follows the rule while it makes moves of the best plan. Where it would not, one of the two
  /// nodes has another move to come, and the longest of those is listed. To make that move first
  /// changes nothing that the rule has done so far. Between maps, all ways to move what is left
  /// cost the same.
  std::vector<Flow> against_the_rule() {
    std::vector<std::vector<Flow*>> waiting(v_.size());
    for (Flow& flow : best_) {
      waiting[flow.source].push_back(&flow);
      waiting[flow.sink].push_back(&flow);
    }
    std::vector<Flow> apart;
    NestedRule rule(v_, run_);
    rule.sweep_each_map([&](int source, int sink) {
      Flow* direct = nullptr;
      Flow* longest = nullptr;
      for (const int place : {source, sink}) {
        for (Flow* flow : waiting[place]) {
          if (flow->source == source && flow->sink == sink) {
            direct = flow;
          } else if (longest == nullptr || length_of(*flow) > length_of(*longest)) {
            longest = flow;
          }
        }
      }
      const bool agrees = direct != nullptr && direct->mass == rule.most(source, sink);
      Flow* const made = agrees ? direct : longest;
      if (made == nullptr) broken_contract("against_the_rule", "a plan moves all mass");
      if (!agrees) apart.push_back(*made);
      rule.move(made->source, made->sink, made->mass);
      std::erase(waiting[made->source], made);
      std::erase(waiting[made->sink], made);
    });
    return apart;
  }

  static int length_of(const Flow& flow) { return std::abs(flow.source - flow.sink); }

  /// A move that empties one of its nodes needs no mass, so those go first.
  ListedMoves<Amount> in_fewest_words(std::vector<Flow> flows) {
    ListedMoves<Amount> moves;
    NestedRule rule(v_, run_);
    while (!flows.empty()) {
      auto next = std::find_if(flows.begin(), flows.end(), [&](const Flow& flow) {
        return flow.mass == rule.most(flow.source, flow.sink);
      });
      const bool needs_mass = next == flows.end();
      if (needs_mass) {
        next = std::min_element(flows.begin(), flows.end(),
                                [](const Flow& a, const Flow& b) { return a.mass < b.mass; });
      }
      moves.push_back({v_[next->source].node, v_[next->sink].node});
      if (needs_mass) moves.back().mass = next->mass;
      rule.move(next->source, next->sink, next->mass);
      flows.erase(next);
    }
    return moves;
  }

  const NodeMasses<Amount>& v_;
  const StatedRun& run_;
  std::vector<int> sources_;
  std::vector<int> sinks_;
  /// Of each place, among the sources or among the sinks.
  std::vector<int> ranks_;
  std::vector<DoubleWord> short_costs_;
  std::vector<Amount> costs_;
  std::vector<Flow> best_;
  bool has_pivoted_ = false;
};

}  // namespace fixbound
