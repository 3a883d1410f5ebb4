#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "optimize/parameter_box.hpp"
#include "run/control.hpp"

/// A local search for the best values of a method's own parameters: a sweep of the ranges, a
/// descent from its best valleys, and then the shortest fractions that are as good. Floats choose
/// where to look; each value is a rigorous one, at rational parameters.
namespace fixbound {

struct TuningPlan {
  /// What is minimised, at least 0. It throws `InputError` or `Undecided` where it has no value.
  std::function<Real(const ParameterValues&)> objective;
  /// The share of the least value that shorter fractions may cost.
  Rational tolerance;
  /// Sweep finely enough for a drawing.
  bool fine_sweep = false;
};

struct TunedPoint {
  ParameterValues values;
  Real value;
};

struct SweptPoint {
  RangeShares shares;
  /// Nothing where the objective has no value.
  std::optional<TunedPoint> found;
};

struct Tuning {
  TunedPoint best{};
  /// For one or two parameters, a grid with `intervals` + 1 points a side, in which the last
  /// parameter runs fastest. For more, seeded random points of such a grid.
  std::vector<SweptPoint> sweep{};
  int intervals = 0;
  /// The points at which the objective was asked for, and those of them where it had no value.
  int tried = 0;
  int refused = 0;
  /// "at a = 2: step 1: ...", for the first of those.
  std::string first_refusal{};
  /// The `CutShort` that ended the search early. `best` is then the best so far.
  std::exception_ptr cut_short{};
};

/// Throws `InputError` if no point of the sweep has a value, and `CutShort` if none has one yet.
Tuning tune_parameters(const Parameters& parameters, const TuningPlan& plan,
                       const Control& control);

}  // namespace fixbound
