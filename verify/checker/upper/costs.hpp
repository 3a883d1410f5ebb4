#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "masses.hpp"

// Upper bounds on distances, in whole units of 1/U.
//
// What holds at all times: for any maps and points that meet the hypotheses, nodes i and j are at
// most c(i,j)/U apart. Each rule below uses the triangle inequality of the space, and never one of
// c.
//
// A cost is derived when it is first needed. The chain of needs is as long as the run, too long for
// recursion. So a function that meets a pair with no cost yet notes it in `missing_`, and its
// result is thrown away; it is called again once those pairs, which are earlier ones, are derived.
namespace fixbound::checker::upper {

inline mpz_class ceiling_of(const mpq_class& value) { return -floor_of(-value); }

class Costs {
 public:
  Costs(const Certificate& certificate, const MadeNodes& nodes)
      : it_(certificate),
        nodes_(nodes),
        fixed_point_{round_down(unit(kFixedPoint), 1, certificate.unit)} {}

  // At least the norm of v, whose weights sum to 0.
  mpq_class norm(const Vector& v, const Plan* plan) {
    images_.resize(nodes_.last() + 1);
    Point rounded{round_down(v, 0, it_.unit)};
    Point zero;
    while (true) {
      if (const std::optional<mpz_class> units = bound(rounded, zero, plan))
        return calculate({}, '/', *units, it_.unit);
      derive_missing();
    }
  }

 private:
  struct Point {
    Rounded rounded;
    std::optional<mpz_class> slack{};
  };

  struct Image {
    std::optional<Point> point;
    std::map<Node, mpz_class> costs;  // to earlier images of its map, and to x*
  };

  void derive_missing() {
    std::vector<Pair> wanted;
    while (!missing_.empty() || !wanted.empty()) {
      // The earliest pair goes first, so that few have to be tried twice.
      std::ranges::sort(missing_, std::greater());
      wanted.insert(wanted.end(), missing_.begin(), missing_.end());
      missing_.clear();
      if (derive(wanted.back())) wanted.pop_back();
    }
  }

  // Two images are at most L times as far apart as their points. And a map sends x* to within its
  // drift of x*.
  bool derive(const Pair& pair) {
    const auto [later, earlier] = pair;
    std::map<Node, mpz_class>& costs = images_.at(later).costs;
    if (costs.contains(earlier)) return true;
    const auto listed = it_.pair_plans.find(pair);
    const Plan* plan = listed == it_.pair_plans.end() ? nullptr : &listed->second;
    const std::optional<mpz_class> apart =
        bound(point_of(later), earlier == kFixedPoint ? fixed_point_ : point_of(earlier), plan);
    if (!apart) return false;

    const Map& map = *nodes_.at(later).map;
    mpq_class units = calculate({}, '*', map.lipschitz, *apart);
    if (earlier == kFixedPoint)
      units = calculate({}, '+', units, calculate({}, '*', map.drift, it_.unit));
    costs[earlier] = capped(ceiling_of(units));
    return true;
  }

  Point& point_of(Node image) {
    std::optional<Point>& point = images_.at(image).point;
    if (!point) point = Point{round_down(*nodes_.at(image).point, 1, it_.unit)};
    return *point;
  }

  // B(p, q), or nothing if a cost is missing.
  std::optional<mpz_class> bound(Point& p, Point& q, const Plan* plan) {
    Work::spend(16 * Work::kPerOperation);
    mpz_class paid;
    const auto pay = [&](const mpz_class& mass, Node source, Node sink) {
      const mpz_class each = cost(source, sink);
      Work::spend_on_products(words_of(mass), words_of(each), 2);
      mpz_addmul(paid.get_mpz_t(), mass.get_mpz_t(), each.get_mpz_t());
    };
    const std::vector<ListedMove> none;
    Mover(p.rounded, q.rounded, pay)
        .move_all(plan == nullptr ? none : plan->moves, it_.statement, nodes_);
    const mpz_class slacks = slack(p) + slack(q);
    if (!missing_.empty()) return std::nullopt;
    return in_units(paid) + slacks;
  }

  // At least U times the norm of what rounding took from p.
  mpz_class slack(Point& p) {
    if (p.slack) return *p.slack;
    mpz_class total;
    for (const Node node : p.rounded.cut) total += cost(node, kAnchor);
    Work::spend_on_products(words_of(total), 1, std::ssize(p.rounded.cut));
    if (missing_.empty()) p.slack = in_units(total);
    return p.slack.value_or(0);
  }

  mpz_class cost(Node i, Node j) {
    if (i == j) return 0;
    if (i > j) std::swap(i, j);
    if (nodes_.is_inexact(j)) return through_image(j, i);
    if (nodes_.is_inexact(i)) return through_image(i, j);
    if (i > kAnchor && nodes_.at(i).map == nodes_.at(j).map) return derived({j, i});
    if (!it_.statement.per_distance) return it_.unit;  // both lie in C
    return to_fixed_point(i) + to_fixed_point(j);
  }

  mpz_class through_image(Node inexact, Node other) {
    const MadeNode& node = nodes_.at(inexact);
    return capped(ceiling_of(calculate({}, '*', node.error, it_.unit)) + cost(node.exact, other));
  }

  // For x0, x*, y0 or an image.
  mpz_class to_fixed_point(Node node) {
    if (node == kFixedPoint) return 0;
    return node <= kAnchor ? it_.unit : derived({node, kFixedPoint});
  }

  mpz_class derived(const Pair& pair) {
    const std::map<Node, mpz_class>& costs = images_.at(pair.first).costs;
    if (const auto found = costs.find(pair.second); found != costs.end()) return found->second;
    missing_.push_back(pair);
    return 0;
  }

  [[nodiscard]] mpz_class capped(const mpz_class& units) const {
    return it_.statement.per_distance ? units : std::min(units, it_.unit);
  }

  // From units of 1/U^2 to units of 1/U, rounded up.
  [[nodiscard]] mpz_class in_units(const mpz_class& product) const {
    Work::spend_on_products(words_of(product), words_of(it_.unit));
    mpz_class units;
    mpz_cdiv_q(units.get_mpz_t(), product.get_mpz_t(), it_.unit.get_mpz_t());
    return units;
  }

  const Certificate& it_;
  const MadeNodes& nodes_;
  Point fixed_point_;
  std::deque<Image> images_;  // by node
  std::vector<Pair> missing_;
};

}  // namespace fixbound::checker::upper
