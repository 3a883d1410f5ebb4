#include "recurrence/symbolic_run.hpp"

#include <algorithm>

#include "formula/parser.hpp"
#include "formula/rewriting.hpp"
#include "run/message.hpp"

namespace fixbound::recurrence {
namespace {

using MemoryKind = SideFacts::Memory::Kind;

/// The two sides of `NAME[INDEX] = FORMULA`.
std::pair<Expression, Expression> sides_of_line(const std::string& line) {
  const std::size_t sign = line.find(" = ");
  return {parsed(line.substr(0, sign)), parsed(line.substr(sign + 3))};
}

bool is_same_value(const SymbolicRun::Value& a, const SymbolicRun::Value& b) {
  return a.number == b.number && a.weights == b.weights;
}

[[noreturn]] void forget(const std::string& what) {
  throw Gap(MissingStep::Kind::no_finite_memory, what);
}

}  // namespace

Expression parsed(const std::string& text) {
  try {
    return parse_formula(text);
  } catch (const InputError&) {
    throw Gap(MissingStep::Kind::not_rational, abridge(text, 80));
  }
}

std::string as_factor(const std::string& text) {
  return parsed(text).kind == Expression::Kind::sum ? "(" + text + ")" : text;
}

std::string call_text(const Expression& call) {
  std::vector<std::string> arguments;
  for (const Expression& operand : call.operands) arguments.emplace_back(operand.text());
  return call.name + "(" + join(arguments, ",") + ")";
}

bool is_same_distance(const Vector& a, const Vector& b) {
  return a == b || std::equal(a.begin(), a.end(), b.begin(), b.end(), [](auto& x, auto& y) {
           return x.first == y.first && x.second == -y.second;
         });
}

SymbolicRun::SymbolicRun(const Theorem& theorem, Numbers& numbers)
    : theorem_(theorem), numbers_(numbers), last_pass_(theorem.method.first_pass - 1) {
  for (const char* name : {"y0", "x0", "star"}) {
    symbols_.push_back({.text = name, .is_inside = !theorem.per_distance});
  }
  declare_parameters();
  for (const Theorem::Map& map : theorem.maps) {
    maps_.push_back({map.name, number(parsed(map.lipschitz), {}), number(parsed(map.drift), {})});
    require_sign(maps_.back().lipschitz, Relation::at_least);
    require_sign(maps_.back().drift, Relation::at_least);
  }
  for (const std::string& line : theorem.method.rules) {
    auto [target, value] = sides_of_line(line);
    rules_.push_back({target.name, offset_in(target.operands.front()).value(), std::move(value)});
  }
  for (const std::string& line : theorem.method.givens) {
    const auto [target, value] = sides_of_line(line);
    store(first_, target.name, step_in(target.operands.front(), {}).k, evaluate(value, {}));
  }
  set_claim(theorem.left, theorem.right);
}

void SymbolicRun::declare_parameters() {
  const auto end = [this](const std::optional<Theorem::End>& typed) {
    return typed ? std::optional(RangeEnd{number(parsed(typed->value), {}), typed->closed})
                 : std::nullopt;
  };
  for (const auto& [name, low, high, sample] : theorem_.parameters) {
    numbers_.declare({name, end(low), end(high)}, sample);
  }
}

void SymbolicRun::set_claim(const std::string& left, const std::string& right) {
  left_ = parsed(left);
  right_ = parsed(right);
  if (left_.mentions("pi") || right_.mentions("pi")) pi();
}

Function SymbolicRun::pi() {
  const Rational scale = 100'000'000;
  if (!pi_) pi_ = numbers_.between("pi", 314'159'265 / scale, 314'159'266 / scale);
  return Function::variable(*pi_);
}

void SymbolicRun::know_sum(const Expression& sum, Function before, Function now) {
  open_sum_ = {call_text(sum), std::move(before), std::move(now)};
}

void SymbolicRun::assume(const SideFacts& facts) {
  memory_.clear();
  settled_.clear();
  closed_.clear();
  for (const SideFacts::Memory& fact : facts.memory) {
    memory_[fact.sequence] = {fact, parsed(fact.kind == MemoryKind::inside ? "1" : fact.formula)};
  }
  for (const auto& [name, rule] : facts.settled) settled_[name] = {rule, parsed(rule)};
  for (const SideFacts::Equation& fact : facts.closed) {
    closed_.push_back({fact, parsed(fact.subject), parsed(fact.formula)});
  }
}

void SymbolicRun::store(Run& run, const std::string& name, long index, Value value) const {
  if (name == theorem_.method.iterate && (value.number || total(value.weights) != 1)) {
    throw Gap(MissingStep::Kind::sign_not_shown, "the weights of " + name + "[n] sum to 1");
  }
  if (!run.elements.emplace(std::pair(name, index), std::move(value)).second) {
    throw Gap(MissingStep::Kind::not_rational, indexed(name, index));
  }
}

const SymbolicRun::Value* SymbolicRun::element(const std::string& name, long index) const {
  const auto found = first_.elements.find({name, index});
  return found == first_.elements.end() ? nullptr : &found->second;
}

void SymbolicRun::run_first(long last_pass) {
  while (last_pass_ < last_pass) {
    const long pass = last_pass_ + 1;
    // A pass that fails leaves nothing, so that it fails alike the next time.
    const std::size_t errors = first_.inexact_symbols.size();
    try {
      for (const Line& rule : rules_) {
        store(first_, rule.name, pass + rule.offset, evaluate(rule.value, Step::numbered(pass)));
      }
    } catch (const Gap&) {
      for (const Line& rule : rules_) first_.elements.erase({rule.name, pass + rule.offset});
      first_.inexact_symbols.resize(errors);
      throw;
    }
    last_pass_ = pass;
  }
}

void SymbolicRun::skip_second(int start) {
  window_ = {start, -1, 0};
  second_ = {};
}

void SymbolicRun::run_second(const InductionWindow& window) {
  window_ = window;
  second_ = {};
  open_sum_.reset();
  for (long k = -window.back; k <= window.ahead; ++k) {
    for (const Line& rule : rules_) {
      const auto settled = settled_.find(rule.name);
      std::optional<Value> value;
      if (settled == settled_.end() || k == window.ahead) {
        value = evaluate(rule.value, Step::n_plus(k));
      }
      if (settled != settled_.end()) {
        Value simpler = evaluate(settled->second.second, Step::n_plus(k));
        if (value && !is_same_value(*value, simpler)) forget(settled->second.first);
        value = std::move(simpler);
      }
      store(second_, rule.name, k + rule.offset, std::move(value).value());
    }
  }
}

SymbolicRun::Value SymbolicRun::old_element(const Expression& node, long k) {
  const auto rule = std::find_if(rules_.begin(), rules_.end(),
                                 [&](const Line& line) { return line.name == node.name; });
  const auto memory = memory_.find(node.name);
  if (rule == rules_.end() || k - rule->offset >= -window_.back || memory == memory_.end()) {
    forget(std::string(node.text()));
  }
  Remembered& known = memory->second;
  known.oldest = std::min(k, known.oldest.value_or(k));
  const Function value = number(known.formula, Step::n_plus(k));
  if (known.fact.kind == MemoryKind::number) return {value};
  const auto [entry, is_new] =
      old_symbols_.try_emplace({node.name, k}, static_cast<int>(symbols_.size()));
  if (is_new) {
    symbols_.push_back({.kind = Symbol::Kind::old,
                        .text = node.name + "[" + Step::n_plus(k).text() + "]",
                        .is_inside = known.fact.kind == MemoryKind::inside,
                        .total = value});
  }
  return {std::nullopt, unit(entry->second)};
}

void SymbolicRun::require_fit(const Remembered& memory, const Value* value, Step index) {
  const std::string name = memory.fact.sequence + "[" + index.text() + "]";
  if (value == nullptr || value->number.has_value() != (memory.fact.kind == MemoryKind::number)) {
    forget(name);
  }
  if (value->number.value_or(total(value->weights)) != number(memory.formula, index)) forget(name);
  if (memory.fact.kind == MemoryKind::inside &&
      (theorem_.per_distance || !is_inside(value->weights))) {
    throw Gap(MissingStep::Kind::sign_not_shown, name + " lies in C");
  }
}

void SymbolicRun::confirm_closed(const ClosedSum& closed) {
  const auto& parts = closed.sum.operands;
  const auto is_element = [](const Expression& node) {
    return node.kind == Expression::Kind::element;
  };
  if (has_variable(parts[1], "n") || has_variable(parts[3], "n") || !offset_in(parts[2]) ||
      closed.sum.contains(is_element)) {
    forget(closed.fact.subject);
  }
  for (long n = window_.start - window_.back - 1; n < window_.start + window_.ahead; ++n) {
    const Step at = Step::numbered(n);
    if (number(closed.sum, at) != number(closed.formula, at)) forget(closed.fact.subject);
  }
  const Step last = Step::n_plus(window_.ahead);
  require_sign(number(parts[2], last) - number(parts[1], last), Relation::at_least);
  if (number(closed.formula, last) - number(closed.formula, last + -1) !=
      last_term(closed.sum, last)) {
    forget(closed.fact.subject);
  }
}

void SymbolicRun::confirm_settled() {
  for (const Line& rule : rules_) {
    const auto settled = settled_.find(rule.name);
    if (settled == settled_.end()) continue;
    // It has stood in the second run, so it reads no element that its pass makes later.
    for (long n = window_.start - window_.back; n < window_.start + window_.ahead; ++n) {
      const Value* value = element(rule.name, n + rule.offset);
      if (value == nullptr ||
          !is_same_value(*value, evaluate(settled->second.second, Step::numbered(n)))) {
        forget(settled->second.first);
      }
    }
  }
}

SideFacts SymbolicRun::confirm_facts() {
  SideFacts used;
  confirm_settled();
  for (const auto& [name, rule] : settled_) used.settled.push_back({name, rule.first});
  for (const Line& rule : rules_) {
    const auto found = memory_.find(rule.name);
    if (found == memory_.end() || !found->second.oldest) continue;
    const Remembered& memory = found->second;
    used.memory.push_back(memory.fact);
    used.memory.back().index = window_.start + *memory.oldest;
    const long newest = window_.ahead + rule.offset;
    for (long index = used.memory.back().index; index < window_.start + newest; ++index) {
      require_fit(memory, element(rule.name, index), Step::numbered(index));
    }
    require_fit(memory, &second_.elements.at({rule.name, newest}), Step::n_plus(newest));
  }
  for (const ClosedSum& closed : closed_) {
    if (!closed.is_used) continue;
    confirm_closed(closed);
    used.closed.push_back(closed.fact);
  }
  used.squares.assign(numbers_.squares().begin(), numbers_.squares().end());
  return used;
}

void SymbolicRun::require_sign(const Function& value, Relation relation) const {
  if (numbers_.shows(value, relation, window_.start)) return;
  throw Gap(MissingStep::Kind::sign_not_shown,
            numbers_.text(value) + " " + std::string(fixbound::symbol(relation)) + " 0");
}

void SymbolicRun::add(Vector& sum, const Function& factor, const Vector& term) const {
  if (factor.is_zero()) return;
  const bool is_one = factor == 1;
  for (const auto& [place, weight] : term) {
    const Function scaled = is_one ? weight : numbers_.work().pay_for(factor * weight);
    const auto [entry, is_new] = sum.try_emplace(place, scaled);
    if (!is_new) entry->second = numbers_.work().pay_for(entry->second + scaled);
    if (entry->second.is_zero()) sum.erase(entry);
  }
}

Function SymbolicRun::total(const Vector& vector) const {
  Function sum;
  for (const auto& [place, weight] : vector) {
    const bool is_old = symbols_[place].kind == Symbol::Kind::old;
    sum = numbers_.work().pay_for(sum + (is_old ? weight * symbols_[place].total : weight));
  }
  return sum;
}

bool SymbolicRun::is_inside(const Vector& vector) {
  return total(vector) == 1 && std::all_of(vector.begin(), vector.end(), [&](const auto& part) {
           return symbols_[part.first].is_inside &&
                  numbers_.shows(part.second, Relation::at_least, window_.start);
         });
}

Vector SymbolicRun::image(int map, const Vector& point, const std::string& text) {
  if (point == unit(star_symbol) && maps_[map].drift.is_zero()) return point;
  const auto has_its_symbols = [&](const Vector& other) {
    return std::equal(point.begin(), point.end(), other.begin(), other.end(),
                      [](const auto& a, const auto& b) { return a.first == b.first; });
  };
  for (std::size_t known = symbols_.size(); known-- > 0;) {
    const Symbol& other = symbols_[known];
    if (other.kind == Symbol::Kind::image && other.map == map && has_its_symbols(other.point) &&
        other.point == point) {
      return unit(static_cast<int>(known));
    }
  }
  if (theorem_.per_distance ? total(point) != 1 : !is_inside(point)) {
    throw Gap(MissingStep::Kind::sign_not_shown,
              (text.empty() ? "the argument of " + maps_[map].name : text) +
                  (theorem_.per_distance ? " has weights that sum to 1" : " lies in C"));
  }
  symbols_.push_back({.kind = Symbol::Kind::image,
                      .text = text.empty() ? "" : maps_[map].name + "(" + text + ")",
                      .is_inside = !theorem_.per_distance,
                      .map = map,
                      .point = point});
  return unit(static_cast<int>(symbols_.size()) - 1);
}

int SymbolicRun::inexact(int error, Step at) const {
  const std::vector<int>& made = (at.is_symbolic ? second_ : first_).inexact_symbols;
  if (error < 1 || error > std::ssize(made)) forget("inexact(" + std::to_string(error) + ")");
  return made[error - 1];
}

std::optional<int> SymbolicRun::map_named(const std::string& name) const {
  const auto found =
      std::find_if(maps_.begin(), maps_.end(), [&](const Map& map) { return map.name == name; });
  return found == maps_.end() ? std::nullopt
                              : std::optional(static_cast<int>(found - maps_.begin()));
}

std::pair<std::string, std::string> SymbolicRun::sides_of(const Expression& call) const {
  const auto iterate = [this](const Expression& index) {
    return theorem_.method.iterate + "[" + std::string(index.text()) + "]";
  };
  const Expression& first = call.operands.front();
  if (call.name == "R") return {iterate(first), "T(" + iterate(first) + ")"};
  if (call.name == "r") return {iterate(first), "star"};
  if (call.name == "d") return {iterate(call.operands.back()), iterate(first)};
  return {std::string(first.text()), "0"};
}

}  // namespace fixbound::recurrence
