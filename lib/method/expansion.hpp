#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "method/node_book.hpp"
#include "method/parameters.hpp"
#include "method/program.hpp"

namespace fixbound {

/// What a run took for granted.
struct Defaults {
  /// The elements that nothing defines, and so were y0.
  std::set<std::pair<std::string, long>> elements;
  /// The elements other than the iterate's that were the start: x[0], under another iterate.
  std::set<std::pair<std::string, long>> starts;
  /// The k < 0 for which T(x[k]) was y0, and the terms that asked.
  std::set<long> images;
  std::set<const Expression*> image_terms;
};

/// Runs a program on weights in place of points, one pass at a time. expansion.cpp has the passes
/// and what they remember; expansion_formulas.cpp has the value of one formula.
class Expansion {
 public:
  /// The program must outlive it.
  Expansion(const Program& program, const Hypotheses& model, const Parameters& parameters,
            int horizon, const Precision& precision);
  Expansion(const Expansion&) = delete;
  Expansion(Expansion&&) = delete;
  Expansion& operator=(const Expansion&) = delete;
  Expansion& operator=(Expansion&&) = delete;
  ~Expansion() = default;

  /// The next iterate, from the one after the start on.
  Recipe next();
  /// The measure at the latest iterate, with all nodes that are not handed out yet.
  Probe probe();
  /// The last pass that has run. A measure may have needed one more than `next` did.
  [[nodiscard]] int last_pass() const { return n_; }
  [[nodiscard]] const Defaults& defaults() const { return defaults_; }

  /// The singles that are starts, each with its index, and those that override a rule.
  [[nodiscard]] const std::vector<std::pair<long, const Assignment*>>& starts() const {
    return starts_;
  }
  [[nodiscard]] const std::map<std::pair<std::string, long>, const Expression*>& overrides() const {
    return overrides_;
  }

  /// For claims: from now on, no number of a sequence is forgotten.
  void keep_numbers() { keeps_numbers_ = true; }
  /// Element k of the sequence that `term` names, which must be a number. The passes that this
  /// needs are run.
  Real number_of(const Expression& term, long k);

 private:
  /// A number, or the point `previous` * x(`pass` - 1) + `fresh`. A km step stays in that form, and
  /// so costs O(1).
  struct Value {
    std::optional<Real> number{};
    Real previous{};
    Row fresh{};
    /// The sum of all weights.
    Real total{};
    long pass = 0;
    /// Copies of one stored point share it. It is 0 for any other.
    long identity = 0;
    /// k, if this is x(k).
    std::optional<long> iterate{};
  };

  /// A measure read an element that the next pass defines.
  struct NeedsNextPass : std::exception {};

  void sort_singles();
  [[nodiscard]] bool is_default_taken(const std::string& name, long index) const;
  [[nodiscard]] bool repeats_default(const Assignment& single, long index) const;
  void run_starts();
  void run_pass();
  void assign(const Assignment& rule);
  void assign_name(const Assignment& rule);
  void assign_element(const std::string& name, long k, const Expression& formula);
  void settle_total(const Expression& formula, Value& value);
  static void require_total(const Expression& formula, const Value& value, int wanted);
  Recipe recipe_of(long k);
  void forget_history();
  [[nodiscard]] long first_index_by_rule(const std::string& name) const;
  /// With x(pass - 1) written out.
  const Row& written_out(Value& value);
  Value measure();

  [[nodiscard]] bool may_be_a_point(const Expression& node) const;
  Value evaluate(const Expression& node);
  Real number(const Expression& node);
  Value add_up(const Expression& chain);
  Value multiply(const Expression& chain);
  void add(Value& total, const Real& factor, const Value& term, const Expression& place) const;
  Value element(const Expression& node);
  [[nodiscard]] static Value node_value(int node);
  [[nodiscard]] Value start() const;
  [[nodiscard]] Value anchor() const;
  Value image(const Expression& call, int map);
  int image_node(const Expression& call, int map, Value point);
  void require_convex(const Expression& call, const Row& point) const;
  [[nodiscard]] std::string image_name(const Expression& call, const Value& point);
  int inexact_node(int image);

  const Program& program_;
  Hypotheses model_;
  Precision precision_;
  Evaluator evaluator_;
  Evaluator error_evaluator_;
  /// Node k - first + 1 is T x(k), whether the text asks for it or not.
  bool numbers_images_;
  /// How many passes an element is remembered for, if not for ever.
  std::optional<int> window_;
  bool keeps_numbers_ = false;

  /// The pass that is running or has run, and the latest iterate that is handed out.
  int n_;
  int handed_out_;
  /// The n at which the error is taken.
  long error_pass_ = 0;
  bool is_measuring_ = false;
  bool has_kept_mann_form_;
  long identities_ = 0;
  int errors_ = 0;

  std::vector<std::pair<long, const Assignment*>> starts_;
  std::map<std::pair<std::string, long>, const Expression*> overrides_;
  long last_override_ = 0;
  std::map<std::string, Real> scalars_;
  std::map<std::string, Value> points_;
  std::map<std::string, std::map<long, Value>> sequences_;
  NodeBook book_;
  /// For each recent iterate, the last node that there was when it was made.
  std::map<long, int> last_nodes_;
  Defaults defaults_;

  /// What each number was assigned in this pass.
  std::map<std::string, const Expression*> definitions_;
  /// The formulas whose weights sum to 1 by their form, when those of all points in them do.
  std::set<const Expression*> sum_to_one_;
  bool all_points_sum_to_one_ = true;
};

/// Throws `InputError` at `term`, with the term and then `cause`.
[[noreturn]] void refuse_term(const Expression& term, const std::string& cause);

}  // namespace fixbound
