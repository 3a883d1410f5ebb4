#pragma once

#include <functional>
#include <string>
#include <vector>

#include "prove/finding.hpp"
#include "run/control.hpp"

namespace fixbound {

class SharedRuns;

/// A claim that is ready to be checked: one of the paper's, or one of a claims file.
struct Check {
  std::string id;
  std::string statement;
  std::function<Finding(const Control&)> run;
  /// The name of the Coq theorem that states the claim, or empty.
  std::string formal{};
  /// What it shares with other checks, if anything. Those run together, so that it is soon freed.
  const SharedRuns* shares = nullptr;
};

struct CheckedClaim {
  std::string id;
  std::string statement;
  Finding finding;
  /// As in `Check`.
  std::string formal{};
};

/// Runs the checks side by side, and returns their verdicts in order. After an interrupt, only
/// those that finished come back. Of several bad inputs, the first in order is thrown.
std::vector<CheckedClaim> run_checks(const std::vector<Check>& checks, const Control& control);

/// Fails if any does, else undecided if any is, else holds.
Status overall_status(const std::vector<CheckedClaim>& verdicts);

}  // namespace fixbound
