#include "formula/plain_text.hpp"

#include <algorithm>

#include "formula/names.hpp"
#include "formula/rewriting.hpp"

namespace fixbound {
namespace {

class StepPrinter : public PlainPrinter {
 public:
  StepPrinter(Evaluator& constants, const std::vector<std::string>& calls)
      : PlainPrinter(constants), calls_(calls) {}

 private:
  [[nodiscard]] bool is_varying(const Expression& node) const override {
    if (node.kind == Expression::Kind::name) return node.name == "n" || node.name == "prev";
    return !node.name.empty() && !is_evaluated_call(node);
  }

  bool is_whole_leaf(const Expression& node) override { return is_variable(node, "n"); }

  Piece print_leaf(const Expression& node) override {
    if (node.kind == Expression::Kind::name) return {node.name};
    if (node.kind != Expression::Kind::call || node.operands.size() != 1 ||
        std::count(calls_.begin(), calls_.end(), node.name) == 0) {
      throw BeyondPlainText();
    }
    return {node.name + "(" + print(node.operands[0]).text + ")"};
  }

  const std::vector<std::string>& calls_;
};

}  // namespace

PlainPrinter::Piece PlainPrinter::print(const Expression& node) {
  if (!varies(node)) {
    const Rational value = value_of(node);
    if (value.sign() < 0) return {value.str(), Binding::sum};
    return {value.str(), value.is_integer() ? Binding::atom : Binding::product};
  }
  // Each level adds at most one pair of brackets.
  if (++depth_ >= limits::nesting) throw BeyondPlainText();
  Piece piece = print_varying(node);
  --depth_;
  return piece;
}

PlainPrinter::Piece PlainPrinter::print_varying(const Expression& node) {
  if (node.kind == Expression::Kind::sum) return chain(node, Binding::sum, "+", "-");
  if (node.kind == Expression::Kind::product) return chain(node, Binding::product, "*", "/");
  if (node.kind != Expression::Kind::power) return print_leaf(node);
  if (!takes_any_exponent() && !is_whole(node.operands[1])) throw BeyondPlainText();
  const std::string base = print(node.operands[0]).as(Binding::atom);
  return {base + "^" + print(node.operands[1]).as(Binding::atom), Binding::power};
}

bool PlainPrinter::varies(const Expression& node) const {
  return node.contains([this](const Expression& part) { return is_varying(part); });
}

Rational PlainPrinter::value_of(const Expression& node) {
  const Real value = constants_.evaluate(node);
  if (!value.is_exact()) throw BeyondPlainText();
  return value.exact();
}

bool PlainPrinter::is_whole(const Expression& node) {
  if (!varies(node)) return value_of(node).is_integer();
  if (!node.name.empty()) return is_whole_leaf(node);
  const bool adds = node.kind == Expression::Kind::sum;
  return (adds || node.kind == Expression::Kind::product) &&
         std::all_of(node.operands.begin(), node.operands.end(), [&](const Expression& part) {
           return (adds || !part.inverted) && is_whole(part);
         });
}

PlainPrinter::Piece PlainPrinter::chain(const Expression& node, Binding binding, const char* plain,
                                        const char* inverted) {
  const Binding tighter = binding == Binding::sum ? Binding::product : Binding::power;
  std::string text;
  for (const Expression& operand : node.operands) {
    const bool leads = text.empty() && !operand.inverted;
    if (!leads) text += operand.inverted ? inverted : plain;
    // 9/2/n would be right, but (9/2)/n is easier to read.
    const bool is_divided = leads && binding == Binding::product && node.operands[1].inverted;
    text += print(operand).as(leads && !is_divided ? binding : tighter);
  }
  return {text, binding};
}

std::optional<std::string> plain_text(const Expression& formula, Evaluator& constants,
                                      const std::vector<std::string>& calls) {
  try {
    return StepPrinter(constants, calls).print(formula).text;
  } catch (const BeyondPlainText&) {
    return std::nullopt;
  }
}

}  // namespace fixbound
