#include "certificate/upper_certificate.hpp"

#include <algorithm>

#include "arith/decimal.hpp"
#include "bounds/bounds.hpp"
#include "certificate/general_certificate.hpp"
#include "certificate/statement.hpp"
#include "certificate/upper_proof.hpp"
#include "prove/pointwise.hpp"
#include "prove/single_maps.hpp"

namespace fixbound {
namespace {

/// A bound that is no tie stays 10^-this of its last digit away from the value.
constexpr int clearance_digits = 2;

/// States that the next claim's left side, whose worst case is `value`, is at most a decimal.
std::string bound_in_decimals(const Real& value, int digits, std::size_t claim,
                              std::optional<int> n, Tightness& tightness) {
  const Integer scale = pow(Integer(10), digits);
  Integer scaled = value.ceil_times(scale);
  if (value.is_exact() && Rational(scaled, scale) == value.exact()) {
    tightness.ties.emplace(claim, n.value_or(0));
  } else {
    scaled = ceil(value.upper() * scale + pow(Rational(10), -clearance_digits));
    tightness.gap = std::min(tightness.gap, Rational(scaled, scale) - value.upper());
  }
  std::string text = place_point(scaled, digits);
  if (digits > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

Tightness tightness_of(const RateClaim& claim, const UpperTheorem& theorem,
                       const Control& control) {
  Tightness tightness;
  PointJudge judge(claim, control);
  const bool has_span = theorem.claims.front().span.has_value();
  for (int n = claim.from; n <= (has_span ? claim.to.value() : claim.from); ++n) {
    throw_if_interrupted();
    const Violation sides = judge.at(claim.comparison, n).sides;
    const Rational gap = abs(sides.left - sides.right).lower();
    if (gap.sign() == 0) {
      tightness.ties.emplace(0, has_span ? n : 0);
    } else {
      tightness.gap = std::min(tightness.gap, gap);
    }
  }
  return tightness;
}

UpperTheorem without_claims(const Method& scheme, int horizon, const Control& control) {
  const GeneralCertificate stated(scheme, horizon, control, StatementUse::with_claims);
  return {scheme.model(), stated.statement(), horizon, stated.passes(), {}};
}

/// For a method that no formulas state, such as a long table. A claim may read past its range, so
/// the list runs to the method's end if it has one.
Statement listed_points(const RateClaim& claim, const Control& control) {
  const Method& scheme = claim.scheme;
  const int to = claim.to.value();
  const int last = scheme.uses_horizon() ? to : scheme.length().value_or(to);
  return state_trace(exact_trace(scheme, last, control), scheme.model(), std::nullopt);
}

std::optional<UpperTheorem> theorem_of(const RateClaim& claim, int passes, const Control& control) {
  const int to = claim.to.value();
  std::optional<StatedComparison> stated =
      state_on_range(claim.scheme, claim.comparison, claim.from, to, passes);
  if (!stated) {
    stated = state_on_range(claim.scheme, claim.comparison, claim.from, to, /*passes=*/0,
                            listed_points(claim, control));
  }
  if (!stated) return std::nullopt;
  StatedInequality line{stated->left, claim.comparison.relation, stated->right};
  if (stated->has_n) line.span = {claim.from, to};
  passes = std::max(passes, stated->method.first_pass - 1);
  return UpperTheorem{claim.scheme.model(), std::move(stated->method), to, passes, {line}};
}

constexpr const char* beyond_the_grammar =
    "a certificate cannot state it. A claim may have pi, roots and log, but no exp, no irrational "
    "constant with a name, and no image of a point before the start. If the method is a long list "
    "or "
    "has roots, the claim may read only its iterate";

}  // namespace

UpperCertificate certify_upper(const Method& scheme, int horizon, int digits,
                               const Control& control) {
  if (const std::optional<std::string> name = reserved_map(scheme.model())) {
    throw InputError("a certificate of upper bounds keeps the name " + *name +
                     " for itself; give that map another");
  }
  UpperTheorem theorem = without_claims(scheme, horizon, control);
  const StepBounds truth =
      BoundStream(scheme, {.horizon = horizon, .digits = digits + clearance_digits}, control)
          .at(horizon);
  Tightness tightness;
  UpperCertificate made;
  made.residual = bound_in_decimals(truth.residual, digits, 0, std::nullopt, tightness);
  theorem.claims.push_back(
      {"R(" + std::to_string(horizon) + ")", Relation::at_most, made.residual});
  if (const std::optional<std::string>& measure = theorem.statement.measure) {
    made.measure = bound_in_decimals(truth.measure.value(), digits, 1, horizon, tightness);
    theorem.claims.push_back(
        {"norm(" + *measure + ")", Relation::at_most, *made.measure, std::pair(horizon, horizon)});
  }
  try {
    made.text = prove_upper(theorem, tightness, control);
  } catch (const BeyondCertificate& cause) {
    throw InputError(std::string("the bound has no certificate: ") + cause.what());
  }
  return made;
}

std::optional<std::string> obstacle_to_certificate(const RateClaim& claim) {
  if (claim.scheme.model().is_hilbert()) {
    return "on a finite range there is none in Hilbert spaces; one in normed spaces covers them, "
           "and 'fixbound certify' encloses one value";
  }
  if (claim.mentions("Theta")) return "on a finite range there is none for Theta";
  if (claim.comparison.relation == Relation::equal ||
      single_maps(claim) == SingleMaps::lower_bound) {
    return "on a finite range it proves upper bounds only; 'fixbound certify' proves a value "
           "exactly";
  }
  if (const std::optional<std::string> name = reserved_map(claim.scheme.model()))
    return "it keeps the name " + *name + " for itself; give that map another";
  return std::nullopt;
}

std::string certify_range(const RateClaim& claim, const Control& control) {
  // The statement has the defaults of the passes that it was made for, so more need a new one.
  for (int passes = claim.to.value();;) {
    const std::optional<UpperTheorem> theorem = theorem_of(claim, passes, control);
    if (!theorem) throw BeyondCertificate(beyond_the_grammar);
    passes = passes_needed(*theorem, control);
    if (passes == theorem->passes)
      return prove_upper(*theorem, tightness_of(claim, *theorem, control), control);
  }
}

}  // namespace fixbound
