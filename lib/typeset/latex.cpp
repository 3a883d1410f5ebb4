#include <algorithm>
#include <cctype>

#include "io/escape.hpp"
#include "run/utf8.hpp"
#include "typeset/breaking.hpp"
#include "typeset/symbols.hpp"

namespace fixbound::typeset {
namespace {

/// The class article has lines of 32.5 to 34.5 em. The rest is for brackets and indents.
constexpr double display_line = 31;
constexpr double widest_in_display = 27;
/// A sloppy paragraph can stretch a line by more than this, so nothing sticks out of it.
constexpr double widest_in_line = 11;

bool is_ascii_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// A letter must not run into the name of a command.
void append_latex(std::string& text, std::string_view more) {
  std::size_t start = text.size();
  while (start > 0 && is_ascii_letter(text[start - 1])) --start;
  const bool ends_in_command = start > 0 && start < text.size() && text[start - 1] == '\\';
  if (ends_in_command && !more.empty() && is_ascii_letter(more.front())) text += ' ';
  text += more;
}

std::string latex_name(const std::string& name, std::string_view font) {
  if (const Symbol* letter = greek_letter(name)) return std::string(letter->latex);
  const bool is_plain = std::all_of(name.begin(), name.end(), [](char letter) {
    return is_ascii_letter(letter) || (letter >= '0' && letter <= '9');
  });
  if (!is_plain) return "\\mbox{\\itshape " + escape_latex(name) + "}";
  return name.size() == 1 ? name : std::string(font) + "{" + name + "}";
}

std::string latex_fenced(const Math& math) {
  std::string text = (math.is_tall() ? "\\left" : "") + std::string(sign_named(math.text).latex);
  const Math& body = math.parts[0];
  // After a bar, TeX would space a minus as if it had two sides.
  if (!body.parts.empty() && body.parts[0].is_sign("-") && closer_of(math.text) == math.text) {
    text += "\\mathopen{}";
  }
  append_latex(text, latex_of(body));
  return text + (math.is_tall() ? "\\right" : "") +
         std::string(sign_named(closer_of(math.text)).latex);
}

std::string latex_scripts(const Math& math) {
  const Math& base = math.parts[0];
  std::string text = latex_of(base);
  if (base.kind == Math::Kind::scripts) text = "{" + text + "}";
  if (!math.parts[1].is_empty()) text += "_{" + latex_of(math.parts[1]) + "}";
  if (!math.parts[2].is_empty()) text += "^{" + latex_of(math.parts[2]) + "}";
  return text;
}

bool begins_with_join(const Math& row) {
  const Math& first = row.parts.front();
  return first.kind == Math::Kind::sign && sign_named(first.text).role == Symbol::Role::joins;
}

/// TeX breaks by itself after a relation, a plus, a minus or a dot.
std::string latex_in_line(const Math& math) {
  std::string text;
  for (const Math& run : filled(runs_of(math, widest_in_line), widest_in_line)) {
    std::string next = latex_of(run);
    if (!text.empty() && (begins_with_join(run) || run.parts.front().is_sign("*"))) {
      text += ' ';
    } else if (!text.empty()) {
      next.insert(next.starts_with('/') ? 1 : 0, "\\allowbreak ");
    }
    append_latex(text, next);
  }
  return "$" + text + "$";
}

std::string latex_display(const Passage::Piece& piece) {
  const std::vector<Math> lines = filled(runs_of(piece.math, widest_in_display), display_line);
  std::string body;
  for (const Math& line : lines) body += (body.empty() ? "" : " \\\\\n  {}") + latex_of(line);
  body += escape_latex(piece.punctuation);
  return lines.size() == 1 ? "\n\\[\n  " + body + "\n\\]"
                           : "\n\\begin{multline*}\n  " + body + "\n\\end{multline*}";
}

/// A long word, such as a path, may break anywhere; 'this' gets its two different quotes.
std::string latex_words(std::string_view text) {
  constexpr int longest_word = 18;
  std::string made;
  for (int run = 0; !text.empty();) {
    const std::string_view next = first_character(text).bytes;
    text.remove_prefix(next.size());
    const bool opens_quote = next == "'" && made.ends_with(' ');
    run = next == " " || next == "-" ? 0 : run + 1;
    if (run > longest_word && next != "." && next != ",") {
      made += "\\allowbreak{}";
      run = longest_word / 2;
    }
    // Two hyphens would join into a dash.
    if (next == "-" && made.ends_with('-')) made += "{}";
    made += opens_quote ? "`" : escape_latex(next);
  }
  return made;
}

}  // namespace

std::string latex_of(const Math& math) {
  switch (math.kind) {
    case Math::Kind::number:
      return math.text;
    case Math::Kind::name:
      return latex_name(math.text, "\\mathit");
    case Math::Kind::word:
      return latex_name(math.text, "\\mathrm");
    case Math::Kind::sign:
      return std::string(sign_named(math.text).latex);
    case Math::Kind::fenced:
      return latex_fenced(math);
    case Math::Kind::fraction:
      return "\\frac{" + latex_of(math.parts[0]) + "}{" + latex_of(math.parts[1]) + "}";
    case Math::Kind::root:
      return "\\sqrt{" + latex_of(math.parts[0]) + "}";
    case Math::Kind::scripts:
      return latex_scripts(math);
    case Math::Kind::row:
      break;
  }
  std::string text;
  for (const Math& part : math.parts) {
    const bool is_spaced = part.kind == Math::Kind::sign && !part.is_sign("+") &&
                           !part.is_sign("-") && !part.is_sign("/") && !part.is_sign(" ") &&
                           sign_named(part.text).role != Symbol::Role::plain;
    if (is_spaced && !text.empty()) text += ' ';
    append_latex(text, latex_of(part));
    if (is_spaced) text += ' ';
  }
  return text;
}

std::string latex_of(const Passage& passage) {
  std::string text;
  for (const Passage::Piece& piece : passage.pieces) {
    if (piece.kind == Passage::Piece::Kind::words) {
      text += latex_words(piece.text);
    } else if (piece.kind == Passage::Piece::Kind::formula) {
      // Two dollars would open a display.
      text += (text.ends_with('$') ? "{}" : "") + latex_in_line(piece.math);
    } else {
      text += latex_display(piece);
    }
  }
  return text;
}

}  // namespace fixbound::typeset
