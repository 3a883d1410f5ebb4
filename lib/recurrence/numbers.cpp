#include "recurrence/numbers.hpp"

#include <algorithm>

#include "algebra/positivity.hpp"

namespace fixbound::recurrence {
namespace {

constexpr long farthest_step = 1'000'000;

long least_degree(const Polynomial& polynomial, const Variable& variable) {
  long degree = 0;
  while (polynomial.coefficient(variable, degree).is_zero()) ++degree;
  return degree;
}

/// The substitutions make a polynomial dense in the variables that it has.
long cost_of_signs(const Polynomial& polynomial) {
  constexpr long most = 1'000'000;
  long dense = 1;
  for (const Variable& variable : polynomial.variables()) {
    dense = std::min(most, dense * (polynomial.degree(variable) + 1));
  }
  return 40 + dense * (4 + polynomial.total_degree());
}

}  // namespace

std::optional<Step> Step::of(const Function& value) {
  const bool is_symbolic = !value.is_constant();
  const Function rest = is_symbolic ? value - Function::variable(Variable::step()) : value;
  if (!rest.is_constant() || !rest.value().is_integer() || abs(rest.value()) > farthest_step) {
    return std::nullopt;
  }
  return Step{is_symbolic, rest.value().numerator().to_long()};
}

Function Step::value() const {
  return is_symbolic ? Function::variable(Variable::step()) + k : Function(k);
}

std::string Step::text() const {
  if (!is_symbolic) return std::to_string(k);
  return k == 0 ? "n" : (k > 0 ? "n+" : "n") + std::to_string(k);
}

void Numbers::declare(ParameterRange parameter, const Rational& sample) {
  sample_.emplace(parameter.variable, sample);
  parameters_.push_back(std::move(parameter));
  domains_.clear();
}

Variable Numbers::between(const std::string& name, const Rational& low, const Rational& high) {
  others_.push_back({Variable::fresh(name), closed_end(low), closed_end(high)});
  domains_.clear();
  return others_.back().variable;
}

Variable Numbers::positive(const std::string& name) {
  others_.push_back({Variable::fresh(name), RangeEnd{0, false}, std::nullopt});
  domains_.clear();
  return others_.back().variable;
}

Function Numbers::power(Function base, long slope, long shift, int start) {
  if (base == 1) return 1;
  for (const Variable& variable : base.variables()) {
    if (sample_.contains(variable)) continue;
    throw Gap(MissingStep::Kind::not_rational, "(" + text(base) + ")^n");
  }
  if (shows(base - 1, Relation::at_least, start)) {
    base = 1 / base;
    slope = -slope;
    shift = -shift;
  }
  if (base.is_zero() && slope > 0 && slope * start + shift > 0) return 0;
  auto known = std::find_if(powers_.begin(), powers_.end(),
                            [&](const Power& power) { return power.base == base; });
  if (known == powers_.end()) {
    if (base.is_zero() || !shows(base, Relation::at_least, start)) {
      throw Gap(MissingStep::Kind::sign_not_shown, text(base) + " > 0");
    }
    Power made{base, Variable::fresh("q"), shows(base, Relation::greater, start),
               shows(base - 1, Relation::at_most, start)};
    known = powers_.insert(powers_.end(), std::move(made));
    domains_.clear();
  }
  if (!known->is_positive && (slope < 0 || slope * start + shift < 0)) {
    throw Gap(MissingStep::Kind::sign_not_shown, text(base) + " > 0");
  }
  return work_.pay_for(pow(Function::variable(known->variable), slope) * pow(base, shift));
}

const Domain& Numbers::domain(int first) {
  const auto [entry, is_new] = domains_.try_emplace(first, Domain::steps_from(first));
  Domain& made = entry->second;
  if (!is_new) return made;
  for (const ParameterRange& range : parameters_) made = made.with(range);
  for (const Power& power : powers_) {
    made = made.with({power.variable, RangeEnd{0, !power.is_positive},
                      power.is_at_most_one ? std::optional(closed_end(1)) : std::nullopt});
  }
  for (const ParameterRange& range : others_) made = made.with(range);
  return made;
}

Function Numbers::rescaled(Function function, int start) const {
  for (const Power& power : powers_) {
    if (!function.depends_on(power.variable)) continue;
    work_.spend(cost_of_signs(power.base.numerator()) * start);
    function = work_.pay_for(function.substitute(
        power.variable, Function::variable(power.variable) * pow(power.base, start)));
  }
  return function;
}

bool Numbers::shows(const Function& function, Relation relation, int start, int from) {
  if (function.is_constant()) return satisfies(relation, function.value().sign());
  const Function scaled = rescaled(function, start);
  const Domain& where = domain(std::max(start, from));
  work_.spend(cost_of_signs(scaled.numerator()) + cost_of_signs(scaled.denominator()));
  return prove_sign(scaled, relation, where, SignMethods::coefficients) ||
         (satisfies(relation, 0) && shows_without_squares(scaled, relation, where));
}

bool Numbers::shows_without_squares(const Function& function, Relation relation,
                                    const Domain& where) {
  Function rest = function;
  std::vector<std::string> roots;
  for (const auto& [repeated, exponent] : function.numerator().square_free_factors().factors) {
    if (exponent < 2) continue;
    for (const auto& part : repeated.factorize().factors) {
      const Function root(part.first);
      const std::vector<Variable> variables = root.variables();
      const bool is_plain = std::all_of(variables.begin(), variables.end(), [&](const Variable& v) {
        return v == Variable::step() || sample_.contains(v);
      });
      if (!is_plain ||
          !where.expand(part.first).value_or(DomainExpansion{}).image.has_mixed_signs())
        continue;
      rest = rest / pow(root, exponent - exponent % 2);
      roots.push_back(text(root));
    }
  }
  if (roots.empty() || !prove_sign(rest, relation, where, SignMethods::coefficients)) return false;
  squares_.insert(roots.begin(), roots.end());
  return true;
}

bool Numbers::shows_nonzero(const Function& function, int start) {
  if (function.is_constant()) return !function.is_zero();
  const Function scaled = rescaled(function, start);
  work_.spend(cost_of_signs(scaled.numerator()) + cost_of_signs(scaled.denominator()));
  return prove_nonzero(scaled, domain(start), SignMethods::coefficients).has_value();
}

std::optional<Function> Numbers::absolute(const Function& function, int start) {
  if (shows(function, Relation::at_least, start)) return function;
  if (shows(function, Relation::at_most, start)) return -function;
  return std::nullopt;
}

Function Numbers::shifted(const Function& function, long k) const {
  if (k == 0 || function.is_constant()) return function;
  Function moved = function.shift(static_cast<int>(k));
  for (const Power& power : powers_) {
    if (!moved.depends_on(power.variable)) continue;
    moved =
        moved.substitute(power.variable, Function::variable(power.variable) * pow(power.base, k));
  }
  work_.spend(60);
  return work_.pay_for(std::move(moved));
}

std::optional<Function> Numbers::at(const Function& function, long n) const {
  const auto value = [&](const Polynomial& part) {
    Function made = Function(part).substitute(Variable::step(), n);
    if (made.depends_on(Variable::harmonic())) {
      made = made.substitute(Variable::harmonic(), harmonic(n));
    }
    for (const Power& power : powers_) {
      if (made.depends_on(power.variable))
        made = made.substitute(power.variable, pow(power.base, n));
    }
    return work_.pay_for(std::move(made));
  };
  const Function bottom = value(function.denominator());
  if (bottom.is_zero()) return std::nullopt;
  return value(function.numerator()) / bottom;
}

std::optional<Function> Numbers::limit(const Function& function) const {
  if (function.is_zero()) return function;
  Polynomial top = function.numerator();
  Polynomial bottom = function.denominator();
  // The variables come from the fastest to the slowest, so the first that differs decides.
  long growth = 0;
  const auto keep = [&](const Variable& variable, long above, long below, long side) {
    if (growth == 0) growth = side * (above - below);
    top = top.coefficient(variable, above);
    bottom = bottom.coefficient(variable, below);
  };
  for (const Power& power : powers_) {
    keep(power.variable, least_degree(top, power.variable), least_degree(bottom, power.variable),
         -1);
  }
  for (const Variable& variable : {Variable::step(), Variable::harmonic()}) {
    keep(variable, top.degree(variable), bottom.degree(variable), 1);
  }
  if (growth > 0) return std::nullopt;
  return growth < 0 ? Function(0) : Function(top, bottom);
}

bool Numbers::varies(const Variable& variable) const {
  return variable == Variable::step() || variable == Variable::harmonic() ||
         std::any_of(powers_.begin(), powers_.end(),
                     [&](const Power& power) { return power.variable == variable; });
}

bool Numbers::varies(const Function& function) const {
  const std::vector<Variable> variables = function.variables();
  return std::any_of(variables.begin(), variables.end(),
                     [this](const Variable& variable) { return varies(variable); });
}

}  // namespace fixbound::recurrence
