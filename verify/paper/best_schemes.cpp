#include "paper/best_schemes.hpp"

#include "paper/instances.hpp"
#include "paper/mann_lemmas.hpp"
#include "suite/best_rows.hpp"

namespace fixbound::paper {
namespace {

SequentialOptimum cross_checked_optimum(const Control& control) {
  SequentialOptimum optimum = exact_sequential_optimum(exact_sequential_reach, control);
  const BoundOptions options{.horizon = exact_sequential_reach,
                             .arithmetic = Arithmetic::enclosed,
                             .digits = 40,
                             .general_only = true};
  for (const StepBounds& step :
       compute_bounds(Method::from_rows(optimum.rows), options, {.threads = 1, .progress = {}})) {
    const Rational& value = optimum.residuals.at(step.n);
    Argument::expect(step.residual.lower() <= value && value <= step.residual.upper(),
                     "the LP solver's enclosure holds the optimal " + at_step("R", step.n));
  }
  return optimum;
}

}  // namespace

const SequentialOptimum& proved_sequential_optimum(Argument& argument) {
  static const SequentialOptimum optimum = cross_checked_optimum(argument.control());
  argument.computed(
      "For each n <= 8, after the optimal rows before it, the potentials of Proposition 2.2 are "
      "feasible. They do not depend on row n.");
  argument.by(lemma::weak_duality,
              "So Q, which is R(n) with D in place of d, is at most R(n) on the whole simplex.");
  argument.computed(
      "Where the weights sum to 1, the Hessian of Q has positive leading minors. The stationary "
      "point is a monotone row with pi(n,n) >= 1/2.");
  argument.by(lemma::convex_quadratics, "So every other row has a larger Q.");
  argument.by(lemma::nested_plan,
              "At that row Q = R(n), so it is the only solution of (s_n), and of (ms_n).");
  argument.computed(
      "The LP solver's enclosures of these R(n), to 40 digits, hold the values of Q.");
  return optimum;
}

const EnclosedOptimum& proved_enclosed_optimum(Argument& argument) {
  static const EnclosedOptimum optimum = [&argument] {
    Rows proposed = best_rows("ms");
    proposed.resize(enclosed_sequential_reach + 1);
    return enclosed_sequential_optimum(proposed, 30, argument.control());
  }();
  if (std::ssize(optimum.rows) <= enclosed_sequential_reach) {
    throw Undecided("the best row " + std::to_string(optimum.rows.size()) + " was not proved");
  }
  argument.by(
      lemma::weak_duality,
      "Take each n <= 43, after the optimal rows before it. Potentials give a lower bound F "
      "on R(n) for all rows, which is quadratic but for a kink where a weight passes that "
      "of row n-1.");
  argument.computed(
      "In ball arithmetic, F is strictly convex on one face of the simplex. Its stationary point "
      "there is a monotone row with pi(n,n) >= 1/2.");
  argument.by(lemma::monotone_distances, "At that row F = R(n).");
  argument.computed(
      "Take F less its value there, and less 2^-33 times the squared distance from that row. "
      "Weight on most older nodes only raises that. On each other face of the remaining nodes, it "
      "curves down, or falls off the face, or its stationary point is outside or positive.");
  argument.by(lemma::least_points, "So that row is the only solution of (s_n), and of (ms_n).");
  return optimum;
}

Rows searched_rows(const Argument& argument, Problem problem, int horizon) {
  if (argument.searches() == Searches::stored) {
    Rows rows =
        best_rows(name_of(problem) + (is_sequential(problem) ? "" : "-" + std::to_string(horizon)));
    require(std::ssize(rows) > horizon, "the stored rows reach the horizon of a claim");
    rows.resize(horizon + 1);
    return rows;
  }
  const SearchPlan plan{.horizon = horizon, .monotone = problem == Problem::ms};
  Rows rows = is_sequential(problem) ? search_sequentially(plan, {}, argument.control()).rows
                                     : search_fixed_horizon(plan, argument.control());
  throw_if_interrupted();
  return rows;
}

std::string searched_rows_name(const Argument& argument) {
  return argument.searches() == Searches::stored ? "the stored rows" : "the rows of a new search";
}

std::vector<Real> enclosed_residuals(const Rows& rows) {
  const BoundOptions options{.horizon = static_cast<int>(rows.size()) - 1,
                             .arithmetic = Arithmetic::enclosed};
  std::vector<Real> residuals;
  for (StepBounds& step :
       compute_bounds(Method::from_rows(rows), options, {.threads = 1, .progress = {}})) {
    residuals.push_back(std::move(step.residual));
  }
  return residuals;
}

}  // namespace fixbound::paper
