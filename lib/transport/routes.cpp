#include "transport/routes.hpp"

#include <optional>
#include <utility>

#include "transport/route_words.hpp"

namespace fixbound {
namespace {

/// Words show most routes feasible, and fractions decide the rest.
bool are_potentials_feasible(const RouteProblem& problem,
                             const TransportSolution<Rational>& solution) {
  const CostWords words(problem.units);
  const std::vector<CostWord> v_above = words.all_above(solution.demand_potentials);
  for (std::size_t i = 0; i < problem.routes.size(); ++i) {
    throw_if_interrupted();
    const Rational& u = solution.supply_potentials.at(i);
    const CostWord u_above = words.above(u);
    const auto is_doubtful = [&words, u_above, v = v_above.data()](const Route& route) {
      return u_above + v[route.sink] > words.below(route);
    };
    const RouteList& routes = problem.routes[i];
    int doubts = 0;
    routes.for_each([&](const Route& route) { doubts += is_doubtful(route) ? 1 : 0; });
    for (std::size_t index = 0; doubts > 0 && index < routes.size(); ++index) {
      const Route route = routes[index];
      if (!is_doubtful(route)) continue;
      throw_if_interrupted();
      if (problem.units.cost(route) - u < solution.demand_potentials[route.sink]) return false;
    }
  }
  return true;
}

}  // namespace

bool proves_optimality(const RouteProblem& problem, const TransportSolution<Rational>& solution) {
  std::vector<Rational> sent(problem.supplies.size());
  std::vector<Rational> received(problem.demands.size());
  Rational plan_value;
  for (const Shipment<Rational>& shipment : solution.plan) {
    throw_if_interrupted();
    const std::optional<Route> route = problem.routes.at(shipment.from).find(shipment.to);
    if (!route || shipment.mass.sign() < 0) return false;
    sent.at(shipment.from) += shipment.mass;
    received.at(shipment.to) += shipment.mass;
    plan_value += shipment.mass * problem.units.cost(*route);
  }
  Rational dual_value;
  for (std::size_t j = 0; j < received.size(); ++j) {
    throw_if_interrupted();
    dual_value += problem.demands[j] * solution.demand_potentials.at(j);
  }
  for (std::size_t i = 0; i < sent.size(); ++i) {
    throw_if_interrupted();
    dual_value += problem.supplies[i] * solution.supply_potentials.at(i);
  }
  return sent == problem.supplies && received == problem.demands && plan_value == solution.cost &&
         dual_value == solution.cost && are_potentials_feasible(problem, solution);
}

bool proves_infeasibility(const RouteProblem& problem, const Bottleneck& bottleneck) {
  std::vector<bool> is_listed(problem.demands.size());
  Rational excess;
  for (const int sink : bottleneck.sinks) {
    is_listed.at(sink) = true;
    excess -= problem.demands[sink];
  }
  int before = -1;
  bool is_closed = true;
  for (const int source : bottleneck.sources) {
    if (source <= std::exchange(before, source)) return false;
    excess += problem.supplies.at(source);
    problem.routes[source].for_each(
        [&](const Route& route) { is_closed = is_closed && is_listed[route.sink]; });
  }
  return is_closed && excess.sign() > 0;
}

}  // namespace fixbound
