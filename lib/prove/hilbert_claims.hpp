#pragma once

#include <optional>

#include "prove/prove.hpp"

namespace fixbound {

/// The verdict for normed spaces, if the claim holds there and so in Hilbert spaces too.
std::optional<Decision> carry_over_from_normed_spaces(const RateClaim& claim,
                                                      const Control& control);

/// For a claim in Hilbert spaces whose range has no end. It is proved only if the normed proof
/// gives it, and refuted only within its first steps.
Decision decide_for_ever_in_hilbert_spaces(const RateClaim& claim, const Control& control);

/// If the finding refutes a normed claim at an early n, at which it holds in Hilbert spaces, its
/// detail then says so.
void note_hilbert_spaces(const RateClaim& claim, Finding& finding, const Control& control);

}  // namespace fixbound
