#pragma once

#include <optional>
#include <string>
#include <vector>

#include "recurrence/symbolic_run.hpp"

namespace fixbound::recurrence {

/// Repeats what a checker does with a `cite` line. Each failure throws `Gap`.
class CitationCheck {
 public:
  /// Both runs have been made.
  explicit CitationCheck(SymbolicRun& run) : run_(run), numbers_(run.numbers()) {}

  /// Whether T is nonexpansive, and the iterate begins at a start.
  bool has_the_setting();
  /// a, if x[m] is (1 - a) x[m-1] + a T(x[m-1]).
  std::optional<Function> step_at(Step m);
  void require_convex(const std::string& step);
  /// `sum` is at most the sum of a (1 - a).
  void require_sum(const std::string& step, const std::string& sum);
  /// From the last sum that was required, the run's claim follows for each n from `from` on. It
  /// fills in what `cited` has for a reader.
  void require_claim(int from, bool is_strict, CitedTheorem& cited);

  /// The passes before the induction, and then n.
  [[nodiscard]] std::vector<Step> moments(long from) const;

 private:
  Vector iterate(Step m);
  /// c, if `vector` is c (T(x[m]) - x[m]).
  std::optional<Function> multiple_of_residual(const Vector& vector, Step m);
  void leave_sum_open();
  Function squared_residual(Step m, int from, CitedTheorem& cited);
  /// For a reader: the norm of `call` is |multiple| R(m).
  void note_norm(const Expression& call, const Function& multiple, Step m, CitedTheorem& cited);
  void require_sign(const Function& value, Relation relation, const std::string& what,
                    int from = 0);
  [[nodiscard]] int first() const { return run_.theorem().method.first_pass; }

  SymbolicRun& run_;
  Numbers& numbers_;
  Expression sum_;
};

/// Whether `formula` is a sum that ends at n and has no other n.
bool is_running_sum(const Expression& formula);

}  // namespace fixbound::recurrence
