// Section 2.6: the rates and constants that the paper reads from its plots.

#include <fmt/format.h>

#include <map>

#include "paper/best_schemes.hpp"
#include "paper/instances.hpp"
#include "paper/mann_sections.hpp"
#include "suite/best_rows.hpp"

namespace fixbound::paper {
namespace {

constexpr int plotted_horizon = 100;

/// The mean slope of 1/R(n)^power from n = first to n = last.
Real reciprocal_slope(const std::vector<Real>& residuals, int first, int last, int power = 1) {
  const auto reciprocal = [&](int n) {
    Real value = 1;
    for (int k = 0; k < power; ++k) value = value / residuals.at(n);
    return value;
  };
  return (reciprocal(last) - reciprocal(first)) / Real(last - first);
}

bool within_five_percent(const Real& value, const Real& target) {
  return certainly_at_most(abs(value - target), target / Real(20));
}

void monotone_sequential_slope(Argument& argument) {
  const auto printed = argument.stated<Rational>({2626, 10000}, {2628, 10000});
  const auto printed_percent = argument.stated<Rational>(2, 3);
  const std::vector<Real> residuals =
      enclosed_residuals(searched_rows(argument, Problem::ms, plotted_horizon));
  const Real slope = reciprocal_slope(residuals, 2, plotted_horizon);
  argument.check(
      certainly_at_most(abs(slope - printed), Rational(2, 10000)),
      fmt::format("For {}, (1/R(100) - 1/R(2))/98 lies in {}, within 0.0002 of the printed slope.",
                  searched_rows_name(argument), describe(slope, 8)));
  std::vector<Real> of_halpern;
  for (StepBounds& step : compute_bounds(
           halpern("optimal"), {.horizon = plotted_horizon, .arithmetic = Arithmetic::enclosed})) {
    of_halpern.push_back(std::move(step.residual));
  }
  const Real percent =
      Real(100) * (slope / reciprocal_slope(of_halpern, 2, plotted_horizon) - Real(1));
  argument.check(certainly_at_most(abs(percent - printed_percent), Rational(1, 2)),
                 "Its excess over the slope of the optimal Halpern steps lies in " +
                     describe(percent, 3) + " percent, which rounds as printed.");
  argument.report(fmt::format(
      "The rows found give {}..., which is near the printed slope but does not round to it. The "
      "slope does not last: from n = 90 to 100 it is {}..., below Halpern's, whose steps later "
      "beat these rows (beyond-sequential-crossing).",
      decimal_lower(slope, 5), decimal_lower(reciprocal_slope(residuals, 90, plotted_horizon), 3)));
}

void best_mann_constant(Argument& argument) {
  const auto constant = argument.stated<Rational>({10, 3}, {16, 5});
  const int last = last_best_horizon();
  const int first = last / 3;
  const int middle = 2 * last / 3;
  std::vector<Real> best(last + 1);
  for (const int n : {first, middle, last}) {
    best[n] = enclosed_residuals(searched_rows(argument, Problem::fh, n)).back();
  }
  const Real early = reciprocal_slope(best, first, middle);
  const Real late = reciprocal_slope(best, middle, last);
  argument.check(
      within_five_percent(late, Real(1 / constant)),
      fmt::format(
          "For {} for (fh_{}) and (fh_{}), the slope of 1/R(n) lies in {}, within 5% of {}.",
          searched_rows_name(argument), middle, last, describe(late, 6), (1 / constant).str()));
  const bool falls_short =
      certainly_at_most(late, early) && certainly_at_most(early, Real(1 / constant));
  argument.report(fmt::format(
      "{}The best rows found for (fh_n) give a slope of {}... from n = {} to "
      "{}, and {}... from there to {}, which means {}.../n. The rows of (ms_n) have a lower "
      "slope "
      "still (sec-2.6-ms-slope).",
      falls_short ? "The evidence is against it: the slope is below 0.3 and falling, which points "
                    "to a constant above 10/3. It is 'supported' only as a figure within 5%. "
                  : "The agreement is rough. ",
      decimal_lower(early, 3), first, middle, decimal_lower(late, 3), last,
      decimal_lower(Real(1) / late, 1)));
}

/// R(0), ..., R(100) of each family, with the steps that (ms_n) chooses within it. These searches
/// are short, so nothing is stored.
const std::vector<Real>& optimised_residuals(const std::string& family) {
  static const std::map<std::string, std::vector<Real>> all = [] {
    std::map<std::string, std::vector<Real>> residuals;
    for (const char* name : {"th", "kmh", "tkm", "ekm"}) {
      const SearchPlan plan{.horizon = plotted_horizon, .family = &find_family(name)};
      const Rows rows = search_sequentially(plan, {}, {.threads = 1, .progress = {}}).rows;
      throw_if_interrupted();
      residuals[name] = enclosed_residuals(rows);
    }
    return residuals;
  }();
  return all.at(family);
}

/// Checks that 1/R(n)^power grows about linearly, and returns its slope as text.
std::string steady_slope(Argument& argument, const std::string& family, int power) {
  const std::vector<Real>& residuals = optimised_residuals(family);
  const Real early = reciprocal_slope(residuals, plotted_horizon / 4, plotted_horizon / 2, power);
  const Real late = reciprocal_slope(residuals, plotted_horizon / 2, plotted_horizon, power);
  argument.check(
      within_five_percent(late, early),
      fmt::format("For the steps found for {}, the slope of 1/R(n){} from n = 50 to 100, {}..., is "
                  "within 5% of that from 25 to 50, {}...",
                  family, power == 1 ? "" : fmt::format("^{}", power), decimal_lower(late, 3),
                  decimal_lower(early, 3)));
  return decimal_lower(late, 2) + "... for " + family;
}

void optimised_family_rates(Argument& argument) {
  const int anchored = argument.stated(1, 2);
  const int unanchored = argument.stated(2, 1);
  const std::string th = steady_slope(argument, "th", anchored);
  const std::string kmh = steady_slope(argument, "kmh", anchored);
  const std::string tkm = steady_slope(argument, "tkm", unanchored);
  const std::string ekm = steady_slope(argument, "ekm", unanchored);
  argument.report(fmt::format(
      "From n = 50 to 100, 1/R(n) has the slope {} and {}, and 1/R(n)^2 has {} and {}. Each is "
      "within 5% of its slope from 25 to 50.",
      th, kmh, tkm, ekm));
}

}  // namespace

std::vector<Claim> observed_rate_claims() {
  return {
      {"sec-2.6-ms-slope", "For (ms_n), 1/R(n) has the mean slope 0.2626, 2% above Halpern's",
       Status::supported, Evidence::numerical,
       "from n = 2 to n = 100, to within 0.0002; the rows are only searched",
       monotone_sequential_slope},
      {"sec-2.6-constant", "The best Mann scheme has R(n) ~ 10/(3n), so 1/R(n) has the slope 0.3",
       Status::supported, Evidence::numerical,
       fmt::format("(fh_n) up to n = {}, only searched, and only to within 5%; no limit is proved",
                   last_best_horizon()),
       best_mann_constant},
      {"sec-2.6-rates",
       "With optimised steps, th and kmh decay like 1/n, and tkm and ekm like 1/sqrt(n)",
       Status::supported, Evidence::numerical,
       "(ms_n) within each family, n <= 100, only searched; no rate is proved",
       optimised_family_rates},
  };
}

}  // namespace fixbound::paper
