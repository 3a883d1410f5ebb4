// Enclosures for any points in any model. Points and costs are rounded to multiples of 2^-bits, the
// rounded LPs are solved in integers, and one radius bounds the error of every cost.
// docs/enclosures.md derives the radii.

#include "bounds/node_table.hpp"
#include "bounds/pair_solver.hpp"

namespace fixbound {
namespace {

template <class Value>
class EnclosedTable : public NodeTable {
 public:
  EnclosedTable(const Hypotheses& model, int threads, long bits, Integer resolution)
      : NodeTable(model, threads),
        bits_(bits),
        resolution_(std::move(resolution)),
        costs_(shifted(1, bits)),
        points_(model.map_count(), std::vector(model.per_distance() ? 1 : 0,
                                               rounded(all_on(fixed_point_node)).weights)),
        neighbours_(model.map_count()) {
    for (auto& column : rule().first_columns(unit())) append(std::move(column));
  }

  void add_image(int map, const Row& point, bool nested) override {
    Rounded scaled = rounded(point);
    const std::vector<ScaledRow<Value>>& earlier = points_[map];
    const Allowance allowed = allowance(scaled);
    costs_.prepare(sources_of_new_point(point), !nested);
    std::vector<Estimate> found(earlier.size());
    Neighbours::Image image = nested ? Neighbours::Image{last_node() + 1}
                                     : neighbours_[map].begin(last_node() + 1, point, found.size());
    for_each_problem(found.size(), point, [&](int j) {
      found[j] = solve(scaled.weights, earlier[j], nested, allowed, neighbours_[map].hint(image, j),
                       image.bases.empty() ? nullptr : &image.bases[j]);
    });
    Estimate worst;
    gaps_.clear();
    for (Estimate& estimate : found) {
      worst.mass = std::max(worst.mass, estimate.mass);
      worst.dropped = std::max(worst.dropped, estimate.dropped);
      worst.inexact_nodes = std::max(worst.inexact_nodes, estimate.inexact_nodes);
      gaps_.emplace_back(std::move(estimate.cost));
    }
    gap_radius_ = radius(worst, allowed, scaled.moved + radii_.rounding);
    append_image(map, scaled);
    neighbours_[map].add(std::move(image));
    radii_.rounding = std::max(radii_.rounding, scaled.moved);
    radii_.stored_weights += scaled.weights.nodes.size();
    latest_rounding_ = scaled.moved;
    latest_support_ = nested ? 0 : point.size();
    points_[map].push_back(std::move(scaled.weights));
    // The radius of the costs never shrinks, so there is no use in going on.
    if (2 * radii_.cost * resolution_ > unit()) throw Imprecise("an enclosure is too wide");
  }

  void add_near(const Node& near) override {
    const Integer lower = near.radius.floor_times(unit());
    const Integer error = near.radius.ceil_times(unit()) - lower;
    append(rule().add_near(near, lower, unit(), cost_reader()));
    radii_.input = std::max(radii_.input, error);
    radii_.cost += error;
    radii_.height += error;
  }

  [[nodiscard]] TableValue gap(std::size_t index) const override {
    return {gaps_.at(index), unit(), gap_radius_};
  }

  TableValue latest_residual(const Row& point) override {
    return enclose(all_on(last_node()), point, points_[0].back(), latest_rounding_);
  }

  TableValue worst_case(const Row& plus, const Row& minus) override {
    const Rounded second = rounded(minus);
    return enclose(plus, minus, second.weights, second.moved);
  }

  void mark() override { mark_ = {last_node(), costs_.mark(), radii_}; }

  void rewind() override {
    rewind_rule_to(mark_.node);
    costs_.rewind(mark_.costs);
    radii_ = mark_.radii;
    for (int map = 0; map < model().map_count(); ++map) {
      points_[map].resize(evaluations(map).size());
      neighbours_[map].rewind_to(mark_.node);
    }
  }

  void retire(int node) override { costs_.forget(node); }

  [[nodiscard]] std::size_t bytes() const override {
    const auto nodes = static_cast<std::size_t>(last_node());
    const std::size_t each = in_words ? 12 : 64 + static_cast<std::size_t>(bits_) / 8;
    std::size_t total =
        (costs_.cells() + radii_.stored_weights + 16 * nodes) * each + 32 * latest_support_ * nodes;
    for (const Neighbours& of_map : neighbours_) total += of_map.bytes();
    return total;
  }
  [[nodiscard]] long exact_bits() const override { return 0; }

 private:
  static constexpr bool in_words = std::is_same_v<Value, Word>;

  /// The cost of a plan for a rounded difference, rounded down, and the mass that it moves.
  struct Estimate {
    Value cost{};
    Value mass{};
    /// The mass that was moved to make the LP smaller.
    Value dropped{};
    /// The size of the LP if the simplex solved it, and 0 if the plan is the best one.
    int inexact_nodes = 0;
  };

  /// How far from the best the plan of one LP may be, in multiples of 2^-bits.
  struct Allowance {
    /// Each node may lose 2^node_bits.
    long node_bits = 0;
    /// So may each unit of mass lose this. Smaller gains are mostly ties that rounding broke.
    Value slack{};
    /// A mass up to this is dropped.
    Value light{};
  };

  struct Rounded {
    ScaledRow<Value> weights;
    /// The rounding moved at most this much mass.
    Integer moved;
    bool is_convex = true;
  };

  /// The largest errors so far, in multiples of 2^-bits.
  struct Radii {
    Integer cost;
    /// Of a cost to x*.
    Integer height;
    /// Of a drift or of the bound on an inexact value.
    Integer input;
    /// The most mass that rounding moved in one point.
    Integer rounding;
    std::size_t stored_weights = 0;
  };

  struct Mark {
    int node = 0;
    typename CostTable<Value>::Mark costs;
    Radii radii;
  };

  [[nodiscard]] const Integer& unit() const { return costs_.scale(); }

  auto cost_reader() {
    return [this](int a, int b) { return Integer(costs_.fetch(a, b)); };
  }

  /// In words, costs and the norms of points stay below 2^62, so that a difference of points fits
  /// one word and the cost of a plan fits two.
  static void require_fit(const Integer& value) {
    if (in_words && value.bits() > 62) throw Imprecise("a value outgrows a machine word");
  }

  // NOLINTNEXTLINE(performance-unnecessary-value-param): a big integer is moved from it
  static Value narrowed(Integer value) {
    require_fit(value);
    if constexpr (in_words) {
      return value.to_long();
    } else {
      return value;
    }
  }

  void append(std::vector<Integer> column) {
    for (const Integer& cost : column) require_fit(cost);
    costs_.append(std::move(column));
  }

  /// Rounds each weight towards 0, so that a tiny one vanishes. The last one gets what is then
  /// missing to 1, which keeps monotone rows monotone; the largest gives up what is too much.
  [[nodiscard]] Rounded rounded(const Row& point) const {
    // What the negative weights gain is added up in finer units, since most gain nearly nothing.
    constexpr long finer_bits = 16;
    const Integer finer_unit = shifted(unit(), finer_bits);
    std::vector<Integer> parts;
    parts.reserve(point.size());
    Integer missing = unit();
    Integer gained;
    for (const Weight& weight : point) {
      if (weight.value.lower_sign() >= 0) {
        parts.push_back(weight.value.floor_times(unit()));
      } else {
        const Integer depth = -weight.value.floor_times(finer_unit);
        parts.push_back(-shifted(depth, -finer_bits));
        gained += depth + shifted(parts.back(), finer_bits);
      }
      missing -= parts.back();
    }
    (missing.sign() >= 0 ? parts.back() : *std::max_element(parts.begin(), parts.end())) += missing;
    Rounded made{{}, std::max<Integer>(missing, 0) - shifted(-gained, -finer_bits)};
    Integer norm;
    for (std::size_t k = 0; k < parts.size(); ++k) {
      if (parts[k].sign() == 0) continue;
      made.is_convex = made.is_convex && parts[k].sign() > 0;
      norm += abs(parts[k]);
      made.weights.nodes.push_back(point[k].node);
      made.weights.weights.push_back(narrowed(std::move(parts[k])));
    }
    require_fit(norm);
    return made;
  }

  TableValue enclose(const Row& plus, const Row& minus, const ScaledRow<Value>& rounded_minus,
                     const Integer& moved) {
    const std::vector<int> sources = sources_of(plus, minus);
    costs_.prepare(sources, sources.size() > 1);
    const Rounded first = rounded(plus);
    const Allowance allowed = allowance(first);
    const Estimate found = solve(first.weights, rounded_minus, false, allowed, {}, nullptr);
    return {Integer(found.cost), unit(), radius(found, allowed, first.moved + moved)};
  }

  void append_image(int map, const Rounded& point) {
    const Rational rho = model().map(map).lipschitz;
    const Integer top = rho.numerator();
    const Integer bottom = rho.denominator();
    const auto stretch = [&](const Integer& distance) {
      return top == bottom ? distance : floor_quotient(distance * top, bottom);
    };
    // Rounding the product down, in the radius and in each cost, loses less than 1 each time.
    const auto stretch_radius = [&](const Integer& error) {
      return stretch(error) + 2 + radii_.input;
    };
    Integer cost_radius = stretch_radius(gap_radius_);
    if (model().per_distance() && model().map_count() > 1) {
      // The way to another map's node leads through x*, so two heights add up. A convex point's
      // own height is a mean of heights, which keeps the radius from doubling at each node.
      const Integer height = stretch_radius(
          point.is_convex ? radius(unit(), radii_.height, point.moved) : gap_radius_);
      cost_radius = std::max<Integer>(cost_radius, height + radii_.height);
      radii_.height = std::max(radii_.height, height);
    }
    radii_.cost = std::max(radii_.cost, cost_radius);
    std::vector<Integer> bounds;
    bounds.reserve(gaps_.size());
    for (const Integer& distance : gaps_) bounds.push_back(stretch(distance));
    append(rule().add_image(map, std::move(bounds), unit(), cost_reader()));
  }

  /// |W - estimate| <= mass * (error of a cost + slack) + rounded mass * largest cost + 1.
  [[nodiscard]] Integer radius(const Integer& mass, const Integer& error_per_mass,
                               const Integer& rounded_mass) const {
    return ceil_quotient(mass * error_per_mass + rounded_mass * (costs_.largest() + radii_.cost),
                         unit()) +
           1;
  }

  [[nodiscard]] Integer radius(const Estimate& estimate, const Allowance& allowed,
                               const Integer& rounded_mass) const {
    const Integer slack = estimate.inexact_nodes > 0 ? Integer(allowed.slack) : Integer(0);
    return radius(estimate.mass, radii_.cost + slack, rounded_mass + estimate.dropped) +
           shifted(estimate.inexact_nodes, allowed.node_bits);
  }

  /// A node may lose about as much as the rounding of its weight did. Where the radius E has grown
  /// far beyond that, it may lose E / 8n^2: all n steps together then cost a few bits.
  [[nodiscard]] Allowance allowance(const Rounded& point) const {
    const Integer nodes = last_node() + 1 - first_node;
    const long node_bits = std::max(costs_.largest().bits() - bits_,
                                    floor_quotient(radii_.cost, 8 * nodes * nodes).bits() - 1);
    return {node_bits, narrowed(shifted(point.weights.nodes.size(), node_bits - 2)),
            narrowed(floor_quotient(shifted(unit(), node_bits + 4), costs_.largest()))};
  }

  /// Leaves the basis in `kept`, if there is one and that is not null.
  [[nodiscard]] Estimate solve(const ScaledRow<Value>& plus, const ScaledRow<Value>& minus,
                               bool nested, const Allowance& allowed, const Hint& hint,
                               NodeBasis* kept) const {
    thread_local PairSolver<Value, Value> solver;
    solver.set_difference(plus, one_, minus, one_);
    Estimate estimate;
    if (solver.sources().size() == 0) return estimate;
    for (const Value& mass : solver.sources().masses()) estimate.mass += mass;
    Wide<Value> total{};
    if (nested || solver.is_forced()) {
      total = solver.nested_cost(costs_);
    } else {
      estimate.dropped = solver.drop_light_masses(allowed.light);
      estimate.inexact_nodes = solver.sources().size() + solver.sinks().size();
      total = solver.simplex_cost(costs_, -allowed.slack, hint, allowed.node_bits + bits_);
      if (kept != nullptr) *kept = solver.node_basis();
    }
    if constexpr (in_words) {
      if (total >> (bits_ + 62) != 0) throw Imprecise("a value outgrows a machine word");
      estimate.cost = static_cast<Word>(total >> bits_);
    } else {
      estimate.cost = shifted(total, -bits_);
    }
    return estimate;
  }

  long bits_;
  Integer resolution_;
  Value one_ = 1;
  CostTable<Value> costs_;
  /// For each map, the points of its evaluations.
  std::vector<std::vector<ScaledRow<Value>>> points_;
  std::vector<Neighbours> neighbours_;
  std::size_t latest_support_ = 0;
  Integer latest_rounding_;
  Radii radii_;
  std::vector<Integer> gaps_;
  Integer gap_radius_;
  Mark mark_;
};

}  // namespace

std::unique_ptr<NodeTable> enclosed_table(const Hypotheses& model, int threads, bool machine_words,
                                          const Precision& precision, const Integer& resolution) {
  if (machine_words) {
    // Per diameter nothing exceeds 1. Per distance, costs have room up to 4.
    const long bits = model.per_distance() ? 60 : 61;
    return std::make_unique<EnclosedTable<Word>>(model, threads, bits, resolution);
  }
  // A few bits below the precision, so that values near 1 take no extra limb.
  return std::make_unique<EnclosedTable<Integer>>(model, threads, precision.bits - 4, resolution);
}

}  // namespace fixbound
