#include "cli/arguments.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "api/counts.hpp"
#include "api/scheme.hpp"
#include "cli/destinations.hpp"
#include "cli/output.hpp"
#include "cli/signals.hpp"
#include "cli/terminal.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string upper_case(std::string text) {
  for (char& letter : text)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return text;
}

/// Under `ulimit -v` the budget must end the run before the allocator does.
std::size_t within_address_space(std::size_t budget) {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return budget;
  return std::min<std::size_t>(budget, limit.rlim_cur / 2);
}

std::string ending_of(const std::string& path) {
  return upper_case(std::filesystem::path(path).extension().string());
}

const std::map<std::string, std::string>& formats_by_ending() {
  static const std::map<std::string, std::string> formats{{".JSON", "json"},   {".CSV", "csv"},
                                                          {".MD", "markdown"}, {".TEX", "latex"},
                                                          {".PY", "python"},   {".XML", "junit"}};
  return formats;
}

std::string choose_format(const Command& command, const std::optional<std::string>& asked,
                          const std::optional<std::string>& path) {
  const auto offered = [&](const std::string& format) {
    return std::count(command.formats.begin(), command.formats.end(), format) > 0;
  };
  if (asked && !offered(*asked)) {
    throw InputError(command.name + " has no --format " + quote(*asked) +
                     did_you_mean(*asked, command.formats) + "\n    its formats are " +
                     join(command.formats, ", "));
  }
  if (asked) return *asked;
  const auto found = formats_by_ending().find(ending_of(path.value_or("")));
  return found != formats_by_ending().end() && offered(found->second) ? found->second : "text";
}

void warn_of_ending(const Command& command, const std::string& path, const std::string& format) {
  static const std::set<std::string> plain{"", ".TXT", ".TEXT", ".OUT", ".LOG"};
  const std::string ending = ending_of(path);
  const bool is_certificate = command.formats.empty();
  if (is_certificate ? !formats_by_ending().contains(ending)
                     : format != "text" || plain.contains(ending)) {
    return;
  }
  tell_user("warning: " + command.name + " cannot write " +
            quote(std::filesystem::path(path).extension().string()) + ", so " + quote(path) +
            (is_certificate ? " is not in that format"
                            : " gets plain text; its formats are " + join(command.formats, ", ")));
}

}  // namespace

Arguments::Arguments(const Command& command, Values values)
    : command_(&command),
      values_(std::move(values)),
      format_(choose_format(command, text("--format"), text("-o"))) {
  constexpr int most_threads = 1 << 20;
  control_.threads = count("--threads", 1, most_threads).value_or(0);
  if (const auto size = text("--max-memory"))
    control_.memory_budget = api::read_size(*size, "--max-memory");
  control_.memory_budget = within_address_space(control_.memory_budget);
  if (isatty(STDERR_FILENO) != 0) control_.progress = show_progress;
  if (has("-o") && !command.formats.empty()) require_output(*text("-o"));
  if (has("-o") && !has("--format")) warn_of_ending(command, *text("-o"), format_);
  add_destination("-o", text("-o").value_or("-"));
  for (const char* flag : {"--certificate", "--plot"}) {
    if (has(flag)) add_destination(flag, *text(flag));
  }
}

std::optional<std::string> Arguments::text(const std::string& flag) const {
  return has(flag) ? std::optional(values_.at(flag).front()) : std::nullopt;
}

std::vector<std::string> Arguments::all(const std::string& flag) const {
  return has(flag) ? values_.at(flag) : std::vector<std::string>();
}

std::optional<int> Arguments::count(const std::string& flag, int least, int most) const {
  if (!has(flag)) return std::nullopt;
  return api::read_count(*text(flag), flag, least, most);
}

std::optional<int> Arguments::step(const std::string& flag) const {
  return has(flag) ? std::optional(api::read_step(*text(flag), flag)) : std::nullopt;
}

int Arguments::digits() const { return count("--digits", 0, limits::decimals).value_or(12); }

MethodSpec Arguments::method_spec() const {
  api::FieldValues given;
  for (const Flag& flag : command_->flags) {
    if (!flag.method_field.empty() && has(flag.name)) given[flag.method_field] = all(flag.name);
  }
  MethodSpec spec = api::method_spec(given);
  spec.notify = tell_user;
  spec.max_memory = control_.memory_budget;
  return spec;
}

Scheme Arguments::scheme() const { return with_warnings(api::load_scheme(method_spec())); }

Scheme Arguments::with_warnings(const Scheme& scheme) const {
  std::vector<std::string> uses = all("--claim");
  if (has("--measure")) uses.push_back(*text("--measure"));
  api::warn_of_unused(method_spec(), scheme, uses);
  return scheme;
}

bool Arguments::uses_colour() const {
  return text("-o").value_or("-") == "-" && terminal_has_colour();
}

void Arguments::require_side_file(const std::string& flag) const {
  if (text(flag) == text("-o").value_or("-")) {
    throw InputError(flag + " and the result (-o) need different places");
  }
  require_output(text(flag).value());
}

void Arguments::emit(const Writer& write) const {
  clear_progress();
  answer_stop();
  write_output(text("-o").value_or("-"), write);
}

}  // namespace fixbound
