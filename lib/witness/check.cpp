#include "witness/check.hpp"

#include <algorithm>
#include <map>

#include "arith/decimal.hpp"
#include "witness/grid.hpp"

namespace fixbound {
namespace {

using Defect = std::optional<std::string>;

using Site = WitnessGrid::Site;

Rational largest_coordinate(const Point& vector) {
  Rational largest;
  for (const Rational& value : vector) largest = std::max(largest, abs(value));
  return largest;
}

Defect find_outside_domain(const Witness& witness, const WitnessGrid& grid) {
  if (witness.fixed_point) {
    const Site fixed_point = grid.site(*witness.fixed_point);
    if (separation(grid.maps[0].front().point, fixed_point) > grid.scale) {
      return "x(0) is further than 1 from x*";
    }
    if (separation(grid.site(witness.anchor), fixed_point) > grid.scale) {
      return "y0 is further than 1 from x*";
    }
    return std::nullopt;
  }
  for (const Point* point : witness.points()) {
    if (std::any_of(point->begin(), point->end(),
                    [](const Rational& value) { return value.sign() < 0 || value > 1; })) {
      return "a point is outside the unit cube";
    }
  }
  return std::nullopt;
}

/// The nodes of a witness by their numbers, so that points can be compared with their rows.
class NodeSites {
 public:
  NodeSites(const Witness& witness, const WitnessGrid& grid, const std::vector<int>& images) {
    sites_[free_start_node] = grid.maps[0].front().point;
    if (witness.fixed_point) sites_[fixed_point_node] = grid.site(*witness.fixed_point);
    sites_[anchor_node] = grid.site(witness.anchor);
    for (std::size_t n = 0; n < images.size(); ++n) sites_[images[n]] = grid.maps[0][n].image;
    for (const InnerNode& node : witness.inner) sites_.emplace(node.number, grid.site(node.to));
  }

  [[nodiscard]] bool has_all_up_to(int last) const {
    return sites_.rbegin()->first == last &&
           std::distance(sites_.find(anchor_node), sites_.end()) == last + 1;
  }

  [[nodiscard]] bool follows(Site point, const Row& row) const {
    std::vector<Rational> weights;
    for (const Weight& weight : row) weights.push_back(weight.value.exact());
    const Integer denominator = common_denominator(weights);
    for (Integer& value : point) value *= denominator;
    for (std::size_t j = 0; j < row.size(); ++j) {
      const Integer weight = numerator_over(weights[j], denominator);
      const Site& site = sites_.at(row[j].node);
      for (std::size_t k = 0; k < point.size(); ++k) point[k].subtract_product(weight, site[k]);
    }
    return std::all_of(point.begin(), point.end(), [](const Integer& value) { return value == 0; });
  }

 private:
  std::map<int, Site> sites_;
};

Defect find_wrong_inner_node(const InnerNode& inner, const Trace& trace, const WitnessGrid& grid,
                             const NodeSites& sites) {
  const Node& node = trace.node(inner.number);
  const bool is_image = node.kind == Node::Kind::image;
  const Site from = grid.site(inner.from);
  if (inner.kind != node.kind || inner.map != node.map ||
      !sites.follows(from, is_image ? trace.point_of(node) : all_on(node.center))) {
    return node.name + " does not follow the method";
  }
  if (!is_image &&
      Rational(separation(from, grid.site(inner.to)), grid.scale) > node.radius.exact()) {
    return node.name + " is further off than " + describe(node.radius);
  }
  return std::nullopt;
}

Defect find_expanded_pair(const std::vector<WitnessGrid::Evaluation>& known,
                          const MapHypothesis& map) {
  for (std::size_t n = 0; n < known.size(); ++n) {
    throw_if_interrupted();
    for (std::size_t m = 0; m < n; ++m) {
      if (separation(known[m].image, known[n].image) * map.lipschitz.denominator() >
          separation(known[m].point, known[n].point) * map.lipschitz.numerator()) {
        return map.name + " expands the pair " + known[m].name + ", " + known[n].name;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Defect find_defect(const Witness& witness, const Method& scheme) {
  const Hypotheses& model = scheme.model();
  const char* const incomplete = "the witness does not have the points that the scheme needs";
  if (witness.iterates.empty() || witness.images.size() != witness.iterates.size() ||
      witness.fixed_point.has_value() != model.per_distance()) {
    return incomplete;
  }
  Trace trace = measured_trace(scheme, witness.horizon());
  const WitnessGrid grid(witness, model.map_count());
  const NodeSites sites(witness, grid, trace.add_images_of_iterates());
  if (!sites.has_all_up_to(trace.last_node())) return incomplete;
  if (Defect defect = find_outside_domain(witness, grid)) return defect;
  for (int n = 0; n <= witness.horizon(); ++n) {
    const WitnessGrid::Evaluation& iterate = grid.maps[0][n];
    if (!sites.follows(iterate.point, trace.rows[n]))
      return iterate.name + " does not follow its row";
  }
  if (trace.measure &&
      !(witness.measure && sites.follows(grid.site(*witness.measure), *trace.measure))) {
    return "the measure does not follow the method";
  }
  for (const InnerNode& inner : witness.inner) {
    if (Defect defect = find_wrong_inner_node(inner, trace, grid, sites)) return defect;
  }
  for (int map = 0; map < model.map_count(); ++map) {
    if (Defect defect = find_expanded_pair(grid.maps[map], model.map(map))) return defect;
  }
  return std::nullopt;
}

Defect find_unattained(const Witness& witness, const std::vector<StepBounds>& steps) {
  const WitnessGrid grid(witness, 1);
  const std::vector<WitnessGrid::Evaluation>& known = grid.maps[0];
  Defect first;
  for (const StepBounds& step : steps) {
    const auto compare = [&](const std::string& name, const Site& other, const Real& bound) {
      const Rational reached(separation(known.at(step.n).point, other), grid.scale);
      if (first || reached == bound.exact()) return;
      first = name + std::to_string(step.n) + ") is " + describe(bound) + ", but the points give " +
              describe(reached);
    };
    compare("R(", known.at(step.n).image, step.residual);
    if (step.to_fixed_point) compare("r(", known.back().point, *step.to_fixed_point);
    for (std::size_t m = 0; m < step.distances.size(); ++m) {
      compare("d(" + std::to_string(m) + ",", known[m].point, step.distances[m]);
    }
    if (!first && step.measure &&
        (!witness.measure || largest_coordinate(*witness.measure) != step.measure->exact())) {
      first = "the measure is " + describe(*step.measure) + ", which the points do not give";
    }
  }
  return first;
}

}  // namespace fixbound
