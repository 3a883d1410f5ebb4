#include "recurrence/prover.hpp"

#include <limits>

#include "recurrence/best_rate.hpp"
#include "recurrence/citation.hpp"

namespace fixbound {
namespace {

using Attempt = std::function<std::optional<RecurrenceProof>(recurrence::Search&, const Theorem&)>;

ProofOrGap search_for(const Method& method, const Comparison& claim, int from,
                      const Attempt& attempt) {
  if (claim.relation == Relation::equal) return MissingStep{MissingStep::Kind::not_an_upper_bound};
  const std::optional<Theorem> theorem = state_theorem(method, claim, from);
  if (!theorem) return MissingStep{MissingStep::Kind::not_rational};
  recurrence::Work work;
  std::optional<recurrence::Search> search;
  try {
    search.emplace(*theorem, work);
    if (std::optional<RecurrenceProof> proof = attempt(*search, *theorem)) return std::move(*proof);
    return search->gap();
  } catch (const recurrence::Gap& gap) {
    return gap.step();
  } catch (const recurrence::OutOfWork&) {
    MissingStep step = search ? search->gap() : MissingStep{};
    step.kind = MissingStep::Kind::out_of_work;
    return step;
  }
}

}  // namespace

ProofOrGap prove_by_recurrence(const Method& method, const Comparison& claim, int from,
                               const Control& /*control*/) {
  return search_for(method, claim, from, [](recurrence::Search& search, const Theorem& theorem) {
    return search.prove(theorem.right, 0, std::numeric_limits<std::size_t>::max());
  });
}

ProofOrGap prove_best_rate(const Method& method, const Expression& quantity, RateShape shape,
                           int from, const Control& /*control*/) {
  const Comparison any_bound{quantity, Relation::at_most, recurrence::parsed("1")};
  return search_for(method, any_bound, from, [&](recurrence::Search& search, const Theorem&) {
    return recurrence::best_rate(search, shape, from);
  });
}

std::optional<ProofOrGap> prove_by_citation(const Method& method, const Comparison& claim,
                                            int from) {
  const std::optional<Theorem> theorem = state_theorem(method, claim, from);
  return theorem ? recurrence::reduce_to_citation(*theorem) : std::nullopt;
}

std::optional<CitedRate> prove_cited_rate(const Method& method) {
  const Comparison any_bound{recurrence::parsed("R(n)"), Relation::at_most,
                             recurrence::parsed("1")};
  const std::optional<Theorem> theorem = state_theorem(method, any_bound, method.first() + 1);
  return theorem ? recurrence::cited_rate(*theorem) : std::nullopt;
}

}  // namespace fixbound
