#include "core/job.hpp"

#include <flint/flint.h>
#include <gmp.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <new>
#include <system_error>

#include "io/drafts.hpp"
#include "io/places.hpp"
#include "run/error.hpp"
#include "run/message.hpp"
#include "run/scope.hpp"

namespace fixbound::python {
namespace {

/// The run knows its stop flag and no more of the job, so the rest is found from there.
struct JobFlags : StopFlag {
  std::atomic<bool> is_starved{false};
  std::vector<std::string> destinations{};
};

/// "'free_start'", "'from_'", "per='distance'".
std::string spell_as_keyword(std::string_view name, std::string_view value) {
  std::string keyword(name == "horizon" ? "n" : name);
  std::replace(keyword.begin(), keyword.end(), '-', '_');
  if (keyword == "for" || keyword == "from") keyword += '_';
  if (value.empty()) return "'" + keyword + "'";
  const std::string mark = value.front() == '\'' ? "" : "'";
  return keyword + "=" + mark + std::string(value) + mark;
}

/// A claims file names more files, which only the run finds.
void refuse_to_replace(const std::string& input) {
  for (const std::string& path : static_cast<JobFlags*>(current_run().stop)->destinations) {
    if (is_same_file(input, path)) {
      throw InputError(quote(path) +
                       " would replace an input, which is the same file; choose another name");
    }
  }
}

/// Address space that is held back, and never touched, until a starved run needs it to unwind.
std::atomic<void*>& memory_reserve() {
  static constinit std::atomic<void*> block{nullptr};
  return block;
}

void fill_memory_reserve() {
  constexpr std::size_t reserve_bytes = std::size_t{48} << 20U;
  if (memory_reserve() == nullptr) std::free(memory_reserve().exchange(std::malloc(reserve_bytes)));
}

/// GMP can neither return a failure nor let an exception through: it would free a block twice. So
/// the run is asked to stop, and waits here until there is memory, while its caller raises.
template <class Attempt>
void* allocate_patiently(const Attempt& attempt) {
  for (bool is_first = true;; is_first = false) {
    if (void* block = attempt()) return block;
    StopFlag* stop = current_run().stop;
    if (stop == nullptr) {
      static_cast<void>(std::fputs("GMP or FLINT cannot allocate memory\n", stderr));
      std::abort();  // as they would, for another user of theirs in this process
    }
    static_cast<JobFlags*>(stop)->is_starved = true;
    *stop = true;
    std::free(memory_reserve().exchange(nullptr));
    if (!is_first) std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
}

void* patient_realloc(void* block, std::size_t size) {
  return allocate_patiently([=] { return std::realloc(block, std::max<std::size_t>(size, 1)); });
}

void* patient_malloc(std::size_t size) {
  return allocate_patiently([=] { return std::malloc(size); });
}

void* patient_calloc(std::size_t count, std::size_t size) {
  return allocate_patiently([=] { return std::calloc(count, size); });
}

const char* const no_more_memory = "the system has no more memory";

Failure failure_of(const std::exception_ptr& thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
    return {};
  } catch (const InputError& error) {
    return {"InputError", error.what(), error.field()};
  } catch (const Undecided& error) {
    return {"Undecided", error.what()};
  } catch (const Interrupted& error) {
    return {"Interrupted", error.what()};
  } catch (const OutOfBudget& error) {
    return {"OutOfBudget", error.what()};
  } catch (const std::bad_alloc&) {
    return {"OutOfBudget", no_more_memory};
  } catch (const std::exception& error) {
    return {"InternalError", std::string("internal error, please report it: ") + error.what()};
  }
}

}  // namespace

struct Job::State {
  JobFlags flags{};
  Descriptor ended{eventfd(0, EFD_CLOEXEC)};
  std::exception_ptr thrown{};
  std::mutex guard{};
  std::pair<double, std::string> progress{};

  void run(std::function<void(Control)> work) noexcept {
    try {
      // The first use allocates this thread's record of exceptions, and that may not fail.
      thrown = std::current_exception();
      const RunScope scope({&flags, spell_as_keyword, refuse_to_replace});
      std::exchange(work, {})(Control{.progress = [this](double share, const std::string& note) {
        const std::scoped_lock lock(guard);
        progress = {share, note};
      }});
    } catch (...) {
      thrown = std::current_exception();
    }
    eventfd_write(ended.get(), 1);
  }
};

Job::Job(std::function<void(Control)> work, std::vector<std::string> destinations)
    : state_(std::make_shared<State>()) {
  state_->flags.destinations = std::move(destinations);
  if (!state_->ended.is_open()) throw std::system_error(errno, std::generic_category());
  fill_memory_reserve();
  thread_ = std::thread(&State::run, state_, std::move(work));
}

Job::~Job() {
  stop();
  if (thread_.joinable()) thread_.detach();
}

int Job::descriptor() const { return state_->ended.get(); }

void Job::stop() { state_->flags.store(true); }

std::pair<double, std::string> Job::progress() const {
  const std::scoped_lock lock(state_->guard);
  return state_->progress;
}

bool Job::is_starved() const { return state_->flags.is_starved; }

Failure Job::finish() {
  if (thread_.joinable()) thread_.join();
  state_->ended.close();
  const Failure failure = failure_of(state_->thrown);
  return is_starved() && failure.kind == "Interrupted" ? Failure{"OutOfBudget", no_more_memory}
                                                       : failure;
}

void guard_allocations() {
  // Another module's functions stay, since its blocks may not be those of malloc.
  void* (*allocate)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  void* (*by_default)(std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, &reallocate, &release);
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  mp_get_memory_functions(&by_default, nullptr, nullptr);
  if (allocate != by_default) return mp_set_memory_functions(allocate, reallocate, release);
  mp_set_memory_functions(
      patient_malloc,
      [](void* block, std::size_t /*old*/, std::size_t size) {
        return patient_realloc(block, size);
      },
      nullptr);
  __flint_set_memory_functions(patient_malloc, patient_calloc, patient_realloc, std::free);
}

void exit_without_destructors() {
  // Handlers run in reverse order, so this one comes before those of all statics so far.
  on_exit(
      [](int status, void* /*unused*/) {
        remove_drafts();
        static_cast<void>(std::fflush(nullptr));
        _exit(status);
      },
      nullptr);
}

}  // namespace fixbound::python
