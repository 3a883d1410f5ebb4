#pragma once

#include <optional>
#include <string>
#include <vector>

#include "api/prove.hpp"
#include "api/verify.hpp"

namespace fixbound::api {

struct ReportRequest {
  /// A claims file, or "-" for standard input.
  std::string file;
  Notify notify{};
};

/// Both sides of a claim at some of its steps. They illustrate the verdict, and are no part of it.
struct ClaimSides {
  /// "a = 1/2": where the free parameters were set for this.
  std::string parameters{};
  /// Empty if the claim has no n, or begins too late.
  std::vector<Violation> steps{};
};

/// What `certify` writes at the counterexample or the last step of a claim that has no
/// certificate of its own.
struct ValuesCertificate {
  int horizon = 0;
  std::string text;
};

/// All that a reader needs to judge one claim.
struct Dossier {
  ProveReport proof;
  typeset::Passage claim;
  typeset::Passage method;
  ClaimSides sides;
  std::optional<ValuesCertificate> values{};
};

struct ClaimsReport {
  /// As `verify` has them. The run is complete.
  VerifyReport verified;
  /// One for each verdict.
  std::vector<Dossier> dossiers;
};

/// Throws `Interrupted` after a stop.
ClaimsReport report(const ReportRequest& request, const Control& control);

}  // namespace fixbound::api
