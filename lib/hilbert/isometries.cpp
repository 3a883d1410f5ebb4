#include "hilbert/isometries.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "run/scope.hpp"

namespace fixbound::hilbert {
namespace {

constexpr long double half_turn = std::numbers::pi_v<long double>;
/// |v|^2 is a trigonometric polynomial, whose degree is at most the number of nodes.
constexpr int angles_per_node = 6;
constexpr std::size_t peaks_refined = 6;
/// An angle seems to be best if its value is within this share of the best.
constexpr long double peak_tolerance = 1e-11L;

using Places = std::vector<std::vector<Real>>;

long double to_long_double(const Real& value) {
  return mpfr_get_ld(&value.enclosure(64).get()->left, MPFR_RNDN);
}

std::vector<Real> combination(const Row& row, const Places& places, const Precision& precision) {
  std::vector<Real> total(places.front().size());
  for (const Weight& weight : row) {
    for (std::size_t c = 0; c < total.size(); ++c) {
      const Real& coordinate = places[slot(weight.node)][c];
      if (!coordinate.is_zero()) total[c] = precision.keep(total[c] + weight.value * coordinate);
    }
  }
  return total;
}

template <class Isometry>
Places run_isometry(const Problem& problem, std::size_t dimension, const Precision& precision,
                    const Isometry& isometry) {
  Places places(problem.slots(), std::vector<Real>(dimension));
  const bool per_distance = problem.model().per_distance();
  if (per_distance) places[slot(anchor_node)][0] = places[slot(free_start_node)][0] = 1;
  for (int number = 1; number <= problem.last_node(); ++number) {
    throw_if_interrupted();
    const Node& node = problem.node(number);
    std::vector<Real>& place = places[slot(number)];
    if (node.kind != Node::Kind::image) {
      place = places[slot(node.center)];
      continue;
    }
    place = combination(node.point, places, precision);
    isometry(place);
    for (Real& coordinate : place) {
      coordinate = precision.keep(coordinate * problem.model().map(node.map).lipschitz);
    }
    if (!per_distance) place[0] = precision.keep(place[0] + 1);
  }
  return places;
}

/// At least the square of the model's unit of length: of |y0 - x*|, or of the diameter.
Rational squared_unit(const Problem& problem, const Places& places) {
  if (problem.model().per_distance()) return 1;
  Rational largest;
  for (std::size_t j = slot(anchor_node); j < places.size(); ++j) {
    throw_if_interrupted();
    for (std::size_t i = slot(anchor_node); i < j; ++i) {
      Real square;
      for (std::size_t c = 0; c < places[i].size(); ++c) {
        const Real gap = places[i][c] - places[j][c];
        square = square + gap * gap;
      }
      largest = std::max(largest, square.upper());
    }
  }
  return largest == 0 ? 1 : largest;
}

Points exact_points(const Places& places, const Rational& unit) {
  Points points(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (const Real& coordinate : places[i]) points[i].push_back(coordinate.exact() / unit);
  }
  return points;
}

}  // namespace

Isometries::Isometries(const Problem& problem, const Row& vector)
    : problem_(problem), vector_(vector) {
  const auto add_row = [this](const Row& row, const Rational& factor) {
    FloatRow& made = rows_.emplace_back();
    for (const Weight& weight : row)
      made.emplace_back(slot(weight.node), to_long_double(weight.value * factor));
  };
  for (int number = 1; number <= problem.last_node(); ++number) {
    add_row(problem.node(number).point, problem.model().map(problem.node(number).map).lipschitz);
  }
  add_row(vector, 1);

  const int count = angles_per_node * (problem.last_node() + 2);
  const long double spacing = half_turn / count;
  std::vector<long double> values;
  for (int i = -1; i <= count + 1; ++i) values.push_back(square_at(i * spacing));
  // Each peak of the grid, by the height of the parabola through it and its neighbours.
  std::vector<std::pair<long double, int>> peaks;
  for (int i = 0; i <= count; ++i) {
    const long double rise = values[i + 1] - values[i];
    const long double fall = values[i + 1] - values[i + 2];
    if (!(rise >= 0 && fall >= 0 && rise + fall > 0 && std::isfinite(rise + fall))) continue;
    peaks.emplace_back(values[i + 1] + (rise - fall) / (rise + fall) * (rise - fall) / 8, i);
  }
  std::sort(peaks.rbegin(), peaks.rend());
  peaks.resize(std::min(peaks.size(), peaks_refined));
  for (const auto& peak : peaks) {
    const long double angle =
        peak_between((peak.second - 1) * spacing, (peak.second + 1) * spacing);
    if (square_at(angle) > square_at(best_angle_)) best_angle_ = angle;
  }
}

long double Isometries::square_at(long double angle) const {
  throw_if_interrupted();
  std::vector<std::complex<long double>> places(problem_.slots());
  const bool per_distance = problem_.model().per_distance();
  places[slot(anchor_node)] = places[slot(free_start_node)] = per_distance ? 1 : 0;
  const long double push = per_distance ? 0 : 1;
  const auto combined = [&places](const FloatRow& row) {
    std::complex<long double> total;
    for (const auto& term : row) total += term.second * places[term.first];
    return total;
  };
  const std::complex<long double> turn = std::polar(1.0L, angle);
  for (int number = 1; number <= problem_.last_node(); ++number) {
    const Node& node = problem_.node(number);
    places[slot(number)] = node.kind == Node::Kind::image
                               ? turn * combined(rows_[number - 1]) + push
                               : places[slot(node.center)];
  }
  long double unit = 1;
  for (std::size_t j = 0; j < places.size() && !per_distance; ++j) {
    for (std::size_t i = 0; i < j; ++i) unit = std::max(unit, std::norm(places[i] - places[j]));
  }
  return std::norm(combined(rows_.back())) / unit;
}

/// Golden section search.
long double Isometries::peak_between(long double left, long double right) const {
  constexpr long double share = std::numbers::phi_v<long double> - 1;
  constexpr int sections = 42;
  long double inner = left + share * (right - left);
  long double value = square_at(inner);
  for (int section = 0; section < sections; ++section) {
    // `inner` is the nearer to `right`, which may lie on either side of `left`.
    const long double other = right + share * (left - right);
    if (const long double other_value = square_at(other); other_value > value) {
      right = std::exchange(inner, other);
      value = other_value;
    } else {
      left = std::exchange(right, other);
    }
  }
  return inner;
}

Places Isometries::rotated(const Precision& precision) const {
  // (1 - t^2, 2t) / (1 + t^2) lies on the circle. Past a quarter turn it is mirrored, so t <= 1.
  constexpr int tangent_bits = 40;
  const bool is_obtuse = best_angle_ > half_turn / 2;
  const long double tangent = std::tan((is_obtuse ? half_turn - best_angle_ : best_angle_) / 2);
  const Rational t(std::lround(std::ldexp(tangent, tangent_bits)), shifted(1, tangent_bits));
  const Real cosine = (is_obtuse ? t * t - 1 : 1 - t * t) / (1 + t * t);
  const Real sine = 2 * t / (1 + t * t);
  return run_isometry(problem_, 2, precision, [&](std::vector<Real>& place) {
    place = {cosine * place[0] - sine * place[1], sine * place[0] + cosine * place[1]};
  });
}

/// A box that is turned grows by up to half a bit a node, and signed weights add to that.
Precision Isometries::working_precision() const { return {160 + 2L * problem_.last_node(), 0}; }

Rational Isometries::unit_above(const Places& places) const {
  constexpr long bits = 80;
  const Rational square = squared_unit(problem_, places);
  if (square == 1) return 1;
  const Integer scale = shifted(1, bits);
  return {Real(sqrt(Real(square).enclosure(2 * bits))).ceil_times(scale), scale};
}

Rational Isometries::rotation_square() const {
  const Precision precision = working_precision();
  const Places places = rotated(precision);
  Rational total;
  for (const Real& coordinate : combination(vector_, places, precision)) {
    total += pow(abs(coordinate).lower(), 2);
  }
  return total / pow(unit_above(places), 2);
}

Points Isometries::rotation_points() const {
  return exact_points(rotated(Precision::exact()), unit_above(rotated(working_precision())));
}

std::optional<Points> Isometries::shift_points() const {
  const long double wanted = square_at(best_angle_) * (1 - peak_tolerance);
  for (int length = problem_.last_node(); length > 0; --length) {
    for (const int sign : {-1, 1}) {
      int k = sign < 0 ? 1 : 0;
      while (k <= length && square_at(k * half_turn / length) >= wanted) k += 2;
      if (k <= length) continue;
      const Places places =
          run_isometry(problem_, length, Precision::exact(), [sign](std::vector<Real>& place) {
            std::rotate(place.rbegin(), place.rbegin() + 1, place.rend());
            place.front() = place.front() * sign;
          });
      if (const auto unit = exact_root(squared_unit(problem_, places), 2)) {
        return exact_points(places, *unit);
      }
    }
  }
  return std::nullopt;
}

}  // namespace fixbound::hilbert
