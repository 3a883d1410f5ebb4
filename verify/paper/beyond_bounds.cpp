// The paper leaves the best Mann scheme between 1/(n+1) and 4/(n+4). These claims narrow the gap.

#include "paper/algebra.hpp"
#include "paper/anchored_mean.hpp"
#include "paper/beyond_sections.hpp"
#include "paper/cube_map.hpp"
#include "paper/instances.hpp"
#include "paper/rate_lemmas.hpp"
#include "paper/right_shift.hpp"

namespace fixbound::paper {
namespace {

/// m(n): how often T has been applied in x(n), on average.
std::vector<Rational> mean_depths(const std::vector<DenseRow>& rows) {
  std::vector<Rational> depths;
  for (const DenseRow& row : rows) {
    Rational depth;
    for (std::size_t node = 1; node < row.size(); ++node)
      depth += row[node] * (depths[node - 1] + 1);
    depths.push_back(depth);
  }
  return depths;
}

/// Runs both maps of the proof, and holds the engines' R(n) against them.
void run_shift_and_translation(const Method& scheme) {
  const std::vector<DenseRow> rows = exact_rows(scheme, shift_horizon);
  const std::vector<Rational> depths = mean_depths(rows);
  const std::vector<Point> shifted = mann_on_shift(scheme);
  const std::vector<Rational> worst = general_residuals(scheme, shift_horizon);
  for (int n = 0; n <= shift_horizon; ++n) {
    Rational head;
    for (int j = 0; j < n; ++j) head += shifted[n][j];
    Argument::expect_equal(head, n - depths[n], "the sum of the first n coordinates");
    const Rational on_shift = sup_shift_residual(shifted[n]);
    Argument::expect(on_shift * (1 + 2 * head) >= 1, at_step("the shift's bound", n));

    const Rational stride = 1 / (depths[n] + 1);
    const CubeMap translation{{{.offset = stride}}};
    const Point x = mann_iterates(translation, rows, Point(1), Point(1))[n];
    Argument::expect_equal(max_norm_distance(x, translation(x)), stride,
                           at_step("the translation's residual", n));
    Argument::expect(worst[n] >= on_shift && worst[n] >= stride && worst[n] * (2 * n + 3) >= 3,
                     at_step("R", n) + " is at least both residuals, and 3/(2n+3)");
  }
}

/// The shift punishes a scheme that applies T often, and the translation one that does so seldom.
void two_map_lower_bound(Argument& argument) {
  Algebra algebra(argument);
  argument.by(lemma::induction,
              "Give y0 the depth 0, T x the depth of x plus 1, and a mean the mean of the depths. "
              "Then x(n) has a depth m in [0, n]. Write r for R(n).");
  argument.by(lemma::clamped_maps,
              "The first map is the right shift of the unit cube of l-infinity, from (1, 1, ...).");
  prove_tail_of_ones(argument);
  argument.by(lemma::induction,
              "The shift adds 1 to the sum of 1 - x(j) over all coordinates j, so that sum is the "
              "depth. Coordinates 0 to n-1 of x(n) therefore add up to n - m.");
  algebra.show("A coordinate t exceeds the one before it, s, by at most r", "t^2-s^2 <= r*(t+s)",
               {{"r", "t-s"}, {"t", "0"}, {"s", "0"}});
  argument.by(lemma::finite_sums,
              "Over coordinates 0 to n, with 0 before the first, that adds up to "
              "1 <= r (1 + 2 (n - m)).");
  argument.by(lemma::clamped_maps,
              "The second map is T x = min(x + v, 1) on [0, 1], from 0, with v = 1/(m+1).");
  argument.by(lemma::induction, "T adds at most v, so each point is at most v times its depth.");
  algebra.let("v", "1/(m+1)");
  algebra.show("So T moves x = x(n) by all of v, and 1 <= r (m + 1)", "x+v <= 1, v*(m+1) = 1",
               {{"x", "0", "m/(m+1)"}, {"m", "0"}});
  const auto bound = argument.stated<std::string>("3/(2*n+3)", "3.001/(2*n+3)");
  algebra.show("The first bound and twice the second give r at least",
               "(1+2)/((1+2*(n-m))+2*(m+1)) = " + bound, {{"m", "0", "n"}, {"n", "0"}});
  for (const Method& scheme : schemes_for_shift()) run_shift_and_translation(scheme);
  argument.computed(
      "For n <= 10, the 7 families and 20 seeded schemes obey each step on both maps, and their "
      "R(n) is at least both residuals.");
  argument.report(
      "Proposition 3.1 has 1/(n+1). One of two maps shows it: the shift, or a translation of [0, "
      "1].");
}

void plain_upper_bound(Argument& argument) {
  const AnchoredMean scheme = plain_mean();
  prove_mean_rate(argument, scheme, argument.stated<std::string>("15/(4*(n+3))", "3.72/(n+3)"));
  argument.report(
      "The best Halpern steps have the constant 4 (thm-4.1-limit), and this scheme at most 3.75: " +
      scheme.text() + ".");
}

void tuned_upper_bound(Argument& argument) {
  const AnchoredMean scheme = tuned_mean();
  prove_mean_rate(argument, scheme, argument.stated<std::string>("93/(25*(n+3))", "3.715/(n+3)"));
  argument.report("The scheme is " + scheme.text() +
                  ". Its steps do not depend on the horizon. The lower constant near 3.45 is only "
                  "seen in rows that do (sec-2.6-constant), and is not proved.");
}

}  // namespace

std::vector<Claim> beyond_bound_claims() {
  return {
      {"beyond-lower-bound", "Every Mann scheme has R(n) >= 3/(2n+3)", Status::holds,
       Evidence::proved, "all rows, all n", two_map_lower_bound},
      {"beyond-upper-bound",
       "Halpern's iteration with a mean of the images has R(n) <= 15/(4(n+3))", Status::holds,
       Evidence::proved, "one Mann scheme, all n, from x0 = y0", plain_upper_bound},
      {"beyond-upper-bound-tuned", "That scheme, with tuned weights, has R(n) <= 3.72/(n+3)",
       Status::holds, Evidence::proved, "one Mann scheme, all n, from x0 = y0", tuned_upper_bound},
  };
}

}  // namespace fixbound::paper
