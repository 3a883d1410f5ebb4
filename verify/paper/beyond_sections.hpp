#pragma once

#include "paper/catalogue.hpp"

/// Claims that are not in the paper. Their ids begin with "beyond-".
namespace fixbound::paper {

std::vector<Claim> beyond_bound_claims();
std::vector<Claim> beyond_optimum_claims();

inline std::vector<Section> beyond_sections() {
  return {beyond_bound_claims, beyond_optimum_claims};
}

}  // namespace fixbound::paper
