#include "optimize/local_search.hpp"

#include <nlopt.h>

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "run/control.hpp"

namespace fixbound {
namespace {

struct Descent {
  const Objective& objective;
  const Region& region;
  nlopt_opt optimizer;
  int evaluations_left;
  LocalMinimum best{{}, HUGE_VAL};
  Vector point{};
  Vector gradient{};
};

bool is_feasible(const Region& region, const Vector& point) {
  constexpr double slack = 1e-13;  // rounding to rationals takes this back
  return std::all_of(region.limits.begin(), region.limits.end(), [&](const LinearLimit& limit) {
    return dot(limit.normal, point) <= limit.bound + slack;
  });
}

double evaluate_for_nlopt(unsigned size, const double* x, double* gradient, void* data) {
  Descent& descent = *static_cast<Descent*>(data);
  descent.point.assign(x, x + size);
  descent.gradient.assign(size, 0);
  double value = HUGE_VAL;
  if (std::all_of(x, x + size, [](double entry) { return std::isfinite(entry); })) {
    value = descent.objective(descent.point, descent.gradient);
  }
  if (gradient != nullptr) std::copy(descent.gradient.begin(), descent.gradient.end(), gradient);
  if (value < descent.best.value && is_feasible(descent.region, descent.point)) {
    descent.best = {descent.point, value};
  }
  if (--descent.evaluations_left <= 0 || interrupt_requested()) nlopt_force_stop(descent.optimizer);
  return value;
}

void limits_for_nlopt(unsigned count, double* values, unsigned size, const double* x,
                      double* gradient, void* data) {
  const Region& region = static_cast<Descent*>(data)->region;
  for (std::size_t k = 0; k < count; ++k) {
    const LinearLimit& limit = region.limits[k];
    values[k] = std::inner_product(x, x + size, limit.normal.begin(), -limit.bound);
    if (gradient != nullptr)
      std::copy(limit.normal.begin(), limit.normal.end(), gradient + k * size);
  }
}

}  // namespace

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

LocalMinimum descend(const Objective& objective, const Region& region, Vector start,
                     int most_evaluations) {
  const auto size = static_cast<unsigned>(start.size());
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimizer(
      nlopt_create(region.limits.empty() ? NLOPT_LD_LBFGS : NLOPT_LD_SLSQP, size), nlopt_destroy);
  if (!optimizer) throw std::bad_alloc();
  Descent descent{objective, region, optimizer.get(), most_evaluations, {start, HUGE_VAL}};
  evaluate_for_nlopt(size, start.data(), nullptr, &descent);
  nlopt_set_min_objective(optimizer.get(), evaluate_for_nlopt, &descent);
  nlopt_set_lower_bounds1(optimizer.get(), 0);
  nlopt_set_upper_bounds(optimizer.get(), region.upper.data());
  if (!region.limits.empty()) {
    nlopt_add_inequality_mconstraint(optimizer.get(), static_cast<unsigned>(region.limits.size()),
                                     limits_for_nlopt, &descent, nullptr);
  }
  constexpr unsigned remembered_steps = 20;
  nlopt_set_vector_storage(optimizer.get(), remembered_steps);
  nlopt_set_xtol_abs1(optimizer.get(), 1e-14);
  // Both methods may stop on a rounding error or a kink. A fresh start from there often goes on.
  constexpr double progress = 1e-15;
  for (double before = HUGE_VAL; descent.best.value < before - progress &&
                                 descent.evaluations_left > 0 && !interrupt_requested();) {
    before = descent.best.value;
    start = descent.best.point;
    double ignored = 0;
    nlopt_optimize(optimizer.get(), start.data(), &ignored);
  }
  return descent.best;
}

LocalMinimum sharpen(const Objective& objective, const Region& region, LocalMinimum minimum) {
  constexpr double at_bound = 1e-10;
  constexpr double noise = 1e-14;
  Vector point = minimum.point;
  std::vector<std::size_t> loose;
  for (std::size_t k = 0; k < point.size(); ++k) {
    if (point[k] < at_bound) point[k] = 0;
    if (point[k] > region.upper[k] - at_bound) point[k] = region.upper[k];
    if (point[k] > 0 && point[k] < region.upper[k]) loose.push_back(k);
  }
  const auto count = static_cast<Eigen::Index>(loose.size());
  const auto slope_at = [&](const Vector& place) {
    Vector gradient(place.size());
    objective(place, gradient);
    Eigen::VectorXd slope(count);
    for (Eigen::Index i = 0; i < count; ++i) slope[i] = gradient[loose[i]];
    return slope;
  };
  const Eigen::VectorXd slope = slope_at(point);
  Eigen::MatrixXd curvature(count, count);
  for (Eigen::Index j = 0; j < count; ++j) {
    Vector moved = point;
    moved[loose[j]] += 1;
    curvature.col(j) = slope_at(moved) - slope;
  }
  const Eigen::VectorXd step = curvature.ldlt().solve(slope);
  for (Eigen::Index i = 0; i < count; ++i) {
    point[loose[i]] = std::clamp(point[loose[i]] - step[i], 0.0, region.upper[loose[i]]);
  }
  Vector unused(point.size());
  const double value = objective(point, unused);
  if (value <= minimum.value + noise && is_feasible(region, point)) return {point, value};
  return minimum;
}

}  // namespace fixbound
