#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "api/bound.hpp"
#include "input/supplied.hpp"

namespace fixbound::api {

/// `load_scheme`, with a free parameter for each "a=1..3" of the field `vary`. They follow those of
/// the field `for`. `spec.notify` hears of names on which neither the scheme nor `measure` depends.
Scheme load_varied_scheme(MethodSpec spec, const std::vector<std::string>& vary,
                          const std::optional<std::string>& measure = {},
                          Supplied* supplied = nullptr);

struct TuneRequest {
  /// All its free parameters are varied. Each range needs both ends.
  Scheme scheme;
  /// The step whose worst case is minimised; by default the scheme's own last one.
  std::optional<int> horizon{};
  /// Minimise this in place of the residual.
  std::optional<std::string> measure{};
  /// These three are for the value that is reported, as in `BoundRequest`.
  Arithmetic arithmetic = Arithmetic::automatic;
  std::optional<int> digits{};
  bool significant_digits = false;
  /// Report a sweep that is fine enough to draw. This needs one or two parameters.
  bool sweep = false;
};

struct TunedParameter {
  std::string name;
  /// "1 <= a <= 3".
  std::string range;
  Rational value;
  /// Whether it is at an end of its range, or within a millionth of the range from one.
  bool at_end = false;
};

struct SweepSample {
  /// In the order of the parameters. Empty for a point outside the ranges, as on an open end.
  std::vector<Rational> parameters{};
  /// What is minimised, if the method has a value there.
  std::optional<Real> value{};
};

struct TuneReport {
  /// The method as it was given, with names for its parameters.
  std::string scheme;
  /// In the order of their ranges. They are a local search's, and others may be better.
  std::vector<TunedParameter> parameters{};
  /// What `bound` says at exactly those values. It has the one step N.
  BoundReport bounds{};
  /// If it was asked for: an even grid with `sweep_side` points a side, the last parameter running
  /// fastest. A run that is cut short has only its beginning.
  std::vector<SweepSample> sweep{};
  int sweep_side = 0;
  /// The points that were tried, and those of them where the method has no value.
  int tried = 0;
  int skipped = 0;
  /// "at a = 2: step 1: ...", for the first of those.
  std::string first_skipped{};
  /// Why the search ended early, if it did. The parameters are then the best so far, and their
  /// value has only the search's own digits.
  std::optional<std::string> cut_short{};
  std::exception_ptr cause{};

  [[nodiscard]] const StepBounds& step() const { return bounds.steps.back(); }
  /// The measure if there is one, and else R(N).
  [[nodiscard]] const Real& minimised() const {
    return step().measure ? *step().measure : step().residual;
  }
  void throw_if_cut_short() const {
    if (cause) std::rethrow_exception(cause);
  }
};

/// Throws `CutShort` only if it has no value yet.
TuneReport tune(const TuneRequest& request, const Control& control);

}  // namespace fixbound::api
