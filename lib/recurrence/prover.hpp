#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "method/method.hpp"
#include "recurrence/proof.hpp"
#include "run/control.hpp"

/// Proofs for all n and all parameters, of upper bounds in normed spaces. Each search stops after a
/// fixed amount of work, and each proof has passed `check_proof`.
namespace fixbound {

/// Why there is no proof. It never means that the claim is false.
struct MissingStep {
  /// In the order in which a proof needs them.
  enum class Kind {
    /// The method ends or uses N, or a formula is not rational in n, the parameters, powers and H.
    not_rational,
    /// The claim is no upper bound on R, r, d or a norm.
    not_an_upper_bound,
    /// A step reads ever older points, or a number or a sum has no closed form.
    no_finite_memory,
    /// A divisor, a branch, an error or the convexity of a point is not settled on the ranges.
    sign_not_shown,
    /// No identity ties the claim's distance to earlier ones, with coefficients of fixed signs.
    no_recurrence,
    /// There are recurrences, and no bound was found that one keeps and that implies the claim.
    no_invariant,
    /// An invariant implies the claim for large n, and was not shown at the first steps.
    no_base_case,
    /// A proof works at sample values, and one of its signs was not shown on the whole ranges.
    invariant_sign_not_shown,
    out_of_work
  };

  Kind kind = Kind::no_recurrence;
  /// The formula or the inequality at fault, if there is one.
  std::string detail{};
  /// The simplest recurrence that was found, as in "d(n) <= 2/((n+1)*(n+2)) + (n-1)/(n+1)*d(n-1)".
  std::vector<std::string> recurrence{};
};

using ProofOrGap = std::variant<RecurrenceProof, MissingStep>;

/// `claim` is as `RateClaim` holds it, and is to hold for all n from `from` on.
ProofOrGap prove_by_recurrence(const Method& method, const Comparison& claim, int from,
                               const Control& control);

enum class RateShape {
  /// c*L^n, with L < 1 on the whole ranges
  geometric,
  /// c/(n+a)
  reciprocal,
  /// c*H(n+1)/(n+1)
  harmonic,
  /// c*L^n, with an L that may reach 1
  power,
  /// c
  constant
};

/// A proof of `quantity <= bound`, with the best constants of this shape that were found. The bound
/// is the theorem's right side. `quantity` is a side of a claim, such as R(n).
ProofOrGap prove_best_rate(const Method& method, const Expression& quantity, RateShape shape,
                           int from, const Control& control);

/// Krasnosel'skii-Mann's iteration has no finite recurrence when T is only nonexpansive, so its
/// claims are reduced to the theorem of Cominetti, Soto and Vaisman (2014). Nothing comes back
/// unless each step is x[n] = (1-a)*x[n-1] + a*T(x[n-1]) for such a T, and the claim is an upper
/// bound.
std::optional<ProofOrGap> prove_by_citation(const Method& method, const Comparison& claim,
                                            int from);

struct CitedRate {
  RecurrenceProof proof;
  /// Whether the sum of a (1 - a) grows like n. Otherwise it grows like log(n).
  bool is_linear = false;
};
/// The best bound on R(n) that was drawn from that theorem, from the first n at which it is finite.
std::optional<CitedRate> prove_cited_rate(const Method& method);

}  // namespace fixbound
