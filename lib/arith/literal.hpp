#pragma once

#include <cstddef>
#include <string_view>

#include "arith/rational.hpp"

namespace fixbound {

/// The length of the unsigned decimal literal at the start of `text` (12, 0.5, .5, 1e-3), or 0.
std::size_t literal_length(std::string_view text);

/// The exact value of a whole literal: 0.1 is 1/10, and a leading zero means nothing.
/// Throws `InputError` past the limits on digits and exponents.
Rational literal_value(std::string_view literal);

}  // namespace fixbound
