// The solver of users' transport problems, against the plain simplex on fractions.

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "arith/random.hpp"
#include "transport/route_simplex.hpp"
#include "transport/route_words.hpp"
#include "transport/routes.hpp"

namespace fixbound::test {
namespace {

using Draw = std::function<Rational()>;

Rational two_to(long power) { return pow(Rational(2), power); }

struct Instance {
  /// The demands are the supplies of a random plan, which need not keep to the allowed routes.
  Instance(Random& random, int sources, int sinks, const Draw& mass, const Draw& cost, int holes) {
    routes.supplies.resize(sources);
    routes.demands.resize(sinks);
    for (int shipment = 0; shipment < sources + sinks; ++shipment) {
      const Rational amount = mass();
      routes.supplies[random.between(0, sources - 1)] += amount;
      routes.demands[random.between(0, sinks - 1)] += amount;
    }
    routes.routes.resize(sources);
    costs.assign(sources, std::vector<std::optional<Rational>>(sinks));
    for (int i = 0; i < sources; ++i) {
      for (int j = 0; j < sinks; ++j) {
        if (random.between(1, 100) <= holes) continue;
        routes.routes[i].push_back(routes.units.route(j, costs[i][j].emplace(cost())));
      }
    }
  }

  /// Where a forbidden route is so dear that it is used only if it must be.
  [[nodiscard]] std::optional<Rational> least_cost() const {
    TransportProblem<Rational> full{routes.supplies, routes.demands, {}};
    for (const auto& row : costs) {
      full.costs.emplace_back();
      for (const auto& cost : row) full.costs.back().push_back(cost.value_or(two_to(600)));
    }
    const TransportSolution<Rational> solution = solve_transport(full);
    for (const Shipment<Rational>& shipment : solution.plan) {
      if (!costs[shipment.from][shipment.to]) return std::nullopt;
    }
    return solution.cost;
  }

  [[nodiscard]] std::optional<Rational> cost_of(const TransportSolution<Rational>& found) const {
    Rational total;
    for (const Shipment<Rational>& shipment : found.plan) {
      const std::optional<Rational>& cost = costs[shipment.from][shipment.to];
      if (!cost) return std::nullopt;
      total += shipment.mass * *cost;
    }
    return total;
  }

  [[nodiscard]] bool admits(const TransportSolution<Rational>& found) const {
    for (std::size_t i = 0; i < costs.size(); ++i) {
      for (std::size_t j = 0; j < costs[i].size(); ++j) {
        const Rational sum = found.supply_potentials[i] + found.demand_potentials[j];
        if (costs[i][j].value_or(sum) < sum) return false;
      }
    }
    return true;
  }

  RouteProblem routes;
  std::vector<std::vector<std::optional<Rational>>> costs;
};

/// Ties, the edges of each word, and differences that only the next wider arithmetic can see.
std::vector<Draw> cost_draws(Random& random) {
  const auto small = [&random] { return Rational(random.between(-3, 3)); };
  const auto large = [&random] { return Rational(random.between(1, 1'000'000'000)); };
  std::vector<Draw> draws{
      [] { return Rational(); },
      small,
      large,
      [=] { return small() / large(); },
      [=] { return large() / (large() * large()) - 1; },
      [=] { return small() + small() / (two_to(200) + large()); },
      [=] { return small() / 3 + small() / pow(Rational(10), 17); },
      [=, &random] { return random.between(0, 3) == 0 ? pow(Rational(10), 30) : large(); },
      [=, &random] { return small() * two_to(random.between(-150, 150)); }};
  for (const long bits : {21, 24, 31, 32, 62, 63, 64, 110, 116, 122, 127, 128}) {
    draws.emplace_back([=, &random] {
      return (two_to(bits) - random.between(0, 3)) * (random.between(0, 3) == 0 ? -1 : 1);
    });
    draws.emplace_back([=] { return small() / (two_to(bits) - 1); });
  }
  return draws;
}

std::vector<Draw> mass_draws(Random& random) {
  const auto few = [&random] { return Rational(random.between(0, 2)); };
  return {[] { return Rational(1); },
          few,
          [&random] { return Rational(random.between(1, 1000)); },
          [=, &random] { return two_to(random.between(56, 63)) - few(); },
          [=] { return few() + few() / two_to(90); },
          [=, &random] { return few() / random.between(1, 1'000'000); }};
}

TEST(RouteSolver, AgreesWithTheSimplexOnFractions) {
  Random random(16);
  int feasible = 0;
  int infeasible = 0;
  for (const Draw& cost : cost_draws(random)) {
    for (const Draw& mass : mass_draws(random)) {
      for (const int holes : {0, 20, 65}) {
        // A long row takes the vector kernel.
        const int sinks = random.between(0, 2) == 0 ? random.between(16, 40) : random.between(1, 7);
        const Instance instance(random, random.between(1, 7), sinks, mass, cost, holes);
        const std::optional<Rational> least = instance.least_cost();
        ++(least ? feasible : infeasible);
        const auto outcome = solve_routes(instance.routes, {});
        const auto* solution = std::get_if<TransportSolution<Rational>>(&outcome);
        ASSERT_EQ(solution != nullptr, least.has_value());
        if (solution != nullptr) {
          ASSERT_EQ(solution->cost, least);
          ASSERT_TRUE(instance.admits(*solution));
        }
        // With no corrections, the exact stage must mend all that the first guide got wrong.
        ASSERT_EQ(
            instance.cost_of(solve_with_penalties(instance.routes, {}, {.most_corrections = 0})),
            least);
      }
    }
  }
  EXPECT_GT(feasible, 300);
  EXPECT_GT(infeasible, 50);
}

TEST(RouteSolver, ThePlanDoesNotDependOnTheProcessor) {
  Random random(17);
  for (const int most : {2, 1'000'000}) {
    const Instance instance(
        random, 40, 70, [&] { return Rational(random.between(1, 3)); },
        [&] { return Rational(random.between(-most, most)); }, 10);
    const auto plain = solve_with_penalties(instance.routes, {}, {RouteGuide::Kernel::portable});
    const auto best = solve_with_penalties(instance.routes, {});
    EXPECT_EQ(plain.supply_potentials, best.supply_potentials);
    EXPECT_TRUE(std::equal(plain.plan.begin(), plain.plan.end(), best.plan.begin(), best.plan.end(),
                           [](const auto& a, const auto& b) {
                             return a.from == b.from && a.to == b.to && a.mass == b.mass;
                           }));
  }
}

TEST(RouteSolver, WordsBracketTheCosts) {
  Random random(18);
  for (const Draw& cost : cost_draws(random)) {
    CostUnits units;
    std::vector<Route> routes;
    for (int sink = 0; sink < 20; ++sink) routes.push_back(units.route(sink, cost()));
    routes.push_back(units.decimal(0, random.between(0, 1) == 0, ~0UL, random.between(-30, 30)));
    for (const int spare : {0, 22, CostWords::most_spare_bits}) {
      const CostWords words(units, spare);
      for (const Route& route : routes) {
        const Rational value = units.cost(route);
        EXPECT_LE(words.unscaled(words.below(route)), value);
        EXPECT_GE(words.unscaled(words.below(route) + words.most_error()), value);
        EXPECT_GE(words.unscaled(words.above(value)), value);
        EXPECT_LT(words.unscaled(words.above(value) - 1), value);
        EXPECT_GE(words.unscaled(words.largest()), abs(value));
      }
    }
  }
}

TEST(RouteSolver, TheCheckSeesAnyExcessOfThePotentials) {
  for (const Rational& cost : {Rational(7), Rational(-1, 3), 1 / (two_to(300) + 1) - 5}) {
    // The second supply has no mass, so its potential changes no value.
    RouteProblem problem{{1, 0}, {1}, std::vector<RouteList>(2), {}};
    for (RouteList& routes : problem.routes) routes.push_back(problem.units.route(0, cost));
    for (const Rational& offset :
         {Rational(0), two_to(124), -two_to(124), two_to(400), -two_to(400)}) {
      for (const Rational& excess : {Rational(0), -two_to(-500), two_to(-500), two_to(500)}) {
        const TransportSolution<Rational> claimed{
            cost, {{0, 0, 1}}, {cost + offset, cost + offset + excess}, {-offset}};
        EXPECT_EQ(proves_optimality(problem, claimed), excess.sign() <= 0);
      }
    }
  }
}

}  // namespace
}  // namespace fixbound::test
