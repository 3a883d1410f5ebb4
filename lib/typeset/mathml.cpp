#include "io/escape.hpp"
#include "typeset/breaking.hpp"
#include "typeset/symbols.hpp"

namespace fixbound::typeset {
namespace {

/// Browsers do not break a `math` element, so a formula is several. In a line they fit a phone; a
/// wider part of a display scrolls there.
constexpr double widest_element = 13;
constexpr double widest_displayed_element = 27;
constexpr double joined_up_to = 8;

std::string mathml_of(const Math& math);

std::string element(const std::string& tag, const std::string& inside,
                    const std::string& attributes = "") {
  return "<" + tag + attributes + ">" + inside + "</" + tag + ">";
}

std::string mathml_name(const Math& name) {
  const Symbol* letter = greek_letter(name.text);
  if (letter != nullptr) {
    const bool is_capital = letter->name.front() < 'a';
    return element("mi", std::string(letter->unicode), is_capital ? " mathvariant=\"normal\"" : "");
  }
  return element("mi", escape_xml(name.text));
}

std::string mathml_bracket(std::string_view name, bool grows) {
  return element("mo", std::string(sign_named(name).unicode),
                 grows ? R"( stretchy="true" symmetric="true" lspace="0" rspace="0")"
                       : R"( stretchy="false" lspace="0" rspace="0")");
}

std::string mathml_sign(const Math& math, bool follows_operand) {
  const Symbol& symbol = sign_named(math.text);
  if (math.is_sign(" ")) return R"(<mspace width="0.17em"></mspace>)";
  const std::string glyph(symbol.unicode);
  if (math.is_sign("sum")) return element("mo", glyph);
  if (math.is_sign(",")) return element("mo", glyph, R"( form="infix")");
  if (symbol.role == Symbol::Role::plain || math.is_sign("/") || !follows_operand) {
    return mathml_bracket(math.text, false);
  }
  return element("mo", glyph, R"( form="infix")");
}

/// `continues` says that an operand comes before the row.
std::string mathml_parts(const Math& row, bool continues) {
  std::string text;
  bool follows_operand = continues;
  for (const Math& part : row.parts) {
    const bool is_sign = part.kind == Math::Kind::sign;
    text += is_sign ? mathml_sign(part, follows_operand) : mathml_of(part);
    follows_operand = !is_sign || (sign_named(part.text).role == Symbol::Role::plain &&
                                   !part.is_sign(",") && !part.is_sign("("));
  }
  return text;
}

std::string mathml_scripts(const Math& math) {
  const bool has_index = !math.parts[1].is_empty();
  const bool has_exponent = !math.parts[2].is_empty();
  std::string tag = has_index ? "msub" : "msup";
  if (has_index && has_exponent) tag = math.parts[0].is_sign("sum") ? "munderover" : "msubsup";
  return element(tag, mathml_of(math.parts[0]) + (has_index ? mathml_of(math.parts[1]) : "") +
                          (has_exponent ? mathml_of(math.parts[2]) : ""));
}

/// Always one element.
std::string mathml_of(const Math& math) {
  switch (math.kind) {
    case Math::Kind::number:
      return element("mn", escape_xml(math.text));
    case Math::Kind::name:
    case Math::Kind::word:
      return mathml_name(math);
    case Math::Kind::sign:
      return mathml_sign(math, false);
    case Math::Kind::fenced:
      return element("mrow", mathml_bracket(math.text, math.is_tall()) + mathml_of(math.parts[0]) +
                                 mathml_bracket(closer_of(math.text), math.is_tall()));
    case Math::Kind::fraction:
      return element("mfrac", mathml_of(math.parts[0]) + mathml_of(math.parts[1]));
    case Math::Kind::root:
      return element("msqrt", mathml_of(math.parts[0]));
    case Math::Kind::scripts:
      return mathml_scripts(math);
    case Math::Kind::row:
      break;
  }
  return math.parts.size() == 1 ? mathml_of(math.parts[0])
                                : element("mrow", mathml_parts(math, false));
}

/// The title has the formula as it is typed. `tail` stays on the line of its end.
std::string html_formula(const Passage::Piece& piece, std::string_view tail) {
  const bool is_display = piece.kind == Passage::Piece::Kind::display;
  const std::vector<Math> runs = filled(
      runs_of(piece.math, is_display ? widest_displayed_element : widest_element), joined_up_to);
  std::string html;
  bool continues = false;
  for (const Math& run : runs) {
    const std::string math =
        element("math", mathml_parts(run, continues), is_display ? R"( displaystyle="true")" : "");
    continues = !run.parts.back().is_sign(",");
    html += &run == &runs.back() && !tail.empty()
                ? element("span", math + escape_xml(tail), R"( class="tie")")
                : math;
  }
  return element("span", html,
                 std::string(is_display ? R"( class="display")" : R"( class="formula")") +
                     " title=\"" + escape_xml(piece.text) + "\"");
}

}  // namespace

std::string html_of(const Passage& passage) {
  using Kind = Passage::Piece::Kind;
  std::string html;
  std::size_t taken = 0;
  for (std::size_t i = 0; i < passage.pieces.size(); ++i) {
    const Passage::Piece& piece = passage.pieces[i];
    if (piece.kind == Kind::words) {
      html += escape_xml(std::string_view(piece.text).substr(taken));
      taken = 0;
      continue;
    }
    std::string_view tail = piece.punctuation;
    if (piece.kind == Kind::formula && i + 1 < passage.pieces.size() &&
        passage.pieces[i + 1].kind == Kind::words) {
      const std::string_view next = passage.pieces[i + 1].text;
      tail = next.substr(0, next.find_first_not_of(".,;:)-"));
      taken = tail.size();
    }
    html += html_formula(piece, tail);
  }
  return html;
}

}  // namespace fixbound::typeset
