#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "bounds/cost_table.hpp"
#include "bounds/dual_check.hpp"
#include "bounds/neighbours.hpp"
#include "run/error.hpp"
#include "transport/guided_simplex.hpp"

namespace fixbound {

/// A row as integers over some denominator, by rising node.
template <class Mass>
struct ScaledRow {
  std::vector<int> nodes;
  std::vector<Mass> weights;
};

/// Moves the positive part of the difference of two rows onto its negative part. Costs obey the
/// triangle inequality, so the mass that the rows have in common may stay where it is.
template <class Mass, class Value>
class PairSolver {
 public:
  /// The nodes on one side of the difference, and their positive masses.
  class Side {
   public:
    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] int node(int index) const { return nodes_[index]; }
    [[nodiscard]] std::span<const int> nodes() const { return std::span(nodes_).first(size_); }
    [[nodiscard]] std::span<const Mass> masses() const { return std::span(masses_).first(size_); }

   private:
    friend class PairSolver;

    /// The vectors only grow, so that big numbers keep their storage.
    void clear(std::size_t capacity) {
      size_ = 0;
      nodes_.resize(std::max(nodes_.size(), capacity));
      masses_.resize(nodes_.size());
    }
    void take(int node, Mass& mass) {
      using std::swap;
      const int index = size_++;
      nodes_[index] = node;
      swap(masses_[index], mass);
    }
    /// Drops each mass up to `limit`, but for the last one left, and returns their sum.
    Mass drop(const Mass& limit) {
      Mass dropped{};
      const int count = size_;
      int kept = 0;
      for (int index = 0; index < count; ++index) {
        if (limit < masses_[index] || (kept == 0 && index == count - 1)) {
          nodes_[kept] = nodes_[index];
          masses_[kept++] = std::move(masses_[index]);
        } else {
          dropped += masses_[index];
        }
      }
      size_ = kept;
      return dropped;
    }
    /// Notes each node's index in `places`, which begins at `first_node`.
    void note_places(std::vector<int>& places) const {
      const auto needed = static_cast<std::size_t>(nodes_[size_ - 1] + 1 - first_node);
      if (places.size() < needed) places.resize(needed);
      for (int index = 0; index < size_; ++index) places[nodes_[index] - first_node] = index;
    }
    /// The index of `node`, or -1 if it is not on this side.
    [[nodiscard]] int find(int node, const std::vector<int>& places) const {
      if (node > nodes_[size_ - 1]) return -1;
      const int index = places[node - first_node];
      return index < size_ && nodes_[index] == node ? index : -1;
    }

    int size_ = 0;
    std::vector<int> nodes_;
    std::vector<Mass> masses_;
  };

  /// The difference is plus * plus_factor - minus * minus_factor.
  void set_difference(const ScaledRow<Mass>& plus, const Mass& plus_factor,
                      const ScaledRow<Mass>& minus, const Mass& minus_factor) {
    const std::size_t pluses = plus.nodes.size();
    const std::size_t minuses = minus.nodes.size();
    sources_.clear(pluses + minuses);
    sinks_.clear(pluses + minuses);
    constexpr int past_the_end = std::numeric_limits<int>::max();
    for (std::size_t i = 0, j = 0; i < pluses || j < minuses;) {
      const int plus_node = i < pluses ? plus.nodes[i] : past_the_end;
      const int minus_node = j < minuses ? minus.nodes[j] : past_the_end;
      const int node = std::min(plus_node, minus_node);
      if (node == plus_node) {
        set_product(surplus_, plus.weights[i++], plus_factor);
        if (node == minus_node) subtract_product(surplus_, minus.weights[j++], minus_factor);
      } else {
        set_product(surplus_, minus.weights[j++], minus_factor);
        negate(surplus_);
      }
      if (sign(surplus_) > 0) {
        sources_.take(node, surplus_);
      } else if (sign(surplus_) < 0) {
        negate(surplus_);
        sinks_.take(node, surplus_);
      }
    }
  }

  [[nodiscard]] const Side& sources() const { return sources_; }
  [[nodiscard]] const Side& sinks() const { return sinks_; }

  /// Drops the masses up to `limit` from a difference that is not zero, and restores the balance.
  /// Returns how much mass that moves; the total does not rise.
  Mass drop_light_masses(const Mass& limit) {
    Mass of_sources = sources_.drop(limit);
    Mass of_sinks = sinks_.drop(limit);
    if (of_sinks < of_sources) {
      sources_.masses_[sources_.size() - 1] += of_sources - of_sinks;
      return of_sources;
    }
    sinks_.masses_[sinks_.size() - 1] += of_sinks - of_sources;
    return of_sinks;
  }

  /// With one source or one sink, there is only one plan.
  [[nodiscard]] bool is_forced() const { return sources_.size() <= 1 || sinks_.size() <= 1; }

  /// The cost of the plan that matches the innermost masses first, which uses the masses up. It is
  /// optimal if it is forced, or if the rows so far are monotone.
  Wide<Value> nested_cost(const CostTable<Value>& costs) {
    require(is_forced() || sinks_.node(sinks_.size() - 1) < sources_.node(0),
            "the sinks lie before the sources");
    Wide<Value> total{};
    int sink = sinks_.size() - 1;
    for (int source = 0; source < sources_.size(); ++source) {
      Mass& left = sources_.masses_[source];
      const int node = sources_.node(source);
      for (; sink > 0 && sinks_.masses_[sink] < left; --sink) {
        add_product(total, costs(node, sinks_.node(sink)), sinks_.masses_[sink]);
        left -= sinks_.masses_[sink];
      }
      add_product(total, costs(node, sinks_.node(sink)), left);
      sinks_.masses_[sink] -= left;
    }
    return total;
  }

  /// The cost of a plan that is within -threshold times its mass of the best, and with `loss_bits`
  /// a further 2^loss_bits for each node. The difference must not be zero.
  Wide<Value> simplex_cost(const CostTable<Value>& costs, const Wide<Value>& threshold,
                           const Hint& hint = {}, std::optional<long> loss_bits = {}) {
    const auto cost = [&](int source, int sink) -> const Value& {
      return costs(sources_.node(source), sinks_.node(sink));
    };
    const auto leeway =
        loss_bits ? grant_leeway(costs, *loss_bits) : std::span<const Wide<Value>>();
    // From a basis that a hint leaves this incomplete, the way is longer than from a fresh start.
    const int most_other_arcs = 2 + (sources_.size() + sinks_.size()) / 16;
    if (hint.arcs.empty() || simplex_.start_from(sources_.masses(), sinks_.masses(),
                                                 likely_arcs(hint)) > most_other_arcs) {
      copy_coarse_costs(costs);
      simplex_.solve(sources_.masses(), sinks_.masses(), cost, threshold,
                     with_coarse(leeway, costs));
    } else if (!check_.passes(basis(), sources_.nodes(), sinks_.nodes(), costs, threshold,
                              leeway)) {
      copy_coarse_costs(costs);
      simplex_.improve(cost, threshold, with_coarse(leeway, costs));
    }
    Wide<Value> total{};
    for (const int node : basis().children()) {
      const Arc arc = basis().arc(node);
      add_product(total, cost(arc.source, arc.sink), basis().flow(node));
    }
    return total;
  }

  /// As `simplex_cost` left them; the heights only if it had no hint and no loss.
  [[nodiscard]] const Basis<Mass>& basis() const { return simplex_.basis(); }
  [[nodiscard]] const std::vector<Wide<Value>>& heights() const { return simplex_.heights(); }
  [[nodiscard]] NodeBasis node_basis() const {
    NodeBasis arcs(basis().children().size());
    auto out = arcs.rbegin();
    for (const int node : basis().children()) {
      const Arc arc = basis().arc(node);
      *out++ = {sources_.node(arc.source), sinks_.node(arc.sink)};
    }
    return arcs;
  }

 private:
  void copy_coarse_costs(const CostTable<Value>& costs) {
    simplex_.coarse().resize(sources_.size(), sinks_.size());
    for (int source = 0; source < sources_.size(); ++source) {
      const double* line = costs.coarse_line(sources_.node(source));
      double* out = simplex_.coarse().row(source).data();
#pragma GCC unroll 4
      for (const int sink : sinks_.nodes()) *out++ = line[sink];
    }
  }

  /// Those arcs of the hint that lead from a source to a sink here.
  std::span<const Arc> likely_arcs(const Hint& hint) {
    sources_.note_places(places_);
    sinks_.note_places(places_);
    const auto moved = [&](int node) { return node > anchor_node ? node + hint.shift : node; };
    if (likely_.size() < hint.arcs.size()) likely_.resize(hint.arcs.size());
    std::size_t count = 0;
    for (const Arc arc : hint.arcs) {
      const int source = sources_.find(moved(arc.source), places_);
      const int sink = sinks_.find(moved(arc.sink), places_);
      if (source >= 0 && sink >= 0) likely_[count++] = {source, sink};
    }
    return std::span(likely_).first(count);
  }

  /// A power of 2 for each node, whose product with the node's mass is below 2^loss_bits.
  std::span<const Wide<Value>> grant_leeway(const CostTable<Value>& costs, long loss_bits) {
    const auto nodes = static_cast<std::size_t>(sources_.size()) + sinks_.size();
    if (leeway_.size() < nodes) leeway_.resize(nodes);
    const long cost_bits = costs.largest().bits();
    auto out = leeway_.begin();
    for (const Side* side : {&sources_, &sinks_}) {
      for (const Mass& mass : side->masses()) {
        set_power_of_two(*out++, std::min(loss_bits - bit_length(mass), cost_bits));
      }
    }
    return std::span(leeway_).first(nodes);
  }

  Leeway<Wide<Value>> with_coarse(std::span<const Wide<Value>> leeway,
                                  const CostTable<Value>& costs) {
    coarse_leeway_.clear();
    for (const Wide<Value>& own : leeway) {
      coarse_leeway_.push_back(leading_part(own, costs.coarse_shift()));
    }
    return {leeway, coarse_leeway_};
  }

  Side sources_;
  Side sinks_;
  Mass surplus_{};
  std::vector<int> places_;
  std::vector<Arc> likely_;
  std::vector<Wide<Value>> leeway_;
  std::vector<double> coarse_leeway_;
  DualCheck<Value> check_;
  GuidedSimplex<Mass, Wide<Value>> simplex_;
};

}  // namespace fixbound
