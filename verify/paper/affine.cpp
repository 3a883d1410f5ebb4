// Section 4.2: Halpern's iteration on affine maps.

#include "paper/instances.hpp"
#include "paper/rate_sections.hpp"

namespace fixbound::paper {
namespace {

using Sequence = std::vector<Rational>;

/// x(n) of Halpern's iteration on the right shift of l1, from (1, 0, ...).
Sequence iterate_shift(const Sequence& beta, int n) {
  Sequence x{1};
  for (int k = 1; k <= n; ++k) {
    for (Rational& value : x) value *= beta[k];
    x.insert(x.begin(), 1 - beta[k]);
  }
  return x;
}

Rational shift_residual(const Sequence& x) {
  Rational norm = abs(x.front()) + abs(x.back());
  for (std::size_t j = 1; j < x.size(); ++j) norm += abs(x[j] - x[j - 1]);
  return norm;
}

/// The formula of Theorem 4.4, term by term.
Rational theta_formula(const Sequence& beta, int n, const Rational& two) {
  Rational total = 1 - beta[n];
  Rational product = 1;
  for (int k = n; k >= 1; --k) {
    total += abs((two - beta[k - 1]) * beta[k] - 1) * product;
    product *= beta[k];
  }
  return total + product;
}

Sequence averaging_steps(int horizon) {
  Sequence beta;
  for (int n = 0; n <= horizon; ++n) beta.emplace_back(n, n + 1);
  return beta;
}

void theta_is_attained(Argument& argument) {
  constexpr int horizon = 20;
  const Rational two = argument.stated_exactly(2);
  for (int seed = 0; seed < 50; ++seed) {
    const Sequence beta = random_steps(seed, horizon);
    for (int n = 0; n <= horizon; ++n) {
      Argument::expect_equal(shift_residual(iterate_shift(beta, n)), theta_formula(beta, n, two),
                             at_step("the shift's residual", n));
    }
  }
  argument.computed("Iterated on the shift of l1, the residual equals the formula.");
}

void theta_minimum(Argument& argument) {
  constexpr int horizon = 20;
  const Rational two = argument.stated_exactly(2);
  for (int n = 1; n <= horizon; ++n) {
    Argument::expect_equal(shift_residual(iterate_shift(averaging_steps(n), n)), two / (n + 1),
                           at_step("Theta", n));
    for (int seed = 0; seed < 50; ++seed) {
      Argument::expect(shift_residual(iterate_shift(random_steps(seed, n), n)) >= two / (n + 1),
                       at_step("Theta", n) + " >= 2/(n+1)");
    }
  }
  argument.computed("Steps k/(k+1) give 2/(n+1), and no seeded steps give less.");
}

void affine_mean(Argument& argument) {
  const Rational two = argument.stated_exactly(2);
  for (int n = 0; n <= 100; ++n) {
    const Sequence x = iterate_shift(averaging_steps(n), n);
    Argument::expect(x == Sequence(n + 1, Rational(1, n + 1)), at_step("x", n) + " is the mean");
    Argument::expect_equal(shift_residual(x), two / (n + 1), at_step("the shift's residual", n));
  }
  argument.computed("On the shift of l1, x(n) is the mean, and its residual is 2/(n+1).");
}

}  // namespace

std::vector<Claim> affine_claims() {
  return {
      {"thm-4.4-theta", "On linear maps the residual is at most Theta(n) |x0 - x*|, tightly",
       Status::holds, Evidence::exact, "the l1 shift, 50 seeded step lists, n <= 20",
       theta_is_attained},
      {"prop-4.5-minimum", "The least Theta(n) is 2/(n+1), at steps k/(k+1)", Status::holds,
       Evidence::exact, "the value, and 50 seeded step lists, n <= 20", theta_minimum},
      {"thm-4.6-affine", "Those steps give the mean of x0, ..., T^n x0, and 2 |x0 - x*|/(n+1)",
       Status::holds, Evidence::exact, "the l1 shift, n <= 100", affine_mean},
  };
}

}  // namespace fixbound::paper
