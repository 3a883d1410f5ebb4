#include "optimize/enclosed_optimum.hpp"

#include <algorithm>
#include <optional>

#include "optimize/row_faces.hpp"
#include "run/parallel.hpp"

namespace fixbound {
namespace {

using BallRow = std::vector<Interval>;

/// The enclosures widen by about 10 bits a step.
constexpr long bits_lost_in_a_step = 12;
/// Enough to tell the other faces from the best one.
constexpr long face_bits = 100;

bool has_weight(const Interval& weight) { return weight.upper_sign() > 0; }

Interval for_faces(const Interval& value) {
  const Integer scale = shifted(1, face_bits);
  return Interval::from_fixed(value.floor_times(scale), value.ceil_times(scale), face_bits) +
         Interval(face_bits);
}

/// What remains to be shown of one step: that R(n), less its value at the row, is positive
/// elsewhere.
struct OtherRows {
  KinkedForm excess;
  std::vector<WeightPlace> face;
};

/// Rows 0, ..., n - 1 and the costs between nodes 0, ..., n, in balls.
class BallSequence {
 public:
  explicit BallSequence(long precision) : zero_(precision), one_(1, precision) {
    // R(1) = 3/4 + (b - 1/2)^2 for the row (1 - b, b), which has d(0,1) = b.
    const Interval half(Rational(1, 2), precision);
    found_ = {{{one_}, {half, half}}, {one_, Interval(Rational(3, 4), precision)}};
    costs_ = {{zero_, one_, one_}, {one_, zero_, half}, {one_, half, zero_}};
  }

  [[nodiscard]] const EnclosedOptimum& found() const { return found_; }

  /// Adds the stationary row of this face, if it is monotone. By Proposition 2.2, the lower bounds
  /// are then the true costs.
  std::optional<OtherRows> add_row(const std::vector<WeightPlace>& face) {
    const std::vector<BallRow> to_image = lower_costs_to_image();
    KinkedForm bound = lower_bound(to_image);
    const std::optional<BallRow> row = stationary_row(bound, face);
    if (!row || !is_monotone(*row, face)) return std::nullopt;

    BallRow line;
    for (const BallRow& cost : to_image) line.push_back(line.empty() ? one_ : dot(cost, *row));
    const Interval residual = dot(line, *row);
    subtract_value(bound.matrix, residual, *row);
    OtherRows others = without_dear_nodes(bound, face);

    for (std::size_t node = 0; node < costs_.size(); ++node) costs_[node].push_back(line[node]);
    line.push_back(zero_);
    costs_.push_back(std::move(line));
    found_.rows.push_back(*row);
    found_.residuals.push_back(residual);
    return others;
  }

 private:
  [[nodiscard]] std::size_t newest() const { return found_.rows.size(); }

  [[nodiscard]] Interval dot(const BallRow& values, const BallRow& row) const {
    Interval total = zero_;
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (has_weight(row[j])) total = total + values[j] * row[j];
    }
    return total;
  }

  /// What node s pays for sending to j in place of the newest node.
  [[nodiscard]] Interval detour(std::size_t s, std::size_t j) const {
    return costs_[s][j] - costs_[s][newest()];
  }

  /// The least detour to j, over the nodes that have weight in `row`, but for j itself.
  [[nodiscard]] Interval least_detour(const BallRow& row, std::size_t j) const {
    Interval least = one_;
    for (std::size_t s = 0; s < row.size(); ++s) {
      if (s != j && has_weight(row[s])) least = min(least, detour(s, j));
    }
    return least;
  }

  /// For each node, a linear function of the next row that is at most its cost to the next image.
  /// The potential of row m is the least detour from its nodes: a least of 1-Lipschitz functions.
  [[nodiscard]] std::vector<BallRow> lower_costs_to_image() const {
    std::vector<BallRow> functions{BallRow(newest() + 1, one_)};
    for (const BallRow& row : found_.rows) {
      throw_if_interrupted();
      BallRow potential;
      for (std::size_t j = 0; j <= newest(); ++j) {
        // By the triangle inequality, no detour to j beats staying at j.
        potential.push_back(j < row.size() && has_weight(row[j]) ? detour(j, j)
                                                                 : least_detour(row, j));
      }
      const Interval at_row = dot(potential, row);
      for (Interval& value : potential) value = value - at_row;
      functions.push_back(std::move(potential));
    }
    return functions;
  }

  /// Nodes that gain on the last row can be left out of its potential, which then rises at each by
  /// at least its kink. Any smaller kink is valid too, and a large one would keep more nodes in
  /// play.
  [[nodiscard]] KinkedForm lower_bound(const std::vector<BallRow>& to_image) const {
    const std::size_t n = newest();
    const BallRow& last = found_.rows.back();
    const Interval half(Rational(1, 2), zero_.precision());
    KinkedForm bound{{}, std::vector<std::optional<KinkedForm::Kink>>(n + 1)};
    for (std::size_t i = 0; i <= n; ++i) {
      BallRow& entries = bound.matrix.emplace_back();
      for (std::size_t j = 0; j <= n; ++j)
        entries.push_back(half * (to_image[i][j] + to_image[j][i]));
    }
    for (std::size_t i = 0; i + 1 < n; ++i) {
      if (!has_weight(last[i])) continue;
      const Interval rise = least_detour(last, i) - detour(i, i);
      const Rational ample = 4 * (bound.matrix[n][n] - bound.matrix[i][n]).lower();
      const Rational factor = std::max(Rational(0), std::min(rise.lower(), ample));
      bound.kinks[i] = {last[i], Interval(factor, zero_.precision())};
    }
    return bound;
  }

  [[nodiscard]] bool is_monotone(const BallRow& row, const std::vector<WeightPlace>& face) const {
    const BallRow& last = found_.rows.back();
    for (std::size_t i = 0; i < last.size(); ++i) {
      if (face[i] == WeightPlace::free &&
          (row[i].lower_sign() <= 0 || (last[i] - row[i]).lower_sign() <= 0)) {
        return false;
      }
    }
    return (row.back() + row.back() - one_).lower_sign() >= 0;
  }

  /// Also subtracts a tiny multiple of the squared distance from the row. The bound is flat along
  /// some faces, which no ball can show; it then curves down there.
  void subtract_value(std::vector<BallRow>& matrix, const Interval& value,
                      const BallRow& row) const {
    const Interval tiny(Rational(1, shifted(1, face_bits / 3)), zero_.precision());
    const Interval square = dot(row, row);
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (std::size_t j = 0; j < row.size(); ++j) {
        matrix[i][j] =
            matrix[i][j] - value - tiny * ((i == j ? one_ : zero_) - row[i] - row[j] + square);
      }
    }
  }

  /// Weight on a dear node adds more to the excess, taken as homogeneous, than it can save on
  /// kinks.
  [[nodiscard]] OtherRows without_dear_nodes(const KinkedForm& excess,
                                             const std::vector<WeightPlace>& face) const {
    const std::size_t n = newest();
    Interval saving = zero_;
    for (const auto& kink : excess.kinks) {
      if (kink) saving = saving + kink->factor * kink->cap;
    }
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i <= n; ++i) {
      const BallRow& entries = excess.matrix[i];
      const bool is_dear = i < n && !has_weight(found_.rows.back()[i]) &&
                           (entries[n] + entries[n] - saving).lower_sign() > 0 &&
                           std::ranges::all_of(entries, [](const Interval& entry) {
                             return entry.lower_sign() > 0;
                           });
      if (!is_dear) kept.push_back(i);
    }
    OtherRows others;
    for (const std::size_t i : kept) {
      BallRow& entries = others.excess.matrix.emplace_back();
      for (const std::size_t j : kept) entries.push_back(for_faces(excess.matrix[i][j]));
      auto& kink = others.excess.kinks.emplace_back(excess.kinks[i]);
      if (kink) kink = {for_faces(kink->cap), for_faces(kink->factor)};
      others.face.push_back(face[i]);
    }
    return others;
  }

  Interval zero_;
  Interval one_;
  EnclosedOptimum found_;
  std::vector<BallRow> costs_;
};

std::vector<WeightPlace> face_of(const DenseRow& row, const DenseRow& last) {
  const Rational rounding(1, 1'000'000'000);
  std::vector<WeightPlace> face(row.size(), WeightPlace::free);
  for (std::size_t i = 0; i < last.size(); ++i) {
    if (abs(row[i] - last[i]) < rounding) face[i] = WeightPlace::at_cap;
    if (row[i] < rounding) face[i] = WeightPlace::zero;
  }
  return face;
}

}  // namespace

EnclosedOptimum enclosed_sequential_optimum(const Rows& proposed, int digits,
                                            const Control& control) {
  const std::size_t horizon = proposed.size() - 1;
  BallSequence sequence(face_bits + 4L * digits + bits_lost_in_a_step * static_cast<long>(horizon));
  std::vector<OtherRows> steps;
  for (std::size_t n = 2; n <= horizon; ++n) {
    std::optional<OtherRows> others = sequence.add_row(face_of(proposed[n], proposed[n - 1]));
    if (!others) break;
    steps.push_back(std::move(*others));
  }
  std::vector<int> is_best(steps.size());
  parallel_for(static_cast<int>(steps.size()), control.threads, [&](int k) {
    is_best[k] = is_positive_off(steps[k].excess, steps[k].face) ? 1 : 0;
  });
  const auto count =
      std::min<std::size_t>(horizon + 1, 2 + std::ranges::find(is_best, 0) - is_best.begin());
  EnclosedOptimum optimum = sequence.found();
  optimum.rows.resize(count);
  optimum.residuals.erase(optimum.residuals.begin() + static_cast<long>(count),
                          optimum.residuals.end());
  return optimum;
}

}  // namespace fixbound
