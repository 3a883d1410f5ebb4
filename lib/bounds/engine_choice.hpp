#pragma once

#include <string>

#include "arith/real.hpp"
#include "model/hypotheses.hpp"

namespace fixbound {

/// How d(m,n) is found. Each structured path is left at the first step that fails its test.
enum class Path { halpern, km, monotone, general };

/// How a step ended. After any but `done`, the engine is of no more use.
enum class StepStatus {
  done,
  /// The step failed the test of a structured path.
  leaves_path,
  /// A weight is irrational, or the numbers are no longer small.
  leaves_exact,
  /// An enclosure is too wide.
  imprecise
};

/// All that picks an engine.
struct EngineChoice {
  Path path = Path::halpern;
  bool exact = true;
  /// Enclosures are held in 64-bit integers.
  bool machine_words = false;
  Precision precision;
};

/// Whether the engine runs on `Real`s, which turn from fractions into intervals by themselves.
inline bool runs_on_reals(const EngineChoice& choice, const Hypotheses& model) {
  return choice.path == Path::halpern || model.is_affine();
}

/// What to try after `choice` ended in `status`. At the cap on precision it throws `Undecided`,
/// with `cause`.
EngineChoice next_choice(EngineChoice choice, StepStatus status, const Hypotheses& model,
                         const std::string& cause = {});

}  // namespace fixbound
