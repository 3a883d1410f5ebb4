#include "recurrence/best_rate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace fixbound::recurrence {
namespace {

/// More recurrences seldom give a better rate, and each costs time.
constexpr std::size_t most_recurrences = 12;
constexpr std::size_t most_attempts = 40;

class RateSearch {
 public:
  RateSearch(Search& search, RateShape shape, int from)
      : search_(search),
        setting_(search.setting()),
        numbers_(setting_.numbers),
        shape_(shape),
        from_(from) {}

  std::optional<RecurrenceProof> run() {
    // Half of the work is kept for the proofs.
    for (std::size_t place = 0; place < most_recurrences && !numbers_.work().is_half_spent();
         ++place) {
      const Recurrences* recurrences = search_.recurrences(place);
      if (recurrences == nullptr) break;
      place_ = place;
      propose_from(*recurrences);
    }
    std::stable_sort(proposals_.begin(), proposals_.end(),
                     [](const Proposal& a, const Proposal& b) {
                       return !is_nearly_at_most(b.late_value, a.late_value);
                     });
    std::set<std::pair<std::string, std::size_t>> tried;
    for (const Proposal& proposal : proposals_) {
      // Past so many, only the simplest recurrences get their turn.
      if (tried.size() >= most_attempts && proposal.place > 1) continue;
      if (!tried.emplace(proposal.text, proposal.place).second) continue;
      if (auto proof = search_.prove(proposal.text, proposal.place, proposal.place + 1))
        return proof;
    }
    return std::nullopt;
  }

 private:
  struct Proposal {
    std::string text;
    /// At the first sample and the latest n, by which proposals are ranked.
    Float late_value = 0;
    std::size_t place = 0;
  };

  static Function n_plus(const Function& a) { return Step::n_plus(0).value() + a; }

  void propose_from(const Recurrences& recurrences) {
    const InvariantTask task = search_.task(recurrences, nullptr);
    followed_ = followed(task);
    fitted_.clear();
    for (const Function& shape : shapes(recurrences)) {
      search_invariants(setting_, task, shape, [&](const Invariants& invariants) {
        fit(task, invariants.bounds.at(goal()), shape);
        return false;
      });
    }
  }

  std::vector<Function> shapes(const Recurrences& recurrences) {
    if (shape_ == RateShape::constant) return {1};
    if (shape_ == RateShape::reciprocal) return {1 / n_plus(1)};
    if (shape_ == RateShape::harmonic) return {shifted_harmonic(1) / n_plus(1)};
    std::vector<Function> powers;
    for (const Function& base : geometric_bases(recurrences)) {
      const Relation below = shape_ == RateShape::geometric ? Relation::less : Relation::at_most;
      if (!numbers_.shows(base, Relation::at_least, 1) || base.is_zero() ||
          !numbers_.shows(base - 1, below, 1) || base == 1) {
        continue;
      }
      powers.push_back(numbers_.power(base, 1, 0, 1));
    }
    return powers;
  }

  /// The ratio of the limiting recurrence: exactly if it has one lag, and else rounded up.
  std::vector<Function> geometric_bases(const Recurrences& recurrences) {
    std::vector<Function> bases;
    const std::vector<std::vector<int>> cycles = unknowns_in_order(recurrences, setting_.distances);
    if (cycles.empty()) return bases;
    Elimination rules(numbers_, recurrences, {}, cycles.front());
    const auto& factors = rules.by_rule(cycles.front().front()).factors;
    if (cycles.front().size() == 1 && factors.size() == 1 && factors.begin()->first.second == 1) {
      if (auto ratio = numbers_.limit(factors.begin()->second)) bases.push_back(std::move(*ratio));
      if (cycles.size() == 1) return bases;
    }
    const Float ratio = numbers_.parameters().empty() ? perron_root(recurrences) : 1;
    if (!(ratio > 0 && ratio < 1)) return bases;
    const Float digits = ratio < 0.99L ? 1000 : 1'000'000;
    bases.emplace_back(Rational(static_cast<long>(std::ceil(ratio * digits))) /
                       static_cast<long>(digits));
    return bases;
  }

  /// By the power method, with the coefficients of a late n.
  Float perron_root(const Recurrences& recurrences) {
    constexpr int steps = 2000;
    constexpr int longest_lag = 16;
    std::map<int, std::vector<Float>> values;
    for (const auto& rule : recurrences.rules) values[rule.first].assign(steps, 1);
    std::map<const Term*, Float> scales;
    for (int n = longest_lag; n < steps; ++n) {
      for (const auto& [distance, terms] : recurrences.rules) {
        Float sum = 0;
        for (const Term& term : terms) {
          if (!term.atom.distance) continue;
          const auto [scale, is_new] = scales.try_emplace(&term);
          if (is_new) {
            scale->second = setting_.samples.values(term.size * term.atom.difference->factor,
                                                    {Samples::width - 1})[0];
          }
          sum += scale->second * values[*term.atom.distance][n - term.atom.lag];
        }
        values[distance][n] = sum;
      }
    }
    const std::vector<Float>& last = values[goal()];
    constexpr int span = 600;
    return std::pow(last[steps - 1] / last[steps - 1 - span], 1.0L / span);
  }

  /// What the recurrences give the quantity from their own first steps, up to the late cells. No
  /// proof from them can do better.
  Table followed(const InvariantTask& task) {
    const Table none(std::numeric_limits<Float>::quiet_NaN(), setting_.samples.all_cells().size());
    std::map<int, Table> values;
    std::map<const Term*, Table> scales;
    for (const auto& [distance, terms] : task.recurrences.rules) {
      values[distance] = none;
      for (const Term& term : terms) {
        scales[&term] = setting_.samples.table(term.size * term.atom.difference->factor);
      }
    }
    const long start = std::min(task.latest_start, task.recurrences.window.start + 4);
    for (const std::size_t cell : setting_.samples.all_cells()) {
      const long n = Samples::step_of(cell);
      if (n >= Samples::early_steps) continue;
      for (const auto& [distance, terms] : task.recurrences.rules) {
        Float& sum = values[distance][cell];
        sum = n < start ? task.first_steps.estimate(n, distance)[cell / Samples::width] : 0;
        for (const Term& term : terms) {
          if (n < start) break;
          const std::optional<int>& used = term.atom.distance;
          sum += scales[&term][cell] * (used ? values[*used][cell - term.atom.lag] : 1);
        }
      }
    }
    return values[goal()];
  }

  void fit(const InvariantTask& task, const Function& bound, const Function& shape) {
    const std::optional<Function> limit = numbers_.limit(bound / shape);
    if (!limit) return;
    constexpr long short_bits = 16;
    const bool is_long = limit->is_constant() && limit->value().bits() > short_bits;
    propose(task, is_long ? rounded_up(limit->value().to_double(), 1e-2L) : *limit, shape);
    if (const auto first = numbers_.at(bound / shape, from_); first && !first->is_constant()) {
      propose(task, *first, shape);
    }
    // Where the first steps ask for more than the late ones.
    const Table ratios = followed_ / setting_.samples.table(shape);
    Float largest = limit->is_constant() ? limit->value().to_double() : 0;
    for (const std::size_t cell : setting_.samples.all_cells()) {
      if (Samples::step_of(cell) >= from_ && std::isfinite(ratios[cell])) {
        largest = std::max(largest, ratios[cell]);
      }
    }
    propose(task, rounded_up(largest, numbers_.parameters().empty() ? 0.01L : 0.25L), shape);
    propose(task, rounded_up(largest * 1.25L, 0.25L), shape);
    const bool is_reciprocal = !numbers_.varies(Function(bound.numerator())) &&
                               bound.denominator().degree(Variable::step()) == 1;
    if (shape_ == RateShape::reciprocal && is_reciprocal) add(bound, numbers_.text(bound), *limit);
  }

  bool add(const Function& bound, const std::string& text, const Function& constant) {
    const Table values = setting_.samples.table(bound);
    if (setting_.samples.holds_from(followed_, values) > from_) return false;
    // A long formula must gain much to be worth stating.
    constexpr std::size_t long_text = 24;
    const std::size_t length =
        numbers_.text(shape_ == RateShape::reciprocal ? bound : constant).size();
    proposals_.push_back({text, values[Samples::width - 1] * (length > long_text ? 8 : 1), place_});
    return true;
  }

  void propose(const InvariantTask& task, const Function& constant, const Function& shape) {
    const auto is_it = [&](const auto& known) { return known == std::pair(constant, shape); };
    if (constant.is_zero() || std::any_of(fitted_.begin(), fitted_.end(), is_it)) return;
    fitted_.emplace_back(constant, shape);
    if (shape_ == RateShape::reciprocal) return propose_shifts(task, constant);
    const std::string rest = shape_ == RateShape::harmonic ? "H(n+1)/(n+1)" : numbers_.text(shape);
    const std::string product =
        constant == 1 ? rest : as_factor(numbers_.text(constant)) + "*" + rest;
    add(constant * shape, shape == 1 ? numbers_.text(constant) : product, constant);
  }

  /// c/(n+a), with the a that is exact at the start, and with the largest whole ones.
  void propose_shifts(const InvariantTask& task, const Function& constant) {
    const auto add_shift = [&](const Function& a) {
      return add(constant / n_plus(a), numbers_.text(constant / n_plus(a)), constant);
    };
    const BaseCases::Bound* first = task.first_steps.exact(0, goal());
    if (first != nullptr && !first->value.is_zero()) add_shift(constant / first->value);
    constexpr int largest_shift = 24;
    constexpr int most_shifts = 3;
    int proposed = 0;
    for (int a = largest_shift; a + from_ > 0 && a >= 0 && proposed < most_shifts; --a) {
      if (add_shift(a)) ++proposed;
    }
  }

  [[nodiscard]] int goal() const { return setting_.distances.goals.front(); }

  Search& search_;
  Setting setting_;
  Numbers& numbers_;
  RateShape shape_;
  int from_;
  /// Of the recurrences at hand: their place, their values, and the constants and shapes so far.
  std::size_t place_ = 0;
  Table followed_;
  std::vector<std::pair<Function, Function>> fitted_;
  std::vector<Proposal> proposals_;
};

}  // namespace

std::optional<RecurrenceProof> best_rate(Search& search, RateShape shape, int from) {
  return RateSearch(search, shape, from).run();
}

}  // namespace fixbound::recurrence
