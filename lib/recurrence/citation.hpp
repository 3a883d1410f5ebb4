#pragma once

#include <optional>

#include "recurrence/prover.hpp"

/// Proofs that rest on the theorem of Cominetti, Soto and Vaisman, as docs/recurrence.md has them.
namespace fixbound::recurrence {

std::optional<ProofOrGap> reduce_to_citation(const Theorem& theorem);
/// The theorem's left side is R(n). Its right side and its start are chosen here.
std::optional<CitedRate> cited_rate(const Theorem& theorem);

}  // namespace fixbound::recurrence
