#pragma once

#include <fixbound/fixbound.hpp>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arith/real.hpp"
#include "prove/lemma.hpp"
#include "typeset/math.hpp"

namespace fixbound {

std::string_view name_of(Status status);
std::string_view name_of(Evidence evidence);

struct ProofStep {
  std::string text;
  /// What the step rests on; null if it was computed.
  const Lemma* lemma = nullptr;
  /// The same step for a paper; empty if its text will do.
  typeset::Passage passage{};

  [[nodiscard]] typeset::Passage in_print() const {
    return passage.pieces.empty() ? typeset::read_passage(text) : passage;
  }
  /// "computed", or "lemma: induction".
  [[nodiscard]] std::string basis() const {
    return lemma == nullptr ? "computed" : "lemma: " + std::string(lemma->name);
  }
};

struct Violation {
  int n = 0;
  Real left;
  Real right;
  /// Enough decimals to tell the sides apart.
  int digits = 12;
  /// The value of each free parameter.
  std::vector<std::pair<std::string, Rational>> parameters{};
  /// The step, if it is past the largest int. `n` is then that int.
  std::optional<Integer> late_step{};

  [[nodiscard]] Integer step() const { return late_step.value_or(n); }
  void set_step(const Integer& value) {
    constexpr int largest = std::numeric_limits<int>::max();
    n = value > largest ? largest : static_cast<int>(value.to_long());
    if (value > largest) late_step = value;
  }
};

/// What came of checking one claim.
struct Finding {
  Status status = Status::undecided;
  Evidence evidence = Evidence::exact;
  /// For which n, schemes and maps.
  std::string scope;
  std::string detail;
  std::vector<ProofStep> steps{};
  std::optional<Violation> counterexample{};
  /// The value of N, if the verdict depends on it.
  std::optional<int> horizon{};
  /// Of a claim about a method: whether, if true, it is known to carry over to each single map.
  std::optional<bool> each_map{};
  /// The published theorems that the proof cites and does not check.
  std::vector<std::string> rests_on{};
};

}  // namespace fixbound
