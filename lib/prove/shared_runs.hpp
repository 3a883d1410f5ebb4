#pragma once

#include <atomic>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "bounds/bounds.hpp"

namespace fixbound {

/// The steps that several claims on one method need, each computed once. It is safe on any thread.
///
/// A run asks its stream for every step in turn, so a value does not depend on which claim wanted
/// it first. A run that meets an error or the memory budget just ends. Each claim that needs more
/// then has a stream of its own, as it would alone, and so comes to the same verdict.
class SharedRuns {
  struct Table;
  struct Motor;

 public:
  struct Step {
    StepBounds bounds;
    Path path = Path::halpern;
  };

  /// All that the values depend on.
  struct Subject {
    Method scheme;
    BoundOptions options;
    /// The first step that is asked for.
    int start = 0;
    /// The vector whose worst case is wanted too, or null.
    const Expression* measure = nullptr;
  };

  /// One claim's hold on a run. It must not outlive the `SharedRuns`.
  class Run {
   public:
    /// Null if the run ends before step `n`. The step lasts as long as this hold.
    [[nodiscard]] const Step* at(int n) const;

   private:
    friend class SharedRuns;
    void compute(int n) const;

    SharedRuns* owner_ = nullptr;
    std::shared_ptr<Table> table_;
    std::shared_ptr<Motor> motor_;
  };

  /// What is kept takes at most a quarter of the control's memory budget.
  Run open(const Subject& subject, const Control& control);

  /// One more claim will use the runs. When all have left, the memory is freed.
  void expect_claim();
  void leave();
  [[nodiscard]] int claims() const { return claims_; }

  /// By all runs so far.
  [[nodiscard]] long steps_computed() const { return steps_computed_; }

 private:
  [[nodiscard]] bool make_room(std::size_t bytes);

  std::mutex mutex_;
  /// Tables with one key differ in their model.
  std::map<std::string, std::vector<std::shared_ptr<Table>>> tables_;
  /// An engine is far larger than its steps, so only the latest stay when no claim holds them.
  std::deque<std::shared_ptr<Motor>> latest_motors_;
  int claims_ = 0;
  int claims_left_ = 0;
  std::atomic<std::size_t> most_bytes_ = 0;
  std::atomic<std::size_t> bytes_ = 0;
  std::atomic<long> steps_computed_ = 0;
};

}  // namespace fixbound
