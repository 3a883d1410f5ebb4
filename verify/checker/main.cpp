#include <gmp.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "core/check.hpp"

namespace {

constexpr int kValid = 0;
constexpr int kWrong = 1;
constexpr int kTrouble = 2;
constexpr int kInterrupted = 130;

constexpr const char* kHelp = R"(Usage: fixbound-check [--statement] [--unlimited] FILE...
       fixbound-check --help | --version

Checks certificates in exact arithmetic, and prints the theorem of each valid one.
The file - is standard input. Of several files, each line ends with its file's name.

Options:
  --statement  under each theorem, print all that it assumes: maps, start, unit and method
  --unlimited  lift the limit on work, which refuses a short file after some seconds

Kinds of certificate:
  bounds      every d(m,n) and R(n) of a scheme, up to a horizon
  general     R(n), and a measure, of any method that the file states in full
  hilbert     an enclosure of R(n), and of a measure, in Hilbert spaces
  induction   a claim about Halpern's iteration, for all n
  recurrence  a claim about any method that the file states, for all n and all parameters
  sequential  that each row is the best one after those before it
  upper       upper bounds for any method that the file states, at one n or on a range

Example:
  fixbound certify km --alpha 1/2 -n 4 -o km.cert
  fixbound-check km.cert

Exit codes:
  0    every file is valid
  1    a file is well formed and wrong
  2    a file is missing, empty, cut, malformed or past a limit (this wins over 1);
       or bad usage, no memory left, or a failed write
  130  interrupted)";

std::string current_file;  // global, because GMP's allocation hooks take no context

std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](char byte) { return byte < ' ' || byte > '~'; }, '?');
  return text;
}

// Allocates nothing, so it works when memory has run out.
int fail(int code, const char* reason) {
  std::fprintf(stderr, "fixbound-check: %s%s%s\n", current_file.c_str(),
               current_file.empty() ? "" : ": ", reason);
  return code;
}

int print(const std::string& line) {
  std::cout << line << '\n' << std::flush;
  return std::cout ? kValid : fail(kTrouble, "cannot write to standard output");
}

// GMP can neither return a failure to allocate nor let an exception through.
void* reallocate(void* block, std::size_t /*old_size*/, std::size_t size) {
  void* moved = std::realloc(block, size);
  if (moved == nullptr) std::_Exit(fail(kTrouble, "out of memory"));
  return moved;
}

namespace checker = fixbound::checker;

struct Request {
  std::vector<std::string> paths;
  bool with_statement = false;
  checker::Effort effort = checker::Effort::kLimited;
};

int report(const checker::Finding& finding, const Request& request) {
  std::string text = "VERIFIED " + finding.theorem;
  if (request.paths.size() > 1) text += " [" + current_file + "]";
  if (request.with_statement) {
    for (const std::string& line : finding.assumed) text += "\n  " + line;
  }
  return print(text);
}

int check_and_report(const std::string& path, const Request& request) {
  using Status = checker::Finding::Status;
  try {
    current_file = path == "-" ? "standard input" : printable(path);
    const checker::Finding finding = path == "-" ? checker::check_stream(std::cin, request.effort)
                                                 : checker::check_file(path, request.effort);
    if (finding.status == Status::kValid) return report(finding, request);
    return fail(finding.status == Status::kWrong ? kWrong : kTrouble, finding.message.c_str());
  } catch (const std::bad_alloc&) {
    return fail(kTrouble, "out of memory");
  } catch (const std::exception& error) {
    return fail(kTrouble, error.what());
  }
}

}  // namespace

int main(int argc, char** argv) {
  // A shell ignores SIGINT for a job in the background, and that must stand.
  if (std::signal(SIGINT, SIG_IGN) != SIG_IGN)
    std::signal(SIGINT, [](int) { std::_Exit(kInterrupted); });
  std::signal(SIGPIPE, SIG_IGN);  // so that a closed pipe is a failed write
  std::signal(SIGXFSZ, SIG_IGN);  // and so is a limit on file size
  std::ios::sync_with_stdio(false);
  mp_set_memory_functions([](std::size_t size) { return reallocate(nullptr, 0, size); }, reallocate,
                          nullptr);

  // These two must stand alone: beside a file, exit 0 would say that the file is valid.
  const std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
  if (arguments.size() == 1 && arguments[0] == "--help") return print(kHelp);
  if (arguments.size() == 1 && arguments[0] == "--version")
    return print("fixbound-check " FIXBOUND_VERSION);
  Request request;
  for (const std::string& argument : arguments) {
    if (argument == "--statement") {
      request.with_statement = true;
    } else if (argument == "--unlimited") {
      request.effort = checker::Effort::kUnlimited;
    } else if (argument == "-" || !argument.starts_with('-')) {
      request.paths.push_back(argument);
    } else {
      const std::string reason =
          "unexpected flag " + printable(argument) + "; see fixbound-check --help";
      return fail(kTrouble, reason.c_str());
    }
  }
  if (request.paths.empty()) return fail(kTrouble, "no file given; see fixbound-check --help");
  int worst = kValid;
  for (const std::string& path : request.paths)
    worst = std::max(worst, check_and_report(path, request));
  return worst;
}
