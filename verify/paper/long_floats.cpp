#include "paper/long_floats.hpp"

#include <boost/multiprecision/mpfr.hpp>
#include <numeric>

#include "transport/simplex.hpp"

namespace fixbound::paper {
namespace {

using LongFloat = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<120>,
                                                boost::multiprecision::et_off>;
using FloatRow = std::vector<LongFloat>;

/// Weights are rounded to a grid on which sums are exact, so that rows still balance.
FloatRow on_grid(const std::vector<Quadratic>& row) {
  constexpr long grid_bits = 380;
  FloatRow rounded;
  for (std::size_t i = 0; i + 1 < row.size(); ++i) {
    const Integer units = row[i].enclosure(2 * grid_bits).floor_times(shifted(1, grid_bits));
    mpfr_set_z_2exp(rounded.emplace_back().backend().data(), units.get(), -grid_bits, MPFR_RNDN);
  }
  rounded.push_back(1 - std::accumulate(rounded.begin(), rounded.end(), LongFloat(0)));
  return rounded;
}

template <class CostOf>
LongFloat least_cost(const FloatRow& supplies, const FloatRow& demands, const CostOf& cost) {
  Basis<LongFloat> basis;
  basis.start(supplies, demands);
  ship_greedily(basis, cost);
  FloatRow heights;
  compute_heights(basis, cost, heights);
  const LongFloat rounding_noise("-1e-110");
  int cursor = 0;
  run_simplex(basis, heights, [&] {
    return price_next_source(
        basis.sources(), basis.sinks(), cursor, heights, cost,
        [](int /*source*/, int /*sink*/) { return true; }, rounding_noise);
  });
  LongFloat total = 0;
  for (const int node : basis.children()) {
    total += basis.flow(node) * cost(basis.arc(node).source, basis.arc(node).sink);
  }
  return total;
}

}  // namespace

Rational residual_in_long_floats(const std::vector<std::vector<Quadratic>>& rows) {
  const std::size_t count = rows.size();
  std::vector<FloatRow> costs(count + 1, FloatRow(count + 1, 1));
  for (std::size_t node = 0; node <= count; ++node) costs[node][node] = 0;
  for (std::size_t n = 1; n < count; ++n) {
    for (std::size_t m = 0; m < n; ++m) {
      costs[m + 1][n + 1] = costs[n + 1][m + 1] =
          least_cost(on_grid(rows[m]), on_grid(rows[n]), [&](int i, int j) { return costs[i][j]; });
    }
  }
  const FloatRow last = on_grid(rows.back());
  const LongFloat residual =
      std::inner_product(last.begin(), last.end(), costs[count].begin(), LongFloat(0));
  Rational exact;
  mpfr_get_q(exact.get(), residual.backend().data());
  return exact;
}

}  // namespace fixbound::paper
