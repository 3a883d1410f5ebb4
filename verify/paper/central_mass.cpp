#include "paper/central_mass.hpp"

#include "run/error.hpp"

namespace fixbound::paper {

Rational binomial_mass(int n, int k, const Rational& x) {
  require(0 <= k && k <= n, "0 <= k <= n");
  return Rational(binomial(n, k)) * pow(x, k) * pow(1 - x, n - k);
}

Rational central_mass(int n, const Rational& x) {
  require(x >= 0 && x <= 1, "x lies in [0, 1]");
  const int below = static_cast<int>(floor(n * x).to_long());
  const Rational mass = binomial_mass(n, below, x);
  return (n * x).is_integer() ? mass : mass + binomial_mass(n, below + 1, x);
}

RationalFunction central_mass_piece(int n, int k) {
  require(0 <= k && k < n, "0 <= k < n");
  const RationalFunction x = RationalFunction::variable("x");
  const auto mass = [&](int j) { return pow(x, j) * pow(1 - x, n - j) * binomial(n, j); };
  return mass(k) + mass(k + 1);
}

}  // namespace fixbound::paper
