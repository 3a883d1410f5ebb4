#pragma once

#include "paper/catalogue.hpp"

/// Claims that are not in the paper. Their ids begin with "beyond-".
namespace fixbound::paper {

std::vector<Claim> beyond_bound_claims();

inline std::vector<Section> beyond_sections() { return {beyond_bound_claims}; }

}  // namespace fixbound::paper
