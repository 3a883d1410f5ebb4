#pragma once

#include <optional>

#include "formula/expression.hpp"
#include "formula/rational_function.hpp"

namespace fixbound {

/// The sign test of docs/certificates.md, for all n >= start, H = H(n) and y >= 0: put in terms of
/// nonnegative variables, a polynomial whose coefficients share a sign has that sign. It is
/// sufficient and not necessary, and it is simple enough for the checker to repeat.
class Cone {
 public:
  explicit Cone(int start) : start_(start) {}

  [[nodiscard]] int start() const { return start_; }

  /// Whether `value relation 0` is shown. With `positive_y`, y = 0 is left out.
  bool shows(const RationalFunction& value, Relation relation, bool positive_y);
  /// Whether each irreducible factor of `divisor` keeps off 0. Products of such factors pass the
  /// test too, so it comes out the same for a checker that does not reduce its fractions.
  bool keeps_off_zero(const RationalFunction& divisor, bool positive_y);

 private:
  struct Sign {
    int sign;
    bool strict;
  };

  std::optional<Sign> sign_of(const Polynomial& polynomial, bool positive_y);

  int start_;
  std::optional<Rational> harmonic_;
};

}  // namespace fixbound
