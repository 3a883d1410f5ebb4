#pragma once

#include <optional>
#include <string>
#include <vector>

#include "method/normal_form.hpp"

/// A proof for all n as data, line for line what docs/recurrence.md specifies. Each text is a
/// formula in that grammar, which `parse_formula` reads too; `star` is x*.
namespace fixbound {

/// The norm of `first - second`, at each n.
struct TrackedDistance {
  /// Such as r, d, R or r_u: to x*, between steps, a residual.
  std::string name;
  std::string first;
  std::string second;
};

/// A multiple of an atom, which is a difference whose norm has a known bound.
struct RuleTerm {
  enum class Kind {
    /// The vector of `distance`, `lag` steps ago.
    distance,
    /// The difference of the images of its two points under `map`.
    image,
    /// `first - second`, by the diameter, the distance from x* or a drift.
    apart,
    /// The error of the inexact value with the number `error`.
    error
  };

  Kind kind = Kind::distance;
  std::string distance{};
  int lag = 0;
  std::string map{};
  int error = 0;
  /// Of every kind, the atom is `first - second`, with the indices written out.
  std::string first{};
  std::string second{};
  std::string coefficient{};

  /// For a reader: |coefficient|, and what bounds the atom. That is `factor` times the distance for
  /// the first two kinds, and `factor` alone for the others.
  std::string size{};
  std::string factor{};
};

/// The distance's vector is the sum of the terms, so its norm is at most `bound`.
struct DistanceBound {
  std::string distance;
  std::string bound;
  std::vector<RuleTerm> terms{};
  /// For a reader: the induction assumes this bound, where the others follow from such ones.
  bool is_invariant = false;
};

/// The bounds at one of the first steps, each resting on earlier ones.
struct BaseCase {
  int n = 0;
  std::vector<DistanceBound> bounds{};
};

/// What the induction carries besides the bounds.
struct SideFacts {
  /// `subject` equals `formula` from some n on.
  struct Equation {
    std::string subject;
    std::string formula;
  };
  /// What holds of each element of a sequence from `index` on.
  struct Memory {
    enum class Kind { inside, total, number };

    std::string sequence;
    long index = 0;
    Kind kind = Kind::total;
    std::string formula{};
  };

  /// Polynomials whose squares the sign test sets aside.
  std::vector<std::string> squares{};
  /// Sums, with their closed forms.
  std::vector<Equation> closed{};
  /// Sequences, with a simpler rule that a conserved identity gives them.
  std::vector<Equation> settled{};
  std::vector<Memory> memory{};
};

/// The step of the induction is for each n from `start` on, and runs the passes from n - `back` to
/// n + `ahead`.
struct InductionWindow {
  int start = 1;
  int back = 0;
  int ahead = 0;
};

/// In place of distances and bounds: the theorem of Cominetti, Soto and Vaisman (2014), for this
/// step a(n) and this lower bound on the sum of a(k) (1 - a(k)).
struct CitedTheorem {
  std::string step;
  std::string sum;
  /// For a reader: each norm of the claim, as a multiple of R(n) or of R(n-1).
  std::vector<SideFacts::Equation> norms{};
  /// For a reader: at some step the sum is so small that the diameter is the better bound.
  bool uses_diameter = false;
};

struct RecurrenceProof {
  Theorem theorem;
  InductionWindow window{};
  SideFacts facts{};
  std::vector<TrackedDistance> distances{};
  std::vector<BaseCase> base_cases{};
  /// The bounds at n.
  std::vector<DistanceBound> step{};
  std::optional<CitedTheorem> cited{};
};

}  // namespace fixbound
