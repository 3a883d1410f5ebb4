#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <utility>

namespace fixbound {
namespace {

using Clock = std::chrono::steady_clock;

struct ProgressLine {
  Clock::time_point start = Clock::now();
  Clock::time_point next_drawing = start + std::chrono::seconds(1);
  double share = 0;
  bool visible = false;
};

ProgressLine& progress_line() {
  static ProgressLine line;
  return line;
}

std::string rough_time(double seconds) {
  constexpr double minute = 60;
  constexpr double hour = 60 * minute;
  constexpr double day = 24 * hour;
  if (seconds < 2 * minute) return fmt::format("{:.0f} s", seconds);
  if (seconds < 2 * hour) return fmt::format("{:.0f} min", seconds / minute);
  if (seconds < 2 * day) return fmt::format("{:.0f} h", seconds / hour);
  return seconds < 365 * day ? fmt::format("{:.0f} days", seconds / day) : "years";
}

void write_error(const std::string& text) {
  // If standard error is closed, there is nobody left to tell.
  static_cast<void>(std::fputs(text.c_str(), stderr));
}

}  // namespace

void show_progress(double share, const std::string& note) {
  ProgressLine& line = progress_line();
  const Clock::time_point now = Clock::now();
  // A share that falls means that the run started over, at a higher precision.
  if (share < std::exchange(line.share, share)) line.start = now;
  if (now < line.next_drawing) return;
  line.next_drawing = now + std::chrono::milliseconds(100);
  line.visible = true;
  constexpr std::size_t width = 20;
  share = std::clamp(share, 1e-30, 1.0);
  const double spent = std::chrono::duration<double>(now - line.start).count();
  write_error(fmt::format("\r[{:<{}}] {:3.0f}%  {}, about {} left\x1b[K",
                          std::string(static_cast<std::size_t>(share * width), '#'), width,
                          100 * share, note, rough_time(spent * (1 - share) / share)));
}

void clear_progress() {
  if (std::exchange(progress_line().visible, false)) write_error("\r\x1b[K");
}

void tell_user(const std::string& message) {
  clear_progress();
  write_error("fixbound: " + message + "\n");
}

bool terminal_has_colour() {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string(value == nullptr ? "" : value);
  };
  return isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
}

}  // namespace fixbound
