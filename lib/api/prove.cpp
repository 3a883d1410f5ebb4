#include "api/prove.hpp"

#include "api/decision_report.hpp"
#include "api/scheme.hpp"
#include "certificate/upper_certificate.hpp"
#include "prove/hilbert_claims.hpp"

namespace fixbound::api {

ProveReport prove(const ProveRequest& request, const Control& control) {
  if (request.from.value_or(0) > limits::horizon) {
    throw InputError(field("from") + " is past the horizon limit of 10^7");
  }
  const Method& method = parametric_method_of(request.scheme);
  const RateClaim claim(method, request.claim, request.from, request.to);
  if (request.needs_certificate && is_on_a_range(claim)) {
    if (const std::optional<std::string> obstacle = obstacle_to_certificate(claim))
      throw InputError(field("certificate") + ": " + *obstacle);
  }
  Decision decision = decide(claim, control);
  note_hilbert_spaces(claim, decision.finding, control);
  ProveReport report = report_of(
      claim.text, method.describe(),
      claim.is_affine() ? method.model().for_affine_maps() : method.model(), std::move(decision));
  if (request.needs_certificate) add_range_certificate(report, claim, control);
  return report;
}

}  // namespace fixbound::api
