#pragma once

#include "api/prove.hpp"
#include "prove/prove.hpp"

namespace fixbound::api {

/// For the operations: a decision, with the certificate and the theorem of its proof.
ProveReport report_of(std::string claim, std::string scheme, Hypotheses model, Decision decision);

/// Whether the claim is decided n by n. With free parameters it needs a proof for all n.
bool is_on_a_range(const RateClaim& claim);

/// If the claim is such a one and holds, gives its report a certificate or the reason for none.
void add_range_certificate(ProveReport& report, const RateClaim& claim, const Control& control);

}  // namespace fixbound::api
