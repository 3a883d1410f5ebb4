#include "model/cost_rule.hpp"

#include <map>

#include "arith/random.hpp"
#include "bounds/engine_choice.hpp"
#include "bounds/exact_table.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

/// The rule to the letter: the least of b(j) + c(j,q) over all ties, and one whole LP for each W.
class LiteralCosts {
 public:
  explicit LiteralCosts(const Hypotheses& model) : model_(model), points_(model.map_count()) {
    Ties to_fixed_point;
    if (model.per_distance()) {
      add(fixed_point_node, Ties{});
      to_fixed_point[fixed_point_node] = 1;
      for (auto& points : points_) points[fixed_point_node] = all_on(fixed_point_node);
    }
    if (model.free_start) add(free_start_node, to_fixed_point);
    add(anchor_node, to_fixed_point);
  }

  void add(int number, const Node& node) {
    if (node.kind == Node::Kind::drift) points_[node.map] = {{number, all_on(fixed_point_node)}};
    if (node.kind != Node::Kind::image)
      return add(number, Ties{{node.center, node.radius.exact()}});
    Ties ties;
    for (const auto& [earlier, point] : points_[node.map]) {
      ties[earlier] = model_.map(node.map).lipschitz * worst_case(node.point, point);
    }
    add(number, ties);
    points_[node.map][number] = node.point;
  }

  [[nodiscard]] Rational worst_case(Row vector, const Row& minus) const {
    add_multiple(vector, -1, minus, Precision::exact());
    if (vector.empty()) return 0;
    TransportProblem<Rational> problem;
    for (const Weight& from : vector) {
      problem.supplies.push_back(std::max<Rational>(from.value.exact(), 0));
      problem.demands.push_back(std::max<Rational>(-from.value.exact(), 0));
      problem.costs.emplace_back();
      for (const Weight& to : vector)
        problem.costs.back().push_back(costs.at(from.node).at(to.node));
    }
    return solve_transport(problem).cost;
  }

  std::map<int, std::map<int, Rational>> costs;

 private:
  using Ties = std::map<int, Rational>;

  void add(int number, const Ties& ties) {
    std::map<int, Rational> line;
    for (const auto& other : costs) {
      std::optional<Rational> least;
      if (!model_.per_distance()) least = 1;
      for (const auto& [tied, bound] : ties) {
        const Rational way = bound + other.second.at(tied);
        if (!least || way < *least) least = way;
      }
      line[other.first] = least.value();
    }
    for (const auto& [other, cost] : line) costs[other][number] = cost;
    line[number] = 0;
    costs[number] = line;
  }

  Hypotheses model_;
  std::vector<std::map<int, Row>> points_;
};

Row random_point(Random& random, const std::vector<int>& nodes, bool is_signed) {
  Row point;
  Rational rest = 1;
  const auto any_node = [&] {
    return nodes[random.between(0, static_cast<int>(nodes.size()) - 1)];
  };
  for (int term = 0; term < 3; ++term) {
    const Rational weight(random.between(is_signed ? -2 : 0, 3), 10);
    add_multiple(point, weight, all_on(any_node()), Precision::exact());
    rest -= weight;
  }
  add_multiple(point, rest, all_on(any_node()), Precision::exact());
  return point;
}

std::vector<Node> random_nodes(Random& random, const Hypotheses& model, std::vector<int>& usable) {
  std::vector<Node> nodes = drift_nodes(model);
  usable = {anchor_node};
  if (model.free_start) usable.push_back(free_start_node);
  while (nodes.size() < 12) {
    nodes.push_back(
        {.map = random.between(0, 2),
         .point = random_point(random, usable, model.per_distance() && random.one_in(2))});
    const int image = static_cast<int>(nodes.size());
    usable.push_back(image);
    for (int copy = 0; copy < 2 && random.one_in(3); ++copy) {
      nodes.push_back({.kind = Node::Kind::inexact,
                       .center = image,
                       .radius = Rational(random.between(0, 4), 7)});
      usable.push_back(static_cast<int>(nodes.size()));
    }
  }
  return nodes;
}

void add_to(NodeTable& table, const Node& node) {
  if (node.kind == Node::Kind::image) {
    table.add_image(node.map, node.point, false);
  } else {
    table.add_near(node);
  }
}

TEST(CostRule, BothTablesAgreeWithTheRuleToTheLetter) {
  Random random(41);
  for (Hypotheses model : every_model()) {
    model.other_maps = {{"f", {1, 3}, model.per_distance() ? Rational(2, 3) : 0},
                        {"U", random.between(0, 2)}};
    for (int trial = 0; trial < 6; ++trial) {
      LiteralCosts literal(model);
      ExactTable exact(model, 1, false);
      const auto enclosed =
          enclosed_table(model, 1, !model.per_distance() && trial % 2 == 0, {}, 1000);
      std::vector<int> usable;
      for (const Node& node : random_nodes(random, model, usable)) {
        for (NodeTable* table : {static_cast<NodeTable*>(&exact), enclosed.get()}) {
          if (node.kind != Node::Kind::drift) {
            // A node that is taken back leaves no trace.
            table->mark();
            table->add_image(0, all_on(anchor_node), false);
            table->add_near({.kind = Node::Kind::inexact,
                             .center = table->last_node(),
                             .radius = Rational(1, 11)});
            table->worst_case(all_on(table->last_node()), all_on(anchor_node));
            table->rewind();
          }
          add_to(*table, node);
        }
        literal.add(exact.last_node(), node);
      }
      for (const auto& [a, line] : literal.costs) {
        for (const auto& [b, cost] : line) {
          EXPECT_EQ(a == b ? 0 : Rational(exact.cost(a, b), exact.scale()), cost) << a << " " << b;
        }
      }
      const Row plus = random_point(random, usable, true);
      const Row minus = random_point(random, usable, true);
      const Rational truth = literal.worst_case(plus, minus);
      EXPECT_EQ(exact.worst_case(plus, minus).real().exact(), truth);
      EXPECT_TRUE(enclosed->worst_case(plus, minus).real().interval().contains(truth));
    }
  }
}

TEST(EngineChoice, EachStatusChangesOneThing) {
  const Hypotheses contraction{{1, 2}};
  const EngineChoice first{Path::halpern, true, true, {}};
  EXPECT_EQ(next_choice(first, StepStatus::leaves_path, {}).path, Path::km);
  EXPECT_EQ(next_choice(first, StepStatus::leaves_path, contraction).path, Path::km);
  EXPECT_EQ(next_choice(first, StepStatus::leaves_path, {2}).path, Path::monotone);
  EXPECT_EQ(next_choice(first, StepStatus::leaves_path, {.error = "1/n"}).path, Path::general);
  EXPECT_EQ(next_choice(first, StepStatus::leaves_path, {.other_maps = {{"U"}}}).path,
            Path::general);
  EXPECT_EQ(next_choice(first, StepStatus::leaves_path, Hypotheses{}.for_affine_maps()).path,
            Path::general);
  const EngineChoice in_words =
      next_choice({Path::km, true, true, {}}, StepStatus::leaves_exact, {});
  EXPECT_FALSE(in_words.exact);
  const EngineChoice in_integers = next_choice(in_words, StepStatus::imprecise, {});
  EXPECT_FALSE(in_integers.machine_words);
  EXPECT_EQ(in_integers.precision.bits, first.precision.bits);
  EXPECT_EQ(next_choice(in_integers, StepStatus::imprecise, {}).precision.bits,
            2 * first.precision.bits);
  const EngineChoice finest{Path::halpern, true, false, {limits::precision_bits}};
  EXPECT_THAT(
      refusal<Undecided>([&] { next_choice(finest, StepStatus::imprecise, {}, "the cause"); }),
      HasSubstr("the cause"));
}

}  // namespace
}  // namespace fixbound::test
