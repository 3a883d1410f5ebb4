#pragma once

#include <fixbound/fixbound.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace fixbound {

class Arguments;

enum class Exit { done = 0, false_claim = 1, bad_input = 2, undecided = 3, interrupted = 130 };

inline Exit exit_for(Status status) {
  if (status == Status::fails) return Exit::false_claim;
  return status == Status::undecided ? Exit::undecided : Exit::done;
}

struct Flag {
  /// "--digits" or "-n"; or, for the positional arguments, a word in capitals.
  std::string name;
  /// What the value is called in the help. A switch has none.
  std::string value;
  std::string help;
  enum class Count { once, repeated, list } count = Count::once;
  std::string alias{};
  /// The field of `MethodSpec` that it fills in, if any.
  std::string method_field{};

  [[nodiscard]] bool is_positional() const { return name.front() != '-'; }
};

/// A command as data, from which the parser and the help are both made.
struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  std::vector<Flag> flags;
  Exit (*run)(const Arguments&);
  /// The values of --format, the default first.
  std::vector<std::string> formats{};
};

/// "--free-start", "--per distance", "-n".
std::string spell_as_flag(std::string_view name, std::string_view value = {});

/// Every command, with the flags that they all share filled in.
const std::vector<Command>& commands();

Command verify_command();
Command report_command();
Command bound_command();
Command theta_command();
Command transport_command();
Command witness_command();
Command certify_command();
Command prove_command();
Command rate_command();
Command optimize_command();
Command tune_command();
Command compare_command();
Command rows_command();

/// FAMILY, the other ways to give a scheme, and the model; then `more`.
std::vector<Flag> scheme_flags_and(const std::vector<Flag>& more);
std::vector<Flag> model_flags();
Flag horizon_flag();
Flag measure_flag();
Flag digits_flag();

}  // namespace fixbound
