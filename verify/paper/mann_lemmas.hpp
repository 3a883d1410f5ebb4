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

inline constexpr Lemma linear_identities{
    "linear identities",
    "An identity that is linear in some symbols, and holds when they are numbers, holds when they "
    "are vectors."};

inline constexpr Lemma clamped_maps{
    "clamped maps",
    "A map whose coordinates each have the form c + x(i) or c - x(i), clamped to [0, 1], sends the "
    "unit cube to itself and is nonexpansive in the max norm."};

inline constexpr Lemma cube_extension{
    "extension to the cube",
    "A nonexpansive map from part of a cube in l-infinity to that cube extends to all of it "
    "(Aronszajn and Panitchpakdi, as cited in Appendix A)."};

}  // namespace fixbound::lemma
