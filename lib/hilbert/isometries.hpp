#pragma once

#include <complex>
#include <optional>
#include <vector>

#include "hilbert/evidence.hpp"

namespace fixbound::hilbert {

/// Lower ends from maps that are their constants times one linear isometry Q, with y0 = x(0) and no
/// errors. Per distance, x* is 0 and y0 is a unit vector. Per diameter, y0 is 0 and each map also
/// adds a unit vector, so that translations are among them; all is then scaled to the diameter 1.
class Isometries {
 public:
  /// Finds the best rotation of the plane. Both arguments must outlive this.
  Isometries(const Problem& problem, const Row& vector);

  /// Under that rotation, |v|^2 is at least this.
  [[nodiscard]] Rational rotation_square() const;
  /// This and the next need rational weights.
  [[nodiscard]] Points rotation_points() const;
  /// The best angle is seldom rational. But a cyclic shift of m coordinates, with or without one
  /// change of sign, is a sum of rotations by the m-th roots of 1 or of -1. These are the points of
  /// the longest shift whose angles all seem to be best.
  [[nodiscard]] std::optional<Points> shift_points() const;

 private:
  using FloatRow = std::vector<std::pair<std::size_t, long double>>;

  [[nodiscard]] long double square_at(long double angle) const;
  [[nodiscard]] long double peak_between(long double left, long double right) const;
  [[nodiscard]] std::vector<std::vector<Real>> rotated(const Precision& precision) const;
  [[nodiscard]] Precision working_precision() const;
  /// A short fraction, at least the model's unit of length among these places.
  [[nodiscard]] Rational unit_above(const std::vector<std::vector<Real>>& places) const;

  const Problem& problem_;
  const Row& vector_;
  /// For each node from 1 on, the row that Q is applied to; and then v.
  std::vector<FloatRow> rows_;
  long double best_angle_ = 0;
};

}  // namespace fixbound::hilbert
