#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "api/suite.hpp"
#include "io/json_writer.hpp"
#include "suite/commentary.hpp"

namespace fixbound {

struct VerdictStyle {
  /// Show each proof, step by step.
  bool explain = false;
  bool colour = false;
  /// False if the run was cut short.
  bool complete = true;
  Commentary commentary{};
};

/// `format` is "text", "json", "junit" or "markdown". The Markdown of a whole catalogue is a page
/// of its own, such as docs/paper.md.
void write_verdicts(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                    const std::string& format, const VerdictStyle& style);

/// The numbered steps of a proof, each marked as computed or with the lemma that it rests on.
void write_proof_text(std::ostream& out, const std::vector<ProofStep>& steps);

/// The key "parameters", if there are any.
void write_parameters(JsonWriter& json, const Violation& point);

/// The keys "status", "evidence", "scope", "detail", "counterexample"; "horizon" and "each_map"
/// where they apply; and, if wanted, "proof".
void write_finding(JsonWriter& json, const Finding& finding, bool with_proof, int digits);

/// "12 claims: 10 hold (8 proved, 2 exact), 2 errata."
std::string summarize(const std::vector<CheckedClaim>& verdicts);
/// The same, with a sentence of its own for the claims that the source does not make.
std::string summarize(const std::vector<CheckedClaim>& verdicts, const Commentary& commentary,
                      std::string_view between = " ");

/// Verdicts in the groups in which they are shown.
struct VerdictGroups {
  VerdictGroups(const std::vector<CheckedClaim>& verdicts, const Commentary& commentary);

  /// All but `beyond`, which are `claims` and `errata`.
  std::vector<CheckedClaim> of_source;
  std::vector<CheckedClaim> claims;
  std::vector<CheckedClaim> errata;
  std::vector<CheckedClaim> beyond;
};

}  // namespace fixbound
