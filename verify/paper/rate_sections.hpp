#pragma once

#include "paper/catalogue.hpp"

/// Sections 3 and 4, and Appendix B: a file a section, each listing its own claims.
namespace fixbound::paper {

std::vector<Claim> halpern_claims();
std::vector<Claim> affine_claims();

inline std::vector<Section> rate_sections() { return {halpern_claims, affine_claims}; }

}  // namespace fixbound::paper
