#pragma once

#include <map>

#include "model.hpp"

namespace fixbound::checker {

using Node = long;
constexpr Node kFixedPoint = -1;  // written *

using Vector = std::map<Node, mpq_class>;  // holds no zeros
using Cost = std::function<const mpq_class&(Node, Node)>;

struct Multiple {
  mpq_class factor;
  const Vector& vector;
};

inline Vector unit(Node node) { return {{node, 1}}; }

struct Move {
  std::size_t line;
  Node source;
  Node sink;
  mpq_class mass;
};

struct Potential {
  std::size_t line;
  mpq_class value;
};

// That W(v) is the value, with the proof.
struct Claim {
  Place place;
  mpq_class value;
  std::vector<Move> plan;
  std::map<Node, Potential> potentials;
};

inline std::string name_of(Node node) { return node == kFixedPoint ? "*" : std::to_string(node); }

inline const mpq_class& entry(const Vector& vector, Node node) {
  static const mpq_class zero;
  const auto found = vector.find(node);
  return found == vector.end() ? zero : found->second;
}

inline Vector sum_of(std::initializer_list<Multiple> multiples) {
  Vector sum;
  for (const auto& [factor, vector] : multiples) {
    for (const auto& [node, weight] : vector) sum[node] += factor * weight;
  }
  std::erase_if(sum, [](const auto& item) { return item.second == 0; });
  return sum;
}

inline void require_equal(const Place& place, const Vector& claimed, const Vector& derived,
                          const std::string& what) {
  if (claimed == derived) return;
  const Vector difference = sum_of({{1, claimed}, {-1, derived}});
  const Node node = difference.empty() ? 0 : difference.begin()->first;
  throw Wrong(place, what + " at node " + name_of(node) + " is " + show(entry(claimed, node)) +
                         ", but must be " + show(entry(derived, node)));
}

inline Node parse_node(const Reader& reader, const Model& model, std::string_view word) {
  if (word != "*") return reader.count(word, kMaxHorizon + 1, "the node");
  if (!model.per_distance) reader.malformed("the node * exists per distance only");
  return kFixedPoint;
}

// Reads the line "HEAD value", and the plan and the potentials after it. Checks the syntax alone.
inline Claim read_claim(Reader& reader, const Model& model, const std::string& head) {
  Claim claim;
  claim.value = reader.rational(reader.take(head + " <value>")[0]);
  claim.place = reader.place();
  while (reader.next_is("move")) {
    const auto words = reader.take("move <source> <sink> <mass>");
    const Node source = parse_node(reader, model, words[0]);
    const Node sink = parse_node(reader, model, words[1]);
    if (!claim.plan.empty() &&
        std::pair(source, sink) <= std::pair(claim.plan.back().source, claim.plan.back().sink)) {
      reader.malformed("the move is repeated or out of order");
    }
    claim.plan.push_back({reader.place().line, source, sink, reader.rational(words[2])});
  }
  while (reader.next_is("potential")) {
    const auto words = reader.take("potential <node> <value>");
    const Node node = parse_node(reader, model, words[0]);
    if (!claim.potentials.empty() && node <= claim.potentials.rbegin()->first)
      reader.malformed("the potential is repeated or out of order");
    claim.potentials[node] = {reader.place().line, reader.rational(words[1])};
  }
  return claim;
}

inline void require_value(const Claim& claim, const mpq_class& derived, const std::string& what) {
  if (claim.value == derived) return;
  throw Wrong(claim.place, "claimed " + show(claim.value) + ", but " + what + " " + show(derived));
}

// x - y <= bound, times the three denominators, which are positive. This takes no gcd.
inline bool difference_at_most(const mpq_class& x, const mpq_class& y, const mpq_class& bound) {
  return (x.get_num() * y.get_den() - y.get_num() * x.get_den()) * bound.get_den() <=
         x.get_den() * y.get_den() * bound.get_num();
}

// Throws Wrong unless the plan shows W(v) <= value.
inline void check_plan(const Claim& claim, const Vector& v, const Cost& cost) {
  Vector outflow;
  mpq_class total;
  for (const auto& [line, source, sink, mass] : claim.plan) {
    const Place place{line, claim.place.subject};
    if (mass <= 0) throw Wrong(place, "the mass " + show(mass) + " is not positive");
    if (entry(v, source) <= 0) throw Wrong(place, "node " + name_of(source) + " is not a source");
    if (entry(v, sink) >= 0) throw Wrong(place, "node " + name_of(sink) + " is not a sink");
    outflow[source] += mass;
    outflow[sink] -= mass;
    total += mass * cost(source, sink);
  }
  require_equal(claim.place, outflow, v, "wrong marginal: the outflow");
  require_value(claim, total, "the plan costs");
}

// Throws Wrong unless the potentials show W(v) >= value.
inline void check_potentials(const Claim& claim, const Vector& v, const Cost& cost) {
  for (const auto& [node, potential] : claim.potentials) {
    if (v.contains(node)) continue;
    throw Wrong({potential.line, claim.place.subject},
                "node " + name_of(node) + " has a potential, but is neither a source nor a sink");
  }
  mpq_class total;
  std::vector<Node> sources;
  std::vector<Node> sinks;
  for (const auto& [node, weight] : v) {
    if (!claim.potentials.contains(node))
      throw Wrong(claim.place, "node " + name_of(node) + " has no potential");
    total += weight * claim.potentials.at(node).value;
    (weight > 0 ? sources : sinks).push_back(node);
  }
  for (const Node source : sources) {
    const Potential& from = claim.potentials.at(source);
    for (const Node sink : sinks) {
      const Potential& to = claim.potentials.at(sink);
      if (difference_at_most(from.value, to.value, cost(source, sink))) continue;
      throw Wrong({from.line, claim.place.subject},
                  "infeasible potentials: f(" + name_of(source) + ") - f(" + name_of(sink) +
                      ") = " + show(from.value - to.value) + ", but the cost is " +
                      show(cost(source, sink)));
    }
  }
  require_value(claim, total, "the potentials give");
}

}  // namespace fixbound::checker
