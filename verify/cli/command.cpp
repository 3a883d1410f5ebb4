#include "cli/command.hpp"

#include <algorithm>

#include "api/scheme.hpp"
#include "run/message.hpp"
#include "run/scope.hpp"

namespace fixbound {
namespace {

Command with_shared_flags(Command command) {
  if (!command.formats.empty()) {
    command.flags.push_back({"--format", "FORMAT",
                             join(command.formats, ", ") + " (default: by the ending of -o, else " +
                                 command.formats.front() + ")"});
  }
  if (std::none_of(command.flags.begin(), command.flags.end(),
                   [](const Flag& flag) { return flag.name == "-o"; })) {
    command.flags.push_back(
        {"-o", "FILE", "write to FILE, whole or not at all", Flag::Count::once, "--output"});
  }
  command.flags.push_back({"--threads", "K", "cores to use (default: all)"});
  command.flags.push_back(
      {"--max-memory", "SIZE", "end the run cleanly at this much (default: 4G)"});
  return command;
}

/// A flag for each field of a method, or of its model alone.
std::vector<Flag> field_flags(bool model_only) {
  // The help of one field may name another.
  const RunScope scope(spell_as_flag);
  std::vector<Flag> flags;
  for (const api::FieldHelp& offered : api::method_help()) {
    if (model_only && !offered.of_model) continue;
    const bool is_positional = offered.name == "family";
    flags.push_back({.name = is_positional ? offered.value : spell_as_flag(offered.name),
                     .value = is_positional ? "" : offered.value,
                     .help = offered.help,
                     .count = offered.repeats ? Flag::Count::repeated : Flag::Count::once,
                     .method_field = offered.name});
  }
  return flags;
}

}  // namespace

std::string spell_as_flag(std::string_view name, std::string_view value) {
  const std::string flag = name == "horizon" || name == "n" ? "-n" : "--" + std::string(name);
  return value.empty() ? flag : flag + " " + std::string(value);
}

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> made;
    for (const auto make :
         {verify_command, report_command, bound_command, theta_command, rows_command,
          transport_command, witness_command, certify_command, prove_command, rate_command,
          optimize_command, tune_command, compare_command}) {
      made.push_back(with_shared_flags(make()));
    }
    return made;
  }();
  return all;
}

std::vector<Flag> scheme_flags_and(const std::vector<Flag>& more) {
  std::vector<Flag> flags = field_flags(false);
  flags.insert(flags.end(), more.begin(), more.end());
  return flags;
}

std::vector<Flag> model_flags() { return field_flags(true); }

Flag horizon_flag() {
  return {"-n", "N", "the last step (default: the length of a list or file, else 10)",
          Flag::Count::once, "--horizon"};
}

Flag measure_flag() {
  return {"--measure", "EXPR",
          "also the largest norm of this difference of points, such as x[n] - x[n-1]"};
}

Flag digits_flag() {
  return {"--digits", "D", "decimals (default: 12; for bounds in Hilbert spaces, 7)"};
}

}  // namespace fixbound
