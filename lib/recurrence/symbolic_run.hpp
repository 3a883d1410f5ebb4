#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "recurrence/numbers.hpp"

namespace fixbound::recurrence {

/// The weights that are not 0, by the symbol's number.
using Vector = std::map<int, Function>;

/// Something that a vector has a weight on.
struct Symbol {
  enum class Kind { given, image, inexact, old };

  Kind kind = Kind::given;
  /// A formula for it. It is empty for an image that a proof cannot name.
  std::string text{};
  bool is_inside = false;
  Function total = 1;
  /// Of an image.
  int map = 0;
  Vector point{};
  /// Of an inexact value: its number in its run, the image that it is near, and how near.
  int error = 0;
  Vector center{};
  Function radius{};
};

/// The two runs of docs/recurrence.md, on the text of a theorem. Whatever the specification calls
/// wrong throws `Gap`. symbolic_run.cpp has the passes, and symbolic_formulas.cpp the value of one
/// formula.
class SymbolicRun {
 public:
  /// A number, or else a vector.
  struct Value {
    std::optional<Function> number{};
    Vector weights{};
  };
  /// `name[n + offset] = value`.
  struct Line {
    std::string name;
    long offset = 0;
    Expression value;
  };
  struct Map {
    std::string name;
    Function lipschitz;
    Function drift;
  };
  /// Stands in for the norm of the vector of a call in a claim.
  using Norm = std::function<Function(const Expression& call, const Vector&)>;

  static constexpr int anchor_symbol = 0;
  static constexpr int start_symbol = 1;
  static constexpr int star_symbol = 2;

  /// Declares the parameters in `numbers`, and evaluates the given lines.
  SymbolicRun(const Theorem& theorem, Numbers& numbers);

  /// The facts that the second run takes for granted. Their squares and indices are not read.
  void assume(const SideFacts& facts);
  /// Carries the first run on to this pass.
  void run_first(long last_pass);
  /// In place of any earlier one. The symbols stay.
  void run_second(const InductionWindow& window);
  /// No pass is run, so that every element is old.
  void skip_second(int start);
  /// Checks each fact that has been used so far, at the first steps and at the last pass, and
  /// returns those.
  SideFacts confirm_facts();

  Value evaluate(const Expression& formula, Step at);
  Function number(const Expression& formula, Step at);
  Vector vector(const Expression& formula, Step at);
  /// The term of `sum` at its upper end.
  Function last_term(const Expression& sum, Step at);
  /// The claim's right side less its left, or the same of their squares.
  Function margin(Step at, const Norm& norm);
  /// The square of a side that is a product of factors >= 0, with `squared_norm`, if it is given,
  /// for each norm that is such a factor.
  Function square(const Expression& side, Step at, const Norm* squared_norm = nullptr);
  /// From now on the sum has these values at n - 1 and at n.
  void know_sum(const Expression& sum, Function before, Function now);
  /// A variable with a narrow range.
  Function pi();
  /// The two formulas whose difference a call of R, r, d or norm measures.
  [[nodiscard]] std::pair<std::string, std::string> sides_of(const Expression& call) const;
  void set_claim(const std::string& left, const std::string& right);

  /// `text` names the point, if the image is new.
  Vector image(int map, const Vector& point, const std::string& text);
  [[nodiscard]] Function total(const Vector& vector) const;
  bool is_inside(const Vector& vector);
  /// `sum` gains `factor` times `term`.
  void add(Vector& sum, const Function& factor, const Vector& term) const;
  /// The formula's text with the step in place of n.
  std::string spell(const Expression& formula, Step at);
  /// The symbol of the inexact value with this number, in the run of `at`.
  [[nodiscard]] int inexact(int error, Step at) const;

  [[nodiscard]] const Theorem& theorem() const { return theorem_; }
  [[nodiscard]] Numbers& numbers() const { return numbers_; }
  [[nodiscard]] const std::vector<Line>& rules() const { return rules_; }
  [[nodiscard]] const std::vector<Map>& maps() const { return maps_; }
  [[nodiscard]] const Symbol& symbol(int number) const { return symbols_.at(number); }
  [[nodiscard]] const InductionWindow& window() const { return window_; }
  [[nodiscard]] const Expression& left() const { return left_; }
  [[nodiscard]] const Expression& right() const { return right_; }
  [[nodiscard]] std::optional<int> map_named(const std::string& name) const;
  /// An element of the first run, or null.
  [[nodiscard]] const Value* element(const std::string& name, long index) const;

 private:
  /// Where a formula is evaluated.
  struct Scope {
    Step at;
    std::map<std::string, Function> counters{};
    const Norm* norm = nullptr;
  };
  struct Run {
    std::map<std::pair<std::string, long>, Value> elements;
    std::vector<int> inexact_symbols;
  };
  struct Remembered {
    SideFacts::Memory fact;
    Expression formula;
    /// The least k for which NAME[n + k] was read as old.
    std::optional<long> oldest{};
  };
  struct ClosedSum {
    SideFacts::Equation fact;
    Expression sum;
    Expression formula;
    bool is_used = false;
  };

  struct OpenSum {
    std::string text;
    Function before;
    Function now;
  };

  void declare_parameters();
  void store(Run& run, const std::string& name, long index, Value value) const;
  Value old_element(const Expression& node, long k);
  void require_fit(const Remembered& memory, const Value* value, Step index);
  void confirm_closed(const ClosedSum& closed);
  void confirm_settled();
  void require_sign(const Function& value, Relation relation) const;

  Value value_in(const Expression& node, const Scope& scope);
  Function number_in(const Expression& node, const Scope& scope);
  Vector vector_in(const Expression& node, const Scope& scope);
  Step step_in(const Expression& node, const Scope& scope);
  [[nodiscard]] Value named(const Expression& node, const Scope& scope) const;
  Value element_in(const Expression& node, const Scope& scope);
  void add_value(Value& sum, int sign, const Value& term, const Expression& place) const;
  Value product(const Expression& chain, const Scope& scope);
  Function divisor(const Expression& node, const Scope& scope);
  Function power(const Expression& node, const Scope& scope);
  Value call(const Expression& node, const Scope& scope);
  Function number_call(const Expression& node, const Scope& scope);
  Value sum(const Expression& node, const Scope& scope);
  Value within(const Expression& node, const Scope& scope);
  bool holds(const Expression& condition, const Scope& scope);
  Function square_of(const Expression& node, const Scope& scope, bool is_divisor,
                     const Norm* squared_norm = nullptr);
  std::string spell_in(const Expression& node, const Scope& scope);

  const Theorem& theorem_;
  Numbers& numbers_;
  std::vector<Map> maps_;
  std::vector<Line> rules_;
  Expression left_;
  Expression right_;
  std::optional<Variable> pi_;
  std::vector<Symbol> symbols_;
  std::map<std::pair<std::string, long>, int> old_symbols_;
  Run first_;
  Run second_;
  long last_pass_;
  InductionWindow window_;
  std::map<std::string, Remembered> memory_;
  std::map<std::string, std::pair<std::string, Expression>> settled_;
  std::vector<ClosedSum> closed_;
  std::optional<OpenSum> open_sum_;
};

/// Throws `Gap` for a text that is past the parser's limits.
Expression parsed(const std::string& text);
/// In brackets, if it is a sum.
std::string as_factor(const std::string& text);
/// Without the brackets that may stand around it.
std::string call_text(const Expression& call);
inline Vector unit(int symbol) { return {{symbol, 1}}; }
/// Whether they are equal or opposite, and so have one norm.
bool is_same_distance(const Vector& a, const Vector& b);

}  // namespace fixbound::recurrence
