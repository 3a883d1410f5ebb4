// The shortcuts of an enclosed table, each against the exact answer.

#include "bounds/exact_table.hpp"
#include "method/row_stream.hpp"
#include "method/samples.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

/// Two rows whose masses span many binary orders, and costs that differ in all their bits.
struct SpreadPair {
  static constexpr long bits = 60;

  SpreadPair(Random& random, int nodes) : costs(shifted(1, bits)) {
    const auto long_number = [&](int length) {
      const Word high = random.between(1, 1 << 29);
      return 1 + (((high << 30) + random.between(0, 1 << 29)) >> (bits - length));
    };
    for (int node = first_node + 1; node <= nodes; ++node) {
      std::vector<Integer> column;
      for (int other = first_node; other < node; ++other) {
        column.push_back(shifted(1, bits - 1) + long_number(random.one_in(2) ? 58 : 20));
      }
      costs.append(std::move(column));
    }
    Word balance = 0;
    for (int node = 1; node <= nodes; ++node) {
      const bool is_source =
          node == nodes ? balance <= 0 : node < 3 || (node > 4 && random.one_in(2));
      const Word mass = node == nodes ? std::abs(balance) : long_number(random.between(1, 54));
      (is_source ? plus : minus).nodes.push_back(node);
      (is_source ? plus : minus).weights.push_back(mass);
      balance += is_source ? mass : -mass;
    }
    costs.prepare(plus.nodes, true);
  }

  [[nodiscard]] Rational least_cost() const {
    TransportProblem<Rational> problem{{plus.weights.begin(), plus.weights.end()},
                                       {minus.weights.begin(), minus.weights.end()},
                                       {}};
    for (const int source : plus.nodes) {
      problem.costs.emplace_back();
      for (const int sink : minus.nodes) problem.costs.back().emplace_back(costs(source, sink));
    }
    return solve_transport(problem).cost;
  }

  CostTable<Word> costs;
  ScaledRow<Word> plus;
  ScaledRow<Word> minus;
};

Rational as_rational(DoubleWord value) {
  return shifted(static_cast<Word>(value >> 62), 62) +
         static_cast<Word>(value & ((Word{1} << 62) - 1));
}

TEST(PairSolver, LeewayLosesNoMoreThanItSays) {
  Random random(51);
  PairSolver<Word, Word> solver;
  int losses = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const int nodes = random.between(6, 30);
    const SpreadPair pair(random, nodes);
    const Rational least = pair.least_cost();
    solver.set_difference(pair.plus, 1, pair.minus, 1);
    for (const long loss_bits : {0, 40, 70, 90, 105}) {
      const Rational loss = as_rational(solver.simplex_cost(pair.costs, 0, {}, loss_bits)) - least;
      EXPECT_GE(loss, 0);
      EXPECT_LT(loss, shifted(nodes, loss_bits));
      losses += loss.sign();
      // The basis that may lose more is a hint, which must not pass for one that may lose this.
      solver.simplex_cost(pair.costs, 0, {}, loss_bits + 10);
      const NodeBasis hint = solver.node_basis();
      EXPECT_LT(as_rational(solver.simplex_cost(pair.costs, 0, {hint, 0}, loss_bits)) - least,
                shifted(nodes, loss_bits));
    }
  }
  EXPECT_GT(losses, 60);
}

TEST(PairSolver, DroppingMovesNoMoreThanItSays) {
  Random random(52);
  PairSolver<Word, Word> solver;
  for (int trial = 0; trial < 60; ++trial) {
    const SpreadPair pair(random, random.between(6, 30));
    solver.set_difference(pair.plus, 1, pair.minus, 1);
    const Word moved = solver.drop_light_masses(Word{1} << random.between(10, 60));
    EXPECT_LE(abs(as_rational(solver.simplex_cost(pair.costs, 0)) - pair.least_cost()),
              pair.costs.largest() * moved);
  }
}

TEST(PairSolver, AnyHintLeadsToTheBestPlanAndAFeasibleOneIsRebuilt) {
  Random random(53);
  PairSolver<Word, Word> solver;
  NodeBasis other;
  for (int trial = 0; trial < 60; ++trial) {
    const SpreadPair pair(random, random.between(6, 30));
    const Rational least = pair.least_cost();
    solver.set_difference(pair.plus, 1, pair.minus, 1);
    EXPECT_EQ(as_rational(solver.simplex_cost(pair.costs, 0, {other, trial % 3})), least);
    other = solver.node_basis();
    // Where all costs are equal no pivot is taken, so only the hint can lead to that plan.
    CostTable<Word> level(1);
    for (int node = first_node + 1; node <= 30; ++node) {
      level.append(std::vector<Integer>(node - first_node, 1));
    }
    level.prepare(pair.plus.nodes, true);
    solver.simplex_cost(level, 0, {other, 0});
    DoubleWord total = 0;
    for (const int node : solver.basis().children()) {
      const Arc arc = solver.basis().arc(node);
      add_product(total,
                  pair.costs(solver.sources().node(arc.source), solver.sinks().node(arc.sink)),
                  solver.basis().flow(node));
    }
    EXPECT_EQ(as_rational(total), least);
  }
}

TEST(PairSolver, AHintThatOnlyTheLeadingBitsFavourIsRepaired) {
  Random random(54);
  PairSolver<Word, Word> solver;
  int repairs = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const SpreadPair pair(random, random.between(20, 90));
    solver.set_difference(pair.plus, 1, pair.minus, 1);
    const DoubleWord nearly = solver.simplex_cost(pair.costs, -(DoubleWord{1} << 100));
    const NodeBasis hint = solver.node_basis();
    const DoubleWord best = solver.simplex_cost(pair.costs, 0, {hint, 0});
    EXPECT_EQ(as_rational(best), pair.least_cost());
    repairs += static_cast<int>(best < nearly);
  }
  EXPECT_GT(repairs, 20);
}

std::vector<Method> recursions() {
  const std::string inertial = "z[n] = (x[n-1] + T(x[n-1]))/2; x[n] = z[n] + (z[n] - z[n-1])/4";
  return {make_method({.family = "ekm", .alpha = "3/4", .beta = "1/16"}),
          make_method({.family = "ekm", .alpha = "3/4", .beta = "1/16", .lipschitz = "5/4"}),
          make_method({.family = "ishikawa", .alpha = "7/8", .beta = "1/3"}),
          make_method({.iteration = inertial, .per = "distance"}),
          make_method({.iteration = inertial, .lipschitz = "101/100", .per = "distance"})};
}

// At so few bits, most weights of these short runs are light.
TEST(EnclosedTable, HoldsTheExactValuesOfRecursionsAtLowPrecision) {
  constexpr int horizon = 36;
  for (const Method& method : recursions()) {
    ExactTable exact(method.model(), 1, false);
    const auto rough = enclosed_table(method.model(), 1, false, {32}, 2);
    const auto in_words = enclosed_table(method.model(), 1, true, {}, 1000);
    for (RowStream rows(method, horizon, Precision::exact()); rows.step() < horizon;
         rows.advance()) {
      const std::size_t earlier = exact.evaluations(0).size();
      exact.add_image(0, rows.row(), false);
      for (NodeTable* table : {rough.get(), in_words.get()}) {
        table->add_image(0, rows.row(), false);
        for (std::size_t m = 0; m < earlier; ++m) {
          ASSERT_TRUE(table->gap(m).real().interval().contains(exact.gap(m).real().exact()))
              << method.describe() << " at " << m << ", " << rows.step();
        }
      }
    }
  }
}

}  // namespace
}  // namespace fixbound::test
