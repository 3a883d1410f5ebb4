#pragma once

#include <set>
#include <string>
#include <vector>

#include "formula/latex_tokens.hpp"

namespace fixbound {

/// What the names of a LaTeX text are. Only that tells T x from a x, and x^k from a^k.
struct LatexNames {
  /// Maps, and functions of one's own: they apply to what follows.
  std::set<std::string> functions;
  std::set<std::string> sequences;
  /// The sequences whose index is a superscript.
  std::set<std::string> raised;
  /// All others.
  std::set<std::string> variables;
  /// The functions of one's own that evaluate T with an error, so that no call may be copied.
  std::set<std::string> inexact;

  [[nodiscard]] bool has(const std::string& name) const {
    return functions.contains(name) || sequences.contains(name) || variables.contains(name);
  }
};

struct PlainFormula {
  std::string text;
  /// Whether it is a map, such as (I + T)/2. Its argument is then `operator_argument`.
  bool is_operator = false;
  /// The names that it uses.
  std::set<std::string> names{};
};

constexpr char operator_argument = '?';

/// One formula in plain text. `tokens` has no stops or pauses. Throws `InputError`, at its place in
/// `source`, for what cannot be read or has two readings.
PlainFormula plain_formula(std::vector<LatexToken> tokens, const LatexNames& names,
                           std::string_view source, std::size_t end_offset);

}  // namespace fixbound
