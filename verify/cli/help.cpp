#include "cli/help.hpp"

#include <fmt/format.h>

#include "present/table.hpp"

namespace fixbound {
namespace {

/// A label, and beside it a text that wraps in its own column.
std::string help_entry(const std::string& label, const std::string& text, std::size_t column) {
  return fmt::format("  {:<{}}", label, column - 2) + wrap(text, column).substr(column);
}

}  // namespace

std::string usage_line(const Command& command) {
  std::string line = "fixbound " + command.name;
  for (const Flag& flag : command.flags) {
    if (flag.is_positional()) line += " [" + flag_label(flag) + "]";
  }
  return line + " [OPTIONS]";
}

std::string flag_label(const Flag& flag) {
  return flag.name + (flag.alias.empty() ? "" : ", " + flag.alias) +
         (flag.value.empty() ? "" : " " + flag.value) +
         (flag.count == Flag::Count::once ? "" : "...");
}

std::string program_help() {
  std::string help =
      "fixbound: exact worst-case bounds for fixed-point iterations in normed spaces\n\n"
      "Usage: fixbound COMMAND [OPTIONS]\n\nCommands:\n";
  constexpr std::size_t column = 13;
  for (const Command& command : commands()) {
    help += help_entry(command.name, command.summary, column) + std::string(column + 2, ' ') +
            command.examples.front() + "\n";
  }
  return help +
         "\n'fixbound COMMAND --help' lists a command's options; 'fixbound --version' the "
         "version.\n"
         "Exit: 0 done, 1 a claim is false, 2 bad usage or input, 3 undecided or out of memory.\n";
}

std::string command_help(const Command& command) {
  std::string help = wrap(command.summary) + "\nUsage: " + usage_line(command) + "\n\n";
  for (const Flag& flag : command.flags) help += help_entry(flag_label(flag), flag.help, 25);
  help += command.examples.size() == 1 ? "\nExample:\n" : "\nExamples:\n";
  for (const std::string& example : command.examples) help += "  " + example + "\n";
  return help;
}

}  // namespace fixbound
