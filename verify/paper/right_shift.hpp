#pragma once

#include <vector>

#include "paper/argument.hpp"
#include "witness/witness.hpp"

/// The right shift (x0, x1, ...) -> (0, x0, x1, ...), behind every lower bound of the paper.
namespace fixbound::paper {

/// x(n) of Halpern's iteration on l1 from (1, 0, ...), without its trailing zeros. Step k uses
/// `steps[k]`.
std::vector<Rational> halpern_on_shift(const std::vector<Rational>& steps, int n);
/// The same for the Krasnosel'skii-Mann iteration.
std::vector<Rational> km_on_shift(const std::vector<Rational>& steps, int n);
/// |x - Tx| in l1.
Rational shift_residual(const std::vector<Rational>& x);

/// The 7 families and 20 seeded schemes, with rows up to `shift_horizon`.
inline constexpr int shift_horizon = 10;
std::vector<Method> schemes_for_shift();
/// The iterates on l-infinity from (1, 1, ...). The last coordinate kept repeats for ever.
std::vector<Point> mann_on_shift(const Method& scheme);
/// |x - Tx| in l-infinity.
Rational sup_shift_residual(const Point& x);
/// The coordinates of those iterates lie in [0, 1], and those of x(n) are 1 from number n on.
void prove_tail_of_ones(Argument& argument);

/// Proposition 3.1: on l-infinity, every Mann scheme has a residual of 1/(n+1) or more.
void prove_mann_lower_bound(Argument& argument);

}  // namespace fixbound::paper
