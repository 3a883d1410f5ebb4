// Section 3: the lower bounds that the right shift gives.

#include "paper/right_shift.hpp"

#include <algorithm>

#include "method/samples.hpp"
#include "paper/algebra.hpp"
#include "paper/instances.hpp"
#include "paper/rate_lemmas.hpp"
#include "paper/rate_sections.hpp"
#include "witness/witness.hpp"

namespace fixbound::paper {

std::vector<Point> mann_on_shift(const Method& scheme) {
  std::vector<Point> iterates;
  for (const DenseRow& row : exact_rows(scheme, shift_horizon)) {
    Point x(shift_horizon + 2, row[0]);
    for (std::size_t node = 1; node < row.size(); ++node) {
      for (std::size_t j = 1; j < x.size(); ++j) x[j] += row[node] * iterates[node - 1][j - 1];
    }
    iterates.push_back(x);
  }
  return iterates;
}

Rational sup_shift_residual(const Point& x) {
  Rational norm = abs(x.front());
  for (std::size_t j = 1; j < x.size(); ++j) norm = std::max(norm, abs(x[j] - x[j - 1]));
  return norm;
}

std::vector<Method> schemes_for_shift() {
  std::vector<Method> schemes = one_of_each_family();
  Random random(31);
  for (int i = 0; i < 20; ++i) {
    schemes.push_back(Method::from_rows(random_rows(random, shift_horizon)));
  }
  return schemes;
}

void prove_tail_of_ones(Argument& argument) {
  Algebra(argument).show("Mixing keeps a coordinate in [0, 1], and at 1 if both are 1",
                         "(1-t)*x+t*y >= 0, (1-t)*x+t*y <= 1, (1-t)*1+t*1 = 1",
                         {{"t", "0", "1"}, {"x", "0", "1"}, {"y", "0", "1"}});
  argument.by(lemma::induction,
              "x(n) mixes (1, 1, ...) and shifts of earlier iterates. So its coordinates lie in "
              "[0, 1], and are 1 from number n on.");
}

namespace {

void distance_stays_one(Argument& argument) {
  prove_tail_of_ones(argument);
  argument.by(lemma::induction, "A fixed point starts with 0 and repeats it, so |x(n) - x*| = 1.");
  const Rational distance = argument.stated_exactly(1);
  for (const Method& scheme : schemes_for_shift()) {
    for (const Point& x : mann_on_shift(scheme)) {
      Rational norm;
      for (const Rational& value : x) norm = std::max(norm, abs(value));
      Argument::expect_equal(norm, distance, "|x(n) - x*|");
    }
  }
  argument.computed("Iterated, the 7 families and 20 seeded schemes agree for n <= 10.");
}

/// Of a polynomial in y.
RationalFunction integral_about_zero(const std::string& integrand, const std::string& radius) {
  const Polynomial polynomial = symbolic(integrand).numerator();
  RationalFunction total;
  for (int k = 0; k <= polynomial.degree("y"); k += 2) {
    total = total + RationalFunction(polynomial.coefficient("y", k)) * 2 *
                        pow(symbolic(radius), k + 1) / (k + 1);
  }
  return total;
}

/// A law whose variance is at most n/4 must have a high peak. This needs none of Appendix B.
void prove_km_lower_bound(Argument& argument, const std::string& squared_bound) {
  Algebra algebra(argument);
  argument.by(lemma::independent_sums,
              "A step a convolves x with (1-a, a), so x(n) is the law of a sum S of n Bernoulli "
              "variables. Let M be its largest entry.");
  argument.by(lemma::triangle_inequality,
              "The entries climb from 0 to M and return, so the residual is at least 2M.");
  algebra.show("Each variable has a small variance", "(1-a)*a^2+a*(1-a)^2 <= 1/4");
  argument.check(integral_about_zero("y^2", "1/2") == Rational(1, 12),
                 "U, uniform on [-1/2, 1/2], has the variance 1/12.");
  argument.by(
      lemma::independent_sums,
      "Y = S - E S + U has mean 0, a density of at most M, and a variance v <= n/4 + 1/12.");
  argument.check(integral_about_zero("c^2-y^2", "c") == symbolic("4*c^3/3"),
                 "The positive part of c^2 - y^2 has the integral 4 c^3/3.");
  argument.by(lemma::bounded_density, "So c^2 - v <= 4 M c^3/3 for each c > 0.");
  algebra.let("M", "1/(2*c)");
  algebra.show("At c = 1/(2M) that says v >= c^2/3", "c^2-4*M*c^3/3 = c^2/3, (2*M)^2 = 1/c^2",
               {{"c", "1/2"}});
  algebra.show("So the squared residual is at least 1/(3v), and so at least",
               "1/(3*(n/4+1/12)) = 4/(3*n+1), 4/(3*n+1) >= " + squared_bound, {{"n", "0"}});
}

void km_lower_bound(Argument& argument) {
  prove_km_lower_bound(argument, argument.stated<std::string>("1/(n+1)", "3/(n+1)"));
  for (int seed = 0; seed < 30; ++seed) {
    const std::vector<Rational> alpha = random_steps(seed, shift_horizon);
    for (int n = 0; n <= shift_horizon; ++n) {
      Argument::expect(pow(shift_residual(km_on_shift(alpha, n)), 2) >= Rational(4, 3 * n + 1),
                       at_step("the squared residual", n) + " >= 4/(3n+1)");
    }
  }
  argument.computed("Iterated, 30 seeded step lists obey the stronger bound for n <= 10.");
  argument.report("The proof here gives 2/sqrt(3n+1), and does not use Appendix B.");
}

void km_bound_per_diameter(Argument& argument) {
  const int first = argument.stated(15, 14);
  Argument::expect_equal(shift_residual({1}), argument.stated_exactly(2), "|x(0) - Tx(0)|");
  argument.computed("In Proposition 3.2, x(0) and Tx(0) are 2 apart.");
  const std::vector<Rational> r = general_residuals(km("1/2"), first);
  const std::vector<Rational> halves(first + 1, Rational(1, 2));
  for (int n = 0; n <= first; ++n) {
    Argument::expect((r[n] * r[n] < Rational(1, n + 1)) == (n == first),
                     "R(n) < 1/sqrt(n+1) first at n = " + std::to_string(first));
    Argument::expect(r[n] >= shift_residual(km_on_shift(halves, n)) / 2,
                     at_step("R", n) + " is at least half the shift's residual");
  }
  argument.computed("At diameter 1, steps 1/2 have R(n) < 1/sqrt(n+1) first at n = 15.");
  prove_km_lower_bound(argument, "1/(n+1)");
  argument.by(lemma::tightness,
              "Repair: the shift keeps the laws, a set of diameter 2. Halving it gives "
              "R(n) >= 1/(2 sqrt(n+1)).");
  argument.report("The example has diameter 2. At diameter 1, steps 1/2 give R(15) <= " +
                  decimal_upper(r[first], 5) +
                  " < 1/4, and the bound reads 1/(2 sqrt(n+1)). Proposition 3.2 and the order "
                  "1/sqrt(n) stand.");
}

}  // namespace

std::vector<Rational> halpern_on_shift(const std::vector<Rational>& steps, int n) {
  std::vector<Rational> x{1};
  for (int k = 1; k <= n; ++k) {
    for (Rational& value : x) value *= steps[k];
    x.insert(x.begin(), 1 - steps[k]);
  }
  return x;
}

std::vector<Rational> km_on_shift(const std::vector<Rational>& steps, int n) {
  std::vector<Rational> x{1};
  for (int k = 1; k <= n; ++k) {
    x.emplace_back(0);
    for (int j = k; j >= 1; --j) x[j] += steps[k] * (x[j - 1] - x[j]);
    x[0] *= 1 - steps[k];
  }
  return x;
}

Rational shift_residual(const std::vector<Rational>& x) {
  Rational norm = abs(x.front()) + abs(x.back());
  for (std::size_t j = 1; j < x.size(); ++j) norm += abs(x[j] - x[j - 1]);
  return norm;
}

void prove_mann_lower_bound(Argument& argument) {
  prove_tail_of_ones(argument);
  argument.by(lemma::finite_sums, "Coordinates 0 to n of x(n) - Tx(n) telescope to 1.");
  const auto bound = argument.stated<std::string>("1/(n+1)", "1.001/(n+1)");
  Algebra(argument).show("Their mean is the bound", "(n+1)*(" + bound + ") = 1", {{"n", "0"}});
  argument.by(lemma::convexity, "One of them is at least their mean.");
  const std::vector<Point> best = mann_on_shift(halpern("n/(n+1)"));
  for (const Method& scheme : schemes_for_shift()) {
    const std::vector<Point> iterates = mann_on_shift(scheme);
    for (int n = 0; n <= shift_horizon; ++n) {
      Argument::expect(sup_shift_residual(iterates[n]) >= Rational(1, n + 1) &&
                           sup_shift_residual(best[n]) == Rational(1, n + 1),
                       at_step("the lower bound", n));
    }
  }
  argument.computed(
      "Iterated for n <= 10, the 7 families and 20 seeded schemes obey it, and Halpern steps "
      "n/(n+1) attain it.");
}

std::vector<Claim> lower_bound_claims() {
  return {
      {"prop-3.1-lower-bound", "On the shift of l-infinity, no Mann scheme gets below 1/(n+1)",
       Status::holds, Evidence::proved, "all rows, all n", prove_mann_lower_bound},
      {"sec-3.1-distance", "There the iterates stay at distance 1 from the fixed point",
       Status::holds, Evidence::proved, "all rows, all n", distance_stays_one},
      {"prop-3.2-km-lower-bound", "On the shift of l1, no KM scheme gets below 1/sqrt(n+1)",
       Status::holds, Evidence::proved, "all steps in [0, 1], all n", km_lower_bound},
      {"rem-1-diameter", "KM's worst case is at least 1/sqrt(n+1), read at diameter 1",
       Status::erratum, Evidence::exact, "steps 1/2, n <= 15; the repair for all steps and n",
       km_bound_per_diameter},
  };
}

}  // namespace fixbound::paper
