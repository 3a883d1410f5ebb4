#pragma once

#include <string>

#include "cli/command.hpp"

namespace fixbound {

std::string program_help();
std::string command_help(const Command& command);

/// "fixbound bound [FAMILY] [OPTIONS]".
std::string usage_line(const Command& command);
/// "-n, --horizon N".
std::string flag_label(const Flag& flag);

}  // namespace fixbound
