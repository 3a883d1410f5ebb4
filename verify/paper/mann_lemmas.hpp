#pragma once

#include "prove/lemma.hpp"

/// The general facts behind the claims of Sections 1 and 2. docs/trust.md lists them.
namespace fixbound::lemma {

inline constexpr Lemma weak_duality{
    "weak duality",
    "No transport plan costs less than the value of a feasible potential; where the two are equal, "
    "both are optimal."};

inline constexpr Lemma triangle_inequality{
    "triangle inequality", "In a normed space, |x + y| <= |x| + |y| and |c x| = |c| |x|."};

inline constexpr Lemma convexity{
    "convexity",
    "A convex set holds every weighted mean of its points, and a weighted mean of numbers lies "
    "between the least and the greatest of them."};

inline constexpr Lemma nonnegative_terms{
    "nonnegative terms",
    "Squares are nonnegative, and so are sums and products of nonnegative numbers; such a sum is 0 "
    "only if each term is."};

}  // namespace fixbound::lemma
