#pragma once

#include <optional>

#include "formula/expression.hpp"
#include "formula/rational_function.hpp"

/// Exact decisions about functions of one variable, by Sturm's theorem.
namespace fixbound {

/// The number of distinct real roots in (low, high]. The polynomial must not be zero.
int count_roots(const Polynomial& polynomial, std::string_view variable, const Rational& low,
                const Rational& high);

/// The least integer, from `from` on, at which `function relation 0` is false or the function has
/// a pole. Nothing comes back if it is true at all of them.
std::optional<Integer> first_violation(const RationalFunction& function, Relation relation,
                                       const Integer& from, std::string_view variable = "n");

/// The least integer root from `from` on.
std::optional<Integer> first_root(const Polynomial& polynomial, const Integer& from,
                                  std::string_view variable = "n");

/// The limit as the variable grows, if it is finite.
std::optional<Rational> limit_at_infinity(const RationalFunction& function,
                                          std::string_view variable = "n");

}  // namespace fixbound
