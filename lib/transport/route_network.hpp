#pragma once

#include <optional>
#include <vector>

#include "transport/basis.hpp"
#include "transport/route_words.hpp"
#include "transport/routes.hpp"

namespace fixbound {

/// The places of a problem that have mass, numbered as a `Basis` wants them, and their costs.
///
/// A forbidden route may be in a basis, at the cost `penalty`. Suppose that there is a plan, and
/// that the final basis still ships on a forbidden route. Their difference has a cycle that takes
/// mass off forbidden routes, and puts mass on listed ones only. It has at most `nodes` arcs, so
/// with penalty > nodes * (the largest |cost|) it lowers the cost, which an optimal basis rules
/// out.
///
/// A height is a sum of fewer than `nodes` costs or penalties, and the words leave room for that.
/// So a height is below 2^123, and a reduced cost below 2^125.
struct RouteNetwork {
  static constexpr int without_mass = -1;

  explicit RouteNetwork(const RouteProblem& given);

  [[nodiscard]] int sources() const { return static_cast<int>(from.places.size()); }
  [[nodiscard]] int sinks() const { return static_cast<int>(to.places.size()); }
  [[nodiscard]] int nodes() const { return sources() + sinks(); }
  [[nodiscard]] std::optional<Route> find(int source, int sink) const {
    return problem.routes[from.places[source]].find(to.places[sink]);
  }

  /// Calls `visit(route, sink)` for each route to a place with mass.
  template <class Visit>
  void for_each_route(int source, const Visit& visit) const {
    const RouteList& routes = problem.routes[from.places[source]];
    if (to.places.size() == sink_of.size()) {
      routes.for_each([&](const Route& route) { visit(route, route.sink); });
      return;
    }
    routes.for_each([&](const Route& route) {
      if (sink_of[route.sink] != without_mass) visit(route, sink_of[route.sink]);
    });
  }

  const RouteProblem& problem;
  detail::Support<Rational> from;
  detail::Support<Rational> to;
  /// The sink for each demand.
  std::vector<int> sink_of;
  /// For each source.
  std::vector<int> route_counts;
  bool has_forbidden_routes;
  CostWords words;
  /// Scaled as the words are.
  CostWord penalty;
};

/// The masses as machine words, with equal totals below 2^62.
struct MassWords {
  explicit MassWords(const RouteNetwork& network);

  std::vector<long> supplies;
  std::vector<long> demands;
  /// The masses are the words over this. Nothing if they are rounded.
  std::optional<Integer> denominator;
};

/// A basis for the true masses that keeps what it can of one for rounded masses.
Basis<Rational> with_true_masses(const RouteNetwork& network, const Basis<long>& rounded);

/// Ships from each open source to the first open sinks.
template <class Mass>
void ship_what_is_left(Basis<Mass>& basis) {
  int sink = 0;
  for (int source = 0; source < basis.sources(); ++source) {
    while (basis.source_is_open(source)) {
      throw_if_interrupted();
      while (!basis.sink_is_open(sink)) ++sink;
      basis.ship({source, sink});
    }
  }
}

}  // namespace fixbound
