#include "recurrence/outline.hpp"

#include <algorithm>

#include "algebra/linear_system.hpp"
#include "formula/rewriting.hpp"
#include "recurrence/closed_forms.hpp"
#include "run/message.hpp"

namespace fixbound::recurrence {
namespace {

/// A branch that has not settled by this n is taken never to. `state_theorem` finds the defaults in
/// 64 passes, so this must stay below that.
constexpr int latest_start = 44;

class FactProposal {
 public:
  explicit FactProposal(SymbolicRun& run)
      : run_(run), numbers_(run.numbers()), pass_(run.theorem().method.first_pass + 2) {}

  SideFacts propose() {
    run_.run_first(pass_);
    run_.skip_second(latest_start);
    for (const SymbolicRun::Line& rule : run_.rules()) close_sums(rule.value);
    close_sums(run_.left());
    close_sums(run_.right());
    for (const SymbolicRun::Line& rule : run_.rules()) attempt([&] { remember(rule); });
    attempt([&] { settle_iterate(); });
    return facts_;
  }

 private:
  /// A fact that is not found is missed only if the second run asks for it.
  void attempt(const std::function<void()>& action) {
    try {
      action();
    } catch (const Gap&) {
      return;
    }
    run_.assume(facts_);
  }

  void close_sums(const Expression& node) {
    if (!is_call_of(node, "sum")) {
      for (const Expression& operand : node.operands) close_sums(operand);
      return;
    }
    const std::string text = call_text(node);
    const auto is_it = [&](const SideFacts::Equation& known) { return known.subject == text; };
    if (has_variable(node.operands[1], "n") || has_variable(node.operands[3], "n") ||
        !offset_in(node.operands[2]) ||
        std::any_of(facts_.closed.begin(), facts_.closed.end(), is_it)) {
      return;
    }
    attempt([&] {
      const auto sums = solve_recurrence(numbers_, {{1, 1}}, run_.last_term(node, Step::n_plus(0)));
      const std::optional<Step> first = Step::of(run_.number(node.operands[1], {}));
      if (!first) return;
      const long n = pass_ + first->k;
      const auto there = sums && n >= 0 ? numbers_.at(sums->particular, n) : std::nullopt;
      if (!there) return;
      const Function gap = run_.number(node, Step::numbered(n)) - *there;
      facts_.closed.push_back({text, numbers_.text(sums->particular + gap)});
    });
  }

  /// Of the number, or of the vector's total.
  std::optional<Function> guess_element(const SymbolicRun::Line& rule) {
    return guess_sequence(numbers_, pass_ + rule.offset, [&](long index) {
      run_.run_first(index - rule.offset);
      const SymbolicRun::Value& value = *run_.element(rule.name, index);
      return std::optional(value.number.value_or(run_.total(value.weights)));
    });
  }

  std::optional<Function> formula_of_number(const SymbolicRun::Line& rule) {
    try {
      return numbers_.shifted(run_.number(rule.value, Step::n_plus(0)), -rule.offset);
    } catch (const Gap&) {
      return guess_element(rule);
    }
  }

  void remember(const SymbolicRun::Line& rule) {
    using Kind = SideFacts::Memory::Kind;
    const SymbolicRun::Value value = *run_.element(rule.name, pass_ + rule.offset);
    if (!value.number && !run_.theorem().per_distance && run_.is_inside(value.weights)) {
      facts_.memory.push_back({rule.name, 0, Kind::inside});
      return;
    }
    const bool is_point = !value.number && run_.total(value.weights) == 1;
    const std::optional<Function> formula = is_point       ? Function(1)
                                            : value.number ? formula_of_number(rule)
                                                           : guess_element(rule);
    if (!formula) return;
    facts_.memory.push_back(
        {rule.name, 0, value.number ? Kind::number : Kind::total, numbers_.text(*formula)});
  }

  /// The iterate at this step as a combination of the points, the first ones preferred.
  std::optional<FunctionVector> combination(const std::vector<std::string>& points, Step at) {
    if (!at.is_symbolic) run_.run_first(at.k);
    std::map<int, LinearEquation> rows;
    const auto row = [&](int symbol) -> LinearEquation& {
      return rows.try_emplace(symbol, LinearEquation{FunctionVector(points.size()), 0})
          .first->second;
    };
    long size = 0;
    for (std::size_t k = 0; k < points.size(); ++k) {
      for (const auto& [symbol, weight] : run_.vector(parsed(points[k]), at)) {
        row(symbol).coefficients[k] = weight;
        size += size_of(weight);
      }
    }
    const Expression iterate = parsed(run_.theorem().method.iterate + "[n]");
    for (const auto& [symbol, weight] : run_.vector(iterate, at)) row(symbol).value = weight;
    std::vector<LinearEquation> equations;
    for (auto& [symbol, equation] : rows) {
      const auto is_zero = [](const Function& entry) { return entry.is_zero(); };
      if (std::all_of(equation.coefficients.begin(), equation.coefficients.end(), is_zero)) {
        return std::nullopt;
      }
      equations.push_back(std::move(equation));
    }
    constexpr long largest = 300;
    if (size > largest) return std::nullopt;
    numbers_.work().spend(size * size);
    const auto solutions = solve_linear_system(equations, points.size());
    return solutions ? std::optional(solutions->particular) : std::nullopt;
  }

  /// Whether the rules alone give the iterate in these points, so that nothing is conserved.
  bool follows_from_rules(const std::vector<std::string>& points) {
    try {
      run_.run_second({latest_start, 1, 0});
      return combination(points, Step::n_plus(0)).has_value();
    } catch (const Gap&) {
      return false;
    }
  }

  void settle_iterate() {
    const std::string& x = run_.theorem().method.iterate;
    std::vector<std::string> points{"y0"};
    if (run_.theorem().free_start) points.emplace_back("x0");
    for (const char* index : {"[n-1]", "[n-2]"}) {
      for (const SymbolicRun::Map& map : run_.maps())
        points.push_back(map.name + "(" + x + index + ")");
      points.push_back(x + index);
    }
    const std::optional<FunctionVector> late = combination(points, Step::numbered(pass_ + 3));
    if (!late) return;
    std::vector<std::string> used;
    for (std::size_t k = 0; k < points.size(); ++k) {
      if (!(*late)[k].is_zero()) used.push_back(points[k]);
    }
    if (follows_from_rules(used)) return;
    std::vector<std::string> terms;
    for (std::size_t k = 0; k < used.size(); ++k) {
      const auto weight = guess_sequence(numbers_, pass_ + 1, [&](long n) {
        const std::optional<FunctionVector> weights = combination(used, Step::numbered(n));
        return weights ? std::optional((*weights)[k]) : std::nullopt;
      });
      if (!weight) return;
      terms.push_back("(" + numbers_.text(*weight) + ")*" + used[k]);
    }
    facts_.settled.push_back({x, join(terms, "+")});
    run_.assume(facts_);
    if (!follows_from_rules(used)) facts_.settled.clear();
  }

  SymbolicRun& run_;
  Numbers& numbers_;
  /// An early pass that stands for all.
  long pass_;
  SideFacts facts_;
};

}  // namespace

SideFacts propose_facts(SymbolicRun& run) { return FactProposal(run).propose(); }

void run_second_early(SymbolicRun& run, InductionWindow window, const std::function<void()>& also) {
  window.start = std::max(window.start, run.theorem().method.first_pass + window.back);
  for (;; window.start += 1 + window.start / 6) {
    try {
      run.run_second(window);
      if (also) also();
      return;
    } catch (const Gap& gap) {
      if (gap.step().kind != MissingStep::Kind::sign_not_shown || window.start >= latest_start)
        throw;
    }
  }
}

}  // namespace fixbound::recurrence
