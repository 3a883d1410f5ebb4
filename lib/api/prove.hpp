#pragma once

#include <optional>
#include <string>

#include "io/output.hpp"
#include "model/hypotheses.hpp"
#include "prove/finding.hpp"
#include "run/control.hpp"

namespace fixbound::api {

struct ProveRequest {
  Scheme scheme;
  std::string claim;
  std::optional<int> from{};
  std::optional<int> to{};
  /// Certify a claim on a finite range too, and refuse at once one whose form rules that out.
  bool needs_certificate = false;
};

struct ProveReport {
  std::string claim;
  std::string scheme;
  /// Its maps are the affine ones if the claim speaks of Theta alone.
  Hypotheses model;
  Finding finding;
  /// Empty unless the claim was proved for all n, or holds on its range and the request needs it.
  Writer certificate{};
  /// Of a claim for all n: the statement with all its hypotheses.
  typeset::Passage theorem{};
  /// Why a claim that holds on its range lacks the certificate that the request needs.
  std::string why_no_certificate{};
};

ProveReport prove(const ProveRequest& request, const Control& control);

}  // namespace fixbound::api
