#include "prove/cone.hpp"

#include <algorithm>

#include "run/control.hpp"

namespace fixbound {

std::optional<Cone::Sign> Cone::sign_of(const Polynomial& polynomial, bool positive_y) {
  constexpr int latest_harmonic_start = 100'000;  // H(start) is exact, with 1.44 bits a step
  throw_if_interrupted();
  const Polynomial s = Polynomial::variable("s");
  Polynomial base{Rational(start_)};
  Polynomial moved = polynomial;
  if (polynomial.degree("H") > 0) {
    if (start_ > latest_harmonic_start) return std::nullopt;
    if (!harmonic_) harmonic_ = harmonic(start_);
    moved = moved.substitute("H", Polynomial(*harmonic_) + s);
    base = base * (Polynomial(1) + s + s * s * Polynomial({1, 2}) + s * s * s * Polynomial({1, 6}));
  }
  moved = moved.substitute("n", base + Polynomial::variable("w"));
  Sign found{moved.leading_coefficient().sign(), false};
  for (const Polynomial::Term& term : moved.terms()) {
    if (term.coefficient.sign() != found.sign) return std::nullopt;
    found.strict = found.strict || term.powers.empty() ||
                   (positive_y && term.powers.size() == 1 && term.powers.contains("y"));
  }
  return found;
}

bool Cone::shows(const RationalFunction& value, Relation relation, bool positive_y) {
  if (relation == Relation::equal && !value.is_zero()) return false;
  const std::optional<Sign> top = sign_of(value.numerator(), positive_y);
  if (!top) return false;
  const std::optional<Sign> bottom = sign_of(value.denominator(), positive_y);
  return bottom && bottom->strict && satisfies(relation, top->sign * bottom->sign) &&
         (top->strict || satisfies(relation, 0));
}

bool Cone::keeps_off_zero(const RationalFunction& divisor, bool positive_y) {
  if (divisor.is_zero()) return false;
  const auto factors = (divisor.numerator() * divisor.denominator()).factorize().factors;
  return std::all_of(factors.begin(), factors.end(), [&](const auto& factor) {
    const std::optional<Sign> sign = sign_of(factor.first, positive_y);
    return sign && sign->strict;
  });
}

}  // namespace fixbound
