#pragma once

#include <map>
#include <string>
#include <vector>

#include "formula/expression.hpp"

namespace fixbound {

/// What a formula may use besides `pi` and the built-in functions.
struct Vocabulary {
  std::vector<std::string> variables;
  /// Each with its number of arguments.
  std::map<std::string, std::size_t> functions;
  std::vector<std::string> sequences;
};

/// Throws `InputError` at the first unknown name or wrong number of arguments, so that a slip is
/// found even where the formula is never evaluated.
void check_names(const Expression& formula, const Vocabulary& vocabulary);

/// `pi`, `sqrt`, `sum` and the like.
bool is_built_in(const std::string& name);

}  // namespace fixbound
