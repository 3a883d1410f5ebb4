#include "optimize/bernstein_form.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "run/error.hpp"

namespace fixbound {
namespace {

using CornerPowers = std::array<int, 4>;

constexpr std::array bernstein_degrees{3, 2};

std::vector<CornerPowers> powers_of_degree(int degree) {
  std::vector<CornerPowers> all;
  for (int a = 0; a <= degree; ++a) {
    for (int b = 0; a + b <= degree; ++b) {
      for (int c = 0; a + b + c <= degree; ++c) all.push_back({a, b, c, degree - a - b - c});
    }
  }
  return all;
}

const std::vector<CornerPowers>& powers_on(int tetrahedron) {
  static const std::array all{powers_of_degree(bernstein_degrees[0]),
                              powers_of_degree(bernstein_degrees[1])};
  return all.at(tetrahedron);
}

std::size_t rank_of(int tetrahedron, const CornerPowers& powers) {
  const std::vector<CornerPowers>& all = powers_on(tetrahedron);
  const auto found = std::ranges::find(all, powers);
  require(found != all.end(), "the polynomial has the degrees of the form");
  return found - all.begin();
}

/// The places of the coefficients on one line along an edge, from the corner that is kept.
using EdgeLine = std::vector<std::size_t>;

std::vector<EdgeLine> make_edge_lines(const BernsteinForm::Half& half) {
  const std::size_t width = powers_on(1).size();
  std::vector<EdgeLine> lines;
  for (const CornerPowers& start : powers_on(half.tetrahedron)) {
    if (start.at(half.moved) > 0 || start.at(half.kept) == 0) continue;
    for (std::size_t other = 0; other < powers_on(1 - half.tetrahedron).size(); ++other) {
      EdgeLine& line = lines.emplace_back();
      for (CornerPowers at = start; at.at(half.kept) >= 0;
           --at.at(half.kept), ++at.at(half.moved)) {
        const std::size_t own = rank_of(half.tetrahedron, at);
        line.push_back(half.tetrahedron == 0 ? own * width + other : other * width + own);
      }
    }
  }
  return lines;
}

const std::vector<EdgeLine>& edge_lines(const BernsteinForm::Half& half) {
  static const auto all = [] {
    std::vector<std::vector<EdgeLine>> made;
    for (int code = 0; code < 32; ++code)
      made.push_back(make_edge_lines({code / 16, code / 4 % 4, code % 4}));
    return made;
  }();
  return all[16 * half.tetrahedron + 4 * half.kept + half.moved];
}

/// Equal to the polynomial where the corners sum to 1, and of exactly this degree in them.
Polynomial homogeneous(const Polynomial& polynomial, const Corners& corners, int degree) {
  Polynomial one;
  for (const Variable& corner : corners) one = one + Polynomial::variable(corner);
  Polynomial total;
  for (const auto& [coefficient, powers] : polynomial.terms()) {
    Polynomial term(coefficient);
    int missing = degree;
    for (const auto& [variable, power] : powers) {
      term = term * pow(Polynomial::variable(variable), power);
      if (std::ranges::count(corners, variable) > 0) missing -= power;
    }
    require(missing >= 0, "the polynomial has the degrees of the form");
    total = total + term * pow(one, missing);
  }
  return total;
}

}  // namespace

BernsteinForm::BernsteinForm(const Polynomial& polynomial, const std::array<Corners, 2>& corners) {
  constexpr std::array factorials{1, 1, 2, 6};
  Polynomial even = polynomial;
  for (int side = 0; side < 2; ++side)
    even = homogeneous(even, corners.at(side), bernstein_degrees.at(side));
  for (const auto& [coefficient, powers] : even.terms()) {
    Rational value = coefficient;
    std::array<std::size_t, 2> ranks{};
    for (int side = 0; side < 2; ++side) {
      CornerPowers own{};
      for (std::size_t k = 0; k < own.size(); ++k) {
        const auto found = powers.find(corners.at(side).at(k));
        own.at(k) = found == powers.end() ? 0 : found->second;
        value *= factorials.at(own.at(k));
      }
      value /= factorials.at(bernstein_degrees.at(side));
      ranks.at(side) = rank_of(side, own);
    }
    require(abs(value) <= 4, "a few coefficients can be added in a word");
    units_.at(ranks[0] * quadratics + ranks[1]) = floor(value * shifted(1, unit_bits)).to_long();
  }
}

/// De Casteljau's averages.
void BernsteinForm::cut(const Half& half) {
  for (const EdgeLine& line : edge_lines(half)) {
    for (std::size_t round = 1; round < line.size(); ++round) {
      for (std::size_t k = line.size() - 1; k >= round; --k) {
        units_[line[k]] = (units_[line[k]] + units_[line[k - 1]]) >> 1;
      }
    }
  }
}

BernsteinForm::Units BernsteinForm::bend(const Half& edge) const {
  Units most = 0;
  for (const EdgeLine& line : edge_lines(edge)) {
    for (std::size_t k = 2; k < line.size(); ++k) {
      most =
          std::max(most, std::abs(units_[line[k]] - 2 * units_[line[k - 1]] + units_[line[k - 2]]));
    }
  }
  return most;
}

BernsteinForm::Units BernsteinForm::tilt(const Half& edge, const BernsteinForm& other) const {
  const auto gap = [&](std::size_t place) { return units_[place] - other.units_[place]; };
  Units most = 0;
  for (const EdgeLine& line : edge_lines(edge)) {
    most = std::max(most, std::abs(gap(line.back()) - gap(line.front())));
  }
  return most;
}

std::size_t BernsteinForm::lowest() const {
  return std::ranges::min_element(units_) - units_.begin();
}

BernsteinForm::Units BernsteinForm::mean() const {
  Units total = 0;
  for (const Units coefficient : units_) total += coefficient >> 8;
  return total / static_cast<Units>(units_.size()) * 256;
}

bool BernsteinForm::is_below(const BernsteinForm& other) const {
  return std::ranges::equal(units_, other.units_, std::less_equal());
}

BernsteinForm& BernsteinForm::operator+=(const BernsteinForm& other) {
  for (std::size_t k = 0; k < units_.size(); ++k) units_[k] += other.units_[k];
  return *this;
}

BernsteinForm BernsteinForm::mixed_with(const BernsteinForm& other, int halvings) const {
  BernsteinForm mixed = *this;
  for (std::size_t k = 0; k < units_.size(); ++k)
    mixed.units_[k] += (other.units_[k] - units_[k]) >> halvings;
  return mixed;
}

}  // namespace fixbound
