#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "algebra/polynomial.hpp"

namespace fixbound {

/// The four barycentric coordinates of a tetrahedron.
using Corners = std::array<Variable, 4>;

/// Lower bounds on the Bernstein coefficients of a polynomial on a product of two tetrahedra, of
/// degree 3 on the first and 2 on the second. The polynomial is at least the least of them. They
/// are multiples of 2^-56, and every operation rounds down.
class BernsteinForm {
 public:
  using Units = std::int64_t;
  static constexpr int unit_bits = 56;

  /// One of the 12 edges, and the half of it that is kept.
  struct Half {
    int tetrahedron;
    int kept;
    int moved;
  };

  /// Its coefficients must be at most 4 in size.
  BernsteinForm(const Polynomial& polynomial, const std::array<Corners, 2>& corners);

  /// On the half in which the corner `moved` has gone to the middle of the edge.
  void cut(const Half& half);
  /// How far the coefficients are from a straight line along that edge.
  [[nodiscard]] Units bend(const Half& edge) const;
  /// How far they are from those of `other` and a constant.
  [[nodiscard]] Units tilt(const Half& edge, const BernsteinForm& other) const;

  [[nodiscard]] std::size_t lowest() const;
  [[nodiscard]] Units least() const { return units_[lowest()]; }
  [[nodiscard]] Units operator[](std::size_t place) const { return units_[place]; }
  /// About its mean value.
  [[nodiscard]] Units mean() const;
  [[nodiscard]] bool is_below(const BernsteinForm& other) const;

  BernsteinForm& operator+=(const BernsteinForm& other);
  /// With a share of 2^-halvings for `other`.
  [[nodiscard]] BernsteinForm mixed_with(const BernsteinForm& other, int halvings) const;

 private:
  static constexpr std::size_t cubics = 20;
  static constexpr std::size_t quadratics = 10;

  std::array<Units, cubics * quadratics> units_{};
};

}  // namespace fixbound
