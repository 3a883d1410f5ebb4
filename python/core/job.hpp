#pragma once

#include <functional>
#include <memory>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "io/descriptor.hpp"
#include "run/control.hpp"

namespace fixbound::python {

/// How a run ended, for the exception of that name. The kind is empty if it ended well.
struct Failure {
  std::string kind{};
  std::string message{};
  std::string field{};
};

/// One run, on a thread of its own that never touches Python. The caller waits on a descriptor, so
/// it holds no GIL, gets its signals at once, and can walk away from a run that does not answer.
class Job {
 public:
  /// `work` gets a `Control` that has only its `progress` set. It may read none of `destinations`,
  /// the files that its results will replace.
  explicit Job(std::function<void(Control)> work, std::vector<std::string> destinations = {});
  Job(const Job&) = delete;
  Job(Job&&) = delete;
  Job& operator=(const Job&) = delete;
  Job& operator=(Job&&) = delete;
  /// Stops the run, and does not wait for it.
  ~Job();

  /// Becomes readable when the work has ended.
  [[nodiscard]] int descriptor() const;
  void stop();
  /// The share of the work that is done, and a note, which is empty until the run has said any.
  [[nodiscard]] std::pair<double, std::string> progress() const;
  /// Whether the system has refused it memory. It has then been asked to stop.
  [[nodiscard]] bool is_starved() const;
  /// Waits for the thread, and closes the descriptor, since a sweep keeps thousands of results.
  Failure finish();

  struct State;

 private:
  std::shared_ptr<State> state_;
  std::thread thread_;
};

/// Keeps GMP, MPFR and FLINT from aborting the process when an allocation fails in a job.
void guard_allocations();

/// For an exit while jobs still run: the process then ends before any static object is destroyed.
void exit_without_destructors();

}  // namespace fixbound::python
