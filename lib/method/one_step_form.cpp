#include "method/one_step_form.hpp"

#include <algorithm>

#include "algebra/roots.hpp"
#include "formula/rewriting.hpp"
#include "method/parametric.hpp"
#include "method/trace.hpp"

namespace fixbound {
namespace {

/// Runs one pass on symbols. Throws `NotSymbolic` at whatever else a step uses.
class OneStepReader {
 public:
  explicit OneStepReader(const Method& method) : method_(method), program_(method.program()) {
    reader_.special = [this](const Expression& node) { return special(node); };
  }

  OneStepForm read() {
    if (program_.error || program_.last_pass || program_.first_pass != program_.first + 1) refuse();
    for (const Assignment& single : program_.singles) note_single(single.target);
    for (const Assignment& rule : program_.rules) run(rule);
    const RationalFunction step = values_.at(program_.iterate);
    form_.anchor = step.derivative(anchor_);
    form_.previous = step.derivative(previous_);
    form_.image = step.derivative(image_);
    form_.divisors = reader_.divisors;
    const RationalFunction rest = step - form_.anchor * symbol(anchor_) -
                                  form_.previous * symbol(previous_) - form_.image * symbol(image_);
    if (!rest.is_zero() || form_.anchor + form_.previous + form_.image != 1) refuse();
    for (const auto* weight : {&form_.anchor, &form_.previous, &form_.image})
      require_number(*weight);
    for (const RationalFunction& divisor : form_.divisors) require_number(divisor);
    return form_;
  }

 private:
  [[noreturn]] static void refuse() { throw NotSymbolic("this is more than one step"); }
  static RationalFunction symbol(const Variable& variable) {
    return RationalFunction::variable(variable);
  }

  void require_number(const RationalFunction& value) const {
    if (value.depends_on(anchor_) || value.depends_on(previous_) || value.depends_on(image_))
      refuse();
  }

  void note_single(const Expression& target) {
    const RationalFunction index = SymbolicReader().read(target.operands.front());
    if (!index.is_constant() || abs(index.value()) > limits::horizon) refuse();
    const long pass = floor(index.value()).to_long() - offset_of(*program_.rule_for(target.name));
    if (pass < program_.first_pass) return;
    form_.last_override = std::max(pass, form_.last_override.value_or(pass));
  }

  void run(const Assignment& rule) {
    running_ = &rule;
    RationalFunction value = reader_.read(rule.value);
    if (form_.recursion && recursive_name_ == rule.target.name) {
      require_number(value);
      form_.recursion->rule = std::exchange(value, symbol(form_.recursion->now));
    }
    values_[rule.target.name] = std::move(value);
  }

  RationalFunction own_value_before() {
    if (!form_.recursion) {
      form_.recursion = OneStepForm::Recursion{};
      recursive_name_ = running_->target.name;
    }
    if (recursive_name_ != running_->target.name) refuse();
    return symbol(form_.recursion->before);
  }

  RationalFunction element(const Expression& node) {
    const std::optional<int> offset = offset_in(node.operands.front());
    const Assignment* rule = program_.rule_for(node.name);
    if (!offset || rule == nullptr) refuse();
    const int age = offset_of(*rule) - *offset;
    if (age == 0 && values_.contains(node.name)) return values_.at(node.name);
    if (age != 1) refuse();
    if (node.name == program_.iterate) return symbol(previous_);
    if (rule != running_) refuse();
    return own_value_before();
  }

  std::optional<RationalFunction> special(const Expression& node) {
    if (is_anchor(node) || (is_start(node) && !method_.model().free_start)) return symbol(anchor_);
    if (node.name.empty() || is_variable(node, "n")) return std::nullopt;
    if (node.kind == Expression::Kind::element) return element(node);
    if (program_.map_of(node) == 0 && reader_.read(node.operands.front()) == symbol(previous_)) {
      return symbol(image_);
    }
    if (node.kind != Expression::Kind::name) refuse();
    if (node.name == "prev") return own_value_before();
    if (values_.contains(node.name)) return values_.at(node.name);
    const Parameters& parameters = method_.parameters();
    if (!parameters.knows(node.name) || parameters.uses_horizon(node)) refuse();
    if (is_parametric(method_)) return parameter_function(node, parameters, reader_.divisors);
    const Real value = parameters.without_horizon().evaluator(0, Precision{}).evaluate(node);
    if (!value.is_exact()) refuse();
    return value.exact();
  }

  const Method& method_;
  Program program_;
  Variable anchor_ = Variable::fresh("anchor");
  Variable previous_ = Variable::fresh("previous");
  Variable image_ = Variable::fresh("image");
  SymbolicReader reader_;
  std::map<std::string, RationalFunction> values_;
  const Assignment* running_ = nullptr;
  std::string recursive_name_;
  OneStepForm form_;
};

/// Whether beta is h(s) for one h and the recursive number s, and h(s) becomes (1 + h(s)^2)/2.
bool follows_optimal_recursion(const OneStepForm& form, const OneStepForm::Recursion& recursion) {
  if (form.image.variables() != std::vector{recursion.now} ||
      !form.image.denominator().is_constant()) {
    return false;
  }
  const RationalFunction before =
      form.image.substitute(recursion.now, RationalFunction::variable(recursion.before));
  return form.image.substitute(recursion.now, recursion.rule) == (1 + before * before) / 2 &&
         std::all_of(form.divisors.begin(), form.divisors.end(),
                     [](const RationalFunction& divisor) { return divisor.is_constant(); });
}

bool begins_like_halpern(const Method& method, const std::string& beta, int last) {
  const Method family = Method::from_family(
      {&find_family("halpern"), std::nullopt, StepSequence::parse(beta, {})}, method.model());
  try {
    return exact_rows(method, last) == exact_rows(family, last);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::optional<OneStepForm> one_step_form(const Method& method) {
  try {
    return OneStepReader(method).read();
  } catch (const NotSymbolic&) {
    return std::nullopt;
  }
}

std::optional<std::string> halpern_formula(const Method& method) {
  // The optimal steps double their length in each row that is compared.
  constexpr long latest_override = 10;
  if (method.first() != 0 || is_parametric(method) || !method.model().has_only_exact_t()) {
    return std::nullopt;
  }
  const std::optional<OneStepForm> form = one_step_form(method);
  if (!form || !form->previous.is_zero()) return std::nullopt;
  const auto has_root = [](const RationalFunction& divisor) {
    return first_root(divisor.numerator(), 1).has_value();
  };
  if (form->recursion ? !follows_optimal_recursion(*form, *form->recursion)
                      : std::any_of(form->divisors.begin(), form->divisors.end(), has_root)) {
    return std::nullopt;
  }
  std::string beta = form->recursion ? "(1+prev^2)/2" : form->image.str();
  if (!form->recursion && !form->last_override) return beta;
  // The first pass without an override also fixes where a recursion begins.
  const long last = form->last_override.value_or(0);
  const bool fits =
      last <= latest_override && begins_like_halpern(method, beta, static_cast<int>(last) + 1);
  return fits ? std::optional(beta) : std::nullopt;
}

}  // namespace fixbound
