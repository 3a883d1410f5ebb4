// What becomes of the optima of Section 2 where the paper stops.

#include <fmt/format.h>

#include "optimize/three_steps.hpp"
#include "paper/best_schemes.hpp"
#include "paper/beyond_sections.hpp"
#include "paper/instances.hpp"
#include "paper/mann_lemmas.hpp"

namespace fixbound::paper {
namespace {

void halpern_overtakes_the_sequence(Argument& argument) {
  const int crossing = argument.stated(130, 129);
  const std::vector<Real> of_rows =
      enclosed_residuals(searched_rows(argument, Problem::ms, crossing));
  const std::vector<StepBounds> of_halpern =
      compute_bounds(halpern("optimal"), {.horizon = crossing, .arithmetic = Arithmetic::enclosed});
  const auto excess = [&](int n) { return of_rows[n] - of_halpern[n].residual; };
  for (int n = 2; n < crossing; ++n) {
    Argument::expect(excess(n).upper_sign() < 0, at_step("R", n) + " is below Halpern's");
  }
  argument.computed(
      fmt::format("For 2 <= n < {}, {} for (ms_n) have a smaller R(n) than the "
                  "optimal Halpern steps.",
                  crossing, searched_rows_name(argument)));
  argument.check(excess(crossing).lower_sign() > 0,
                 fmt::format("At n = {} they have a larger one.", crossing));
  argument.report(fmt::format("R({}) is {}... for these rows, and {}... for Halpern's.", crossing,
                              decimal_lower(of_rows[crossing], 7),
                              decimal_lower(of_halpern[crossing].residual, 7)));
}

void best_three_rows(Argument& argument) {
  const Rational billionth(1, 1'000'000'000);
  const auto lower =
      argument.stated<Rational>({5'104'516'945, 10'000'000'000}, {5'104'516'951, 10'000'000'000});
  const Rational attained =
      general_residuals(Method::from_rows(searched_rows(argument, Problem::fh, 3)), 3).back();
  Argument::expect(lower <= attained, "the rows found respect the lower end");
  if (attained > lower + billionth) throw Undecided("the search does not reach the upper end");
  argument.computed("For (fh_3), " + searched_rows_name(argument) +
                    " have an exact R(3) of at most " + decimal_upper(attained, 12) + ".");
  const std::optional<long> boxes = boxes_to_bound_three_steps(lower, argument.control());
  if (!boxes) throw Undecided("the branch and bound does not reach the lower end");
  argument.computed(
      "Write rows 1 and 2 as (1-b, b) and (1-q-r, q, r). The place of b among q and q + r cuts "
      "them into three tetrahedra. On each, the Bernstein coefficients show which potentials along "
      "spanning trees are feasible throughout.");
  argument.by(lemma::weak_duality,
              "Each choice of those potentials, and each mean of choices, gives a polynomial that "
              "is at most R(3).");
  argument.computed(fmt::format(
      "Bisection makes {} boxes of rows. On each last one, such a polynomial has no Bernstein "
      "coefficient below the lower end. They are integers over 2^56, rounded down.",
      *boxes));
  argument.by(lemma::bernstein_bound, "So no rows have a smaller R(3).");
  argument.report("The rows found have R(3) = " + decimal_lower(attained, 12) + "...");
}

}  // namespace

std::vector<Claim> beyond_optimum_claims() {
  return {
      {"beyond-sequential-crossing",
       "The sequential rows that we find are worse than optimal Halpern at n = 130", Status::holds,
       Evidence::enclosed, "those rows, n <= 130; past n = 43 they are only searched",
       halpern_overtakes_the_sequence},
      {"beyond-fixed-horizon-3", "The best three rows give 0.5104516945 <= R(3) <= 0.5104516955",
       Status::holds, Evidence::proved, "all triples of rows", best_three_rows},
  };
}

}  // namespace fixbound::paper
