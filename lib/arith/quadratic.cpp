#include "arith/quadratic.hpp"

#include "run/error.hpp"

namespace fixbound {

Quadratic::Quadratic(Rational a, Rational b, long k) : a_(std::move(a)), b_(std::move(b)), k_(k) {
  require(k > 1 && !exact_root(k, 2), "k is above 1 and not a square");
}

void Quadratic::share_field_with(const Quadratic& other) {
  if (other.b_.sign() == 0) return;
  require(b_.sign() == 0 || k_ == other.k_, "both numbers have the same root");
  k_ = other.k_;
}

int Quadratic::sign() const {
  if (a_.sign() * b_.sign() >= 0) return a_.sign() != 0 ? a_.sign() : b_.sign();
  // The terms pull apart, and the one with the larger square wins.
  return a_.sign() * (a_ * a_ - b_ * b_ * k_).sign();
}

Interval Quadratic::enclosure(long precision) const {
  return Interval(a_, precision) + Interval(b_, precision) * sqrt(Interval(k_, precision));
}

std::string Quadratic::str() const {
  if (b_.sign() == 0) return a_.str();
  const std::string root =
      (abs(b_) == 1 ? "" : abs(b_).str() + "*") + "sqrt(" + std::to_string(k_) + ")";
  if (a_.sign() == 0) return (b_.sign() < 0 ? "-" : "") + root;
  return a_.str() + (b_.sign() < 0 ? " - " : " + ") + root;
}

Quadratic& Quadratic::operator+=(const Quadratic& other) {
  share_field_with(other);
  a_ += other.a_;
  b_ += other.b_;
  return *this;
}

Quadratic& Quadratic::operator*=(const Quadratic& other) {
  share_field_with(other);
  Rational a = a_ * other.a_ + b_ * other.b_ * k_;
  b_ = a_ * other.b_ + b_ * other.a_;
  a_ = std::move(a);
  return *this;
}

Quadratic& Quadratic::operator/=(const Quadratic& other) {
  const Rational norm = other.a_ * other.a_ - other.b_ * other.b_ * other.k_;
  Quadratic inverse = other;
  inverse.a_ /= norm;
  inverse.b_ /= -norm;
  return *this *= inverse;
}

}  // namespace fixbound
