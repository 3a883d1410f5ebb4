#include "method/parameters.hpp"

#include <algorithm>
#include <array>

#include "arith/size_budget.hpp"
#include "formula/parser.hpp"
#include "formula/rewriting.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

constexpr std::size_t most_free_parameters = 16;
constexpr std::size_t longest_shown_value = 80;
constexpr std::string_view range_examples =
    "a range has its one new name alone between its ends, as in 0 < a <= 1, a > 1 or 0 <= b <= 1-a";

bool has_any_variable(const Expression& formula, const std::vector<std::string>& names) {
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& name) { return has_variable(formula, name); });
}

/// Gives `parameter` the end that `parameter relation value` states.
void add_end(FreeParameter& parameter, Relation relation, const Expression& value) {
  if (relation == Relation::equal) {
    throw InputError("a range takes <, <=, > or >=; " + field("set") + " gives a name one value");
  }
  const bool is_upper = satisfies(relation, -1);
  std::optional<FreeParameter::End>& end = is_upper ? parameter.high : parameter.low;
  if (end) {
    throw InputError(value.locate(quote(parameter.name) + " has two " +
                                  (is_upper ? "upper" : "lower") + " ends"));
  }
  end = {value, satisfies(relation, 0)};
}

}  // namespace

std::string FreeParameter::describe() const {
  const auto shown = [](const End& end) { return abridge(end.value.text(), longest_shown_value); };
  if (!high) return name + (low.value().closed ? " >= " : " > ") + shown(low.value());
  return (low ? shown(*low) + (low->closed ? " <= " : " < ") : "") + name +
         (high->closed ? " <= " : " < ") + shown(*high);
}

Parameters::Parameters(const std::vector<std::string>& settings,
                       const std::vector<std::string>& ranges) {
  const auto place = [](const char* key, const std::string& text) {
    return [key, &text] { return field(key) + " " + quote(text); };
  };
  for (const std::string& setting : settings) {
    with_place(place("set", setting), [&] {
      std::vector<Assignment> parsed = parse_assignments(setting);
      if (parsed.size() != 1 || parsed[0].target.kind != Expression::Kind::name) {
        throw InputError("expected one NAME=VALUE");
      }
      require_new(parsed[0].target.name);
      values_.emplace_back(parsed[0].target.name, std::move(parsed[0].value));
    });
  }
  for (const std::string& range : ranges) with_place(place("for", range), [&] { declare(range); });
  Vocabulary known{varying_names_, {}, {}};
  known.variables.insert(known.variables.begin(), "N");
  for (std::size_t i = 0; i < settings.size(); ++i) {
    const std::string& name = values_[i].first;
    const Expression& value = values_[i].second;
    with_place(place("set", settings[i]), [&] { check_names(value, known); });
    known.variables.push_back(name);
    if (uses_horizon(value)) horizon_names_.push_back(name);
    if (uses_free(value)) varying_names_.push_back(name);
  }
}

void Parameters::require_new(const std::string& name) const {
  constexpr std::array reserved{"n",  "N", "prev", "optimal", "T",    "x",
                                "y0", "R", "r",    "d",       "Theta"};
  if (is_built_in(name) || std::count(reserved.begin(), reserved.end(), name) > 0) {
    throw InputError(quote(name) + " has a meaning already; choose another name");
  }
  if (knows(name)) throw InputError(quote(name) + " is set twice");
}

void Parameters::declare(const std::string& range) {
  if (free_.size() == most_free_parameters) {
    throw InputError("there are more than " + std::to_string(most_free_parameters) + " parameters");
  }
  const Chain chain = parse_chain(range);
  const std::vector<Expression>& terms = chain.terms;
  if (terms.size() != 2 && terms.size() != 3) throw InputError(std::string(range_examples));
  const auto is_name = [](const Expression& term) { return term.kind == Expression::Kind::name; };
  const auto is_new = [&](const Expression& term) { return is_name(term) && !knows(term.name); };
  const bool is_second =
      terms.size() == 3 || !is_name(terms[0]) || (!is_new(terms[0]) && is_new(terms[1]));
  const std::size_t at = is_second ? 1 : 0;
  if (!is_name(terms[at])) throw InputError(std::string(range_examples));
  FreeParameter parameter{terms[at].name};
  if (knows(parameter.name)) {
    throw InputError(quote(parameter.name) + (is_free(parameter.name)
                                                  ? " has a range already; give both ends at once"
                                                  : " is set, and so has no range"));
  }
  require_new(parameter.name);
  Vocabulary known = vocabulary();
  std::erase_if(known.variables,
                [](const std::string& name) { return name == "n" || name == "N"; });
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i == at) continue;
    if (has_variable(terms[i], parameter.name)) throw InputError(std::string(range_examples));
    check_names(terms[i], known);
    add_end(parameter, i < at ? mirrored(chain.relations[i]) : chain.relations[at], terms[i]);
  }
  varying_names_.push_back(parameter.name);
  free_.push_back(std::move(parameter));
}

Vocabulary Parameters::vocabulary() const {
  Vocabulary known{{"n", "N"}, {}, {}};
  for (const FreeParameter& parameter : free_) known.variables.push_back(parameter.name);
  for (const auto& value : values_) known.variables.push_back(value.first);
  return known;
}

Evaluator Parameters::evaluator(int horizon, const Precision& precision,
                                Evaluator::Extension extension) const {
  require_values();
  Evaluator evaluator(precision, std::move(extension));
  evaluator.define_constant("N", horizon);
  std::size_t text_bytes = 0;
  for (const auto& value : values_) text_bytes += value.second.text().size();
  SizeBudget budget(text_bytes);
  for (const auto& value : values_) {
    with_place([&] { return field("set") + " " + value.first; },
               [&] {
                 Real constant = evaluator.evaluate(value.second);
                 if (constant.is_exact()) budget.charge(constant.exact());
                 evaluator.define_constant(value.first, std::move(constant));
               });
  }
  return evaluator;
}

const Expression* Parameters::find(const std::string& name) const {
  for (const auto& value : values_) {
    if (value.first == name) return &value.second;
  }
  return nullptr;
}

bool Parameters::is_free(const std::string& name) const {
  return std::any_of(free_.begin(), free_.end(),
                     [&](const FreeParameter& parameter) { return parameter.name == name; });
}

bool Parameters::uses_horizon(const Expression& formula) const {
  return std::any_of(horizon_names_.begin(), horizon_names_.end(),
                     [&](const std::string& name) { return formula.mentions(name); });
}

Parameters Parameters::without_horizon() const {
  Parameters kept = *this;
  std::erase_if(kept.values_, [this](const auto& value) { return uses_horizon(value.second); });
  return kept;
}

bool Parameters::uses_free(const Expression& formula) const {
  return has_any_variable(formula, varying_names_);
}

std::string Parameters::describe() const {
  std::string text;
  for (const auto& value : values_) {
    text += ", " + value.first + " = " + abridge(value.second.text(), longest_shown_value);
  }
  return text;
}

void Parameters::require_values() const {
  if (free_.empty()) return;
  const std::string name = abridge(free_.front().name, 40);
  throw InputError(field("for") + " leaves " + quote(name) +
                   " without a value, and this needs numbers; give it one with " +
                   field("set", name + "=VALUE") + ". Ranges are for prove, rate, tune and verify");
}

Parameters Parameters::with_values(const ParameterValues& values) const {
  Parameters fixed;
  for (const FreeParameter& parameter : free_) {
    fixed.values_.emplace_back(parameter.name, parse_formula(values.at(parameter.name).str()));
  }
  fixed.values_.insert(fixed.values_.end(), values_.begin(), values_.end());
  fixed.horizon_names_ = horizon_names_;
  return fixed;
}

}  // namespace fixbound
