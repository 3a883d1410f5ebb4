#include "formula/reversed_sum.hpp"

#include <string>

#include "formula/rewriting.hpp"

namespace fixbound {
namespace {

/// pass * n + counter * i + constant.
struct LinearInStep {
  Rational pass;
  Rational counter;
  Rational constant;

  [[nodiscard]] bool is_constant() const { return pass == 0 && counter == 0; }
  [[nodiscard]] LinearInStep times(const Rational& factor) const {
    return {pass * factor, counter * factor, constant * factor};
  }
};

std::optional<LinearInStep> linear_in_step(const Expression& node, const std::string& counter) {
  if (node.kind == Expression::Kind::number) return LinearInStep{0, 0, node.number};
  if (is_variable(node, counter)) return LinearInStep{0, 1, 0};
  if (is_variable(node, "n")) return LinearInStep{1, 0, 0};
  const bool is_sum = node.kind == Expression::Kind::sum;
  if (!is_sum && node.kind != Expression::Kind::product) return std::nullopt;
  LinearInStep whole{0, 0, is_sum ? 0 : 1};
  for (const Expression& operand : node.operands) {
    const std::optional<LinearInStep> part = linear_in_step(operand, counter);
    if (!part || (operand.inverted && !is_sum)) return std::nullopt;
    if (is_sum) {
      const LinearInStep term = part->times(operand.inverted ? -1 : 1);
      whole = {whole.pass + term.pass, whole.counter + term.counter,
               whole.constant + term.constant};
    } else if (part->is_constant()) {
      whole = whole.times(part->constant);
    } else if (whole.is_constant()) {
      whole = part->times(whole.constant);
    } else {
      return std::nullopt;
    }
  }
  return whole;
}

/// slope * counter + constant.
Expression line_at(const Expression& place, const std::string& counter, const LinearInStep& line) {
  Expression multiple = name_at(place, counter);
  if (abs(line.pass) != 1) {
    multiple = place;
    multiple.kind = Expression::Kind::product;
    multiple.name.clear();
    multiple.operands = {number_at(place, abs(line.pass)), name_at(place, counter)};
  }
  multiple.inverted = line.pass.sign() < 0;
  if (!multiple.inverted && line.constant == 0) return multiple;
  Expression sum = place;
  sum.kind = Expression::Kind::sum;
  sum.name.clear();
  sum.operands = {std::move(multiple)};
  if (line.constant != 0) {
    sum.operands.push_back(number_at(place, abs(line.constant)));
    sum.operands.back().inverted = line.constant.sign() < 0;
  }
  return sum;
}

}  // namespace

std::optional<Expression> reversed_sum(const Expression& sum) {
  constexpr int latest_first = 1000;
  const std::string& counter = sum.operands[0].name;
  const Expression& first = sum.operands[1];
  const Expression& term = sum.operands[3];
  const std::optional<int> past_n = offset_in(sum.operands[2]);
  const auto is_sum = [](const Expression& node) { return is_call_of(node, "sum"); };
  if (counter == "n" || !past_n || first.kind != Expression::Kind::number ||
      !first.number.is_integer() || abs(first.number) > latest_first || !has_variable(term, "n") ||
      term.contains(is_sum)) {
    return std::nullopt;
  }
  bool is_in_the_difference = true;
  Expression turned = replaced(term, [&](const Expression& node) -> std::optional<Expression> {
    const std::optional<LinearInStep> line = linear_in_step(node, counter);
    if (!line) return std::nullopt;
    if (line->is_constant()) return number_at(node, line->constant);
    is_in_the_difference = is_in_the_difference && line->pass == -line->counter;
    return line_at(node, counter, *line);
  });
  if (!is_in_the_difference) return std::nullopt;
  Expression made = sum;
  made.operands = {sum.operands[0], number_at(first, -*past_n),
                   n_plus(sum.operands[2], -first.number.numerator().to_long()), std::move(turned)};
  return made;
}

}  // namespace fixbound
