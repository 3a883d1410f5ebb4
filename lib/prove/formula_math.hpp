#pragma once

#include "formula/parser.hpp"
#include "typeset/math.hpp"

namespace fixbound {

/// A parsed formula as a paper sets it, with stacked fractions. The name `star` is x*.
typeset::Math math_of(const Chain& chain);

}  // namespace fixbound
