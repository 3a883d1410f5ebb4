#include "optimize/row_faces.hpp"

#include <algorithm>

#include "optimize/ball_quadratic.hpp"
#include "run/scope.hpp"

namespace fixbound {
namespace {

/// The weight of a node, as a variable.
struct FaceVariable {
  std::size_t node;
  /// It lies strictly between these, or rests at one that it may.
  Interval low;
  Interval high;
  bool may_be_zero;
  bool may_be_at_cap;
};

/// F where the weight of `rest` is 1 less those of the variables, and all others are 0.
BallQuadratic on_the_simplex(const KinkedForm& form, std::size_t rest,
                             const std::vector<FaceVariable>& variables) {
  const auto& matrix = form.matrix;
  const long precision = matrix[rest][rest].precision();
  const Interval half(Rational(1, 2), precision);
  // The kinks in force add (1 - the sum of y) (the sum of gain(i) y(i)), with y(0) = 1.
  std::vector<Interval> gain(variables.size() + 1, Interval(precision));
  std::vector<Interval> edge{Interval(precision)};
  for (const FaceVariable& variable : variables) {
    if (!variable.may_be_zero) {
      gain[edge.size()] = half * form.kinks[variable.node]->factor;
      gain[0] = gain[0] - gain[edge.size()] * variable.low;
    }
    edge.push_back(matrix[variable.node][rest] - matrix[rest][rest] + gain[edge.size()]);
  }
  return {variables.size(), [&](std::size_t i, std::size_t j) {
            if (i == 0) return matrix[rest][rest] + gain[0] + gain[0];
            if (j == 0) return edge[i] - gain[0];
            return matrix[variables[i - 1].node][variables[j - 1].node] - matrix[rest][rest] -
                   edge[i] - edge[j];
          }};
}

/// What became of one variable, and the function just before that.
struct FaceChoice {
  const BallQuadratic* function = nullptr;
  WeightPlace place = WeightPlace::zero;
};

/// The variables at the stationary point, and then the weight that they leave.
std::vector<Interval> solved_back(const std::vector<FaceVariable>& variables,
                                  const std::vector<FaceChoice>& choices, long precision) {
  std::vector<Interval> values;
  Interval rest(1, precision);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const auto& [function, place] = choices[i];
    if (place == WeightPlace::free) {
      values.push_back(-function->slope(values) / function->curvature());
    } else {
      values.push_back(place == WeightPlace::zero ? Interval(precision) : variables[i].high);
    }
    rest = rest - values.back();
  }
  values.push_back(rest);
  return values;
}

FaceVariable not_above_its_cap(const KinkedForm& form, std::size_t node, bool has_kinks) {
  const long precision = form.matrix[node][node].precision();
  const bool is_capped = has_kinks && form.kinks[node];
  return {node, Interval(precision), is_capped ? form.kinks[node]->cap : Interval(1, precision),
          true, is_capped};
}

/// Visits the faces on which `rest` has weight and the variables keep to their ranges. At a least
/// point, F has no slope along its face, does not curve down there, and does not fall off the face.
class FaceSearch {
 public:
  FaceSearch(const KinkedForm& form, std::size_t rest, std::vector<FaceVariable> variables,
             const std::vector<WeightPlace>* spared)
      : variables_(std::move(variables)),
        choices_(variables_.size()),
        spared_(spared),
        whole_(on_the_simplex(form, rest, variables_)) {
    for (const FaceVariable& variable : variables_) {
      Interval range = variable.high;
      mpfi_union(range.get(), variable.low.get(), variable.high.get());
      ranges_.push_back(std::move(range));
    }
  }

  bool run() { return clears(whole_); }

  /// Whether F curves down among the last `count` variables. It then does so on each face where
  /// they lie in these ranges, since a kink elsewhere adds no curvature to them.
  [[nodiscard]] bool curves_down_in_last(std::size_t count) const {
    BallQuadratic function = whole_;
    for (; count > 0 && function.curvature().lower_sign() > 0; --count) {
      function = function.with_last_stationary();
    }
    return count > 0 && function.curvature().upper_sign() < 0;
  }

 private:
  bool clears(const BallQuadratic& function) {
    if (function.variables() == 0) return clears_point(function.at(0, 0));
    const std::size_t last = function.variables() - 1;
    const FaceVariable& variable = variables_[last];
    const Interval& curvature = function.curvature();
    const Interval slope = function.slope(ranges_);
    const Interval at_low = slope + curvature * variable.low;
    const Interval at_high = slope + curvature * variable.high;
    const auto goes_on = [&](WeightPlace place, const BallQuadratic& smaller) {
      choices_[last] = {&function, place};
      return clears(smaller);
    };
    if (variable.may_be_zero && at_low.upper_sign() >= 0 &&
        !goes_on(WeightPlace::zero, function.with_last_zero())) {
      return false;
    }
    if (variable.may_be_at_cap && at_high.lower_sign() <= 0 &&
        !goes_on(WeightPlace::at_cap, function.with_last(variable.high))) {
      return false;
    }
    if (curvature.upper_sign() < 0) return true;
    if (curvature.lower_sign() <= 0) return false;
    return at_low.lower_sign() > 0 || at_high.upper_sign() < 0 ||
           goes_on(WeightPlace::free, function.with_last_stationary());
  }

  [[nodiscard]] bool clears_point(const Interval& value) const {
    if (value.lower_sign() > 0) return true;
    const std::vector<Interval> weights = solved_back(variables_, choices_, value.precision());
    bool is_spared = spared_ != nullptr;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      const FaceVariable& variable = variables_[i];
      if (choices_[i].place == WeightPlace::free &&
          ((weights[i] - variable.low).upper_sign() <= 0 ||
           (weights[i] - variable.high).lower_sign() >= 0)) {
        return true;
      }
      is_spared = is_spared && choices_[i].place == (*spared_)[variable.node];
    }
    return is_spared || weights.back().upper_sign() <= 0;
  }

  std::vector<FaceVariable> variables_;
  std::vector<Interval> ranges_;
  std::vector<FaceChoice> choices_;
  const std::vector<WeightPlace>* spared_;
  BallQuadratic whole_;
};

/// The faces with weight on the newest node, on which the nodes of `above` pass their caps, and
/// perhaps later ones too.
bool clears_faces_above(const KinkedForm& form, const std::vector<WeightPlace>& spared,
                        std::vector<std::size_t>& above) {
  throw_if_interrupted();
  const std::size_t newest = form.matrix.size() - 1;
  std::vector<FaceVariable> variables;
  for (std::size_t node = 0; node < newest; ++node) {
    if (std::ranges::count(above, node) == 0)
      variables.push_back(not_above_its_cap(form, node, true));
  }
  // Wide ranges go first, since the slopes of the others are then better known.
  std::ranges::stable_sort(variables, [](const FaceVariable& a, const FaceVariable& b) {
    return mpfr_less_p(&a.high.get()->right, &b.high.get()->right) != 0;
  });
  for (const std::size_t node : above) {
    const Interval& cap = form.kinks[node]->cap;
    variables.push_back({node, cap, Interval(1, cap.precision()), false, false});
  }
  FaceSearch search(form, newest, std::move(variables), above.empty() ? &spared : nullptr);
  if (search.curves_down_in_last(above.size())) return true;
  if (!search.run()) return false;
  for (std::size_t node = above.empty() ? 0 : above.back() + 1; node < newest; ++node) {
    if (!form.kinks[node]) continue;
    above.push_back(node);
    if (!clears_faces_above(form, spared, above)) return false;
    above.pop_back();
  }
  return true;
}

}  // namespace

std::optional<std::vector<Interval>> stationary_row(const KinkedForm& form,
                                                    const std::vector<WeightPlace>& face) {
  const std::size_t newest = form.matrix.size() - 1;
  const long precision = form.matrix[newest][newest].precision();
  std::vector<FaceVariable> variables;
  for (std::size_t node = 0; node < newest; ++node) {
    if (face[node] != WeightPlace::zero) variables.push_back(not_above_its_cap(form, node, true));
  }
  std::vector<BallQuadratic> functions{on_the_simplex(form, newest, variables)};
  functions.reserve(variables.size() + 1);
  std::vector<FaceChoice> choices(variables.size());
  for (std::size_t i = variables.size(); i-- > 0;) {
    const BallQuadratic& function = functions.back();
    choices[i] = {&function, face[variables[i].node]};
    const bool is_free = choices[i].place == WeightPlace::free;
    if (is_free ? function.curvature().lower_sign() <= 0 : !variables[i].may_be_at_cap) {
      return std::nullopt;
    }
    functions.push_back(is_free ? function.with_last_stationary()
                                : function.with_last(variables[i].high));
  }
  const std::vector<Interval> values = solved_back(variables, choices, precision);
  std::vector<Interval> row(newest + 1, Interval(precision));
  for (std::size_t i = 0; i < variables.size(); ++i) row[variables[i].node] = values[i];
  row.back() = values.back();
  return row;
}

bool is_positive_off(const KinkedForm& form, const std::vector<WeightPlace>& spared) {
  // Without weight on the newest node there are no kinks. `rest` is the last node that has any.
  std::vector<FaceVariable> earlier;
  for (std::size_t rest = 0; rest + 1 < form.matrix.size(); ++rest) {
    if (!FaceSearch(form, rest, earlier, nullptr).run()) return false;
    earlier.push_back(not_above_its_cap(form, rest, false));
  }
  std::vector<std::size_t> above;
  return clears_faces_above(form, spared, above);
}

}  // namespace fixbound
