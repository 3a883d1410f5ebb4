#pragma once

#include <string>
#include <vector>

#include "prove/finding.hpp"
#include "prove/induction.hpp"
#include "recurrence/prover.hpp"

/// Proofs, and the lack of one, in words.
namespace fixbound {

/// As the key `rests_on` lists it.
inline constexpr std::string_view km_citation = "Cominetti, Soto and Vaisman (2014)";

/// The tracked distances, each inequality with its identity, the invariant and the base case.
std::vector<ProofStep> tell_proof(const RecurrenceProof& proof);
/// One sentence.
std::string summarize_proof(const RecurrenceProof& proof);

/// With all hypotheses.
typeset::Passage tell_theorem(const Theorem& theorem);
typeset::Passage tell_theorem(const Induction& proof);

/// Which step was missing and what to try, to follow "There is no proof for all n: ".
std::string tell_gap(const MissingStep& gap, const Method& method);

}  // namespace fixbound
