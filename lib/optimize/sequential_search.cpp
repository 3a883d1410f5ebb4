#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "arith/decimal.hpp"
#include "optimize/float_scheme.hpp"
#include "optimize/lower_bound.hpp"
#include "optimize/search.hpp"
#include "run/parallel.hpp"

namespace fixbound {
namespace {

/// A point that the next row may take a share of. The newest image takes what the shares leave.
struct Ingredient {
  DenseRow row;
  /// In a family, whether the share is beta.
  bool is_beta = false;
};

DenseRow unit_row(std::size_t node) {
  DenseRow row(node + 1);
  row.back() = 1;
  return row;
}

std::vector<Ingredient> ingredients_of(const Family* family, const Rows& rows, bool monotone) {
  const std::size_t n = rows.size();
  std::vector<Ingredient> all;
  if (family == nullptr || n == 1) {
    for (std::size_t node = 0; node < n; ++node) {
      if (!monotone || rows.back()[node].sign() > 0) all.push_back({unit_row(node)});
    }
    return all;
  }
  const Mix& mix = family->mix(static_cast<int>(n));
  const auto offer = [&](const Share& share, const DenseRow& row) {
    if (!share.is_zero()) all.push_back({row, share.beta > 0});
  };
  offer(mix.anchor, rows[0]);
  offer(mix.earlier, rows[n - 2]);
  offer(mix.previous, rows[n - 1]);
  offer(mix.older_image, unit_row(n - 1));
  return all;
}

/// The choice of one row: shares of the ingredients, in floating point and then exactly.
class RowChoice {
 public:
  RowChoice(const Family* family, const Rows& rows, bool monotone)
      : previous_(rows.back()),
        monotone_(monotone),
        ingredients_(ingredients_of(family, rows, monotone)) {
    for (const Ingredient& ingredient : ingredients_) floats_.push_back(to_floats(ingredient.row));
    region_ = {Vector(floats_.size(), 1), {{Vector(floats_.size(), 1), monotone ? 0.5 : 1}}};
    if (monotone) limit_by_previous_row();
  }

  [[nodiscard]] const std::vector<Ingredient>& ingredients() const { return ingredients_; }

  [[nodiscard]] Vector row_of(const Vector& shares) const {
    Vector row(previous_.size() + 1);
    for (std::size_t k = 0; k < shares.size(); ++k) {
      for (std::size_t i = 0; i < floats_[k].size(); ++i) row[i] += shares[k] * floats_[k][i];
    }
    row.back() = 1 - std::accumulate(shares.begin(), shares.end(), 0.0);
    return row;
  }

  /// For free rows, where each ingredient is one node.
  [[nodiscard]] Vector shares_of(const Vector& row) const {
    Vector shares;
    for (const Vector& ingredient : floats_) shares.push_back(dot(ingredient, row));
    return shares;
  }

  /// Shares of very different sizes, as good rows have, and some of them zero.
  [[nodiscard]] Vector random_shares(Random& random) const {
    Vector shares;
    const double sharpness = 4 * random.unit();
    const double total = random.unit();
    for (const double upper : region_.upper)
      shares.push_back(upper * std::pow(random.unit(), sharpness));
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) share *= monotone_ ? 1 : total / sum;
    return shares;
  }

  [[nodiscard]] LocalMinimum improve(const Objective& of_row, Vector shares,
                                     int evaluations) const {
    // The region holds 0 and is convex, so shrinking brings any start into it.
    for (std::size_t k = 0; k < shares.size(); ++k)
      shares[k] = std::min(shares[k], region_.upper[k]);
    for (const LinearLimit& limit : region_.limits) {
      const double used = dot(limit.normal, shares);
      for (double& share : shares) share *= used > limit.bound ? limit.bound / used : 1;
    }
    return descend(in_shares(of_row), region_, std::move(shares), evaluations);
  }

  [[nodiscard]] LocalMinimum finish(const Objective& quadratic, LocalMinimum minimum) const {
    return sharpen(in_shares(quadratic), region_, std::move(minimum));
  }

  /// Rounds the shares, and shrinks them by ever more until the row is feasible exactly.
  [[nodiscard]] std::pair<std::vector<Rational>, DenseRow> make_exact(const Vector& shares) const {
    for (double shrink = 0;; shrink = std::max(1e-12, 2 * shrink)) {
      std::vector<Rational> rounded;
      DenseRow row = unit_row(previous_.size());
      for (std::size_t k = 0; k < shares.size(); ++k) {
        rounded.push_back(round_weight(shares[k] * (1 - shrink)));
        for (std::size_t i = 0; i < floats_[k].size(); ++i)
          row[i] += rounded[k] * ingredients_[k].row[i];
        row.back() -= rounded[k];
      }
      if (monotone_ ? 2 * row.back() >= 1 && std::equal(previous_.begin(), previous_.end(),
                                                        row.begin(), std::greater_equal())
                    : row.back().sign() >= 0) {
        return {rounded, row};
      }
    }
  }

 private:
  [[nodiscard]] Objective in_shares(const Objective& of_row) const {
    return [this, &of_row](const Vector& point, Vector& gradient) {
      Vector in_row(previous_.size() + 1);
      const double value = of_row(row_of(point), in_row);
      for (std::size_t k = 0; k < point.size(); ++k)
        gradient[k] = dot(floats_[k], in_row) - in_row.back();
      return value;
    };
  }

  void limit_by_previous_row() {
    const Vector previous = to_floats(previous_);
    std::set<std::vector<float>> seen;
    for (std::size_t i = 0; i < previous.size(); ++i) {
      LinearLimit limit{{}, previous[i]};
      for (const Vector& ingredient : floats_)
        limit.normal.push_back(i < ingredient.size() ? ingredient[i] : 0);
      const auto largest = std::max_element(limit.normal.begin(), limit.normal.end());
      const double scale = *largest;
      if (scale <= previous[i]) continue;  // the shares sum to less than 1
      limit.bound /= scale;
      for (double& entry : limit.normal) entry /= scale;
      if (std::count(limit.normal.begin(), limit.normal.end(), 0.0) + 1 ==
          std::ssize(limit.normal)) {
        double& upper = region_.upper[largest - limit.normal.begin()];
        upper = std::min(upper, limit.bound);
        continue;
      }
      // SLSQP stalls on a limit that is repeated.
      std::vector<float> key(limit.normal.begin(), limit.normal.end());
      key.push_back(static_cast<float>(limit.bound));
      if (seen.insert(key).second) region_.limits.push_back(std::move(limit));
    }
  }

  DenseRow previous_;
  bool monotone_;
  std::vector<Ingredient> ingredients_;
  Matrix floats_;
  Region region_;
};

/// The best local minimum from the given starts. An earlier start wins a near tie, so that noise
/// in the last digits does not pass for a better row.
LocalMinimum best_of(const RowChoice& choice, const Objective& objective, const Matrix& starts,
                     int evaluations, double near_tie, const Control& control) {
  std::vector<LocalMinimum> found(starts.size());
  parallel_for(static_cast<int>(starts.size()), control.threads,
               [&](int k) { found[k] = choice.improve(objective, starts[k], evaluations); });
  const LocalMinimum* best = found.data();
  for (const LocalMinimum& other : found) {
    if (other.value < best->value - near_tie) best = &other;
  }
  return *best;
}

Matrix starting_shares(const SearchPlan& plan, const RowChoice& choice, std::size_t n,
                       int by_default) {
  Matrix starts;
  for (const Rows& rows : plan.earlier) {
    if (n < rows.size()) starts.push_back(choice.shares_of(to_floats(rows[n])));
  }
  Random random = plan.dice(static_cast<int>(n));
  for (int k = 0; k < plan.starts.value_or(by_default) || starts.empty(); ++k) {
    starts.push_back(choice.random_shares(random));
  }
  return starts;
}

LocalMinimum best_monotone_row(const SearchPlan& plan, const RowChoice& choice,
                               const FloatScheme& scheme, const Control& control) {
  const LowerBound<double> bound(scheme.rows(), scheme.costs());
  const auto objective = [&](const Vector& row, Vector& gradient) {
    double value = 0;
    for (std::size_t k = 0; k < row.size(); ++k) {
      // A dead weight is no variable, so its part of the gradient is not needed.
      if (row[k] == 0 && plan.family == nullptr && k + 1 < row.size() &&
          scheme.rows().back()[k] == 0)
        continue;
      const double cost = bound.cost(k, row);
      value += row[k] * cost;
      gradient[k] += cost;
      for (std::size_t j = 0; j < row.size(); ++j) gradient[j] += row[k] * bound.matrix[k][j];
    }
    return value;
  };
  const Matrix starts =
      starting_shares(plan, choice, scheme.rows().size(), plan.family != nullptr ? 10 : 200);
  return choice.finish(objective, best_of(choice, objective, starts, 600, 0, control));
}

/// Over the whole simplex, from random points of it and from the best monotone row.
LocalMinimum best_free_row(const SearchPlan& plan, const RowChoice& choice, const Rows& rows,
                           const FloatScheme& scheme, const Control& control) {
  const RowChoice monotone(plan.family, rows, true);
  Vector shares = best_monotone_row(plan, monotone, scheme, control).point;
  if (plan.family == nullptr) shares = choice.shares_of(monotone.row_of(shares));
  const auto objective = [&](const Vector& row, Vector& gradient) {
    return scheme.next_residual(row, gradient);
  };
  Matrix starts = starting_shares(plan, choice, rows.size(), plan.family != nullptr ? 1 : 8);
  starts.insert(starts.begin(), shares);
  return best_of(choice, objective, starts, plan.family != nullptr ? 25 : 250, 1e-12, control);
}

void record_steps(const Family& family, const RowChoice& choice,
                  const std::vector<Rational>& shares, FoundRows& found) {
  const Share& image = family.mix(static_cast<int>(found.rows.size()) - 1).image;
  Rational beta = image.beta > 0 ? found.rows.back().back() : 0;
  for (std::size_t k = 0; k < shares.size(); ++k) {
    if (choice.ingredients()[k].is_beta) beta = shares[k];
  }
  if (family.takes_alpha) found.alpha.push_back(image.alpha > 0 ? found.rows.back().back() : 0);
  if (family.takes_beta) found.beta.push_back(beta);
}

}  // namespace

Rational round_weight(double weight) {
  constexpr long parts = 1'000'000'000'000;
  return {std::llround(std::clamp(weight, 0.0, 1.0) * parts), parts};
}

FoundRows search_sequentially(const SearchPlan& plan, FoundRows beginning, const Control& control) {
  FoundRows found = std::move(beginning);
  FloatScheme scheme;
  for (std::size_t n = 1; n < found.rows.size(); ++n) scheme.append(to_floats(found.rows[n]));
  for (auto n = static_cast<int>(found.rows.size()); n <= plan.horizon; ++n) {
    const RowChoice choice(plan.family, found.rows, plan.monotone);
    const LocalMinimum best = plan.monotone
                                  ? best_monotone_row(plan, choice, scheme, control)
                                  : best_free_row(plan, choice, found.rows, scheme, control);
    if (interrupt_requested()) break;
    auto [shares, row] = choice.make_exact(best.point);
    scheme.append(to_floats(row));
    found.rows.push_back(std::move(row));
    if (plan.family != nullptr) record_steps(*plan.family, choice, shares, found);
    if (control.progress) {
      control.progress(
          std::pow(static_cast<double>(n) / plan.horizon, 3),
          "R(" + std::to_string(n) + ") = " + decimal_upper(round_weight(best.value), 9));
    }
  }
  return found;
}

}  // namespace fixbound
