#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Mathematics as it looks, from which LaTeX and MathML are both written. Nothing here knows what a
/// formula means, and no verdict depends on it.
namespace fixbound::typeset {

struct Math {
  enum class Kind {
    row,
    number,
    /// In italics, or a Greek letter.
    name,
    /// Upright, as min is.
    word,
    /// One of typeset/symbols.hpp.
    sign,
    /// Its one part, between the brackets of typeset/symbols.hpp that `text` names.
    fenced,
    fraction,
    root,
    /// A base, a subscript and a superscript. Either script may be an empty row.
    scripts
  };

  Kind kind = Kind::row;
  std::string text{};
  std::vector<Math> parts{};

  [[nodiscard]] bool is_empty() const { return kind == Kind::row && parts.empty(); }
  [[nodiscard]] bool is_sign(std::string_view which) const {
    return kind == Kind::sign && text == which;
  }
  /// Whether brackets around it have to grow.
  [[nodiscard]] bool is_tall() const;
  /// Of a row. No row is a part of another.
  Math& add(Math more);
};

Math number(std::string digits);
Math sign(std::string which);
Math fenced(Math body, std::string bracket = "(");
Math fraction(Math top, Math bottom);
Math subscripted(Math base, Math index);
Math raised(Math base, Math exponent);
/// Last digits, and what follows the first _, are a subscript.
Math variable(const std::string& name);
Math fixed_point();
/// sqrt, norm, abs, floor, ceil and sum get their signs.
Math call(const std::string& name, std::vector<Math> arguments);

/// Words with formulas among them.
struct Passage {
  struct Piece {
    enum class Kind { words, formula, display };

    Kind kind = Kind::words;
    /// The words; or the formula as plain text.
    std::string text;
    Math math{};
    /// What ends a display.
    std::string punctuation{};
  };

  std::vector<Piece> pieces;

  Passage& add(const Passage& more);
};

/// Plain text, with the formulas in it found and set sign by sign. What is not clearly a formula
/// stays words.
Passage read_passage(std::string_view text);

/// For text mode. Only a display needs a package, amsmath; it fits the line of the class article.
std::string latex_of(const Passage& passage);
std::string latex_of(const Math& math);
/// HTML with MathML Core, for the inside of a paragraph. The classes are formula, display and tie.
std::string html_of(const Passage& passage);

}  // namespace fixbound::typeset
