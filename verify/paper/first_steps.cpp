// Section 2.5: the best first and second steps.

#include "bounds/definition.hpp"
#include "paper/instances.hpp"
#include "paper/long_floats.hpp"
#include "paper/mann_sections.hpp"

namespace fixbound::paper {
namespace {

constexpr int grid_parts = 28;

Rational last_residual(const std::vector<DenseRow>& rows) {
  return general_residuals(Scheme::from_rows(rows), static_cast<int>(rows.size()) - 1).back();
}

void first_step(Argument& argument) {
  const Rational best = argument.stated_exactly({3, 4});
  Argument::expect_equal(last_residual({{1}, {{1, 2}, {1, 2}}}), best, "R(1)");
  for (int k = 0; k <= grid_parts; ++k) {
    const Rational b(k, grid_parts);
    Argument::expect(last_residual({{1}, {1 - b, b}}) >= best, "R(1) >= 3/4 at " + b.str());
  }
  argument.computed("The solver gives R(1) = 3/4 at (1/2, 1/2), and no less on the grid.");
}

void sequential_second_step(Argument& argument) {
  const Rational best = argument.stated_exactly({17, 28});
  const DenseRow half{{1, 2}, {1, 2}};
  Argument::expect_equal(last_residual({{1}, half, {{5, 14}, {1, 14}, {8, 14}}}), best, "R(2)");
  for (int i = 0; i <= grid_parts; ++i) {
    for (int j = 0; i + j <= grid_parts; ++j) {
      const DenseRow row{{grid_parts - i - j, grid_parts}, {i, grid_parts}, {j, grid_parts}};
      Argument::expect(last_residual({{1}, half, row}) >= best, "R(2) >= 17/28 on the grid");
    }
  }
  argument.computed("The solver gives R(2) = 17/28 at (5, 1, 8)/14, and no less on the grid.");
}

void fixed_horizon_two_steps(Argument& argument) {
  const Quadratic root = Quadratic::root(6);
  const Quadratic best = argument.stated_exactly(30) - 12 * root;
  const std::vector<std::vector<Quadratic>> rows{
      {1}, {root - 2, 3 - root}, {3 * root - 7, 5 - 2 * root, 3 - root}};
  argument.check(NestedTransports(rows).residual(2) == best,
                 "Run in Q(sqrt 6), the LP solver gives R(2) = 30 - 12 sqrt(6) at these rows.");
  const Quadratic gap = residual_in_long_floats(rows) - best;
  argument.check(gap * gap < pow(Rational(10), -200),
                 "Run in MPFR, it agrees with that value to 100 digits.");
  argument.check(best < Rational(17, 28), "30 - 12 sqrt(6) < 17/28.");
  argument.report("R(2) = " + best.str() + " = " + decimal_lower(best.enclosure(400), 100) + "...");
}

}  // namespace

std::vector<Claim> first_steps_claims() {
  return {
      {"sec-2.5-first-step", "The best first row is (1/2, 1/2), with R(1) = 3/4", Status::holds,
       Evidence::exact, "the value, and all rows in multiples of 1/28", first_step},
      {"sec-2.5-sequential-2", "After it, the best row is (5, 1, 8)/14, with R(2) = 17/28",
       Status::holds, Evidence::exact, "the value, and all rows in multiples of 1/28",
       sequential_second_step},
      {"sec-2.5-fixed-horizon-2", "The best two rows give R(2) = 30 - 12 sqrt(6) < 17/28",
       Status::holds, Evidence::exact, "the value at the stated rows", fixed_horizon_two_steps},
  };
}

}  // namespace fixbound::paper
