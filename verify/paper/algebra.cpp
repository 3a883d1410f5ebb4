#include "paper/algebra.hpp"

#include <algorithm>
#include <span>

#include "formula/parser.hpp"
#include "formula/sign.hpp"
#include "run/message.hpp"

namespace fixbound::paper {
namespace {

using VariableRanges = std::span<const VariableRange>;

/// Coefficient k in the basis x^k (1-x)^(degree-k), whose members are nonnegative on [0, 1] and
/// never all zero.
Polynomial bernstein_coefficient(const Polynomial& polynomial, const std::string& x, long k) {
  const long degree = polynomial.degree(x);
  Polynomial total;
  for (long j = 0; j <= k; ++j) {
    total = total + polynomial.coefficient(x, j) * Polynomial(binomial(degree - j, k - j));
  }
  return total;
}

/// 1 if the coefficients show that the polynomial is positive, 0 if nonnegative, and otherwise -1.
/// Each variable lies in [0, 1], or is nonnegative if its range has no upper end.
int least_sign_shown(const Polynomial& polynomial, VariableRanges ranges) {
  if (polynomial.is_zero()) return 0;
  if (polynomial.is_constant()) return polynomial.leading_coefficient().sign();
  if (ranges.empty()) return -1;
  const std::string& x = ranges.front().variable;
  const bool bounded = !ranges.front().high.empty();
  int least = 1;
  for (long k = 0; k <= polynomial.degree(x); ++k) {
    const int shown = least_sign_shown(
        bounded ? bernstein_coefficient(polynomial, x, k) : polynomial.coefficient(x, k),
        ranges.subspan(1));
    // On a half-line, the constant term alone keeps the value away from 0.
    if (bounded || k == 0 || shown < 0) least = std::min(least, shown);
  }
  return least;
}

/// The value is 0 or has the sign `side`, and is never 0 if `strict`.
struct SignShown {
  int side = 1;
  bool strict = true;
};

std::optional<SignShown> sign_of_factors(const Polynomial& polynomial, VariableRanges ranges) {
  const Polynomial::Factorization parts = polynomial.factorize();
  SignShown product{parts.constant.sign()};
  for (const auto& [factor, exponent] : parts.factors) {
    const int above = least_sign_shown(factor, ranges);
    const int below = least_sign_shown(Polynomial() - factor, ranges);
    product.strict = product.strict && std::max(above, below) > 0;
    if (exponent % 2 == 0 || above >= 0) continue;
    if (below < 0) return std::nullopt;
    product.side = -product.side;
  }
  return product;
}

std::optional<SignShown> sign_on_ranges(RationalFunction function, VariableRanges ranges) {
  for (const VariableRange& range : ranges) {
    const RationalFunction low = symbolic(range.low);
    const RationalFunction width = range.high.empty() ? 1 : symbolic(range.high) - low;
    function = function.substitute(range.variable,
                                   low + width * RationalFunction::variable(range.variable));
  }
  if (function.is_zero()) return SignShown{0, false};
  const auto top = sign_of_factors(function.numerator(), ranges);
  const auto bottom = sign_of_factors(function.denominator(), ranges);
  if (!top || !bottom || !bottom->strict) return std::nullopt;
  return SignShown{top->side * bottom->side, top->strict};
}

bool shown_on_ranges(const RationalFunction& difference, Relation relation, VariableRanges ranges) {
  if (relation == Relation::equal) return difference.is_zero();
  const auto shown = sign_on_ranges(difference, ranges);
  return shown && satisfies(relation, shown->side) && (shown->strict || satisfies(relation, 0));
}

/// Reads the ends of the ranges, so that their divisors are checked too, and returns their text.
std::string read_ranges(VariableRanges ranges, SymbolicReader& reader) {
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const VariableRange& range = ranges[i];
    for (const std::string& text : {range.low, range.high}) {
      if (text.empty()) continue;
      const RationalFunction end = reader.read(parse_formula(text));
      for (const VariableRange& earlier : ranges.first(i + 1)) {
        require(!end.depends_on(earlier.variable), "a range uses only later variables");
      }
    }
    texts.push_back(range.high.empty() ? join({range.variable, range.low}, " >= ")
                                       : join({range.low, range.variable, range.high}, " <= "));
  }
  return texts.empty() ? "" : " for " + join(texts, ", ");
}

}  // namespace

void Algebra::let(const std::string& name, const std::string& formula) {
  for (const Definition& earlier : definitions_) {
    require(earlier.name != name && !earlier.formula.mentions(name), "the name is new");
  }
  definitions_.push_back({name, parse_formula(formula)});
}

RationalFunction Algebra::expand(const Expression& formula, SymbolicReader& reader,
                                 std::vector<std::string>& spelled) {
  for (Definition& definition : definitions_) {
    if (!formula.mentions(definition.name) || reader.bindings.contains(definition.name)) continue;
    const RationalFunction value = expand(definition.formula, reader, spelled);
    reader.bindings.emplace(definition.name, value);
    if (!definition.printed)
      spelled.push_back(definition.name + " = " + *definition.formula.source);
    definition.printed = true;
  }
  return reader.read(formula);
}

void Algebra::show(const std::string& meaning, const std::string& comparisons,
                   const std::vector<VariableRange>& ranges) {
  SymbolicReader reader;
  const std::string domain = read_ranges(ranges, reader);
  std::vector<std::string> spelled;
  for (std::size_t begin = 0; begin < comparisons.size();) {
    const std::size_t end = std::min(comparisons.find(", ", begin), comparisons.size());
    const std::string text = comparisons.substr(begin, end - begin);
    const Comparison comparison = parse_comparison(text);
    const RationalFunction left = expand(comparison.left, reader, spelled);
    const RationalFunction right = expand(comparison.right, reader, spelled);
    Argument::expect(shown_on_ranges(left - right, comparison.relation, ranges), text + domain);
    begin = end + 2;
  }
  for (const RationalFunction& divisor : reader.divisors) {
    if (divisor.is_constant()) continue;
    const auto shown = sign_on_ranges(divisor, ranges);
    if (!shown || !shown->strict) throw Refuted(divisor.str() + " may be zero in " + comparisons);
  }
  argument_->computed(meaning + ": " + comparisons + domain +
                      (spelled.empty() ? "" : ", where " + join(spelled, ", ")) + ".");
}

void Algebra::show_limit(const std::string& formula, const std::string& variable,
                         const Rational& limit) {
  argument_->check(limit_at_infinity(symbolic(formula), variable) == limit,
                   "As " + variable + " grows, " + formula + " tends to " + limit.str() + ".");
}

Rational value_at_step(const RationalFunction& formula, int n) {
  return formula.at({{"n", n}, {"H", harmonic(n)}});
}

}  // namespace fixbound::paper
