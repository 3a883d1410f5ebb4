#include "prove/best_rate.hpp"

#include <algorithm>
#include <array>

#include "algebra/symbolic.hpp"
#include "arith/shown.hpp"
#include "formula/parser.hpp"
#include "method/parametric.hpp"
#include "prove/parameter_search.hpp"
#include "prove/range_scan.hpp"
#include "prove/recurrence.hpp"
#include "prove/telling.hpp"
#include "prove/valid_steps.hpp"
#include "recurrence/prover.hpp"

namespace fixbound {
namespace {

constexpr std::string_view no_decay = "no decay";
constexpr int first_look = 20;
constexpr int latest_rate_start = 40;

RateClaim upper_bound(const Method& method, const std::string& bound,
                      std::optional<int> from = std::nullopt) {
  return {method, "R(n) <= " + bound, from};
}

/// A certificate renames a parameter whose name it needs for itself.
std::string in_typed_names(const Expression& node, const Theorem& theorem, const Method& method) {
  for (std::size_t i = 0; node.kind == Expression::Kind::name && i < theorem.parameters.size();
       ++i) {
    if (node.name != theorem.parameters[i].name) continue;
    std::string text(node.text());
    return text.replace(text.find(node.name), node.name.size(), method.parameters().free()[i].name);
  }
  std::string text;
  std::size_t copied = node.begin;
  for (const Expression& operand : node.operands) {
    text += node.source->substr(copied, operand.begin - copied) +
            in_typed_names(operand, theorem, method);
    copied = operand.end;
  }
  return text + node.source->substr(copied, node.end - copied);
}

/// R(n) of a method, at the first sample of its parameters.
class TrueRate {
 public:
  TrueRate(const Method& method, const Control& control)
      : values_(first_sample(method)),
        claim_(claim_at({method, "R(n) >= 0"}, values_)),
        control_(control),
        judge_(claim_, control) {
    residual(method.first() + first_look);
  }

  /// A step that the method's path reaches in a moment.
  [[nodiscard]] int large_step() const {
    constexpr int long_run = 1000;
    constexpr int monotone_run = 200;
    constexpr int general_run = 60;
    const Path path = judge_.path();
    if (path == Path::halpern || path == Path::km) return claim_.from + long_run - 1;
    return claim_.from + (path == Path::monotone ? monotone_run : general_run) - 1;
  }

  Real residual(int n) { return judge_.value(Bounded::residual, n); }

  /// Nothing comes back if the engines cannot tell the two apart.
  [[nodiscard]] std::optional<Violation> beside(const RateClaim& bound, int n) const {
    const RateClaim instance = claim_at(bound, values_);
    PointJudge judge(instance, control_);
    PointJudge::Outcome outcome = judge.at(instance.comparison, n);
    require(outcome.holds.value_or(true), "a proved bound holds against the engines");
    if (!outcome.holds) return std::nullopt;
    for (const FreeParameter& parameter : bound.scheme.parameters().free()) {
      outcome.sides.parameters.emplace_back(parameter.name, values_.at(parameter.name));
    }
    // Six digits of the bound itself, however small it is.
    constexpr int most_digits = 200;
    constexpr int million = 1'000'000;
    Violation& sides = outcome.sides;
    while (sides.digits < most_digits && sides.right.lower_sign() > 0 &&
           sides.right.floor_times(pow(Integer(10), static_cast<unsigned long>(sides.digits))) <
               million) {
      sides.digits += 3;
    }
    return sides;
  }

  [[nodiscard]] Real value_of(const RateClaim& bound, int n) const {
    Evaluator evaluator = claim_.scheme.parameters().evaluator(0, Precision{});
    evaluator.set("n", n);
    return evaluator.evaluate(bound.comparison.right);
  }

 private:
  static ParameterValues first_sample(const Method& method) {
    const std::vector<ParameterValues> samples = runnable_samples(method, 1);
    if (samples.empty()) throw InputError(field("lipschitz") + " is 0 on the whole of the ranges");
    return samples.front();
  }

  ParameterValues values_;
  RateClaim claim_;
  const Control& control_;
  PointJudge judge_;
};

/// The fastest growing term: H(n) grows, but more slowly than any power of n.
RationalFunction leading_term(const Polynomial& polynomial) {
  RationalFunction term(polynomial);
  RationalFunction powers = 1;
  for (const Variable& variable : {Variable::step(), Variable::harmonic()}) {
    const long degree = std::max(0L, term.numerator().degree(variable));
    term = RationalFunction(term.numerator().coefficient(variable, degree));
    powers = powers * pow(RationalFunction::variable(variable), degree);
  }
  return term * powers;
}

bool grow_alike(const std::string& lower, const std::string& upper) {
  try {
    const RationalFunction ratio = symbolic(lower) / symbolic(upper);
    return leading_term(ratio.numerator()) == leading_term(ratio.denominator());
  } catch (const NotSymbolic&) {
    return false;
  }
}

/// The c for which Halpern's R(n) is about c/n.
std::optional<Rational> halpern_constant(const Method& method) {
  try {
    if (!is_in_halperns_reach(method)) return std::nullopt;
    return Recurrence(SymbolicSteps(method), Bounded::residual, method.model().per_distance())
        .leading_constant();
  } catch (const NotSymbolic&) {
    return std::nullopt;
  }
}

class RateFinder {
 public:
  RateFinder(const Method& method, const Control& control)
      : method_(method), control_(control), truth_(method, control) {}

  BestRate find() {
    const bool is_nonexpansive = method_.model().map(0).lipschitz_text() == "1";
    const bool found =
        (is_nonexpansive && by_citation()) || by_halperns_constant(true) ||
        by_recurrence(RateShape::geometric, "geometric") ||
        by_recurrence(RateShape::reciprocal, "1/n") || by_halperns_constant(false) ||
        by_recurrence(RateShape::harmonic, "log(n)/n") || (!is_nonexpansive && by_citation()) ||
        (is_parametric(method_) && by_recurrence(RateShape::power, std::string(no_decay))) ||
        (!seems_to_decay() && by_recurrence(RateShape::constant, std::string(no_decay)));
    if (!found || !claim_) return undecided();
    constexpr int geometric_step = 40;
    const int n =
        rate_.order == "geometric" ? claim_->from + geometric_step - 1 : truth_.large_step();
    if (certainly_at_most(truth_.value_of(*claim_, n), truth_.value_of(*claim_, n + 1))) {
      rate_.order = no_decay;
    }
    rate_.sample = truth_.beside(*claim_, n);
    rate_.tightness = tightness();
    return std::move(rate_);
  }

 private:
  bool accept(const std::string& order, const std::string& bound, const RateClaim& claim,
              Decision decision) {
    if (decision.finding.status != Status::holds) return false;
    rate_ = {order, "R(n) <= " + bound, std::move(decision)};
    bound_ = bound;
    claim_ = claim;
    return true;
  }

  bool accept(const std::string& order, const RecurrenceProof& proof) {
    const Theorem& theorem = proof.theorem;
    const std::string bound = in_typed_names(parse_formula(theorem.right), theorem, method_);
    const RateClaim claim = upper_bound(method_, bound, theorem.from);
    return accept(order, bound, claim, proved_by(claim, proof));
  }

  std::optional<RecurrenceProof> best_of(RateShape shape) {
    ProofOrGap result = prove_best_rate(method_, parse_formula("R(n)"), shape,
                                        std::max(1, method_.first()), control_);
    if (auto* proof = std::get_if<RecurrenceProof>(&result)) return std::move(*proof);
    auto& gap = std::get<MissingStep>(result);
    if (!gap_ || gap.kind > gap_->kind) gap_ = std::move(gap);
    return std::nullopt;
  }

  bool by_recurrence(RateShape shape, const std::string& order) {
    const std::optional<RecurrenceProof> proof = best_of(shape);
    return proof && accept(order, *proof);
  }

  bool by_citation() {
    const std::optional<CitedRate> rate = prove_cited_rate(method_);
    return rate && accept(rate->is_linear ? "1/sqrt(n)" : "1/sqrt(log(n))", rate->proof);
  }

  /// c/(n+a) for the true c or else a little more, and the largest a in quarters that the first
  /// steps allow.
  bool by_halperns_constant(bool exactly) {
    const std::optional<Rational> constant = halpern_constant(method_);
    if (!constant) return false;
    constexpr int parts = 4;
    constexpr int shifts_tried = 8;
    const Rational c = *constant * (exactly ? Rational(1) : Rational(65, 64));
    Rational room = c / truth_.residual(1).upper() - 1;
    for (int n = 2; n <= first_look; ++n) room = std::min(room, c / truth_.residual(n).upper() - n);
    for (int less = 0; less < shifts_tried; ++less) {
      const Rational shift = Rational(floor(parts * room) - less) / parts;
      if (shift <= -1) break;
      const std::string bound = (c.is_integer() ? c.str() : "(" + c.str() + ")") +
                                (shift.sign() < 0 ? "/(n" : "/(n+") + shift.str() + ")";
      const RateClaim claim = upper_bound(method_, bound);
      if (find_induction(claim, 1, latest_rate_start, control_).found &&
          accept("1/n", bound, claim, decide(claim, control_))) {
        return true;
      }
    }
    return false;
  }

  /// Then a constant bound would give a wrong idea. 1/sqrt(n) falls by 29% as n doubles.
  bool seems_to_decay() {
    const int n = truth_.large_step();
    const Real earlier = truth_.residual(n / 2);
    return truth_.residual(n).upper() < earlier.lower() * Rational(4, 5);
  }

  /// Only Halpern's recurrence is an equality, and so gives lower bounds.
  [[nodiscard]] std::optional<std::string> tightness() const {
    if (!is_in_halperns_reach(method_)) return std::nullopt;
    if (const auto form = prove_closed_form(method_, Bounded::residual, control_)) {
      return grow_alike(form->bound, bound_) ? std::optional(form->invariant()) : std::nullopt;
    }
    const std::optional<Rational> constant = halpern_constant(method_);
    if (!constant) return std::nullopt;
    for (const int weight : {1, 4, 16}) {
      const std::string lower =
          "(" + constant->str() + ")/(n+" + std::to_string(weight) + "*(H(n)+8))";
      if (!grow_alike(lower, bound_)) break;
      const RateClaim claim(method_, "R(n) >= " + lower);
      const auto proof = find_induction(claim, 1, latest_rate_start, control_).found;
      if (proof) return claim.text + " for n >= " + std::to_string(proof->start);
    }
    return std::nullopt;
  }

  BestRate undecided() {
    const int n = truth_.large_step();
    const auto value = [&](int step) {
      constexpr int digits = 6;
      constexpr int large = 1'000'000;
      const Real residual = truth_.residual(step);
      return "R(" + std::to_string(step) +
             (residual.lower() > large ? ") > 10^6" : ") <= " + shown_upper(residual, digits));
    };
    const std::string values = value(n / 2);
    const std::string point = is_parametric(method_) ? "At one point of the ranges, " : "";
    return {.decision = {{Status::undecided, Evidence::enclosed,
                          scope_of(upper_bound(method_, "1"), "no rate"),
                          point + values + " and " + value(n) + ". No rate was proved for all n: " +
                              tell_gap(gap_.value_or(MissingStep{}), method_)}}};
  }

  const Method& method_;
  const Control& control_;
  TrueRate truth_;
  BestRate rate_;
  std::string bound_;
  std::optional<RateClaim> claim_;
  std::optional<MissingStep> gap_;
};

}  // namespace

BestRate find_best_rate(const Method& method, const Control& control) {
  if (method.length() || method.uses_horizon()) {
    throw InputError("a rate is for all n, and this method " +
                     std::string(method.length()
                                     ? "ends at step " + std::to_string(*method.length())
                                     : "depends on the horizon N") +
                     "; 'fixbound bound' gives its values");
  }
  if (!is_parametric(method)) require_valid_steps_for_ever(method);
  return RateFinder(method, control).find();
}

}  // namespace fixbound
