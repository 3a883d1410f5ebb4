#pragma once

#include <vector>

#include "witness/witness.hpp"

namespace fixbound {

/// A witness as integers over one denominator, so that its many distances take no gcd.
struct WitnessGrid {
  using Site = std::vector<Integer>;

  explicit WitnessGrid(const Witness& witness);

  Integer scale = 1;
  Site anchor;
  /// The points on which T is given, and their images: x(0), ..., x(N), then x* if there is one.
  std::vector<Site> points;
  std::vector<Site> images;
};

/// The l-infinity distance.
Integer separation(const WitnessGrid::Site& a, const WitnessGrid::Site& b);

}  // namespace fixbound
