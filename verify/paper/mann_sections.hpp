#pragma once

#include "paper/catalogue.hpp"

/// Sections 1 and 2, and Appendix A: a file a section, each listing its own claims.
namespace fixbound::paper {

std::vector<Claim> transport_bound_claims();
std::vector<Claim> first_steps_claims();

inline std::vector<Section> mann_sections() { return {transport_bound_claims, first_steps_claims}; }

}  // namespace fixbound::paper
