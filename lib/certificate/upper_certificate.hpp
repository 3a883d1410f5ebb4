#pragma once

#include <optional>
#include <string>

#include "certificate/stated_run.hpp"
#include "prove/claim.hpp"

/// Certificates of the kind `upper`, which docs/upper.md specifies.
namespace fixbound {

struct UpperCertificate {
  std::string text;
  /// The decimals that bound R(horizon), and the method's measure there if it has one.
  std::string residual;
  std::optional<std::string> measure{};
};

/// Each bound is the true value rounded up to `digits` decimals, or at worst one more in the last.
UpperCertificate certify_upper(const Method& scheme, int horizon, int digits,
                               const Control& control);

/// Why this claim on a finite range could have no certificate, even if it holds, as far as its form
/// tells.
std::optional<std::string> obstacle_to_certificate(const RateClaim& claim);

/// The text that proves a claim which holds on its finite range. Throws `BeyondCertificate`.
std::string certify_range(const RateClaim& claim, const Control& control);

}  // namespace fixbound
