#pragma once

#include <chrono>
#include <ctime>

namespace fixbound {

/// The length of a search for a counterexample is counted in steps, and one step can cost any
/// amount. So the search also ends once this thread has computed for some seconds. That can only
/// turn a refutation into "undecided", with a true account of how far the search got.
class SearchAllowance {
 public:
  [[nodiscard]] bool is_spent() const { return thread_time() - start_ > length; }

 private:
  static constexpr std::chrono::seconds length{8};

  static std::chrono::nanoseconds thread_time() {
    std::timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
  }

  std::chrono::nanoseconds start_ = thread_time();
};

}  // namespace fixbound
