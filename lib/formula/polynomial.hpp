#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "arith/rational.hpp"

namespace fixbound {

/// An exact polynomial in several variables, on FLINT. Immutable, and cheap to copy. A variable is
/// a single letter, or one of alpha, beta, kappa, mu, prev and Theta. `H` stands for H(n).
class Polynomial {
 public:
  struct Term {
    Rational coefficient;
    /// The variables that occur, with their exponents.
    std::map<std::string, int> powers;
  };

  struct Factorization {
    Rational constant;
    /// Irreducible, with coprime integer coefficients and a positive leading one.
    std::vector<std::pair<Polynomial, int>> factors;
  };

  Polynomial() : Polynomial(Rational(0)) {}
  explicit Polynomial(const Rational& constant);
  static Polynomial variable(std::string_view name);
  static bool is_variable(std::string_view name);

  [[nodiscard]] bool is_zero() const;
  [[nodiscard]] bool is_constant() const;
  /// -1 for zero.
  [[nodiscard]] long degree(std::string_view variable) const;
  [[nodiscard]] long total_degree() const;
  [[nodiscard]] long term_count() const;
  /// Of variable^power: a polynomial in the other variables.
  [[nodiscard]] Polynomial coefficient(std::string_view variable, long power) const;
  /// The coefficient of the first of `terms`; the value of a constant.
  [[nodiscard]] Rational leading_coefficient() const;
  /// By falling total degree.
  [[nodiscard]] std::vector<Term> terms() const;
  [[nodiscard]] Polynomial derivative(std::string_view variable) const;
  [[nodiscard]] Polynomial substitute(std::string_view variable, const Polynomial& value) const;
  [[nodiscard]] Factorization factorize() const;
  /// Expanded, with no spaces: "n^2+4*n-1/2".
  [[nodiscard]] std::string str() const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  /// The quotient of division with remainder.
  friend Polynomial operator/(const Polynomial& a, const Polynomial& b);
  friend Polynomial gcd(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial& a, const Polynomial& b);

 private:
  struct Storage;
  explicit Polynomial(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}
  template <class Fill>
  static Polynomial build(const Fill& fill);

  std::shared_ptr<const Storage> storage_;
};

}  // namespace fixbound
