#pragma once

#include <optional>
#include <span>
#include <vector>

#include "transport/simplex.hpp"

namespace fixbound {

/// The leading bits of a cost matrix, as whole numbers held in doubles. They are so short that
/// every height and reduced cost stays below 2^53. So the simplex on them makes no rounding error,
/// cannot cycle, and takes the same pivots on every processor.
class CoarseCosts {
 public:
  enum class Kernel { portable, avx2 };

  /// The fastest kernel that this processor runs.
  static Kernel best_kernel();
  /// How many bits a cost may have in a problem with this many nodes.
  static int allowed_bits(int nodes);

  void use(Kernel kernel) { kernel_ = kernel; }
  [[nodiscard]] Kernel kernel() const { return kernel_; }
  void resize(int sources, int sinks);
  std::span<double> row(int source) {
    return {entries_.data() + offset(source), static_cast<std::size_t>(sinks_)};
  }
  [[nodiscard]] std::span<const double> row(int source) const {
    return {entries_.data() + offset(source), static_cast<std::size_t>(sinks_)};
  }
  double operator()(int source, int sink) const { return entries_[offset(source) + sink]; }
  /// The length that a vector of heights needs: whole vector registers are read from it.
  [[nodiscard]] std::size_t padded_nodes() const { return sources_ + stride_; }

  /// Goes round the sources from `cursor` a block at a time, and offers the best arc of the first
  /// block with a reduced cost below `threshold`.
  std::optional<Entering<double>> price(int& cursor, const std::vector<double>& heights,
                                        double threshold) const;

  /// The least of cost - sink_heights over the arcs of one source.
  [[nodiscard]] Entering<double> cheapest(int source, const double* sink_heights) const;

  /// The sinks, in rising order, whose arcs from `source` have a reduced cost below `bound`. The
  /// list lasts until the next call.
  std::span<const int> sinks_below(int source, const std::vector<double>& heights, double bound);

 private:
  [[nodiscard]] std::size_t offset(int source) const { return source * stride_; }

  int sources_ = 0;
  int sinks_ = 0;
  std::size_t stride_ = 0;
  int block_ = 1;
  Kernel kernel_ = best_kernel();
  std::vector<double> entries_;
  std::vector<int> found_;
};

/// The kernels read rows of such a length only.
constexpr std::size_t padded_length(int length) { return (length + 7UL) / 8 * 8; }

/// Lists in `out`, in rising order, the places at which row - heights is below `bound`.
std::span<const int> places_below(CoarseCosts::Kernel kernel, std::span<const double> row,
                                  const double* heights, double bound, int* out);

}  // namespace fixbound
