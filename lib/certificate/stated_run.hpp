#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "formula/expression.hpp"
#include "method/normal_form.hpp"
#include "run/control.hpp"

namespace fixbound {

/// Why something that may well be true has no certificate of the kind `upper`.
class BeyondCertificate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// By node, with no zeros.
using NodeWeights = std::map<int, Rational>;

void add_weights(NodeWeights& total, const Rational& factor, const NodeWeights& more);

struct StatedNode {
  /// Of an inexact value, that of its image. It is -1 for x0, x* and y0.
  int map = -1;
  /// Of an image.
  const NodeWeights* point = nullptr;
  /// An inexact value is within `error` of this image, which is 0 for any other node.
  int center = 0;
  Rational error{};
};

/// Runs the text of a statement as docs/upper.md says. That kind lists no nodes, so its plans must
/// have the checker's numbers for them, which `Expansion` does not promise.
class StatedRun {
 public:
  /// Runs the passes up to `passes`. A later one runs when a claim reads what it defines.
  StatedRun(const Statement& statement, const Hypotheses& model, int horizon, int passes,
            const Control& control);

  /// The last pass that has run.
  [[nodiscard]] int passes() const { return passes_; }
  [[nodiscard]] int last_node() const { return static_cast<int>(nodes_.size()); }
  [[nodiscard]] const StatedNode& node(int number) const {
    return number <= anchor_node ? given_ : nodes_[number - 1];
  }
  [[nodiscard]] const Hypotheses& model() const { return model_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  /// The rest evaluates parts of claims, at this n.
  void set_n(long n) { n_ = n; }
  /// Before the claims are evaluated from their start again.
  void count_terms_afresh() { terms_ = terms_of_passes_; }
  Rational number(const Expression& formula);
  /// The vector whose norm a call of norm, R, r or d is.
  NodeWeights measured(const Expression& call);
  const Expression& branch(const Expression& choice);
  void for_each_term(const Expression& sum, const std::function<void()>& visit);

 private:
  /// Without a number it is a vector.
  struct Value {
    std::optional<Rational> number{};
    NodeWeights weights{};
  };

  struct Rule {
    std::string sequence;
    Expression index;
    Expression formula;
  };

  static Rule read_rule(const std::string& line);
  void define(const Rule& rule);
  void run_pass();
  const Value& element(const std::string& sequence, long k);
  Value evaluate(const Expression& formula);
  Value name(const Expression& formula);
  Value call(const Expression& formula);
  Rational scalar_call(const Expression& formula);
  Value multiply(const Expression& chain);
  static void add(Value& total, int sign, Value term);
  NodeWeights vector(const Expression& formula);
  long whole(const Expression& formula);
  int image(int map, NodeWeights point);
  int add_node(StatedNode made);
  void count_terms(long more);
  void charge(const NodeWeights& weights);

  Hypotheses model_;
  const Control& control_;
  std::string iterate_;
  std::vector<Rule> rules_;
  int horizon_;
  int passes_;
  long n_ = 0;
  bool is_in_statement_ = true;
  std::map<std::string, int> maps_;
  std::map<std::string, long> counters_;
  std::map<std::pair<std::string, long>, Value> elements_;
  std::map<std::pair<int, NodeWeights>, int> images_;
  StatedNode given_;
  std::deque<StatedNode> nodes_;
  long terms_ = 0;
  long terms_of_passes_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace fixbound
