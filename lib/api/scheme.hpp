#pragma once

#include <fixbound/fixbound.hpp>
#include <map>
#include <string>
#include <vector>

#include "input/supplied.hpp"

/// One operation for each command: a request in, a report out. A front opens a `RunScope`, fills in
/// a request, calls, and shows the report.
///
/// This header has what the requests share: the way from named values to a `Scheme`.
namespace fixbound {
class Method;
}

namespace fixbound::api {

/// What a front needs to offer one field of `MethodSpec`.
struct FieldHelp {
  std::string name;
  /// What the value is called; a switch has none.
  std::string value;
  std::string help;
  bool repeats = false;
  /// Whether it describes the maps, and not what is iterated.
  bool of_model = false;
};

std::vector<FieldHelp> method_help();
std::vector<std::string> family_names();

/// The texts given for each field, by its name. A switch is on if it is there at all.
using FieldValues = std::map<std::string, std::vector<std::string>>;

/// Throws `InputError` for an unknown field, or one that has too many values or too few.
MethodSpec method_spec(const FieldValues& values);

/// Reads the files and parses the formulas, once for any number of requests.
Scheme load_scheme(const MethodSpec& spec, Supplied* supplied = nullptr);
/// The same for Theta, where the family defaults to halpern and there is no choice of unit.
Scheme load_theta_scheme(MethodSpec spec, Supplied* supplied = nullptr);

/// Tells `spec.notify` of the names that neither the scheme nor a claim or measure of `uses` needs.
void warn_of_unused(const MethodSpec& spec, const Scheme& scheme,
                    const std::vector<std::string>& uses);

/// "km, alpha = 1/N, with N = 10": the horizon is there if the method depends on it.
std::string describe_at(const Method& method, int horizon);

/// For the operations. Throws `InputError` if a parameter is free.
const Method& method_of(const Scheme& scheme);
/// For those that take free parameters.
const Method& parametric_method_of(const Scheme& scheme);
/// For those that make a method, and hand it to another operation.
Scheme scheme_of(Method method);

}  // namespace fixbound::api
