#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace fixbound {

/// Costs of 32 bits, on which nearly all pivots are chosen. They only propose a basis. A height is
/// a sum of fewer than 2^31 of them, so nothing overflows a `long`.
class RouteGuide {
 public:
  using Cost = std::int32_t;
  enum class Kernel { portable, avx2 };

  /// What a forbidden route costs. A row with few routes leaves the others out.
  static constexpr Cost dearest = std::numeric_limits<Cost>::max();

  /// The costs of one source. `sinks` is null if there is a cost for every sink.
  struct Row {
    Cost* costs = nullptr;
    int* sinks = nullptr;
    int size = 0;

    [[nodiscard]] int sink(int index) const { return sinks == nullptr ? index : sinks[index]; }
  };

  /// For sources with so many routes. The caller fills the rows.
  RouteGuide(std::span<const int> route_counts, int sinks);
  RouteGuide(const RouteGuide&) = delete;
  RouteGuide(RouteGuide&&) = delete;
  RouteGuide& operator=(const RouteGuide&) = delete;
  RouteGuide& operator=(RouteGuide&&) = delete;
  ~RouteGuide() = default;

  static Kernel best_kernel();
  void use(Kernel kernel) { kernel_ = kernel; }

  [[nodiscard]] const Row& row(int source) const { return rows_[source]; }
  [[nodiscard]] std::size_t size() const { return costs_.size(); }

  /// The least cost minus the height of its sink; `no_gap` for an empty row.
  [[nodiscard]] long least_gap(int source, const long* sink_heights) const;
  /// The first index in the row that has this gap.
  [[nodiscard]] int index_of_gap(int source, const long* sink_heights, long gap) const;
  static constexpr long no_gap = std::numeric_limits<long>::max() / 2;

 private:
  std::vector<Cost> costs_;
  std::vector<int> sinks_;
  std::vector<Row> rows_;
  Kernel kernel_ = best_kernel();
};

}  // namespace fixbound
