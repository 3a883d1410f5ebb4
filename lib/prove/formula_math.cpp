#include "prove/formula_math.hpp"

namespace fixbound {
namespace {

using typeset::Math;

Math set_formula(const Expression& node);

bool begins_with_minus(const Math& math) {
  return math.kind == Math::Kind::row && math.parts.front().is_sign("-");
}

Math set_sum(const Expression& node) {
  Math row;
  for (const Expression& term : node.operands) {
    Math made = set_formula(term);
    if (term.inverted || !row.is_empty()) {
      row.add(typeset::sign(term.inverted ? "-" : "+"));
      if (term.kind == Expression::Kind::sum || begins_with_minus(made)) {
        made = typeset::fenced(std::move(made));
      }
    }
    row.add(std::move(made));
  }
  return row;
}

/// 2 3 would read as 23, and 2 before a fraction as a mixed number.
void multiply_by(Math& row, Math factor) {
  const Math* first = &factor;
  while (first->kind == Math::Kind::row || first->kind == Math::Kind::scripts) {
    first = &first->parts.front();
  }
  const bool needs_dot = first->kind == Math::Kind::number || first->kind == Math::Kind::fraction;
  if (!row.is_empty() && (needs_dot || row.parts.back().kind != Math::Kind::number)) {
    row.add(typeset::sign(needs_dot ? "*" : " "));
  }
  row.add(std::move(factor));
}

Math set_factors(const std::vector<const Expression*>& factors) {
  Math row;
  for (const Expression* next : factors) {
    Math factor = set_formula(*next);
    const bool is_grouped = next->kind == Expression::Kind::sum || begins_with_minus(factor);
    multiply_by(row, is_grouped ? typeset::fenced(std::move(factor)) : std::move(factor));
  }
  return row;
}

/// Each run of divisors goes under the factors before it. A first minus goes in front of all.
Math set_product(const Expression& node) {
  if (const Expression& first = node.operands.front(); first.kind == Expression::Kind::sum &&
                                                       first.operands.size() == 1 &&
                                                       first.operands.front().inverted) {
    Expression positive = node;
    positive.operands.front() = first.operands.front();
    positive.operands.front().inverted = false;
    Math rest = set_product(positive);
    if (begins_with_minus(rest)) rest = typeset::fenced(std::move(rest));
    return Math().add(typeset::sign("-")).add(std::move(rest));
  }
  const auto side = [](const std::vector<const Expression*>& factors) {
    return factors.size() == 1 ? set_formula(*factors.front()) : set_factors(factors);
  };
  Math row;
  for (auto at = node.operands.begin(); at != node.operands.end();) {
    std::vector<const Expression*> top;
    std::vector<const Expression*> bottom;
    while (at != node.operands.end() && !at->inverted) top.push_back(&*at++);
    while (at != node.operands.end() && at->inverted) bottom.push_back(&*at++);
    multiply_by(row,
                bottom.empty() ? set_factors(top) : typeset::fraction(side(top), side(bottom)));
  }
  return row;
}

Math set_power(const Expression& node) {
  const Expression& base = node.operands[0];
  Math made = set_formula(base);
  const bool is_atom = made.kind == Math::Kind::number || !base.name.empty();
  return typeset::raised(is_atom ? std::move(made) : typeset::fenced(std::move(made)),
                         set_formula(node.operands[1]));
}

Math set_number(const Expression& node) {
  if (node.number.is_integer()) return typeset::number(node.number.str());
  if (node.text().find_first_not_of("0123456789.") == std::string_view::npos) {
    return typeset::number(std::string(node.text()));
  }
  return typeset::fraction(typeset::number(node.number.numerator().str()),
                           typeset::number(node.number.denominator().str()));
}

Math set_call(const Expression& node) {
  if (const auto relation = relation_of(node)) return math_of({node.operands, {*relation}});
  std::vector<Math> arguments;
  for (const Expression& operand : node.operands) arguments.push_back(set_formula(operand));
  return typeset::call(node.name, std::move(arguments));
}

Math set_formula(const Expression& node) {
  switch (node.kind) {
    case Expression::Kind::number:
      return set_number(node);
    case Expression::Kind::name:
      return node.name == "star" ? typeset::fixed_point() : typeset::variable(node.name);
    case Expression::Kind::element:
      return typeset::subscripted(typeset::variable(node.name), set_formula(node.operands[0]));
    case Expression::Kind::sum:
      return set_sum(node);
    case Expression::Kind::product:
      return set_product(node);
    case Expression::Kind::power:
      return set_power(node);
    case Expression::Kind::call:
      break;
  }
  return set_call(node);
}

}  // namespace

Math math_of(const Chain& chain) {
  Math row;
  for (std::size_t i = 0; i < chain.terms.size(); ++i) {
    if (i > 0) row.add(typeset::sign(std::string(symbol(chain.relations[i - 1]))));
    row.add(set_formula(chain.terms[i]));
  }
  return row;
}

}  // namespace fixbound
