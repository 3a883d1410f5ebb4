// The functions of the public header that decide claims and write certificates.

#include <algorithm>
#include <sstream>

#include "api/certify.hpp"
#include "api/prove.hpp"
#include "api/rate.hpp"
#include "api/verify.hpp"
#include "library/call.hpp"
#include "run/error.hpp"

namespace fixbound {
inline namespace v1 {
namespace {

Counterexample as_point(const Violation& found, int digits) {
  const int shown = std::max(digits, found.digits);
  Counterexample point{found.n, library::as_number(found.left, shown),
                       library::as_number(found.right, shown)};
  for (const auto& [name, value] : found.parameters)
    point.parameters.emplace_back(name, value.str());
  point.step = found.step().str();
  return point;
}

Verdict as_verdict(const Finding& finding, int digits) {
  require(finding.evidence != Evidence::numerical, "no search decides a claim");
  Verdict verdict{finding.status, finding.evidence, finding.scope, finding.detail};
  if (finding.counterexample) verdict.counterexample = as_point(*finding.counterexample, digits);
  verdict.rests_on = finding.rests_on;
  return verdict;
}

Verdict as_verdict(const api::ProveReport& report, int digits) {
  Verdict verdict = as_verdict(report.finding, digits);
  verdict.why_no_certificate = report.why_no_certificate;
  if (report.certificate) {
    std::ostringstream text;
    report.certificate(text);
    verdict.certificate = text.str();
  }
  return verdict;
}

const std::string& certificate_of(const Verdict& verdict) {
  if (!verdict.why_no_certificate.empty())
    throw InputError("the claim holds, but has no certificate: " + verdict.why_no_certificate);
  if (!verdict.certificate) {
    throw InputError(
        "only a claim that is proved for all n has a certificate, or one that holds on a finite "
        "range and was proved with the option " +
        field("certificate"));
  }
  return *verdict.certificate;
}

void require_written(std::ostream& out) {
  if (!out.flush()) throw InputError("cannot write the certificate: the stream has failed");
}

}  // namespace

Verdict prove(const Scheme& scheme, const std::string& claim, const Range& range,
              const Options& options) {
  const library::Call call(options);
  return as_verdict(
      api::prove({scheme, claim, range.from, range.to, options.certificate}, call.control()),
      options.digits);
}

Rate rate(const Scheme& scheme, const Options& options) {
  const library::Call call(options);
  const api::RateReport report = api::rate({scheme}, call.control());
  Rate found{report.order, report.proof.claim, as_verdict(report.proof, options.digits),
             report.tightness.has_value()};
  if (report.sample) found.sample = as_point(*report.sample, options.digits);
  return found;
}

ClaimsResult verify(const std::filesystem::path& claims_file, const Options& options) {
  const library::Call call(options);
  const api::VerifyReport report =
      api::verify({.sources = {library::file_name(claims_file)}}, call.control());
  ClaimsResult result{.status = report.status, .complete = report.complete};
  for (const CheckedClaim& checked : report.verdicts) {
    result.claims.push_back(
        {checked.id, checked.statement, as_verdict(checked.finding, options.digits)});
  }
  return result;
}

void certify(const Scheme& scheme, int horizon, std::ostream& out, const Options& options) {
  const library::Call call(options);
  api::CertifyRequest request{scheme, horizon, library::if_given(options.measure)};
  if (options.upper) request.upper_digits = options.digits;
  api::certify(request, out, call.control());
  require_written(out);
}

void certify(const Scheme& scheme, int horizon, const std::filesystem::path& path,
             const Options& options) {
  write_whole(path.string(), [&](std::ostream& out) { certify(scheme, horizon, out, options); });
}

void certify(const Verdict& verdict, std::ostream& out) {
  require_written(out << certificate_of(verdict));
}

void certify(const Verdict& verdict, const std::filesystem::path& path) {
  const std::string& text = certificate_of(verdict);
  write_whole(path.string(), [&](std::ostream& out) { out << text; });
}

}  // namespace v1
}  // namespace fixbound
