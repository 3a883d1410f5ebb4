#include "transport/coarse_costs.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace fixbound {
namespace {

constexpr std::size_t lanes = 4;
constexpr double never = std::numeric_limits<double>::infinity();

/// Rows `first` to `last` of a matrix, with the heights of all sources and sinks.
struct Block {
  const double* costs;
  std::size_t stride;
  int first;
  int last;
  const double* source_heights;
  const double* sink_heights;
};

/// Both kernels return the first arc, in reading order, whose reduced cost is the least.
Entering<double> least_portably(const Block& block) {
  Entering<double> best{{}, never};
  for (int source = block.first; source < block.last; ++source) {
    const double* row = block.costs + source * block.stride;
    for (std::size_t sink = 0; sink < block.stride; ++sink) {
      const double reduced = row[sink] - block.sink_heights[sink] + block.source_heights[source];
      if (reduced < best.reduced_cost) best = {{source, static_cast<int>(sink)}, reduced};
    }
  }
  return best;
}

/// Both kernels list the places where row - heights is below `bound`, and return the list's end.
int* below_portably(std::span<const double> row, const double* heights, double bound, int* out) {
  for (std::size_t at = 0; at < row.size(); ++at) {
    if (row[at] - heights[at] < bound) *out++ = static_cast<int>(at);
  }
  return out;
}

#if defined(__x86_64__)
[[gnu::target("avx2"), gnu::always_inline]] inline __m256d gaps(const double* row,
                                                                const double* heights,
                                                                std::size_t at) {
  return _mm256_sub_pd(_mm256_loadu_pd(row + at), _mm256_loadu_pd(heights + at));
}

[[gnu::target("avx2")]] Entering<double> least_with_avx2(const Block& block) {
  double least = never;
  int best_source = block.first;
  for (int source = block.first; source < block.last; ++source) {
    const double* row = block.costs + source * block.stride;
    __m256d even = gaps(row, block.sink_heights, 0);
    __m256d odd = gaps(row, block.sink_heights, lanes);
    for (std::size_t at = 2 * lanes; at < block.stride; at += 2 * lanes) {
      even = _mm256_min_pd(even, gaps(row, block.sink_heights, at));
      odd = _mm256_min_pd(odd, gaps(row, block.sink_heights, at + lanes));
    }
    even = _mm256_min_pd(even, odd);
    const __m128d pair = _mm_min_pd(_mm256_castpd256_pd128(even), _mm256_extractf128_pd(even, 1));
    const double reduced =
        _mm_cvtsd_f64(_mm_min_sd(pair, _mm_unpackhi_pd(pair, pair))) + block.source_heights[source];
    best_source = reduced < least ? source : best_source;
    least = std::min(least, reduced);
  }
  const double* row = block.costs + best_source * block.stride;
  const __m256d wanted = _mm256_set1_pd(least - block.source_heights[best_source]);
  // Collecting 64 comparisons before looking at them saves a branch that cannot be predicted.
  for (std::size_t start = 0;; start += 64) {
    std::uint64_t hits = 0;
    for (std::size_t at = start; at < std::min(start + 64, block.stride); at += lanes) {
      const __m256d equal = _mm256_cmp_pd(gaps(row, block.sink_heights, at), wanted, _CMP_EQ_OQ);
      hits |= static_cast<std::uint64_t>(_mm256_movemask_pd(equal)) << (at - start);
    }
    if (hits != 0) return {{best_source, static_cast<int>(start) + std::countr_zero(hits)}, least};
  }
}

[[gnu::target("avx2")]] int* below_with_avx2(std::span<const double> row, const double* heights,
                                             double bound, int* out) {
  const __m256d bounds = _mm256_set1_pd(bound);
  for (std::size_t start = 0; start < row.size(); start += 64) {
    std::uint64_t hits = 0;
    for (std::size_t at = start; at < std::min(start + 64, row.size()); at += 2 * lanes) {
      const __m256d even = _mm256_cmp_pd(gaps(row.data(), heights, at), bounds, _CMP_LT_OQ);
      const __m256d odd = _mm256_cmp_pd(gaps(row.data(), heights, at + lanes), bounds, _CMP_LT_OQ);
      hits |= static_cast<std::uint64_t>(_mm256_movemask_pd(even) + 16 * _mm256_movemask_pd(odd))
              << (at - start);
    }
    for (; hits != 0; hits &= hits - 1) *out++ = static_cast<int>(start) + std::countr_zero(hits);
  }
  return out;
}
#endif

Entering<double> least_in(const Block& block, [[maybe_unused]] CoarseCosts::Kernel kernel) {
#if defined(__x86_64__)
  if (kernel == CoarseCosts::Kernel::avx2) return least_with_avx2(block);
#endif
  return least_portably(block);
}

}  // namespace

CoarseCosts::Kernel CoarseCosts::best_kernel() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return Kernel::avx2;
#endif
  return Kernel::portable;
}

int CoarseCosts::allowed_bits(int nodes) {
  // A reduced cost is a cost and two heights, and a height sums fewer than `nodes` costs.
  return std::numeric_limits<double>::digits - 1 -
         static_cast<int>(std::bit_width(static_cast<unsigned>(nodes)));
}

void CoarseCosts::resize(int sources, int sinks) {
  constexpr int arcs_in_a_block = 512;  // measured: pricing and pivoting then take about as long
  sources_ = sources;
  sinks_ = sinks;
  stride_ = padded_length(sinks);
  block_ = std::max(1, arcs_in_a_block / static_cast<int>(stride_));
  if (found_.size() < stride_) found_.resize(stride_);
  if (entries_.size() < offset(sources)) entries_.resize(offset(sources));
  for (int source = 0; source < sources; ++source) {
    std::fill_n(&entries_[offset(source + 1) - 2 * lanes], 2 * lanes, never);
  }
}

std::optional<Entering<double>> CoarseCosts::price(int& cursor, const std::vector<double>& heights,
                                                   double threshold) const {
  for (int seen = 0; seen < sources_;) {
    const int first = cursor;
    const int last = std::min(first + block_, sources_);
    cursor = last == sources_ ? 0 : last;
    seen += last - first;
    const Entering<double> best = least_in(
        {entries_.data(), stride_, first, last, heights.data(), &heights[sources_]}, kernel_);
    if (best.reduced_cost < threshold) return best;
  }
  return std::nullopt;
}

Entering<double> CoarseCosts::cheapest(int source, const double* sink_heights) const {
  constexpr double level = 0;
  Entering<double> best =
      least_in({&entries_[offset(source)], stride_, 0, 1, &level, sink_heights}, kernel_);
  best.arc.source = source;
  return best;
}

std::span<const int> CoarseCosts::sinks_below(int source, const std::vector<double>& heights,
                                              double bound) {
  return places_below(kernel_, {&entries_[offset(source)], stride_}, &heights[sources_],
                      bound - heights[source], found_.data());
}

std::span<const int> places_below([[maybe_unused]] CoarseCosts::Kernel kernel,
                                  std::span<const double> row, const double* heights, double bound,
                                  int* out) {
#if defined(__x86_64__)
  if (kernel == CoarseCosts::Kernel::avx2) return {out, below_with_avx2(row, heights, bound, out)};
#endif
  return {out, below_portably(row, heights, bound, out)};
}

}  // namespace fixbound
