#include "recurrence/citation_check.hpp"

#include "formula/rewriting.hpp"

namespace fixbound::recurrence {

bool is_running_sum(const Expression& formula) {
  return is_call_of(formula, "sum") && is_variable(formula.operands[2], "n") &&
         !has_variable(formula.operands[1], "n") && !has_variable(formula.operands[3], "n");
}

std::vector<Step> CitationCheck::moments(long from) const {
  std::vector<Step> all;
  for (long m = from; m < run_.window().start; ++m) all.push_back(Step::numbered(m));
  all.push_back(Step::n_plus(0));
  return all;
}

void CitationCheck::require_sign(const Function& value, Relation relation, const std::string& what,
                                 int from) {
  if (!numbers_.shows(value, relation, run_.window().start, from)) {
    throw Gap(MissingStep::Kind::sign_not_shown, what);
  }
}

Vector CitationCheck::iterate(Step m) {
  return run_.vector(parsed(run_.theorem().method.iterate + "[n]"), m);
}

bool CitationCheck::has_the_setting() {
  const Vector start = iterate(Step::numbered(first() - 1));
  return (start == unit(SymbolicRun::anchor_symbol) || start == unit(SymbolicRun::start_symbol)) &&
         numbers_.shows(1 - run_.maps().front().lipschitz, Relation::at_least, run_.window().start);
}

std::optional<Function> CitationCheck::multiple_of_residual(const Vector& vector, Step m) {
  const Vector point = iterate(m);
  const Vector image = run_.image(0, point, "");
  const auto weight = vector.find(image.begin()->first);
  const Function multiple = weight == vector.end() ? 0 : weight->second;
  Vector rest = vector;
  run_.add(rest, -multiple, image);
  run_.add(rest, multiple, point);
  return rest.empty() ? std::optional(multiple) : std::nullopt;
}

std::optional<Function> CitationCheck::step_at(Step m) {
  Vector move = iterate(m);
  run_.add(move, -1, iterate(m + -1));
  return multiple_of_residual(move, m + -1);
}

void CitationCheck::require_convex(const std::string& step) {
  const std::string what = "0 <= " + step + " <= 1";
  for (const Step m : moments(first())) {
    const Function value = run_.number(parsed(step), m);
    if (step_at(m) != value) throw Gap(MissingStep::Kind::no_recurrence, step);
    require_sign(value, Relation::at_least, what);
    require_sign(1 - value, Relation::at_least, what);
  }
}

void CitationCheck::leave_sum_open() {
  const std::string what = std::string(sum_.text()) + " > 0";
  require_sign(run_.number(sum_, Step::numbered(run_.window().start - 1)), Relation::greater, what);
  const Function last = run_.last_term(sum_, Step::n_plus(0));
  require_sign(last, Relation::at_least, what);
  const Function before = Function::variable(numbers_.positive("s"));
  run_.know_sum(sum_, before, before + last);
}

void CitationCheck::require_sum(const std::string& step, const std::string& sum) {
  sum_ = parsed(sum);
  if (!run_.number(sum_, Step::numbered(first() - 1)).is_zero()) {
    throw Gap(MissingStep::Kind::no_base_case, sum);
  }
  if (is_call_of(sum_, "sum")) {
    if (!is_running_sum(sum_)) throw Gap(MissingStep::Kind::no_finite_memory, sum);
    leave_sum_open();
  }
  for (const Step m : moments(first())) {
    const Function value = run_.number(parsed(step), m);
    const Function growth = run_.number(sum_, m) - run_.number(sum_, m + -1);
    require_sign(value * (1 - value) - growth, Relation::at_least, sum);
  }
}

Function CitationCheck::squared_residual(Step m, int from, CitedTheorem& cited) {
  Function squared_diameter = run_.theorem().per_distance ? 4 : 1;
  const Function sum = run_.number(sum_, m);
  if (numbers_.shows(1 - run_.pi() * sum, Relation::at_least, run_.window().start, from)) {
    cited.uses_diameter = true;
    return squared_diameter;
  }
  require_sign(sum, Relation::greater, cited.sum + " > 0", from);
  return squared_diameter / (run_.pi() * sum);
}

void CitationCheck::note_norm(const Expression& call, const Function& multiple, Step m,
                              CitedTheorem& cited) {
  const std::optional<Function> size = numbers_.absolute(multiple, run_.window().start);
  const std::string factor =
      size ? "(" + numbers_.text(*size) + ")*" : "abs(" + numbers_.text(multiple) + ")*";
  const std::string value = (size == Function(1) ? "" : factor) + "R(" + m.text() + ")";
  if (value != call_text(call)) cited.norms.push_back({call_text(call), value});
}

void CitationCheck::require_claim(int from, bool is_strict, CitedTheorem& cited) {
  for (const Step at : moments(from)) {
    const int late = at.is_symbolic ? from : 0;
    const SymbolicRun::Norm squared_norm = [&](const Expression& call, const Vector& vector) {
      if (vector.empty()) return Function(0);
      for (const Step m : {at, at + -1}) {
        if (!m.is_symbolic && m.k < first() - 1) break;
        const std::optional<Function> multiple = multiple_of_residual(vector, m);
        if (!multiple) continue;
        if (at.is_symbolic) note_norm(call, *multiple, m, cited);
        return *multiple * *multiple * squared_residual(m, late, cited);
      }
      throw Gap(MissingStep::Kind::no_recurrence, call_text(call));
    };
    const Function left = run_.square(run_.left(), at, &squared_norm);
    require_sign(run_.square(run_.right(), at) - left,
                 is_strict ? Relation::greater : Relation::at_least, "the claim", late);
  }
}

}  // namespace fixbound::recurrence
