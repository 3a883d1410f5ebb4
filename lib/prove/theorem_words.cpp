// The statement of a theorem, and of what a proof lacks.

#include "method/parametric.hpp"
#include "prove/notation.hpp"
#include "prove/telling.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string range_formula(const Theorem::Parameter& parameter) {
  const auto below = [](const Theorem::End& end) { return end.closed ? " <= " : " < "; };
  const auto& [name, low, high, sample] = parameter;
  if (low && !high) return name + (low->closed ? " >= " : " > ") + low->value;
  return (low ? low->value + below(*low) : "") + name + (high ? below(*high) + high->value : "");
}

void state_maps(Prose& text, const Theorem& theorem) {
  text.words(theorem.per_distance
                 ? "In a normed space, let "
                 : "On a convex set of diameter at most 1 in a normed space, let ");
  for (const Theorem::Map& map : theorem.maps) {
    const bool is_first = &map == &theorem.maps.front();
    text.words(is_first ? "" : ", and let ").math(map.name);
    const std::string kind = theorem.per_distance ? "map" : "self-map";
    if (map.lipschitz == "1") {
      text.words(" be a nonexpansive " + kind);
    } else {
      text.words(" be a " + kind + " of Lipschitz constant ").math(map.lipschitz);
    }
    if (!theorem.per_distance) continue;
    if (map.drift == "0") {
      text.words(is_first ? " with a fixed point " : " that fixes ").math("star");
    } else {
      text.words(" with ").math("norm(" + map.name + "(star)-star) <= " + map.drift);
    }
  }
  text.words(". Let ").math(theorem.per_distance ? "norm(y0-star) <= 1" : "y0");
  if (theorem.free_start)
    text.words(" and ").math(theorem.per_distance ? "norm(x0-star) <= 1" : "x0");
  text.words(theorem.per_distance ? ". " : " lie in the set. ");
}

void state_method(Prose& text, const Theorem& theorem) {
  text.words("Put ");
  for (const std::string& given : theorem.method.givens) text.math(given).words(", ");
  text.words("and for ").math("n >= " + std::to_string(theorem.method.first_pass)).words(", ");
  bool is_inexact = false;
  for (const std::string& rule : theorem.method.rules) {
    text.display(rule, &rule == &theorem.method.rules.back() ? "." : ",");
    is_inexact = is_inexact || rule.find("within(") != std::string::npos;
  }
  if (!is_inexact) return;
  text.words(" Here ")
      .math("within(e,p)")
      .words(theorem.per_distance ? " is any point" : " is any point of the set");
  text.words(" at most ").math("e").words(" from ").math("p").words(".");
}

void define_quantities(Prose& text, const std::string& claim, const std::string& x) {
  const auto define = [&](const std::string& call, const std::string& definition) {
    if (claim.find(call) != std::string::npos) text.words(" Write ").math(definition).words(".");
  };
  define("R(", "R(n) = norm(" + x + "[n]-T(" + x + "[n]))");
  if (claim.starts_with("r(") || claim.find("+r(") != std::string::npos ||
      claim.find("*r(") != std::string::npos) {
    define("r(", "r(n) = norm(" + x + "[n]-star)");
  }
  define("d(", "d(m,n) = norm(" + x + "[m]-" + x + "[n])");
  define("H(", "H(n) = sum(i,1,n,1/i)");
}

}  // namespace

typeset::Passage tell_theorem(const Theorem& theorem) {
  Prose text;
  for (const Theorem::Parameter& parameter : theorem.parameters) {
    text.words(&parameter == &theorem.parameters.front() ? "Let " : " and ");
    text.math(range_formula(parameter)).words(&parameter == &theorem.parameters.back() ? ". " : "");
  }
  state_maps(text, theorem);
  state_method(text, theorem);
  const std::string claim = theorem.left + (theorem.is_strict ? " < " : " <= ") + theorem.right;
  define_quantities(text, claim, theorem.method.iterate);
  text.words(" Then for all ").math("n >= " + std::to_string(theorem.from)).words(", ");
  return text.display(claim, ".").passage();
}

typeset::Passage tell_theorem(const Induction& proof) {
  const bool is_theta = proof.quantity == Bounded::theta;
  Prose text("Put ");
  text.math("x[0] = y0").words(", and for ").math("n >= 1").words(", ");
  text.display("x[n] = (1-beta(n))*y0+beta(n)*T(x[n-1])", ",").words(" where ");
  text.math("beta(0) = 0").words(" and ");
  text.math("beta(n) = " + (proof.beta == "optimal" ? "(1+beta(n-1)^2)/2" : proof.beta));
  text.words(". Let ").math(name_of(proof.quantity) + "(n)").words(" be the supremum of ");
  text.math("norm(x[n]-T(x[n]))").words(is_theta ? " over all affine" : " over all");
  text.words(" nonexpansive maps ").math("T");
  if (is_theta || proof.per_distance) {
    text.words(" of a normed space with a fixed point ").math("star").words(" and ");
    text.math("norm(y0-star) <= 1").words(".");
  } else {
    text.words(" of a convex set of diameter 1 in a normed space, and all ")
        .math("y0")
        .words(" in it.");
  }
  const std::string claim = proof.left + std::string(symbol(proof.claim_relation)) + proof.right;
  if ((claim + proof.bound).find("H(") != std::string::npos) define_quantities(text, "H(", "x");
  text.words(" Then for all ").math("n >= " + std::to_string(proof.from)).words(", ");
  return text.display(claim, ".").passage();
}

std::string tell_gap(const MissingStep& gap, const Method& method) {
  using Kind = MissingStep::Kind;
  constexpr std::size_t longest_shown = 300;
  const std::string detail =
      gap.detail.empty() ? "" : " (" + abridge(gap.detail, longest_shown) + ")";
  const std::string found =
      gap.recurrence.empty()
          ? ""
          : " The recurrence is " + abridge(join(gap.recurrence, "; "), 2 * longest_shown) + ".";
  const auto told = [&](const std::string& missing, const std::string& advice) {
    return missing + detail + "." + found + (advice.empty() ? "" : " " + advice);
  };
  const std::string later = "a later " + field("from").text;
  const auto on_ranges = [&](const std::string& advice) {
    return is_parametric(method) ? advice : std::string();
  };
  switch (gap.kind) {
    case Kind::not_rational:
      if (gap.detail.starts_with("mod(")) {
        return told("the steps alternate, and so are not rational in n",
                    "Try writing one whole period as one pass, with inner points.");
      }
      return told(
          "the method or the claim is not rational in n, the parameters, their powers and H",
          "Try rational steps and a rational bound, with H(n) for log(n) and without N.");
    case Kind::not_an_upper_bound:
      return told(
          "the claim is no upper bound on R, r, d or a norm",
          "Lower bounds and equalities are proved only for Halpern's iteration with numeric "
          "steps that rise.");
    case Kind::no_finite_memory:
      return told("the method has no finite memory",
                  "Try writing each sum or product in closed form, or as a sequence of its own.");
    case Kind::sign_not_shown:
      return told("a divisor, a branch or a weight was not shown to keep its sign",
                  on_ranges("Try narrower ranges, split where that sign changes."));
    case Kind::no_recurrence:
      return told(
          "no recurrence was found for the distances that the claim needs",
          on_ranges("If a coefficient changes its sign on the ranges, try splitting them there."));
    case Kind::no_invariant:
      return told("no invariant was found that the recurrence keeps and that implies the claim",
                  "Try a weaker bound; 'fixbound rate' finds the best one that it can prove.");
    case Kind::no_base_case:
      return told("a bound passes the step of the induction, but no base case was found for it",
                  "Try a larger constant, or " + later + ".");
    case Kind::invariant_sign_not_shown:
      return told(
          "a proof works at sample values, but one of its signs was not shown on the whole "
          "ranges",
          on_ranges("Try narrower ranges, or values by " + field("set").text + "."));
    case Kind::out_of_work:
      break;
  }
  return told(
      "the search for a proof used up its allowance of work",
      on_ranges("Try fewer parameters, giving the others values by " + field("set").text + "."));
}

}  // namespace fixbound
