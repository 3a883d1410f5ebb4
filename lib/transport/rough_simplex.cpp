#include "transport/rough_simplex.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

namespace fixbound {
namespace {

/// The compiler makes of these whatever the processor has. They never pass by value, since how they
/// would depends on the processor too.
using Lanes [[gnu::vector_size(32)]] = std::int32_t;
using HalfLanes [[gnu::vector_size(16)]] = std::int32_t;
using WideLanes [[gnu::vector_size(32)]] = double;

constexpr Lanes lane_numbers{0, 1, 2, 3, 4, 5, 6, 7};
/// Two sums of one cost for each node differ by less than 2^sum_bits.
constexpr int sum_bits = 29;
/// Puts a sink out of reach, and leaves room for such a sum on either side.
constexpr std::int32_t far_below = -(1 << (sum_bits + 1));

template <class Vector, class Number>
void read_lanes(Vector& values, const Number* from) {
  std::memcpy(&values, from, sizeof(values));
}

template <class Vector, class Number>
void write_lanes(const Vector& values, Number* to) {
  std::memcpy(to, &values, sizeof(values));
}

void keep_lesser(Lanes& least, const Lanes& other) { least = other < least ? other : least; }

void spread_least(Lanes& values) {
  keep_lesser(values, __builtin_shufflevector(values, values, 4, 5, 6, 7, 0, 1, 2, 3));
  keep_lesser(values, __builtin_shufflevector(values, values, 2, 3, 0, 1, 6, 7, 4, 5));
  keep_lesser(values, __builtin_shufflevector(values, values, 1, 0, 3, 2, 5, 4, 7, 6));
}

/// Finds the first least number of a list that comes eight at a time.
class LeastOfLanes {
 public:
  void offer(const Lanes& values) {
    places_ = values < least_ ? next_places_ : places_;
    keep_lesser(least_, values);
    next_places_ += RoughSimplex::lanes;
  }

  /// The number and its place.
  [[nodiscard]] std::pair<std::int32_t, int> result() const {
    Lanes least = least_;
    spread_least(least);
    Lanes place = least_ == least ? places_ : next_places_;
    spread_least(place);
    const std::int32_t value = least[0];
    const int first = place[0];
    return {value, first};
  }

 private:
  Lanes least_ = Lanes{} + std::numeric_limits<std::int32_t>::max();
  Lanes places_{};
  Lanes next_places_ = lane_numbers;
};

}  // namespace

bool RoughSimplex::suits(int sources, int sinks) {
  constexpr int least_nodes = 64;
  return std::min(sources, sinks) >= lanes && sources + sinks >= least_nodes;
}

void RoughSimplex::fill(Basis<QuickTree::Mass>& basis, const CoarseCosts& costs) {
  sources_ = basis.sources();
  sinks_ = basis.sinks();
  stride_ = (sinks_ + lanes - 1UL) / lanes * lanes;
  if (costs_.size() < sources_ * stride_) costs_.resize(sources_ * stride_);
  if (costs.kernel() == CoarseCosts::Kernel::avx2) {
    fill_with_avx2(basis, costs);
  } else {
    fill_portably(basis, costs);
  }
}

#if defined(__x86_64__)
[[gnu::target("avx2"), gnu::flatten]]
#endif
void RoughSimplex::fill_with_avx2(Basis<QuickTree::Mass>& basis, const CoarseCosts& costs) {
  fill_portably(basis, costs);
}

inline void RoughSimplex::fill_portably(Basis<QuickTree::Mass>& basis, const CoarseCosts& costs) {
  cut_down(costs);
  ship(basis);
  improve(basis);
}

inline void RoughSimplex::cut_down(const CoarseCosts& costs) {
  // A coarse cost has at most allowed_bits + 1 bits, and one more is kept free for its sign.
  const int nodes = sources_ + sinks_;
  const int kept_bits = sum_bits - static_cast<int>(std::bit_width(static_cast<unsigned>(nodes)));
  const double factor = std::ldexp(1.0, kept_bits - CoarseCosts::allowed_bits(nodes) - 2);
  constexpr int half = lanes / 2;
  for (int source = 0; source < sources_; ++source) {
    std::int32_t* const out = &costs_[source * stride_];
    write_lanes(Lanes{}, out + stride_ - lanes);
    const double* const in = costs.row(source).data();
    for (int at = 0; at < sinks_; at += half) {
      const int first = std::min(at, sinks_ - half);
      WideLanes coarse;
      read_lanes(coarse, in + first);
      write_lanes(__builtin_convertvector(coarse * factor, HalfLanes), out + first);
    }
  }
}

/// Each source in turn ships to the sinks where it saves the most against the mean of the later
/// sources.
inline void RoughSimplex::ship(Basis<QuickTree::Mass>& basis) {
  totals_.assign(stride_, 0);
  const auto add_to_totals = [&](int source, std::int32_t factor) {
    for (std::size_t at = 0; at < stride_; at += lanes) {
      Lanes total;
      Lanes cost;
      read_lanes(total, &totals_[at]);
      read_lanes(cost, row(source) + at);
      write_lanes(total + factor * cost, &totals_[at]);
    }
  };
  for (int source = 0; source < sources_; ++source) add_to_totals(source, 1);
  for (std::size_t sink = sinks_; sink < stride_; ++sink) totals_[sink] = far_below;
  for (int source = 0; source < sources_; ++source) {
    add_to_totals(source, -1);
    const int later = sources_ - 1 - source;
    while (basis.source_is_open(source)) {
      LeastOfLanes least;
      for (std::size_t at = 0; at < stride_; at += lanes) {
        Lanes total;
        Lanes cost;
        read_lanes(total, &totals_[at]);
        read_lanes(cost, row(source) + at);
        least.offer(later * cost - total);
      }
      const int sink = least.result().second;
      basis.ship({source, sink});
      if (!basis.sink_is_open(sink)) totals_[sink] += far_below;
    }
  }
}

inline void RoughSimplex::improve(Basis<QuickTree::Mass>& basis) {
  heights_.assign(sources_ + stride_ + lanes, far_below);
  compute_heights(
      basis, [this](int source, int sink) { return row(source)[sink]; }, heights_);
  tree_.copy_from(basis);
  const int blocks = (sources_ + lanes - 1) / lanes;
  for (int block = 0, idle = 0; idle < blocks; block = block + 1 < blocks ? block + 1 : 0) {
    const Entering<std::int32_t> best = best_of_block(std::min(block * lanes, sources_ - lanes));
    if (best.reduced_cost >= 0) {
      ++idle;
      continue;
    }
    idle = 0;
    const QuickTree::Moved moved = tree_.pivot(best.arc);
    lift(moved, moved.below_sink ? best.reduced_cost : -best.reduced_cost);
  }
  tree_.copy_to(basis);
}

/// Among the arcs of eight sources. It finds the sink first, so that lanes are compared only once.
inline Entering<std::int32_t> RoughSimplex::best_of_block(int first) const {
  const std::int32_t* const rows = row(first);
  const std::int32_t* const own = &heights_[first];
  LeastOfLanes least;
  for (std::size_t at = 0; at < stride_; at += lanes) {
    Lanes cheapest;
    read_lanes(cheapest, rows + at);
    cheapest += own[0];
#pragma GCC unroll 8
    for (int source = 1; source < lanes; ++source) {
      Lanes cost;
      read_lanes(cost, rows + source * stride_ + at);
      keep_lesser(cheapest, cost + own[source]);
    }
    Lanes of_sinks;
    read_lanes(of_sinks, &heights_[sources_ + at]);
    least.offer(cheapest - of_sinks);
  }
  const auto [reduced, sink] = least.result();
  const std::int32_t wanted = reduced + heights_[sources_ + sink];
  unsigned hits = 0;
#pragma GCC unroll 8
  for (unsigned source = 0; source < lanes; ++source) {
    hits |= static_cast<unsigned>(rows[source * stride_ + sink] + own[source] == wanted) << source;
  }
  return {{first + std::countr_zero(hits), sink}, reduced};
}

inline void RoughSimplex::lift(QuickTree::Moved moved, std::int32_t amount) {
  const Lanes bit_of_lane = (Lanes{} + 1) << lane_numbers;
  std::int32_t* const heights = heights_.data();
  const auto nodes = static_cast<unsigned>(sources_ + sinks_);
  for (unsigned at = 0; at < nodes; at += lanes) {
    const auto bits = static_cast<std::int32_t>(moved.nodes[at / 64] >> (at % 64) & 255U);
    Lanes height;
    read_lanes(height, heights + at);
    write_lanes(height + (((bit_of_lane & bits) != 0) & amount), heights + at);
  }
}

}  // namespace fixbound
