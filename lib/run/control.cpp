#include "run/control.hpp"

#include <array>
#include <atomic>

#include "run/error.hpp"

namespace fixbound {
namespace {

std::atomic<bool>& interrupt_flag() {
  static constinit std::atomic<bool> flag{false};
  return flag;
}

}  // namespace

void request_interrupt(bool requested) noexcept { interrupt_flag().store(requested); }

bool interrupt_requested() noexcept { return interrupt_flag().load(std::memory_order_relaxed); }

void throw_if_interrupted() {
  if (interrupt_requested()) throw Interrupted();
}

void Control::require_memory(std::size_t bytes) const {
  if (bytes > memory_budget) {
    throw OutOfBudget("the memory budget of " + describe_bytes(memory_budget) + " ran out");
  }
}

std::string describe_bytes(std::size_t bytes) {
  constexpr std::array units{" bytes", " KiB", " MiB", " GiB"};
  std::size_t unit = 0;
  while (unit + 1 < units.size() && (bytes >= 10'240 || (bytes > 0 && bytes % 1024 == 0))) {
    bytes /= 1024;
    ++unit;
  }
  return std::to_string(bytes) + units.at(unit);
}

}  // namespace fixbound
