#pragma once

#include <vector>

#include "optimize/enclosed_optimum.hpp"
#include "optimize/exact_optimum.hpp"
#include "optimize/optimize.hpp"
#include "paper/argument.hpp"

/// What is known about the optima of Sections 2.2 to 2.4: proved, or only searched.
namespace fixbound::lemma {

inline constexpr Lemma convex_quadratics{
    "convex quadratics",
    "A quadratic whose Hessian has positive leading minors is strictly convex, so its stationary "
    "point is its only minimiser."};

inline constexpr Lemma nested_plan{
    "nested plan",
    "For monotone rows with pi(n,n) >= 1/2, the plan in the proof of Proposition 2.2 is feasible, "
    "and its cost is D(m,n), the value of the potential there."};

inline constexpr Lemma monotone_distances{
    "Proposition 2.2",
    "Monotone rows obey the quadrangle inequality (Bravo, Champion and Cominetti, as cited in "
    "Section 2.4). With pi(n,n) >= 1/2, they therefore have d(m,n) = D(m,n)."};

inline constexpr Lemma least_points{
    "least points",
    "A continuous function has a least point on a simplex. Where it is quadratic on the face that "
    "holds that point, it is stationary and does not curve down along the face, and does not fall "
    "off it."};

inline constexpr Lemma bernstein_bound{
    "Bernstein coefficients",
    "On a product of simplices, a polynomial is a weighted mean of its Bernstein coefficients."};

}  // namespace fixbound::lemma

namespace fixbound::paper {

/// The true optima of (s_n), to `exact_sequential_reach`, which also solve (ms_n). They are
/// computed once; each call adds the steps of their proof to the argument.
const SequentialOptimum& proved_sequential_optimum(Argument& argument);

/// The same in balls, to `enclosed_sequential_reach`.
const EnclosedOptimum& proved_enclosed_optimum(Argument& argument);

/// The best rows 0, ..., horizon that a local search finds for ms, s or fh: the stored ones, or
/// those of a new search if the argument asks for it.
Rows searched_rows(const Argument& argument, Problem problem, int horizon);
/// "the stored rows" or "the rows of a new search", for the text of a step.
std::string searched_rows_name(const Argument& argument);

/// R(0), ..., R(N) of rows, enclosed by the bound engine.
std::vector<Real> enclosed_residuals(const Rows& rows);

}  // namespace fixbound::paper
