#pragma once

#include <iosfwd>

#include "prove/induction.hpp"

namespace fixbound {

/// It names the steps, the claim and the invariant. The checker derives the rest.
void write_induction_certificate(std::ostream& out, const Induction& proof);

}  // namespace fixbound
