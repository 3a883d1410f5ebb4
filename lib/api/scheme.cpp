#include "api/scheme.hpp"

#include <algorithm>

#include "input/method_fields.hpp"
#include "input/spec.hpp"
#include "input/unused_names.hpp"
#include "run/message.hpp"

namespace fixbound {
inline namespace v1 {

struct Scheme::State {
  Method method;
};

struct SchemeAccess {
  static Scheme wrap(Method method) {
    return Scheme(std::make_shared<const Scheme::State>(Scheme::State{std::move(method)}));
  }
  static const Method& inner(const Scheme& scheme) { return scheme.state_->method; }
};

Scheme::Scheme(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::string Scheme::description() const { return state_->method.describe(); }

std::optional<int> Scheme::last_step() const { return state_->method.length(); }

}  // namespace v1

namespace api {
namespace {

void assign_field(MethodSpec& spec, const MethodField& known,
                  const std::vector<std::string>& texts) {
  if (const auto* on = std::get_if<MethodField::Switch>(&known.member)) {
    spec.*(*on) = true;
  } else if (const auto* list = std::get_if<MethodField::Texts>(&known.member)) {
    spec.*(*list) = texts;
  } else {
    if (texts.size() != 1) throw InputError(field(known.name) + " takes one value");
    spec.*std::get<MethodField::Text>(known.member) = texts.front();
  }
}

}  // namespace

std::vector<FieldHelp> method_help() {
  std::vector<FieldHelp> offered;
  for (const MethodField& known : method_fields()) {
    offered.push_back({known.name, known.value, known.help,
                       std::holds_alternative<MethodField::Texts>(known.member),
                       known.part == MethodField::Part::model});
  }
  return offered;
}

std::vector<std::string> family_names() {
  std::vector<std::string> names;
  for (const Family& family : families()) names.emplace_back(family.name);
  return names;
}

MethodSpec method_spec(const FieldValues& values) {
  MethodSpec spec;
  std::vector<std::string> names;
  for (const MethodField& known : method_fields()) {
    names.push_back(known.name);
    if (values.contains(known.name)) assign_field(spec, known, values.at(known.name));
  }
  for (const auto& given : values) {
    if (std::count(names.begin(), names.end(), given.first) == 0) {
      throw InputError("unknown field " + quote(given.first) + did_you_mean(given.first, names));
    }
  }
  return spec;
}

Scheme load_scheme(const MethodSpec& spec, Supplied* supplied) {
  return SchemeAccess::wrap(make_method(spec, supplied));
}

Scheme load_theta_scheme(MethodSpec spec, Supplied* supplied) {
  if (!spec.family && !spec.file && !spec.iteration && !spec.rows && !spec.h_matrix)
    spec.family = "halpern";
  if (spec.per == "diameter") {
    throw InputError("Theta has no " + field("per", "diameter") +
                     ": it is per unit of the distance |x(0) - x*|");
  }
  return load_scheme(spec, supplied);
}

void warn_of_unused(const MethodSpec& spec, const Scheme& scheme,
                    const std::vector<std::string>& uses) {
  warn_of_unused_names(spec, SchemeAccess::inner(scheme), uses);
}

std::string describe_at(const Method& method, int horizon) {
  return method.describe() + (method.uses_horizon() ? ", with N = " + std::to_string(horizon) : "");
}

const Method& method_of(const Scheme& scheme) {
  const Method& method = parametric_method_of(scheme);
  method.parameters().require_values();
  return method;
}

const Method& parametric_method_of(const Scheme& scheme) { return SchemeAccess::inner(scheme); }

Scheme scheme_of(Method method) { return SchemeAccess::wrap(std::move(method)); }

}  // namespace api
}  // namespace fixbound
