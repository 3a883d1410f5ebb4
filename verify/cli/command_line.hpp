#pragma once

#include <optional>

#include "cli/arguments.hpp"

namespace fixbound {

/// Throws `InputError` for bad usage. Nothing comes back if the help or the version was asked for
/// and has been printed.
std::optional<Arguments> parse_command_line(std::vector<std::string> words);

}  // namespace fixbound
