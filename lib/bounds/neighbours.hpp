#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/row.hpp"
#include "transport/basis.hpp"

namespace fixbound {

/// The arcs of a basis from its leaves to its root, between nodes of the table.
using NodeBasis = std::vector<Arc>;

/// A basis of another LP, whose images are to be read as `shift` nodes later.
struct Hint {
  std::span<const Arc> arcs{};
  int shift = 0;
};

/// The bases of the LPs of one map's latest images. Under a fixed recursion, a new point is nearly
/// an earlier one moved on by some nodes, and so is each of its LPs. A hint decides only where the
/// simplex starts. It comes from a finished image, so it does not depend on the threads.
class Neighbours {
 public:
  /// The weights of a point on the nodes just before its image, latest first.
  using Profile = std::array<double, 32>;

  /// What is known of one image.
  struct Image {
    int node = 0;
    Profile profile{};
    /// It resembles the image this many before it; 0 if none.
    int lag = 0;
    /// One for each of its LPs, if it resembles another: the next one then probably will too.
    std::vector<NodeBasis> bases{};
  };

  /// For the image `node` of `point`, which has this many LPs.
  [[nodiscard]] Image begin(int node, const Row& point, std::size_t problems) const;
  [[nodiscard]] Hint hint(const Image& image, int problem) const;
  void add(Image image);
  /// Takes back the images after `node`.
  void rewind_to(int node);
  [[nodiscard]] std::size_t bytes() const;

 private:
  std::vector<Image> images_;
};

}  // namespace fixbound
