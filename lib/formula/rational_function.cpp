#include "formula/rational_function.hpp"

#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

RationalFunction substituted(const Polynomial& polynomial, std::string_view variable,
                             const RationalFunction& value) {
  RationalFunction result;
  for (long power = polynomial.degree(variable); power >= 0; --power) {
    result = result * value + RationalFunction(polynomial.coefficient(variable, power));
  }
  return result;
}

std::vector<std::string> factor_texts(const Integer& constant,
                                      const Polynomial::Factorization& parts) {
  std::vector<std::string> texts;
  if (constant != 1) texts.push_back(constant.str());
  for (const auto& [factor, exponent] : parts.factors) {
    texts.push_back(factor.term_count() > 1 ? "(" + factor.str() + ")" : factor.str());
    if (exponent > 1) texts.back() += "^" + std::to_string(exponent);
  }
  return texts;
}

}  // namespace

RationalFunction::RationalFunction(const Polynomial& numerator, const Polynomial& denominator) {
  require(!denominator.is_zero(), "the denominator is not zero");
  Polynomial common = gcd(numerator, denominator);
  common = common * Polynomial(denominator.leading_coefficient() / common.leading_coefficient());
  numerator_ = numerator / common;
  denominator_ = denominator / common;
}

Rational RationalFunction::value() const {
  require(is_constant(), "the function is a constant");
  return numerator_.leading_coefficient();
}

Rational RationalFunction::at(const std::map<std::string, Rational>& point) const {
  const auto value_of = [&](Polynomial part) {
    for (const auto& [name, value] : point) part = part.substitute(name, Polynomial(value));
    return RationalFunction(part).value();
  };
  return value_of(numerator_) / value_of(denominator_);
}

RationalFunction RationalFunction::substitute(std::string_view variable,
                                              const RationalFunction& value) const {
  return substituted(numerator_, variable, value) / substituted(denominator_, variable, value);
}

RationalFunction RationalFunction::shift(int k) const {
  return substitute("n", variable("n") + k).substitute("H", shifted_harmonic(k));
}

RationalFunction RationalFunction::derivative(std::string_view variable) const {
  return {numerator_.derivative(variable) * denominator_ -
              numerator_ * denominator_.derivative(variable),
          denominator_ * denominator_};
}

std::string RationalFunction::str() const {
  if (is_constant()) return value().str();
  const Polynomial::Factorization top = numerator_.factorize();
  const Polynomial::Factorization bottom = denominator_.factorize();
  const Rational constant = top.constant / bottom.constant;
  const std::vector<std::string> above = factor_texts(abs(constant.numerator()), top);
  const std::vector<std::string> below = factor_texts(constant.denominator(), bottom);
  if (below.empty() && top.factors.size() == 1 && top.factors[0].second == 1)
    return numerator_.str();
  std::string text = (constant.sign() < 0 ? "-" : "") + (above.empty() ? "1" : join(above, "*"));
  if (below.empty()) return text;
  return text + "/" + (below.size() == 1 ? below[0] : "(" + join(below, "*") + ")");
}

RationalFunction operator+(const RationalFunction& a, const RationalFunction& b) {
  return {a.numerator() * b.denominator() + b.numerator() * a.denominator(),
          a.denominator() * b.denominator()};
}

RationalFunction operator-(const RationalFunction& a, const RationalFunction& b) { return a + -b; }

RationalFunction operator*(const RationalFunction& a, const RationalFunction& b) {
  return {a.numerator() * b.numerator(), a.denominator() * b.denominator()};
}

RationalFunction operator/(const RationalFunction& a, const RationalFunction& b) {
  return {a.numerator() * b.denominator(), a.denominator() * b.numerator()};
}

RationalFunction operator-(const RationalFunction& value) { return value * -1; }

RationalFunction pow(const RationalFunction& base, long exponent) {
  if (exponent < 0) return 1 / pow(base, -exponent);
  RationalFunction power = 1;
  for (long i = 0; i < exponent; ++i) power = power * base;
  return power;
}

RationalFunction shifted_harmonic(int k) {
  const RationalFunction n = RationalFunction::variable("n");
  RationalFunction value = RationalFunction::variable("H");
  for (int j = 1; j <= k; ++j) value = value + 1 / (n + j);
  for (int j = 0; j > k; --j) value = value - 1 / (n + j);
  return value;
}

}  // namespace fixbound
