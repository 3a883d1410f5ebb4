#include "optimize/monotone_box.hpp"

#include <algorithm>

#include "optimize/float_scheme.hpp"

namespace fixbound {
namespace {

std::size_t keep_index(std::size_t n, std::size_t i) { return n * (n - 1) / 2 + i; }

std::size_t pick(Random& random, std::size_t low, std::size_t high) {
  return static_cast<std::size_t>(random.between(static_cast<int>(low), static_cast<int>(high)));
}

/// Drops one step, with its node, and takes another twice.
Vector move_step(const Vector& keeps, std::size_t horizon, Random& random) {
  std::vector<std::size_t> origin(horizon + 1);
  for (std::size_t n = 0; n <= horizon; ++n) origin[n] = n;
  origin.erase(origin.begin() + static_cast<long>(pick(random, 1, horizon)));
  const std::size_t doubled = pick(random, 1, horizon - 1);
  origin.insert(origin.begin() + static_cast<long>(doubled), origin[doubled]);
  Vector moved(keeps.size());
  for (std::size_t n = 1; n <= horizon; ++n) {
    for (std::size_t i = 0; i < n; ++i) {
      const std::size_t node = i + 1 == n ? origin[n] - 1 : std::min(origin[i], origin[n] - 1);
      moved[keep_index(n, i)] = keeps[keep_index(origin[n], node)];
    }
  }
  return moved;
}

/// Lets the weight on one node live to a random step, and no longer.
void change_lifetime(Vector& keeps, std::size_t horizon, std::size_t node, Random& random) {
  const std::size_t death = pick(random, node + 1, horizon + 1);
  for (std::size_t n = node + 1; n <= horizon; ++n) {
    double& keep = keeps[keep_index(n, node)];
    keep = n == node + 1 ? std::max(keep, 0.05 * random.unit()) : 1;
    if (n == death) keep = 0;
  }
}

}  // namespace

Matrix rows_from_keeps(const Vector& keeps) {
  Matrix rows{{1}};
  for (std::size_t n = 1; keep_index(n, 0) < keeps.size(); ++n) {
    Vector row(n + 1, 1);
    for (std::size_t i = 0; i < n; ++i) row[n] -= row[i] = keeps[keep_index(n, i)] * rows.back()[i];
    rows.push_back(std::move(row));
  }
  return rows;
}

double residual_of_keeps(const Vector& keeps, Vector& gradient) {
  const Matrix rows = rows_from_keeps(keeps);
  Matrix in_rows;
  const double value = monotone_residual(rows, in_rows);
  for (std::size_t n = rows.size() - 1; n >= 1; --n) {
    for (std::size_t i = 0; i < n; ++i) {
      const double pull = in_rows[n][i] - in_rows[n][n];
      gradient[keep_index(n, i)] = pull * rows[n - 1][i];
      in_rows[n - 1][i] += pull * keeps[keep_index(n, i)];
    }
  }
  return value;
}

Vector keeps_from_rows(const Matrix& rows, std::size_t horizon) {
  Vector keeps(keep_index(horizon + 1, 0));
  for (std::size_t n = 1; n <= horizon; ++n) {
    keeps[keep_index(n, 0)] = static_cast<double>(n + 2) / static_cast<double>(n == 1 ? 6 : n + 3);
    for (std::size_t i = 0; n < rows.size() && i < n; ++i) {
      keeps[keep_index(n, i)] = rows[n][i] < rows[n - 1][i] ? rows[n][i] / rows[n - 1][i] : 1;
    }
  }
  return keeps;
}

Vector random_keeps(std::size_t horizon, Random& random) {
  Vector keeps = keeps_from_rows({}, horizon);
  const double left_behind = 0.3 * random.unit();
  const double fading = random.unit() * random.unit();
  for (std::size_t n = 2; n <= horizon; ++n) {
    keeps[keep_index(n, n - 1)] = left_behind * random.unit();
    for (std::size_t i = 1; i + 1 < n; ++i) keeps[keep_index(n, i)] = 1 - fading * random.unit();
  }
  return keeps;
}

Vector neighbour_of(const Vector& keeps, std::size_t horizon, Random& random) {
  const int kind = random.between(0, 2);
  if (kind == 0) return move_step(keeps, horizon, random);
  Vector changed = keeps;
  if (kind == 1) {
    for (int count = random.between(1, 3); count > 0; --count) {
      change_lifetime(changed, horizon, pick(random, 1, horizon - 1), random);
    }
    return changed;
  }
  // Every dead weight gets a chance to come back.
  const double left_behind = 0.1 * random.unit();
  for (std::size_t n = 2; n <= horizon; ++n) {
    for (std::size_t i = 1; i < n; ++i) {
      double& keep = changed[keep_index(n, i)];
      if (keep < 1e-6) keep = random.unit() * (i + 1 == n ? left_behind : 1);
    }
  }
  return changed;
}

}  // namespace fixbound
