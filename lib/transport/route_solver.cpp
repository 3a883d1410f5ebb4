#include <algorithm>
#include <bit>
#include <cstdlib>
#include <optional>

#include "transport/route_simplex.hpp"
#include "transport/route_words.hpp"
#include "transport/routes.hpp"

namespace fixbound {
namespace {

/// All that `start` reaches, forwards on listed routes and backwards on shipments. What these sinks
/// get comes from these sources. And `start` ships on a forbidden route to some other sink: were
/// it one of these, that would close a cycle which lowers the cost, as in `RouteNetwork`.
Bottleneck bottleneck_around(const RouteProblem& problem,
                             const std::vector<Shipment<Rational>>& plan, int start) {
  std::vector<std::vector<int>> senders(problem.demands.size());
  for (const Shipment<Rational>& shipment : plan) senders[shipment.to].push_back(shipment.from);
  std::vector<bool> has_source(problem.supplies.size());
  std::vector<bool> has_sink(problem.demands.size());
  Bottleneck found{{start}, {}};
  has_source[start] = true;
  for (std::size_t next = 0; next < found.sources.size(); ++next) {
    problem.routes[found.sources[next]].for_each([&](const Route& route) {
      if (has_sink[route.sink]) return;
      has_sink[route.sink] = true;
      found.sinks.push_back(route.sink);
      for (const int sender : senders[route.sink]) {
        if (!has_source[sender]) found.sources.push_back(sender);
        has_source[sender] = true;
      }
    });
  }
  std::sort(found.sources.begin(), found.sources.end());
  std::sort(found.sinks.begin(), found.sinks.end());
  return found;
}

/// A place without mass adds nothing to the value, so its potential is lowered from 0 until all its
/// routes are feasible: first the demands against the supplies that have mass, then the supplies.
void fit_idle_potentials(const RouteProblem& problem, TransportSolution<Rational>& solution) {
  const auto has_idle = [](const std::vector<Rational>& masses) {
    return std::find(masses.begin(), masses.end(), Rational()) != masses.end();
  };
  if (!has_idle(problem.supplies) && !has_idle(problem.demands)) return;
  const CostWords words(problem.units);
  std::vector<CostWord> v_above = words.all_above(solution.demand_potentials);
  for (const bool is_idle_source : {false, true}) {
    for (std::size_t i = 0; i < problem.supplies.size(); ++i) {
      if ((problem.supplies[i].sign() == 0) != is_idle_source) continue;
      Rational& u = solution.supply_potentials[i];
      CostWord u_above = words.above(u);
      problem.routes[i].for_each([&](const Route& route) {
        if (u_above + v_above[route.sink] <= words.below(route)) return;
        throw_if_interrupted();
        Rational& v = solution.demand_potentials[route.sink];
        if (is_idle_source) {
          u = std::min(u, problem.units.cost(route) - v);
          u_above = words.above(u);
        } else if (problem.demands[route.sink].sign() == 0) {
          v = std::min(v, problem.units.cost(route) - u);
          v_above[route.sink] = words.above(v);
        }
      });
    }
  }
}

/// A height is a sum of costs along a path, so its denominator has at most that many units' own.
long bits_of_a_height(const CostUnits& units, std::size_t places) {
  constexpr long word_bits = 128;
  long longest = 0;
  long total = 0;
  for (const Rational& value : units.long_values()) {
    longest = std::max(longest, value.bits());
    total += value.bits();
  }
  for (const CostUnits::Unit& unit : units.all())
    total +=
        static_cast<long>(std::bit_width(static_cast<unsigned long>(std::abs(unit.denominator))));
  const auto count = static_cast<long>(std::max<std::size_t>(units.all().size(), 1));
  return word_bits + longest + total / count * std::min(count, static_cast<long>(places));
}

/// The problem itself, the guide, and the solver's copies of the masses, units and heights.
std::size_t solver_bytes(const RouteProblem& problem) {
  constexpr std::size_t bytes_per_place = 800;
  constexpr std::size_t guide_bytes_per_route = 8;
  const std::size_t places = problem.supplies.size() + problem.demands.size();
  // A flow may have the common denominator of the masses.
  Integer denominator = 1;
  long longest_mass = 0;
  for (const std::vector<Rational>* masses : {&problem.supplies, &problem.demands}) {
    for (const Rational& mass : *masses) {
      throw_if_interrupted();
      denominator = lcm(denominator, mass.denominator());
      longest_mass = std::max(longest_mass, mass.bits());
    }
  }
  const long bits = bits_of_a_height(problem.units, places) + denominator.bits() + longest_mass;
  std::size_t bytes = places * (bytes_per_place + static_cast<std::size_t>(bits / 4)) +
                      problem.units.bytes() + problem.units.all().size() * sizeof(CostWord);
  for (const RouteList& routes : problem.routes)
    bytes += routes.size() * (sizeof(Route) + guide_bytes_per_route);
  return bytes;
}

}  // namespace

std::variant<TransportSolution<Rational>, Bottleneck> solve_routes(const RouteProblem& problem,
                                                                   const Control& control) {
  require(problem.routes.size() == problem.supplies.size(), "each supply has its routes");
  control.require_memory(solver_bytes(problem));
  TransportSolution<Rational> solution = solve_with_penalties(problem, control);
  std::sort(solution.plan.begin(), solution.plan.end(), comes_before<Rational>);
  for (const Shipment<Rational>& shipment : solution.plan) {
    throw_if_interrupted();
    const std::optional<Route> route = problem.routes[shipment.from].find(shipment.to);
    if (!route) {
      Bottleneck bottleneck = bottleneck_around(problem, solution.plan, shipment.from);
      require(proves_infeasibility(problem, bottleneck), "the bottleneck passes its own check");
      return bottleneck;
    }
    solution.cost += shipment.mass * problem.units.cost(*route);
  }
  fit_idle_potentials(problem, solution);
  require(proves_optimality(problem, solution), "the solver's answer passes its own check");
  return solution;
}

}  // namespace fixbound
