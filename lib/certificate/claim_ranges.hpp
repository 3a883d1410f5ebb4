#pragma once

#include <functional>

#include "certificate/stated_run.hpp"

namespace fixbound {

struct ClaimRange {
  Rational low;
  Rational high;
};

/// An upper bound on the norm of a vector.
using NormBound = std::function<Rational(const NodeWeights&)>;

/// The interval that docs/upper.md gives one side of a claim, at the run's n. Throws
/// `BeyondCertificate` where it has none.
ClaimRange claim_range(const Expression& side, StatedRun& run, const NormBound& bound);

}  // namespace fixbound
