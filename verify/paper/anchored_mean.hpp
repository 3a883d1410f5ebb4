#pragma once

#include <string>
#include <vector>

#include "method/method.hpp"
#include "paper/argument.hpp"

/// Halpern's iteration with one more vector, a mean of the images. proofs/coq/AnchoredMean.v has
/// the same proof.
namespace fixbound::paper {

struct AnchoredMean {
  /// y0 has the weight a/(n+1), and the mean b/(n+3).
  Rational a;
  Rational b;
  /// The coefficients of the invariant, by order. A linear program found them.
  std::vector<Rational> invariant;
  /// The gap of the induction, times n to this power, has no negative coefficient.
  int power = 0;

  /// As `--iteration` reads it.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] Method method() const;
};

AnchoredMean plain_mean();
AnchoredMean tuned_mean();

/// R(n) <= `bound`, a formula in n, for all n.
void prove_mean_rate(Argument& argument, const AnchoredMean& scheme, const std::string& bound);

}  // namespace fixbound::paper
