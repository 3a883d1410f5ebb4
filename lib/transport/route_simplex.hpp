#pragma once

#include <cstddef>

#include "transport/route_guide.hpp"
#include "transport/routes.hpp"

namespace fixbound {

/// How the simplex goes about it. The least cost does not depend on any of this.
struct RouteTactics {
  RouteGuide::Kernel kernel = RouteGuide::best_kernel();
  /// After so many corrections of the guide, exact pivots do the rest. A correction gains about 16
  /// bits, and a word has 128.
  int most_corrections = 12;
};

/// An optimal plan, where a forbidden route costs so much that it is used only if there is no plan
/// without it. The cost is left at 0, and so are the potentials of places without mass.
TransportSolution<Rational> solve_with_penalties(const RouteProblem& problem,
                                                 const Control& control,
                                                 const RouteTactics& tactics = {});

}  // namespace fixbound
