// Section 4: Halpern's iteration in normed spaces.

#include "paper/instances.hpp"
#include "paper/rate_sections.hpp"

namespace fixbound::paper {
namespace {

/// The optimal steps double their length with each n.
constexpr int optimal_horizon = 14;
constexpr int rational_horizon = 100;

void optimal_recursion(Argument& argument) {
  const Rational quarter = argument.stated_exactly({1, 4});
  const Scheme scheme = halpern("(1+prev^2)/2");
  const std::vector<Rational> r = general_residuals(scheme, optimal_horizon);
  const std::vector<DenseRow> rows = exact_rows(scheme, optimal_horizon);
  for (int n = 1; n <= optimal_horizon; ++n) {
    Argument::expect_equal(r[n], r[n - 1] - quarter * r[n - 1] * r[n - 1], at_step("R", n));
    Argument::expect(rows[n][0] < rows[n - 1][0], at_step("beta", n) + " is above the step before");
  }
  argument.computed("The steps rise, and the solver's residuals obey the recursion.");
}

void optimal_rate(Argument& argument) {
  const Rational constant = argument.stated<Rational>(4, {399, 100});
  const std::vector<Rational> r = general_residuals(halpern("optimal"), optimal_horizon);
  for (int n = 0; n <= optimal_horizon; ++n) {
    Argument::expect(r[n] <= constant / (n + 4), at_step("R", n) + " <= 4/(n+4)");
  }
  argument.computed("Each of the solver's residuals is at most 4/(n+4).");
}

void closed_form(Argument& argument) {
  const Rational constant = argument.stated_exactly(4);
  const std::vector<Rational> r = general_residuals(halpern("n/(n+2)"), rational_horizon);
  for (int n = 0; n <= rational_horizon; ++n) {
    Argument::expect_equal(r[n], constant * (1 - harmonic(n + 2) / (n + 2)) / (n + 1),
                           at_step("R", n));
  }
  argument.computed("The solver's residuals equal the closed form.");
}

void ratio_to_optimal(Argument& argument) {
  constexpr int peak = 4;
  const std::vector<Rational> r = general_residuals(halpern("n/(n+2)"), optimal_horizon);
  const std::vector<Rational> best = general_residuals(halpern("optimal"), optimal_horizon);
  const auto ratio = [&](int n) { return r[n] / best[n]; };
  Argument::expect_equal(ratio(peak), argument.stated_exactly({38117834752, 36225659925}),
                         "the peak");
  for (int n = 0; n < optimal_horizon; ++n) {
    Argument::expect((ratio(n + 1) > ratio(n)) == (n < peak) && ratio(n + 1) > 1,
                     at_step("ratio", n + 1) + " moves as stated");
  }
  argument.computed("The ratio of the solver's residuals rises to n = 4, then falls, above 1.");
}

void harmonic_steps(Argument& argument) {
  const Rational constant = argument.stated_exactly(1);
  const std::vector<Rational> r = general_residuals(halpern("n/(n+1)"), rational_horizon);
  for (int n = 0; n <= rational_horizon; ++n) {
    Argument::expect_equal(r[n], constant * harmonic(n + 1) / (n + 1), at_step("R", n));
  }
  argument.computed("The solver's residuals equal H(n+1)/(n+1).");
}

}  // namespace

std::vector<Claim> halpern_claims() {
  return {
      {"thm-4.1-recursion", "Steps (1+prev^2)/2 rise, and R(n+1) = R(n) - R(n)^2/4", Status::holds,
       Evidence::exact, "n <= 14", optimal_recursion},
      {"thm-4.1-rate", "The optimal Halpern steps give R(n) <= 4/(n+4)", Status::holds,
       Evidence::exact, "n <= 14", optimal_rate},
      {"rem-2-closed-form", "Steps n/(n+2) give R(n) = 4(1 - H(n+2)/(n+2))/(n+1)", Status::holds,
       Evidence::exact, "n <= 100", closed_form},
      {"rem-2-ratio", "That over the optimal R(n) rises to 1.05223 at n = 4, then falls",
       Status::holds, Evidence::exact, "n <= 14", ratio_to_optimal},
      {"sec-4.1-harmonic", "Steps n/(n+1) give R(n) = H(n+1)/(n+1)", Status::holds, Evidence::exact,
       "n <= 100", harmonic_steps},
  };
}

}  // namespace fixbound::paper
