#pragma once

#include <string_view>

namespace fixbound {

/// A fact that proofs use and no machine here checks. docs/trust.md lists them all.
struct Lemma {
  std::string_view name;
  std::string_view statement;
};

/// The lemmas of the prover. The paper's claims add their own.
namespace lemma {

inline constexpr Lemma induction{
    "induction",
    "A statement that holds at some integer, and at each later one if it holds at the one before, "
    "holds at all of them."};

inline constexpr Lemma tightness{
    "Theorem 2.1",
    "The transport bounds d(m,n) and R(n) hold for every map of the model, and one map attains "
    "them all."};

}  // namespace lemma
}  // namespace fixbound
