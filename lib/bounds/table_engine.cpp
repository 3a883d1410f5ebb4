// Any method in any model. The method's nodes go into a table as they come. What is reported of an
// iterate is then asked of the table, with the few nodes that only the question needs.

#include <map>

#include "bounds/engine.hpp"
#include "bounds/exact_table.hpp"
#include "method/recognition.hpp"

namespace fixbound {
namespace {

/// Whether rows hold only y0 and the last two images.
bool has_short_memory(const Method& scheme) {
  const FamilySteps* steps = scheme.family_steps();
  if (steps == nullptr || scheme.model().per_distance()) return false;
  const auto uses_no_iterate = [](const Mix& mix) {
    return mix.earlier.is_zero() && mix.previous.is_zero();
  };
  return uses_no_iterate(steps->family->odd) && uses_no_iterate(steps->family->even);
}

/// Follows whether the points of evaluation, taken as the rows of a scheme, are monotone.
class MonotoneTest {
 public:
  explicit MonotoneTest(bool applies) : holds_(applies) {}

  [[nodiscard]] bool holds() const { return holds_; }

  /// For the point whose image follows node n.
  void add(int n, const SharedRow& point, bool is_km) {
    const auto is_nonnegative = [](const Weight& weight) { return weight.value.lower_sign() >= 0; };
    holds_ = holds_ && std::all_of(point->begin(), point->end(), is_nonnegative) &&
             (n == anchor_node || is_monotone_step(n, *point, *latest_, is_km));
    latest_ = holds_ ? point : nullptr;
  }

 private:
  bool holds_;
  SharedRow latest_;
};

class TableEngine : public Engine {
 public:
  TableEngine(const EngineSetup& setup, std::unique_ptr<NodeTable> table, bool is_exact,
              bool nested)
      : setup_(setup),
        table_(std::move(table)),
        is_exact_(is_exact),
        rows_(setup.rows()),
        forgets_(has_short_memory(setup.scheme) && !rows_.has_measure()),
        monotone_(nested),
        monotone_at_mark_(nested) {
    for (const Node& drift : drift_nodes(setup.scheme.model())) table_->add_near(drift);
    if (is_eager()) settle_residual();
  }

  StepStatus advance() override {
    rows_.advance();
    const Recipe& recipe = rows_.recipe();
    if (!admits(rows_.row()) || (recipe.nodes && !admits(*recipe.nodes))) {
      return StepStatus::leaves_exact;
    }
    add_nodes_of_pass(recipe);
    if (is_eager()) settle_residual();
    return StepStatus::done;
  }

  StepStatus settle() override {
    if (rows_.has_measure() && measured_step_ != rows_.step()) {
      const Probe probe = rows_.measure();
      if (!admits(probe.vector) || !admits(probe.nodes)) return StepStatus::leaves_exact;
      settle_measure(probe);
    }
    settle_residual();
    return StepStatus::done;
  }

  [[nodiscard]] bool is_settled(int n) const override {
    return results_.n == n && (!rows_.has_measure() || measured_step_ == n);
  }
  [[nodiscard]] Real residual() const override { return results_.residual.real(); }
  [[nodiscard]] Real distance(int m) const override { return results_.distances.at(m).real(); }
  [[nodiscard]] Real to_fixed_point() const override { return results_.to_fixed_point.real(); }
  [[nodiscard]] std::optional<Real> measure() const override {
    return rows_.has_measure() ? std::optional(measure_.real()) : std::nullopt;
  }
  [[nodiscard]] Path path() const override {
    return monotone_.holds() ? Path::monotone : Path::general;
  }
  [[nodiscard]] std::size_t bytes() const override { return table_->bytes() + kept_bytes_; }
  [[nodiscard]] long exact_bits() const override { return table_->exact_bits(); }

 private:
  struct Results {
    int n = -1;
    TableValue residual;
    TableValue to_fixed_point;
    std::vector<TableValue> distances;
  };

  /// In Mann's form the next pass needs T x(n) anyway, so no step is left without its results.
  [[nodiscard]] bool is_eager() const {
    return setup_.scheme.model().has_only_exact_t() && rows_.recipe().has_mann_form() &&
           !rows_.has_measure();
  }

  [[nodiscard]] bool admits(const Row& point) const {
    return !is_exact_ || setup_.is_rational(point, rows_.step());
  }
  [[nodiscard]] bool admits(const std::vector<Node>& nodes) const {
    return !is_exact_ || std::all_of(nodes.begin(), nodes.end(), [this](const Node& node) {
      return setup_.is_rational(node, rows_.step());
    });
  }

  void add_image(int map, const SharedRow& point, bool is_km) {
    MonotoneTest next = monotone_;
    next.add(table_->last_node(), point, is_km);
    table_->add_image(map, *point, next.holds());
    monotone_ = std::move(next);
  }

  void add(const Node& node) {
    if (node.kind == Node::Kind::image) {
      add_image(node.map, std::make_shared<const Row>(node.point), false);
    } else {
      table_->add_near(node);
    }
  }

  /// If the pass begins with T x(n-1), the node that R(n-1) needed stays in the table.
  void add_nodes_of_pass(const Recipe& recipe) {
    const int before = rows_.step() - 1;
    const bool begins_at_iterate =
        !recipe.nodes || (!recipe.nodes->empty() && recipe.nodes->front().is_t_of_iterate(before));
    if (begins_at_iterate) {
      if (!holds_residual_node_) add_image(0, rows_.shared_previous_row(), false);
      holds_residual_node_ = false;
      evaluation_of_iterate_.emplace_back(table_->evaluations(0).size() - 1);
    } else {
      drop_residual_node();
      evaluation_of_iterate_.emplace_back();
      if (setup_.options.distances) keep_iterate(before, rows_.previous_row());
    }
    for (std::size_t k = begins_at_iterate ? 1 : 0; recipe.nodes && k < recipe.nodes->size(); ++k) {
      add((*recipe.nodes)[k]);
    }
  }

  void keep_iterate(int n, const Row& row) {
    other_iterates_[n] = row;
    for (const Weight& weight : row) kept_bytes_ += weight.value.bytes();
  }

  void mark() {
    table_->mark();
    monotone_at_mark_ = monotone_;
  }

  void rewind() {
    table_->rewind();
    monotone_ = monotone_at_mark_;
  }

  void drop_residual_node() {
    if (std::exchange(holds_residual_node_, false)) rewind();
  }

  void settle_measure(const Probe& probe) {
    drop_residual_node();
    mark();
    for (const Node& node : probe.nodes) add(node);
    // The table takes two points, and v is (v + y0) - y0.
    Row plus = probe.vector;
    add_multiple(plus, 1, all_on(anchor_node), setup_.precision);
    measure_ = table_->worst_case(plus, all_on(anchor_node));
    measured_step_ = rows_.step();
    rewind();
  }

  void settle_residual() {
    const int n = rows_.step();
    if (results_.n == n) return;
    const Row& row = rows_.row();
    const int start = start_node(setup_.scheme.model());
    mark();
    add_image(0, rows_.shared_row(), n > 0 && km_step(n, rows_.recipe(), start));
    holds_residual_node_ = true;
    Results found{n, table_->latest_residual(row), {}, {}};
    if (setup_.scheme.model().per_distance()) found.to_fixed_point = table_->gap(0);
    for (int m = 0; setup_.options.distances && m < n; ++m) {
      const std::optional<std::size_t> evaluation = evaluation_of_iterate_[m];
      found.distances.push_back(evaluation ? table_->gap(*evaluation)
                                           : table_->worst_case(row, other_iterates_.at(m)));
    }
    results_ = std::move(found);
    if (forgets_ && n > 1) table_->retire(n - 1);
  }

  EngineSetup setup_;
  std::unique_ptr<NodeTable> table_;
  bool is_exact_;
  RowStream rows_;
  bool forgets_;
  MonotoneTest monotone_;
  MonotoneTest monotone_at_mark_;
  /// Whether the table's last node is T x(n), added for R(n) alone.
  bool holds_residual_node_ = false;
  /// For each earlier iterate, its place among the evaluations of T. If it has none and distances
  /// are asked for, its row is kept.
  std::vector<std::optional<std::size_t>> evaluation_of_iterate_;
  std::map<int, Row> other_iterates_;
  std::size_t kept_bytes_ = 0;
  Results results_;
  TableValue measure_;
  int measured_step_ = -1;
};

}  // namespace

std::unique_ptr<Engine> table_engine(const EngineSetup& setup, const EngineChoice& choice) {
  const Hypotheses& model = setup.scheme.model();
  std::unique_ptr<NodeTable> table =
      choice.exact ? std::make_unique<ExactTable>(model, setup.threads, false)
                   : enclosed_table(model, setup.threads, choice.machine_words, setup.precision,
                                    setup.resolution);
  return std::make_unique<TableEngine>(setup, std::move(table), choice.exact,
                                       choice.path == Path::monotone);
}

}  // namespace fixbound
