#include "certificate/stated_run.hpp"

#include <algorithm>

#include "formula/parser.hpp"
#include "formula/rewriting.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// A checker may refuse more nodes, or more elements.
constexpr std::size_t most_stated = 1'000'000;

NodeWeights one_node(int node) { return {{node, 1}}; }

[[noreturn]] void refuse_stated(const Expression& formula, const std::string& cause) {
  throw BeyondCertificate(quote(formula.text()) + " " + cause);
}

}  // namespace

void add_weights(NodeWeights& total, const Rational& factor, const NodeWeights& more) {
  for (const auto& [node, weight] : more) {
    const auto entry = total.try_emplace(total.end(), node);
    entry->second += factor * weight;
    if (entry->second.sign() == 0) total.erase(entry);
  }
}

StatedRun::StatedRun(const Statement& statement, const Hypotheses& model, int horizon, int passes,
                     const Control& control)
    : model_(model),
      control_(control),
      iterate_(statement.iterate),
      horizon_(horizon),
      passes_(statement.first_pass - 1) {
  for (int map = 0; map < model.map_count(); ++map) maps_[model.map(map).name] = map;
  for (const std::string& line : statement.givens) define(read_rule(line));
  for (const std::string& line : statement.rules) rules_.push_back(read_rule(line));
  while (passes_ < passes) run_pass();
  is_in_statement_ = false;
  terms_of_passes_ = terms_;
}

StatedRun::Rule StatedRun::read_rule(const std::string& line) {
  const std::size_t open = line.find('[');
  const std::size_t close = line.find("] = ");
  return {line.substr(0, open), parse_formula(line.substr(open + 1, close - open - 1)),
          parse_formula(line.substr(close + 4))};
}

void StatedRun::define(const Rule& rule) {
  throw_if_interrupted();
  if (elements_.size() == most_stated)
    throw BeyondCertificate("the run is past a checker's limit of 10^6 elements");
  Value value = evaluate(rule.formula);
  charge(value.weights);
  long bits = value.number ? value.number->bits() : 0;
  for (const auto& entry : value.weights) bits = std::max(bits, entry.second.bits());
  if (bits > longest_stated_bits) {
    throw BeyondCertificate("a checker runs the method exactly, and at n = " + std::to_string(n_) +
                            " its fractions pass 2^20 bits");
  }
  elements_[{rule.sequence, whole(rule.index)}] = std::move(value);
}

void StatedRun::run_pass() {
  const long outer_n = std::exchange(n_, ++passes_);
  const bool outer = std::exchange(is_in_statement_, true);
  std::map<std::string, long> outer_counters = std::exchange(counters_, {});
  for (const Rule& rule : rules_) define(rule);
  counters_ = std::move(outer_counters);
  is_in_statement_ = outer;
  n_ = outer_n;
}

const StatedRun::Value& StatedRun::element(const std::string& sequence, long k) {
  const auto rule = std::find_if(rules_.begin(), rules_.end(),
                                 [&](const Rule& each) { return each.sequence == sequence; });
  if (!is_in_statement_ && rule != rules_.end() && !elements_.contains({sequence, k})) {
    while (passes_ + offset_in(rule->index).value() < k) run_pass();
  }
  const auto found = elements_.find({sequence, k});
  if (found == elements_.end())
    throw BeyondCertificate("the method gives " + indexed(sequence, k) + " no value");
  return found->second;
}

StatedRun::Value StatedRun::evaluate(const Expression& formula) {
  using Kind = Expression::Kind;
  if (formula.kind == Kind::number) return {formula.number};
  if (formula.kind == Kind::name) return name(formula);
  if (formula.kind == Kind::element) return element(formula.name, whole(formula.operands.front()));
  if (formula.kind == Kind::call) return call(formula);
  if (formula.kind == Kind::product) return multiply(formula);
  if (formula.kind == Kind::power) {
    const Rational base = number(formula.operands[0]);
    const long exponent = whole(formula.operands[1]);
    if (base.sign() == 0 && exponent < 0) refuse_stated(formula, "has a pole");
    return {pow(base, exponent)};
  }
  Value total{Rational()};
  for (const Expression& term : formula.operands)
    add(total, term.inverted ? -1 : 1, evaluate(term));
  return total;
}

StatedRun::Value StatedRun::name(const Expression& formula) {
  if (formula.name == "n") return {n_};
  if (formula.name == "N") return {horizon_};
  if (formula.name == "y0") return {std::nullopt, one_node(anchor_node)};
  if (formula.name == "x0") return {std::nullopt, one_node(free_start_node)};
  const auto counter = counters_.find(formula.name);
  if (counter == counters_.end()) refuse_stated(formula, "stands where a rational is needed");
  return {counter->second};
}

StatedRun::Value StatedRun::call(const Expression& formula) {
  if (const auto map = maps_.find(formula.name); map != maps_.end())
    return {std::nullopt, one_node(image(map->second, vector(formula.operands.front())))};
  if (formula.name == "within") {
    Rational error = number(formula.operands[0]);
    const int center = vector(formula.operands[1]).begin()->first;
    return {std::nullopt,
            one_node(add_node({node(center).map, nullptr, center, std::move(error)}))};
  }
  if (formula.name == "if") return evaluate(branch(formula));
  if (formula.name != "sum") return {scalar_call(formula)};
  Value total{Rational()};
  for_each_term(formula, [&] { add(total, 1, evaluate(formula.operands[3])); });
  return total;
}

Rational StatedRun::scalar_call(const Expression& formula) {
  const std::string& function = formula.name;
  if (!is_reserved_in_statements(function))
    refuse_stated(formula, "stands where a rational is needed");
  if (function == "H") {
    const long k = whole(formula.operands.front());
    count_terms(k);
    return harmonic(k);
  }
  const Rational a = number(formula.operands.front());
  if (function == "abs") return abs(a);
  if (function == "floor") return floor(a);
  const Rational b = number(formula.operands.back());
  if (function == "mod") return a - b * floor(a / b);
  return function == "min" ? std::min(a, b) : std::max(a, b);
}

StatedRun::Value StatedRun::multiply(const Expression& chain) {
  Rational factor = 1;
  std::optional<NodeWeights> point;
  for (const Expression& operand : chain.operands) {
    Value value = evaluate(operand);
    if (!value.number) {
      point = std::move(value.weights);
    } else if (!operand.inverted) {
      factor *= *value.number;
    } else if (value.number->sign() != 0) {
      factor /= *value.number;
    } else {
      refuse_stated(chain, "has a pole");
    }
  }
  if (!point) return {factor};
  if (factor.sign() == 0) return {};
  for (auto& entry : *point) entry.second *= factor;
  return {std::nullopt, std::move(*point)};
}

/// The method has run before, so a number beside a vector is 0.
void StatedRun::add(Value& total, int sign, Value term) {
  if (total.number && term.number) {
    *total.number += sign * *term.number;
  } else if (total.weights.empty() && sign > 0) {
    total = {std::nullopt, std::move(term.weights)};
  } else {
    total.number.reset();
    add_weights(total.weights, sign, term.weights);
  }
}

Rational StatedRun::number(const Expression& formula) {
  Value value = evaluate(formula);
  if (!value.number) refuse_stated(formula, "is a point, where a number is needed");
  return std::move(*value.number);
}

NodeWeights StatedRun::vector(const Expression& formula) { return evaluate(formula).weights; }

long StatedRun::whole(const Expression& formula) {
  const Rational value = number(formula);
  if (!value.is_integer() || !value.numerator().fits_long())
    refuse_stated(formula, "is not a whole number");
  return value.numerator().to_long();
}

NodeWeights StatedRun::measured(const Expression& call) {
  if (call.name == "norm") return vector(call.operands.front());
  NodeWeights made = element(iterate_, whole(call.operands.front())).weights;
  if (call.name == "d") {
    add_weights(made, -1, element(iterate_, whole(call.operands.back())).weights);
  } else {
    add_weights(made, -1, one_node(call.name == "R" ? image(0, made) : fixed_point_node));
  }
  return made;
}

const Expression& StatedRun::branch(const Expression& choice) {
  const Expression& condition = choice.operands.front();
  const Rational left = number(condition.operands.front());
  const int sign = (left - number(condition.operands.back())).sign();
  return choice.operands[satisfies(relation_of(condition).value(), sign) ? 1 : 2];
}

void StatedRun::for_each_term(const Expression& sum, const std::function<void()>& visit) {
  const long first = whole(sum.operands[1]);
  const long last = whole(sum.operands[2]);
  for (long k = first; k <= last; ++k) {
    count_terms(1);
    counters_[sum.operands.front().name] = k;
    visit();
  }
}

int StatedRun::image(int map, NodeWeights point) {
  const auto [entry, is_new] = images_.try_emplace({map, std::move(point)}, last_node() + 1);
  if (!is_new) return entry->second;
  charge(entry->first.second);
  return add_node({map, &entry->first.second});
}

int StatedRun::add_node(StatedNode made) {
  if (nodes_.size() == most_stated)
    throw BeyondCertificate("the run is past a checker's limit of 10^6 nodes");
  nodes_.push_back(std::move(made));
  return last_node();
}

void StatedRun::count_terms(long more) {
  throw_if_interrupted();
  terms_ += more;
  if (terms_ > limits::summed_terms)
    throw BeyondCertificate("its sums and its H are past a checker's limit of 10^7 terms in all");
}

void StatedRun::charge(const NodeWeights& weights) {
  constexpr std::size_t bytes_per_entry = 144;
  bytes_ += bytes_per_entry;
  for (const auto& entry : weights) bytes_ += bytes_per_entry + entry.second.bits() / 4;
  control_.require_memory(bytes_);
}

}  // namespace fixbound
