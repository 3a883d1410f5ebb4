#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "certificate/stated_run.hpp"

namespace fixbound {

/// A `claim` line of docs/upper.md.
struct StatedInequality {
  std::string left;
  Relation relation = Relation::at_most;
  std::string right;
  /// The first and the last n, if it has one.
  std::optional<std::pair<int, int>> span{};
};

/// What a certificate of the kind `upper` says.
struct UpperTheorem {
  Hypotheses model;
  Statement statement;
  int horizon = 0;
  int passes = 0;
  std::vector<StatedInequality> claims;
};

/// How near the sides of its claims are in truth. It only guides the search.
struct Tightness {
  /// The least distance that is not 0.
  Rational gap = 1;
  /// The place of a claim and an n, for each time that they are equal. Without a range, n is 0.
  std::set<std::pair<std::size_t, int>> ties{};
};

/// The last pass that the claims read, if it is past the theorem's own. Throws `BeyondCertificate`
/// if a claim cannot be shown even when every norm is 0, as no certificate could then.
int passes_needed(const UpperTheorem& theorem, const Control& control);

/// The text of a certificate. Throws `BeyondCertificate` if none is found.
std::string prove_upper(const UpperTheorem& theorem, const Tightness& tightness,
                        const Control& control);

}  // namespace fixbound
