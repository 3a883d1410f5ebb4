#pragma once

#include <variant>
#include <vector>

#include "arith/rational.hpp"
#include "run/control.hpp"
#include "transport/route_list.hpp"
#include "transport/solver.hpp"

/// Users' transport problems, which may be large and need not allow every route.
namespace fixbound {

struct RouteProblem {
  std::vector<Rational> supplies;
  std::vector<Rational> demands;
  /// For each supply, by rising sink. A route that is not listed is forbidden.
  std::vector<RouteList> routes;
  CostUnits units;
};

/// Supplies that hold more than all the demands that they can reach, which proves that there is no
/// plan.
struct Bottleneck {
  std::vector<int> sources;
  std::vector<int> sinks;
};

/// An optimal plan whose potentials are feasible on every listed route, or why there is no plan.
/// Either is checked before it is returned. The masses are nonnegative, with equal totals.
std::variant<TransportSolution<Rational>, Bottleneck> solve_routes(const RouteProblem& problem,
                                                                   const Control& control);

/// Whether the plan and the potentials are both feasible and both worth the cost.
bool proves_optimality(const RouteProblem& problem, const TransportSolution<Rational>& solution);
bool proves_infeasibility(const RouteProblem& problem, const Bottleneck& bottleneck);

}  // namespace fixbound
