#pragma once

#include "paper/catalogue.hpp"

/// Sections 3 and 4, and Appendix B: a file a topic, each listing its own claims.
namespace fixbound::paper {

std::vector<Claim> lower_bound_claims();
std::vector<Claim> halpern_claims();
std::vector<Claim> step_condition_claims();
std::vector<Claim> halpern_remark_claims();
std::vector<Claim> hilbert_claims();
std::vector<Claim> affine_claims();
std::vector<Claim> bernoulli_sum_claims();

inline std::vector<Section> rate_sections() {
  return {lower_bound_claims, halpern_claims, step_condition_claims, halpern_remark_claims,
          hilbert_claims,     affine_claims,  bernoulli_sum_claims};
}

}  // namespace fixbound::paper
