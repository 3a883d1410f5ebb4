#pragma once

#include <limits>
#include <span>
#include <vector>

#include "bounds/cost_table.hpp"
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
      nodes_[size_] = node;
      swap(masses_[size_++], mass);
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

  /// The cost of a plan that is within -threshold times its mass of the best. The difference must
  /// not be zero.
  Wide<Value> simplex_cost(const CostTable<Value>& costs, const Wide<Value>& threshold) {
    simplex_.coarse().resize(sources_.size(), sinks_.size());
    for (int source = 0; source < sources_.size(); ++source) {
      const double* line = costs.coarse_line(sources_.node(source));
      const std::span<double> row = simplex_.coarse().row(source);
      for (int sink = 0; sink < sinks_.size(); ++sink) row[sink] = line[sinks_.node(sink)];
    }
    const auto cost = [&](int source, int sink) -> const Value& {
      return costs(sources_.node(source), sinks_.node(sink));
    };
    simplex_.solve(sources_.masses(), sinks_.masses(), cost, threshold);
    Wide<Value> total{};
    for (const int node : basis().children()) {
      const Arc arc = basis().arc(node);
      add_product(total, cost(arc.source, arc.sink), basis().flow(node));
    }
    return total;
  }

  /// As `simplex_cost` left them.
  [[nodiscard]] const Basis<Mass>& basis() const { return simplex_.basis(); }
  [[nodiscard]] const std::vector<Wide<Value>>& heights() const { return simplex_.heights(); }

 private:
  Side sources_;
  Side sinks_;
  Mass surplus_{};
  GuidedSimplex<Mass, Wide<Value>> simplex_;
};

}  // namespace fixbound
