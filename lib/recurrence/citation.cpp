#include "recurrence/citation.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "recurrence/check.hpp"
#include "recurrence/citation_check.hpp"
#include "recurrence/outline.hpp"

namespace fixbound::recurrence {
namespace {

/// The largest k in a lower bound H(n+k) - H(k) on a sum.
constexpr int latest_harmonic_shift = 16;

/// A lower bound on the sum of a (1 - a).
struct SumGuess {
  /// It holds from `from` - 1 on.
  std::string late;
  long from = 1;
  bool is_linear = false;
};

/// `late`, but for the steps that have a value of their own.
std::string with_exceptions(const std::map<long, Function>& values, const std::string& late,
                            const Numbers& numbers) {
  std::string text;
  for (const auto& [step, value] : values) {
    text += "if(n=" + std::to_string(step) + "," + numbers.text(value) + ",";
  }
  return text + late + std::string(values.size(), ')');
}

void add_running_sums(const Expression& node, std::vector<std::string>& sums) {
  if (is_running_sum(node)) return sums.push_back(call_text(node));
  for (const Expression& operand : node.operands) add_running_sums(operand, sums);
}

/// The method's step and the guesses at its sum, for one start of the induction.
class Reduction {
 public:
  Reduction(Theorem theorem, Work& work, int least_start, int ahead)
      : proof_{std::move(theorem)}, numbers_(work), run_(proof_.theorem, numbers_), check_(run_) {
    propose_facts(run_);
    run_second_early(run_, {least_start, 0, ahead});
    run_.run_first(start() - 1 + ahead);
  }

  /// False if the method is not the theorem's.
  bool read_step() {
    const std::optional<Function> late = check_.step_at(Step::n_plus(0));
    if (!late || !check_.has_the_setting()) return false;
    term_ = *late * (1 - *late);
    std::map<long, Function> own;
    sums_[first() - 1] = 0;
    for (long m = first(); m < start(); ++m) {
      const std::optional<Function> step = check_.step_at(Step::numbered(m));
      if (!step) return false;
      if (numbers_.at(*late, m) != step) own[m] = *step;
      sums_[m] = sums_.at(m - 1) + *step * (1 - *step);
    }
    step_ = with_exceptions(own, numbers_.text(*late), numbers_);
    return true;
  }

  ProofOrGap prove_claim() {
    check_.require_convex(step_);
    std::vector<std::string> sums;
    add_running_sums(run_.right(), sums);
    for (const SumGuess& guess : guesses()) sums.push_back(text_of(guess));
    succeeds([&] { sums.push_back(sum_from_claim()); });
    std::optional<std::string> best;
    for (const std::string& sum : sums) {
      if (!succeeds([&] { check_.require_sum(step_, sum); })) continue;
      if (!best) best = sum;
      if (conclude(sum)) return proof_;
    }
    return MissingStep{
        MissingStep::Kind::no_invariant,
        best ? "it gives R(n) <= " + bound_from(*best) + ", from which the claim was not shown"
             : "no lower bound on the sum of a(1-a) was found"};
  }

  std::optional<CitedRate> prove_rate() {
    check_.require_convex(step_);
    for (const SumGuess& guess : guesses()) {
      if (!succeeds([&] { check_.require_sum(step_, text_of(guess)); })) continue;
      proof_.theorem.right = bound_from(guess.late);
      run_.set_claim(proof_.theorem.left, proof_.theorem.right);
      for (long from = guess.from; from <= std::max<long>(guess.from + 1, start()); ++from) {
        proof_.theorem.from = static_cast<int>(from);
        if (conclude(text_of(guess))) return CitedRate{proof_, guess.is_linear};
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] int first() const { return proof_.theorem.method.first_pass; }
  [[nodiscard]] int start() const { return run_.window().start; }

  static bool succeeds(const std::function<void()>& action) {
    try {
      action();
      return true;
    } catch (const Gap&) {
      return false;
    }
  }

  [[nodiscard]] std::string bound_from(const std::string& sum) const {
    return (proof_.theorem.per_distance ? "2/sqrt(pi*" : "1/sqrt(pi*") + as_factor(sum) + ")";
  }

  bool conclude(const std::string& sum) {
    return succeeds([&] {
      CitedTheorem cited{step_, sum};
      check_.require_claim(proof_.theorem.from, proof_.theorem.is_strict, cited);
      proof_.facts = run_.confirm_facts();
      proof_.window = run_.window();
      proof_.cited = std::move(cited);
      // This run remembers what earlier tries assumed, so it only proposes.
      proof_.facts = check_proof(proof_, numbers_.work());
    });
  }

  /// Before a guess begins, the sum has its exact values.
  [[nodiscard]] std::string text_of(const SumGuess& guess) const {
    return with_exceptions({sums_.begin(), sums_.lower_bound(guess.from - 1)}, guess.late,
                           numbers_);
  }

  /// The likely best first. Those that begin with the first pass have the shortest formulas.
  std::vector<SumGuess> guesses() {
    std::vector<SumGuess> all;
    add_guesses(first(), all);
    if (start() > first()) add_guesses(start(), all);
    return all;
  }

  void add_guesses(long from, std::vector<SumGuess>& all) {
    const std::optional<Function> limit = numbers_.limit(term_);
    if (!limit) return;
    const bool is_linear = !limit->is_zero();
    const Function n = Step::n_plus(0).value();
    const Function count = n - (from - 1);
    const Function& before = sums_.at(from - 1);
    const Function residue = numbers_.limit(n * (term_ - *limit)).value_or(0);
    for (int k = 0; k <= latest_harmonic_shift && !residue.is_zero(); ++k) {
      const Function rest = before + *limit * count - residue * harmonic(from - 1 + k);
      std::string text = (residue == 1 ? "" : as_factor(numbers_.text(residue)) + "*") + "H(" +
                         Step::n_plus(k).text() + ")";
      if (!rest.is_zero()) {
        const std::string more = numbers_.text(rest);
        text += (more.starts_with('-') ? "" : "+") + more;
      }
      all.push_back({text, from, is_linear});
    }
    if (!is_linear) return;
    const auto add = [&](const Function& gain) {
      all.push_back({numbers_.text(before + gain), from, true});
    };
    // For terms that fall to their limit, and for those that rise to it, perhaps from 0.
    add(*limit * count);
    for (const long lost : {0, 1}) {
      for (const int shift : {1, 2, 4, 8, 16, 64}) {
        add(*limit * count * (count - lost) / (count + shift));
      }
    }
    add(term_ * count);
    if (const std::optional<Function> least = numbers_.at(term_, from)) add(*least * count);
  }

  /// The least sum that gives a claim on R(n), less its value before the first step.
  std::string sum_from_claim() {
    const Function pi = run_.pi();
    const Function square = run_.square(run_.right(), Step::n_plus(0));
    const SymbolicRun::Norm one = [](const Expression&, const Vector&) { return Function(1); };
    const Function scale = run_.square(run_.left(), Step::n_plus(0), &one);
    if (square.is_zero()) throw Gap(MissingStep::Kind::no_invariant, "");
    const Function exact = scale * (proof_.theorem.per_distance ? 4 : 1) / (pi * square);
    const Variable variable = pi.variables().front();
    const Rational pi_below(314'159'265, 100'000'000);
    if (Function(exact.denominator()).substitute(variable, pi_below).is_zero()) {
      throw Gap(MissingStep::Kind::no_invariant, "");
    }
    const Function sum = exact.substitute(variable, pi_below);
    const std::optional<Function> before = numbers_.at(sum, first() - 1);
    if (!before) throw Gap(MissingStep::Kind::no_invariant, "");
    return numbers_.text(sum - *before);
  }

  RecurrenceProof proof_;
  Numbers numbers_;
  SymbolicRun run_;
  CitationCheck check_;
  std::string step_;
  /// a (1 - a) at n, and its sums up to each step before the induction.
  Function term_;
  std::map<long, Function> sums_;
};

/// Calls `attempt` with ever later starts, until it says that it is done or the method turns out
/// to be another. Each exception to a formula is one more level of brackets, so starts stay early.
void for_each_start(const Theorem& theorem, int ahead,
                    const std::function<bool(Reduction&)>& attempt,
                    const std::function<void(const MissingStep&)>& note) {
  Work work;
  for (const int later : {0, 1, 3, 7, 31}) {
    bool is_theirs = false;
    try {
      Reduction reduction(theorem, work, theorem.method.first_pass + later, ahead);
      is_theirs = reduction.read_step();
      if (!is_theirs || attempt(reduction)) return;
    } catch (const Gap& gap) {
      if (!is_theirs) return;
      note(gap.step());
    } catch (const OutOfWork&) {
      return;
    }
  }
}

}  // namespace

std::optional<ProofOrGap> reduce_to_citation(const Theorem& theorem) {
  std::optional<ProofOrGap> result;
  const auto is_proved = [&] { return result && std::holds_alternative<RecurrenceProof>(*result); };
  // The earliest start has the plainest formulas to tell of.
  const auto keep = [&](ProofOrGap outcome) {
    if (!result || std::holds_alternative<RecurrenceProof>(outcome)) result = std::move(outcome);
  };
  // x[n+1] - x[n] is a multiple of the residual at n.
  const int ahead = theorem.left.find("n+1") == std::string::npos ? 0 : 1;
  for_each_start(
      theorem, ahead,
      [&](Reduction& reduction) {
        keep(reduction.prove_claim());
        return is_proved();
      },
      keep);
  return result;
}

std::optional<CitedRate> cited_rate(const Theorem& theorem) {
  std::optional<CitedRate> rate;
  for_each_start(
      theorem, 0,
      [&](Reduction& reduction) {
        rate = reduction.prove_rate();
        return rate.has_value();
      },
      [](const MissingStep&) {});
  return rate;
}

}  // namespace fixbound::recurrence
