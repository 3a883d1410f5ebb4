#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "nodes.hpp"
#include "value.hpp"

// Runs a statement's method on vectors of nodes. So each point of the method is found as a
// combination of nodes, whatever the maps are.
namespace fixbound::checker {

constexpr long kMaxTerms = 10'000'000;
constexpr std::size_t kMaxElements = 1'000'000;

// Gives a run the node of each evaluation of a map.
class NodeSource {
 public:
  NodeSource() = default;
  NodeSource(const NodeSource&) = delete;
  NodeSource(NodeSource&&) = delete;
  NodeSource& operator=(const NodeSource&) = delete;
  NodeSource& operator=(NodeSource&&) = delete;
  virtual ~NodeSource() = default;

  virtual Node image(const Place& place, const std::string& map, const Vector& point) = 0;
  // Each evaluation has an error of its own, so no two may share a node: their errors would cancel.
  virtual Node inexact(const Place& place, Node exact, const mpq_class& error) = 0;
};

// For the kinds whose files list the nodes.
class ListedNodes : public NodeSource {
 public:
  explicit ListedNodes(const Nodes& nodes) : nodes_(nodes) {}

  Node image(const Place& place, const std::string& map, const Vector& point) override {
    if (const std::optional<Node> node = nodes_.image(map, point)) return *node;
    std::string weights;
    for (const auto& [node, weight] : point) weights += " " + name_of(node) + ":" + show(weight);
    throw Wrong(place, "no node is " + quote("image " + map + weights));
  }

  Node inexact(const Place& place, Node exact, const mpq_class& error) override {
    std::size_t& taken = taken_[{exact, error}];
    const std::optional<Node> node = nodes_.inexact(exact, error, taken);
    if (!node)
      throw Wrong(place, "no unused node is 'within " + show(error) + " of " + show(exact) + "'");
    ++taken;
    return *node;
  }

 private:
  const Nodes& nodes_;
  std::map<std::pair<Node, mpq_class>, std::size_t> taken_;  // inexact values, by image and error
};

class Run {
 public:
  // Evaluates the given lines, and then the rules in each pass up to the last.
  Run(const Statement& statement, NodeSource& nodes, long horizon, long last_pass)
      : statement_(statement), nodes_(nodes), horizon_(horizon) {
    for (const Definition& given : statement.givens) define(given, given.index);
    for (pass_ = statement.first_pass; pass_ <= last_pass; ++pass_) {
      for (const Definition& rule : statement.rules) define(rule, pass_ + rule.index);
    }
  }

  // T x(n) - x(n)
  Vector residual(const Place& place, long n) {
    place_ = place;
    const Vector point = iterate(n);
    return difference(unit(image(statement_.maps.front().name, point)), point);
  }

  // A formula in the method's points, with this value for its n.
  Vector vector_at(const Place& place, const Expression& formula, long n) {
    go_to(place, n);
    return vector(formula.term);
  }

  // The rest is for a kind that gives the outer part of a formula a meaning of its own.

  void go_to(const Place& place, long n) {
    place_ = place;
    pass_ = n;
  }

  mpq_class number(const Term& term) { return as_number(place_, value(term)); }
  Vector vector(const Term& term) { return as_vector(place_, value(term)); }
  [[nodiscard]] Vector iterate(long n) const {
    return as_vector(place_, element({statement_.iterate, n}));
  }

  long index(const Term& term) {
    const mpz_class result = whole(term, "the index");
    if (abs(result) > kMaxIndex) throw Malformed(place_, "an index is past the limit of 2^60");
    return result.get_si();
  }

  // The operand that an if takes.
  const Term& branch(const Term& choice) {
    const mpq_class left = number(choice.operands[0]);
    const mpq_class right = number(choice.operands[1]);
    const bool holds = includes(signs_allowed_by(choice.name).value(), sign_of(left - right));
    return choice.operands[holds ? 2 : 3];
  }

  // Calls `visit` with the term of a sum, once for each value of its counter.
  template <class Visit>
  void for_each_term(const Term& sum, const Visit& visit) {
    const mpz_class first = whole(sum.operands[0], "the end");
    const mpz_class last = whole(sum.operands[1], "the end");
    if (first <= last) count_terms(last - first + 1);
    for (mpz_class i = first; i <= last; ++i) {
      counters_[sum.name] = i;
      visit(sum.operands[2]);
    }
  }

 private:
  using Form = Term::Form;
  using Element = std::pair<std::string, long>;  // a sequence and an index

  static std::string text_of(const Element& key) {
    return shorten(key.first) + "[" + std::to_string(key.second) + "]";
  }

  void define(const Definition& definition, long index) {
    const Element key{definition.sequence, index};
    place_ = {definition.formula.line, text_of(key)};
    if (elements_.contains(key)) throw Wrong(place_, "this element has a value already");
    if (elements_.size() == kMaxElements)
      throw Malformed(place_, "the run is past the limit of 10^6 elements");
    Value result = value(definition.formula.term);
    elements_.emplace(key, std::move(result));
  }

  // Operands are evaluated in separate statements, from left to right, since the order decides
  // which node an inexact value takes.
  Value value(const Term& term) {
    Work::spend(Work::kPerOperation);
    switch (term.form) {
      case Form::kNumber:
        return mpq_class(term.number);
      case Form::kPass:
        return mpq_class(pass_);
      case Form::kHorizon:
        return mpq_class(horizon_);
      case Form::kY0:
        return unit(kAnchor);
      case Form::kX0:
        return unit(kFreeStart);
      case Form::kCounter:
        return mpq_class(counters_.at(term.name));
      case Form::kElement:
        return element({term.name, index(term.operands[0])});
      case Form::kImage:
        return unit(image(term));
      case Form::kWithin:
        return unit(inexact(term));
      case Form::kChain:
        return chain(term);
      case Form::kAbs:
        return mpq_class(abs(number(term.operands[0])));
      case Form::kFloor:
        return mpq_class(floor_of(number(term.operands[0])));
      case Form::kHarmonic:
        return harmonic(term);
      case Form::kMin:
      case Form::kMax:
      case Form::kMod:
        return function_of_two(term);
      case Form::kIf:
        return value(branch(term));
      case Form::kSum:
        return sum(term);
      case Form::kNamed:
      case Form::kCall:
        if (term.name == "star") return unit(kFixedPoint);
        throw Wrong(place_, quote(term.name) + " stands where an exact value is needed");
    }
    throw std::logic_error("a term has no form");
  }

  mpz_class whole(const Term& term, const std::string& role) {
    const mpq_class result = number(term);
    if (result.get_den() != 1) throw Wrong(place_, role + " " + show(result) + " is not whole");
    return result.get_num();
  }

  [[nodiscard]] const Value& element(const Element& key) const {
    const auto found = elements_.find(key);
    if (found == elements_.end()) throw Wrong(place_, text_of(key) + " has no value");
    return found->second;
  }

  Node image(const std::string& map, const Vector& point) {
    require_point(place_, point, statement_.per_distance);
    return nodes_.image(place_, map, point);
  }

  Node image(const Term& term) { return image(term.name, vector(term.operands[0])); }

  Node inexact(const Term& term) {
    const mpq_class error = number(term.operands[0]);
    Nodes::require_error(place_, error);
    return nodes_.inexact(place_, image(term.operands[1]), error);
  }

  Value chain(const Term& term) {
    Value result = value(term.operands[0]);
    for (std::size_t i = 0; i < term.operators.size(); ++i) {
      Value next = value(term.operands[i + 1]);
      result = combine(place_, term.operators[i], std::move(result), std::move(next));
    }
    return result;
  }

  mpq_class harmonic(const Term& term) {
    const mpz_class k = whole(term.operands[0], "the argument");
    if (k < 0) throw Wrong(place_, "H(" + show(k) + ") is undefined");
    count_terms(k);
    Work::spend(k.get_si() * Work::kPerOperation * 8);
    return harmonic_sum(1, k.get_si());
  }

  mpq_class function_of_two(const Term& term) {
    const mpq_class a = number(term.operands[0]);
    const mpq_class b = number(term.operands[1]);
    if (term.form == Form::kMin) return std::min(a, b);
    if (term.form == Form::kMax) return std::max(a, b);
    const mpq_class times = floor_of(calculate(place_, '/', a, b));
    return calculate(place_, '-', a, b * times);
  }

  Value sum(const Term& term) {
    Value total = mpq_class(0);
    for_each_term(term, [&](const Term& each) {
      Value next = value(each);
      total = combine(place_, '+', std::move(total), std::move(next));
    });
    return total;
  }

  void count_terms(const mpz_class& more) {
    terms_ += more;
    if (terms_ > kMaxTerms) throw Malformed(place_, "the run is past the limit of 10^7 terms");
  }

  const Statement& statement_;
  NodeSource& nodes_;
  long horizon_;
  long pass_ = 0;
  Place place_;  // of the formula that is being evaluated
  std::map<Element, Value> elements_;
  std::map<std::string, mpz_class> counters_;
  mpz_class terms_;  // of all sums and H so far
};

}  // namespace fixbound::checker
