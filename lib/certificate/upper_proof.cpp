#include "certificate/upper_proof.hpp"

#include <algorithm>
#include <map>
#include <sstream>

#include "certificate/claim_ranges.hpp"
#include "certificate/lines.hpp"
#include "certificate/rounded_costs.hpp"
#include "certificate/statement.hpp"
#include "formula/parser.hpp"

namespace fixbound {
namespace {

/// The first place at which a claim is not shown.
struct Shortfall {
  std::string place;
  /// By how much the sides overlap.
  Rational size;
};

/// A run of the theorem's method, on which its claims can be judged again and again: the first time
/// makes their nodes, in the checker's order, and later times find them.
class ClaimJudge {
 public:
  using Filter = std::set<std::pair<std::size_t, int>>;

  ClaimJudge(const UpperTheorem& theorem, const Control& control)
      : claims_(theorem.claims),
        run_(theorem.statement, theorem.model, theorem.horizon, theorem.passes, control) {
    for (const StatedInequality& claim : claims_)
      sides_.push_back({parse_formula(claim.left), claim.relation, parse_formula(claim.right)});
  }

  [[nodiscard]] const StatedRun& run() const { return run_; }

  /// At every n, or at those of `only`.
  std::optional<Shortfall> judge(const NormBound& bound, const Filter* only = nullptr) {
    run_.count_terms_afresh();
    for (std::size_t index = 0; index < claims_.size(); ++index) {
      const auto [from, to] = claims_[index].span.value_or(std::pair(0, 0));
      for (int n = from; n <= to; ++n) {
        if (only != nullptr && !only->contains({index, n})) continue;
        if (std::optional<Shortfall> found = judge_at(index, n, bound)) return found;
      }
    }
    return std::nullopt;
  }

  template <class Grid>
  std::optional<Shortfall> judge_with(RoundedCosts<Grid>& costs, const Filter* only = nullptr) {
    return judge([&](const NodeWeights& v) { return costs.norm(v); }, only);
  }

  void require_true_of_zeros() {
    if (const auto found = judge([](const NodeWeights& /*v*/) { return Rational(); })) {
      throw BeyondCertificate(found->place +
                              "it does not follow from upper bounds on the worst cases in it");
    }
  }

 private:
  std::optional<Shortfall> judge_at(std::size_t index, int n, const NormBound& bound) {
    throw_if_interrupted();
    const Comparison& sides = sides_[index];
    const std::string place = claims_[index].span ? "at n = " + std::to_string(n) + ", " : "";
    run_.set_n(n);
    try {
      const ClaimRange left = claim_range(sides.left, run_, bound);
      const ClaimRange right = claim_range(sides.right, run_, bound);
      const Rational overlap =
          satisfies(sides.relation, -1) ? left.high - right.low : right.high - left.low;
      if (overlap.sign() < 0 || (overlap.sign() == 0 && satisfies(sides.relation, 0)))
        return std::nullopt;
      return Shortfall{place, overlap};
    } catch (const BeyondCertificate& cause) {
      throw BeyondCertificate(place + cause.what());
    }
  }

  const std::vector<StatedInequality>& claims_;
  std::vector<Comparison> sides_;
  StatedRun run_;
};

void write_moves(std::ostream& out, const ListedMoves<Integer>& moves) {
  for (const ListedMove<Integer>& move : moves) {
    out << ' ' << node_word(move.source, Version::two) << '>' << node_word(move.sink, Version::two);
    if (move.mass) out << ':' << move.mass->str();
  }
  out << '\n';
}

std::string upper_text(const UpperTheorem& theorem, const Integer& unit,
                       const ListedPlans<Integer>& plans) {
  std::ostringstream out;
  out << "fixbound-certificate 2\nkind upper\n";
  write_statement(out, theorem.statement, theorem.model);
  out << "horizon " << std::to_string(theorem.horizon) << "\npasses "
      << std::to_string(theorem.passes) << '\n';
  for (const auto& [left, relation, right, span] : theorem.claims) {
    out << "claim " << left << ' ' << symbol(relation) << ' ' << right;
    if (span)
      out << " from " << std::to_string(span->first) << " to " << std::to_string(span->second);
    out << '\n';
  }
  out << "unit " << unit.str() << '\n';
  for (const auto& [pair, moves] : plans.pairs) {
    out << "d " << node_word(pair.second, Version::two) << ' ' << std::to_string(pair.first);
    write_moves(out, moves);
    require_size_of_a_file(out, "node " + std::to_string(pair.first));
  }
  for (const auto& [number, moves] : plans.norms) {
    out << "norm " << std::to_string(number);
    write_moves(out, moves);
    require_size_of_a_file(out, "norm " + std::to_string(number));
  }
  write_certificate_end(out);
  return std::move(out).str();
}

/// Tries the nested rule alone, and then the best plans; and both again with a finer unit.
class UpperSearch {
 public:
  UpperSearch(const UpperTheorem& theorem, const Tightness& tightness, const Control& control)
      : theorem_(theorem), tightness_(tightness), control_(control), judge_(theorem, control) {
    judge_.require_true_of_zeros();
  }

  std::string run() {
    // Each of n levels gives away the tolerance of n^2 units, which is over the noise of rounding.
    constexpr long guard_bits = 4;
    const Integer nodes = judge_.run().last_node() + 1;
    tolerance_ = nodes * nodes;
    long bits = ceil(1 / tightness_.gap).bits() + 3 * nodes.bits() + guard_bits;
    for (std::optional<Shortfall> before;; bits *= 2) {
      for (const bool searches : {false, true}) {
        if (std::optional<std::string> text = attempt(bits, searches)) return std::move(*text);
      }
      // What rounding caused shrinks fast.
      const bool is_stuck =
          before && before->place == shortfall_.place && shortfall_.size * 2 >= before->size;
      if (is_stuck || bits > limits::precision_bits) break;
      before = shortfall_;
    }
    throw BeyondCertificate(
        shortfall_.place +
        "its sides are not told apart. A certificate knows a worst case only to lie between 0 and "
        "a bound, pi and log to 8 digits, and an irrational root to 19");
  }

 private:
  std::optional<std::string> attempt(long bits, bool searches) {
    const std::optional<Integer>& exact = unit_for_ties(searches);
    if (!exact) return std::nullopt;
    const UnitGrid grid{shifted(*exact, std::max(0L, bits - exact->bits()))};
    RoundedCosts costs(grid, {searches, tolerance_, !tightness_.ties.empty()}, judge_.run(),
                       control_);
    if (!passes(costs)) return std::nullopt;
    if (!searches) return upper_text(theorem_, grid.unit, {});
    // The search looked at pairs that no plan came to use. This is the checker's own way.
    RoundedCosts again(grid, {.given = costs.take_plans()}, judge_.run(), control_);
    require(passes(again), "the plans that were found prove the claims");
    return upper_text(theorem_, grid.unit, again.take_plans());
  }

  /// A unit with which nothing that a tie rests on is rounded, if the ties are then shown.
  const std::optional<Integer>& unit_for_ties(bool searches) {
    const auto [entry, is_new] = exact_units_.try_emplace(searches);
    if (is_new) {
      RoundedCosts costs(ExactGrid{}, {searches}, judge_.run(), control_);
      if (passes(costs, &tightness_.ties)) entry->second = costs.grid().least_unit;
    }
    return entry->second;
  }

  template <class Grid>
  bool passes(RoundedCosts<Grid>& costs, const ClaimJudge::Filter* only = nullptr) {
    const std::optional<Shortfall> found = judge_.judge_with(costs, only);
    if (found) shortfall_ = *found;
    return !found;
  }

  const UpperTheorem& theorem_;
  const Tightness& tightness_;
  const Control& control_;
  ClaimJudge judge_;
  Integer tolerance_;
  std::map<bool, std::optional<Integer>> exact_units_;
  Shortfall shortfall_;
};

}  // namespace

int passes_needed(const UpperTheorem& theorem, const Control& control) {
  ClaimJudge judge(theorem, control);
  judge.require_true_of_zeros();
  return judge.run().passes();
}

std::string prove_upper(const UpperTheorem& theorem, const Tightness& tightness,
                        const Control& control) {
  return UpperSearch(theorem, tightness, control).run();
}

}  // namespace fixbound
