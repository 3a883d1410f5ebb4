#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "run/control.hpp"
#include "run/error.hpp"
#include "transport/simplex.hpp"

namespace fixbound {

/// Move the supplies onto the demands at least cost. Masses are nonnegative with equal totals;
/// costs have any sign. `Field` is any ordered field.
template <class Field>
struct TransportProblem {
  std::vector<Field> supplies;
  std::vector<Field> demands;
  std::vector<std::vector<Field>> costs;
};

template <class Field>
struct Shipment {
  int from = 0;
  int to = 0;
  Field mass;
};

template <class Field>
bool comes_before(const Shipment<Field>& a, const Shipment<Field>& b) {
  return std::pair(a.from, a.to) < std::pair(b.from, b.to);
}

template <class Field>
struct TransportSolution {
  Field cost{};
  /// The positive shipments, by source and then by sink.
  std::vector<Shipment<Field>> plan;
  /// u[i] + v[j] <= costs[i][j] for all i and j, those without mass too.
  std::vector<Field> supply_potentials;
  std::vector<Field> demand_potentials;
};

/// Whether the plan and the potentials are both feasible and both worth `cost`. By weak duality
/// that proves them optimal.
template <class Field>
bool proves_optimality(const TransportProblem<Field>& problem,
                       const TransportSolution<Field>& solution) {
  std::vector<Field> sent(problem.supplies.size());
  std::vector<Field> received(problem.demands.size());
  Field plan_value{};
  for (const Shipment<Field>& shipment : solution.plan) {
    if (shipment.mass < Field{}) return false;
    sent.at(shipment.from) += shipment.mass;
    received.at(shipment.to) += shipment.mass;
    plan_value += shipment.mass * problem.costs[shipment.from][shipment.to];
  }
  Field dual_value{};
  for (std::size_t j = 0; j < received.size(); ++j) {
    dual_value += problem.demands[j] * solution.demand_potentials.at(j);
  }
  for (std::size_t i = 0; i < sent.size(); ++i) {
    const Field& potential = solution.supply_potentials.at(i);
    dual_value += problem.supplies[i] * potential;
    for (std::size_t j = 0; j < received.size(); ++j) {
      if (problem.costs[i][j] < potential + solution.demand_potentials[j]) return false;
    }
  }
  return sent == problem.supplies && received == problem.demands && plan_value == solution.cost &&
         dual_value == solution.cost;
}

namespace detail {

/// The places that hold mass, and their masses.
template <class Field>
struct Support {
  explicit Support(const std::vector<Field>& all) {
    for (std::size_t i = 0; i < all.size(); ++i) {
      require(!(all[i] < Field{}), "no mass is negative");
      if (all[i] == Field{}) continue;
      places.push_back(static_cast<int>(i));
      masses.push_back(all[i]);
      total += all[i];
    }
  }

  std::vector<int> places;
  std::vector<Field> masses;
  Field total{};
};

/// Gives each place without mass the largest potential that is feasible: first the demands against
/// the supplies that have mass, then the supplies against all demands.
template <class Field>
void extend_potentials(const TransportProblem<Field>& problem, const std::vector<int>& sources,
                       TransportSolution<Field>& solution) {
  std::vector<Field>& u = solution.supply_potentials;
  std::vector<Field>& v = solution.demand_potentials;
  for (std::size_t j = 0; j < v.size(); ++j) {
    if (problem.demands[j] != Field{}) continue;
    for (const int i : sources) {
      const Field room = problem.costs[i][j] - u[i];
      if (i == sources.front() || room < v[j]) v[j] = room;
    }
  }
  for (std::size_t i = 0; i < u.size(); ++i) {
    if (problem.supplies[i] != Field{}) continue;
    for (std::size_t j = 0; j < v.size(); ++j) {
      const Field room = problem.costs[i][j] - v[j];
      if (j == 0 || room < u[i]) u[i] = room;
    }
  }
}

}  // namespace detail

/// An optimal plan with its potentials, checked by `proves_optimality` before it is returned.
template <class Field>
TransportSolution<Field> solve_transport(const TransportProblem<Field>& problem) {
  const detail::Support<Field> from(problem.supplies);
  const detail::Support<Field> to(problem.demands);
  require(from.total == to.total, "supplies and demands balance");
  require(problem.costs.size() == problem.supplies.size() &&
              std::all_of(problem.costs.begin(), problem.costs.end(),
                          [&](const auto& row) { return row.size() == problem.demands.size(); }),
          "there is one cost for each supply and demand");
  TransportSolution<Field> solution;
  solution.supply_potentials.resize(problem.supplies.size());
  solution.demand_potentials.resize(problem.demands.size());
  if (!from.places.empty()) {
    const auto cost = [&](int source, int sink) -> const Field& {
      return problem.costs[from.places[source]][to.places[sink]];
    };
    Basis<Field> basis;
    basis.start(from.masses, to.masses);
    ship_greedily(basis, cost);
    std::vector<Field> heights;
    compute_heights(basis, cost, heights);
    int cursor = 0;
    run_simplex(basis, heights, [&] {
      throw_if_interrupted();
      return price_next_source(
          basis.sources(), basis.sinks(), cursor, heights, cost,
          [&](int source, int sink) {
            return !basis.contains({source, sink});
          },
          Field{});
    });
    for (const int node : basis.children()) {
      if (basis.flow(node) == Field{}) continue;
      const Arc arc = basis.arc(node);
      solution.plan.push_back({from.places[arc.source], to.places[arc.sink], basis.flow(node)});
      solution.cost += basis.flow(node) * cost(arc.source, arc.sink);
    }
    for (int i = 0; i < basis.sources(); ++i)
      solution.supply_potentials[from.places[i]] = -heights[i];
    for (int j = 0; j < basis.sinks(); ++j) {
      solution.demand_potentials[to.places[j]] = heights[basis.sources() + j];
    }
  }
  std::sort(solution.plan.begin(), solution.plan.end(), comes_before<Field>);
  detail::extend_potentials(problem, from.places, solution);
  require(proves_optimality(problem, solution), "the solver's answer passes its own check");
  return solution;
}

}  // namespace fixbound
