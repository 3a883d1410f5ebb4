#include "arith/quadratic.hpp"
#include "arith/random.hpp"
#include "input/problem_file.hpp"
#include "support/helpers.hpp"
#include "transport/guided_simplex.hpp"

namespace fixbound::test {
namespace {

/// Every vertex of a transport polytope arises by exhausting cells in some order, so trying all
/// orders visits all bases. It shares nothing with the simplex.
long least_over_all_bases(std::vector<long>& supplies, std::vector<long>& demands,
                          const std::vector<std::vector<long>>& costs) {
  std::optional<long> least;
  for (std::size_t i = 0; i < supplies.size(); ++i) {
    for (std::size_t j = 0; j < demands.size(); ++j) {
      const long mass = std::min(supplies[i], demands[j]);
      if (mass == 0) continue;
      supplies[i] -= mass;
      demands[j] -= mass;
      const long total = mass * costs[i][j] + least_over_all_bases(supplies, demands, costs);
      least = std::min(least.value_or(total), total);
      supplies[i] += mass;
      demands[j] += mass;
    }
  }
  return least.value_or(0);
}

struct WholeProblem {
  /// Few units of mass and few distinct costs make most bases degenerate.
  WholeProblem(Random& random, int sources, int sinks, int units, int least_mass)
      : supplies(sources, static_cast<long>(least_mass) * sinks),
        demands(sinks, static_cast<long>(least_mass) * sources),
        costs(sources, std::vector<long>(sinks)) {
    for (int unit = 0; unit < units; ++unit) {
      ++supplies[random.between(0, sources - 1)];
      ++demands[random.between(0, sinks - 1)];
    }
    const int spread = random.one_in(2) ? 2 : 50;
    for (auto& row : costs) {
      for (long& cost : row) cost = random.between(-spread, spread);
    }
  }

  [[nodiscard]] TransportProblem<Rational> over_rationals() const {
    TransportProblem<Rational> problem{
        {supplies.begin(), supplies.end()}, {demands.begin(), demands.end()}, {}};
    for (const auto& row : costs) problem.costs.emplace_back(row.begin(), row.end());
    return problem;
  }

  std::vector<long> supplies;
  std::vector<long> demands;
  std::vector<std::vector<long>> costs;
};

TEST(Transport, AgreesWithBruteForceOverBases) {
  Random random(3);
  for (int trial = 0; trial < 400; ++trial) {
    const int sources = random.between(1, 4);
    const int sinks = random.between(1, 7 - sources);
    WholeProblem whole(random, sources, sinks, random.between(0, 14), 0);
    EXPECT_EQ(solve_transport(whole.over_rationals()).cost,
              least_over_all_bases(whole.supplies, whole.demands, whole.costs));
  }
}

TEST(Transport, InputsThatBrokeOtherSolvers) {
  const auto empty_row = solve_transport<Rational>({{1, 0}, list("1/2,1/2"), {{2, 3}, {0, 0}}});
  EXPECT_EQ(empty_row.cost, q("5/2"));
  EXPECT_LE(empty_row.supply_potentials[1] + empty_row.demand_potentials[1], 0);
  TransportProblem<Rational> cyclic{DenseRow(6, 1), DenseRow(6, 1), std::vector<DenseRow>(6)};
  for (int i = 1; i <= 6; ++i) {
    for (int j = 1; j <= 6; ++j) cyclic.costs[i - 1].emplace_back(i * j % 3);
  }
  EXPECT_EQ(solve_transport(cyclic).cost, 2);
  EXPECT_EQ(solve_transport<Rational>({{1, 1}, {1, 1}, {list("1,1-10^-30"), {1, 1}}}).cost,
            q("2-10^-30"));
}

TEST(Transport, RunsOverAQuadraticField) {
  const Quadratic root = Quadratic::root(2);
  EXPECT_TRUE(solve_transport<Quadratic>({{root, 1}, {1, root}, {{2, root}, {0, 3}}}).cost == 2);
}

TEST(Transport, ItsOwnCheckCanFail) {
  const TransportProblem<Rational> problem{{1, 1}, {1, 1}, {{1, 2}, {3, 1}}};
  const auto good = solve_transport(problem);
  std::vector<TransportSolution<Rational>> bad(4, good);
  bad[0].cost += 1;
  bad[1].plan[0].mass += 1;
  bad[2].supply_potentials[0] -= 1;
  bad[3].supply_potentials[0] += 9;
  bad[3].supply_potentials[1] -= 9;
  EXPECT_TRUE(proves_optimality(problem, good));
  for (const auto& solution : bad) EXPECT_FALSE(proves_optimality(problem, solution));
}

TEST(Basis, StaysStronglyFeasibleUnderAnyPivot) {
  Random random(4);
  for (int trial = 0; trial < 50; ++trial) {
    const WholeProblem whole(random, 6, 6, random.between(0, 1) * 3, 1);
    Basis<long> basis;
    basis.start(whole.supplies, whole.demands);
    ship_greedily(basis, [&](int i, int j) { return whole.costs[i][j]; });
    for (int pivot = 0; pivot < 60; ++pivot) {
      std::vector<long> sent(6);
      for (const int node : basis.children()) {
        ASSERT_GE(basis.flow(node), node < basis.sources() ? 1 : 0);
        sent[basis.arc(node).source] += basis.flow(node);
      }
      ASSERT_EQ(sent, whole.supplies);
      const Arc arc{random.between(0, 5), random.between(0, 5)};
      if (!basis.contains(arc)) basis.pivot(arc);
    }
  }
}

TEST(QuickTree, TakesThePivotsOfABasis) {
  Random random(15);
  for (int trial = 0; trial < 24; ++trial) {
    // The last trials span three blocks of bits. Small masses make many ties.
    const int side = trial < 20 ? random.between(2, 40) : random.between(128, 290);
    const WholeProblem whole(random, side, side + random.between(0, 9), trial % 2 * 30, 9);
    const auto cost = [&](int i, int j) { return static_cast<double>(whole.costs[i][j]); };
    Basis<long> plain;
    plain.start(whole.supplies, whole.demands);
    ship_greedily(plain, cost);
    Basis<long> copied = plain;
    QuickTree tree;
    tree.copy_from(copied);
    for (int pivot = 0; pivot < 300; ++pivot) {
      const Arc arc{random.between(0, side - 1), random.between(0, plain.sinks() - 1)};
      if (plain.contains(arc)) continue;
      const auto expected = plain.pivot(arc);
      const QuickTree::Moved moved = tree.pivot(arc);
      std::vector<std::uint64_t> bits(moved.nodes.size());
      for (const int node : expected.nodes) bits[node / 64] |= std::uint64_t{1} << (node % 64);
      ASSERT_THAT(moved.nodes, ::testing::ElementsAreArray(bits));
      ASSERT_EQ(moved.below_sink, expected.below_sink);
    }
    tree.copy_to(copied);
    for (const int node : plain.children()) {
      ASSERT_EQ(copied.parent(node), plain.parent(node));
      ASSERT_EQ(copied.flow(node), plain.flow(node));
    }
    // The copy is a whole basis again: its order gives the heights, and it pivots as the other
    // does.
    std::vector<double> heights;
    std::vector<double> expected;
    compute_heights(copied, cost, heights);
    compute_heights(plain, cost, expected);
    ASSERT_EQ(heights, expected);
    for (int source = 0; source < side; ++source) {
      if (plain.contains({source, 0})) continue;
      ASSERT_EQ(copied.pivot({source, 0}).nodes.size(), plain.pivot({source, 0}).nodes.size());
    }
  }
}

TEST(RoughSimplex, SolvesCostsThatItKeepsWholeWithEitherKernel) {
  Random random(16);
  RoughSimplex rough;
  for (int trial = 0; trial < 12; ++trial) {
    const int sources = trial == 0 ? 270 : random.between(8, 56);
    const int sinks = std::max(64 - sources, 8) + random.between(0, 9);
    const WholeProblem whole(random, sources, sinks, trial % 2 * 30, 1);
    ASSERT_TRUE(RoughSimplex::suits(sources, sinks));
    // The costs, of either sign and up to 50, are made as long as they may be.
    const long factor = 1L << (CoarseCosts::allowed_bits(sources + sinks) - 5);
    CoarseCosts coarse;
    coarse.resize(sources, sinks);
    for (int i = 0; i < sources; ++i) {
      for (int j = 0; j < sinks; ++j)
        coarse.row(i)[j] = static_cast<double>(whole.costs[i][j] * factor);
    }
    std::vector<std::vector<int>> parents;
    for (const auto kernel : {CoarseCosts::Kernel::portable, CoarseCosts::best_kernel()}) {
      coarse.use(kernel);
      Basis<long> basis;
      basis.start(whole.supplies, whole.demands);
      rough.fill(basis, coarse);
      parents.emplace_back(basis.nodes());
      long total = 0;
      for (const int node : basis.children()) {
        parents.back()[node] = basis.parent(node);
        total += basis.flow(node) * whole.costs[basis.arc(node).source][basis.arc(node).sink];
      }
      EXPECT_EQ(total, solve_transport(whole.over_rationals()).cost);
    }
    EXPECT_EQ(parents[0], parents[1]);
  }
}

/// The plan that the guided simplex finds when its coarse costs lack the last 110 bits of `truth`.
std::vector<std::vector<long>> guided_plan(const WholeProblem& whole,
                                           const TransportProblem<Rational>& truth,
                                           CoarseCosts::Kernel kernel) {
  GuidedSimplex<long, Integer> simplex;
  const int sources = static_cast<int>(whole.supplies.size());
  const int sinks = static_cast<int>(whole.demands.size());
  const auto cost = [&](int i, int j) { return truth.costs[i][j].numerator(); };
  simplex.coarse().use(kernel);
  simplex.coarse().resize(sources, sinks);
  for (int i = 0; i < sources; ++i) {
    for (int j = 0; j < sinks; ++j) {
      simplex.coarse().row(i)[j] = static_cast<double>(shifted(cost(i, j), -110).to_long());
    }
  }
  simplex.solve(whole.supplies, whole.demands, cost, 0);
  std::vector<std::vector<long>> plan(sources, std::vector<long>(sinks));
  for (const int node : simplex.basis().children()) {
    plan[simplex.basis().arc(node).source][simplex.basis().arc(node).sink] =
        simplex.basis().flow(node);
  }
  return plan;
}

TEST(GuidedSimplex, RepairsCostsThatDifferByTenToTheMinusForty) {
  Random random(5);
  for (int trial = 0; trial < 40; ++trial) {
    const WholeProblem whole(random, random.between(2, 12), random.between(2, trial < 36 ? 12 : 80),
                             30, 1);
    TransportProblem<Rational> truth = whole.over_rationals();
    for (auto& row : truth.costs) {
      for (Rational& cost : row) cost = cost * pow(Rational(10), 40) + random.between(0, 3);
    }
    const auto plan = guided_plan(whole, truth, CoarseCosts::Kernel::portable);
    EXPECT_EQ(plan, guided_plan(whole, truth, CoarseCosts::best_kernel()));
    Rational total;
    for (std::size_t i = 0; i < plan.size(); ++i) {
      for (std::size_t j = 0; j < plan[i].size(); ++j) total += plan[i][j] * truth.costs[i][j];
    }
    EXPECT_EQ(total, solve_transport(truth).cost);
  }
}

TEST(TransportFile, RefusalsNameTheEntry) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"supplies":[2,-1],"demands":[1],"costs":[[0],[0]]})", "supplies[1] is negative"},
      {R"({"supplies":[1],"demands":[1],"costs":[[0,1]]})", "costs[0] has 2 entries for 1 demands"},
      {R"({"supplies":[1],"demands":[1],"costs":[[true]]})", "costs[0][0]: 'true' is no finite"},
      {R"({"supplies":[1],"demands":[1],"cost":[[0]]})", "'costs' is missing; found 'cost'"}};
  for (const auto& entry : cases) {
    FileReading reading;
    EXPECT_THAT(refusal([&] { parse_transport_problem(entry.first, reading); }),
                HasSubstr(entry.second));
  }
}

TEST(Routes, TheChecksRefuseWhatIsSlightlyWrong) {
  FileReading reading;
  RouteProblem problem = parse_transport_problem("1,2,3\ninf,1,1\n2,2", reading).numbers;
  const auto solution = std::get<TransportSolution<Rational>>(solve_routes(problem, {}));
  EXPECT_EQ(solution.cost, 5);
  auto wrong = solution;
  wrong.supply_potentials[0] += 1;
  wrong.supply_potentials[1] -= 3;  // the same value, and infeasible
  EXPECT_FALSE(proves_optimality(problem, wrong));
  wrong = solution;
  wrong.plan = {{0, 0, 1}, {0, 1, 2}, {1, 0, 1}};
  EXPECT_FALSE(proves_optimality(problem, wrong));
  EXPECT_FALSE(proves_infeasibility(problem, {{1}, {1}}));
  EXPECT_FALSE(proves_infeasibility(problem, {{0}, {0}}));
  EXPECT_FALSE(proves_infeasibility(problem, {{1, 1, 1}, {1}}));
  std::swap(problem.supplies[0], problem.supplies[1]);
  EXPECT_TRUE(proves_infeasibility(problem, std::get<Bottleneck>(solve_routes(problem, {}))));
}

}  // namespace
}  // namespace fixbound::test
