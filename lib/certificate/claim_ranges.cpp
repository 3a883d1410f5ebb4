#include "certificate/claim_ranges.hpp"

#include <algorithm>

#include "formula/rewriting.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

ClaimRange spanned(std::initializer_list<Rational> values) {
  return {std::min(values), std::max(values)};
}

ClaimRange magnitudes(const ClaimRange& a) {
  ClaimRange ends = spanned({abs(a.low), abs(a.high)});
  if (a.low.sign() < 0 && a.high.sign() > 0) ends.low = 0;
  return ends;
}

Rational rounded_root(const Rational& end, unsigned long degree, bool up) {
  constexpr long root_bits = 64;
  const Integer scale = shifted(end.denominator(), root_bits);
  const Integer whole = numerator_over(end, pow(scale, degree));
  Integer top;
  if (mpz_root(top.get(), whole.get(), degree) == 0 && up) top += 1;
  return {top, scale};
}

class RangeReader {
 public:
  RangeReader(StatedRun& run, const NormBound& bound) : run_(run), bound_(bound) {}

  ClaimRange of(const Expression& formula) {
    using Kind = Expression::Kind;
    if (formula.kind == Kind::sum) return add_up(formula);
    if (formula.kind == Kind::product) return multiply(formula);
    if (formula.kind == Kind::power) return power(formula);
    if (formula.kind == Kind::call) return call(formula);
    if (is_variable(formula, "pi")) {
      constexpr long below_pi = 314'159'265;
      constexpr long scale = 100'000'000;
      return {{below_pi, scale}, {below_pi + 1, scale}};
    }
    return exact(formula);
  }

 private:
  [[noreturn]] static void refuse(const Expression& formula, const std::string& what) {
    throw BeyondCertificate(quote(formula.text()) + " " + what);
  }

  ClaimRange exact(const Expression& formula) {
    const Rational value = run_.number(formula);
    return {value, value};
  }

  static void add(ClaimRange& total, const ClaimRange& term, bool inverted) {
    total.low += inverted ? -term.high : term.low;
    total.high += inverted ? -term.low : term.high;
  }

  ClaimRange add_up(const Expression& chain) {
    ClaimRange total;
    for (const Expression& term : chain.operands) add(total, of(term), term.inverted);
    return total;
  }

  static ClaimRange inverse(const Expression& formula, const ClaimRange& a) {
    if (a.low.sign() <= 0 && a.high.sign() >= 0) refuse(formula, "is a divisor that may be 0");
    return {1 / a.high, 1 / a.low};
  }

  ClaimRange multiply(const Expression& chain) {
    ClaimRange a{1, 1};
    for (const Expression& factor : chain.operands) {
      const ClaimRange b = factor.inverted ? inverse(factor, of(factor)) : of(factor);
      a = spanned({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
    }
    return a;
  }

  static ClaimRange root(const Expression& formula, const ClaimRange& a, unsigned long degree) {
    if (a.low.sign() < 0) refuse(formula, "is a root of what may be negative");
    return {rounded_root(a.low, degree, false), rounded_root(a.high, degree, true)};
  }

  ClaimRange power(const Expression& formula) {
    constexpr int highest_root = 100;
    ClaimRange base = of(formula.operands[0]);
    const Rational exponent = run_.number(formula.operands[1]);
    if (exponent.denominator() > highest_root || abs(exponent.numerator()) > limits::exponent)
      refuse(formula, "has an exponent with a numerator over 10^6, or a denominator over 100");
    if (!exponent.is_integer()) base = root(formula, base, exponent.denominator().to_long());
    const long k = exponent.numerator().to_long();
    if (k < 0) base = inverse(formula.operands[0], base);
    if (k % 2 == 0) base = magnitudes(base);
    return spanned({pow(base.low, std::abs(k)), pow(base.high, std::abs(k))});
  }

  ClaimRange logarithm(const Expression& formula) {
    constexpr long roots = 32;
    ClaimRange a = of(formula.operands.front());
    if (a.low.sign() <= 0) refuse(formula, "is the logarithm of what may be 0");
    for (long k = 0; k < roots; ++k) a = root(formula, a, 2);
    const Rational factor = shifted(1, roots);
    return {factor * (1 - 1 / a.low), factor * (a.high - 1)};
  }

  ClaimRange call(const Expression& formula) {
    const std::string& name = formula.name;
    if (name == "norm" || name == "R" || name == "r" || name == "d")
      return {0, bound_(run_.measured(formula))};
    if (name == "sqrt") return root(formula, of(formula.operands.front()), 2);
    if (name == "log") return logarithm(formula);
    if (name == "abs") return magnitudes(of(formula.operands.front()));
    if (name == "if") return of(run_.branch(formula));
    if (name == "sum") {
      ClaimRange total;
      run_.for_each_term(formula, [&] { add(total, of(formula.operands[3]), false); });
      return total;
    }
    if (name != "min" && name != "max") return exact(formula);
    const ClaimRange a = of(formula.operands.front());
    const ClaimRange b = of(formula.operands.back());
    if (name == "min") return {std::min(a.low, b.low), std::min(a.high, b.high)};
    return {std::max(a.low, b.low), std::max(a.high, b.high)};
  }

  StatedRun& run_;
  const NormBound& bound_;
};

}  // namespace

ClaimRange claim_range(const Expression& side, StatedRun& run, const NormBound& bound) {
  return RangeReader(run, bound).of(side);
}

}  // namespace fixbound
