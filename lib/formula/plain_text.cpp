#include "formula/plain_text.hpp"

#include <algorithm>

#include "formula/names.hpp"

namespace fixbound {
namespace {

/// How tightly a piece of text holds together.
enum class Binding { sum, product, power, atom };

struct Piece {
  std::string text;
  Binding binding = Binding::atom;

  [[nodiscard]] std::string as(Binding needed) const {
    return binding < needed ? "(" + text + ")" : text;
  }
};

struct BeyondPlainText : std::exception {};

class PlainPrinter {
 public:
  PlainPrinter(Evaluator& constants, const std::vector<std::string>& calls)
      : constants_(constants), calls_(calls) {}

  Piece print(const Expression& node, int depth) {
    // Each level adds at most one pair of brackets.
    if (depth >= limits::nesting) throw BeyondPlainText();
    if (!varies(node)) return constant(node);
    if (node.kind == Expression::Kind::name) return {node.name};
    if (node.kind == Expression::Kind::sum) return chain(node, depth, Binding::sum, "+", "-");
    if (node.kind == Expression::Kind::product)
      return chain(node, depth, Binding::product, "*", "/");
    if (node.kind == Expression::Kind::power && is_whole(node.operands[1])) {
      return {print(node.operands[0], depth + 1).as(Binding::atom) + "^" +
                  print(node.operands[1], depth + 1).as(Binding::atom),
              Binding::power};
    }
    if (node.operands.size() != 1 || std::count(calls_.begin(), calls_.end(), node.name) == 0) {
      throw BeyondPlainText();
    }
    return {node.name + "(" + print(node.operands[0], depth + 1).text + ")"};
  }

 private:
  static bool varies(const Expression& node) {
    return node.contains([](const Expression& part) {
      if (part.kind == Expression::Kind::name) return part.name == "n" || part.name == "prev";
      return !part.name.empty() && !is_built_in(part.name);
    });
  }

  Rational value_of(const Expression& node) {
    const Real value = constants_.evaluate(node);
    if (!value.is_exact()) throw BeyondPlainText();
    return value.exact();
  }

  Piece constant(const Expression& node) {
    const Rational value = value_of(node);
    if (value.sign() < 0) return {value.str(), Binding::sum};
    return {value.str(), value.is_integer() ? Binding::atom : Binding::product};
  }

  /// Whether the value is an integer for every n, by its form.
  bool is_whole(const Expression& node) {
    if (!varies(node)) return value_of(node).is_integer();
    if (node.kind == Expression::Kind::name) return node.name == "n";
    const bool adds = node.kind == Expression::Kind::sum;
    return (adds || node.kind == Expression::Kind::product) &&
           std::all_of(node.operands.begin(), node.operands.end(), [&](const Expression& part) {
             return (adds || !part.inverted) && is_whole(part);
           });
  }

  Piece chain(const Expression& node, int depth, Binding binding, const char* plain,
              const char* inverted) {
    const Binding tighter = binding == Binding::sum ? Binding::product : Binding::power;
    std::string text;
    for (const Expression& operand : node.operands) {
      const bool leads = text.empty() && !operand.inverted;
      if (!leads) text += operand.inverted ? inverted : plain;
      // 9/2/n would be right, but (9/2)/n is easier to read.
      const bool is_divided = leads && binding == Binding::product && node.operands[1].inverted;
      text += print(operand, depth + 1).as(leads && !is_divided ? binding : tighter);
    }
    return {text, binding};
  }

  Evaluator& constants_;
  const std::vector<std::string>& calls_;
};

}  // namespace

std::optional<std::string> plain_text(const Expression& formula, Evaluator& constants,
                                      const std::vector<std::string>& calls) {
  try {
    return PlainPrinter(constants, calls).print(formula, 0).text;
  } catch (const BeyondPlainText&) {
    return std::nullopt;
  }
}

}  // namespace fixbound
