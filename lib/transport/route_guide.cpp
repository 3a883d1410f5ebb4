#include "transport/route_guide.hpp"

#include <algorithm>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace fixbound {
namespace {

/// A full row takes 4 bytes for each sink, and a listed one 8 for each route.
bool is_kept_full(int routes, int sinks) { return 2L * routes >= sinks; }

#if defined(__x86_64__)
constexpr int gaps_per_vector = 4;
constexpr int gaps_per_turn = 4 * gaps_per_vector;

[[gnu::target("avx2"), gnu::always_inline]] inline __m256i gap_vector(const RouteGuide::Cost* costs,
                                                                      const long* heights, int at) {
  __m128i narrow{};
  __m256i wide{};
  std::memcpy(&narrow, costs + at, sizeof narrow);
  std::memcpy(&wide, heights + at, sizeof wide);
  return _mm256_cvtepi32_epi64(narrow) - wide;
}

[[gnu::target("avx2"), gnu::always_inline]] inline __m256i lesser_gaps(__m256i a, __m256i b) {
  return _mm256_blendv_epi8(a, b, _mm256_cmpgt_epi64(a, b));
}

/// `count` is a multiple of `gaps_per_turn`.
[[gnu::target("avx2")]] long least_gap_with_avx2(const RouteGuide::Cost* costs, const long* heights,
                                                 int count) {
  __m256i first = _mm256_set1_epi64x(RouteGuide::no_gap);
  __m256i second = first;
  __m256i third = first;
  __m256i fourth = first;
  for (int at = 0; at < count; at += gaps_per_turn) {
    first = lesser_gaps(first, gap_vector(costs, heights, at));
    second = lesser_gaps(second, gap_vector(costs, heights, at + gaps_per_vector));
    third = lesser_gaps(third, gap_vector(costs, heights, at + 2 * gaps_per_vector));
    fourth = lesser_gaps(fourth, gap_vector(costs, heights, at + 3 * gaps_per_vector));
  }
  const __m256i least = lesser_gaps(lesser_gaps(first, second), lesser_gaps(third, fourth));
  return std::min<long>({least[0], least[1], least[2], least[3]});
}

/// The start of the first turn that has this gap, or else `count`.
[[gnu::target("avx2")]] int skip_to_gap_with_avx2(const RouteGuide::Cost* costs,
                                                  const long* heights, int count, long gap) {
  const __m256i wanted = _mm256_set1_epi64x(gap);
  for (int at = 0; at < count; at += gaps_per_turn) {
    const __m256i hits =
        _mm256_cmpeq_epi64(wanted, gap_vector(costs, heights, at)) |
        _mm256_cmpeq_epi64(wanted, gap_vector(costs, heights, at + gaps_per_vector)) |
        _mm256_cmpeq_epi64(wanted, gap_vector(costs, heights, at + 2 * gaps_per_vector)) |
        _mm256_cmpeq_epi64(wanted, gap_vector(costs, heights, at + 3 * gaps_per_vector));
    if (_mm256_testz_si256(hits, hits) == 0) return at;
  }
  return count;
}
#endif

}  // namespace

RouteGuide::RouteGuide(std::span<const int> route_counts, int sinks) {
  std::size_t full = 0;
  std::size_t listed = 0;
  for (const int count : route_counts) {
    if (is_kept_full(count, sinks)) {
      full += sinks;
    } else {
      listed += count;
    }
  }
  costs_.assign(full + listed, dearest);
  sinks_.resize(listed);
  Cost* next_cost = costs_.data();
  int* next_sink = sinks_.data();
  for (const int count : route_counts) {
    const bool is_full = is_kept_full(count, sinks);
    rows_.push_back({next_cost, is_full ? nullptr : next_sink, is_full ? sinks : count});
    next_cost += rows_.back().size;
    if (!is_full) next_sink += count;
  }
}

RouteGuide::Kernel RouteGuide::best_kernel() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return Kernel::avx2;
#endif
  return Kernel::portable;
}

long RouteGuide::least_gap(int source, const long* sink_heights) const {
  const Row& row = rows_[source];
  long least = no_gap;
  int index = 0;
#if defined(__x86_64__)
  if (kernel_ == Kernel::avx2 && row.sinks == nullptr && row.size >= gaps_per_turn) {
    index = row.size - row.size % gaps_per_turn;
    least = least_gap_with_avx2(row.costs, sink_heights, index);
  }
#endif
  for (; index < row.size; ++index)
    least = std::min(least, row.costs[index] - sink_heights[row.sink(index)]);
  return least;
}

int RouteGuide::index_of_gap(int source, const long* sink_heights, long gap) const {
  const Row& row = rows_[source];
  int index = 0;
#if defined(__x86_64__)
  if (kernel_ == Kernel::avx2 && row.sinks == nullptr)
    index =
        skip_to_gap_with_avx2(row.costs, sink_heights, row.size - row.size % gaps_per_turn, gap);
#endif
  while (row.costs[index] - sink_heights[row.sink(index)] != gap) ++index;
  return index;
}

}  // namespace fixbound
