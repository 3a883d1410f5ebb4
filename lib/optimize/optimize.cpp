#include "optimize/optimize.hpp"

#include <algorithm>
#include <array>

#include "arith/quadratic.hpp"
#include "bounds/definition.hpp"
#include "method/row_stream.hpp"
#include "optimize/earlier_rows.hpp"
#include "optimize/enclosed_optimum.hpp"
#include "optimize/exact_optimum.hpp"
#include "optimize/three_steps.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

constexpr std::array problem_names{"ms", "s", "mfh", "fh"};

/// A true optimum is rounded to multiples of one over this.
constexpr long fine_parts = 1'000'000'000'000'000'000;

/// Rows, and what is known about them without a search.
struct Outcome {
  FoundRows found;
  /// Rows up to this one are the true optimum's.
  int proved_to = 0;
  /// The true optimum of steps 0, 1, ..., as far as it is known.
  std::vector<Real> optima{};
  /// The last of them, if it is irrational.
  std::optional<Quadratic> closed_form{};
};

bool is_halpern(const SearchPlan& plan) {
  return plan.family != nullptr && plan.family->name == "halpern";
}

void require_within(const OptimizeRequest& request, int most, const FieldText& subject,
                    const std::string& advice = "") {
  if (request.plan.horizon <= most) return;
  throw InputError(subject + " reaches n = " + std::to_string(most) + ", not " +
                   std::to_string(request.plan.horizon) + advice);
}

void check_request(const OptimizeRequest& request) {
  const SearchPlan& plan = request.plan;
  const FieldText problem = field("problem", name_of(request.problem));
  const FieldText halpern = field("family", "halpern");
  const FieldText exact = field("exact");
  const bool sequential = is_sequential(request.problem);
  if (plan.horizon < 1)
    throw InputError("there is nothing to choose at " + field("horizon", "0") +
                     "; the least horizon is 1");
  if (plan.family != nullptr && !plan.earlier.empty())
    throw InputError(field("start") + " goes with free rows only, not with " + field("family"));
  if (plan.starts == 0 && plan.earlier.empty())
    throw InputError(field("starts", "0") + " needs " + field("start", "FILE"));
  // Per distance a step may leave [0, 1], and the optimum is proved among those inside only.
  if (is_halpern(plan) && !request.model.per_distance()) {
    constexpr int exact_halpern_reach = 20;  // each step doubles the length of the fractions
    require_within(request, 1000, halpern,
                   "; 'fixbound bound halpern " + field("beta", "optimal") + "' goes on to 10^7");
    if (request.arithmetic != Arithmetic::exact) return;
    return require_within(request, exact_halpern_reach, exact + " with " + halpern,
                          "; drop " + exact + " to go on");
  }
  request.model.require_normed("the search for the best steps");
  if (!request.model.is_papers()) {
    throw InputError("the searches are for nonexpansive maps per diameter; " + halpern +
                     " also takes " + field("lipschitz") + " up to 1");
  }
  if (plan.family != nullptr && !sequential) {
    throw InputError(problem + " takes free rows or " + halpern +
                     "; the other families go with ms and s");
  }
  if (request.arithmetic == Arithmetic::exact) {
    if (plan.family != nullptr)
      throw InputError(exact + " is for free rows and " + halpern +
                       "; drop it to search this family");
    require_within(request, sequential ? exact_sequential_reach : 1, exact + " with " + problem,
                   sequential ? "; drop " + exact + " to search further"
                              : "; at n = 2 the best rows are irrational, so drop " + exact);
  }
  require_within(request, request.problem == Problem::ms ? 300 : (sequential ? 100 : 60), problem);
}

/// Theorem 4.1 settles all four problems.
Outcome best_halpern(const OptimizeRequest& request, const Control& control) {
  const StepSequence steps = StepSequence::optimal(request.model);
  const int horizon = request.plan.horizon;
  const bool exact = request.arithmetic == Arithmetic::exact;
  Outcome outcome;
  Evaluator evaluator(exact ? Precision::exact()
                            : Precision{.exact_bits = limits::small_exact_bits / 2});
  Real beta;
  for (int n = 1; n <= horizon; ++n) {
    beta = steps.value(n, beta, evaluator);
    if (beta.is_exact() && outcome.proved_to == n - 1) outcome.proved_to = n;
    outcome.found.beta.push_back(
        beta.is_exact() ? beta.exact() : Rational(beta.ceil_times(fine_parts), fine_parts));
    DenseRow& row = outcome.found.rows.emplace_back(n + 1);
    row.back() = outcome.found.beta.back();
    row.front() = 1 - row.back();
  }
  const Method best =
      Method::from_family({request.plan.family, std::nullopt, steps}, request.model);
  for (StepBounds& step :
       compute_bounds(best, {horizon, request.arithmetic, request.digits}, control)) {
    outcome.optima.push_back(std::move(step.residual));
  }
  return outcome;
}

/// Rounding every older weight down keeps monotone rows monotone.
void round_down(DenseRow& row) {
  row.back() = 1;
  for (std::size_t i = 0; i + 1 < row.size(); ++i) {
    row[i] = Rational(floor(row[i] * fine_parts), fine_parts);
    row.back() -= row[i];
  }
}

Outcome best_sequence(const OptimizeRequest& request, const Control& control) {
  // The exact rows grow eightfold with each step, so by default only the short ones stay as they
  // are.
  constexpr int short_rows = 3;
  const SearchPlan& plan = request.plan;
  const bool exact = request.arithmetic == Arithmetic::exact;
  Outcome outcome;
  if (plan.family == nullptr) {
    SequentialOptimum optimum =
        exact_sequential_optimum(std::min(plan.horizon, exact_sequential_reach), control);
    outcome.proved_to = exact ? plan.horizon : std::min(plan.horizon, short_rows);
    outcome.optima.assign(optimum.residuals.begin(), optimum.residuals.end());
    for (std::size_t n = outcome.proved_to + 1; n < optimum.rows.size(); ++n)
      round_down(optimum.rows[n]);
    outcome.found.rows = std::move(optimum.rows);
  }
  outcome.found = search_sequentially(plan, std::move(outcome.found), control);
  return outcome;
}

/// The rows of Section 2.5, whose optimality the claim sec-2.5-fixed-horizon-2 proves.
Quadratic best_of_two_steps() {
  const Quadratic root = Quadratic::root(6);
  const NestedTransports<Quadratic> best(
      {{1}, {root - 2, 3 - root}, {3 * root - 7, 5 - 2 * root, 3 - root}});
  return best.residual(2);
}

Outcome best_for_horizon(const OptimizeRequest& request, const Control& control) {
  if (request.plan.horizon == 1) return best_sequence(request, control);
  Outcome outcome{{search_fixed_horizon(request.plan, control)}};
  if (request.plan.horizon == 2) {
    outcome.closed_form = best_of_two_steps();
    outcome.optima = {1, 1, outcome.closed_form->enclosure(4L * request.digits + 64)};
  }
  return outcome;
}

/// Takes earlier rows where the search did not match them, and evaluates what is kept.
std::vector<StepBounds> settle(const OptimizeRequest& request, Outcome& outcome,
                               const Control& control) {
  Rows& rows = outcome.found.rows;
  const bool may_fall_short =
      is_sequential(request.problem) && request.plan.horizon > std::ssize(outcome.optima) - 1;
  if (const Rows* better = may_fall_short
                               ? better_earlier_rows(request.plan, rows, outcome.optima, control)
                               : nullptr) {
    const auto shared =
        std::mismatch(rows.begin(), rows.end(), better->begin()).first - rows.begin();
    outcome.proved_to = std::min(outcome.proved_to, static_cast<int>(shared) - 1);
    outcome.optima.resize(std::min(outcome.optima.size(), static_cast<std::size_t>(shared)));
    rows = *better;
  }
  return compute_bounds(Method::from_rows(rows, request.model),
                        {static_cast<int>(rows.size()) - 1, request.arithmetic, request.digits},
                        control);
}

/// The optima that are only enclosed. Their proofs start from the rows found, and so come last.
void add_enclosed_optima(const OptimizeRequest& request, Outcome& outcome, const Control& control) {
  if (request.plan.family != nullptr) return;
  const Rows& rows = outcome.found.rows;
  if (!is_sequential(request.problem)) {
    const std::optional<Real> best =
        request.plan.horizon == 3 ? best_of_three_steps(rows, control) : std::nullopt;
    if (best) outcome.optima = {1, 1, 1, *best};
  } else if (std::ssize(outcome.optima) > exact_sequential_reach) {
    const Rows first(rows.begin(), rows.begin() + std::min<long>(std::ssize(rows),
                                                                 enclosed_sequential_reach + 1));
    const EnclosedOptimum optimum = enclosed_sequential_optimum(first, request.digits, control);
    for (std::size_t n = outcome.optima.size(); n < optimum.residuals.size(); ++n) {
      outcome.optima.emplace_back(optimum.residuals[n]);
    }
  }
}

}  // namespace

Problem find_problem(const std::string& name) {
  for (std::size_t k = 0; k < problem_names.size(); ++k) {
    if (name == problem_names.at(k)) return static_cast<Problem>(k);
  }
  throw InputError("unknown problem " + quote(name) + "; the problems are ms, s, mfh, fh");
}

std::string name_of(Problem problem) { return problem_names.at(static_cast<std::size_t>(problem)); }

Optimized optimize(OptimizeRequest request, const Control& control) {
  request.plan.monotone = request.problem == Problem::ms || request.problem == Problem::mfh;
  check_request(request);
  const bool sequential = is_sequential(request.problem);
  auto* const solve = sequential ? best_sequence : best_for_horizon;
  Outcome outcome = (is_halpern(request.plan) ? best_halpern : solve)(request, control);
  bool complete = !take_up_interrupt();
  std::vector<StepBounds> evaluated;
  try {
    evaluated = settle(request, outcome, control);
    if (complete) add_enclosed_optima(request, outcome, control);
  } catch (const Interrupted&) {
    // A first stop that comes this late must not lose the search either.
    if (!std::exchange(complete, false) || !take_up_interrupt()) throw;
    evaluated = settle(request, outcome, control);
  }
  Optimized result{std::move(outcome.found), {}, complete};
  const int last = static_cast<int>(result.found.rows.size()) - 1;
  for (StepBounds& bounds : evaluated) {
    const int n = bounds.n;
    OptimizedStep& step = result.steps.emplace_back(OptimizedStep{std::move(bounds)});
    if (n == 0 || (!sequential && n < last)) continue;
    step.optimality = n <= outcome.proved_to ? Optimality::proved : Optimality::local;
    if (n > outcome.proved_to && n < std::ssize(outcome.optima)) step.optimum = outcome.optima[n];
    if (n + 1 == std::ssize(outcome.optima)) step.closed_form = outcome.closed_form;
  }
  return result;
}

}  // namespace fixbound
