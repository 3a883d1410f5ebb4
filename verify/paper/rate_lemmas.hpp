#pragma once

#include "paper/mann_lemmas.hpp"

/// The general facts behind the claims of Sections 3 and 4. docs/trust.md lists them.
namespace fixbound::lemma {

inline constexpr Lemma finite_sums{
    "finite sums",
    "A finite sum may be regrouped and compared term by term; the differences a(j) - a(j-1) add up "
    "to the last a minus the first."};

inline constexpr Lemma limit_laws{
    "limit laws",
    "Limits respect sums, products and quotients with a nonzero limit below. A sequence between "
    "two with the same limit has that limit."};

inline constexpr Lemma harmonic_series{"harmonic series",
                                       "H(n) grows without bound, and H(n)/n tends to 0."};

inline constexpr Lemma bernoulli_inequality{
    "Bernoulli's inequality", "(1 - x)^m >= 1 - m x for x <= 1 and a whole number m >= 0."};

inline constexpr Lemma inner_products{
    "inner products",
    "An identity between linear or quadratic forms in real variables holds for vectors of a "
    "Hilbert space too, with inner products for products."};

inline constexpr Lemma cauchy_schwarz{"Cauchy-Schwarz", "In a Hilbert space, <x, y> <= |x| |y|."};

inline constexpr Lemma bounded_slopes{
    "bounded slopes",
    "A continuous, piecewise linear map of the line with slopes in [-1, 1] is nonexpansive."};

inline constexpr Lemma affine_maps{
    "affine maps",
    "An affine map takes a weighted mean of points to the same mean of their images. Polynomials "
    "in a linear map add and multiply as polynomials in a number do."};

inline constexpr Lemma plane_rotations{
    "rotations",
    "Rotations of the Euclidean plane about 0 are linear isometries, their angles add, and the one "
    "by pi is -I."};

inline constexpr Lemma independent_sums{
    "independent sums",
    "The law of a sum of independent variables is the convolution of their laws, and their "
    "variances add."};

inline constexpr Lemma bounded_density{
    "bounded density",
    "If Y has a density of at most M, the mean of f(Y) is at most M times the integral of the "
    "positive part of f."};

inline constexpr Lemma concave_functions{
    "concavity",
    "A function with f'' <= 0 on an interval is concave there, and its infimum is its limit at one "
    "of the ends."};

}  // namespace fixbound::lemma
