#include "paper/catalogue.hpp"

#include "paper/mann_sections.hpp"
#include "paper/rate_sections.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound::paper {

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> listed;
    for (const std::vector<Section>& part : {mann_sections(), rate_sections()}) {
      for (const Section section : part) {
        for (Claim& claim : section()) listed.push_back(std::move(claim));
      }
    }
    return listed;
  }();
  return all;
}

const Claim& find_claim(const std::string& id) {
  std::vector<std::string> ids;
  for (const Claim& claim : claims()) {
    if (claim.id == id) return claim;
    ids.push_back(claim.id);
  }
  throw InputError("unknown claim " + quote(id) + did_you_mean(id, ids) +
                   "\n    'fixbound verify --list' lists the claims");
}

Finding judge(const Claim& claim, Argument& argument) {
  // A refutation or a stall shows one instance, whatever the claim set out to show.
  const Evidence at_most_exact = std::max(claim.evidence, Evidence::exact);
  try {
    claim.argue(argument);
    return {claim.status, claim.evidence, claim.scope, argument.detail(), argument.steps()};
  } catch (const Refuted& failure) {
    return {Status::fails, at_most_exact, claim.scope, failure.what(), argument.steps()};
  } catch (const Undecided& failure) {
    return {Status::undecided, at_most_exact, claim.scope, failure.what(), argument.steps()};
  } catch (const OutOfBudget& failure) {
    return {Status::undecided, at_most_exact, claim.scope, failure.what(), argument.steps()};
  }
}

Check as_check(const Claim& claim) {
  return {claim.id, claim.statement, [&claim](const Control& control) {
            Argument argument(control);
            return judge(claim, argument);
          }};
}

}  // namespace fixbound::paper
