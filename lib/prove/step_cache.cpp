#include "prove/step_cache.hpp"

#include <algorithm>

namespace fixbound {
namespace {

constexpr int kept_window = 16;

}  // namespace

/// The longest searches for a counterexample end here. Later steps are too many to keep.
int StepCache::last_shared_step() const { return options_.distances ? 1000 : 200'000; }

const StepBounds& StepCache::at(int n) {
  if (shared_ != nullptr && n <= last_shared_step()) {
    if (!shared_run_) shared_run_ = shared_->open({scheme_, options_}, control_);
    if (const SharedRuns::Step* step = shared_run_->at(n)) {
      path_ = std::max(path_, step->path);
      // Should the run end, the claim goes on just as it would alone, with the same use of memory.
      keeps_all_ = keeps_all_ || (n > kept_window && n < latest_shared_ - kept_window);
      latest_shared_ = std::max(latest_shared_, n);
      return step->bounds;
    }
  }
  shared_ = nullptr;
  shared_run_.reset();
  return own_step(n);
}

const StepBounds& StepCache::own_step(int n) {
  if (const auto known = steps_.find(n); known != steps_.end()) return known->second;
  if (!stream_ || n < stream_->finished()) {
    keeps_all_ = keeps_all_ || stream_ != nullptr;
    stream_ = std::make_unique<BoundStream>(scheme_, options_, control_);
  }
  const auto keep = [this](int step) -> const StepBounds& {
    const StepBounds& kept = steps_.insert_or_assign(step, stream_->at(step)).first->second;
    path_ = std::max(path_, stream_->path());
    return kept;
  };
  // In Hilbert spaces a step costs much, and nothing of it helps the next.
  if (scheme_.model().is_hilbert()) return keep(n);
  for (int step = stream_->finished() + 1; step <= n; ++step) {
    // A step may raise the precision of later ones, so none is skipped that a shared run takes.
    if (!keeps_all_ && step > last_shared_step()) step = std::max(step, n - kept_window);
    const StepBounds& kept = keep(step);
    if (keeps_all_) {
      stream_->charge(kept.bytes());
    } else if (step > 2 * kept_window) {
      steps_.erase(steps_.upper_bound(kept_window), steps_.lower_bound(step - kept_window));
    }
  }
  return steps_.at(n);
}

}  // namespace fixbound
