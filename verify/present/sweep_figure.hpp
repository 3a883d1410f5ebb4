#pragma once

#include "api/tune.hpp"
#include "plot/figure.hpp"

namespace fixbound {

/// The upper ends of a sweep, with the chosen point: a curve over one parameter, or level lines
/// over two.
plot::Figure sweep_figure(const api::TuneReport& report);

}  // namespace fixbound
