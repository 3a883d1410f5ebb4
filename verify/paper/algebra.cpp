#include "paper/algebra.hpp"

#include <algorithm>

#include "algebra/positivity.hpp"
#include "algebra/roots.hpp"
#include "formula/parser.hpp"
#include "run/message.hpp"

namespace fixbound::paper {
namespace {

/// The ends go through `reader`, so that their divisors are checked too.
Domain read_domain(const std::vector<VariableRange>& ranges, SymbolicReader& reader) {
  const auto end = [&](const std::string& text) {
    return closed_end(reader.read(parse_formula(text)));
  };
  Domain domain;
  for (std::size_t i = ranges.size(); i-- > 0;) {
    const VariableRange& range = ranges[i];
    domain = domain.with({range.variable, end(range.low),
                          range.high ? std::optional(end(*range.high)) : std::nullopt});
  }
  return domain;
}

std::string describe_ranges(const std::vector<VariableRange>& ranges) {
  std::vector<std::string> texts;
  texts.reserve(ranges.size());
  for (const VariableRange& range : ranges) {
    texts.push_back(range.high ? join({range.low, range.variable, *range.high}, " <= ")
                               : join({range.variable, range.low}, " >= "));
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

void Algebra::let(const std::string& name, RationalFunction value, const std::string& words) {
  let(name, "0");
  definitions_.back().value = std::move(value);
  definitions_.back().words = words;
}

RationalFunction Algebra::value_of(const std::string& name) const {
  // On a copy, so that no definition counts as printed.
  Algebra copy = *this;
  SymbolicReader reader;
  std::vector<std::string> spelled;
  return copy.expand(parse_formula(name), reader, spelled);
}

RationalFunction Algebra::expand(const Expression& formula, SymbolicReader& reader,
                                 std::vector<std::string>& spelled) {
  for (Definition& definition : definitions_) {
    if (!formula.mentions(definition.name) || reader.bindings.contains(definition.name)) continue;
    const RationalFunction value =
        definition.value ? *definition.value : expand(definition.formula, reader, spelled);
    reader.bindings.emplace(definition.name, value);
    if (!definition.printed) {
      spelled.push_back(definition.name + (definition.value ? " is " + definition.words
                                                            : " = " + *definition.formula.source));
    }
    definition.printed = true;
  }
  return reader.read(formula);
}

void Algebra::show(const std::string& meaning, const std::string& comparisons,
                   const std::vector<VariableRange>& ranges) {
  SymbolicReader reader;
  const Domain domain = read_domain(ranges, reader);
  const std::string where = describe_ranges(ranges);
  std::vector<std::string> spelled;
  for (std::size_t begin = 0; begin < comparisons.size();) {
    const std::size_t end = std::min(comparisons.find(", ", begin), comparisons.size());
    const std::string text = comparisons.substr(begin, end - begin);
    const Comparison comparison = parse_comparison(text);
    const RationalFunction left = expand(comparison.left, reader, spelled);
    const RationalFunction right = expand(comparison.right, reader, spelled);
    Argument::expect(prove_sign(left - right, comparison.relation, domain).has_value(),
                     text + where);
    begin = end + 2;
  }
  for (const RationalFunction& divisor : reader.divisors) {
    if (!prove_nonzero(divisor, domain))
      throw Refuted(divisor.str() + " may be zero in " + comparisons);
  }
  argument_->computed(meaning + ": " + comparisons + where +
                      (spelled.empty() ? "" : ", where " + join(spelled, ", ")) + ".");
}

void Algebra::show_limit(const std::string& formula, const std::string& variable,
                         const Rational& limit) {
  argument_->check(limit_at_infinity(symbolic(formula), variable) == limit,
                   "As " + variable + " grows, " + formula + " tends to " + limit.str() + ".");
}

Rational value_at_step(const RationalFunction& formula, int n) {
  return formula.at({{"n", n}, {Variable::harmonic(), harmonic(n)}});
}

}  // namespace fixbound::paper
