#include "paper/catalogue.hpp"

#include <algorithm>
#include <array>

#include "paper/beyond_sections.hpp"
#include "paper/commentary.hpp"
#include "paper/formal.hpp"
#include "paper/mann_sections.hpp"
#include "paper/rate_sections.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound::paper {
namespace {

/// How the id of a claim begins that the paper does not make.
constexpr const char* beyond_paper = "beyond-";

/// How ids begin, in the paper's order. Results are numbered apart from subsections: Proposition
/// 2.2 is in Section 2.4.
constexpr std::array places_in_paper{
    "sec-1.1-",  "sec-1.2-",  "sec-2.1-", "thm-2.1-",  "sec-2.2-",  "sec-2.3-",
    "sec-2.4-",  "prop-2.2-", "sec-2.5-", "conj-2.3-", "sec-2.6-",  "prop-3.1-",
    "sec-3.1-",  "prop-3.2-", "sec-3.2-", "rem-1-",    "thm-4.1-",  "prop-4.2-",
    "rem-2-",    "rem-3-",    "rem-4-",   "sec-4.1-",  "prop-4.3-", "thm-4.4-",
    "prop-4.5-", "thm-4.6-",  "sec-4.2-", "app-a-",    "app-b-",    beyond_paper};

std::ptrdiff_t place_in_paper(const Claim& claim) {
  const auto* place = std::find_if(places_in_paper.begin(), places_in_paper.end(),
                                   [&](const char* start) { return claim.id.starts_with(start); });
  require(place != places_in_paper.end(), "a claim's id begins with its place in the paper");
  return place - places_in_paper.begin();
}

/// A user's own claim may have any id, so the statement must match too.
bool is_beyond_paper(const CheckedClaim& verdict) {
  return verdict.id.starts_with(beyond_paper) &&
         std::any_of(claims().begin(), claims().end(), [&](const Claim& claim) {
           return verdict.id == claim.id && verdict.statement == claim.statement;
         });
}

}  // namespace

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> listed;
    for (const std::vector<Section>& part : {mann_sections(), rate_sections(), beyond_sections()}) {
      for (const Section section : part) {
        for (Claim& claim : section()) listed.push_back(std::move(claim));
      }
    }
    std::stable_sort(listed.begin(), listed.end(), [](const Claim& a, const Claim& b) {
      return place_in_paper(a) < place_in_paper(b);
    });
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
    if (const std::string_view theorem = formal_theorem(claim.id); !theorem.empty()) {
      argument.by(lemma::coq_theorem, std::string(theorem) + " states the whole claim.");
    }
    return {claim.status, claim.evidence, claim.scope, argument.detail(), argument.steps()};
  } catch (const Refuted& failure) {
    return {Status::fails, at_most_exact, claim.scope, failure.what(), argument.steps()};
  } catch (const Undecided& failure) {
    return {Status::undecided, at_most_exact, claim.scope, failure.what(), argument.steps()};
  } catch (const OutOfBudget& failure) {
    return {Status::undecided, at_most_exact, claim.scope, failure.what(), argument.steps()};
  }
}

Check as_check(const Claim& claim, Searches searches, std::atomic<bool>* has_searched) {
  return {claim.id, claim.statement,
          [=, &claim](const Control& control) {
            Argument argument(control, std::nullopt, searches);
            Finding finding = judge(claim, argument);
            if (has_searched != nullptr && argument.depends_on_searches()) *has_searched = true;
            return finding;
          },
          std::string(formal_theorem(claim.id))};
}

api::Catalogue catalogue(Searches searches, std::atomic<bool>* has_searched) {
  const auto check = [=](const Claim& claim) { return as_check(claim, searches, has_searched); };
  return {.all =
              [check] {
                std::vector<Check> checks;
                for (const Claim& claim : claims()) checks.push_back(check(claim));
                return checks;
              },
          .find = [check](const std::string& id) { return check(find_claim(id)); }};
}

Commentary commentary_on(const std::vector<CheckedClaim>& verdicts) {
  const bool is_whole_paper =
      std::equal(verdicts.begin(), verdicts.end(), claims().begin(), claims().end(),
                 [](const CheckedClaim& verdict, const Claim& claim) {
                   return verdict.id == claim.id && verdict.statement == claim.statement;
                 });
  return {.covers_catalogue = is_whole_paper,
          .title = commentary::title,
          .citation = commentary::citation,
          .edition = commentary::edition,
          .evidence_words = commentary::evidence_words,
          .notation = commentary::notation,
          .results_that_stand = commentary::results_that_stand,
          .about_readings = commentary::about_readings,
          .readings = commentary::readings,
          .about_out_of_reach = commentary::about_out_of_reach,
          .out_of_reach = commentary::out_of_reach,
          .is_beyond = is_beyond_paper,
          .beyond_heading = commentary::beyond_heading,
          .about_beyond = commentary::about_beyond};
}

}  // namespace fixbound::paper
