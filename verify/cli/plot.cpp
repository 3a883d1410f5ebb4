#include "cli/plot.hpp"

#include <functional>
#include <ostream>

#include "plot/picture.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

plot::Format plot_format(const std::string& path) {
  if (const auto format = plot::format_of(path)) return *format;
  throw InputError("--plot " + quote(path) + " must end in .svg, .tex, .png or .pdf");
}

void blaming_plot_flag(const std::function<void()>& draw) {
  try {
    draw();
  } catch (const InputError& error) {
    throw InputError(std::string("--plot: ") + error.what());
  }
}

}  // namespace

Flag plot_flag() {
  return {"--plot", "FILE",
          "also draw it: FILE.svg, .tex (pgfplots), or with gnuplot .png or .pdf"};
}

void require_plottable(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("--plot");
  if (!path) return;
  const plot::Format format = plot_format(*path);
  arguments.require_side_file("--plot");
  if (path == arguments.text("--certificate"))
    throw InputError("--plot and --certificate need different places");
  blaming_plot_flag([&] { plot::require_drawable(format); });
}

void write_plot(const Arguments& arguments, const plot::Figure& figure) {
  const std::string path = arguments.text("--plot").value();
  const plot::Format format = plot_format(path);
  std::string picture;
  blaming_plot_flag([&] { picture = plot::picture_of(figure, format); });
  write_whole(path, [&](std::ostream& out) { out << picture; });
}

void write_plot(const Arguments& arguments, const PlotSubject& subject,
                const std::vector<StepBounds>& steps) {
  if (arguments.has("--plot")) write_plot(arguments, residual_figure(subject, steps));
}

}  // namespace fixbound
