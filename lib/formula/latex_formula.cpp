#include "formula/latex_formula.hpp"

#include <algorithm>

#include "formula/names.hpp"
#include "formula/plain_text.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

using Binding = PlainPrinter::Binding;
using Piece = PlainPrinter::Piece;

bool is_operator(const Piece& piece) {
  return piece.text.find(operator_argument) != std::string::npos;
}

bool is_plain_function(const std::string& name) {
  return (is_built_in(name) && name != "pi") || name == "floor" || name == "mod" || name == "if";
}

/// Recursive descent, as for plain text, but factors and arguments need no sign between them.
class LatexParser {
 public:
  LatexParser(std::vector<LatexToken> tokens, LatexNames names, std::string_view source,
              std::size_t end_offset)
      : tokens_(tokens.rbegin(), tokens.rend()),
        names_(std::move(names)),
        source_(source),
        end_{LatexToken::Kind::stop, "", end_offset} {}

  PlainFormula read() {
    const Piece whole = sum();
    if (next().is("=")) refuse("a second '='; give each assignment a statement of its own");
    if (next().is("in")) refuse("the model says where points lie; take out the set");
    if (!tokens_.empty()) refuse("expected an operator or the end of the statement");
    return {whole.text, is_operator(whole), std::move(used_)};
  }

 private:
  using Kind = LatexToken::Kind;

  [[nodiscard]] const LatexToken& next() const { return tokens_.empty() ? end_ : tokens_.back(); }
  [[noreturn]] void refuse(const std::string& cause) const { refuse_at(next().offset, cause); }
  [[noreturn]] void refuse_at(std::size_t offset, const std::string& cause) const {
    throw InputError(point_at(source_, offset, cause));
  }

  LatexToken take() {
    LatexToken taken = next();
    if (!tokens_.empty()) tokens_.pop_back();
    return taken;
  }

  bool accept(std::string_view sign) {
    if (!next().is(sign)) return false;
    take();
    return true;
  }

  void expect(std::string_view sign) {
    if (!accept(sign)) refuse("expected " + quote(sign));
  }

  /// Leaves only the first character of the next token in it.
  void split_next() {
    LatexToken& whole = tokens_.back();
    if (whole.text.size() == 1) return;
    LatexToken first{whole.kind, whole.text.substr(0, 1), whole.offset++};
    whole.text.erase(0, 1);
    tokens_.push_back(std::move(first));
  }

  [[nodiscard]] bool begins_factor() const {
    if (next().kind != Kind::sign) return next().kind != Kind::stop;
    static const std::set<std::string> openers{"(",    "[",   "{",      "frac",
                                               "sqrt", "sum", "lfloor", "lceil"};
    return openers.contains(next().text);
  }

  /// (2), (3.1) or (2a).
  [[nodiscard]] bool begins_equation_number() const {
    const auto ahead = [this](std::size_t count) -> const LatexToken& {
      return count < tokens_.size() ? tokens_[tokens_.size() - 1 - count] : end_;
    };
    const bool has_letter = ahead(2).kind == Kind::letters && ahead(2).text.size() == 1 &&
                            ahead(2).text < "i" && ahead(2).text >= "a";
    return next().is("(") && ahead(1).kind == Kind::number && ahead(has_letter ? 3 : 2).is(")");
  }

  Piece sum() {
    const std::size_t start = next().offset;
    std::vector<Piece> terms;
    std::string text;
    bool has_remainder = false;
    do {
      const bool is_signed = next().is("+") || next().is("-");
      const bool subtracts = is_signed && take().is("-");
      Piece term = product();
      if (accept("bmod")) {
        term = {"mod(" + term.text + ", " + product().text + ")"};
        has_remainder = true;
      }
      if (terms.empty() && !subtracts && !next().is("+") && !next().is("-")) return term;
      if (!terms.empty() && is_operator(term) != is_operator(terms.front())) {
        refuse_at(start, "this adds a map to something else; write the identity as I");
      }
      const std::string gap = in_index_ ? "" : " ";
      if (!terms.empty()) text += gap + (subtracts ? "-" : "+") + gap;
      text += (terms.empty() && subtracts ? "-" : "") + term.as(Binding::product);
      terms.push_back(std::move(term));
    } while (next().is("+") || next().is("-"));
    if (has_remainder)
      refuse_at(start, "this has two readings: put brackets around what \\bmod applies to");
    return {text, Binding::sum};
  }

  Piece product() {
    Piece made = factor();
    for (bool has_divided = false;;) {
      const bool is_unwritten = begins_factor();
      if (!is_unwritten && !next().is("*") && !next().is("/")) return made;
      if (begins_equation_number()) {
        refuse(
            "this has two readings, as a factor and as the number of the equation: put \\cdot "
            "before it, or take it out");
      }
      if (is_unwritten && has_divided)
        refuse("this has two readings after '/': write a \\frac, or brackets");
      if (is_unwritten && next().kind == Kind::number)
        refuse("this has two readings: put a sign or \\cdot before the number");
      if (is_unwritten && is_operator(made)) {
        made = applied(made);
        continue;
      }
      const bool may_be_mixed = is_unwritten && next().is("frac") && is_whole_number(made.text);
      const std::size_t place = next().offset;
      has_divided = !is_unwritten && take().is("/");
      const Piece right = factor();
      if (may_be_mixed && right.text.find_first_not_of("0123456789/") == std::string::npos) {
        refuse_at(place, "this has two readings, as a product and as a mixed number");
      }
      made = {made.as(Binding::product) + (has_divided ? "/" : "*") +
                  right.as(has_divided ? Binding::power : Binding::product),
              Binding::product};
    }
  }

  static bool is_whole_number(const std::string& text) {
    return text.find_first_not_of("0123456789") == std::string::npos;
  }

  /// The next factor, as the argument of what came before. Without brackets it must end the
  /// product: T x/2 may be half of T x, or T of half of x.
  Piece argument() {
    const bool is_bracketed = next().is("(") || next().is("[") || next().is("{");
    Piece taken = factor();
    if (!is_bracketed && !is_operator(taken) &&
        (begins_factor() || next().is("*") || next().is("/"))) {
      refuse("this has two readings: put brackets around the argument before it");
    }
    return taken;
  }

  Piece applied(const Piece& map) {
    const std::size_t place = next().offset;
    const Piece point = argument();
    const auto uses = std::count(map.text.begin(), map.text.end(), operator_argument);
    const auto is_called = [&](const std::string& name) {
      return point.text.find(name + "(") != std::string::npos;
    };
    if (uses > 1 &&
        (is_called("T") || std::any_of(names_.inexact.begin(), names_.inexact.end(), is_called))) {
      refuse_at(place, "this point is used twice and holds an image; give it a name of its own");
    }
    Piece made{"", map.binding};
    for (std::size_t at = 0; at < map.text.size(); ++at) {
      const bool is_alone =
          at > 0 && map.text[at - 1] == '(' && at + 1 < map.text.size() && map.text[at + 1] == ')';
      if (map.text[at] != operator_argument) {
        made.text += map.text[at];
      } else {
        made.text += is_alone ? point.text : point.as(Binding::atom);
      }
    }
    if (made.text.size() > longest_formula) refuse_at(place, "written out, this is too long");
    return made;
  }

  Piece factor() {
    if (++depth_ > limits::nesting) refuse("the formula is past the nesting limit of 200");
    Piece made = atom();
    if (next().is("^")) {
      if (is_operator(made)) refuse("write a repeated map in full, as T(T(x))");
      take();
      made = {made.as(Binding::atom) + "^" + script().as(Binding::atom), Binding::power};
    }
    --depth_;
    return made;
  }

  /// What follows _ or ^: braces, or one character.
  Piece script() {
    if (next().is("*") || (next().is("{") && tokens_.size() > 1 && tokens_.end()[-2].is("*"))) {
      refuse("a method cannot use the fixed point");
    }
    if (next().kind == Kind::number && next().text.size() > 1) {
      refuse("this has two readings: LaTeX takes one digit, so put the number in braces");
    }
    const bool was_in_index = std::exchange(in_index_, true);
    Piece made = group();
    in_index_ = was_in_index;
    return made;
  }

  /// One argument of a command.
  Piece group() {
    if (next().is("{")) return bracketed("}");
    if (next().kind == Kind::letters || next().kind == Kind::number) split_next();
    if (next().kind == Kind::sign || next().kind == Kind::stop)
      refuse("expected braces, a letter or a digit");
    const LatexToken single = take();
    used_.insert(single.text);
    return {single.text};
  }

  Piece bracketed(std::string_view closing) {
    take();
    Piece inner = sum();
    expect(closing);
    return inner;
  }

  Piece atom() {
    if (next().kind == Kind::number) return {take().text};
    if (next().kind == Kind::letters || next().kind == Kind::name) return named();
    if (next().is("(")) return bracketed(")");
    if (next().is("[")) return bracketed("]");
    if (next().is("{")) return bracketed("}");
    if (next().is("lfloor")) return {"floor(" + bracketed("rfloor").text + ")"};
    if (next().is("lceil"))
      return {"-floor(-" + bracketed("rceil").as(Binding::atom) + ")", Binding::sum};
    if (accept("frac")) return fraction();
    if (accept("sum")) return summation();
    if (!accept("sqrt")) refuse("expected a number, a name or a bracket");
    if (!next().is("[")) return {"sqrt(" + group().text + ")"};
    const Piece degree = bracketed("]");
    return {group().as(Binding::atom) + "^(1/" + degree.as(Binding::atom) + ")", Binding::power};
  }

  Piece fraction() {
    const Piece top = group();
    const Piece bottom = group();
    if (is_operator(bottom)) refuse("this divides by a map");
    return {top.as(Binding::product) + "/" + bottom.as(Binding::power), Binding::product};
  }

  Piece summation() {
    std::optional<Piece> last;
    if (accept("^")) last = script();
    expect("_");
    expect("{");
    if (next().kind != Kind::letters && next().kind != Kind::name)
      refuse("expected the counter, as in \\sum_{i=0}^{k}");
    const std::string counter = take().text;
    expect("=");
    const Piece first = sum();
    expect("}");
    if (!last) {
      expect("^");
      last = script();
    }
    names_.variables.insert(counter);
    return {"sum(" + counter + ", " + first.text + ", " + last->text + ", " + product().text + ")"};
  }

  /// Letters in a row are one name if that is known, and otherwise one name each.
  std::string take_name() {
    if (next().kind == Kind::letters && next().text.size() > 1) {
      const std::string& word = next().text;
      const bool is_known = names_.has(word) || is_plain_function(word) || word == "pi" ||
                            word == "prev" || word == "Id";
      const auto is_name = [this](char letter) { return names_.has(std::string(1, letter)); };
      if (is_known && std::all_of(word.begin(), word.end(), is_name)) {
        refuse(quote(word) + " has two readings, as one name and as a product");
      }
      if (!is_known) split_next();
    }
    const LatexToken taken = take();
    const bool touches_digit =
        next().kind == Kind::number && next().offset == taken.offset + taken.text.size();
    if (touches_digit && names_.has(taken.text + next().text)) return taken.text + take().text;
    return taken.text;
  }

  Piece named() {
    const std::size_t place = next().offset;
    std::string name = take_name();
    if (names_.raised.contains(name) && next().is("_")) {
      refuse_at(
          place,
          quote(name) + " has its index above on the left, and below here, which has two readings");
    }
    const bool is_raised = names_.raised.contains(name) || (name == "y" && !names_.has(name));
    if (next().is("_") || (is_raised && next().is("^")) ||
        (names_.sequences.contains(name) && next().is("["))) {
      const std::string index = read_index();
      if (name == "y" && index == "0" && !names_.sequences.contains(name)) {
        name = "y0";
      } else if (names_.has(name + "_" + index)) {
        name += "_" + index;
      } else if (names_.functions.contains(name)) {
        refuse_at(place, "a map has no index here; declare each map by a name of its own");
      } else {
        if (name != "x" || index != "0") used_.insert(name);
        return {name + "[" + index + "]"};
      }
    }
    if (names_.sequences.contains(name) && names_.variables.contains(name + "_")) name += '_';
    if ((name == "I" || name == "Id") && !names_.has(name))
      return {std::string(1, operator_argument)};
    used_.insert(name);
    const bool is_unknown = !names_.has(name) && name != "pi" && name != "prev";
    const bool may_be_a_map =
        next().is("(") || (name.size() == 1 && std::isupper(name.front()) != 0 && begins_factor());
    if (names_.functions.contains(name) ||
        (is_unknown && (is_plain_function(name) || may_be_a_map)))
      return call(name);
    return {name};
  }

  std::string read_index() {
    if (next().is("[")) {
      const bool was_in_index = std::exchange(in_index_, true);
      std::string index = bracketed("]").text;
      in_index_ = was_in_index;
      return index;
    }
    take();
    return script().text;
  }

  Piece call(const std::string& name) {
    accept("circ");
    if (!begins_factor()) return {name + "(" + operator_argument + ")"};
    if (!accept("(")) return {name + "(" + argument().text + ")"};
    std::vector<std::string> arguments;
    do {
      arguments.push_back(sum().text);
      for (const Relation relation : relations) {
        if (accept(symbol(relation)))
          arguments.back() += " " + std::string(symbol(relation)) + " " + sum().text;
      }
    } while (accept(","));
    expect(")");
    return {name + "(" + join(arguments, ", ") + ")"};
  }

  static constexpr std::size_t longest_formula = 100'000;

  /// The next one is last.
  std::vector<LatexToken> tokens_;
  LatexNames names_;
  std::string_view source_;
  LatexToken end_;
  std::set<std::string> used_;
  int depth_ = 0;
  bool in_index_ = false;
};

}  // namespace

PlainFormula plain_formula(std::vector<LatexToken> tokens, const LatexNames& names,
                           std::string_view source, std::size_t end_offset) {
  return LatexParser(std::move(tokens), names, source, end_offset).read();
}

}  // namespace fixbound
