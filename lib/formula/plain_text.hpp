#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formula/evaluator.hpp"

namespace fixbound {

/// `formula` in the small grammar of certificates: whole numbers, `n`, `prev`, + - * / ^, brackets
/// and the functions in `calls`, with no spaces. Parts that do not depend on n become their
/// values. Nothing comes back if the formula needs more than that.
std::optional<std::string> plain_text(const Expression& formula, Evaluator& constants,
                                      const std::vector<std::string>& calls = {});

}  // namespace fixbound
