#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/problem_builder.hpp"

namespace fixbound {

struct StreamedCosts {
  /// Of each row.
  std::size_t length = 0;
  /// The text, with an empty list in place of the costs. Nothing of it has been checked.
  std::string rest;
};

/// Reads the member "costs" of a JSON object straight into the builder's routes, several times
/// faster than the JSON parser lists them. It takes only rows of equal length, without comments or
/// escapes. For all else it gives nothing or throws, and the parser must then read the whole text.
std::optional<StreamedCosts> stream_json_costs(std::string_view text, ProblemBuilder& builder,
                                               const FileReading& reading);

}  // namespace fixbound
