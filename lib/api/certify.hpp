#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "arith/rational.hpp"
#include "run/control.hpp"

namespace fixbound::api {

struct CertifyRequest {
  Scheme scheme;
  std::optional<int> horizon{};
  /// A difference of points, whose worst case at the horizon is certified too.
  std::optional<std::string> measure{};
  /// If given, only upper bounds are certified, with this many decimals.
  std::optional<int> upper_digits{};
};

/// What the certificate proves: R(horizon) = residual.
struct CertifyReport {
  std::string scheme;
  std::string model;
  int horizon = 0;
  Rational residual;
  /// In Hilbert spaces, R(horizon) may only be known to lie from this to `residual`.
  std::optional<Rational> at_least{};
  /// If upper bounds were asked for, `residual` is only the first of these decimals.
  std::optional<std::string> at_most{};
  std::optional<std::string> measure_at_most{};
};

/// The certificate goes to `out` as it is made, since it can be larger than the memory budget.
CertifyReport certify(const CertifyRequest& request, std::ostream& out, const Control& control);

}  // namespace fixbound::api
