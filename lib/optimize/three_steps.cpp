#include "optimize/three_steps.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "bounds/definition.hpp"
#include "optimize/bernstein_form.hpp"
#include "run/parallel.hpp"

namespace fixbound {
namespace {

using PolynomialRow = std::vector<Polynomial>;

/// The orders that b can have among q <= q + r, for the rows (1 - b, b) and (1 - q - r, q, r).
constexpr int row_orders = 3;
/// A box is then narrower than the rounding, so a bound that still fails is false or too loose.
constexpr int deepest_box = 300;
constexpr int mixing_rounds = 8;

/// Rows 0 to 3, where rows 1 and 2 range over one tetrahedron and row 3 over another, and lower
/// bounds on the costs between their nodes.
class RowRegion {
 public:
  explicit RowRegion(int order) {
    const auto coordinate = [this](int side, int k) {
      return Polynomial::variable(corners_.at(side).at(k));
    };
    PolynomialRow rising{coordinate(0, 0)};
    for (int k = 1; k < 3; ++k) rising.push_back(rising.back() + coordinate(0, k));
    const Polynomial b = rising[order];
    rising.erase(rising.begin() + order);
    const Polynomial one(1);
    rows_ = {{one}, {one - b, b}, {one - rising[1], rising[0], rising[1] - rising[0]}, {}};
    for (int k = 0; k < 4; ++k) rows_.back().push_back(coordinate(1, k));

    for (std::size_t node = 1; node < costs_.size(); ++node) {
      costs_[0].at(node) = costs_.at(node)[0] = one;
      for (std::size_t older = 1; older < node; ++older) {
        costs_.at(older).at(node) = costs_.at(node).at(older) =
            std::ranges::max(distance_bounds(older - 1, node - 1), {},
                             [this](const Polynomial& bound) { return form_of(bound).mean(); });
      }
    }
  }

  /// R(3) is at least the sum of any one form from each list.
  [[nodiscard]] std::vector<std::vector<BernsteinForm>> terms() const {
    const PolynomialRow& last = rows_.back();
    std::vector<std::vector<BernsteinForm>> made{{form_of(last[0])}};
    for (std::size_t m = 0; m < 3; ++m) {
      std::vector<BernsteinForm>& forms = made.emplace_back();
      for (const Polynomial& bound : distance_bounds(m, 3))
        forms.push_back(form_of(last[m + 1] * bound));
    }
    return made;
  }

 private:
  [[nodiscard]] BernsteinForm form_of(const Polynomial& polynomial) const {
    return {polynomial, corners_};
  }

  [[nodiscard]] bool is_nonnegative(const Polynomial& polynomial) const {
    const auto [known, is_new] = signs_.try_emplace(polynomial.str());
    if (is_new) known->second = form_of(polynomial).least() >= 0;
    return known->second;
  }

  /// Whether |u(i) - u(j)| <= c(i,j) is shown on the whole region, for i and the nodes j before it.
  [[nodiscard]] bool is_feasible(const PolynomialRow& potential,
                                 const std::vector<std::size_t>& nodes) const {
    const std::size_t i = nodes.back();
    return std::all_of(nodes.begin(), nodes.end() - 1, [&](std::size_t j) {
      const Polynomial rise = potential[i] - potential[j];
      const Polynomial& cost = costs_.at(i).at(j);
      return is_nonnegative(cost - rise) && is_nonnegative(cost + rise);
    });
  }

  /// Adds each feasible potential that goes on from these nodes along a spanning tree.
  void grow(PolynomialRow potential, const std::vector<std::size_t>& nodes,
            std::vector<PolynomialRow>& found) const {
    throw_if_interrupted();
    if (nodes.size() == potential.size()) {
      if (std::ranges::count(found, potential) == 0) found.push_back(std::move(potential));
      return;
    }
    for (std::size_t next = 1; next < potential.size(); ++next) {
      if (std::ranges::count(nodes, next) > 0) continue;
      std::vector<std::size_t> more = nodes;
      more.push_back(next);
      for (const std::size_t parent : nodes) {
        for (const int sign : {1, -1}) {
          potential[next] = potential[parent] + Polynomial(sign) * costs_.at(parent).at(next);
          if (is_feasible(potential, more)) grow(potential, more, found);
        }
      }
    }
  }

  /// Lower bounds on d(m,n), by weak duality.
  [[nodiscard]] PolynomialRow distance_bounds(std::size_t m, std::size_t n) const {
    std::vector<PolynomialRow>& potentials = potentials_.at(n);
    if (potentials.empty()) grow(PolynomialRow(n + 1), {0}, potentials);
    PolynomialRow bounds;
    for (const PolynomialRow& potential : potentials) {
      const auto value = [&potential](const PolynomialRow& row) {
        return std::inner_product(row.begin(), row.end(), potential.begin(), Polynomial());
      };
      bounds.push_back(value(rows_[n]) - value(rows_[m]));
    }
    return bounds;
  }

  std::array<Corners, 2> corners_{{{"s0", "s1", "s2", "s3"}, {"p0", "p1", "p2", "p3"}}};
  std::vector<PolynomialRow> rows_;
  std::array<std::array<Polynomial, 4>, 4> costs_;
  /// By the last node that they are on.
  mutable std::array<std::vector<PolynomialRow>, 4> potentials_;
  mutable std::map<std::string, bool> signs_;
};

/// The terms of `RowRegion` on one box.
using BoxTerms = std::vector<std::vector<BernsteinForm>>;

template <class Score>
BernsteinForm best_sum(const BoxTerms& terms, const Score& score) {
  BernsteinForm sum = *std::ranges::max_element(terms.front(), {}, score);
  for (std::size_t k = 1; k < terms.size(); ++k)
    sum += *std::ranges::max_element(terms[k], {}, score);
  return sum;
}

BernsteinForm best_at(const BoxTerms& terms, std::size_t place) {
  return best_sum(terms, [place](const BernsteinForm& form) { return form[place]; });
}

/// A mean of lower bounds is one too. This leans towards those that are best at the worst place.
BernsteinForm best_mixture(const BoxTerms& terms, BernsteinForm::Units wanted) {
  BernsteinForm bound = best_sum(terms, &BernsteinForm::mean);
  for (int round = 0; round < mixing_rounds && bound.least() < wanted; ++round) {
    const std::size_t worst = bound.lowest();
    const BernsteinForm other = best_at(terms, worst);
    if (other[worst] < wanted) break;
    int halvings = 1;
    while (bound[worst] + ((other[worst] - bound[worst]) >> (halvings + 1)) >= wanted) ++halvings;
    bound = bound.mixed_with(other, halvings);
  }
  return bound;
}

/// The edge along which the bound bends most, or parts most from a rival.
BernsteinForm::Half edge_to_cut(const BernsteinForm& bound, const BernsteinForm& rival) {
  BernsteinForm::Half worst{0, 0, 1};
  BernsteinForm::Units most = 0;
  for (int side = 0; side < 2; ++side) {
    for (int moved = 1; moved < 4; ++moved) {
      for (int kept = 0; kept < moved; ++kept) {
        const BernsteinForm::Half edge{side, kept, moved};
        const BernsteinForm::Units error = bound.bend(edge) + bound.tilt(edge, rival) / 2;
        if (error <= most) continue;
        most = error;
        worst = edge;
      }
    }
  }
  return worst;
}

void drop_beaten_forms(std::vector<BernsteinForm>& forms) {
  std::iter_swap(forms.begin(), std::ranges::max_element(forms, {}, &BernsteinForm::mean));
  const auto is_beaten = [&forms](const BernsteinForm& form) {
    return form.is_below(forms.front());
  };
  forms.erase(std::remove_if(forms.begin() + 1, forms.end(), is_beaten), forms.end());
}

bool holds_on_box(BoxTerms terms, BernsteinForm::Units wanted, int depth, long& boxes) {
  throw_if_interrupted();
  ++boxes;
  for (std::vector<BernsteinForm>& forms : terms) drop_beaten_forms(forms);
  const BernsteinForm bound = best_mixture(terms, wanted);
  if (bound.least() >= wanted) return true;
  if (depth == deepest_box) return false;
  const BernsteinForm::Half half = edge_to_cut(bound, best_at(terms, bound.lowest()));
  const auto holds_on = [&](BoxTerms part, const BernsteinForm::Half& kept) {
    for (std::vector<BernsteinForm>& forms : part) {
      for (BernsteinForm& form : forms) form.cut(kept);
    }
    return holds_on_box(std::move(part), wanted, depth + 1, boxes);
  };
  if (!holds_on(terms, half)) return false;
  return holds_on(std::move(terms), {half.tetrahedron, half.moved, half.kept});
}

}  // namespace

std::optional<long> boxes_to_bound_three_steps(const Rational& bound, const Control& control) {
  require(abs(bound) <= 1, "R(3) is at most the diameter");
  const BernsteinForm::Units wanted = ceil(bound * shifted(1, BernsteinForm::unit_bits)).to_long();
  std::array<long, row_orders> boxes{};
  std::array<bool, row_orders> holds{};
  parallel_for(row_orders, control.threads, [&](int order) {
    holds.at(order) = holds_on_box(RowRegion(order).terms(), wanted, 0, boxes.at(order));
  });
  if (std::ranges::count(holds, false) > 0) return std::nullopt;
  return std::accumulate(boxes.begin(), boxes.end(), 0L);
}

std::optional<Real> best_of_three_steps(const Rows& found, const Control& control) {
  constexpr long bits = 40;
  const Integer upper = ceil(NestedTransports<Rational>(found).residual(3) * shifted(1, bits));
  const Integer lower = upper - shifted(1, bits - 30);
  if (!boxes_to_bound_three_steps({lower, shifted(1, bits)}, control)) return std::nullopt;
  return Interval::from_fixed(lower, upper, bits);
}

}  // namespace fixbound
