#include "hilbert/tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "run/scope.hpp"

namespace fixbound::hilbert {
namespace {

/// In each of these planes T turns by this angle. None is a simple part of a full turn, at which a
/// method might come to rest.
constexpr std::array sample_angles{3.1, 2.6, 2.0, 1.45, 0.95, 0.6, 0.33, 0.17, 0.07, 0.015};
constexpr long first_sample_bits = 192;
constexpr long most_sample_bits = 12'288;
/// A distance that has fewer bits than this may be rounding alone.
constexpr long trusted_bits = 48;

/// Where the nodes lie under rotations, in units of 2^-bits.
class Samples {
 public:
  Samples(const Problem& problem, long bits)
      : bits_(bits),
        one_(shifted(1, bits)),
        places_(problem.slots(), Place(2 * sample_angles.size())) {
    push(anchor_node, one_);
    push(free_start_node, one_);
    for (int number = 1; number <= problem.last_node(); ++number) {
      throw_if_interrupted();
      const Node& node = problem.node(number);
      if (node.kind != Node::Kind::image) {
        places_[slot(number)] = places_[slot(node.center)];
        push(number, node.radius.floor_times(one_));
        continue;
      }
      const MapHypothesis map = problem.model().map(node.map);
      places_[slot(number)] = turned(node.point, map.lipschitz, node.map);
      // Per diameter, the maps need share no fixed point.
      const Rational offset = problem.model().per_distance() ? map.drift : std::min(node.map, 1);
      const Integer shift = Real(offset).floor_times(one_);
      for (Integer& coordinate : places_[slot(number)]) coordinate += shift;
    }
  }

  /// log2 of the largest difference in a coordinate.
  [[nodiscard]] double log_distance(int a, int b) {
    Integer largest = 1;
    for (std::size_t c = 0; c < places_.front().size(); ++c) {
      mpz_sub(scratch_.get(), places_[slot(a)][c].get(), places_[slot(b)][c].get());
      if (mpz_cmpabs(scratch_.get(), largest.get()) > 0) swap(largest, scratch_);
    }
    long exponent = 0;
    const double mantissa = std::abs(mpz_get_d_2exp(&exponent, largest.get()));
    return std::log2(mantissa) + static_cast<double>(exponent - bits_);
  }

 private:
  using Place = std::vector<Integer>;
  static constexpr int angle_bits = 30;

  static Integer fixed(double value) { return std::lround(std::ldexp(value, angle_bits)); }

  /// Moves a node this far in each plane, in directions that differ from node to node. They differ
  /// by no multiple of the plane's turn, or T would carry one start onto the other.
  void push(int node, const Integer& length) {
    for (std::size_t plane = 0; plane < sample_angles.size(); ++plane) {
      const double angle = node * (sample_angles.at(plane) + 1);
      places_[slot(node)][2 * plane] += shifted(length * fixed(std::cos(angle)), -angle_bits);
      places_[slot(node)][2 * plane + 1] += shifted(length * fixed(std::sin(angle)), -angle_bits);
    }
  }

  [[nodiscard]] Place turned(const Row& point, const Rational& lipschitz, int map) const {
    Place place(2 * sample_angles.size());
    for (const Weight& weight : point) {
      const Integer factor = (weight.value * lipschitz).floor_times(one_);
      for (std::size_t c = 0; c < place.size(); ++c) {
        place[c].add_product(factor, places_[slot(weight.node)][c]);
      }
    }
    for (std::size_t plane = 0; plane < sample_angles.size(); ++plane) {
      // A second map undoes the turn of T in every other plane.
      const double angle = sample_angles.at(plane) * (plane % 2 == 1 && map % 2 == 1 ? -1 : 1);
      const Integer cosine = fixed(std::cos(angle));
      const Integer sine = fixed(std::sin(angle));
      const Integer x = place[2 * plane];
      const Integer y = place[2 * plane + 1];
      place[2 * plane] = shifted(cosine * x - sine * y, -bits_ - angle_bits);
      place[2 * plane + 1] = shifted(sine * x + cosine * y, -bits_ - angle_bits);
    }
    return place;
  }

  long bits_;
  Integer one_;
  std::vector<Place> places_;
  Integer scratch_;
};

/// Prim's algorithm.
std::vector<Edge> tree_of_samples(const Problem& problem, Samples samples) {
  struct Link {
    int node;
    int parent;
    double length;
  };
  std::vector<Link> outside;
  for (const int node : problem.all_nodes()) {
    if (node == anchor_node) continue;
    outside.push_back({node, anchor_node, samples.log_distance(node, anchor_node)});
  }
  std::vector<Edge> tree;
  while (!outside.empty()) {
    const auto nearest =
        std::min_element(outside.begin(), outside.end(),
                         [](const Link& a, const Link& b) { return a.length < b.length; });
    const long exponent = std::lround(nearest->length);
    tree.push_back({nearest->node, nearest->parent,
                    problem.model().per_distance() ? exponent : std::min(exponent, 0L)});
    outside.erase(nearest);
    for (Link& link : outside) {
      const double length = samples.log_distance(link.node, tree.back().node);
      if (length < link.length) link = {link.node, tree.back().node, length};
    }
  }
  return tree;
}

}  // namespace

std::vector<Edge> short_tree(const Problem& problem) {
  for (long bits = first_sample_bits;; bits *= 2) {
    std::vector<Edge> tree = tree_of_samples(problem, Samples(problem, bits));
    const auto is_resolved = [bits](const Edge& edge) {
      return edge.exponent + bits > trusted_bits;
    };
    if (bits >= most_sample_bits || std::all_of(tree.begin(), tree.end(), is_resolved)) return tree;
  }
}

}  // namespace fixbound::hilbert
