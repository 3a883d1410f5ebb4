#include "prove/parameter_search.hpp"

#include <array>

#include "method/parametric.hpp"
#include "prove/range_scan.hpp"

namespace fixbound {
namespace {

struct SearchRound {
  std::size_t samples;
  /// Nothing, for as many as the method's path allows.
  std::optional<int> steps;
};

constexpr SearchRound quick_round{6, 16};
constexpr std::array<SearchRound, 3> later_rounds{{{400, 4}, {40, 20}, {6, std::nullopt}}};

std::optional<Finding> refute_at(const RateClaim& claim, const ParameterValues& values,
                                 std::optional<int> steps, const SearchAllowance& allowance,
                                 const Control& control) {
  const Parameters& parameters = claim.scheme.parameters();
  const std::string place = describe_values(values, parameters);
  const RateClaim instance = claim_at(claim, values);
  RangeScan scan(instance, control);
  with_place([&] { return "at " + place; },
             [&] {
               if (!steps) return scan.search(allowance, true);
               scan.passes_to(std::min(claim.from + *steps - 1, claim.to.value_or(limits::horizon)),
                              &allowance);
             });
  if (!scan.is_refuted()) return std::nullopt;
  Finding finding = scan.stop();
  finding.detail = "With " + place + ", i" + finding.detail.substr(1);
  for (const FreeParameter& parameter : parameters.free()) {
    finding.counterexample.value().parameters.emplace_back(parameter.name,
                                                           values.at(parameter.name));
  }
  return finding;
}

std::optional<Finding> run_round(const RateClaim& claim, SearchRound round,
                                 const SearchAllowance& allowance, const Control& control,
                                 std::size_t& most_tried) {
  // Each sample runs up to the claim's first n before it learns anything.
  constexpr int early = 20;
  const std::size_t lateness = 1 + static_cast<std::size_t>(claim.from / early);
  const std::vector<ParameterValues> samples = runnable_samples(
      claim.scheme, std::max<std::size_t>(1, round.samples / (lateness * lateness)));
  const Control quiet{control.threads, control.memory_budget, {}};
  for (std::size_t k = 0; k < samples.size() && !allowance.is_spent(); ++k) {
    most_tried = std::max(most_tried, k + 1);
    if (auto found = refute_at(claim, samples[k], round.steps, allowance, quiet)) return found;
  }
  return std::nullopt;
}

}  // namespace

RateClaim claim_at(RateClaim claim, const ParameterValues& values) {
  claim.scheme = instantiate(claim.scheme, values);
  return claim;
}

std::optional<Finding> refute_quickly(const RateClaim& claim, const Control& control) {
  std::size_t tried = 0;
  return run_round(claim, quick_round, SearchAllowance(), control, tried);
}

Finding search_ranges(const RateClaim& claim, const Control& control) {
  std::size_t tried = 0;
  const SearchAllowance allowance;
  for (const SearchRound& round : later_rounds) {
    if (auto found = run_round(claim, round, allowance, control, tried)) return *found;
  }
  const std::string points = std::to_string(tried) + (tried == 1 ? " point" : " points");
  return {Status::undecided, Evidence::enclosed, scope_of(claim, "sampled only"),
          "No counterexample was found at " + points + " of the ranges, which proves nothing."};
}

}  // namespace fixbound
