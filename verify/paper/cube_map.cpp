#include "paper/cube_map.hpp"

#include <algorithm>

namespace fixbound::paper {

CubeMap CubeMap::seeded(Random& random, int dimension) {
  CubeMap map;
  for (int i = 0; i < dimension; ++i) {
    const bool reflects = random.one_in(2);
    const Rational shift(random.one_in(2) ? 0 : random.between(-2, 2), 5);
    map.coordinates.push_back({reflects ? 1 + shift : shift, reflects, (i + 1) % dimension});
  }
  return map;
}

Point CubeMap::operator()(const Point& x) const {
  Point image;
  for (const Coordinate& coordinate : coordinates) {
    const Rational& value = x.at(coordinate.source);
    image.push_back(
        std::clamp<Rational>(coordinate.offset + (coordinate.reflects ? -value : value), 0, 1));
  }
  return image;
}

Point seeded_cube_point(Random& random, int dimension) {
  Point point(dimension);
  for (Rational& value : point) value = Rational(std::clamp(random.between(-2, 5), 0, 3), 3);
  return point;
}

Rational max_norm_distance(const Point& a, const Point& b) {
  Rational largest;
  for (std::size_t k = 0; k < a.size(); ++k) largest = std::max(largest, abs(a[k] - b.at(k)));
  return largest;
}

Point weighted_mean(const DenseRow& weights, const std::vector<Point>& points) {
  Point mean(points.front().size());
  for (std::size_t i = 0; i < weights.size(); ++i) {
    for (std::size_t k = 0; k < mean.size(); ++k) mean[k] += weights[i] * points.at(i)[k];
  }
  return mean;
}

std::vector<Point> mann_iterates(const CubeMap& map, const std::vector<DenseRow>& rows,
                                 const Point& start, const Point& anchor) {
  std::vector<Point> iterates{start};
  std::vector<Point> nodes{anchor};
  for (std::size_t n = 1; n < rows.size(); ++n) {
    nodes.push_back(map(iterates.back()));
    iterates.push_back(weighted_mean(rows[n], nodes));
  }
  return iterates;
}

}  // namespace fixbound::paper
