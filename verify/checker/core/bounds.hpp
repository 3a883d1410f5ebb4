#pragma once

#include "scheme.hpp"

namespace fixbound::checker {

// Holds checked values alone. It stops short if one is wrong, so use it inside Reader::verify.
struct Bounds {
  std::string scheme;  // as a theorem names it
  long horizon = 0;
  std::vector<Vector> rows;
  std::map<std::pair<long, long>, mpq_class> distances;  // d(m,n), for m < n
  std::map<std::pair<Node, Node>, mpq_class> costs;      // c(i,j), for i < j
  mpq_class residual;                                    // R(horizon)
};

inline Vector read_row(Reader& reader, const Model& model, long n) {
  Vector row;
  for (const std::string& word : reader.take("row " + std::to_string(n) + " ...")) {
    const std::size_t colon = word.find(':');
    if (colon == std::string::npos) reader.malformed("expected NODE:WEIGHT, found " + quote(word));
    const Node node = parse_node(reader, model, word.substr(0, colon));
    const Node lowest = row.empty() ? 0 : row.rbegin()->first + 1;
    if (node < lowest || node > n) reader.malformed("the nodes must rise within 0.." + show(n));
    row[node] = reader.rational(word.substr(colon + 1));
    if (row[node] == 0) reader.malformed("a weight of 0 is listed");
  }
  return row;
}

inline void check_weights(const Place& place, const Model& model, const Vector& row) {
  mpq_class total;
  for (const auto& [node, weight] : row) {
    if (weight < 0 && !model.per_distance)
      throw Wrong(place, "the weight " + show(weight) + " at node " + show(node) + " is negative");
    total += weight;
  }
  if (total != 1) throw Wrong(place, "the weights sum to " + show(total) + ", not to 1");
}

// Each value is checked against the costs so far, and only then gives its own costs.
struct BoundsChecker {
  Reader& reader;
  const Model& model;
  Scheme scheme;
  Bounds bounds;

  // That the claim is W(to - from).
  void prove(const Claim& claim, const Vector& to, const Vector& from) const {
    const Vector v = sum_of({{1, to}, {-1, from}});
    const Cost cost = [&](Node i, Node j) -> auto& { return bounds.costs.at(std::minmax(i, j)); };
    check_plan(claim, v, cost);
    check_potentials(claim, v, cost);
  }

  void row(long n) {
    reader.set_subject("row " + std::to_string(n));
    const Vector listed = read_row(reader, model, n);
    reader.verify([&] {
      check_weights(reader.place(), model, listed);  // for n = 0, only e(0) passes
      if (n > 0 && scheme.family != "rows") {
        require_equal(reader.place(), listed, next_row(scheme, bounds.rows),
                      "not the row of " + scheme.family + ": the weight");
      }
      bounds.rows.push_back(listed);
      if (!model.per_distance) bounds.costs[{0, n + 1}] = 1;
    });
  }

  void distance(long m, long n) {
    reader.set_subject("d(" + std::to_string(m) + "," + std::to_string(n) + ")");
    const Claim claim =
        read_claim(reader, model, "d " + std::to_string(m) + " " + std::to_string(n));
    const bool given = model.free_start && m == 0;
    if (given && !(claim.plan.empty() && claim.potentials.empty()))
      throw Malformed(claim.place, "with a free start, this value takes no proof");
    reader.verify([&] {
      if (!given) {
        prove(claim, bounds.rows.at(n), bounds.rows.at(m));
      } else if (claim.value != 1) {
        throw Wrong(claim.place, "claimed " + show(claim.value) + ", but a free start gives 1");
      }
      bounds.distances[{m, n}] = claim.value;
      const mpq_class cost = model.lipschitz * claim.value;
      bounds.costs[{m + 1, n + 1}] = !model.per_distance && cost > 1 ? mpq_class(1) : cost;
    });
  }

  void radius(long n) {
    reader.set_subject("r(" + std::to_string(n) + ")");
    const Claim claim = read_claim(reader, model, "r " + std::to_string(n));
    reader.verify([&] {
      prove(claim, bounds.rows.at(n), unit(kFixedPoint));
      bounds.costs[{kFixedPoint, n + 1}] = model.lipschitz * claim.value;
      bounds.costs[{0, n + 1}] = 1 + model.lipschitz * claim.value;
    });
  }

  void residual(long n) {
    reader.set_subject("R(" + std::to_string(n) + ")");
    const Claim claim = read_claim(reader, model, "R " + std::to_string(n));
    reader.verify([&] {
      prove(claim, unit(n + 1), bounds.rows.at(n));
      bounds.residual = claim.value;
    });
  }
};

// Reads and checks the lines from "scheme" to the proof of R(horizon).
inline Bounds read_bounds(Reader& reader, const Model& model) {
  BoundsChecker checker{reader, model, read_scheme(reader), {}};
  Bounds& bounds = checker.bounds;
  bounds.scheme = checker.scheme.description;
  bounds.horizon = reader.count(reader.take("horizon <count>")[0], kMaxHorizon, "the horizon");
  if (model.per_distance) bounds.costs[{kFixedPoint, 0}] = 1;
  for (long n = 0; n <= bounds.horizon; ++n) {
    checker.row(n);
    for (long m = 0; m < n; ++m) checker.distance(m, n);
    if (model.per_distance) checker.radius(n);
    checker.residual(n);
  }
  return std::move(bounds);
}

inline std::string check_bounds(Reader& reader, const Model& model) {
  const Bounds bounds = read_bounds(reader, model);
  return "R(" + std::to_string(bounds.horizon) + ") = " + bounds.residual.get_str() + " for " +
         bounds.scheme;
}

}  // namespace fixbound::checker
