// Section 2.5: how the optima of (fh_n), (s_n) and (ms_n) compare.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "paper/best_schemes.hpp"
#include "paper/instances.hpp"
#include "paper/mann_sections.hpp"
#include "suite/best_rows.hpp"

namespace fixbound::paper {
namespace {

/// Searched rows are rounded, so two searches that end at one minimum agree only this far.
bool searches_agree(const Real& a, const Real& b) {
  return certainly_at_most(abs(a - b), pow(Rational(10), -9L));
}

/// Rows that were only searched need not be optimal, so they cannot refute an exact claim.
void expect_of_search(bool holds, const std::string& what) {
  if (!holds) throw Undecided("the search does not bear out that " + what);
}

void optimal_values_are_ordered(Argument& argument) {
  struct Known {
    Rational at_least;
    Rational at_most;
  };
  using Order = std::array<Problem, 3>;
  const Order rising = argument.stated(Order{Problem::fh, Problem::s, Problem::ms},
                                       {Problem::s, Problem::fh, Problem::ms});
  const SequentialOptimum& optimum = proved_sequential_optimum(argument);
  Rational fixed;
  for (int n = 2; n <= exact_sequential_reach; ++n) {
    const Rational& sequential = optimum.residuals[n];
    fixed = general_residuals(Method::from_rows(searched_rows(argument, Problem::fh, n)), n).back();
    expect_of_search(fixed < sequential, fmt::format("(fh_{0}) is below (s_{0})", n));
    const std::map<Problem, Known> values{{Problem::fh, {0, fixed}},
                                          {Problem::s, {sequential, sequential}},
                                          {Problem::ms, {sequential, sequential}}};
    for (std::size_t k = 1; k < rising.size(); ++k) {
      const Problem lower = rising.at(k - 1);
      const Problem higher = rising.at(k);
      Argument::expect(
          values.at(lower).at_most <= values.at(higher).at_least,
          fmt::format("val({0}_{2}) <= val({1}_{2})", name_of(lower), name_of(higher), n));
    }
  }
  argument.computed(
      "For 2 <= n <= 8, " + searched_rows_name(argument) +
      " for (fh_n) have an exact R(n) below val(s_n), and val(fh_n) is at most that.");
  argument.report(
      fmt::format("Here val(fh_n) < val(s_n) = val(ms_n). At n = 8 the first is at most {}, and "
                  "the others are {}...",
                  decimal_upper(fixed, 6), decimal_lower(optimum.residuals.back(), 6)));
}

void sequential_optimum_is_monotone(Argument& argument) {
  constexpr int searched_to = 30;
  const Rational least_newest = argument.stated_exactly({1, 2});
  const EnclosedOptimum& optimum = proved_enclosed_optimum(argument);
  for (int n = 1; n <= enclosed_sequential_reach; ++n) {
    Argument::expect(optimum.rows[n][n].lower() >= least_newest,
                     fmt::format("the optimal row {} has the stated weight on n", n));
  }
  const std::vector<Real> of_free =
      enclosed_residuals(searched_rows(argument, Problem::s, searched_to));
  for (int n = 1; n <= searched_to; ++n) {
    expect_of_search(searches_agree(of_free[n], optimum.residuals[n]),
                     fmt::format("its {} is the proved optimum", at_step("R", n)));
  }
  argument.computed("For n <= 30, " + searched_rows_name(argument) +
                    " for (s_n) have an R(n) within 10^-9 of these optima.");
  argument.report("True for n <= 43, where the optimum is unique, and R(43) = " +
                  decimal_lower(optimum.residuals.back(), 15) +
                  "... At n = 44 our lower bound is too loose.");
}

void fixed_horizon_optimum_is_monotone(Argument& argument) {
  constexpr int last = 6;
  const auto gap = argument.stated<Rational>(0, pow(Rational(10), -8L));
  for (int n = 2; n <= last; ++n) {
    const Rows free = searched_rows(argument, Problem::fh, n);
    const Rows monotone =
        search_fixed_horizon({.horizon = n, .starts = 30}, {.threads = 1, .progress = {}});
    Argument::expect(
        meets_monotone_constraints(free) && meets_monotone_constraints(monotone),
        fmt::format("the rows found for (fh_{0}) and (mfh_{0}) are feasible in (mfh_{0})", n));
    Argument::expect(
        searches_agree(enclosed_residuals(monotone).back() - enclosed_residuals(free).back(), gap),
        fmt::format("the values found for (fh_{0}) and (mfh_{0}) agree", n));
  }
  argument.computed("For 2 <= n <= 6, " + searched_rows_name(argument) +
                    " for (fh_n) meet the constraints of (mfh_n) exactly, and a search of (mfh_n) "
                    "comes within 10^-9 of their R(n).");
  int feasible_to = 1;
  while (feasible_to < last_best_horizon() &&
         meets_monotone_constraints(best_rows("fh-" + std::to_string(feasible_to + 1)))) {
    ++feasible_to;
  }
  argument.report(fmt::format(
      "The best stored rows for (fh_n) are feasible in (mfh_n) up to n = {}. The search favours "
      "that: it descends freely from the best monotone rows, and from only a few random ones.",
      feasible_to));
}

void monotone_optimum_has_no_zero(Argument& argument) {
  const int last = argument.stated(10, 12);
  const EnclosedOptimum& optimum = proved_enclosed_optimum(argument);
  const auto has_zero = std::ranges::find_if(optimum.rows, [](const std::vector<Interval>& row) {
    return std::ranges::any_of(row,
                               [](const Interval& weight) { return weight.lower_sign() <= 0; });
  });
  const auto first_with_zero = has_zero - optimum.rows.begin();
  argument.check(first_with_zero > last,
                 fmt::format("Each weight of these rows is positive, up to n = {}.", last));
  argument.report(fmt::format("The first optimal row with a zero is row {}.", first_with_zero));
}

}  // namespace

std::vector<Claim> strategy_claims() {
  return {
      {"sec-2.5-ordering", "val(fh_n) <= val(s_n) <= val(ms_n)", Status::holds, Evidence::exact,
       "2 <= n <= 8, where (s_n) and (ms_n) are solved exactly; searched rows bound (fh_n) from "
       "above",
       optimal_values_are_ordered},
      {"sec-2.5-monotone-horizon", "(fh_n) and (mfh_n) have the same optimum for n <= 6",
       Status::supported, Evidence::numerical,
       "2 <= n <= 6, only searched; sec-2.5-fixed-horizon-2 proves the optimum for n = 2",
       fixed_horizon_optimum_is_monotone},
      {"sec-2.5-positive-mass", "For n <= 10, the optimal row of (ms_n) has no zero weight",
       Status::holds, Evidence::enclosed, "all rows, for each n <= 10",
       monotone_optimum_has_no_zero},
      {"conj-2.3-monotone",
       "The optimal row of (s_n) is monotone with pi(n,n) >= 1/2, so it solves (ms_n)",
       Status::supported, Evidence::enclosed, "proved for n <= 43, over all rows; open beyond",
       sequential_optimum_is_monotone},
  };
}

}  // namespace fixbound::paper
