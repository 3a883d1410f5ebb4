#pragma once

#include <vector>

#include "arith/random.hpp"
#include "witness/witness.hpp"

/// Actual nonexpansive maps, on which iterations run with no transport problem in sight.
namespace fixbound::paper {

/// A self-map of the unit cube in the max norm, as in `lemma::clamped_maps`.
struct CubeMap {
  /// offset + x(source) or offset - x(source), clamped to [0, 1].
  struct Coordinate {
    Rational offset;
    bool reflects = false;
    int source = 0;
  };

  std::vector<Coordinate> coordinates;

  static CubeMap seeded(Random& random, int dimension);
  Point operator()(const Point& x) const;
};

/// Most of its coordinates are 0 or 1, where the worst cases are.
Point seeded_cube_point(Random& random, int dimension);
Rational max_norm_distance(const Point& a, const Point& b);
Point weighted_mean(const DenseRow& weights, const std::vector<Point>& points);

/// x(0) = `start`, x(1), ... of Mann's iteration with these rows and y0 = `anchor`.
std::vector<Point> mann_iterates(const CubeMap& map, const std::vector<DenseRow>& rows,
                                 const Point& start, const Point& anchor);

}  // namespace fixbound::paper
