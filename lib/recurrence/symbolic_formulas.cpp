#include <algorithm>

#include "formula/rewriting.hpp"
#include "recurrence/symbolic_run.hpp"
#include "run/message.hpp"

namespace fixbound::recurrence {
namespace {

constexpr long highest_degree = 400;
constexpr long longest_constant_bits = 100'000;
constexpr long longest_sum = 1000;

[[noreturn]] void refuse(const Expression& node,
                         MissingStep::Kind kind = MissingStep::Kind::not_rational) {
  throw Gap(kind, abridge(node.text(), 120));
}

/// Whether the power of `value` is still of a size to compute with.
bool stays_modest(const Function& value, long exponent) {
  if (value.is_constant()) return value.value().bits() * exponent <= longest_constant_bits;
  const long degree =
      std::max(value.numerator().total_degree(), value.denominator().total_degree());
  return degree * exponent <= highest_degree;
}

bool is_quantity(const Expression& call) {
  return call.name == "R" || call.name == "r" || call.name == "d" || call.name == "norm";
}

bool is_power_of_quantity(const Expression& node) {
  const bool is_power =
      node.kind == Expression::Kind::power && node.operands[1].kind == Expression::Kind::number;
  const Expression& base = is_power ? node.operands[0] : node;
  return base.kind == Expression::Kind::call && is_quantity(base);
}

}  // namespace

SymbolicRun::Value SymbolicRun::evaluate(const Expression& formula, Step at) {
  return value_in(formula, {at});
}

Function SymbolicRun::number(const Expression& formula, Step at) {
  return number_in(formula, {at});
}

Vector SymbolicRun::vector(const Expression& formula, Step at) { return vector_in(formula, {at}); }

Function SymbolicRun::number_in(const Expression& node, const Scope& scope) {
  Value value = value_in(node, scope);
  if (!value.number) refuse(node);
  return std::move(*value.number);
}

Vector SymbolicRun::vector_in(const Expression& node, const Scope& scope) {
  Value value = value_in(node, scope);
  if (value.number && !value.number->is_zero()) refuse(node);
  return std::move(value.weights);
}

Step SymbolicRun::step_in(const Expression& node, const Scope& scope) {
  if (const std::optional<int> offset = offset_in(node)) return scope.at + *offset;
  const std::optional<Step> step = Step::of(number_in(node, {scope.at, scope.counters}));
  if (!step) refuse(node, MissingStep::Kind::no_finite_memory);
  return *step;
}

SymbolicRun::Value SymbolicRun::value_in(const Expression& node, const Scope& scope) {
  numbers_.work().spend(3);
  if (node.kind == Expression::Kind::number) return {node.number};
  if (node.kind == Expression::Kind::name) return named(node, scope);
  if (node.kind == Expression::Kind::element) return element_in(node, scope);
  if (node.kind == Expression::Kind::call) return call(node, scope);
  if (node.kind == Expression::Kind::power) return {power(node, scope)};
  if (node.kind == Expression::Kind::product) return product(node, scope);
  Value total{Function(0)};
  for (const Expression& term : node.operands) {
    add_value(total, term.inverted ? -1 : 1, value_in(term, scope), term);
  }
  return total;
}

SymbolicRun::Value SymbolicRun::named(const Expression& node, const Scope& scope) const {
  if (node.name == "n") return {scope.at.value()};
  if (const auto counter = scope.counters.find(node.name); counter != scope.counters.end()) {
    return {counter->second};
  }
  if (node.name == "y0") return {std::nullopt, unit(anchor_symbol)};
  if (node.name == "x0" && theorem_.free_start) return {std::nullopt, unit(start_symbol)};
  if (node.name == "star" && theorem_.per_distance) return {std::nullopt, unit(star_symbol)};
  if (node.name == "pi" && pi_) return {Function::variable(*pi_)};
  for (const ParameterRange& range : numbers_.parameters()) {
    if (range.variable == node.name) return {Function::variable(range.variable)};
  }
  refuse(node);
}

SymbolicRun::Value SymbolicRun::element_in(const Expression& node, const Scope& scope) {
  const Step index = step_in(node.operands.front(), scope);
  const auto& elements = (index.is_symbolic ? second_ : first_).elements;
  const auto found = elements.find({node.name, index.k});
  if (found != elements.end()) return found->second;
  if (!index.is_symbolic) refuse(node, MissingStep::Kind::no_finite_memory);
  return old_element(node, index.k);
}

/// The number 0 also serves as the zero vector.
void SymbolicRun::add_value(Value& sum, int sign, const Value& term,
                            const Expression& place) const {
  if (term.number && term.number->is_zero()) return;
  if (sum.number && term.number) {
    sum.number =
        numbers_.work().pay_for(sign > 0 ? *sum.number + *term.number : *sum.number - *term.number);
    return;
  }
  if (term.number || (sum.number && !sum.number->is_zero())) refuse(place);
  sum.number.reset();
  add(sum.weights, sign, term.weights);
}

SymbolicRun::Value SymbolicRun::product(const Expression& chain, const Scope& scope) {
  Function factor = 1;
  std::optional<Vector> point;
  for (const Expression& operand : chain.operands) {
    Value value = operand.inverted ? Value{1 / divisor(operand, scope)} : value_in(operand, scope);
    if (value.number) {
      factor = numbers_.work().pay_for(factor * *value.number);
    } else if (std::exchange(point, std::move(value.weights))) {
      refuse(chain);
    }
  }
  if (!stays_modest(factor, 1)) refuse(chain);
  if (!point) return {factor};
  Value made;
  add(made.weights, factor, *point);
  return made;
}

/// One factor at a time, as a checker does that has no gcd.
Function SymbolicRun::divisor(const Expression& node, const Scope& scope) {
  if (node.kind == Expression::Kind::product) {
    Function whole = 1;
    for (const Expression& operand : node.operands) {
      const Function factor = divisor(operand, scope);
      whole = operand.inverted ? whole / factor : whole * factor;
    }
    return whole;
  }
  Function value = number_in(node, scope);
  if (!numbers_.shows_nonzero(value, window_.start)) {
    throw Gap(MissingStep::Kind::sign_not_shown, abridge(spell_in(node, scope), 120) + " is not 0");
  }
  return value;
}

Function SymbolicRun::power(const Expression& node, const Scope& scope) {
  const Function exponent = number_in(node.operands[1], {scope.at, scope.counters});
  const Function growth = exponent.derivative(Variable::step());
  const std::optional<Step> slope = Step::of(growth);
  const std::optional<Step> shift = Step::of(exponent - growth * Step::n_plus(0).value());
  if (!slope || !shift || slope->is_symbolic || shift->is_symbolic) refuse(node);
  const bool divides = slope->k == 0 && shift->k < 0;
  const Function base =
      (divides ? divisor(node.operands[0], scope) : number_in(node.operands[0], scope));
  if (!stays_modest(base, std::abs(slope->k) * window_.start + std::abs(shift->k))) refuse(node);
  if (slope->k != 0) return numbers_.power(base, slope->k, shift->k, window_.start);
  return shift->k == 0 ? 1 : numbers_.work().pay_for(pow(base, shift->k));
}

SymbolicRun::Value SymbolicRun::call(const Expression& node, const Scope& scope) {
  if (scope.norm != nullptr && is_quantity(node) && scope.counters.empty()) {
    const auto [first, second] = sides_of(node);
    Vector difference = vector(parsed(first), scope.at);
    add(difference, -1, vector(parsed(second), scope.at));
    return {(*scope.norm)(node, difference)};
  }
  const Scope inner{scope.at, scope.counters};
  const Expression& first = node.operands.front();
  if (const std::optional<int> map = map_named(node.name)) {
    const Vector point = vector_in(first, inner);
    return {std::nullopt,
            image(*map, point, first.mentions("within") ? "" : spell_in(first, inner))};
  }
  if (node.name == "if") return value_in(node.operands[holds(first, inner) ? 1 : 2], inner);
  if (node.name == "sum") return sum(node, inner);
  if (node.name == "within") return within(node, inner);
  if (node.name == "inexact") {
    return {std::nullopt, unit(inexact(static_cast<int>(step_in(first, inner).k), scope.at))};
  }
  return {number_call(node, inner)};
}

Function SymbolicRun::number_call(const Expression& node, const Scope& scope) {
  if (node.name == "H") {
    const Step index = step_in(node.operands.front(), scope);
    if (index.k + (index.is_symbolic ? window_.start : 0) < 0 || std::abs(index.k) > longest_sum) {
      refuse(node, MissingStep::Kind::sign_not_shown);
    }
    return index.is_symbolic ? shifted_harmonic(static_cast<int>(index.k)) : harmonic(index.k);
  }
  const Function a = number_in(node.operands.front(), scope);
  const Function b = node.operands.size() == 2 ? number_in(node.operands.back(), scope) : 0;
  if (node.name == "abs" || node.name == "min" || node.name == "max") {
    const std::optional<Function> gap = numbers_.absolute(a - b, window_.start);
    if (!gap) refuse(node, MissingStep::Kind::sign_not_shown);
    return node.name == "abs" ? *gap : (a + b + (node.name == "max" ? *gap : -*gap)) / 2;
  }
  if (!a.is_constant() || !b.is_constant()) refuse(node);
  if (node.name == "floor") return floor(a.value());
  if (node.name != "mod" || b.is_zero()) refuse(node);
  return a - b * floor(a.value() / b.value());
}

bool SymbolicRun::holds(const Expression& condition, const Scope& scope) {
  const std::optional<Relation> relation = relation_of(condition);
  if (!relation) refuse(condition);
  const Function left = number_in(condition.operands.front(), scope);
  const Function gap = left - number_in(condition.operands.back(), scope);
  const int start = window_.start;
  if (*relation == Relation::equal) {
    if (gap.is_zero() || numbers_.shows_nonzero(gap, start)) return gap.is_zero();
  } else {
    if (numbers_.shows(gap, *relation, start)) return true;
    const Relation negation = satisfies(*relation, 0) ? Relation::greater : Relation::at_least;
    if (numbers_.shows(satisfies(*relation, -1) ? gap : -gap, negation, start)) return false;
  }
  refuse(condition, MissingStep::Kind::sign_not_shown);
}

SymbolicRun::Value SymbolicRun::sum(const Expression& node, const Scope& scope) {
  const Step first = step_in(node.operands[1], scope);
  const Step last = step_in(node.operands[2], scope);
  if (first.is_symbolic == last.is_symbolic && last.k - first.k < longest_sum) {
    Value total{Function(0)};
    Scope counting = scope;
    for (Step i = first; i.k <= last.k; ++i.k) {
      counting.counters[node.operands[0].name] = i.value();
      add_value(total, 1, value_in(node.operands[3], counting), node);
    }
    return total;
  }
  if (open_sum_ && scope.at.is_symbolic && (scope.at.k == 0 || scope.at.k == -1) &&
      open_sum_->text == call_text(node)) {
    return {scope.at.k == 0 ? open_sum_->now : open_sum_->before};
  }
  const bool is_near = scope.at.is_symbolic && scope.at.k >= -std::max(window_.back, 0) &&
                       scope.at.k <= window_.ahead;
  for (ClosedSum& closed : closed_) {
    if (!is_near || closed.fact.subject != call_text(node)) continue;
    closed.is_used = true;
    return {number(closed.formula, scope.at)};
  }
  refuse(node, MissingStep::Kind::no_finite_memory);
}

Function SymbolicRun::last_term(const Expression& sum, Step at) {
  return number_in(sum.operands[3], {at, {{sum.operands[0].name, number(sum.operands[2], at)}}});
}

SymbolicRun::Value SymbolicRun::within(const Expression& node, const Scope& scope) {
  const Function radius = number_in(node.operands.front(), scope);
  require_sign(radius, Relation::at_least);
  Vector center = vector_in(node.operands.back(), scope);
  std::vector<int>& made = (scope.at.is_symbolic ? second_ : first_).inexact_symbols;
  made.push_back(static_cast<int>(symbols_.size()));
  symbols_.push_back({.kind = Symbol::Kind::inexact,
                      .text = "inexact(" + std::to_string(made.size()) + ")",
                      .is_inside = !theorem_.per_distance,
                      .error = static_cast<int>(made.size()),
                      .center = std::move(center),
                      .radius = radius});
  return {std::nullopt, unit(made.back())};
}

Function SymbolicRun::margin(Step at, const Norm& norm) {
  const Scope scope{at, {}, &norm};
  const Function left = number_in(left_, scope);
  if (!right_.mentions("sqrt")) return number_in(right_, scope) - left;
  return square_of(right_, scope, false) - left * left;
}

Function SymbolicRun::square(const Expression& side, Step at, const Norm* squared_norm) {
  return square_of(side, {at}, false, squared_norm);
}

Function SymbolicRun::square_of(const Expression& node, const Scope& scope, bool is_divisor,
                                const Norm* squared_norm) {
  if (squared_norm != nullptr && !is_divisor && is_power_of_quantity(node)) {
    return number_in(node, {scope.at, {}, squared_norm});
  }
  if (node.kind == Expression::Kind::product) {
    Function whole = 1;
    for (const Expression& operand : node.operands) {
      const Function factor =
          square_of(operand, scope, is_divisor || operand.inverted, squared_norm);
      whole = operand.inverted ? whole / factor : whole * factor;
    }
    return whole;
  }
  const bool is_root = is_call_of(node, "sqrt");
  const Function value = number_in(is_root ? node.operands.front() : node, scope);
  require_sign(value, is_divisor ? Relation::greater : Relation::at_least);
  return is_root ? value : value * value;
}

std::string SymbolicRun::spell(const Expression& formula, Step at) {
  return spell_in(formula, {at});
}

std::string SymbolicRun::spell_in(const Expression& node, const Scope& scope) {
  if (node.kind == Expression::Kind::element && offset_in(node.operands.front())) {
    return node.name + "[" + step_in(node.operands.front(), scope).text() + "]";
  }
  if (node.kind == Expression::Kind::name) {
    const auto counter = scope.counters.find(node.name);
    if (node.name != "n" && counter == scope.counters.end()) return std::string(node.text());
    const std::string text = node.name == "n" ? scope.at.text() : numbers_.text(counter->second);
    return text.find_first_of("+-") == std::string::npos ? text : "(" + text + ")";
  }
  std::string text;
  std::size_t copied = node.begin;
  for (const Expression& operand : node.operands) {
    text += node.source->substr(copied, operand.begin - copied) + spell_in(operand, scope);
    copied = operand.end;
  }
  return text + node.source->substr(copied, node.end - copied);
}

}  // namespace fixbound::recurrence
