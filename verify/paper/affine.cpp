// Section 4.2: Halpern's iteration on affine maps.

#include <array>

#include "arith/quadratic.hpp"
#include "paper/algebra.hpp"
#include "paper/instances.hpp"
#include "paper/rate_lemmas.hpp"
#include "paper/rate_sections.hpp"
#include "paper/right_shift.hpp"

namespace fixbound::paper {
namespace {

constexpr int theta_horizon = 12;
constexpr int theta_lists = 30;

/// The formula of Theorem 4.4, term by term.
Rational theta_formula(const std::vector<Rational>& beta, int n) {
  Rational total = 1 - beta[n];
  Rational product = 1;
  for (int k = n; k >= 1; --k) {
    total += abs((2 - beta[k - 1]) * beta[k] - 1) * product;
    product *= beta[k];
  }
  return total + product;
}

std::vector<Rational> averaging_steps(int horizon) {
  std::vector<Rational> beta;
  for (int n = 0; n <= horizon; ++n) beta.emplace_back(n, n + 1);
  return beta;
}

/// Theta(n) is the sum of the absolute coefficients of the residual, as a polynomial in T.
void prove_theta_sums_coefficients(Argument& argument) {
  argument.by(lemma::affine_maps,
              "For linear T, x(n) = P(T) x0, where P starts at 1 and a step b turns it into "
              "1-b+b*t*P. So P(1) = 1, and P(0) = 1-a for the last step a.");
  Algebra algebra(argument);
  algebra.let("Q", "(1-t)*P");
  algebra.let("middle", argument.stated<std::string>("(2-a)*b-1", "(2-b)*a-1"));
  algebra.show("The residual is Q(T) x0. The next Q has three parts with no power of t in common",
               "(1-t)*(1-b+b*t*P) = (1-b)+middle*t+b*t*(Q-(1-a))");
  argument.by(lemma::finite_sums,
              "So the sum L of Q's absolute coefficients turns into 1-b + |middle| + b (L-1+a). "
              "Theta does too, as each of its products gains the factor b.");
  argument.by(lemma::induction, "Both are 2 at n = 0, so Theta(n) = L, which is positive.");
}

void theta_is_attained(Argument& argument) {
  prove_theta_sums_coefficients(argument);
  argument.by(lemma::triangle_inequality,
              "Q(T) x* = Q(1) x* = 0, and no power of T lengthens x0 - x*. So the residual is at "
              "most Theta(n) |x0 - x*|. On the shift of l1 its coordinates are Q's coefficients.");
  Algebra algebra(argument);
  algebra.let("b", "(1+a^2)/2");
  algebra.show("The steps of Theorem 4.1 keep Theta(n) = 2 (1-beta(n)), which is R(n-1)",
               "(2-a)*b-1 <= 0, 1-b-((2-a)*b-1)+b*(2*(1-a)-1+a) = 2*(1-b)", {{"a", "0", "1"}});
  argument.by(lemma::induction, "So for those steps, Theta(n+1) = R(n).");
  for (int seed = 0; seed < theta_lists; ++seed) {
    const std::vector<Rational> beta = random_steps(seed, theta_horizon);
    for (int n = 0; n <= theta_horizon; ++n) {
      Argument::expect_equal(shift_residual(halpern_on_shift(beta, n)), theta_formula(beta, n),
                             at_step("the shift's residual", n));
    }
  }
  argument.computed("Iterated on that shift, 30 seeded step lists give the formula for n <= 12.");
}

void prove_theta_minimum(Argument& argument) {
  prove_theta_sums_coefficients(argument);
  Algebra algebra(argument);
  algebra.let("s", "1-2*j/(n+1)");
  algebra.let("least", argument.stated<std::string>("2/(n+1)", "2/(n+1.001)"));
  algebra.show("Weigh coefficient j of Q, which is p(j) - p(j-1) for those of P, by s",
               "s <= 1, s >= -1, s-(1-2*(j+1)/(n+1)) = least", {{"j", "0", "n+1"}, {"n", "0"}});
  argument.by(lemma::finite_sums,
              "Regrouped by p(j), the weighted sum is least * P(1). So Theta(n) >= 2/(n+1).");
  algebra.show("The inner weights are smaller", "s < 1, s > -1", {{"j", "1", "n"}, {"n", "1"}});
  argument.by(lemma::nonnegative_terms, "So equality holds just when each p(j) is 1/(n+1).");
  algebra.let("b", "n/(n+1)");
  algebra.show("That is so just when the last step is b, and each p(j) before it was 1/n",
               "1-b = 1/(n+1), b*(1/n) = 1/(n+1)", {{"n", "1"}});
  argument.by(lemma::induction, "So the steps k/(k+1), and no others, give 2/(n+1).");
}

void theta_minimum(Argument& argument) {
  prove_theta_minimum(argument);
  for (int n = 1; n <= theta_horizon; ++n) {
    Argument::expect_equal(theta_formula(averaging_steps(n), n), {2, n + 1}, at_step("Theta", n));
    for (int seed = 0; seed < theta_lists; ++seed) {
      Argument::expect(
          shift_residual(halpern_on_shift(random_steps(seed, n), n)) >= Rational(2, n + 1),
          at_step("Theta", n) + " >= 2/(n+1)");
    }
  }
  argument.computed("For n <= 12 they do, and none of 30 seeded step lists gives less.");
}

/// Steps n/(n+1) give (n+1) (x(n) - Tx(n)) = x0 - T^(n+1) x0. No fixed point is needed.
void prove_affine_mean(Argument& argument) {
  argument.by(lemma::affine_maps,
              "If x(n-1) is the mean of x0, ..., T^(n-1) x0, then Tx(n-1) = S/n, where "
              "S = T x0 + ... + T^n x0.");
  Algebra algebra(argument);
  algebra.let("b", argument.stated<std::string>("n/(n+1)", "n/(n+2)"));
  algebra.let("x", "(1-b)*a+b*S/n");
  algebra.show("With a = x0 and v = T^(n+1) x0, x(n) is the next mean, and its residual telescopes",
               "x = (a+S)/(n+1), x-(S+v)/(n+1) = (a-v)/(n+1)", {{"n", "1"}});
  argument.by(lemma::induction, "So x(n) - Tx(n) = (x0 - T^(n+1) x0)/(n+1) for all n.");
}

void affine_mean(Argument& argument) {
  prove_affine_mean(argument);
  argument.by(lemma::triangle_inequality,
              "Both points are within |x0 - x*| of x*, which gives 2 |x0 - x*|/(n+1). On the shift "
              "of l1 they are distinct unit vectors, which gives equality.");
  const Rational two = argument.stated_exactly(2);
  for (int n = 0; n <= 40; ++n) {
    const std::vector<Rational> x = halpern_on_shift(averaging_steps(n), n);
    Argument::expect(x == std::vector<Rational>(n + 1, Rational(1, n + 1)),
                     at_step("x", n) + " is the mean");
    Argument::expect_equal(shift_residual(x), two / (n + 1), at_step("the shift's residual", n));
  }
  argument.computed("Iterated on that shift, x(n) is the mean and attains the bound, for n <= 40.");
}

/// |x(n) - Tx(n)|^2 from (1, 0), for the rotation with this cosine and sine.
Quadratic squared_rotation_residual(const Quadratic& cosine, const Quadratic& sine, int n) {
  using Plane = std::array<Quadratic, 2>;
  const auto rotate = [&](const Plane& x) {
    return Plane{cosine * x[0] - sine * x[1], sine * x[0] + cosine * x[1]};
  };
  Plane x{1, 0};
  for (int k = 1; k <= n; ++k) {
    const Plane image = rotate(x);
    x = {(1 + k * image[0]) / (k + 1), k * image[1] / (k + 1)};
  }
  const Plane image = rotate(x);
  return (x[0] - image[0]) * (x[0] - image[0]) + (x[1] - image[1]) * (x[1] - image[1]);
}

void rotation_is_worst(Argument& argument) {
  prove_affine_mean(argument);
  argument.by(lemma::plane_rotations, "The rotation by pi/(n+1) has T^(n+1) x0 = -x0.");
  const auto residual = argument.stated<std::string>("2/(n+1)", "2/(n+2)");
  Algebra(argument).show("So x(n) - Tx(n) is a multiple of a = x0",
                         "(a-(-a))/(n+1) = a*" + residual, {{"n", "0"}});
  const Quadratic half = Rational(1, 2);
  const Quadratic half_root_2 = half * Quadratic::root(2);
  const Quadratic half_root_3 = half * Quadratic::root(3);
  const auto attains = [](const Quadratic& cosine, const Quadratic& sine, int n) {
    return squared_rotation_residual(cosine, sine, n) == pow(Rational(2, n + 1), 2);
  };
  argument.check(attains(0, 1, 1) && attains(half, half_root_3, 2) &&
                     attains(half_root_2, half_root_2, 3) && attains(half_root_3, half, 5),
                 "Iterated exactly, the rotations for n = 1, 2, 3 and 5 agree.");
}

void affine_per_diameter(Argument& argument) {
  prove_affine_mean(argument);
  argument.by(lemma::triangle_inequality,
              "Both points lie in C, so at diameter 1 the residual is at most 1/(n+1). For the "
              "lower bound, take the shift on the unit cube of l-infinity.");
  prove_mann_lower_bound(argument);
}

}  // namespace

std::vector<Claim> affine_claims() {
  return {
      {"sec-1.2-affine-diameter", "On affine maps, the best worst case at diameter 1 is 1/(n+1)",
       Status::holds, Evidence::proved, "all Mann schemes, all n", affine_per_diameter},
      {"thm-4.4-theta", "On linear maps the residual is at most Theta(n) |x0 - x*|, tightly",
       Status::holds, Evidence::proved, "all Halpern steps in [0, 1], all n", theta_is_attained},
      {"prop-4.5-minimum", "The least Theta(n) is 2/(n+1), at steps k/(k+1)", Status::holds,
       Evidence::proved, "all steps in [0, 1], all n", theta_minimum},
      {"thm-4.6-affine", "Those steps give the mean of x0, ..., T^n x0, and 2 |x0 - x*|/(n+1)",
       Status::holds, Evidence::proved, "all n, all nonexpansive affine maps with a fixed point",
       affine_mean},
      {"sec-4.2-rotation", "The plane rotation by pi/(n+1) attains 2/(n+1)", Status::holds,
       Evidence::proved, "all n", rotation_is_worst},
  };
}

}  // namespace fixbound::paper
