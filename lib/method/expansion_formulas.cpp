#include "arith/decimal.hpp"
#include "formula/rewriting.hpp"
#include "method/expansion.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

constexpr long anchor_identity = -1;
constexpr long start_identity = -2;

}  // namespace

bool Expansion::may_be_a_point(const Expression& node) const {
  return node.contains([this](const Expression& part) {
    if (part.kind != Expression::Kind::name) {
      return part.kind == Expression::Kind::element || program_.map_of(part).has_value();
    }
    return is_anchor(part) || is_start(part) || points_.contains(part.name);
  });
}

Expansion::Value Expansion::node_value(int node) { return {std::nullopt, 0, all_on(node), 1}; }

Expansion::Value Expansion::start() const {
  Value value = node_value(start_node(model_));
  value.identity = start_identity;
  value.iterate = program_.first;
  return value;
}

Expansion::Value Expansion::anchor() const {
  if (!model_.free_start) return start();
  Value value = node_value(anchor_node);
  value.identity = anchor_identity;
  return value;
}

Expansion::Value Expansion::evaluate(const Expression& node) {
  if (!may_be_a_point(node)) return {evaluator_.evaluate(node)};
  if (is_anchor(node)) return anchor();
  if (is_start(node)) return start();
  if (node.kind == Expression::Kind::name) return points_.at(node.name);
  if (node.kind == Expression::Kind::element) return element(node);
  if (node.kind == Expression::Kind::sum) return add_up(node);
  if (node.kind == Expression::Kind::product) return multiply(node);
  if (const std::optional<int> map = program_.map_of(node)) return image(node, *map);
  if (is_call_of(node, "if")) return evaluate(evaluator_.branch(node));
  if (is_call_of(node, "sum")) {
    Value total{Real(0)};
    evaluator_.for_each_term(node, [&] { add(total, 1, evaluate(node.operands[3]), node); });
    return total;
  }
  return {evaluator_.evaluate(node)};
}

Real Expansion::number(const Expression& node) {
  const Value value = evaluate(node);
  if (!value.number) refuse_term(node, "is a point, where a number is needed");
  return *value.number;
}

Expansion::Value Expansion::add_up(const Expression& chain) {
  Value total{Real(0)};
  for (const Expression& term : chain.operands)
    add(total, term.inverted ? -1 : 1, evaluate(term), term);
  return total;
}

/// The number 0 also serves as the zero vector.
void Expansion::add(Value& total, const Real& factor, const Value& term,
                    const Expression& place) const {
  if (term.number && term.number->is_zero()) return;
  if (total.number && term.number) {
    total.number = precision_.keep(*total.number + factor * *term.number);
    return;
  }
  if (term.number || (total.number && !total.number->is_zero())) {
    refuse_term(place, "makes a sum of a number and a point");
  }
  total.number.reset();
  total.pass = n_;
  total.previous = precision_.keep(total.previous + factor * term.previous);
  total.total = precision_.keep(total.total + factor * term.total);
  add_multiple(total.fresh, factor, term.fresh, precision_);
}

Expansion::Value Expansion::multiply(const Expression& chain) {
  Real factor = 1;
  std::optional<Value> point;
  for (const Expression& operand : chain.operands) {
    Value value = evaluate(operand);
    if (!value.number && operand.inverted) refuse_term(chain, "divides by a vector");
    if (!value.number && point) refuse_term(chain, "is a product of two vectors");
    if (!value.number) {
      point = std::move(value);
    } else if (operand.inverted && value.number->is_zero()) {
      throw InputError(operand.locate("division by zero"));
    } else {
      factor = precision_.keep(operand.inverted ? factor / *value.number : factor * *value.number);
    }
  }
  if (!point) return {factor};
  Value product{Real(0)};
  add(product, factor, *point, chain);
  return product;
}

Expansion::Value Expansion::element(const Expression& node) {
  const long k = evaluator_.evaluate_index(node.operands.front());
  std::map<long, Value>& history = sequences_[node.name];
  const auto found = history.find(k);
  if (found == history.end()) {
    const long first_by_rule = first_index_by_rule(node.name);
    if (k <= program_.first && k < first_by_rule) {
      if (k >= 0 && node.name == program_.iterate) return start();
      if (k >= 0 && node.name == "x") {
        defaults_.starts.emplace(node.name, k);
        return start();
      }
      defaults_.elements.emplace(node.name, k);
      return anchor();
    }
    if (k < first_by_rule) {
      refuse_term(node,
                  "has no value at the index " + std::to_string(k) + ", before its rule begins");
    }
    if (!is_measuring_) {
      refuse_term(node, "is not defined yet: its line must come first, or the step is implicit");
    }
    if (n_ <= handed_out_ && k - first_by_rule == n_ + 1 - program_.first_pass)
      throw NeedsNextPass();
    refuse_term(node, "lies more than one pass ahead");
  }
  Value& value = found->second;
  const bool is_in_pass = !is_measuring_ && n_ >= program_.first_pass;
  if (is_in_pass && node.name == program_.iterate && k == n_ - 1 && k > program_.first) {
    return {std::nullopt, 1, {}, 1, n_, value.identity, k};
  }
  if (!is_in_pass || value.pass != n_) written_out(value);
  return value;
}

Expansion::Value Expansion::image(const Expression& call, int map) {
  const Expression& argument = call.operands.front();
  if (map == 0 && program_.is_iterate(argument)) {
    const long k = is_start(argument) ? 0 : evaluator_.evaluate_index(argument.operands.front());
    const bool is_defined = sequences_[program_.iterate].contains(k);
    if (k < 0 && !is_defined) {
      defaults_.images.insert(k);
      defaults_.image_terms.insert(&call);
      return anchor();
    }
    const bool is_made = is_defined || k <= handed_out_ - 1 || k <= program_.first;
    if (!is_made && !is_measuring_ && k >= program_.first_pass) {
      refuse_term(call, "makes the step implicit: that iterate is not defined yet");
    }
    if (numbers_images_ && is_made && k >= 0) {
      return node_value(static_cast<int>(std::max<long>(k - program_.first, 0)) + 1);
    }
  }
  const int node = image_node(call, map, evaluate(argument));
  return node_value(map == 0 && program_.error && !is_measuring_ ? inexact_node(node) : node);
}

int Expansion::image_node(const Expression& call, int map, Value point) {
  const Expression& argument = call.operands.front();
  if (point.number)
    refuse_term(argument, "is a number, and " + abridge(call.name, 40) + " takes a point");
  if (const std::optional<int> known = book_.find(map, point.identity)) return *known;
  const bool summed_to_one = all_points_sum_to_one_;
  settle_total(argument, point);
  all_points_sum_to_one_ = summed_to_one;
  require_total(argument, point, 1);
  const bool is_latest_by_form = point.fresh.empty();
  written_out(point);
  // A point that equals the latest iterate is that iterate, however it was written.
  std::map<long, Value>& iterates = sequences_[program_.iterate];
  const long latest = std::max<long>(n_ - 1, program_.first);
  if (!point.iterate && !is_measuring_ && (latest == program_.first || iterates.contains(latest))) {
    const Value& x = latest == program_.first ? start() : iterates.at(latest);
    if (is_latest_by_form || (x.previous.is_zero() && is_same_row(point.fresh, x.fresh))) {
      if (const std::optional<int> known = book_.find(map, x.identity)) return *known;
      point.iterate = latest;
      point.identity = x.identity;
    }
  }
  require_convex(call, point.fresh);
  Node made{.map = map, .name = image_name(call, point)};
  if (point.iterate) made.iterate = static_cast<int>(*point.iterate) - program_.first;
  made.point = std::move(point.fresh);
  return book_.add_image(std::move(made), point.identity);
}

void Expansion::require_convex(const Expression& call, const Row& point) const {
  if (model_.per_distance()) return;
  for (const Weight& weight : point) {
    if (weight.value.upper_sign() >= 0) continue;
    refuse_term(call, "takes a point that may leave the set C: its weight on " +
                          book_.name_of(weight.node) + " is negative, " + describe(weight.value) +
                          "; " + field("per", "distance") + " allows that");
  }
  for (const Weight& weight : point) {
    if (weight.value.lower_sign() < 0) {
      throw Imprecise("the sign of a weight in " + quote(call.text()) + " is undecided");
    }
  }
}

std::string Expansion::image_name(const Expression& call, const Value& point) {
  const Expression& argument = call.operands.front();
  if (point.iterate || argument.kind == Expression::Kind::element) {
    const long k =
        point.iterate ? *point.iterate : evaluator_.evaluate_index(argument.operands.front());
    return call.name + "(" + (point.iterate ? program_.iterate : argument.name) + "[" +
           std::to_string(k) + "])";
  }
  if (point.identity == anchor_identity) return call.name + "(y0)";
  return call.name + "(" + abridge(argument.text(), 40) + ") in step " + std::to_string(n_);
}

int Expansion::inexact_node(int image) {
  error_evaluator_.set("n", error_pass_);
  const Real bound = with_place(
      [] { return field("error"); },
      [&] {
        Real value = error_evaluator_.evaluate(program_.error.value());
        if (value.upper_sign() < 0) {
          throw InputError(program_.error->locate("the error is negative: " + describe(value)));
        }
        if (value.lower_sign() < 0) throw Imprecise("the sign of the error is undecided");
        return value;
      });
  return book_.add({.kind = Node::Kind::inexact,
                    .center = image,
                    .radius = bound,
                    .name = "(" + book_.name_of(image) + " + e" + std::to_string(++errors_) + ")"});
}

}  // namespace fixbound
