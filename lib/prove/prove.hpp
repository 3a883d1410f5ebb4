#pragma once

#include "prove/claim.hpp"
#include "prove/finding.hpp"
#include "prove/induction.hpp"
#include "run/control.hpp"

namespace fixbound {

struct Decision {
  /// Its status is holds, fails (with the smallest n) or undecided.
  Finding finding;
  /// The proof, if the claim holds for all n.
  std::optional<Induction> induction;
};

/// On a finite range, checks each n. For all n, looks for an induction, and failing that for a
/// counterexample. docs/proving.md says what is in reach.
Decision decide(const RateClaim& claim, const Control& control = {});

}  // namespace fixbound
