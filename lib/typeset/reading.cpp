// Finds the formulas in a sentence. It keeps every sign and its order, and drops only the brackets
// that an exponent, an index or a root makes needless. So it never has to know what binds closer.

#include <algorithm>
#include <array>
#include <optional>
#include <set>

#include "run/utf8.hpp"
#include "typeset/math.hpp"
#include "typeset/symbols.hpp"

namespace fixbound::typeset {
namespace {

bool is_one_of(char letter, std::string_view letters) {
  return letter != '\0' && letters.find(letter) != std::string_view::npos;
}
bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// As typed, and the name of its sign. One that begins another comes after it.
constexpr std::array<std::pair<std::string_view, std::string_view>, 21> typed_operators{
    {{"<=", "<="}, {">=", ">="}, {"!=", "!="}, {"==", "="}, {"->", "->"}, {"=", "="},
     {"<", "<"},   {">", ">"},   {"~", "~"},   {"+", "+"},  {"-", "-"},   {"*", "*"},
     {"/", "/"},   {"−", "-"},   {"–", "-"},   {"×", "*"},  {"·", "*"},   {"⋅", "*"},
     {"÷", "/"},   {"≤", "<="},  {"≥", ">="}}};

/// Whether bars around it are a norm's.
bool shows_point(const Math& math) {
  if (math.kind == Math::Kind::scripts && !math.parts[1].is_empty()) return true;
  if (math.kind == Math::Kind::name && (math.text == "T" || math.text.ends_with('x'))) return true;
  return std::any_of(math.parts.begin(), math.parts.end(), shows_point);
}

bool shows(const Math& math, const std::string& text) {
  return math.text == text || std::any_of(math.parts.begin(), math.parts.end(),
                                          [&](const Math& part) { return shows(part, text); });
}

class FormulaFinder {
 public:
  explicit FormulaFinder(std::string_view text) : text_(text) {
    for (at_ = 0; at_ < text_.size();) {
      const std::string_view before = text_.substr(0, at_);
      const std::string name = identifier();
      if (name.empty()) ++at_;
      const bool is_compared = sees(" = ") || sees(" <") || sees(" >");
      if (is_compared || is_one_of(peek(), "[^*+") || before.ends_with('*') ||
          before.ends_with('+')) {
        named_.insert(name);
      }
    }
  }

  Passage read() {
    Passage passage;
    for (std::size_t start = 0; start < text_.size();) {
      at_ = start;
      std::optional<Math> found = begins_word(start) ? formula() : std::nullopt;
      if (!found) at_ = start + 1;
      const std::string source(text_.substr(start, at_ - start));
      using Kind = Passage::Piece::Kind;
      passage.add({{{found ? Kind::formula : Kind::words, source, found.value_or(Math())}}});
      start = at_;
    }
    return passage;
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  [[nodiscard]] bool sees(std::string_view word) const {
    return text_.substr(at_).starts_with(word);
  }
  bool take(std::string_view word) {
    const bool is_there = sees(word);
    if (is_there) at_ += word.size();
    return is_there;
  }

  [[nodiscard]] bool begins_word(std::size_t at) const {
    return (at == 0 || is_one_of(text_[at - 1], " ([")) &&
           !text_.substr(0, at).ends_with("Appendix ");
  }

  /// Also before the rest of "1-Lipschitz".
  [[nodiscard]] bool ends_word() const {
    if (peek() == '-') return is_letter(peek(1)) && is_letter(peek(2));
    std::size_t ahead = 0;
    while (is_one_of(peek(ahead), ".,;:)]?")) ++ahead;
    return peek(ahead) == '\0' || is_one_of(peek(ahead), " \n") || sees("'s");
  }

  /// The longest formula from here that ends with a word. A number by itself is a word.
  std::optional<Math> formula() {
    Math row;
    std::size_t parts = 0;
    std::size_t end = at_;
    for (bool goes_on = signed_operand(row); goes_on; goes_on = extend(row, '\0')) {
      if (!ends_word()) continue;
      parts = row.parts.size();
      end = at_;
    }
    row.parts.resize(parts);
    at_ = end;
    if (parts == 0) return std::nullopt;
    const Math& first = row.parts[0];
    const bool is_number = first.kind == Math::Kind::number || first.kind == Math::Kind::sign;
    if (parts == 1 && is_number) return std::nullopt;
    if (parts == 2 && is_number && row.parts[1].is_sign("...")) return std::nullopt;
    return row;
  }

  bool signed_operand(Math& row) {
    if (take("-") || take("−")) row.add(sign("-"));
    std::optional<Math> next = operand(row.is_empty() || row.parts.back().is_sign(" "));
    if (next) row.add(std::move(*next));
    return next.has_value();
  }

  /// Adds an operator, written or not, and the operand after it.
  bool extend(Math& row, char closer) {
    // A list of steps, as in alpha = 1/2,1/3.
    if (closer == '\0' && peek() == ',' && peek(1) != ' ' && shows(row, "=")) {
      ++at_;
      return signed_operand(row.add(sign(",")));
    }
    const bool is_spaced = take(" ");
    if (closer != '\0' && peek() == closer) return false;
    for (const auto& [typed, name] : typed_operators) {
      if (!take(typed)) continue;
      // In "at n = 1 -1 is", the minus belongs to the number.
      if (take(" ") != is_spaced && closer == '\0') return false;
      const bool is_plain_product = name == "*" && can_drop_dot(row);
      row.add(sign(std::string(name)));
      const std::size_t place = row.parts.size() - 1;
      if (!signed_operand(row)) return false;
      if (is_plain_product) row.parts[place] = sign(" ");
      return true;
    }
    if (is_digit(peek()) && (is_spaced || !row.parts.back().is_sign("..."))) return false;
    // "R(n) (see above)" is no product.
    if (is_spaced && closer == '\0' && is_one_of(peek(), "([") &&
        row.parts.back().kind != Math::Kind::number && !row.parts.back().is_sign("sum")) {
      return false;
    }
    if (is_spaced) row.add(sign(" "));
    std::optional<Math> next = operand(is_spaced);
    if (next) row.add(std::move(*next));
    return next.has_value();
  }

  /// Not before a digit or a sign, not after a divisor, and not where a call would be read.
  [[nodiscard]] bool can_drop_dot(const Math& row) const {
    if (!is_letter(peek()) && (peek() != '(' || row.parts.back().kind == Math::Kind::name)) {
      return false;
    }
    const auto last_sign = std::find_if(row.parts.rbegin(), row.parts.rend(), [](const Math& part) {
      return part.kind == Math::Kind::sign && !part.is_sign("-");
    });
    return last_sign == row.parts.rend() || !last_sign->is_sign("/");
  }

  /// `may_be_word` is for a place where "a" could be the article.
  std::optional<Math> operand(bool may_be_word) {
    constexpr int deepest = 40;
    if (depth_ >= deepest) return std::nullopt;
    ++depth_;
    std::optional<Math> made = primary(may_be_word);
    if (made && (take("^") || take("**"))) {
      const bool is_negative = take("-");
      std::optional<Math> power = operand(false);
      if (power && !is_negative && power->kind == Math::Kind::fenced && power->text == "(") {
        power = Math(power->parts[0]);
      }
      if (power && is_negative) power = Math().add(sign("-")).add(std::move(*power));
      made = power ? std::optional(raised(std::move(*made), std::move(*power))) : std::nullopt;
    }
    --depth_;
    return made;
  }

  std::optional<Math> primary(bool may_be_word) {
    if (take("...") || take("..")) return sign("...");
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return numeral();
    if (!is_one_of(peek(), "([|<")) return named(may_be_word);
    const std::string opener(1, text_[at_++]);
    std::optional<std::vector<Math>> inside =
        items(opener == "<" ? '>' : closer_of(opener).front());
    if (!inside || (opener == "<" && inside->size() != 2)) return std::nullopt;
    Math body = joined(std::move(*inside));
    if (opener == "|" && shows_point(body)) return fenced(std::move(body), "norm");
    return fenced(std::move(body), opener == "<" ? "angle" : opener);
  }

  static Math joined(std::vector<Math> items) {
    Math row;
    for (Math& item : items) {
      if (!row.is_empty()) row.add(sign(","));
      row.add(std::move(item));
    }
    return row;
  }

  /// Up to and past `closer`.
  std::optional<std::vector<Math>> items(char closer) {
    std::vector<Math> found;
    do {
      take(" ");
      Math& row = found.emplace_back();
      if (!signed_operand(row)) return std::nullopt;
      while (peek() != closer && peek() != ',') {
        if (sees(std::string{' ', closer})) {
          ++at_;
        } else if (!extend(row, closer)) {
          return std::nullopt;
        }
      }
    } while (text_[at_++] == ',');
    return found;
  }

  std::string digits() {
    const std::size_t start = at_;
    while (is_digit(peek())) ++at_;
    return std::string(text_.substr(start, at_ - start));
  }

  Math numeral() {
    const bool is_tight = at_ > 0 && is_one_of(text_[at_ - 1], "/^");
    std::string written = digits();
    if (peek() == '.' && is_digit(peek(1))) {
      ++at_;
      written += "." + digits();
    }
    Math made = number(written);
    if (take("...")) made = Math().add(std::move(made)).add(sign("..."));
    const bool has_sign = is_one_of(peek(1), "+-");
    if (!is_one_of(peek(), "eE") || !is_digit(peek(has_sign ? 2 : 1))) return made;
    Math power;
    if (peek(1) == '-') power.add(sign("-"));
    at_ += has_sign ? 2 : 1;
    power.add(number(digits()));
    made = Math().add(std::move(made)).add(sign("times")).add(raised(number("10"), power));
    return is_tight || is_one_of(peek(), "^*") ? fenced(made) : made;
  }

  /// With "f5" for "f₅".
  std::string identifier() {
    std::string name;
    while (at_ < text_.size()) {
      const Character next = first_character(text_.substr(at_));
      const char32_t code = next.code.value_or(0);
      if (!name.empty() && code >= U'₀' && code <= U'₉') {
        name += static_cast<char>('0' + (code - U'₀'));
      } else if (is_letter(peek()) || (!name.empty() && (is_digit(peek()) || peek() == '_'))) {
        name += peek();
      } else if (const Symbol* letter = name.empty() ? greek_letter(next.bytes) : nullptr) {
        name = letter->name;
      } else {
        break;
      }
      at_ += next.bytes.size();
    }
    return name;
  }

  [[nodiscard]] bool is_variable(const std::string& name, bool may_be_word) const {
    if (may_be_word && (name == "a" || name == "A" || name == "I")) {
      return peek() != ' ' || (is_one_of(peek(1), "=<>+-*/") && !is_digit(peek(2)));
    }
    const std::string stem = name.substr(0, name.find_first_of("_0123456789"));
    // Short names with an index, as in fh_n and eps2, and a map's image Tx.
    const bool is_indexed = stem != name && stem.size() <= 3 && name.size() <= stem.size() + 3 &&
                            (name[stem.size()] == '_' || !may_be_word);
    return stem.size() == 1 || greek_letter(stem) != nullptr || is_indexed || name == "Tx" ||
           calls_ > 0 || named_.contains(name) || name == "prev";
  }

  /// R*(n), and beside it beta*(n), belong to the optimal steps. Any other star is a product's.
  [[nodiscard]] bool is_optimum(const std::string& name) const {
    if (name != "R" && (name != "beta" || text_.find("R*(n") == std::string_view::npos))
      return false;
    return sees("*(n") || (sees("*(") && is_digit(peek(2)) && peek(3) == ')');
  }

  std::optional<Math> named(bool may_be_word) {
    const std::string name = identifier();
    if (name.empty()) return std::nullopt;
    if (name == "x" && peek() == '*' && (peek(1) == '\0' || is_one_of(peek(1), " |),.;:"))) {
      ++at_;
      return fixed_point();
    }
    const bool is_starred = is_optimum(name) && take("*");
    if (!is_one_of(peek(), "([")) {
      if (name == "sum" && (calls_ > 0 || (!may_be_word && take(" of")))) return sign("sum");
      if (!is_variable(name, may_be_word)) return std::nullopt;
      if (!take("''")) return variable(name);
      return raised(variable(name), Math().add(sign("'")).add(sign("'")));
    }
    const bool is_element = text_[at_++] == '[';
    ++calls_;
    std::optional<std::vector<Math>> arguments = items(is_element ? ']' : ')');
    --calls_;
    if (!arguments) return std::nullopt;
    if (is_starred) {
      return Math()
          .add(raised(variable(name), sign("star")))
          .add(fenced(joined(std::move(*arguments))));
    }
    // x(n) is an iterate, and x(1-x) a product.
    const bool is_iterate =
        (name == "x" || name == "y") && arguments->size() == 1 && !shows(arguments->front(), name);
    if (is_element || is_iterate) return subscripted(variable(name), joined(std::move(*arguments)));
    return call(name, std::move(*arguments));
  }

  std::string_view text_;
  /// The longer names that this text uses as only a formula would.
  std::set<std::string> named_;
  std::size_t at_ = 0;
  int depth_ = 0;
  /// How many calls and indices are open. There any name is a variable.
  int calls_ = 0;
};

}  // namespace

Passage read_passage(std::string_view text) { return FormulaFinder(text).read(); }

}  // namespace fixbound::typeset
