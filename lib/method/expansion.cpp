#include "method/expansion.hpp"

#include "arith/decimal.hpp"
#include "formula/rewriting.hpp"
#include "method/program_algebra.hpp"
#include "method/recognition.hpp"
#include "run/control.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

bool is_exactly(const Real& value, int wanted) {
  return value.is_exact() && value.exact() == wanted;
}

/// Besides the reach of the indices, a stored point may lean on the iterate before its pass, and a
/// measure is read one pass late.
std::optional<int> window_of(const Program& program, bool images_are_numbered) {
  const std::optional<int> reach = program.reach(images_are_numbered);
  if (!reach) return std::nullopt;
  int widest = 0;
  for (const Assignment& rule : program.rules) widest = std::max(widest, std::abs(offset_of(rule)));
  return *reach + widest + (program.measure ? 2 : 1);
}

}  // namespace

void refuse_term(const Expression& term, const std::string& cause) {
  throw InputError(term.locate(quote(term.text()) + " " + cause));
}

Expansion::Expansion(const Program& program, const Hypotheses& model, const Parameters& parameters,
                     int horizon, const Precision& precision)
    : program_(program),
      model_(model),
      precision_(precision),
      evaluator_(parameters.evaluator(horizon, precision,
                                      [this](const Expression& node) { return number(node); })),
      error_evaluator_(parameters.evaluator(horizon, precision)),
      numbers_images_(program.has_mann_form()),
      n_(program.first_pass - 1),
      handed_out_(program.first),
      has_kept_mann_form_(model.has_only_exact_t()),
      book_(static_cast<int>(drift_nodes(model).size()) + 1) {
  evaluator_.fall_back_on([this](const Expression& name) -> Real {
    refuse_term(name, may_be_a_point(name) ? "is a point, where a number is needed"
                                           : "is used before it has a value");
  });
  sort_singles();
  window_ = window_of(program, numbers_images_);
  run_starts();
}

long Expansion::first_index_by_rule(const std::string& name) const {
  const Assignment* rule = program_.rule_for(name);
  return rule == nullptr ? std::numeric_limits<long>::max()
                         : program_.first_pass + offset_of(*rule);
}

void Expansion::sort_singles() {
  std::set<std::pair<std::string, long>> seen;
  for (const Assignment& single : program_.singles) {
    const std::string& name = single.target.name;
    const long index = evaluator_.evaluate_index(single.target.operands.front());
    if (!seen.emplace(name, index).second) refuse_term(single.target, "is defined twice");
    if (name == program_.iterate && index >= 0 && index <= program_.first) {
      if (is_start(single.value) || (is_anchor(single.value) && !model_.free_start)) continue;
      refuse_term(single.target,
                  model_.free_start
                      ? "is the start, so with " + field("free-start") + " it cannot be set"
                      : "is y0, the start, and cannot be set; " + field("free-start") +
                            " makes it any point");
    }
    if (name == program_.iterate && index < 0) {
      // To say y0 is to repeat the default. Any other point there has no number in Mann's form.
      if (is_anchor(single.value)) continue;
      numbers_images_ = false;
    }
    if (index < first_index_by_rule(name)) {
      starts_.emplace_back(index, &single);
    } else {
      overrides_[{name, index}] = &single.value;
    }
    last_override_ = std::max(last_override_, index);
  }
}

bool Expansion::is_default_taken(const std::string& name, long index) const {
  return defaults_.elements.contains({name, index}) || defaults_.starts.contains({name, index}) ||
         (name == program_.iterate && defaults_.images.contains(index));
}

/// Whether an earlier start took the default of this element, and this line says just that.
bool Expansion::repeats_default(const Assignment& single, long index) const {
  const std::pair element(single.target.name, index);
  if (!is_anchor(single.value) && !is_start(single.value)) return false;
  const bool says_anchor = is_anchor(single.value) || !model_.free_start;
  const bool says_start = is_start(single.value) || !model_.free_start;
  return (says_anchor && defaults_.elements.contains(element)) ||
         (says_start && defaults_.starts.contains(element));
}

void Expansion::run_starts() {
  if (!starts_.empty() || program_.measure) {
    const std::set<std::string> constants = program_.constants();
    for (const Assignment& rule : program_.rules) {
      if (constants.contains(rule.target.name)) assign_name(rule);
    }
  }
  for (const auto& [index, single] : std::exchange(starts_, {})) {
    throw_if_interrupted();
    if (repeats_default(*single, index)) continue;
    starts_.emplace_back(index, single);
    const Assignment* rule = program_.rule_for(single->target.name);
    error_pass_ =
        std::max<long>(program_.first + 1, index - (rule == nullptr ? 0 : offset_of(*rule)));
    assign_element(single->target.name, index, single->value);
    if (is_default_taken(single->target.name, index)) {
      refuse_term(single->target, "is used before it has its value; give it first");
    }
    // A start is not the number that its name has in a pass.
    definitions_.erase(single->target.name);
  }
}

Recipe Expansion::next() {
  const long k = ++handed_out_;
  if (k > n_) run_pass();
  if (!sequences_[program_.iterate].contains(k)) {
    throw InputError(program_.iterate + "[" + std::to_string(k) +
                     "] has no value: its rule begins later, so give it one");
  }
  Recipe recipe = recipe_of(k);
  // A km step leaves x(n-1) unwritten, and then later steps may need the whole chain.
  if (recipe.previous.is_zero()) forget_history();
  return recipe;
}

void Expansion::run_pass() {
  if (n_ == program_.last_pass) {
    throw InputError("the list ends after " + std::to_string(n_) + " steps");
  }
  evaluator_.set("n", ++n_);
  error_pass_ = n_;
  definitions_.clear();
  for (const Assignment& rule : program_.rules) assign(rule);
}

void Expansion::assign(const Assignment& rule) {
  if (!is_sequence(rule)) return assign_name(rule);
  const long k = n_ + offset_of(rule);
  const auto single = overrides_.find({rule.target.name, k});
  assign_element(rule.target.name, k, single == overrides_.end() ? rule.value : *single->second);
  if (k != n_) definitions_.erase(rule.target.name);
}

void Expansion::assign_name(const Assignment& rule) {
  const std::string& name = rule.target.name;
  evaluator_.set("prev", scalars_[name]);
  Value value = evaluate(rule.value);
  if (value.number) {
    // An empty sum turns a point into the number 0.
    if (points_.erase(name) > 0) all_points_sum_to_one_ = false;
    evaluator_.set(name, scalars_[name] = *value.number);
    definitions_[name] = &rule.value;
    return;
  }
  if (has_variable(rule.value, "prev")) {
    refuse_term(rule.target, "is a point, and prev is for numbers; give the point an index");
  }
  settle_total(rule.value, value);
  value.pass = n_;
  if (value.identity == 0) value.identity = ++identities_;
  evaluator_.unset(name);
  points_[name] = std::move(value);
}

void Expansion::assign_element(const std::string& name, long k, const Expression& formula) {
  Value value = evaluate(formula);
  std::map<long, Value>& history = sequences_[name];
  const bool is_iterate = name == program_.iterate;
  if (value.number) {
    if (is_iterate)
      refuse_term(formula, "is a number, and " + abridge(name, 40) + "[n] must be a point");
    definitions_[name] = &formula;
    const auto before = history.find(k - 1);
    if (before != history.end() && !before->second.number) all_points_sum_to_one_ = false;
  } else {
    settle_total(formula, value);
    value.pass = n_;
    if (value.identity == 0) value.identity = ++identities_;
  }
  if (is_iterate) {
    require_total(formula, value, 1);
    if (k > program_.first) {
      value.iterate = k;
      last_nodes_[k] = book_.last_node();
    }
  }
  history[k] = std::move(value);
}

void Expansion::require_total(const Expression& formula, const Value& value, int wanted) {
  if (is_exactly(value.total, wanted)) return;
  const std::string subject = "the weights of " + quote(formula.text());
  const Real gap = abs(value.total - wanted);
  if (gap.lower_sign() == 0) {
    throw Imprecise(subject + " are not known to sum to " + std::to_string(wanted));
  }
  throw InputError(formula.locate(subject + " sum to " + describe(value.total) +
                                  (wanted == 0 ? ", and those of a difference of points sum to 0"
                                               : ", which misses 1 by " + describe(gap))));
}

void Expansion::settle_total(const Expression& formula, Value& value) {
  const bool is_routine = all_points_sum_to_one_ && !is_measuring_ && window_ &&
                          n_ > std::max<long>(last_override_, program_.first_pass) + *window_;
  if (!value.total.is_exact() && is_routine && sum_to_one_.contains(&formula)) value.total = 1;
  if (!value.total.is_exact()) {
    bool has_branched = false;
    const PointTotals totals{[&](const Expression& node) -> std::optional<Rational> {
                               if (program_.map_of(node)) return 1;
                               if (node.kind == Expression::Kind::call || !may_be_a_point(node))
                                 return std::nullopt;
                               const Value found = evaluate(node);
                               return found.number || !found.total.is_exact()
                                          ? std::nullopt
                                          : std::optional(found.total.exact());
                             },
                             [&](const Expression& choice) -> const Expression* {
                               if (!may_be_a_point(choice)) return nullptr;
                               has_branched = true;
                               return &evaluator_.branch(choice);
                             }};
    const std::map<std::string, const Expression*> none;
    const auto total = constant_total(formula, is_measuring_ ? none : definitions_, totals);
    if (total) value.total = *total;
    if (total == 1 && is_routine && !has_branched) sum_to_one_.insert(&formula);
  }
  if (!is_measuring_) all_points_sum_to_one_ = all_points_sum_to_one_ && is_exactly(value.total, 1);
}

Recipe Expansion::recipe_of(long k) {
  const int step = static_cast<int>(k) - program_.first;
  std::map<long, Value>& iterates = sequences_[program_.iterate];
  Value& x = iterates.at(k);
  std::vector<Node> nodes;
  if (!numbers_images_) {
    nodes = book_.hand_out(last_nodes_.at(k));
    has_kept_mann_form_ =
        has_kept_mann_form_ && nodes.size() == 1 && nodes.front().is_t_of_iterate(step - 1);
  }
  if (!has_kept_mann_form_) return {0, 0, written_out(x), std::move(nodes)};
  Recipe recipe{0, x.previous, x.fresh};
  if (step > 1 && !x.previous.is_zero() && is_km_mix(step, recipe)) return recipe;
  const Row& row = written_out(x);
  if (step == 1) return {0, 0, row};
  return simplest_recipe(step, row, written_out(iterates.at(k - 1)));
}

void Expansion::forget_history() {
  if (!window_) return;
  const long oldest = std::max<long>(program_.first + 1, handed_out_ - *window_);
  for (auto& sequence : sequences_) {
    std::map<long, Value>& history = sequence.second;
    if (keeps_numbers_ && !history.empty() && history.rbegin()->second.number) continue;
    history.erase(history.upper_bound(program_.first), history.lower_bound(oldest));
  }
  const auto kept = last_nodes_.lower_bound(oldest);
  if (kept != last_nodes_.begin()) book_.forget_points_up_to(std::prev(kept)->second);
  last_nodes_.erase(last_nodes_.begin(), kept);
}

const Row& Expansion::written_out(Value& value) {
  if (value.previous.is_zero()) return value.fresh;
  std::map<long, Value>& iterates = sequences_[program_.iterate];
  const auto write_out = [&](Value& point) {
    add_multiple(point.fresh, std::exchange(point.previous, 0), iterates.at(point.pass - 1).fresh,
                 precision_);
  };
  long written = value.pass - 1;
  while (!iterates.at(written).previous.is_zero()) --written;
  for (long k = written + 1; k < value.pass; ++k) write_out(iterates.at(k));
  write_out(value);
  return value.fresh;
}

Expansion::Value Expansion::measure() {
  if (!program_.measure) return {};
  const Expression& formula = *program_.measure;
  evaluator_.set("n", handed_out_);
  is_measuring_ = true;
  Value vector = evaluate(formula);
  if (vector.number && !vector.number->is_zero()) {
    refuse_term(formula, "is a number, and a measure is a difference of points");
  }
  if (!vector.number) {
    settle_total(formula, vector);
    require_total(formula, vector, 0);
  }
  return vector;
}

Probe Expansion::probe() {
  for (;;) {
    std::optional<NodeBook> kept;
    if (numbers_images_) {
      // The book is idle in Mann's form. For a measure, it takes over from the nodes handed out.
      kept = std::exchange(book_, NodeBook(handed_out_ - program_.first + 1));
      for (int k = handed_out_;; ++k) {
        const bool is_start = k == program_.first;
        if (!is_start && !sequences_[program_.iterate].contains(k)) break;
        book_.add(
            {.point = is_start ? start().fresh : written_out(sequences_[program_.iterate].at(k)),
             .iterate = k - program_.first,
             .name = "T(" + program_.iterate + "[" + std::to_string(k) + "])"});
      }
    }
    const int last = book_.last_node();
    std::optional<Probe> found;
    try {
      Value vector = measure();
      found = Probe{{book_.waiting().begin(), book_.waiting().end()}, std::move(vector.fresh)};
    } catch (const NeedsNextPass&) {
      found.reset();
    }
    is_measuring_ = false;
    book_.rewind_to(last);
    if (kept) book_ = std::move(*kept);
    if (found) return std::move(*found);
    run_pass();
  }
}

Real Expansion::number_of(const Expression& term, long k) {
  if (k > limits::horizon) refuse_term(term, "is past the horizon limit of 10^7");
  if (program_.rule_for(term.name) == nullptr && k > program_.last_pass)
    refuse_term(term, "lies past the end of the list");
  const std::map<long, Value>& history = sequences_[term.name];
  const long first_by_rule = first_index_by_rule(term.name);
  while (k >= first_by_rule && n_ - program_.first_pass < k - first_by_rule) {
    throw_if_interrupted();
    next();
  }
  const auto found = history.find(k);
  if (found != history.end() && found->second.number) return *found->second.number;
  if (found == history.end() && k < first_by_rule && term.name != program_.iterate) {
    refuse_term(term, "has no value at the index " + std::to_string(k));
  }
  refuse_term(term, "is a point; put it inside norm(...)");
}

}  // namespace fixbound
