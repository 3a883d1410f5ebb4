#include "plot/picture.hpp"

#include <fmt/format.h>
#include <strings.h>

#include <filesystem>
#include <sstream>

#include "plot/gnuplot_process.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound::plot {
namespace {

std::string gnuplot_terminal(Format format) {
  return fmt::format("set encoding utf8\nset terminal {} noenhanced background '#ffffff'\n",
                     format == Format::png ? "pngcairo size 1200,780 font 'sans,15' linewidth 1.5"
                                           : "pdfcairo size 16cm,10.4cm font 'sans,11'");
}

std::string gnuplot_axis(char name, const Axis& axis) {
  std::vector<std::string> ticks;
  ticks.reserve(axis.ticks.size());
  for (const double tick : axis.ticks)
    ticks.push_back(fmt::format("{} {:e}", gnuplot_string(tick_label(axis, tick)), tick));
  return fmt::format("set {0}label {1}\nset {0}range [{2:e}:{3:e}]\nset {0}tics ({4})\n{5}", name,
                     gnuplot_string(axis.label), axis.low, axis.high, join(ticks, ", "),
                     axis.logarithmic ? fmt::format("set logscale {}\n", name) : "");
}

std::string gnuplot_style(const Series& series) {
  // gnuplot's numbers for each `Line` and each `Mark`.
  constexpr std::array dash_types{1, 1, 2, 3};
  constexpr std::array point_types{-1, 7, 6, 5, 9};
  return fmt::format("with {} lw 2 dt {} pt {} ps 0.6 lc '#{:06x}' title {}",
                     series.line == Line::none ? "points" : "linespoints",
                     dash_types.at(static_cast<std::size_t>(series.line)),
                     point_types.at(static_cast<std::size_t>(series.mark)), series.colour,
                     gnuplot_string(series.name));
}

std::string gnuplot_script(const Figure& figure) {
  std::vector<std::string> heading;
  heading.reserve(figure.heading.size());
  for (const std::string& line : figure.heading) heading.push_back(gnuplot_string(line));
  std::vector<std::string> plots;
  std::string data;
  for (const Series& series : figure.series) {
    require(series.kind == Series::Kind::curve, "gnuplot is given only curves");
    if (series.data.empty()) continue;
    plots.push_back("'-' " + gnuplot_style(series));
    for (const Datum& datum : series.data)
      data +=
          fmt::format("{}{:.10g} {:.9e}\n", datum.after_gap ? "\n" : "", datum.at.x, datum.at.y);
    data += "e\n";
  }
  return fmt::format(
      "set title {}\nset grid lt 1 lw 0.5 lc '#dddddd'\nset border 3\nset tics nomirror out\n"
      "set key below Left reverse height 1\nset rmargin 6\n{}{}plot {}\n{}",
      join(heading, R"(."\n".)"), gnuplot_axis('x', figure.x), gnuplot_axis('y', figure.y),
      plots.empty() ? "NaN notitle" : join(plots, ", "), data);
}

}  // namespace

std::optional<Format> format_of(const std::string& path) {
  const std::string ending = std::filesystem::path(path).extension().string();
  if (strcasecmp(ending.c_str(), ".svg") == 0) return Format::svg;
  if (strcasecmp(ending.c_str(), ".tex") == 0) return Format::tex;
  if (strcasecmp(ending.c_str(), ".png") == 0) return Format::png;
  if (strcasecmp(ending.c_str(), ".pdf") == 0) return Format::pdf;
  return std::nullopt;
}

void require_drawable(Format format) {
  if (format == Format::png || format == Format::pdf) run_gnuplot(gnuplot_terminal(format));
}

std::string picture_of(const Figure& figure, Format format) {
  if (format == Format::svg) {
    std::ostringstream out;
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    write_svg(out, figure);
    return out.str();
  }
  if (format == Format::tex) {
    std::ostringstream out;
    write_pgfplots(out, figure);
    return out.str();
  }
  std::string picture = run_gnuplot(gnuplot_terminal(format) + gnuplot_script(figure));
  if (picture.empty()) throw InputError("gnuplot drew nothing");
  return picture;
}

}  // namespace fixbound::plot
