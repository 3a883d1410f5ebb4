#pragma once

#include <map>
#include <memory>
#include <optional>

#include "bounds/bounds.hpp"
#include "prove/shared_runs.hpp"

namespace fixbound {

/// The steps of a `BoundStream` in any order. Most claims look only a few steps back, so it keeps
/// the first and the latest steps, until a claim asks for another; from then on it keeps them all.
class StepCache {
 public:
  /// If `shared` is not null, the steps come from there as far as it has them.
  StepCache(Method scheme, const BoundOptions& options, Control control, SharedRuns* shared)
      : scheme_(std::move(scheme)),
        options_(options),
        control_(std::move(control)),
        shared_(shared) {}

  /// The reference lasts until the next call.
  const StepBounds& at(int n);
  /// The slowest that the steps so far have needed.
  [[nodiscard]] Path path() const { return path_; }

 private:
  [[nodiscard]] int last_shared_step() const;
  const StepBounds& own_step(int n);

  Method scheme_;
  BoundOptions options_;
  Control control_;
  SharedRuns* shared_;
  std::optional<SharedRuns::Run> shared_run_;
  int latest_shared_ = 0;
  std::unique_ptr<BoundStream> stream_;
  std::map<int, StepBounds> steps_;
  bool keeps_all_ = false;
  Path path_ = Path::halpern;
};

}  // namespace fixbound
