#include "input/method_fields.hpp"

#include "method/family.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {

std::vector<MethodField> method_fields() {
  using Part = MethodField::Part;
  std::vector<std::string> names;
  for (const Family& family : families()) names.emplace_back(family.name);
  return {
      {"family", &MethodSpec::family, Part::method, "FAMILY", join(names, ", ")},
      {"alpha", &MethodSpec::alpha, Part::steps, "STEPS",
       "a formula in n and prev (the step before), a list (1/2,5/8), or @FILE"},
      {"beta", &MethodSpec::beta, Part::steps, "STEPS", "the same; for halpern also 'optimal'"},
      {"file", &MethodSpec::file, Part::method, "FILE",
       "rows of weights (CSV, JSON, printed), in place of a family; - is standard input"},
      {"normalize", &MethodSpec::normalize, Part::method, "",
       "divide each row of " + field("file") + " by its sum, and report the largest change"},
      {"h-matrix", &MethodSpec::h_matrix, Part::method, "FILE",
       "h of x(k+1) = x(k) - sum of h[k][j] (x(j) - T x(j)), in place of a family"},
      {"iteration", &MethodSpec::iteration, Part::method, "TEXT",
       "the method as its paper writes it, plain or in LaTeX, in place of a family; or @FILE"},
      {"iterate", &MethodSpec::iterate, Part::method, "NAME",
       "the sequence to report (default: x, else the one assigned last)"},
      {"first", &MethodSpec::first, Part::method, "K", "the iteration starts at x[K] (default: 0)"},
      {"set", &MethodSpec::settings, Part::method, "NAME=VALUE", "define a name for formulas"},
      {"for", &MethodSpec::ranges, Part::method, "RANGE",
       "a parameter and its range, as in '0 < a <= 1'; for prove, rate and tune"},
      {"lipschitz", &MethodSpec::lipschitz, Part::model, "RHO",
       "T is RHO-Lipschitz (default: 1, nonexpansive)"},
      {"free-start", &MethodSpec::free_start, Part::model, "",
       "x(0) may differ from the anchor y0"},
      {"per", &MethodSpec::per, Part::model, "UNIT",
       "diameter (default), or distance: per unit of |x(0) - x*|"},
      {"space", &MethodSpec::space, Part::model, "SPACE", "normed (default), or hilbert"},
      {"map", &MethodSpec::maps, Part::method, "NAME[=RHO]",
       "one more map, RHO-Lipschitz (default: 1)"},
      {"drift", &MethodSpec::drifts, Part::method, "NAME=D",
       "per distance, that map moves x* by at most D (default: 0)"},
      {"error", &MethodSpec::error, Part::method, "FORMULA",
       "each evaluation of T may be off by this much"}};
}

}  // namespace fixbound
