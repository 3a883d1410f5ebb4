#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algebra/symbolic.hpp"
#include "paper/argument.hpp"

namespace fixbound::paper {

/// low <= variable <= high, for a real variable; no `high` means no upper end. The ends may use
/// the variables of later ranges.
struct VariableRange {
  std::string variable;
  std::string low;
  std::optional<std::string> high{};
};

/// The computed steps of a proof for all parameters. A step prints the very text that was checked.
class Algebra {
 public:
  explicit Algebra(Argument& argument) : argument_(&argument) {}

  /// Names a formula for later steps. The first that uses it spells it out.
  void let(const std::string& name, const std::string& formula);
  /// Names a value that is too long to print, and that `words` define.
  void let(const std::string& name, RationalFunction value, const std::string& words);
  [[nodiscard]] RationalFunction value_of(const std::string& name) const;

  /// Checks comparisons, with ", " between them, on the whole of `ranges`, and that nothing in them
  /// divides by zero there. The test is `prove_sign`, which is sound but not complete.
  /// Throws `Refuted` for what it cannot show.
  void show(const std::string& meaning, const std::string& comparisons,
            const std::vector<VariableRange>& ranges = {});

  /// Checks the limit of a formula in one variable, as that grows.
  void show_limit(const std::string& formula, const std::string& variable, const Rational& limit);

 private:
  struct Definition {
    std::string name;
    Expression formula;
    bool printed = false;
    /// If given, they stand in place of the formula.
    std::optional<RationalFunction> value{};
    std::string words{};
  };

  /// Also appends to `spelled` the definitions that it is the first to use.
  RationalFunction expand(const Expression& formula, SymbolicReader& reader,
                          std::vector<std::string>& spelled);

  Argument* argument_;
  std::vector<Definition> definitions_;
};

/// The value at n of a formula in n and H(n + k).
Rational value_at_step(const RationalFunction& formula, int n);

}  // namespace fixbound::paper
