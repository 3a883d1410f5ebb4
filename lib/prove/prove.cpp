#include "prove/prove.hpp"

#include "hilbert/posing.hpp"
#include "method/parametric.hpp"
#include "prove/hilbert_claims.hpp"
#include "prove/late_failure.hpp"
#include "prove/notation.hpp"
#include "prove/parameter_search.hpp"
#include "prove/range_scan.hpp"
#include "prove/single_maps.hpp"
#include "prove/standard_terms.hpp"
#include "prove/telling.hpp"
#include "prove/valid_steps.hpp"
#include "recurrence/prover.hpp"
#include "run/interrupted_at.hpp"

namespace fixbound {
namespace {

/// The steps that are checked before any proof is tried, which refute most false claims.
constexpr int quick_look = 20;
/// The latest start of an induction before the search for a counterexample, and after it.
constexpr int early_start = 300;
constexpr int late_start = 200'000;

std::string all_steps(const RateClaim& claim) { return "all n >= " + std::to_string(claim.from); }

/// The provers that know no method by name, each asked once.
class GeneralAttempt {
 public:
  GeneralAttempt(const RateClaim& claim, const Control& control)
      : claim_(claim), control_(control) {}

  /// A proof of its own is better than a citation, which comes first only for a square root.
  std::optional<Decision> run() {
    if (std::exchange(has_run_, true)) return std::nullopt;
    const bool cites_first = claim_.mentions("sqrt");
    std::optional<Decision> found = cites_first ? cite() : std::nullopt;
    if (found) return found;
    ProofOrGap result =
        prove_by_recurrence(claim_.scheme, claim_.comparison, claim_.from, control_);
    if (auto* proof = std::get_if<RecurrenceProof>(&result))
      return proved_by(claim_, std::move(*proof));
    gap_ = std::get<MissingStep>(std::move(result));
    return cites_first || is_out_of_its_field() ? std::nullopt : cite();
  }

  [[nodiscard]] bool is_out_of_its_field() const {
    return gap_.kind == MissingStep::Kind::not_an_upper_bound;
  }

  [[nodiscard]] std::string missing() const {
    if (is_out_of_its_field()) return tell_gap(gap_, claim_.scheme);
    if (single_maps(claim_) == SingleMaps::open) {
      return tell_gap(gap_, claim_.scheme) +
             " The prover bounds each worst case only from above. If the claim has one on its "
             "larger side, try a formula in its place.";
    }
    const bool only_citation_can_help =
        claim_.mentions("sqrt") || claim_.scheme.model().map(0).lipschitz_text() == "1";
    if (!citation_gap_ && claim_.mentions("sqrt")) {
      return tell_gap(gap_, claim_.scheme) +
             " A rate of 1/sqrt(n) is in reach only for the residuals and steps of "
             "Krasnosel'skii-Mann's iteration.";
    }
    if (!citation_gap_ || !only_citation_can_help) return tell_gap(gap_, claim_.scheme);
    return "the claim was not reduced to the theorem of " + std::string(km_citation) + ": " +
           citation_gap_->detail + ". Try a bound c/sqrt(...); 'fixbound rate' finds one.";
  }

 private:
  std::optional<Decision> cite() {
    std::optional<ProofOrGap> result =
        prove_by_citation(claim_.scheme, claim_.comparison, claim_.from);
    if (!result) return std::nullopt;
    if (auto* proof = std::get_if<RecurrenceProof>(&*result))
      return proved_by(claim_, std::move(*proof));
    citation_gap_ = std::get<MissingStep>(std::move(*result));
    return std::nullopt;
  }

  const RateClaim& claim_;
  const Control& control_;
  bool has_run_ = false;
  MissingStep gap_;
  std::optional<MissingStep> citation_gap_;
};

Decision conclude(const RateClaim& claim, RangeScan& scan, const Induction& proof) {
  const int covered_from = proof.start + proof.lag;
  if (!scan.passes_to(covered_from - 1)) return {scan.stop()};
  Finding finding{
      Status::holds, Evidence::proved, scope_of(claim, all_steps(claim)),
      "By induction on " + proof.invariant() + ", from n = " + std::to_string(proof.start) + ".",
      proof.steps};
  if (claim.from < covered_from) finding.steps.push_back(scan.checked_step(covered_from - 1));
  if (proof.quantity == Bounded::residual)
    finding.steps.push_back(
        Prose().math("R(n)").words(" is the worst case.").step(&lemma::tightness));
  return {finding, proof};
}

std::optional<Finding> refute_by_closed_form(const RateClaim& claim, const RangeScan& scan,
                                             const Control& control) {
  const std::optional<Induction> form = prove_closed_form(
      claim.scheme, claim.mentions("Theta") ? Bounded::theta : Bounded::residual, control);
  const std::optional<Violation> sides =
      form ? first_failure_by(*form, claim, scan.checked() + 1) : std::nullopt;
  if (!form || !sides) return std::nullopt;
  Finding finding = refutation(claim, *sides);
  finding.detail += " The values come from " + form->invariant() + ", which is proved for all n.";
  finding.steps = form->steps;
  return finding;
}

/// Halpern's own prover keeps its claims per diameter, and with them its kind of certificate.
Decision decide_for_ever(const RateClaim& claim, RangeScan& scan, const Control& control) {
  require_valid_steps_for_ever(claim.scheme);
  // A true identity ties at every n, which makes a search slow. So a proof is tried before one.
  scan.passes_to(std::min(claim.from + quick_look, limits::horizon));
  if (scan.is_refuted()) return {scan.stop()};
  GeneralAttempt general(claim, control);
  if (auto found = claim.scheme.model().per_distance() ? general.run() : std::nullopt)
    return *found;
  InductionSearch search = find_induction(claim, 1, early_start, control);
  if (search.found) return conclude(claim, scan, *search.found);
  const bool is_halperns = search.may_start_later;
  if (auto found = is_halperns ? std::nullopt : general.run()) return *found;
  scan.search(SearchAllowance());
  if (scan.is_refuted()) return {scan.stop()};
  if (is_halperns) {
    search = find_induction(claim, early_start + 1, std::max(late_start, claim.from), control);
    if (search.found) return conclude(claim, scan, *search.found);
    if (auto refuted = refute_by_closed_form(claim, scan, control)) return {*refuted};
    if (auto found = general.run()) return *found;
  }
  const std::string advice = is_halperns ? ". Try a weaker bound." : ". Try an upper bound.";
  const bool halpern_says_more =
      is_halperns || (general.is_out_of_its_field() && claim.scheme.halpern_steps());
  return {scan.stop_with("There is no proof for all n: " +
                         (halpern_says_more ? search.missing + advice : general.missing()) + " " +
                         field("to") + " checks a finite range.")};
}

std::string needs_its_own_end() {
  return "The method's file is marked as not complete, so the claim needs its own " + field("to") +
         ".";
}

Decision decide_with_numbers(const RateClaim& claim, const Control& control) {
  RangeScan scan(claim, control);
  try {
    if (!claim.to) return decide_for_ever(claim, scan, control);
    const Finding finding = scan.passes_to(*claim.to) ? scan.passed() : scan.stop();
    if (!claim.ends_early) return {finding};
    // A finished search has more steps, and may have other ones, so a failure decides nothing
    // either.
    return {scan.undecided((finding.status == Status::holds ? "" : finding.detail + " ") +
                           needs_its_own_end())};
  } catch (const Interrupted&) {
    throw InterruptedAt(scan.how_far());
  }
}

/// Samples can only refute, so a last step does not spare the claim a proof.
Decision decide_with_ranges(const RateClaim& claim, const Control& control) {
  if (claim.ends_early) {
    return {{Status::undecided, Evidence::exact, scope_of(claim, "checked for no n"),
             needs_its_own_end()}};
  }
  if (std::optional<Finding> refuted = refute_quickly(claim, control)) return {*refuted};
  GeneralAttempt general(claim, control);
  if (std::optional<Decision> found = general.run()) return *found;
  Finding finding = search_ranges(claim, control);
  if (finding.status == Status::fails) return {finding};
  finding.detail += " There is no proof for all n and all parameters: " + general.missing();
  if (claim.to) {
    finding.detail += " With " + field("set").text + " in place of " + field("for").text +
                      ", each n up to " + std::to_string(*claim.to) + " is checked.";
  }
  return {finding};
}

Decision with_reach(const RateClaim& claim, Decision decision) {
  decision.finding.horizon = claim.horizon();
  decision.finding.each_map = single_maps(claim) == SingleMaps::each;
  return decision;
}

}  // namespace

Decision proved_by(const RateClaim& claim, RecurrenceProof proof) {
  Finding finding{Status::holds, Evidence::proved, scope_of(claim, all_steps(claim)),
                  summarize_proof(proof), tell_proof(proof)};
  if (proof.cited) finding.rests_on.emplace_back(km_citation);
  return with_reach(claim, {std::move(finding), std::nullopt, std::move(proof)});
}

Decision decide(const RateClaim& claim, const Control& control) {
  if (claim.scheme.model().is_hilbert()) {
    if (!claim.to) return decide_for_ever_in_hilbert_spaces(claim, control);
    hilbert::require_within_reach(claim.scheme, *claim.to, *claim.to, control);
    // A tie that has no exact value here may have one in normed spaces.
    Decision own = with_reach(claim, decide_with_numbers(claim, control));
    if (own.finding.status != Status::undecided) return own;
    return carry_over_from_normed_spaces(claim, control).value_or(std::move(own));
  }
  if (is_parametric(claim.scheme)) {
    return with_reach(claim, decide_with_ranges(in_standard_terms(claim), control));
  }
  return with_reach(claim,
                    decide_with_numbers(claim.to ? claim : in_standard_terms(claim), control));
}

}  // namespace fixbound
