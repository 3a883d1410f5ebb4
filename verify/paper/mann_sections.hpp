#pragma once

#include "paper/catalogue.hpp"

/// Sections 1 and 2, and Appendix A: a file a section, each listing its own claims.
namespace fixbound::paper {

std::vector<Claim> earlier_rate_claims();
std::vector<Claim> transport_bound_claims();
std::vector<Claim> tightness_claims();
std::vector<Claim> formulation_claims();
std::vector<Claim> monotone_row_claims();
std::vector<Claim> first_steps_claims();
std::vector<Claim> strategy_claims();
std::vector<Claim> family_claims();
std::vector<Claim> observed_rate_claims();

inline std::vector<Section> mann_sections() {
  return {earlier_rate_claims, transport_bound_claims, tightness_claims,
          formulation_claims,  monotone_row_claims,    first_steps_claims,
          strategy_claims,     family_claims,          observed_rate_claims};
}

}  // namespace fixbound::paper
