#pragma once

#include <optional>
#include <string>

#include "checker/recurrence/claim.hpp"
#include "checker/recurrence/parser.hpp"
#include "checker/recurrence/runs.hpp"
#include "checker/statement/assumed.hpp"
#include "checker/statement/describe.hpp"

// The kind recurrence of docs/recurrence.md: a claim for all n and all values of some parameters.
// Its parts are in recurrence/. They build on each other in this order: polynomial, number, region
// and scalars; certificate, formulas and parser; points, evaluator, runs, bounds, citation and
// claim.
namespace fixbound::checker::recurrence {

constexpr const char* kCited =
    "the theorem of Cominetti, Soto and Vaisman (2014), which is not checked here";

inline void check_proof(const Certificate& certificate) {
  Evaluator evaluator(certificate);
  Runs(certificate, evaluator).check();
  Conclusion conclusion(certificate, evaluator);
  if (certificate.citation) {
    CitedBound cited(certificate, evaluator);
    cited.check();
    conclusion.from_citation(cited);
  } else {
    Bounds bounds(certificate, evaluator);
    bounds.check();
    conclusion.from_bounds(bounds);
  }
}

// "0 < rho <= 1", "a >= 2" or "b < 1"
inline std::string range_text(const Parameter& parameter) {
  const auto sign = [](const std::string& open, const WrittenEnd& end) {
    return " " + open + (end.is_closed ? "= " : " ");
  };
  const std::optional<WrittenEnd>& low = parameter.low;
  const std::optional<WrittenEnd>& high = parameter.high;
  if (!high) return parameter.name + sign(">", low.value()) + low.value().formula.text;
  return (low ? low->formula.text + sign("<", *low) : "") + parameter.name + sign("<", *high) +
         high->formula.text;
}

inline std::string claim_text(const Inequality& claim) {
  return claim.left.text + (claim.is_strict ? " < " : " <= ") + claim.right.text +
         " for all n >= " + std::to_string(claim.from);
}

inline std::string theorem(const Certificate& certificate) {
  std::string text = claim_text(certificate.claim);
  if (!certificate.parameters.empty()) text += " and all";
  for (const Parameter& parameter : certificate.parameters)
    text += " " + range_text(parameter) + ",";
  text += " for " + describe(certificate.statement, std::nullopt);
  return certificate.citation ? text + "; rests on " + kCited : text;
}

inline std::string check(Reader& reader, Checks& checks) {
  const Certificate certificate = Parser(reader).parse();
  assume_statement(checks, certificate.statement);
  for (const Parameter& parameter : certificate.parameters)
    checks.assume("parameter: any real " + range_text(parameter));
  checks.assume(
      "norms: r(k) is |x(k) - x*| and d(j,k) is |x(j) - x(k)|; the claim holds for each "
      "choice of the maps, and for the largest value of each norm");
  if (certificate.citation) checks.assume(std::string("cited: ") + kCited);
  checks.run([&] { check_proof(certificate); });
  return theorem(certificate);
}

}  // namespace fixbound::checker::recurrence
