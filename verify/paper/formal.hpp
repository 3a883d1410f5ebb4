#pragma once

#include <array>
#include <string_view>

#include "prove/lemma.hpp"

namespace fixbound::lemma {

inline constexpr Lemma coq_theorem{
    "Coq theorem",
    "The theorem of that name in proofs/coq/Theorems.v. Coq checks it when scripts/formal runs, "
    "and fixbound does not."};

}  // namespace fixbound::lemma

namespace fixbound::paper {

struct FormalClaim {
  std::string_view id;
  /// In proofs/coq/Theorems.v. It states all of the claim, over all of its scope.
  std::string_view theorem;
};

inline constexpr auto formal_claims = std::to_array<FormalClaim>({
    {"sec-1.1-sabach-shtern", "sabach_shtern_rate"},
    {"sec-2.1-upper-bound", "mann_upper_bound"},
    {"sec-2.1-metric", "bounds_are_a_pseudometric"},
    {"thm-2.1-tightness", "mann_tightness"},
    {"sec-2.5-first-step", "best_first_row"},
    {"sec-2.5-sequential-2", "best_second_row"},
    {"sec-2.5-fixed-horizon-2", "best_two_rows"},
    {"prop-3.1-lower-bound", "shift_lower_bound"},
    {"sec-3.1-distance", "shift_distance"},
    {"thm-4.1-distance", "halpern_distance"},
    {"thm-4.1-product", "halpern_recursion"},
    {"thm-4.1-recursion", "best_steps_recursion"},
    {"thm-4.1-optimal", "best_steps_are_optimal"},
    {"thm-4.1-tight", "best_steps_tightness"},
    {"thm-4.1-rate", "best_steps_rate"},
    {"thm-4.1-limit", "best_steps_limits"},
    {"rem-2-closed-form", "sabach_shtern_worst_case"},
    {"sec-4.1-harmonic", "harmonic_worst_case"},
    {"thm-4.4-theta", "theta_worst_case"},
    {"prop-4.5-minimum", "theta_minimum"},
    {"thm-4.6-affine", "affine_mean_and_rate"},
    {"beyond-lower-bound", "mann_lower_bound"},
    {"beyond-upper-bound", "anchored_mean_rate"},
    {"beyond-upper-bound-tuned", "tuned_mean_rate"},
});

/// Empty if the claim has no Coq theorem.
constexpr std::string_view formal_theorem(std::string_view id) {
  for (const FormalClaim& claim : formal_claims) {
    if (claim.id == id) return claim.theorem;
  }
  return {};
}

}  // namespace fixbound::paper
