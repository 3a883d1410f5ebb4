#include "prove/hilbert_claims.hpp"

#include <algorithm>

#include "hilbert/worst_case.hpp"
#include "prove/pointwise.hpp"
#include "prove/single_maps.hpp"

namespace fixbound {
namespace {

/// About a second's worth of steps.
constexpr int hilbert_look = 20;
/// A note is worth no more than a problem of so many nodes; or of a few, if a step has many values.
constexpr int most_nodes_for_a_note = 24;
constexpr int most_nodes_for_many_values = 12;

RateClaim in_space(RateClaim claim, Hypotheses::Space space) {
  claim.scheme = claim.scheme.in_space(space);
  return claim;
}

}  // namespace

std::optional<Decision> carry_over_from_normed_spaces(const RateClaim& claim,
                                                      const Control& control) {
  // No worst case is larger in Hilbert spaces. So a claim carries over if lowering them keeps it.
  if (single_maps(claim) != SingleMaps::each) return std::nullopt;
  Decision normed = decide(in_space(claim, Hypotheses::Space::normed), control);
  if (normed.finding.status != Status::holds) return std::nullopt;
  normed.finding.detail += std::string(claim.to ? " That is" : " That proof is") +
                           " for all normed spaces, and so covers Hilbert spaces.";
  return normed;
}

Decision decide_for_ever_in_hilbert_spaces(const RateClaim& claim, const Control& control) {
  RateClaim early = claim;
  early.to = std::max(claim.from, hilbert_look);
  if (std::optional<Decision> normed = carry_over_from_normed_spaces(claim, control))
    return *normed;
  Decision looked = decide(early, control);
  if (looked.finding.status == Status::fails) return looked;
  Finding& finding = looked.finding;
  if (finding.status == Status::holds) {
    finding = {Status::undecided, finding.evidence, "checked for " + finding.scope,
               "It holds for " + std::to_string(early.from) +
                   " <= n <= " + std::to_string(*early.to) + "."};
  }
  finding.detail +=
      " In Hilbert spaces, all n is out of reach unless the proof for normed spaces "
      "gives the claim, and it does not. " +
      field("to").text + " checks a finite range.";
  return looked;
}

void note_hilbert_spaces(const RateClaim& claim, Finding& finding, const Control& control) {
  const Hypotheses& model = claim.scheme.model();
  if (!finding.counterexample || model.is_hilbert() || !model.ranges.empty() ||
      claim.mentions("Theta"))
    return;
  const int n = finding.counterexample->n;
  const int nodes = claim.mentions("d") || claim.mentions("sum") ? most_nodes_for_many_values
                                                                 : most_nodes_for_a_note;
  if (n >= nodes) return;
  Control small = control;
  small.memory_budget = std::min(control.memory_budget, hilbert::least_bytes(nodes));
  const RateClaim there = in_space(claim, Hypotheses::Space::hilbert);
  try {
    if (!PointJudge(there, small).at(there.comparison, n).holds.value_or(false)) return;
  } catch (const Undecided&) {
    return;
  } catch (const OutOfBudget&) {
    return;
  } catch (const InputError&) {
    return;  // Other values may meet a pole that the normed ones did not.
  }
  finding.detail +=
      " In Hilbert spaces it holds at that n: see " + field("space", "hilbert").text + ".";
}

}  // namespace fixbound
