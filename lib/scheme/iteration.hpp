#pragma once

#include <string>

#include "scheme/scheme.hpp"

namespace fixbound {

/// A scheme from assignments such as "b = n/(n+2); x[n] = (1-b)*y0 + b*T(x[n-1])".
Scheme written_iteration(const std::string& text, const Model& model = {},
                         const Parameters& parameters = {});

}  // namespace fixbound
