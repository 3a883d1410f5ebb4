#pragma once

#include <iosfwd>

#include "run/control.hpp"
#include "scheme/scheme.hpp"

namespace fixbound {

/// Streams a certificate of every d(m,n) and R(n) up to `horizon`, and returns R(horizon). The
/// weights must be rational. The bytes depend on the scheme and the horizon alone.
Rational write_bounds_certificate(std::ostream& out, const Scheme& scheme, int horizon,
                                  const Control& control = {});

}  // namespace fixbound
