#pragma once

#include <optional>

#include "formula/expression.hpp"

namespace fixbound {

/// sum(i, a, n+b, f(n-i)) as sum(i, -b, n-a, f(i)), whose term is the same for every n. Nothing
/// comes back unless a and b are whole numbers, and n and i stand in the term only as multiples of
/// n - i.
std::optional<Expression> reversed_sum(const Expression& sum);

}  // namespace fixbound
