#include "recurrence/check.hpp"

#include <algorithm>

#include "recurrence/citation_check.hpp"
#include "recurrence/symbolic_run.hpp"

namespace fixbound::recurrence {
namespace {

/// The formulas of every line after the claim.
std::vector<std::string> own_formulas(const RecurrenceProof& proof) {
  std::vector<std::string> all;
  for (const auto& [sum, form] : proof.facts.closed) all.insert(all.end(), {sum, form});
  for (const auto& [name, first, second] : proof.distances) all.insert(all.end(), {first, second});
  if (proof.cited) all.insert(all.end(), {proof.cited->step, proof.cited->sum});
  const auto add_block = [&all](const std::vector<DistanceBound>& bounds) {
    for (const DistanceBound& bound : bounds) {
      all.push_back(bound.bound);
      for (const RuleTerm& term : bound.terms) all.push_back(term.coefficient);
    }
  };
  for (const BaseCase& base : proof.base_cases) add_block(base.bounds);
  add_block(proof.step);
  return all;
}

class ProofCheck {
 public:
  ProofCheck(const RecurrenceProof& proof, Work& work)
      : proof_(proof), start_(proof.window.start), numbers_(work), run_(proof.theorem, numbers_) {
    for (const auto& [name, first, second] : proof.distances) {
      distances_[name] = {parsed(first), parsed(second)};
    }
  }

  SideFacts check() {
    const InductionWindow& window = proof_.window;
    expect(window.back >= 0 && proof_.theorem.method.first_pass + window.back <= start_,
           "the window lies in the run");
    for (const std::string& formula : own_formulas(proof_)) {
      expect(!parsed(formula).mentions("pi"), "pi stands in the claim only");
    }
    run_.assume(proof_.facts);
    run_.run_first(start_ - 1 + window.ahead);
    run_.run_second(window);
    if (proof_.cited) {
      check_citation(*proof_.cited);
    } else {
      check_induction();
    }
    return run_.confirm_facts();
  }

 private:
  /// The distances that are bounded at one step, in order.
  using Block = std::vector<std::pair<std::string, Function>>;
  struct BoundedAtom {
    Vector vector;
    Function bound;
  };

  static void expect(bool holds, const std::string& what) {
    if (!holds) throw Gap(MissingStep::Kind::invariant_sign_not_shown, what);
  }

  void check_citation(CitedTheorem cited) {
    CitationCheck citation(run_);
    expect(citation.has_the_setting(), "T is nonexpansive, and the iterate begins at a start");
    citation.require_convex(cited.step);
    citation.require_sum(cited.step, cited.sum);
    citation.require_claim(proof_.theorem.from, proof_.theorem.is_strict, cited);
  }

  void check_induction() {
    for (const BaseCase& base : proof_.base_cases) {
      expect(base.n < start_ && (blocks_.empty() || blocks_.rbegin()->first < base.n),
             "the first steps rise");
      check_block(base.bounds, Step::numbered(base.n), blocks_[base.n]);
    }
    Block step;
    check_block(proof_.step, Step::n_plus(0), step);
    for (long n = proof_.theorem.from; n < start_; ++n) {
      expect(blocks_.contains(n), "each first step has its bounds");
      check_claim(Step::numbered(n), blocks_.at(n));
    }
    check_claim(Step::n_plus(0), step);
  }

  static const Function& bound_in(const Block& block, const std::string& name) {
    const auto found = std::find_if(block.begin(), block.end(),
                                    [&](const auto& bound) { return bound.first == name; });
    expect(found != block.end(), name + " has a bound already");
    return found->second;
  }

  void expect_sign(const Function& value, Relation relation, int from = 0) {
    if (numbers_.shows(value, relation, start_, from)) return;
    expect(false, numbers_.text(value) + " " + std::string(symbol(relation)) + " 0");
  }

  [[nodiscard]] Vector difference(Vector first, const Vector& second) const {
    run_.add(first, -1, second);
    return first;
  }

  Vector vector_of(const std::string& name, Step at, std::optional<int> map = std::nullopt) {
    expect(distances_.contains(name), name + " is declared");
    const auto side = [&](const Expression& formula) {
      const Vector point = run_.vector(formula, at);
      return map ? run_.image(*map, point, "") : point;
    };
    return difference(side(distances_.at(name).first), side(distances_.at(name).second));
  }

  [[nodiscard]] const Function& first_bound(const std::string& name, long n) const {
    expect(blocks_.contains(n), name + " has a base case");
    return bound_in(blocks_.at(n), name);
  }

  Function known_bound(const RuleTerm& term, Step at, const Block& block) {
    expect(term.lag >= 0, "no bound rests on a later one");
    if (term.lag == 0) return bound_in(block, term.distance);
    if (!at.is_symbolic) return first_bound(term.distance, at.k - term.lag);
    const auto assumed =
        std::find_if(proof_.step.begin(), proof_.step.end(),
                     [&](const DistanceBound& bound) { return bound.distance == term.distance; });
    expect(assumed != proof_.step.end(), term.distance + " has a bound at n");
    const Expression formula = parsed(assumed->bound);
    for (long n = start_ - term.lag; n < start_; ++n) {
      if (!begun_.emplace(term.distance, n).second) continue;
      expect_sign(run_.number(formula, Step::numbered(n)) - first_bound(term.distance, n),
                  Relation::at_least);
    }
    return run_.number(formula, at + -term.lag);
  }

  Function bound_apart(const Vector& first, const Vector& second) {
    if (!proof_.theorem.per_distance) {
      expect(run_.is_inside(first) && run_.is_inside(second), "both points lie in C");
      return 1;
    }
    expect(second == unit(SymbolicRun::star_symbol), "the second point is x*");
    if (first == unit(SymbolicRun::anchor_symbol) || first == unit(SymbolicRun::start_symbol)) {
      return 1;
    }
    int map = 0;
    while (map < std::ssize(run_.maps()) && first != run_.image(map, second, "star")) ++map;
    expect(map < std::ssize(run_.maps()), "the first point is an image of x*");
    return run_.maps()[map].drift;
  }

  BoundedAtom atom_of(const RuleTerm& term, Step at, const Block& block) {
    if (term.kind == RuleTerm::Kind::error) {
      const int place = run_.inexact(term.error, at);
      return {difference(unit(place), run_.symbol(place).center), run_.symbol(place).radius};
    }
    if (term.kind == RuleTerm::Kind::apart) {
      const Vector first = run_.vector(parsed(term.first), at);
      const Vector second = run_.vector(parsed(term.second), at);
      return {difference(first, second), bound_apart(first, second)};
    }
    const Function known = known_bound(term, at, block);
    if (term.kind == RuleTerm::Kind::distance) {
      return {vector_of(term.distance, at + -term.lag), known};
    }
    const std::optional<int> map = run_.map_named(term.map);
    expect(map.has_value(), term.map + " is a map");
    return {vector_of(term.distance, at + -term.lag, map),
            run_.maps()[map.value()].lipschitz * known};
  }

  void check_block(const std::vector<DistanceBound>& bounds, Step at, Block& block) {
    for (const DistanceBound& bound : bounds) {
      expect(std::none_of(block.begin(), block.end(),
                          [&](const auto& other) { return other.first == bound.distance; }),
             "a distance has one bound");
      const Function claimed = run_.number(parsed(bound.bound), at);
      Function slack = claimed;
      Vector rest = vector_of(bound.distance, at);
      for (const RuleTerm& term : bound.terms) {
        const Function coefficient = run_.number(parsed(term.coefficient), at);
        const std::optional<Function> size = numbers_.absolute(coefficient, start_);
        expect(size.has_value(), term.coefficient + " keeps its sign");
        const BoundedAtom atom = atom_of(term, at, block);
        run_.add(rest, -coefficient, atom.vector);
        slack = numbers_.work().pay_for(slack - size.value() * atom.bound);
      }
      expect(rest.empty(), "the identity for " + bound.distance + " at " + at.text());
      expect_sign(slack, Relation::at_least);
      block.emplace_back(bound.distance, claimed);
    }
  }

  void check_claim(Step at, const Block& block) {
    std::size_t norms = 0;
    const Function margin = run_.margin(at, [&](const Expression& call, const Vector& vector) {
      if (vector.empty()) return Function(0);
      const auto found = std::find_if(block.begin(), block.end(), [&](const auto& bound) {
        return is_same_distance(vector, vector_of(bound.first, at));
      });
      expect(found != block.end(), std::string(call.text()) + " has a bound");
      if (norms == shares_.size()) {
        shares_.push_back(numbers_.between("share_of_norm_" + std::to_string(norms + 1), 0, 1));
      }
      return found->second * Function::variable(shares_[norms++]);
    });
    expect_sign(margin, proof_.theorem.is_strict ? Relation::greater : Relation::at_least,
                at.is_symbolic ? proof_.theorem.from : 0);
  }

  const RecurrenceProof& proof_;
  int start_;
  Numbers numbers_;
  SymbolicRun run_;
  std::map<std::string, std::pair<Expression, Expression>> distances_;
  std::map<long, Block> blocks_;
  /// The base cases that have been checked.
  std::set<std::pair<std::string, long>> begun_;
  /// Each norm in the claim is its bound times one of these, from 0 to 1.
  std::vector<Variable> shares_;
};

}  // namespace

SideFacts check_proof(const RecurrenceProof& proof, Work& work) {
  return ProofCheck(proof, work).check();
}

}  // namespace fixbound::recurrence
