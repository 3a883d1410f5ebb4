#include "formula/latex_tokens.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>

#include "formula/expression.hpp"
#include "run/error.hpp"
#include "run/limits.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

using Words = std::set<std::string, std::less<>>;
using Spellings = std::map<std::string, std::string, std::less<>>;

/// In the order of Unicode, from U+03B1. The final sigma has no command.
constexpr std::array<std::string_view, 25> greek_letters{
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

bool is_greek_name(std::string name) {
  if (name.empty()) return false;
  name.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(name.front())));
  return std::find(greek_letters.begin(), greek_letters.end(), name) != greek_letters.end();
}

/// The name of the small Greek letter that `text` begins with, or nothing.
std::string_view greek_letter_at(std::string_view text) {
  if (text.size() < 2 || (text[0] != '\xCE' && text[0] != '\xCF')) return {};
  constexpr int alpha = 0xB1;
  const int index = (text[0] == '\xCF' ? 0x40 : 0) + static_cast<unsigned char>(text[1]) - alpha;
  return index >= 0 && index < std::ssize(greek_letters) ? greek_letters.at(index) : "";
}

const Spellings& sign_commands() {
  static const Spellings signs{
      {"cdot", "*"},      {"times", "*"},     {"ast", "*"},         {"star", "*"},
      {"div", "/"},       {"coloneqq", "="},  {"leftarrow", "="},   {"gets", "="},
      {"triangleq", "="}, {"le", "<="},       {"leq", "<="},        {"leqslant", "<="},
      {"ge", ">="},       {"geq", ">="},      {"geqslant", ">="},   {"{", "("},
      {"}", ")"},         {"lbrace", "("},    {"rbrace", ")"},      {"frac", "frac"},
      {"dfrac", "frac"},  {"tfrac", "frac"},  {"cfrac", "frac"},    {"nicefrac", "frac"},
      {"sqrt", "sqrt"},   {"sum", "sum"},     {"lfloor", "lfloor"}, {"rfloor", "rfloor"},
      {"lceil", "lceil"}, {"rceil", "rceil"}, {"bmod", "bmod"},     {"dots", "..."},
      {"ldots", "..."},   {"cdots", "..."},   {"in", "in"},         {"circ", "circ"}};
  return signs;
}

const Spellings& sign_characters() {
  static const Spellings signs{{":=", "="},     {"==", "="},     {"<=", "<="},    {">=", ">="},
                               {"...", "..."},  {"**", "^"},     {"\u2212", "-"}, {"\u2013", "-"},
                               {"\u00D7", "*"}, {"\u00B7", "*"}, {"\u22C5", "*"}, {"\u2264", "<="},
                               {"\u2265", ">="}};
  return signs;
}

bool is_letter(char byte) { return std::isalpha(static_cast<unsigned char>(byte)) != 0; }
bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

class LatexLexer {
 public:
  explicit LatexLexer(std::string_view source) : source_(source) {}

  std::vector<LatexToken> read() {
    while (at_ < source_.size()) read_token();
    return std::move(tokens_);
  }

 private:
  using Kind = LatexToken::Kind;

  [[nodiscard]] std::string_view rest() const { return source_.substr(at_); }
  [[noreturn]] void refuse(std::size_t offset, const std::string& cause) const {
    throw InputError(point_at(source_, offset, cause));
  }

  void take(Kind kind, std::size_t length, std::string_view text) {
    tokens_.push_back({kind, std::string(text), at_});
    at_ += length;
  }

  [[nodiscard]] std::size_t run_of(bool (*test)(char), std::size_t from) const {
    while (from < source_.size() && test(source_[from])) ++from;
    return from;
  }

  void read_token() {
    const char next = source_[at_];
    if (next == '%' || next == '#') {
      at_ = std::min(source_.find('\n', at_), source_.size());
    } else if (std::string_view(" \t\r&~").find(next) != std::string_view::npos) {
      ++at_;
    } else if (next == '\n' || next == '$') {
      take(Kind::pause, 1, "");
    } else if (next == '\\') {
      read_command();
    } else if (is_letter(next)) {
      const std::size_t length = run_of(is_letter, at_) - at_;
      take(Kind::letters, length, rest().substr(0, length));
    } else if (is_digit(next)) {
      std::size_t end = run_of(is_digit, at_);
      if (end + 1 < source_.size() && source_[end] == '.' && is_digit(source_[end + 1]))
        end = run_of(is_digit, end + 1);
      take(Kind::number, end - at_, source_.substr(at_, end - at_));
    } else {
      read_sign();
    }
  }

  void read_sign() {
    for (const auto& [typed, meant] : sign_characters()) {
      if (rest().starts_with(typed)) return take(Kind::sign, typed.size(), meant);
    }
    for (const std::string_view blank : {"\u00A0", "\u2009", "\u202F", "\uFEFF"}) {
      if (!rest().starts_with(blank)) continue;
      at_ += blank.size();
      return;
    }
    if (const std::string_view greek = greek_letter_at(rest()); !greek.empty())
      return take(Kind::name, 2, greek);
    const char next = source_[at_];
    const bool ends_sentence =
        next == '.' && !(at_ + 1 < source_.size() && is_digit(source_[at_ + 1]));
    if (next == ';' || ends_sentence) return take(Kind::stop, 1, "");
    if (std::string_view("+-*/^_=<>(){}[],").find(next) == std::string_view::npos) {
      refuse(at_, "this character has no meaning in a method");
    }
    take(Kind::sign, 1, rest().substr(0, 1));
  }

  void skip_blanks() {
    while (at_ < source_.size() && std::isspace(static_cast<unsigned char>(source_[at_])) != 0)
      ++at_;
  }

  /// What the next braces hold, as it was typed.
  std::string_view raw_group() {
    skip_blanks();
    const std::size_t open = at_;
    if (!rest().starts_with('{')) refuse(at_, "expected '{'");
    for (int depth = 0; at_ < source_.size();) {
      const char next = source_[at_++];
      depth += next == '{' ? 1 : next == '}' ? -1 : 0;
      if (depth == 0) return source_.substr(open + 1, at_ - open - 2);
    }
    refuse(open, "this brace is never closed");
  }

  void read_command() {
    static const Words spacing{
        ",",      ";",        ":",        "!",     " ",     "\n",    "displaystyle", "textstyle",
        "limits", "nolimits", "nonumber", "notag", "big",   "Big",   "bigg",         "Bigg",
        "bigl",   "bigr",     "Bigl",     "Bigr",  "biggl", "biggr", "Biggl",        "Biggr"};
    static const Words pauses{"\\", "quad", "qquad", "[", "]", "(", ")"};
    static const Words functions{"min", "max", "log", "ln", "exp"};
    const std::size_t start = at_;
    const std::size_t end = std::min(std::max(run_of(is_letter, at_ + 1), at_ + 2), source_.size());
    const std::string name(source_.substr(start + 1, end - start - 1));
    if (const auto sign = sign_commands().find(name); sign != sign_commands().end()) {
      return take(Kind::sign, end - start, sign->second);
    }
    if (pauses.contains(name)) return take(Kind::pause, end - start, "");
    if (name == "forall") return take(Kind::stop, end - start, "");
    if (functions.contains(name) || is_greek_name(name) || name == "ell")
      return take(Kind::name, end - start, name);
    if (name.starts_with("var") && is_greek_name(name.substr(3))) {
      take(Kind::name, end - start, name.substr(3));
      tokens_.back().font = "var";
      return;
    }
    at_ = end;
    if (!spacing.contains(name)) read_command_with_argument(name, start);
  }

  void read_command_with_argument(const std::string& name, std::size_t start) {
    static const Words fonts{"mathbf",  "mathcal", "mathbb", "mathsf",
                             "mathscr", "mathit",  "bm",     "boldsymbol"};
    static const Spellings accents{{"bar", "bar"},     {"overline", "bar"}, {"hat", "hat"},
                                   {"widehat", "hat"}, {"tilde", "tilde"},  {"widetilde", "tilde"}};
    if (name == "left" || name == "right") return read_delimiter(name == "right");
    if (name == "begin" || name == "end") return read_environment(name == "begin", start);
    if (name == "label" || name == "tag" || name == "hspace") {
      raw_group();
    } else if (name == "text" || name == "mbox" || name == "textrm" || name == "mathrm" ||
               name == "operatorname") {
      read_words(start);
    } else if (fonts.contains(name)) {
      read_letter(start).font = name;
    } else if (const auto accent = accents.find(name); accent != accents.end()) {
      read_letter(start).text += accent->second;
    } else {
      refuse(start, "the command " + quote("\\" + name) + " has no meaning in a method");
    }
  }

  /// \left\{ ... \right. only frames a system of equations.
  void read_delimiter(bool closes) {
    skip_blanks();
    if (!closes) {
      open_delimiters_.push_back(tokens_.size());
      return;
    }
    if (open_delimiters_.empty()) refuse(at_, "there is no \\left for this \\right");
    const std::size_t opening = open_delimiters_.back();
    open_delimiters_.pop_back();
    if (!rest().starts_with('.')) return;
    if (opening < tokens_.size()) tokens_[opening].kind = Kind::pause;
    take(Kind::pause, 1, "");
  }

  void read_environment(bool begins, std::size_t start) {
    static const Words systems{"equation", "align",  "aligned",  "gather",
                               "gathered", "split",  "eqnarray", "multline",
                               "cases",    "dcases", "array",    "displaymath"};
    std::string_view name = raw_group();
    if (name.ends_with('*')) name.remove_suffix(1);
    if (!systems.contains(name))
      refuse(start, "the environment " + quote(name) + " has no meaning in a method");
    if (begins && name.ends_with("cases") && !tokens_.empty() &&
        tokens_.back().kind == Kind::sign) {
      refuse(start, "write a choice as if(condition, a, b)");
    }
    if (begins && name == "array") raw_group();
    tokens_.push_back({Kind::pause, "", start});
  }

  /// One word is a name, unless it only joins the statements of a sentence.
  void read_words(std::size_t start) {
    static const Words joining{"", "and", "where", "with", "for", "forall"};
    std::string word(raw_group());
    const std::string typed = word;
    std::erase_if(
        word, [](char byte) { return byte == ' ' || byte == ',' || byte == '~' || byte == '\\'; });
    if (joining.contains(word)) {
      tokens_.push_back({Kind::stop, "", start});
    } else if (std::all_of(word.begin(), word.end(), is_letter) &&
               typed.find(word) != std::string::npos) {
      tokens_.push_back({Kind::name, word, start});
    } else {
      refuse(start, "these words cannot be read; say it in a formula, or take them out");
    }
  }

  /// The argument of a font or an accent.
  LatexToken& read_letter(std::size_t start) {
    if (++depth_ > limits::nesting) refuse(start, "the formula is past the nesting limit of 200");
    skip_blanks();
    const bool is_braced = rest().starts_with('{');
    if (is_braced) ++at_;
    skip_blanks();
    const std::size_t before = tokens_.size();
    if (!rest().empty() && is_letter(rest().front())) {
      const std::size_t length = is_braced ? run_of(is_letter, at_) - at_ : 1;
      take(Kind::name, length, rest().substr(0, length));
    } else if (!rest().empty()) {
      read_token();
    }
    if (is_braced) skip_blanks();
    if (tokens_.size() != before + 1 || tokens_.back().kind != Kind::name ||
        (is_braced && !rest().starts_with('}'))) {
      refuse(start, "a font or an accent goes on one letter here, and an index after it");
    }
    if (is_braced) ++at_;
    --depth_;
    tokens_.back().offset = start;
    return tokens_.back();
  }

  std::string_view source_;
  std::size_t at_ = 0;
  int depth_ = 0;
  std::vector<LatexToken> tokens_;
  std::vector<std::size_t> open_delimiters_;
};

}  // namespace

bool looks_like_latex(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '#') at = std::min(text.find('\n', at), text.size() - 1);
    const std::string_view greek = greek_letter_at(text.substr(at));
    if (std::string_view("\\{$").find(text[at]) != std::string_view::npos ||
        (!greek.empty() && greek != "pi"))
      return true;
  }
  return false;
}

std::vector<LatexToken> latex_tokens(std::string_view source) { return LatexLexer(source).read(); }

}  // namespace fixbound
