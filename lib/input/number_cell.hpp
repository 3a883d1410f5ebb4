#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "arith/rational.hpp"

namespace fixbound {

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}
std::string ascii_lower(std::string_view text);

/// Whether the text starts with a mark such as #DIV/0! or #N/A.
bool is_spreadsheet_error(std::string_view text);

/// Whether it is how a program or a paper shows that it leaves entries out: ..., \vdots, <<5>>.
bool is_elision(std::string_view cell);
/// Whether it is how pandas or SymPy show that a wide table goes on further down.
inline bool is_wrap_mark(std::string_view cell) { return cell == "\\" || cell == "\u21AA"; }
/// Each quotes the cell, and gives the cause of its refusal.
std::string describe_elision(std::string_view cell);
std::string describe_no_number(std::string_view cell);

enum class CellKind {
  /// Nothing, or NaN, NA, null or None.
  empty,
  /// A decimal, a fraction or a percentage. Not a formula: 2024-01-02 must not read as 2021.
  number,
  /// What a title or a header is made of.
  word,
  /// What may once have been a number: 0.5x, 2-Jan, #DIV/0!, inf.
  damaged
};

CellKind cell_kind(std::string_view cell);
/// Whether the cell is a number, and zero.
bool is_zero_cell(std::string_view cell);
/// The value of a small whole number that is written as 3, 3.0 or 3.0e+00.
std::optional<long> whole_cell(std::string_view cell);

/// Looks at every number of a file before any is used, since only all of them together tell
/// whether 1,234 is near one or near a thousand.
class NumberSurvey {
 public:
  explicit NumberSurvey(char separator) : separator_(separator) {}

  /// Throws `InputError` unless the cell is a number or empty. `column` counts from 0.
  void add(std::string_view cell, int line, std::size_t column);
  /// Whether a number of this form has been added, so that another would tell nothing.
  [[nodiscard]] bool has_seen(char mark, bool may_group_thousands) const {
    if (may_group_thousands)
      return (mark == ',' ? comma_or_thousands_ : point_or_thousands_).has_value();
    return (mark == ',' ? comma_ : point_).has_value();
  }
  /// Throws `InputError` if the numbers can be read in two ways.
  void require_one_meaning() const;

 private:
  /// The first cell of some form, as messages name it.
  using Sighting = std::optional<std::string>;

  char separator_;
  Sighting point_;
  Sighting comma_;
  Sighting point_or_thousands_;
  Sighting comma_or_thousands_;
};

/// The exact value of a number that has passed a survey.
Rational cell_value(std::string_view cell);

}  // namespace fixbound
