#include "prove/telling.hpp"

#include <algorithm>
#include <set>

#include "algebra/symbolic.hpp"
#include "formula/parser.hpp"
#include "formula/rewriting.hpp"
#include "prove/notation.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// A longer formula, or a longer list of first steps, is left to the certificate.
constexpr std::size_t longest_told_formula = 240;
constexpr std::size_t most_told_base_bounds = 12;
constexpr std::size_t most_told_base_cases = 8;

std::string grouped(const std::string& formula) { return "(" + formula + ")"; }

std::string times(const std::string& left, const std::string& right) {
  if (left == "1" || right == "1") return left == "1" ? right : left;
  return grouped(left) + "*" + grouped(right);
}

std::string steps_before(const std::string& at, int lag) {
  if (at != "n") return std::to_string(std::stoi(at) - lag);
  return lag == 0 ? at : at + "-" + std::to_string(lag);
}

/// Reads formulas as rational functions in which each power B^n is a variable that prints as such.
class PowerReader {
 public:
  /// With n - `lag` for n.
  static RationalFunction read(const std::string& formula, int lag = 0) {
    const Expression shifted = in_terms_of_n(parse_formula(formula), "n", lag);
    SymbolicReader reader;
    reader.special = power_of;
    return reader.read(shifted);
  }

 private:
  static std::optional<RationalFunction> power_of(const Expression& node) {
    constexpr int highest = 64;
    if (node.kind != Expression::Kind::power || !has_variable(node.operands[1], "n")) {
      return std::nullopt;
    }
    const RationalFunction base = SymbolicReader().read(node.operands[0]);
    const RationalFunction exponent = SymbolicReader().read(node.operands[1]);
    const auto whole = [&](const RationalFunction& value) {
      if (base.is_zero() || !value.is_constant() || !value.value().is_integer() ||
          abs(value.value()) > highest) {
        throw NotSymbolic("this is no plain power");
      }
      return value.value().numerator().to_long();
    };
    const long slope = whole(exponent.derivative("n"));
    return pow(RationalFunction::variable(grouped(grouped(base.str()) + "^n")), slope) *
           pow(base, whole(exponent - slope * RationalFunction::variable("n")));
  }
};

/// |coefficient| times the atom's factor, in lowest terms if that can be had.
std::string term_weight(const RuleTerm& term) {
  std::string product = times(term.size, term.factor);
  try {
    const std::string reduced = PowerReader::read(product).str();
    return reduced.size() < product.size() ? reduced : product;
  } catch (const NotSymbolic&) {
    return product;
  }
}

bool is_of_a_distance(const RuleTerm& term) {
  return term.kind == RuleTerm::Kind::distance || term.kind == RuleTerm::Kind::image;
}

/// `formula` with the step `at` for n.
std::string at_step(const std::string& formula, const std::string& at) {
  const Expression parsed = parse_formula(formula);
  std::vector<std::pair<const Expression*, std::string>> changes;
  const std::function<void(const Expression&)> visit = [&](const Expression& node) {
    if (const std::optional<int> offset = offset_in(node)) {
      const int value = std::stoi(at) + *offset;
      changes.emplace_back(&node, grouped(std::to_string(value)));
      return;
    }
    for (const Expression& operand : node.operands) visit(operand);
  };
  if (at != "n") visit(parsed);
  std::string text = formula;
  std::reverse(changes.begin(), changes.end());
  for (const auto& [part, replacement] : changes) {
    text.replace(part->begin, part->end - part->begin, replacement);
  }
  return text;
}

class ProofTeller {
 public:
  explicit ProofTeller(const RecurrenceProof& proof)
      : proof_(proof), onward_("n >= " + std::to_string(proof.window.start)) {}

  std::vector<ProofStep> tell() {
    tell_distances();
    tell_side_facts();
    for (const DistanceBound& bound : proof_.step) {
      steps_.push_back(Prose("For ").math(onward_).words(", ").append(rule(bound, "n")).step());
    }
    Prose invariant("The invariant is that ");
    list_bounds(invariant, proof_.step, "n");
    steps_.push_back(invariant.words(".").step());
    tell_base_cases();
    for (const DistanceBound& bound : proof_.step) tell_induction_step(bound);
    steps_.push_back(
        Prose("So the invariant holds for all ").math(onward_).words(".").step(&lemma::induction));
    const Theorem& theorem = proof_.theorem;
    steps_.push_back(Prose("These bounds give ")
                         .math(theorem.left + (theorem.is_strict ? " < " : " <= ") + theorem.right)
                         .words(" for all ")
                         .math("n >= " + std::to_string(theorem.from))
                         .words(". They hold for each choice of maps, and so for the worst case.")
                         .step());
    return std::move(steps_);
  }

 private:
  [[nodiscard]] std::string vector_of(const std::string& name) const {
    const auto found = std::find_if(proof_.distances.begin(), proof_.distances.end(),
                                    [&](const TrackedDistance& one) { return one.name == name; });
    require(found != proof_.distances.end(), "each bound is of a tracked distance");
    return found->first + "-" + grouped(found->second);
  }

  static std::string label(const std::string& name, const std::string& at) {
    return name + grouped(at);
  }

  void tell_distances() {
    Prose text("Fix the maps");
    text.words(proof_.theorem.parameters.empty() ? "" : " and the parameters")
        .words(", and track ");
    for (const TrackedDistance& distance : proof_.distances) {
      if (&distance != &proof_.distances.front()) text.words(", ");
      text.math(label(distance.name, "n") + " = norm" + grouped(vector_of(distance.name)));
    }
    text.words(".");
    if (!proof_.theorem.per_distance) {
      text.words(
          " Each point to which a map is applied is a convex combination of points of the "
          "set, and so lies in it.");
    }
    const auto is_inexact = [](const std::string& rule) {
      return rule.find("within(") != std::string::npos;
    };
    const std::vector<std::string>& rules = proof_.theorem.method.rules;
    if (std::any_of(rules.begin(), rules.end(), is_inexact)) {
      text.words(" Write ")
          .math("inexact(k)")
          .words(
              " for what an inexact evaluation returned. In each identity, the term that holds it "
              "shows the true image, and so which evaluation is meant.");
    }
    steps_.push_back(text.step());
  }

  void tell_side_facts() {
    for (const auto& [sum, form] : proof_.facts.closed) {
      steps_.push_back(Prose("The two sides of ")
                           .display(join({sum, form}, " = "), "")
                           .words(" begin alike and grow by the same term, so they are equal.")
                           .step(&lemma::induction));
    }
    for (const auto& [name, formula] : proof_.facts.settled) {
      steps_.push_back(Prose("From the pass ")
                           .math("n = " + std::to_string(proof_.window.start - proof_.window.back))
                           .words(" on, the rule for ")
                           .math(name)
                           .words(" gives ")
                           .display(formula, ",")
                           .words(" since it does so at first, and again whenever it did before.")
                           .step(&lemma::induction));
    }
  }

  /// What bounds the atoms that are no tracked distances.
  [[nodiscard]] static Prose reasons(const DistanceBound& bound) {
    Prose text;
    std::set<std::string> said;
    for (const RuleTerm& term : bound.terms) {
      if (term.kind == RuleTerm::Kind::distance) continue;
      const std::string limit =
          "norm(" + term.first + "-" + grouped(term.second) + ") <= " + term.factor;
      if (!said.insert(term.kind == RuleTerm::Kind::image ? term.map : limit).second) continue;
      text.words(said.size() == 1 ? " As " : " and ");
      if (term.kind != RuleTerm::Kind::image) {
        text.math(limit);
      } else if (term.factor == "1") {
        text.math(term.map).words(" is nonexpansive");
      } else {
        text.math(term.map).words(" has the Lipschitz constant ").math(term.factor);
      }
    }
    return text.words(said.empty() ? " The" : ", the");
  }

  [[nodiscard]] Prose rule(const DistanceBound& bound, const std::string& at) const {
    const std::string vector = at_step(vector_of(bound.distance), at);
    Prose text("the method's equations give ");
    if (bound.terms.empty()) return text.math(vector + " = 0").words(".");
    std::vector<std::string> identity;
    std::vector<std::string> estimate;
    for (const RuleTerm& term : bound.terms) {
      const std::string atom = grouped(term.first + "-" + grouped(term.second));
      const bool is_negative = term.coefficient != term.size;
      identity.push_back((is_negative ? "-" : "+") + times(term.size, atom));
      estimate.push_back(
          times(term_weight(term),
                is_of_a_distance(term) ? label(term.distance, steps_before(at, term.lag)) : "1"));
      if (is_negative && !is_opposite(term)) identity.back() = "+" + times(term.coefficient, atom);
    }
    std::string sum = join(identity, "");
    if (sum.starts_with('+')) sum.erase(0, 1);
    return text.display(vector + " = " + sum, ".")
        .append(reasons(bound))
        .words(" triangle inequality yields ")
        .display(label(bound.distance, at) + " <= " + join(estimate, "+") +
                     (at == "n" || join(estimate, "+") == bound.bound ? "" : " <= " + bound.bound),
                 ".");
  }

  static bool is_opposite(const RuleTerm& term) {
    try {
      return (PowerReader::read(term.coefficient) + PowerReader::read(term.size)).is_zero();
    } catch (const NotSymbolic&) {
      return false;
    }
  }

  static void list_bounds(Prose& text, const std::vector<DistanceBound>& bounds,
                          const std::string& at) {
    for (const DistanceBound& bound : bounds) {
      if (&bound != &bounds.front()) text.words(&bound == &bounds.back() ? " and " : ", ");
      text.math(label(bound.distance, at) + " <= " + bound.bound);
    }
  }

  void tell_base_cases() {
    std::size_t bounds = 0;
    for (const BaseCase& base : proof_.base_cases) bounds += base.bounds.size();
    const bool in_full = bounds <= most_told_base_bounds;
    const std::size_t skipped =
        in_full
            ? 0
            : proof_.base_cases.size() - std::min(proof_.base_cases.size(), most_told_base_cases);
    if (!in_full) {
      steps_.push_back(Prose("Base case: identities of the same kind, which the certificate lists, "
                             "bound the first steps one after another.")
                           .step());
    }
    for (std::size_t i = skipped; i < proof_.base_cases.size(); ++i) {
      const BaseCase& base = proof_.base_cases[i];
      const std::string at = std::to_string(base.n);
      Prose text("Base case ");
      text.math("n = " + at).words(": ");
      if (in_full) {
        for (const DistanceBound& bound : base.bounds) {
          text.words(&bound == &base.bounds.front() ? "" : " Next, ").append(rule(bound, at));
        }
      } else {
        list_bounds(text, base.bounds, at);
        text.words(".");
      }
      steps_.push_back(text.step());
    }
    if (proof_.base_cases.empty()) return;
    steps_.push_back(Prose("These bounds are within the invariant at each step that the recurrence "
                           "reads back to from ")
                         .math("n = " + std::to_string(proof_.window.start))
                         .words(".")
                         .step());
  }

  /// The bound, less what the rule makes of the earlier ones.
  [[nodiscard]] std::optional<std::string> slack(const DistanceBound& bound) const {
    try {
      RationalFunction rest = PowerReader::read(bound.bound);
      for (const RuleTerm& term : bound.terms) {
        RationalFunction known = 1;
        for (const DistanceBound& other : proof_.step) {
          if (is_of_a_distance(term) && other.distance == term.distance) {
            known = PowerReader::read(other.bound, term.lag);
          }
        }
        rest = rest - PowerReader::read(times(term.size, term.factor)) * known;
      }
      const std::string text = rest.str();
      return text.size() <= longest_told_formula ? std::optional(text) : std::nullopt;
    } catch (const NotSymbolic&) {
      return std::nullopt;
    }
  }

  void tell_induction_step(const DistanceBound& bound) {
    Prose text("Induction step: for ");
    text.math(onward_).words(", put the known bounds into the inequality for ");
    text.math(label(bound.distance, "n")).words(". Its right side ");
    const std::optional<std::string> rest = slack(bound);
    if (rest == "0") {
      text.words("becomes exactly ").math(bound.bound).words(".");
    } else if (rest) {
      text.words("falls short of ").math(bound.bound).words(" by ").display(*rest + " >= 0", ".");
    } else {
      text.words("is at most ")
          .math(bound.bound)
          .words(
              ": with the fractions cleared, and each variable measured from the end of its range, "
              "the "
              "difference has no negative coefficient.");
    }
    const bool uses_growth = rest != "0" && bound.bound.find("H(") != std::string::npos;
    steps_.push_back(text.step(uses_growth ? &lemma::harmonic_growth : nullptr));
  }

  const RecurrenceProof& proof_;
  std::string onward_;
  std::vector<ProofStep> steps_;
};

std::vector<ProofStep> tell_citation(const RecurrenceProof& proof, const CitedTheorem& cited) {
  const Theorem& theorem = proof.theorem;
  const std::string& x = theorem.method.iterate;
  const std::string first = std::to_string(theorem.method.first_pass);
  const std::string bound = std::string(theorem.per_distance ? "2" : "1") + "/sqrt(pi*S(n))";
  Prose known("By the theorem of ");
  known.words(km_citation)
      .words(", which is cited and not checked here, ")
      .math("R(n) <= " + bound);
  if (theorem.per_distance) {
    known.words(", since ").math("T").words(" maps the unit ball around ").math("star");
    known.words(", of diameter 2, to itself");
  }
  if (cited.uses_diameter) {
    known.words(". Also ").math(theorem.per_distance ? "R(n) <= 2" : "R(n) <= 1");
    known.words(", by the diameter, which serves where ").math("pi*S(n) <= 1");
  }
  for (const auto& [norm, multiple] : cited.norms) {
    known.words(". By the step, ").math(join({norm, multiple}, " = "));
  }
  const bool is_plain = theorem.left == "R(n)" && !cited.uses_diameter;
  return {Prose("Each step is ")
              .math(x + "[n] = (1-A(n))*" + x + "[n-1]+A(n)*T(" + x + "[n-1])")
              .words(" with ")
              .math("A(n) = " + cited.step)
              .words(", and ")
              .math("0 <= A(n) <= 1")
              .words(". The map is nonexpansive.")
              .step(),
          Prose("Let ")
              .math("S(n) = " + cited.sum)
              .words(". It is 0 before the first step, and ")
              .math("S(n)-S(n-1) <= A(n)*(1-A(n))")
              .words(". So ")
              .math("S(n) <= sum(k," + first + ",n,A(k)*(1-A(k)))")
              .words(".")
              .step(&lemma::induction),
          known.words(".").step(&lemma::km_rate),
          Prose("Comparing squares, ")
              .math((is_plain ? bound : theorem.left) + (theorem.is_strict ? " < " : " <= ") +
                    theorem.right)
              .words(" for all ")
              .math("n >= " + std::to_string(theorem.from))
              .words(".")
              .step()};
}

}  // namespace

std::vector<ProofStep> tell_proof(const RecurrenceProof& proof) {
  return proof.cited ? tell_citation(proof, *proof.cited) : ProofTeller(proof).tell();
}

std::string summarize_proof(const RecurrenceProof& proof) {
  if (proof.cited) {
    return "It rests on the theorem of " + std::string(km_citation) +
           ", which is cited and not checked here.";
  }
  std::vector<std::string> invariants;
  for (const DistanceBound& bound : proof.step) {
    if (bound.is_invariant) invariants.push_back(bound.distance + "(n) <= " + bound.bound);
  }
  if (invariants.empty()) return "By the triangle inequality, at each n alike.";
  return "By induction on " + abridge(join(invariants, " and "), longest_told_formula) +
         ", from n = " + std::to_string(proof.window.start) + ".";
}

}  // namespace fixbound
