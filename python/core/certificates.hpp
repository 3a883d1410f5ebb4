#pragma once

#include "core/call.hpp"

namespace fixbound::python {

/// Into the file "output", or else into the answer.
void make_certificate(const Call& call);
/// Runs the code of fixbound-check on a "text" or a "file".
void check_certificate(const Call& call);

}  // namespace fixbound::python
