#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "bounds/cost_table.hpp"
#include "transport/guided_simplex.hpp"

namespace fixbound {

/// Tests a basis against the costs where they lie in the table. A neighbour's basis mostly passes,
/// and then no matrix of costs is built.
template <class Value>
class DualCheck {
 public:
  /// Whether no reduced cost is below `threshold`, which is at most 0, less the leeway of its two
  /// ends. `sources` and `sinks` are the basis's nodes in the table, in rising order.
  template <class Mass>
  bool passes(const Basis<Mass>& basis, std::span<const int> sources, std::span<const int> sinks,
              const CostTable<Value>& costs, const Wide<Value>& threshold,
              std::span<const Wide<Value>> leeway) {
    const auto cost = [&](int source, int sink) -> const Value& {
      return costs(sources[source], sinks[sink]);
    };
    compute_heights(basis, cost, heights_);
    add_leeway(basis, leeway, heights_);
    const Wide<Value>* const sink_heights = &heights_[sources.size()];
    lay_out(sinks, sink_heights, costs.coarse_shift());
    for (int source = 0; source < basis.sources(); ++source) {
      // A cost is at least its leading part, and each of the two heights is within 1 of its own.
      const double bound = 2 - leading_part(heights_[source], costs.coarse_shift());
      const double* const line = costs.coarse_line(sources[source]);
      least_ = threshold;
      least_ -= heights_[source];
      for (const Stretch& stretch : stretches_) {
        for (const int place : places_below(kernel_, {line + stretch.node, stretch.length},
                                            &levels_[stretch.place], bound, doubtful_.data())) {
          const int sink = sink_at_[stretch.place + place];
          gap_ = cost(source, sink);
          gap_ -= sink_heights[sink];
          if (gap_ < least_) return false;
        }
      }
    }
    return true;
  }

 private:
  /// Consecutive nodes of the table, which hold some of the sinks.
  struct Stretch {
    int node = 0;
    /// Of that node, in `levels_` and `sink_at_`.
    std::size_t place = 0;
    std::size_t length = 0;
  };

  /// Gives each node of each stretch a coarse height; one that is no sink is out of reach.
  void lay_out(std::span<const int> sinks, const Wide<Value>* heights, long shift) {
    // Reading over this many other nodes is cheaper than to begin a new stretch.
    constexpr int widest_gap = 32;
    stretches_.clear();
    levels_.clear();
    for (std::size_t begin = 0, end = 1; begin < sinks.size(); ++end) {
      if (end < sinks.size() && sinks[end] - sinks[end - 1] <= widest_gap) continue;
      const Stretch stretch{sinks[begin], levels_.size(),
                            padded_length(sinks[end - 1] + 1 - sinks[begin])};
      stretches_.push_back(stretch);
      levels_.resize(stretch.place + stretch.length, -std::numeric_limits<double>::infinity());
      sink_at_.resize(std::max(sink_at_.size(), levels_.size()));
      for (; begin < end; ++begin) {
        const std::size_t place = stretch.place + (sinks[begin] - stretch.node);
        levels_[place] = leading_part(heights[begin], shift);
        sink_at_[place] = static_cast<int>(begin);
      }
    }
    doubtful_.resize(sink_at_.size());
  }

  CoarseCosts::Kernel kernel_ = CoarseCosts::best_kernel();
  std::vector<Wide<Value>> heights_;
  std::vector<Stretch> stretches_;
  std::vector<double> levels_;
  std::vector<int> sink_at_;
  std::vector<int> doubtful_;
  Wide<Value> least_{};
  Wide<Value> gap_{};
};

}  // namespace fixbound
