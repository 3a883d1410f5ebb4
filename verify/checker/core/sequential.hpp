#pragma once

#include "bounds.hpp"

// The numbers in the comments are those of the kind's checks in docs/certificates.md.
namespace fixbound::checker {

using Numbers = std::vector<mpq_class>;
using Matrix = std::vector<Numbers>;

// Check 1, for a row that follows the given ones. Row 0 passes only if it is e(0).
inline void check_monotone(const Place& place, const Vector& row, const std::vector<Vector>& rows) {
  const long n = std::ssize(rows);
  for (Node j = 0; j <= n; ++j) {
    if (entry(row, j) <= 0) throw Wrong(place, "node " + show(j) + " has no positive weight");
    if (j < n && row.at(j) > rows.back().at(j)) {
      throw Wrong(place, "not monotone: the weight at node " + show(j) + " rises from " +
                             show(rows.back().at(j)) + " to " + show(row.at(j)));
    }
  }
  if (2 * row.at(n) < 1) throw Wrong(place, "the last weight " + show(row.at(n)) + " is below 1/2");
}

// Check 2. Each pair comes in both orders, which gives the absolute value.
inline void check_lipschitz(const Place& place, const Numbers& f, const Cost& cost) {
  for (Node i = 0; i < std::ssize(f); ++i) {
    for (Node j = 0; j < std::ssize(f); ++j) {
      if (difference_at_most(f[i], f[j], cost(i, j))) continue;
      throw Wrong(place, "infeasible potentials: f(" + show(i) + ") - f(" + show(j) +
                             ") = " + show(f[i] - f[j]) + ", but the cost is " + show(cost(i, j)));
    }
  }
}

// The plan of check 3 for v = row n - row m. It omits masses of 0, which check_plan refuses.
inline std::vector<Move> nested_plan(std::size_t line, const Vector& v, Node m, Node n) {
  std::vector<Move> plan;
  mpq_class rest = -entry(v, m);
  for (Node j = 0; j < n; ++j) {
    if (j < m) plan.push_back({line, n, j, -entry(v, j)});
    if (j <= m) continue;
    plan.push_back({line, j, m, entry(v, j)});
    rest -= entry(v, j);
  }
  plan.push_back({line, n, m, rest});
  std::erase_if(plan, [](const Move& move) { return move.mass == 0; });
  return plan;
}

// Check 4, for Q(p) = the sum of p(i) f[i][j] p(j), plus linear terms.
inline void check_convex(const Place& place, const Matrix& f) {
  const std::size_t n = f.size() - 1;
  const auto second = [&](std::size_t i, std::size_t j) -> mpq_class { return f[i][j] + f[j][i]; };
  Matrix a(n, Numbers(n));  // symmetric, so only j >= i is kept
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i; j < n; ++j)
      a[i][j] = second(i, j) - second(i, n) - second(n, j) + second(n, n);
  }
  for (std::size_t k = 0; k < n; ++k) {
    if (a[k][k] <= 0)
      throw Wrong(place, "Q is not strictly convex: pivot " + show(k) + " is " + show(a[k][k]));
    for (std::size_t i = k + 1; i < n; ++i) {
      const mpq_class factor = a[k][i] / a[k][k];
      for (std::size_t j = i; j < n; ++j) a[i][j] -= factor * a[k][j];
    }
  }
}

// Check 5, for Q(p) = the sum of p(i) next_costs[i], where next_costs[i] has the gradient f[i].
inline void check_stationary(const Place& place, const Vector& row, const Matrix& f,
                             const Numbers& next_costs) {
  Numbers slopes = next_costs;
  for (Node j = 0; j < std::ssize(slopes); ++j) {
    for (const auto& [i, weight] : row) slopes[j] += weight * f[i][j];
    if (slopes[j] == slopes[0]) continue;
    throw Wrong(place, "not the minimiser: Q has the derivative " + show(slopes[0]) +
                           " at node 0, but " + show(slopes[j]) + " at node " + show(j));
  }
}

// Holds checked values alone, and grows by one row at a time.
struct SequentialOptimum {
  std::vector<Vector> rows;
  Matrix costs = {{0}};  // costs[j][i] is c(i,j), for i <= j
  mpq_class residual;    // R at the last row

  void append(const Place& place, const Vector& row) {
    check_monotone(place, row, rows);
    const long n = std::ssize(rows);
    const Cost cost = [&](Node i, Node j) -> auto& {
      return costs[std::max(i, j)][std::min(i, j)];
    };
    Matrix f(n + 1, Numbers(n + 1));  // f[m+1] is f_m, and f[0] is 0 since c(0,n+1) is constant
    Numbers next_costs = {1};         // c(j,n+1)
    for (Node m = 0; m < n; ++m) {
      const Place pair{place.line, "d(" + show(m) + "," + show(n) + ")"};
      for (Node j = 0; j <= n; ++j)
        f[m + 1][j] = j <= m ? mpq_class(-cost(j, n)) : mpq_class(cost(m, j) - cost(m, n));
      check_lipschitz(pair, f[m + 1], cost);
      const Vector v = sum_of({{1, row}, {-1, rows[m]}});
      Claim claim{pair, 0, nested_plan(place.line, v, m, n), {}};
      for (const auto& [j, weight] : v) claim.value += weight * f[m + 1][j];
      check_plan(claim, v, cost);
      next_costs.push_back(claim.value);
    }
    check_convex(place, f);
    check_stationary(place, row, f, next_costs);
    residual = 0;
    for (const auto& [j, weight] : row) residual += weight * next_costs[j];
    next_costs.emplace_back(0);
    costs.push_back(std::move(next_costs));
    rows.push_back(row);
  }
};

inline std::string check_sequential(Reader& reader, const Model& model) {
  if (!describe(model).empty()) reader.malformed("a sequential optimum needs the paper's model");
  const long horizon = reader.count(reader.take("horizon <count>")[0], kMaxHorizon, "the horizon");
  if (horizon == 0) reader.malformed("the horizon must be at least 1");
  SequentialOptimum optimum;
  for (long n = 0; n <= horizon; ++n) {
    reader.set_subject("row " + show(n));
    const Vector row = read_row(reader, model, n);
    reader.verify([&] {
      check_weights(reader.place(), model, row);
      optimum.append(reader.place(), row);
    });
  }
  const std::string last = std::to_string(horizon);
  reader.set_subject("R(" + last + ")");
  const mpq_class value = reader.rational(reader.take("R " + last + " <value>")[0]);
  reader.verify([&] {
    require_value({reader.place(), value, {}, {}}, optimum.residual, "the rows give");
  });
  return "R(" + last + ") = " + value.get_str() +
         " is the sequential optimum, and Conjecture 2.3 holds for n <= " + last;
}

}  // namespace fixbound::checker
