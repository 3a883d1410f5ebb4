#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "algebra/domain.hpp"
#include "recurrence/work.hpp"

namespace fixbound::recurrence {

/// A value of n in a formula: the whole number k, or n + k for a symbolic n.
struct Step {
  bool is_symbolic = false;
  long k = 0;

  static Step numbered(long k) { return {false, k}; }
  static Step n_plus(long k) { return {true, k}; }
  /// If `value` is one, of moderate size.
  static std::optional<Step> of(const Function& value);

  [[nodiscard]] Step operator+(long more) const { return {is_symbolic, k + more}; }
  [[nodiscard]] Function value() const;
  /// "3" or "n-1".
  [[nodiscard]] std::string text() const;
};

/// The field in which a proof computes: rational functions of n, H(n), the parameters and powers
/// B^n. It knows the range of each variable, and so decides signs.
class Numbers {
 public:
  /// `variable` stands for base^n.
  struct Power {
    Function base;
    Variable variable;
    bool is_positive = false;
    bool is_at_most_one = false;
  };

  explicit Numbers(Work& work) : work_(work) {}

  void declare(ParameterRange parameter, const Rational& sample);
  /// A new variable with a closed range.
  Variable between(const std::string& name, const Rational& low, const Rational& high);
  /// A new variable above 0.
  Variable positive(const std::string& name);
  /// base^(slope n + shift), for n from `start` on and a base in the parameters alone. Throws
  /// `Gap`.
  Function power(Function base, long slope, long shift, int start);

  /// Whether `function relation 0` is shown for all n from `start` on, by the test of
  /// docs/recurrence.md. A later `from` narrows n, and not the powers.
  bool shows(const Function& function, Relation relation, int start, int from = 0);
  bool shows_nonzero(const Function& function, int start);
  /// Nothing, if the sign is not shown.
  std::optional<Function> absolute(const Function& function, int start);

  /// With n + k for n.
  [[nodiscard]] Function shifted(const Function& function, long k) const;
  /// Nothing, at a pole.
  [[nodiscard]] std::optional<Function> at(const Function& function, long n) const;
  /// As n grows and the powers vanish, if it is finite. It only ever proposes.
  [[nodiscard]] std::optional<Function> limit(const Function& function) const;
  /// Whether it is n, H(n) or a power.
  [[nodiscard]] bool varies(const Variable& variable) const;
  [[nodiscard]] bool varies(const Function& function) const;

  /// In the grammar of certificates, factored. See number_text.cpp.
  [[nodiscard]] std::string text(const Function& function) const;

  [[nodiscard]] const std::vector<ParameterRange>& parameters() const { return parameters_; }
  /// One point of their ranges.
  [[nodiscard]] const Valuation& sample() const { return sample_; }
  [[nodiscard]] const std::vector<Power>& powers() const { return powers_; }
  [[nodiscard]] const std::vector<ParameterRange>& others() const { return others_; }
  /// The polynomials whose squares `shows` has had to set aside.
  [[nodiscard]] const std::set<std::string>& squares() const { return squares_; }
  [[nodiscard]] Work& work() const { return work_; }

 private:
  const Domain& domain(int first);
  /// With B^start z for B^n, where z takes over the variable.
  [[nodiscard]] Function rescaled(Function function, int start) const;
  bool shows_without_squares(const Function& function, Relation relation, const Domain& where);

  Work& work_;
  std::vector<ParameterRange> parameters_;
  Valuation sample_;
  std::vector<Power> powers_;
  std::vector<ParameterRange> others_;
  std::map<int, Domain> domains_;
  std::set<std::string> squares_;
};

}  // namespace fixbound::recurrence
