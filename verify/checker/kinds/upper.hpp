#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "checker/statement/assumed.hpp"
#include "checker/statement/describe.hpp"
#include "checker/upper/costs.hpp"
#include "checker/upper/range.hpp"

// The kind upper of docs/upper.md: inequalities on a finite range. Each norm in one lies between 0
// and a bound that `Costs` derives, and the inequality must hold for all such numbers.
namespace fixbound::checker::upper {

// This is what lets each cost rest on earlier ones alone.
inline void require_moves_up_to(const Plan& plan, Node last) {
  for (const ListedMove& move : plan.moves) {
    const Node later = std::max(move.source, move.sink);
    if (later > last)
      throw Wrong(plan.place, "a move names node " + name_of(later) + ", which comes too late");
  }
}

class Judge {
 public:
  explicit Judge(const Certificate& certificate)
      : it_(certificate),
        nodes_(it_.statement),
        run_(it_.statement, nodes_, it_.horizon, it_.last_pass),
        costs_(it_, nodes_) {}

  void check_all() {
    for (const auto& [pair, plan] : it_.pair_plans) require_moves_up_to(plan, pair.first - 1);
    for (const Inequality& claim : it_.claims) {
      const Span span = claim.span.value_or(Span{});
      for (long n = span.from; n <= span.to; ++n) check_at(claim, n);
    }
    require_a_subject_for_each_plan();
  }

 private:
  using Form = Term::Form;

  void check_at(const Inequality& claim, long n) {
    place_ = {claim.left.line, claim.span ? "the claim at n = " + std::to_string(n) : "the claim"};
    run_.go_to(place_, n);
    const Range left = range(claim.left.term);
    const Range right = range(claim.right.term);
    const Range gap = operate(place_, '-', left, right);
    // Each relation allows a half-line, so the two ends decide.
    if (!includes(signs_allowed_by(claim.relation).value(), sign_of(gap.low) | sign_of(gap.high)))
      throw Wrong(place_, "not shown: " + left.text() + " " + claim.relation + " " + right.text());
  }

  Range range(const Term& term) {
    if (term.form == Form::kChain) return chain(term);
    if (term.form == Form::kCall) return call(term);
    if (term.form == Form::kAbs) return magnitude(range(term.operands[0]));
    if (term.form == Form::kIf) return range(run_.branch(term));
    if (term.form == Form::kMin || term.form == Form::kMax) {
      const Range a = range(term.operands[0]);
      const Range b = range(term.operands[1]);
      if (term.form == Form::kMin) return {std::min(a.low, b.low), std::min(a.high, b.high)};
      return {std::max(a.low, b.low), std::max(a.high, b.high)};
    }
    if (term.form == Form::kSum) {
      Range total;
      run_.for_each_term(
          term, [&](const Term& each) { total = operate(place_, '+', total, range(each)); });
      return total;
    }
    if (term.form == Form::kNamed && term.name == "pi")
      return {mpq_class(314'159'265) / 100'000'000, mpq_class(314'159'266) / 100'000'000};
    const mpq_class exact = run_.number(term);
    return {exact, exact};
  }

  Range chain(const Term& term) {
    Range result = range(term.operands[0]);
    for (std::size_t i = 0; i < term.operators.size(); ++i) {
      const Term& next = term.operands[i + 1];
      result = term.operators[i] == '^' ? power(place_, result, run_.number(next))
                                        : operate(place_, term.operators[i], result, range(next));
    }
    return result;
  }

  Range call(const Term& term) {
    const Term& first = term.operands[0];
    if (term.name == "sqrt") return root(place_, range(first), 2);
    if (term.name == "log") return logarithm(place_, range(first));
    if (term.name == "norm") return norm(run_.vector(first));
    const long k = run_.index(first);
    if (term.name == "R") return norm(difference({}, run_.residual(place_, k)));
    if (term.name == "r") return norm(difference(run_.iterate(k), unit(kFixedPoint)));
    return norm(difference(run_.iterate(k), run_.iterate(run_.index(term.operands[1]))));
  }

  Range norm(const Vector& v) {
    require_total(place_, v, 0);  // or its norm would depend on where the origin is
    for (const auto& [node, weight] : v) spend_on_fractions(weight, weight);
    const auto listed = it_.norm_plans.find(++norms_);
    if (listed == it_.norm_plans.end()) return {0, costs_.norm(v, nullptr)};
    require_moves_up_to(listed->second, nodes_.last());
    return {0, costs_.norm(v, &listed->second)};
  }

  // A plan for nothing proves nothing false, but it shows that the writer meant other nodes.
  void require_a_subject_for_each_plan() const {
    for (const auto& [pair, plan] : it_.pair_plans) {
      const auto [later, earlier] = pair;
      if (!nodes_.is_image(later))
        throw Wrong(plan.place, "node " + name_of(later) + " is not an image");
      const bool fits = nodes_.is_image(earlier) && nodes_.at(earlier).map == nodes_.at(later).map;
      if (earlier != kFixedPoint && !fits)
        throw Wrong(plan.place, "node " + name_of(earlier) + " is not an image of the same map");
    }
    if (const auto extra = it_.norm_plans.upper_bound(norms_); extra != it_.norm_plans.end())
      throw Wrong(extra->second.place, "the claims have no norm " + std::to_string(extra->first));
  }

  const Certificate& it_;
  MadeNodes nodes_;
  Run run_;
  Costs costs_;
  Place place_;
  long norms_ = 0;  // evaluated so far
};

inline std::string claim_text(const Inequality& claim) {
  std::string text = claim.left.text + " " + claim.relation + " " + claim.right.text;
  if (!claim.span) return text;
  const std::string from = std::to_string(claim.span->from);
  if (claim.span->from == claim.span->to) return text + " at n = " + from;
  return text + " for all n from " + from + " to " + std::to_string(claim.span->to);
}

inline std::string check(Reader& reader, Checks& checks) {
  const Certificate it = read_certificate(reader);
  assume_statement(checks, it.statement);
  checks.assume("horizon: N = " + std::to_string(it.horizon));
  checks.run([&] { Judge(it).check_all(); });

  std::string claims;
  std::optional<long> named_horizon;
  if (uses_horizon(it.statement)) named_horizon = it.horizon;
  for (const Inequality& claim : it.claims) {
    claims += (claims.empty() ? "" : " and ") + claim_text(claim);
    if (claim.left.uses_horizon || claim.right.uses_horizon) named_horizon = it.horizon;
  }
  return claims + " for " + describe(it.statement, named_horizon);
}

}  // namespace fixbound::checker::upper
