#pragma once

#include <algorithm>
#include <climits>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "certificate/departures.hpp"

/// The costs of docs/upper.md, as a checker will derive them.
namespace fixbound {

/// Counts in whole multiples of 1/unit.
struct UnitGrid {
  using Amount = Integer;

  Integer unit;

  [[nodiscard]] const Integer& one() const { return unit; }
  static Integer up(const Rational& units) { return ceil(units); }
  [[nodiscard]] Integer up_from_product(const Integer& paid) const {
    return ceil_quotient(paid, unit);
  }
  /// Sets `is_cut` if it had to round.
  Integer down(const Rational& weight, bool& is_cut) const {
    Integer units = unit * weight.numerator();
    Integer remainder;
    mpz_fdiv_qr(units.get(), remainder.get(), units.get(), mpq_denref(weight.get()));
    is_cut = remainder.sign() != 0;
    return units;
  }
};

/// Rounds nothing, and finds the least unit with which `UnitGrid` would not either.
struct ExactGrid {
  using Amount = Rational;

  Integer least_unit = 1;
  Rational whole = 1;

  [[nodiscard]] const Rational& one() const { return whole; }
  Rational up(const Rational& value) {
    if (mpz_divisible_p(least_unit.get(), mpq_denref(value.get())) == 0)
      least_unit = lcm(least_unit, value.denominator());
    if (least_unit.bits() > limits::number_bits / 2)
      throw BeyondCertificate("it is tight, and the exact values are too long for a checker");
    return value;
  }
  Rational up_from_product(const Rational& paid) { return up(paid); }
  Rational down(const Rational& weight, bool& is_cut) {
    is_cut = false;
    return up(weight);
  }
};

/// An image, and an earlier image of its map or x*.
using ImagePair = std::pair<int, int>;

template <class Amount>
struct ListedPlans {
  std::map<ImagePair, ListedMoves<Amount>> pairs;
  /// By the number of the evaluation.
  std::map<long, ListedMoves<Amount>> norms;
};

/// Where the listed moves come from.
template <class Amount>
struct Planning {
  /// Whether to look for the best plans.
  bool searches = false;
  /// What a search may give away at each pair, in units.
  Amount tolerance{};
  /// Nothing is given away between points that are not rounded, since a tie may rest on them.
  bool keeps_ties = false;
  /// Without a search, these.
  ListedPlans<Amount> given{};
};

/// Derives each cost when it is first needed. A function that meets a pair with no cost yet notes
/// it in `missing_`, and is called again later: the chain of needs is too long for recursion.
template <class Grid>
class RoundedCosts {
 public:
  using Amount = typename Grid::Amount;

  RoundedCosts(Grid grid, Planning<Amount> planning, const StatedRun& run, const Control& control)
      : grid_(std::move(grid)),
        planning_(std::move(planning)),
        run_(run),
        control_(control),
        fixed_point_(round({{fixed_point_node, 1}}, 1)) {
    for (int map = 0; map < run.model().map_count(); ++map) maps_.push_back(run.model().map(map));
  }

  /// The bound on the next norm of the claims.
  Rational norm(const NodeWeights& v) {
    images_.resize(run_.last_node() + 1);
    Point rounded = round(v, 0);
    Point zero;
    ++norms_;
    for (;;) {
      if (const auto units = bound(rounded, zero, norms_, planning_.given.norms, used_.norms))
        return Rational(*units) / grid_.one();
      derive_missing();
    }
  }

  [[nodiscard]] const Grid& grid() const { return grid_; }
  /// The plans of all that was derived.
  ListedPlans<Amount> take_plans() { return std::move(used_); }

 private:
  struct Point {
    NodeMasses<Amount> masses;
    std::vector<int> cut;
    std::optional<Amount> slack;
  };

  struct Image {
    std::optional<Point> point;
    /// To x*, and then to the node 1, 2, ... before this one.
    std::vector<std::optional<Amount>> costs;
  };

  Point round(const NodeWeights& weights, int total) {
    Point point;
    Amount rest = grid_.one() * total;
    for (const auto& [node, weight] : weights) {
      if (node == anchor_node) continue;
      bool is_cut = false;
      Amount mass = grid_.down(weight, is_cut);
      if (is_cut) point.cut.push_back(node);
      rest -= mass;
      if (mass.sign() != 0) point.masses.push_back({node, std::move(mass)});
    }
    const auto later = std::find_if(point.masses.begin(), point.masses.end(),
                                    [](const auto& entry) { return entry.node > anchor_node; });
    point.masses.insert(later, {anchor_node, std::move(rest)});
    return point;
  }

  Point& point_of(int image) {
    std::optional<Point>& point = images_[image].point;
    if (!point) {
      point = round(*run_.node(image).point, 1);
      charge(point->masses.size(), grid_.one().bits());
    }
    return *point;
  }

  std::optional<Amount>& slot(const ImagePair& pair) {
    std::vector<std::optional<Amount>>& costs = images_[pair.first].costs;
    const std::size_t gap = pair.second == fixed_point_node ? 0 : pair.first - pair.second;
    if (gap >= costs.size()) {
      charge(gap + 1 - costs.size(), 0);
      costs.resize(gap + 1);
    }
    return costs[gap];
  }

  void derive_missing() {
    std::vector<ImagePair> wanted;
    while (!missing_.empty() || !wanted.empty()) {
      // The earliest pair goes first, so that few have to be tried twice.
      std::sort(missing_.begin(), missing_.end(), std::greater());
      wanted.insert(wanted.end(), missing_.begin(), missing_.end());
      missing_.clear();
      if (derive(wanted.back())) wanted.pop_back();
    }
  }

  bool derive(const ImagePair& pair) {
    if (slot(pair)) return true;
    const auto [later, earlier] = pair;
    const bool is_to_star = earlier == fixed_point_node;
    const auto apart = bound(point_of(later), is_to_star ? fixed_point_ : point_of(earlier), pair,
                             planning_.given.pairs, used_.pairs);
    if (!apart) return false;
    const MapHypothesis& map = maps_[run_.node(later).map];
    Rational units = map.lipschitz * *apart;
    if (is_to_star) units += map.drift * grid_.one();
    slot(pair) = run_.model().capped(grid_.up(units), grid_.one());
    charge(1, apart->bits());
    report(later);
    return true;
  }

  template <class Key>
  std::optional<Amount> bound(Point& p, Point& q, const Key& key,
                              const std::map<Key, ListedMoves<Amount>>& given,
                              std::map<Key, ListedMoves<Amount>>& used) {
    throw_if_interrupted();
    const Amount slacks = slack(p) + slack(q);
    const NodeMasses<Amount> v = mass_difference(p.masses, q.masses);
    ListedMoves<Amount> moves;
    if (const auto found = given.find(key); found != given.end()) moves = found->second;
    if (planning_.searches) moves = search(v, planning_.keeps_ties && slacks.sign() == 0);
    if (planning_.searches && !missing_.empty()) return std::nullopt;
    const Amount paid = price(v, moves);
    if (!missing_.empty()) return std::nullopt;
    if (!moves.empty()) {
      charge(moves.size(), grid_.one().bits());
      used[key] = std::move(moves);
    }
    return grid_.up_from_product(paid) + slacks;
  }

  ListedMoves<Amount> search(const NodeMasses<Amount>& v, bool must_be_best) {
    Departures<Amount> departures(v, run_);
    if (!departures.has_choice()) return {};
    departures.read_costs([this](int i, int j) -> const Amount& { return cost(i, j); });
    if (!missing_.empty()) return {};
    const Amount tolerance = must_be_best ? Amount() : planning_.tolerance;
    ListedMoves<Amount> moves = departures.find(tolerance);
    if (!moves.empty() && price(v, {}) - price(v, moves) <= tolerance * grid_.one()) return {};
    return moves;
  }

  Amount price(const NodeMasses<Amount>& v, const ListedMoves<Amount>& moves) {
    Amount paid;
    NestedRule(v, run_).move_all(moves, [&](int source, int sink, const Amount& mass) {
      if constexpr (std::is_same_v<Amount, Integer>) {
        paid.add_product(mass, cost(v[source].node, v[sink].node));
      } else {
        paid += mass * cost(v[source].node, v[sink].node);
      }
    });
    return paid;
  }

  Amount slack(Point& p) {
    if (p.slack) return *p.slack;
    Amount total;
    for (const int node : p.cut) total += cost(node, anchor_node);
    if (missing_.empty()) p.slack = grid_.up_from_product(total);
    return p.slack.value_or(Amount());
  }

  /// The result lasts until the next call.
  const Amount& cost(int i, int j) {
    if (i == j) return zero_;
    if (i > j) std::swap(i, j);
    const StatedNode& earlier = run_.node(i);
    const StatedNode& later = run_.node(j);
    if (later.center != 0) return through_image(later, i);
    if (earlier.center != 0) return through_image(earlier, j);
    if (i > anchor_node && earlier.map == later.map) return derived({j, i});
    if (!run_.model().per_distance()) return grid_.one();
    scratch_ = to_fixed_point(i);
    return scratch_ += to_fixed_point(j);
  }

  const Amount& through_image(const StatedNode& inexact, int other) {
    Amount total = grid_.up(inexact.error * grid_.one());
    total += cost(inexact.center, other);
    return scratch_ = run_.model().capped(std::move(total), grid_.one());
  }

  const Amount& to_fixed_point(int node) {
    if (node == fixed_point_node) return zero_;
    return node <= anchor_node ? grid_.one() : derived({node, fixed_point_node});
  }

  const Amount& derived(const ImagePair& pair) {
    if (const std::optional<Amount>& known = slot(pair)) return *known;
    missing_.push_back(pair);
    return zero_;
  }

  void charge(std::size_t numbers, long bits) {
    constexpr std::size_t bytes_per_number = 40;
    bytes_ += numbers * (bytes_per_number + bits / CHAR_BIT);
    control_.require_memory(run_.bytes() + bytes_);
  }

  void report(int image) {
    if (image <= reached_ || !control_.progress) return;
    reached_ = image;
    control_.progress(static_cast<double>(image) / run_.last_node(),
                      "the certificate, at node " + std::to_string(image));
  }

  Grid grid_;
  Planning<Amount> planning_;
  const StatedRun& run_;
  const Control& control_;
  std::vector<MapHypothesis> maps_;
  Point fixed_point_;
  /// By node.
  std::deque<Image> images_;
  std::vector<ImagePair> missing_;
  ListedPlans<Amount> used_;
  Amount zero_{};
  Amount scratch_{};
  long norms_ = 0;
  std::size_t bytes_ = 0;
  int reached_ = 0;
};

}  // namespace fixbound
