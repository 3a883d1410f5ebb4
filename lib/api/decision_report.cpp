#include "api/decision_report.hpp"

#include <ostream>

#include "certificate/induction_certificate.hpp"
#include "certificate/recurrence_certificate.hpp"
#include "certificate/upper_certificate.hpp"
#include "method/parametric.hpp"
#include "prove/telling.hpp"

namespace fixbound::api {

ProveReport report_of(std::string claim, std::string scheme, Hypotheses model, Decision decision) {
  ProveReport report{std::move(claim), std::move(scheme), std::move(model),
                     std::move(decision.finding)};
  if (decision.induction) {
    report.theorem = tell_theorem(*decision.induction);
    report.certificate = [proof = std::move(*decision.induction)](std::ostream& out) {
      write_induction_certificate(out, proof);
    };
  }
  if (decision.recurrence) {
    report.theorem = tell_theorem(decision.recurrence->theorem);
    report.certificate = [proof = std::move(*decision.recurrence)](std::ostream& out) {
      write_recurrence_certificate(out, proof);
    };
  }
  return report;
}

bool is_on_a_range(const RateClaim& claim) { return claim.to && !is_parametric(claim.scheme); }

void add_range_certificate(ProveReport& report, const RateClaim& claim, const Control& control) {
  if (!is_on_a_range(claim) || report.finding.status != Status::holds) return;
  if (std::optional<std::string> obstacle = obstacle_to_certificate(claim)) {
    report.why_no_certificate = std::move(*obstacle);
    return;
  }
  // The verdict stands, whatever becomes of its certificate.
  try {
    report.certificate = [text = certify_range(claim, control)](std::ostream& out) { out << text; };
  } catch (const BeyondCertificate& cause) {
    report.why_no_certificate = cause.what();
  } catch (const InputError& cause) {
    report.why_no_certificate = cause.what();
  } catch (const OutOfBudget& cause) {
    report.why_no_certificate = cause.what();
  }
}

}  // namespace fixbound::api
