#pragma once

#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "certificate.hpp"
#include "formulas.hpp"
#include "points.hpp"
#include "scalars.hpp"

// Evaluates formulas on symbols.
//
// What holds at all times: if a formula gets a value here, then for every n from the start on, all
// parameters and all maps, it is defined and has that value. For old elements and closed sums that
// is the hypothesis of the induction which runs.hpp carries out.
namespace fixbound::checker::recurrence {

struct Scope {
  Moment at;  // the value of n
  std::map<std::string, Moment> counters{};
  std::function<Number(const Vector&)> norm{};  // in the claim
};

// A sum that has no closed form, with its values at n - 1 and at n.
struct OpenSum {
  const Term* sum = nullptr;
  Number before;
  Number now;
};

class Evaluator {
 public:
  explicit Evaluator(const Certificate& certificate)
      : certificate_(certificate),
        scalars_(certificate.start),
        points_(scalars_, certificate.statement.per_distance) {}

  Scalars& scalars() { return scalars_; }
  Points& points() { return points_; }

  Number number(const Expression& formula, Moment at) { return number(formula.term, {at}); }
  Vector vector(const Expression& formula, Moment at) { return vector(formula.term, {at}); }
  Number number(const Term& term, const Scope& scope) { return as_number(value(term, scope)); }
  Vector vector(const Term& term, const Scope& scope) { return as_vector(value(term, scope)); }

  Value value(const Term& term, const Scope& scope) {
    Value result = compute(term, scope);
    Work::spend(kWorkPerTerm + bulk(result));
    return result;
  }

  static std::string text_of(const std::string& sequence, Moment index) {
    return shorten(sequence) + "[" + index.text() + "]";
  }

  const Value& define(const std::string& sequence, Moment index, Value&& value) {
    Work::spend(kCostOfKeeping * bulk(value));
    const auto [element, is_new] = elements_.try_emplace({sequence, index}, std::move(value));
    require(is_new, "this element has a value already");
    return element->second;
  }

  const Value& element(const std::string& sequence, Moment index) {
    const auto found = elements_.find({sequence, index});
    return found != elements_.end() ? found->second : define(sequence, index, old(sequence, index));
  }

  Vector iterate(Moment index) { return as_vector(element(certificate_.statement.iterate, index)); }

  void know_sum(OpenSum sum) { open_sum_ = std::move(sum); }

 private:
  // An element from before the passes of the second run. All that is known of it is its memory
  // line.
  Value old(const std::string& sequence, Moment index) {
    const std::string text = text_of(sequence, index);
    const auto shift = certificate_.shifts.find(sequence);
    require(index.is_symbolic && shift != certificate_.shifts.end() &&
                index.offset < shift->second - certificate_.back,
            text + " has no value");
    const auto line = certificate_.memory.find(sequence);
    require(
        line != certificate_.memory.end() && line->second.from <= certificate_.start + index.offset,
        text + " is old, and no memory line covers it");
    const Memory& memory = line->second;
    if (memory.sort == Memory::Sort::kInside) return points_.new_point();
    Number known = number(memory.formula, index);
    if (memory.sort == Memory::Sort::kIs) return known;
    return points_.new_vector(std::move(known));
  }

  // Operands are evaluated in separate statements, from left to right, since the order decides how
  // inexact values are counted.
  Value compute(const Term& term, const Scope& scope) {
    switch (term.form) {
      case Form::kNumber:
        return Number::of(term.number);
      case Form::kPass:
        return scope.at.number();
      case Form::kY0:
        return Points::anchor();
      case Form::kX0:
        return Points::free_start();
      case Form::kNamed:
        if (term.name == "star") return Points::star();
        return term.name == "pi" ? scalars_.pi() : scalars_.parameter(term.name);
      case Form::kCounter:
        return scope.counters.at(term.name).number();
      case Form::kElement:
        return element(term.name, index(term.operands[0], scope));
      case Form::kImage:
        return points_.image(term.name, vector(term.operands[0], scope));
      case Form::kWithin:
        return within(term, scope);
      case Form::kChain:
        return term.operators == "^" ? power(term, scope, 1) : chain(term, scope);
      case Form::kAbs:
        return scalars_.absolute(number(term.operands[0], scope), "the argument of abs");
      case Form::kFloor:
        return Number::of(floor_of(fixed(term.operands[0], scope)));
      case Form::kMod:
        return remainder(term, scope);
      case Form::kHarmonic:
        return scalars_.harmonic(moment_of(number(term.operands[0], scope), "the argument of H"));
      case Form::kMin:
      case Form::kMax:
        return extreme(term, scope);
      case Form::kIf:
        return value(term.operands[comparison(term, scope) ? 2 : 3], scope);
      case Form::kSum:
        return sum(term, scope);
      case Form::kCall:
        return call(term, scope);
      case Form::kHorizon:
        break;  // the parser has refused it
    }
    throw std::logic_error("a term has no form");
  }

  Moment index(const Term& term, const Scope& scope) {
    return moment_of(number(term, scope), "an index");
  }

  mpq_class fixed(const Term& term, const Scope& scope) {
    const std::optional<mpq_class> result = number(term, scope).as_constant();
    if (!result) throw Failure("floor and mod take constants only");
    spend_on_fractions(*result, *result);
    return *result;
  }

  Number remainder(const Term& term, const Scope& scope) {
    const mpq_class a = fixed(term.operands[0], scope);
    const mpq_class b = fixed(term.operands[1], scope);
    require(b != 0, "a pole: mod by 0");
    return Number::of(a - b * floor_of(a / b));
  }

  Vector within(const Term& term, const Scope& scope) {
    Number error = number(term.operands[0], scope);
    Vector exact = vector(term.operands[1], scope);
    return points_.new_inexact(scope.at.is_symbolic, std::move(exact), std::move(error));
  }

  static Value added(Value left, const Number& sign, Value right) {
    if (!is_vector(left) && !is_vector(right))
      return as_number(std::move(left)) + sign * as_number(std::move(right));
    return plus_multiple(as_vector(std::move(left)), sign, as_vector(std::move(right)));
  }

  static Value multiplied(Value left, Value right) {
    if (is_vector(right)) std::swap(left, right);
    const Number factor = as_number(std::move(right));
    if (is_vector(left)) return plus_multiple({}, factor, std::get<Vector>(left));
    return factor * std::get<Number>(left);
  }

  Value chain(const Term& term, const Scope& scope) {
    Value result = value(term.operands[0], scope);
    for (std::size_t i = 0; i < term.operators.size(); ++i) {
      const char operation = term.operators[i];
      const Term& operand = term.operands[i + 1];
      Value next = operation == '/' ? reciprocal(operand, scope) : value(operand, scope);
      if (is_product(term)) {
        result = multiplied(std::move(result), std::move(next));
      } else {
        result = added(std::move(result), Number::of(operation == '+' ? 1 : -1), std::move(next));
      }
    }
    return result;
  }

  // A written product or power is taken one factor at a time, so that denominators share factors.
  Number reciprocal(const Term& term, const Scope& scope) {
    if (term.operators == "^") return power(term, scope, -1);
    if (!is_product(term)) return scalars_.reciprocal(number(term, scope));
    Number result = reciprocal(term.operands[0], scope);
    for (std::size_t i = 0; i < term.operators.size(); ++i) {
      const Number next = reciprocal(term.operands[i + 1], scope);
      result = result * (term.operators[i] == '*' ? next : scalars_.reciprocal(next));
    }
    return result;
  }

  // The power, or with the sign -1 its reciprocal.
  Number power(const Term& term, const Scope& scope, int sign) {
    const std::optional<Linear> exponent = as_linear(number(term.operands[1], scope));
    if (!exponent) throw Failure("an exponent is not k n + j with whole k and j");
    const Term& base = term.operands[0];
    if (exponent->slope != 0) {
      const Number result = scalars_.power(number(base, scope), *exponent);
      return sign > 0 ? result : scalars_.reciprocal(result);
    }
    // B^-k is a pole wherever B is 0, and so is its reciprocal.
    const long k = exponent->offset;
    if (k < 0) {
      const Number inverse = reciprocal(base, scope);
      return scalars_.whole_power(inverse, -k * sign);
    }
    return scalars_.whole_power(sign < 0 && k > 0 ? reciprocal(base, scope) : number(base, scope),
                                k);
  }

  Number extreme(const Term& term, const Scope& scope) {
    const Number a = number(term.operands[0], scope);
    const Number b = number(term.operands[1], scope);
    const bool a_is_larger = scalars_.at_least_zero(a - b);
    require(a_is_larger || scalars_.at_least_zero(b - a),
            "neither argument of min or max is shown to be the larger");
    return a_is_larger == (term.form == Form::kMax) ? a : b;
  }

  bool comparison(const Term& term, const Scope& scope) {
    const Number left = number(term.operands[0], scope);
    const Number gap = left - number(term.operands[1], scope);
    Signs possible = kBelow | kZero | kAbove;
    if (scalars_.at_least_zero(gap)) possible &= scalars_.above_zero(gap) ? kAbove : kAtLeastZero;
    if (scalars_.at_least_zero(-gap)) possible &= scalars_.above_zero(-gap) ? kBelow : kAtMostZero;
    const Signs allowed = signs_allowed_by(term.name).value();
    if (includes(allowed, possible)) return true;
    require((allowed & possible) == 0, "neither the comparison of an if nor its negation is shown");
    return false;
  }

  Value sum(const Term& term, const Scope& scope) {
    const Moment first = moment_of(number(term.operands[0], scope), "an end of a sum");
    const Moment last = moment_of(number(term.operands[1], scope), "an end of a sum");
    if (first.is_symbolic != last.is_symbolic) return closed_form(term, scope.at);
    Work::spend(kWorkPerTerm * std::ssize(scope.counters));
    Scope inner = scope;
    Value total = Number{};
    for (Moment i = first; i.offset <= last.offset; ++i.offset) {
      inner.counters[term.name] = i;
      Value next = value(term.operands[2], inner);
      total = added(std::move(total), Number::of(1), std::move(next));
    }
    return total;
  }

  // The sum of a closed line holds no counter from outside, so its value depends on n alone.
  Number closed_form(const Term& sum, Moment at) {
    if (open_sum_ && at.is_symbolic && (at.offset == 0 || at.offset == -1) &&
        *open_sum_->sum == sum) {
      return at.offset == 0 ? open_sum_->now : open_sum_->before;
    }
    require(at.is_symbolic && -certificate_.back <= at.offset && at.offset <= certificate_.ahead,
            "a sum at " + at.text() + " is outside the passes of the second run");
    for (const ClosedSum& closed : certificate_.closed) {
      Work::spend(Work::kPerOperation * std::ssize(closed.sum.text));
      if (closed.sum.term == sum) return number(closed.value, at);
    }
    throw Failure("a sum whose length varies has no closed line");
  }

  Value call(const Term& term, const Scope& scope) {
    const Term& argument = term.operands[0];
    require(!is_root(term),
            "sqrt may stand only as a factor or divisor of a side whose square is compared");
    if (term.name == "inexact") return points_.inexact(scope.at.is_symbolic, argument.number).value;
    if (term.name == "norm") return scope.norm(vector(argument, scope));
    const Vector x = iterate(index(argument, scope));
    if (term.name == "R") return scope.norm(minus(x, points_.image("T", x)));
    if (term.name == "r") return scope.norm(minus(x, Points::star()));
    return scope.norm(minus(x, iterate(index(term.operands[1], scope))));
  }

  const Certificate& certificate_;
  Scalars scalars_;
  Points points_;
  std::map<std::pair<std::string, Moment>, Value> elements_;  // of both runs
  std::optional<OpenSum> open_sum_;
};

}  // namespace fixbound::checker::recurrence
