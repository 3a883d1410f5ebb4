#include "optimize/direct_search.hpp"

#include <nlopt.h>

#include <cmath>
#include <exception>
#include <memory>

namespace fixbound {
namespace {

struct DirectRun {
  const CubeFunction& function;
  nlopt_opt optimizer;
  /// No exception may pass through NLopt, which is C.
  std::exception_ptr failure{};
};

double value_for_nlopt(unsigned size, const double* x, double* /*gradient*/, void* data) {
  DirectRun& run = *static_cast<DirectRun*>(data);
  try {
    return run.function({x, x + size});
  } catch (...) {
    run.failure = std::current_exception();
    nlopt_force_stop(run.optimizer);
    return HUGE_VAL;
  }
}

}  // namespace

void direct_search(const CubeFunction& function, std::vector<double> start, double step,
                   double tolerance) {
  constexpr int evaluations_per_dimension = 200;
  constexpr double shortest_edge = 1e-12;
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimizer(
      nlopt_create(NLOPT_LN_NELDERMEAD, static_cast<unsigned>(start.size())), nlopt_destroy);
  if (!optimizer) throw std::bad_alloc();
  DirectRun run{function, optimizer.get()};
  nlopt_set_min_objective(optimizer.get(), value_for_nlopt, &run);
  nlopt_set_lower_bounds1(optimizer.get(), 0);
  nlopt_set_upper_bounds1(optimizer.get(), 1);
  nlopt_set_initial_step1(optimizer.get(), step);
  nlopt_set_ftol_abs(optimizer.get(), tolerance);
  nlopt_set_xtol_abs1(optimizer.get(), shortest_edge);
  nlopt_set_maxeval(optimizer.get(), evaluations_per_dimension * static_cast<int>(start.size()));
  double ignored = 0;
  nlopt_optimize(optimizer.get(), start.data(), &ignored);
  if (run.failure) std::rethrow_exception(run.failure);
}

}  // namespace fixbound
