#pragma once

#include <map>
#include <memory>
#include <optional>

#include "bounds/bounds.hpp"
#include "method/expansion.hpp"
#include "prove/shared_runs.hpp"

namespace fixbound {

/// Answers the terms of a claim that speak of the method's own sequences. The terms must outlive
/// it.
class MethodValues {
 public:
  MethodValues(Method scheme, const BoundOptions& options, Control control, SharedRuns* shared)
      : scheme_(std::move(scheme)),
        options_(options),
        control_(std::move(control)),
        shared_(shared) {}

  /// A number such as a[i]. `evaluator` holds the claim's n and counters.
  Real element(const Expression& term, Evaluator& evaluator);
  /// The worst case of norm(...).
  Real norm(const Expression& term, Evaluator& evaluator);
  /// The slowest path that a norm has needed.
  [[nodiscard]] Path path() const { return path_; }

 private:
  /// One measure, at the steps that were asked for so far.
  struct Series {
    Expression vector;
    int first_asked = 0;
    /// Whether each step so far came right after the one before, as those of a shared run do.
    bool is_gapless = true;
    std::optional<SharedRuns::Run> shared_run{};
    std::unique_ptr<BoundStream> stream{};
    std::map<int, Real> values{};
  };

  int latest_index(const Expression& vector, Evaluator& evaluator) const;
  Real measure(Series& series, int n);

  Method scheme_;
  BoundOptions options_;
  Control control_;
  SharedRuns* shared_;
  Path path_ = Path::halpern;
  std::unique_ptr<const Program> program_;
  std::unique_ptr<Expansion> run_;
  /// By the term, and the values of those of its counters that are not the step.
  std::map<std::pair<const Expression*, std::vector<long>>, Series> series_;
};

}  // namespace fixbound
