#pragma once

#include <optional>
#include <string>

#include "plot/figure.hpp"

/// A figure as a file of its own. SVG and pgfplots are written here, and gnuplot draws PNG and PDF.
namespace fixbound::plot {

enum class Format { svg, tex, png, pdf };

/// By the ending of `path`, in either case.
std::optional<Format> format_of(const std::string& path);

/// Throws `InputError` if this format needs gnuplot and that cannot draw it.
void require_drawable(Format format);

/// The bytes of the file. PNG and PDF take curves only. Throws `InputError` if gnuplot fails.
std::string picture_of(const Figure& figure, Format format);

}  // namespace fixbound::plot
