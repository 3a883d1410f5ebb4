#pragma once

#include <iosfwd>

#include "plot/figure.hpp"

namespace fixbound::python {

/// As JSON, for fixbound/_plot.py to draw.
void write_figure_data(std::ostream& out, const plot::Figure& figure);

}  // namespace fixbound::python
