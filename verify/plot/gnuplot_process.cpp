#include "plot/gnuplot_process.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>
#include <system_error>

#include "io/descriptor.hpp"
#include "run/control.hpp"
#include "run/error.hpp"
#include "run/message.hpp"
#include "run/utf8.hpp"

namespace fixbound::plot {
namespace {

/// A file without a name. Unlike a pipe, it never makes either process wait for the other.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& text = "") : file_(std::tmpfile()) {
    if (!file_ || std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size() ||
        std::fseek(file_.get(), 0, SEEK_SET) != 0) {
      throw InputError("cannot write a temporary file: " + last_system_error());
    }
  }

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }

  [[nodiscard]] std::string contents() const {
    std::string text;
    std::array<char, 1U << 14U> block{};
    while (true) {
      const ssize_t count =
          pread(descriptor(), block.data(), block.size(), static_cast<off_t>(text.size()));
      if (count < 0) throw InputError("cannot read a temporary file: " + last_system_error());
      if (count == 0) return text;
      text.append(block.data(), count);
    }
  }

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  std::unique_ptr<std::FILE, Closer> file_;
};

}  // namespace

std::string run_gnuplot(const std::string& script) {
  const ScratchFile input(script);
  const ScratchFile output;
  const ScratchFile errors;
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output.descriptor(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.descriptor(), STDERR_FILENO);
  std::string program = "gnuplot";
  std::string no_start_up_files = "--default-settings";
  const std::array<char*, 3> words{program.data(), no_start_up_files.data(), nullptr};
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw InputError(
        "PNG and PDF need gnuplot, which did not start: " +
        std::generic_category().message(failure) +
        "\n    get it with 'apt-get install gnuplot-nox' or 'brew install gnuplot'; .svg works "
        "without it");
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) throw InputError("lost track of gnuplot: " + last_system_error());
  }
  if (status != 0) {
    throw_if_interrupted();
    throw InputError("gnuplot failed: " + abridge(errors.contents(), 300));
  }
  return output.contents();
}

std::string gnuplot_string(std::string_view text) {
  const bool is_sound = is_utf8(text);
  // Backquotes and macros are expanded before escapes are, so in octal they stay text.
  std::string constant = "\"";
  for (const char letter : text) {
    unsigned byte = std::max<unsigned>(static_cast<unsigned char>(letter), ' ');
    if (byte > '~' && !is_sound) byte = '?';
    constant += fmt::format("\\{:03o}", byte);
  }
  return constant + '"';
}

}  // namespace fixbound::plot
