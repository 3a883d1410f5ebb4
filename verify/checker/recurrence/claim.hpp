#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "bounds.hpp"
#include "citation.hpp"

// The claim, from the bounds or from the cited theorem.
namespace fixbound::checker::recurrence {

class Conclusion {
 public:
  Conclusion(const Certificate& certificate, Evaluator& evaluator)
      : it_(certificate),
        claim_(certificate.claim),
        evaluator_(evaluator),
        scalars_(evaluator.scalars()) {}

  void from_bounds(const Bounds& bounds) {
    at_each_moment([&](Moment at) {
      const Scope scope = scope_at(at, bounds.proved_at(at));
      const Number left = evaluator_.number(claim_.left.term, scope);
      if (any_part(claim_.right.term, is_root)) {
        compare(left * left, square_of(claim_.right.term, scope, /*in_divisor=*/false));
      } else {
        compare(left, evaluator_.number(claim_.right.term, scope));
      }
    });
  }

  // Both sides are products of factors that are at least 0, so their squares are compared.
  void from_citation(CitedBound& cited) {
    at_each_moment([&](Moment at) {
      const NormValue squared_norm = [&](const Vector& v) { return cited.squared_norm(v, at); };
      const Scope without_norms{at, {}, [](const Vector&) -> Number {
                                  throw Failure("a norm may only be a factor of the left side");
                                }};
      const Number left = square_of(claim_.left.term, without_norms, false, &squared_norm);
      compare(left, square_of(claim_.right.term, without_norms, /*in_divisor=*/false));
    });
  }

 private:
  using NormValue = std::function<Number(const Vector&)>;

  // This narrows the range of n for good, so it comes after all other checks.
  template <class Check>
  void at_each_moment(const Check& check) {
    const auto check_at = [&](Moment at) {
      checking({claim_.left.line, "the claim at " + at.text()}, [&] { check(at); });
    };
    for (long m = claim_.from; m < it_.start; ++m) check_at(Moment::fixed(m));
    scalars_.start_at(std::max(claim_.from, it_.start));
    check_at(Moment::n_plus(0));
  }

  // Each norm is any number from 0 to its bound, whatever the others are.
  Scope scope_at(Moment at, const std::vector<Bounded>& proved) {
    norms_ = 0;
    const auto norm = [this, &proved](const Vector& v) {
      if (v.empty()) return Number{};
      const Vector opposite = minus({}, v);
      for (const Bounded& bounded : proved) {
        Work::spend(Work::kPerOperation);
        if (bounded.vector == v || bounded.vector == opposite)
          return bounded.limit * scalars_.share(norms_++);
      }
      throw Failure("a norm is of no distance that the block bounds");
    };
    return {at, {}, norm};
  }

  // The square of a product, which is shown to be at least 0. So a^2 <= this gives a <= product.
  // With `squared_norm`, a factor may be a norm or a power of one, and the result is an upper
  // bound.
  Number square_of(const Term& term, const Scope& scope, bool in_divisor,
                   const NormValue* squared_norm = nullptr) {
    if (squared_norm != nullptr && !in_divisor && is_power_of_norm(term))
      return evaluator_.number(term, {scope.at, {}, *squared_norm});
    if (is_product(term)) {
      Number square = square_of(term.operands[0], scope, in_divisor, squared_norm);
      for (std::size_t i = 0; i < term.operators.size(); ++i) {
        const bool divides = term.operators[i] == '/';
        const Number next =
            square_of(term.operands[i + 1], scope, in_divisor || divides, squared_norm);
        square = square * (divides ? scalars_.reciprocal(next) : next);
      }
      return square;
    }
    const Number factor = evaluator_.number(is_root(term) ? term.operands[0] : term, scope);
    const std::string what = is_root(term) ? "the argument of sqrt" : "a factor";
    if (in_divisor) {
      scalars_.require_above_zero(factor, what);
    } else {
      scalars_.require_at_least_zero(factor, what);
    }
    return is_root(term) ? factor : factor * factor;
  }

  void compare(const Number& left, const Number& right) const {
    const std::string what = "the right side less the left";
    if (claim_.is_strict) {
      scalars_.require_above_zero(right - left, what);
    } else {
      scalars_.require_at_least_zero(right - left, what);
    }
  }

  const Certificate& it_;
  const Inequality& claim_;
  Evaluator& evaluator_;
  Scalars& scalars_;
  std::size_t norms_ = 0;  // so far in this check of the claim
};

}  // namespace fixbound::checker::recurrence
