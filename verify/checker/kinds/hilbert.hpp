#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "checker/statement/assumed.hpp"
#include "checker/statement/describe.hpp"
#include "checker/statement/nodes.hpp"
#include "checker/statement/run.hpp"
#include "checker/syntax/general.hpp"
#include "checker/syntax/hilbert.hpp"

// The kind hilbert of docs/hilbert.md: R(N), and a measure, of any method in Hilbert spaces. The
// lower end is attained by listed points, and the upper end follows from one identity.
namespace fixbound::checker {

// All that the hypotheses say of the nodes.
struct Geometry {
  // The evaluations of each map: each node, and the point that it is the image of.
  std::map<const Map*, std::map<Node, Vector>> evaluations;
  // The second node lies within this distance of the first.
  std::map<std::pair<Node, Node>, mpq_class> radii;
  // Whether any two nodes are at most 1 apart.
  bool has_diameter = false;

  explicit Geometry(const Statement& statement) : has_diameter(!statement.per_distance) {
    if (!statement.per_distance) return;
    radii[{kFixedPoint, kAnchor}] = 1;
    if (statement.free_start) radii[{kFixedPoint, kFreeStart}] = 1;
    for (const Map& map : statement.maps) {
      if (map.drift == 0) evaluations[&map][kFixedPoint] = unit(kFixedPoint);
    }
  }

  void add(const NodeLine& line) {
    switch (line.form) {
      case NodeLine::Form::kDrift:
        radii[{kFixedPoint, line.node}] = line.map->drift;
        evaluations[line.map][line.node] = unit(kFixedPoint);
        break;
      case NodeLine::Form::kWithin:
        radii[{line.exact, line.node}] = line.error;
        break;
      case NodeLine::Form::kImage:
        evaluations[line.map][line.node] = line.point;
        break;
    }
  }
};

inline void add_product(mpq_class& total, const mpq_class& a, const mpq_class& b) {
  spend_on_fractions(a, b);
  const mpq_class product = a * b;
  spend_on_fractions(total, product);
  total += product;
}

inline Position position_of(const Vector& vector, const std::map<Node, Position>& positions) {
  Position total(positions.at(kAnchor).size());
  for (const auto& [node, weight] : vector) {
    for (std::size_t i = 0; i < total.size(); ++i)
      add_product(total[i], weight, positions.at(node)[i]);
  }
  return total;
}

inline mpq_class squared_distance(const Position& from, const Position& to) {
  mpq_class total;
  for (std::size_t i = 0; i < from.size(); ++i) {
    const mpq_class gap = to[i] - from[i];
    add_product(total, gap, gap);
  }
  return total;
}

// If the places meet every hypothesis, Kirszbraun's theorem extends each map to the whole space
// with the same constant. Per diameter, C is their convex hull, and the map is then projected onto
// C.
inline void check_lower_end(const Enclosure& enclosure, const Geometry& geometry,
                            const Vector& vector) {
  const std::map<Node, Position>& positions = enclosure.positions;
  const auto require_near = [&](Node first, Node second, const mpq_class& allowed_square,
                                const char* hypothesis) {
    if (squared_distance(positions.at(first), positions.at(second)) <= allowed_square) return;
    throw Wrong(enclosure.place, "the places of nodes " + name_of(first) + " and " +
                                     name_of(second) + " are further apart than " + hypothesis +
                                     " allows");
  };
  for (const auto& [pair, radius] : geometry.radii)
    require_near(pair.first, pair.second, radius * radius, "their radius");
  for (auto second = positions.begin(); geometry.has_diameter && second != positions.end();
       ++second) {
    for (auto first = positions.begin(); first != second; ++first)
      require_near(first->first, second->first, 1, "the diameter");
  }
  for (const auto& [map, points] : geometry.evaluations) {
    const mpq_class stretch = map->lipschitz * map->lipschitz;
    std::map<Node, Position> earlier;
    for (const auto& [node, point] : points) {
      Position argument = position_of(point, positions);
      for (const auto& [other, other_argument] : earlier)
        require_near(other, node, stretch * squared_distance(other_argument, argument),
                     "their map");
      earlier[node] = std::move(argument);
    }
  }
  const Position attained = position_of(vector, positions);
  const mpq_class square = squared_distance(Position(attained.size()), attained);
  if (enclosure.lower < 0) throw Wrong(enclosure.place, "the lower end is negative");
  if (square < enclosure.lower * enclosure.lower)
    throw Wrong(enclosure.place, "the places attain a square of " + show(square) +
                                     ", which is below that of the lower end");
}

// A sum of multiples of squared norms. Entry [i][j], for j <= i, is the coefficient of the inner
// product of nodes i and j, which counts twice if they differ.
using QuadraticForm = std::map<Node, Vector>;

inline void add_square(QuadraticForm& form, const mpq_class& factor, const Vector& vector) {
  for (const auto& [node, weight] : vector) {
    const mpq_class scaled = factor * weight;
    Vector& row = form[node];
    for (const auto& [other, other_weight] : vector) {
      if (other <= node) add_product(row[other], scaled, other_weight);
    }
  }
}

// |second - first|^2 <= |allowance|^2 + radius^2
struct Inequality {
  Vector allowance;
  mpq_class radius;
};

inline Inequality inequality_of(const MultiplierLine& line, const Geometry& geometry) {
  if (line.hypothesis == "diameter" && geometry.has_diameter) return {{}, 1};
  const auto radius = geometry.radii.find({line.first, line.second});
  if (line.hypothesis == "radius" && radius != geometry.radii.end()) return {{}, radius->second};
  for (const auto& [map, points] : geometry.evaluations) {
    if (line.hypothesis != "lipschitz" || !points.contains(line.first) ||
        !points.contains(line.second))
      continue;
    const Vector between = difference(points.at(line.second), points.at(line.first));
    return {sum_of({{map->lipschitz, between}}), 0};
  }
  throw Wrong(line.place, "the hypotheses say no such thing of these nodes");
}

// The identity: the sum of multiplier * (|second - first|^2 - |allowance|^2) is |vector|^2 plus the
// squares. So for any maps of the model, |vector|^2 is at most the sum of multiplier * radius^2.
inline void check_upper_end(const Enclosure& enclosure, const Geometry& geometry,
                            const Vector& vector) {
  QuadraticForm rest;
  mpq_class bound;
  for (const MultiplierLine& line : enclosure.multipliers) {
    if (line.value <= 0) throw Wrong(line.place, "the multiplier is not positive");
    const Inequality inequality = inequality_of(line, geometry);
    add_square(rest, line.value, difference(unit(line.second), unit(line.first)));
    add_square(rest, -line.value, inequality.allowance);
    add_product(bound, line.value, inequality.radius * inequality.radius);
  }
  add_square(rest, -1, vector);
  for (const SquareLine& line : enclosure.squares) {
    if (line.factor <= 0) throw Wrong(line.place, "the factor of the square is not positive");
    add_square(rest, -line.factor, line.vector);
  }
  for (const auto& [node, row] : rest) {
    for (const auto& [other, coefficient] : row) {
      if (coefficient == 0) continue;
      throw Wrong(enclosure.place, "the identity is off by " + show(coefficient) + " at nodes " +
                                       name_of(other) + " and " + name_of(node));
    }
  }
  if (enclosure.upper < 0) throw Wrong(enclosure.place, "the upper end is negative");
  if (enclosure.upper * enclosure.upper < bound)
    throw Wrong(enclosure.place, "the multipliers bound the square by " + show(bound) +
                                     ", which is above that of the upper end");
}

// Returns the enclosure as the theorem prints it.
inline std::string check_enclosure(const Enclosure& enclosure, const Geometry& geometry,
                                   const Vector& vector, const std::string& name) {
  require_total(enclosure.place, vector, 0);  // or its norm would depend on where the origin is
  check_lower_end(enclosure, geometry, vector);
  check_upper_end(enclosure, geometry, vector);
  if (enclosure.lower == enclosure.upper) return name + " = " + enclosure.upper.get_str();
  return enclosure.lower.get_str() + " <= " + name + " <= " + enclosure.upper.get_str();
}

inline std::string check_hilbert(Reader& reader, Checks& checks) {
  const Statement statement = read_statement(reader, "hilbert");
  const Goal goal = read_goal(reader, statement);
  assume_statement(checks, statement, "any Hilbert space");
  checks.assume("horizon: N = " + std::to_string(goal.horizon));

  Nodes nodes(statement);  // only to find the node of each evaluation: this kind has no costs
  Geometry geometry(statement);
  Node listed = 0;
  for (NodeReader lines(reader, statement); lines.has_next(); ++listed) {
    const NodeLine line = lines.next();
    checks.run([&] { nodes.begin(line); });
    geometry.add(line);
  }
  const Enclosure residual = read_enclosure(reader, statement, listed, "R", goal.horizon);
  std::optional<Enclosure> measured;
  if (goal.measure) measured = read_enclosure(reader, statement, listed, "M", goal.horizon);

  const std::string n = std::to_string(goal.horizon);
  std::string values;
  checks.run([&] {
    ListedNodes source(nodes);
    Run run(statement, source, goal.horizon, goal.last_pass);
    values = check_enclosure(residual, geometry, run.residual(residual.place, goal.horizon),
                             "R(" + n + ")");
    if (!goal.measure || !measured) return;
    const Vector vector =
        run.vector_at({goal.measure->line, "the measure"}, *goal.measure, goal.horizon);
    values += " and " +
              check_enclosure(*measured, geometry, vector, "norm(" + goal.measure->text + ")") +
              " at n = " + n;
  });
  std::optional<long> named_horizon;
  if (uses_horizon(statement) || (goal.measure && goal.measure->uses_horizon))
    named_horizon = goal.horizon;
  return values + " for " + describe(statement, named_horizon) + ", in Hilbert spaces";
}

}  // namespace fixbound::checker
