#include "api/certify.hpp"

#include <ostream>

#include "api/scheme.hpp"
#include "certificate/bounds_certificate.hpp"
#include "certificate/hilbert_certificate.hpp"
#include "certificate/upper_certificate.hpp"
#include "formula/evaluator.hpp"
#include "method/iteration.hpp"

namespace fixbound::api {

CertifyReport certify(const CertifyRequest& request, std::ostream& out, const Control& control) {
  const Method& plain = method_of(request.scheme);
  const Method method = request.measure ? with_measure(plain, *request.measure) : plain;
  const int horizon = method.horizon(request.horizon);
  if (request.upper_digits) {
    if (method.model().is_hilbert()) {
      throw InputError(field("upper") +
                       " is for normed spaces; without it, a certificate in Hilbert spaces "
                       "proves both ends of an enclosure");
    }
    UpperCertificate made = certify_upper(method, horizon, *request.upper_digits, control);
    out << made.text;
    return {.scheme = describe_at(method, horizon),
            .model = method.model().describe(),
            .horizon = horizon,
            .residual = parse_rational(made.residual),
            .at_most = std::move(made.residual),
            .measure_at_most = std::move(made.measure)};
  }
  if (method.model().is_hilbert()) {
    const CertifiedEnds ends = write_hilbert_certificate(out, method, horizon, control);
    CertifyReport report{describe_at(method, horizon), method.model().describe(), horizon,
                         ends.upper};
    if (ends.lower != ends.upper) report.at_least = ends.lower;
    return report;
  }
  return {describe_at(method, horizon), method.model().describe(), horizon,
          write_bounds_certificate(out, method, horizon, control).residual};
}

}  // namespace fixbound::api
