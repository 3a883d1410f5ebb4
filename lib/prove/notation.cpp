#include "prove/notation.hpp"

#include "formula/parser.hpp"
#include "prove/formula_math.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// Writes a formula again, without the brackets that it does not need.
class ProofPrinter {
 public:
  static std::string print(const Chain& chain) {
    std::string text;
    for (std::size_t i = 0; i < chain.terms.size(); ++i) {
      if (i > 0) text += " " + std::string(symbol(chain.relations[i - 1])) + " ";
      text += print(chain.terms[i]);
    }
    return text;
  }

 private:
  using Kind = Expression::Kind;

  static bool has_point(const Expression& node) {
    return node.contains([](const Expression& part) {
      return part.kind == Kind::element || part.name == "y0" || part.name == "star" ||
             part.kind == Kind::call;
    });
  }

  static std::string bracket(const std::string& text) { return "(" + text + ")"; }

  static std::string sum(const Expression& node) {
    const bool spaced = has_point(node);
    std::string whole;
    for (const Expression& term : node.operands) {
      std::string text = print(term);
      bool is_minus = term.inverted;
      if (term.kind == Kind::sum && (is_minus || !whole.empty())) text = bracket(text);
      if (text.starts_with('-')) {
        is_minus = !is_minus;
        text.erase(0, 1);
      }
      std::string sign = is_minus ? "-" : "+";
      if (whole.empty()) {
        sign = is_minus ? "-" : "";
      } else if (spaced) {
        sign.insert(0, " ").append(" ");
      }
      whole += sign + text;
    }
    return whole;
  }

  static std::string product(const Expression& node) {
    std::string whole;
    for (const Expression& next : node.operands) {
      if (!whole.empty()) whole += next.inverted ? "/" : "*";
      const std::string text = print(next);
      // The sign of a first factor can stand for that of the product.
      const bool is_grouped = (next.kind == Kind::sum && next.operands.size() > 1) ||
                              (text.starts_with('-') && !whole.empty()) ||
                              (next.inverted && next.kind == Kind::product);
      whole += is_grouped ? bracket(text) : text;
    }
    return whole;
  }

  static std::string power(const Expression& node) {
    const auto tight = [](const Expression& part) {
      const bool is_atom = part.kind == Kind::number || !part.name.empty();
      return is_atom ? print(part) : bracket(print(part));
    };
    return tight(node.operands[0]) + "^" + tight(node.operands[1]);
  }

  static std::string call(const Expression& node) {
    if (const auto sign = relation_of(node)) return print(Chain{node.operands, {*sign}});
    std::vector<std::string> parts;
    for (const Expression& operand : node.operands) parts.push_back(print(operand));
    return node.name == "norm" ? "|" + parts.front() + "|" : node.name + bracket(join(parts, ","));
  }

  static std::string print(const Expression& node) {
    switch (node.kind) {
      case Kind::number:
        if (node.number.is_integer()) return node.number.str();
        return is_decimal(node.text()) ? std::string(node.text()) : bracket(node.number.str());
      case Kind::name:
        return node.name == "star" ? "x*" : node.name;
      case Kind::element:
        return node.name + "[" + print(node.operands.front()) + "]";
      case Kind::sum:
        return sum(node);
      case Kind::product:
        return product(node);
      case Kind::power:
        return power(node);
      case Kind::call:
        break;
    }
    return call(node);
  }

  static bool is_decimal(std::string_view text) {
    return text.find_first_not_of("0123456789.") == std::string_view::npos;
  }
};

std::optional<Chain> parsed_chain(std::string_view formula) {
  try {
    return parse_chain(formula);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

Prose& Prose::words(std::string_view text) {
  plain_ += text;
  passage_.add(typeset::read_passage(text));
  return *this;
}

Prose& Prose::math(std::string_view formula) {
  return add_formula(typeset::Passage::Piece::Kind::formula, formula, "");
}

Prose& Prose::display(std::string_view formula, std::string_view punctuation) {
  return add_formula(typeset::Passage::Piece::Kind::display, formula, punctuation);
}

Prose& Prose::add_formula(typeset::Passage::Piece::Kind kind, std::string_view formula,
                          std::string_view punctuation) {
  const std::optional<Chain> chain = parsed_chain(formula);
  if (!chain) return words(formula).words(punctuation);
  const std::string text = ProofPrinter::print(*chain);
  plain_ += text + std::string(punctuation);
  passage_.pieces.push_back({kind, text, math_of(*chain), std::string(punctuation)});
  return *this;
}

Prose& Prose::append(const Prose& other) {
  plain_ += other.plain_;
  passage_.add(other.passage_);
  return *this;
}

}  // namespace fixbound
