#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fixbound {

struct PlainAssignments {
  std::string text;
  /// What a remark such as "k \ge 1" says: the counter, and its first value.
  std::optional<std::pair<std::string, long>> first_counter{};
};

/// A method as a paper's source has it, in plain text. `maps` and `constants` are the names that
/// come from elsewhere, and `is_inexact` says that each evaluation of T has an error of its own.
/// The definitions of step sizes move to the front, as papers give them last.
/// Throws `InputError`, with the place in `latex`, for what cannot be read or has two readings.
PlainAssignments plain_from_latex(std::string_view latex, const std::vector<std::string>& maps,
                                  const std::vector<std::string>& constants, bool is_inexact);

}  // namespace fixbound
