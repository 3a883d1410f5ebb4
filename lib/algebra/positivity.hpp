#pragma once

#include <optional>

#include "algebra/sign_evidence.hpp"

/// The one test of signs; docs/prover.md has the mathematics. It is sound and not complete: no
/// evidence means "not shown", never "false". A function is in lowest terms, so a pole that has
/// cancelled is the caller's to rule out, by `prove_nonzero` of each divisor as it was written.
namespace fixbound {

enum class SignMethods {
  /// Only the coefficients of the whole numerator and denominator, as a checker repeats it that
  /// cannot factor.
  coefficients,
  /// Also repeated factors, and for a function of n alone the first steps one by one.
  all
};

/// Evidence that `function relation 0`, with no pole, at every point of the domain.
std::optional<SignEvidence> prove_sign(const RationalFunction& function, Relation relation,
                                       const Domain& domain,
                                       SignMethods methods = SignMethods::all);

/// Evidence that the function is positive on the whole domain, or negative on the whole of it.
std::optional<SignEvidence> prove_nonzero(const RationalFunction& function, const Domain& domain,
                                          SignMethods methods = SignMethods::all);

}  // namespace fixbound
