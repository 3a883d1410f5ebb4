#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "method/expansion.hpp"
#include "method/method.hpp"

namespace fixbound {

/// A method in the normal form of docs/certificates-2.md. Each line is `NAME[INDEX] = FORMULA`.
struct Statement {
  std::vector<std::string> givens;
  std::vector<std::string> rules;
  std::string iterate = "x";
  int first_pass = 1;
  std::optional<std::string> measure{};
};

/// Claims keep a few more names for themselves.
enum class StatementUse { alone, with_claims };

/// The statement of the program that `run` has run to its end, with each default that it took
/// written out. Nothing comes back if a formula needs more than the normal form has, such as a
/// root.
std::optional<Statement> state_program(const Program& program, const Expansion& run,
                                       const Method& scheme, int horizon,
                                       StatementUse use = StatementUse::alone);

/// A comparison in the grammar of docs/upper.md, with the method that it is about.
struct StatedComparison {
  Statement method;
  std::string left;
  std::string right;
  bool has_n = false;
};

/// A statement is not run on numbers longer than this.
constexpr long longest_stated_bits = 1L << 20;

/// `claim` is in the form of the method's program, and is about each n from `from` to `to`, which
/// is N. The statement is good for `passes` passes. Nothing comes back for a formula that the
/// grammar lacks. A list of the method's points, if `listed` has one, stands for its formulas.
std::optional<StatedComparison> state_on_range(const Method& scheme, const Comparison& claim,
                                               int from, int to, int passes,
                                               std::optional<Statement> listed = std::nullopt);

/// The first of the maps whose name means something else in a claim.
std::optional<std::string> reserved_map(const Hypotheses& model);

/// A claim for all n and all parameters, with its method and hypotheses. Each text is a formula in
/// the grammar of docs/recurrence.md, which `parse_formula` reads too.
struct Theorem {
  struct End {
    std::string value;
    bool closed = false;
  };
  struct Parameter {
    std::string name;
    std::optional<End> low;
    std::optional<End> high;
    /// With the others', a point of the ranges.
    Rational sample;
  };
  struct Map {
    std::string name;
    std::string lipschitz;
    std::string drift;
  };

  bool free_start = false;
  bool per_distance = false;
  std::vector<Parameter> parameters{};
  std::vector<Map> maps{};
  Statement method{};
  /// left <= right, or left < right, for all n from `from` on.
  std::string left{};
  std::string right{};
  bool is_strict = false;
  int from = 1;
};

/// `claim` is in the form of the method's program, and is turned round if it has > or >=. Nothing
/// comes back for an equality, for a method that ends or uses N, for one that cannot run at a point
/// of its ranges, and for a formula that the normal form lacks.
std::optional<Theorem> state_theorem(const Method& scheme, const Comparison& claim, int from);

/// Whether the normal form keeps this name for itself.
bool is_reserved_in_statements(const std::string& name);

/// "x[3]".
std::string indexed(const std::string& name, long index);

/// Gives each of a program's names one that the normal form allows, and no two the same.
class StatementNames {
 public:
  explicit StatementNames(const std::vector<std::string>& maps)
      : taken_(maps.begin(), maps.end()) {}

  void keep_clear_of(const std::set<std::string>& names) {
    taken_.insert(names.begin(), names.end());
  }

  const std::string& operator()(const std::string& name);

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::string> names_;
};

}  // namespace fixbound
