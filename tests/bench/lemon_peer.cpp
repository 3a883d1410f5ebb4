#include "lemon_peer.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <stdexcept>

namespace peer {

/// A GMP integer that LEMON can take for a machine type.
struct Big {
  Big() = default;
  template <class Number, class = std::enable_if_t<std::is_constructible_v<mpz_class, Number>>>
  // NOLINTNEXTLINE(google-explicit-constructor): LEMON converts from int
  Big(Number number) : value(std::move(number)) {}

  Big(const Big&) = default;
  Big(Big&&) = default;
  Big& operator=(const Big&) = default;
  Big& operator=(Big&&) = default;
  ~Big() {
    if (spare().get_mpz_t()->_mp_alloc < value.get_mpz_t()->_mp_alloc) value.swap(spare());
  }

  static mpz_class& spare() {
    static auto* const storage = new mpz_class;  // outlives every Big
    return *storage;
  }

  /// What LEMON takes for infinity. It is kept just above every number of the current step.
  static Big& ceiling() {
    static Big huge;
    return huge;
  }

  Big& operator+=(const Big& other) {
    value += other.value;
    return *this;
  }
  Big& operator-=(const Big& other) {
    value -= other.value;
    return *this;
  }
  /// Pricing adds, subtracts and compares once an arc, so that path recycles one number's storage.
  friend Big operator+(const Big& a, const Big& b) {
    Big sum;
    sum.value.swap(spare());
    sum.value = a.value + b.value;
    return sum;
  }
  friend Big operator-(Big a, const Big& b) { return std::move(a -= b); }
  friend Big operator-(const Big& a) { return -a.value; }
  friend Big operator*(const Big& a, const Big& b) { return a.value * b.value; }
  friend Big operator*(int sign, Big a) {
    if (sign != 1) a.value *= sign;
    return a;
  }
  friend Big operator/(const Big& a, const Big& b) { return a.value / b.value; }
  friend bool operator<(const Big& a, const Big& b) { return a.value < b.value; }
  friend bool operator<(const Big& a, int b) { return a.value < b; }
  friend bool operator>(const Big& a, const Big& b) { return a.value > b.value; }
  friend bool operator<=(const Big& a, const Big& b) { return a.value <= b.value; }
  friend bool operator>=(const Big& a, const Big& b) { return a.value >= b.value; }
  friend bool operator==(const Big& a, const Big& b) { return a.value == b.value; }
  friend bool operator!=(const Big& a, const Big& b) { return a.value != b.value; }

  mpz_class value;
};

}  // namespace peer

template <>
struct std::numeric_limits<peer::Big> : std::numeric_limits<std::int64_t> {
  static peer::Big max() { return peer::Big::ceiling(); }
  static peer::Big infinity() { return max(); }
};

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

namespace peer {
namespace {

/// Calls `ship(i, j, mass)` for an optimal plan from the positive part of `surplus` to the rest.
template <class Number, class CostOf, class Ship>
void solve(const std::vector<Number>& surplus, const CostOf& cost, const Ship& ship) {
  using Graph = lemon::StaticDigraph;
  std::vector<int> places;
  for (std::size_t i = 0; i < surplus.size(); ++i) {
    if (surplus[i] != 0) places.push_back(static_cast<int>(i));
  }
  const int count = static_cast<int>(places.size());
  if (count == 0) return;
  std::vector<int> sinks;
  for (int k = 0; k < count; ++k) {
    if (surplus[places[k]] < 0) sinks.push_back(k);
  }
  std::vector<std::pair<int, int>> arcs;
  for (int k = 0; k < count; ++k) {
    if (surplus[places[k]] < 0) continue;
    for (const int sink : sinks) arcs.emplace_back(k, sink);
  }
  Graph graph;
  graph.build(count, arcs.begin(), arcs.end());
  struct Supplies {
    const std::vector<Number>& surplus;
    const std::vector<int>& places;
    const Number& operator[](Graph::Node node) const { return surplus[places[Graph::id(node)]]; }
  };
  struct Costs {
    const CostOf& cost;
    const std::vector<int>& places;
    const std::vector<std::pair<int, int>>& arcs;
    Number operator[](Graph::Arc arc) const {
      return cost(places[arcs[Graph::id(arc)].first], places[arcs[Graph::id(arc)].second]);
    }
  };
  lemon::NetworkSimplex<Graph, Number, Number> simplex(graph);
  simplex.supplyMap(Supplies{surplus, places}).costMap(Costs{cost, places, arcs});
  if (simplex.run() != simplex.OPTIMAL) throw std::runtime_error("LEMON found no optimum");
  for (std::size_t k = 0; k < arcs.size(); ++k) {
    const Number mass = simplex.flow(Graph::arc(static_cast<int>(k)));
    if (mass != 0) ship(places[arcs[k].first], places[arcs[k].second], mass);
  }
}

template <class Number>
std::vector<std::vector<Number>> initial_costs(std::size_t rows) {
  std::vector<std::vector<Number>> costs(rows + 1, std::vector<Number>(rows + 1, 1));
  for (std::size_t i = 0; i <= rows; ++i) costs[i][i] = 0;
  return costs;
}

mpz_class with_denominators(mpz_class common, const std::vector<mpq_class>& values) {
  for (const mpq_class& value : values) common = lcm(common, value.get_den());
  return common;
}

mpz_class over(const mpq_class& value, const mpz_class& denominator) {
  return value.get_num() * (denominator / value.get_den());
}

}  // namespace

std::vector<mpq_class> exact_residuals(const Rows& rows) {
  auto costs = initial_costs<mpq_class>(rows.size());
  auto scaled = initial_costs<Big>(rows.size());
  mpz_class scale = 1;
  std::vector<mpz_class> denominators;
  std::vector<mpq_class> residuals;
  for (std::size_t n = 0; n < rows.size(); ++n) {
    denominators.push_back(with_denominators(1, rows[n]));
    const mpz_class growth = with_denominators(scale, costs[n]) / scale;
    scale *= growth;
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < i; ++j) scaled[j][i] = scaled[i][j].value *= growth;
      scaled[n][i] = scaled[i][n] = over(costs[n][i], scale);
    }
    for (std::size_t m = 0; m < n; ++m) {
      const mpz_class unit = lcm(denominators[m], denominators[n]);
      Big::ceiling() = std::max(scale, unit) << 32;
      std::vector<Big> surplus(n + 1);
      for (std::size_t i = 0; i <= n; ++i) {
        surplus[i] = (i <= m ? over(rows[m][i], unit) : 0) - over(rows[n][i], unit);
      }
      mpz_class total;
      solve(
          surplus, [&](int i, int j) -> const Big& { return scaled[i][j]; },
          [&](int i, int j, const Big& mass) { total += mass.value * scaled[i][j].value; });
      costs[m + 1][n + 1] = costs[n + 1][m + 1] = mpq_class(total) / (unit * scale);
    }
    residuals.emplace_back();
    for (std::size_t i = 0; i <= n; ++i) residuals.back() += rows[n][i] * costs[n + 1][i];
  }
  return residuals;
}

std::vector<double> float_residuals(const Rows& rows, const Model& model) {
  constexpr std::int64_t whole = std::int64_t{1} << 50;
  constexpr auto unit = static_cast<double>(whole);
  const std::size_t fixed_point = rows.size() + 1;
  auto costs = initial_costs<double>(fixed_point);
  const auto set_cost = [&](std::size_t i, std::size_t j, double bound) {
    costs[i][j] = costs[j][i] = model.per_distance ? bound : std::min(bound, 1.0);
  };
  const auto distance = [&](const std::vector<std::int64_t>& surplus) {
    double total = 0;
    solve(
        surplus, [&](int i, int j) { return static_cast<std::int64_t>(costs[i][j] * unit); },
        [&](int i, int j, std::int64_t mass) { total += static_cast<double>(mass) * costs[i][j]; });
    return total / unit;
  };
  const auto distance_to_node = [&](std::vector<std::int64_t> row, std::size_t node) {
    row.resize(node + 1);
    row[node] = -whole;
    return distance(row);
  };
  std::vector<std::vector<std::int64_t>> masses;
  std::vector<double> residuals;
  for (std::size_t n = 0; n < rows.size(); ++n) {
    std::vector<std::int64_t>& row = masses.emplace_back();
    std::int64_t left = whole;
    for (const mpq_class& weight : rows[n]) {
      row.push_back(std::llround(weight.get_d() * unit));
      left -= row.back();
    }
    row.back() += left;
    for (std::size_t m = 0; m < n; ++m) {
      std::vector<std::int64_t> surplus(n + 1);
      for (std::size_t i = 0; i <= n; ++i) surplus[i] = (i <= m ? masses[m][i] : 0) - row[i];
      set_cost(m + 1, n + 1, model.lipschitz * distance(surplus));
    }
    if (model.per_distance) {
      set_cost(fixed_point, n + 1, model.lipschitz * distance_to_node(row, fixed_point));
      set_cost(0, n + 1, 1 + costs[fixed_point][n + 1]);
    }
    residuals.push_back(distance_to_node(row, n + 1));
  }
  return residuals;
}

}  // namespace peer
