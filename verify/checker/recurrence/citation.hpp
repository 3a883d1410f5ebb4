#pragma once

#include <optional>

#include "evaluator.hpp"

// What the theorem of Cominetti, Soto and Vaisman gives: R(n)^2 is at most the squared diameter
// over pi times the sum of a (1 - a). Per distance, the set is the unit ball around x*.
namespace fixbound::checker::recurrence {

class CitedBound {
 public:
  CitedBound(const Certificate& certificate, Evaluator& evaluator)
      : it_(certificate),
        citation_(certificate.citation.value()),
        evaluator_(evaluator),
        scalars_(evaluator.scalars()) {}

  // The method is the theorem's, and S is at most its sum.
  void check() {
    checking({citation_.sum.line, ""}, [&] {
      require_setting();
      if (citation_.sum.term.form == Form::kSum) leave_sum_open(citation_.sum.term);
    });
    for (long m = it_.statement.first_pass; m < it_.start; ++m) require_step(Moment::fixed(m));
    require_step(Moment::n_plus(0));
  }

  // An upper bound on |v|^2, where v is a multiple of the residual at this moment or the one
  // before.
  Number squared_norm(const Vector& v, Moment at) {
    if (v.empty()) return Number{};
    for (const Moment m : {at, at - 1}) {
      if (!m.is_symbolic && m.offset < it_.statement.first_pass - 1) break;
      const Vector x = evaluator_.iterate(m);
      const Vector image = evaluator_.points().image("T", x);
      const auto weight = v.find(image.begin()->first);
      if (weight != v.end() && v == plus_multiple({}, weight->second, minus(image, x)))
        return weight->second * weight->second * squared_residual(m);
    }
    throw Failure("a norm is of no multiple of the residual at this step or the one before");
  }

 private:
  // While the sum is small, the diameter itself is the better bound.
  Number squared_residual(Moment at) {
    Number squared_diameter = Number::of(it_.statement.per_distance ? 4 : 1);
    const Number sum = evaluator_.number(citation_.sum, at);
    if (scalars_.at_least_zero(Number::of(1) - scalars_.pi() * sum)) return squared_diameter;
    scalars_.require_above_zero(sum, "the cited sum");
    return squared_diameter * scalars_.reciprocal(scalars_.pi()) * scalars_.reciprocal(sum);
  }

  void require_setting() {
    scalars_.require_at_least_zero(Number::of(1) - evaluator_.points().maps().at("T").lipschitz,
                                   "1 less the Lipschitz constant of T");
    const Moment before = Moment::fixed(it_.statement.first_pass - 1);
    require(Points::is_a_start(evaluator_.iterate(before)), "the iterate must start at y0 or x0");
    require(evaluator_.number(citation_.sum, before).is_zero(), "the sum must start at 0");
  }

  // The sum is above 0 at N0 - 1, and so has begun. Each later term is defined and at least 0. So
  // at n - 1 it is some number above 0, and at n it is that plus its last term.
  void leave_sum_open(const Term& sum) {
    require(sum.operands[1].form == Form::kPass && !holds(sum.operands[0], {Form::kPass}) &&
                !holds(sum.operands[2], {Form::kPass}),
            "a cited sum must end at n, and hold no other n");
    scalars_.require_above_zero(evaluator_.number(sum, {Moment::fixed(it_.start - 1)}),
                                "the cited sum before the induction");
    const Moment n = Moment::n_plus(0);
    const Number last = evaluator_.number(sum.operands[2], {n, {{sum.name, n}}});
    scalars_.require_at_least_zero(last, "the last term of the cited sum");
    const Number before = scalars_.add({End{{}, false}, std::nullopt});
    evaluator_.know_sum({&sum, before, before + last});
  }

  void require_step(Moment at) {
    checking({citation_.sum.line, "at " + at.text()}, [&] {
      const Number step = evaluator_.number(citation_.step, at);
      const Number rest = Number::of(1) - step;
      scalars_.require_at_least_zero(step, "the step");
      scalars_.require_at_least_zero(rest, "1 less the step");
      const Vector before = evaluator_.iterate(at - 1);
      const Vector image = evaluator_.points().image("T", before);
      require(evaluator_.iterate(at) == plus_multiple(plus_multiple({}, rest, before), step, image),
              "the iterate does not take this step from x to T(x)");
      const Number growth =
          evaluator_.number(citation_.sum, at) - evaluator_.number(citation_.sum, at - 1);
      scalars_.require_at_least_zero(step * rest - growth, "A (1 - A) less the growth of the sum");
    });
  }

  const Certificate& it_;
  const Citation& citation_;
  Evaluator& evaluator_;
  Scalars& scalars_;
};

}  // namespace fixbound::checker::recurrence
