#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "report/exhibits.hpp"

namespace fixbound::report {

struct ClaimsContents {
  std::string version;
  /// The name of the claims file, without its folder. Empty for standard input.
  std::string source;
  std::vector<CheckedClaim> verdicts;
  std::vector<Exhibit> exhibits;
};

/// The report on a user's claims, as one HTML page which loads nothing and has no script.
void write_claims_page(std::ostream& out, const ClaimsContents& contents);

}  // namespace fixbound::report
