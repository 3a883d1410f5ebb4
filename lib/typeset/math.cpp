#include "typeset/math.hpp"

#include <algorithm>
#include <set>

#include "typeset/symbols.hpp"

namespace fixbound::typeset {
namespace {

Math holding(Math::Kind kind, std::string text, Math first) {
  Math made{kind, std::move(text)};
  made.parts.push_back(std::move(first));
  return made;
}

Math with_scripts(Math base, Math index, Math exponent) {
  Math made = holding(Math::Kind::scripts, "", std::move(base));
  made.parts.push_back(std::move(index));
  made.parts.push_back(std::move(exponent));
  return made;
}

bool is_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// In brackets, so that a factor after it is not taken to be under the sign.
Math summation(std::vector<Math> arguments) {
  Math first;
  first.add(std::move(arguments[0])).add(sign("=")).add(std::move(arguments[1]));
  Math& term = arguments[3];
  const bool is_sum = term.kind == Math::Kind::row &&
                      std::any_of(term.parts.begin(), term.parts.end(), [](const Math& part) {
                        return part.is_sign("+") || part.is_sign("-");
                      });
  Math whole;
  whole.add(with_scripts(sign("sum"), std::move(first), std::move(arguments[2])));
  whole.add(is_sum ? fenced(std::move(term)) : std::move(term));
  return fenced(std::move(whole));
}

}  // namespace

bool Math::is_tall() const {
  if (kind == Kind::scripts) return parts.front().is_tall();
  return kind == Kind::fraction || is_sign("sum") ||
         std::any_of(parts.begin(), parts.end(), [](const Math& part) { return part.is_tall(); });
}

Math& Math::add(Math more) {
  if (more.kind != Kind::row) {
    parts.push_back(std::move(more));
    return *this;
  }
  for (Math& part : more.parts) parts.push_back(std::move(part));
  return *this;
}

Math number(std::string digits) { return {Math::Kind::number, std::move(digits)}; }

Math sign(std::string which) { return {Math::Kind::sign, std::move(which)}; }

Math fenced(Math body, std::string bracket) {
  return holding(Math::Kind::fenced, std::move(bracket), std::move(body));
}

Math fraction(Math top, Math bottom) {
  Math made = holding(Math::Kind::fraction, "", std::move(top));
  made.parts.push_back(std::move(bottom));
  return made;
}

Math subscripted(Math base, Math index) {
  return with_scripts(std::move(base), std::move(index), {});
}

Math raised(Math base, Math exponent) {
  if (base.kind == Math::Kind::row && !base.is_empty()) {
    base.parts.back() = raised(std::move(base.parts.back()), std::move(exponent));
    return base;
  }
  if (base.kind == Math::Kind::root) base = fenced(std::move(base));
  if (base.kind != Math::Kind::scripts || !base.parts[2].is_empty()) {
    return with_scripts(std::move(base), {}, std::move(exponent));
  }
  base.parts[2] = std::move(exponent);
  return base;
}

Math variable(const std::string& name) {
  if (is_digits(name)) return number(name);
  if (const std::size_t cut = name.find('_');
      cut != std::string::npos && cut > 0 && cut + 1 < name.size()) {
    const std::string index = name.substr(cut + 1);
    // x_0 must not look like x0, which is another name.
    if (!is_digits(index) || (name != "x_0" && name != "y_0")) {
      return subscripted(variable(name.substr(0, cut)),
                         is_digits(index) ? number(index) : Math{Math::Kind::name, index});
    }
  }
  const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  if (stem != name && (stem.size() == 1 || greek_letter(stem) != nullptr)) {
    return subscripted({Math::Kind::name, stem}, number(name.substr(stem.size())));
  }
  return {Math::Kind::name, name};
}

Math fixed_point() { return raised(variable("x"), sign("star")); }

Math call(const std::string& name, std::vector<Math> arguments) {
  if (name == "sum" && arguments.size() == 4) return summation(std::move(arguments));
  Math inside;
  for (Math& argument : arguments) {
    if (&argument != arguments.data()) inside.add(sign(","));
    inside.add(std::move(argument));
  }
  if (arguments.size() == 1) {
    if (name == "sqrt") return holding(Math::Kind::root, "", std::move(inside));
    if (name == "abs") return fenced(std::move(inside), "|");
    if (name == "norm" || name == "floor" || name == "ceil") return fenced(std::move(inside), name);
  }
  static const std::set<std::string> upright{"min", "max", "log", "exp",  "sin",    "cos",
                                             "mod", "if",  "val", "prod", "within", "inexact"};
  Math made;
  made.add(upright.contains(name) ? Math{Math::Kind::word, name} : variable(name));
  made.add(fenced(std::move(inside)));
  return made;
}

Passage& Passage::add(const Passage& more) {
  for (const Piece& piece : more.pieces) {
    if (piece.kind == Piece::Kind::words && !pieces.empty() && pieces.back().kind == piece.kind) {
      pieces.back().text += piece.text;
    } else {
      pieces.push_back(piece);
    }
  }
  return *this;
}

}  // namespace fixbound::typeset
