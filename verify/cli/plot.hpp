#pragma once

#include <vector>

#include "cli/arguments.hpp"
#include "present/residual_figure.hpp"

/// --plot: a figure beside the result.
namespace fixbound {

Flag plot_flag();

/// Throws now, before a run is spent, if --plot is given and could not be drawn or written.
void require_plottable(const Arguments& arguments);

/// Needs --plot.
void write_plot(const Arguments& arguments, const plot::Figure& figure);

/// Draws the upper ends of the residuals, if --plot is given.
void write_plot(const Arguments& arguments, const PlotSubject& subject,
                const std::vector<StepBounds>& steps);

}  // namespace fixbound
