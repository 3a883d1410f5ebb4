// Section 2.1: the transport bounds, and their tightness.

#include "paper/instances.hpp"
#include "paper/mann_sections.hpp"
#include "scheme/samples.hpp"
#include "witness/check.hpp"

namespace fixbound::paper {
namespace {

void tightness(Argument& argument) {
  constexpr int horizon = 12;
  std::vector<Scheme> schemes = one_of_each_family();
  Random random(21);
  for (int i = 0; i < 20; ++i) schemes.push_back(Scheme::from_rows(random_rows(random, horizon)));
  const Rational share_attained = argument.stated_exactly(1);
  for (const Scheme& scheme : schemes) {
    const Witness witness = build_witness(scheme, horizon);
    std::vector<StepBounds> bounds = solve_generally(scheme, horizon);
    for (StepBounds& step : bounds) step.residual = step.residual * share_attained;
    auto defect = find_defect(witness, exact_rows(scheme, horizon), scheme.model());
    if (!defect) defect = find_unattained(witness, bounds);
    if (defect) throw Refuted("for " + scheme.describe() + ": " + *defect);
  }
  argument.computed(
      "Built from the solver's potentials, Appendix A's points lie in the unit cube, follow the "
      "rows, and T expands no pair of them.");
  argument.computed("They attain every d(m,n) and R(n) exactly.");
}

}  // namespace

std::vector<Claim> transport_bound_claims() {
  return {{"thm-2.1-tightness", "One nonexpansive map attains every d(m,n) and R(n)", Status::holds,
           Evidence::exact, "the 7 families and 20 seeded schemes, n <= 12", tightness}};
}

}  // namespace fixbound::paper
