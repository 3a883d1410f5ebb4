#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ostream>

#include "plot/figure.hpp"
#include "typeset/breaking.hpp"

namespace fixbound::plot {
namespace {

std::string tex_text(std::string_view text) { return latex_of(typeset::read_passage(text)); }

std::string tikz_colour(Colour colour) {
  return fmt::format("{{rgb,255:red,{};green,{};blue,{}}}", colour >> 16U, colour >> 8U & 0xFFU,
                     colour & 0xFFU);
}

std::string tikz_style(const Series& series) {
  constexpr std::array lines{"only marks", "solid", "dashed", "dotted"};
  constexpr std::array marks{"none", "*", "*", "square*", "triangle*"};
  return fmt::format(
      "color={}, {}, mark={}, mark size=1.6pt, mark options={{solid, line width=0.7pt{}}}",
      tikz_colour(series.colour), lines.at(static_cast<std::size_t>(series.line)),
      marks.at(static_cast<std::size_t>(series.mark)),
      series.mark == Mark::ring ? ", fill=white" : "");
}

void write_axis_options(std::ostream& out, char name, const Axis& axis) {
  out << fmt::format(
      "    {0}label={{{1}}}, {0}min={2:.10g}, {0}max={3:.10g}, {0}tick={{{4:.10g}}},{5}\n", name,
      tex_text(axis.label), axis.low, axis.high, fmt::join(axis.ticks, ","),
      axis.logarithmic ? fmt::format(" {}mode=log,", name) : "");
}

void write_addplot(std::ostream& out, const Series& series, const Stroke& stroke) {
  out << fmt::format("    \\addplot[{}, line width={:.1f}pt, forget plot] coordinates {{",
                     tikz_style(series), stroke.width);
  for (std::size_t i = 0; i < stroke.path.size(); ++i) {
    out << fmt::format("{}({:.8g},{:.7g})", i % 5 == 0 ? "\n      " : " ", stroke.path[i].x,
                       stroke.path[i].y);
  }
  out << "};\n";
}

/// In ems. Two entries of this width stand side by side under the axis.
constexpr double narrow_entry = 13.5;
constexpr double wide_entry = 22;

double entry_width(const Series& series) { return width_of(typeset::read_passage(series.name)); }

std::string legend_options(const Figure& figure) {
  double widest = 0;
  for (const Series& series : figure.series) widest = std::max(widest, entry_width(series));
  return fmt::format(
      "    legend columns={}, legend cell align=left,\n"
      "    legend style={{at={{(0.5,0)}}, yshift=-3.5em, anchor=north, draw=none, font=\\small, "
      "column sep=0.5em{}}},\n",
      widest > narrow_entry ? 1 : 2,
      widest > wide_entry ? ", nodes={text width=0.65\\linewidth, align=flush left}" : "");
}

void write_plots(std::ostream& out, const Series& series) {
  const std::vector<Box> boxes = boxes_of(series);
  for (const Box& box : boxes) {
    out << fmt::format("    \\fill[color={}] (axis cs:{:g},{:g}) rectangle (axis cs:{:g},{:g});\n",
                       tikz_colour(box.colour), box.low.x, box.low.y, box.high.x, box.high.y);
  }
  for (const Stroke& stroke : strokes_of(series)) write_addplot(out, series, stroke);
  if (series.line == Line::none && series.mark != Mark::none) {
    Stroke marks{{}, 1};
    for (const Datum& datum : series.data) marks.path.push_back(datum.at);
    write_addplot(out, series, marks);
  }
  if (series.kind == Series::Kind::cells) return;
  out << fmt::format("    \\addlegendimage{{{}}}\n    \\addlegendentry{{{}}}\n",
                     boxes.empty() ? tikz_style(series) + ", line width=1.3pt"
                                   : "area legend, draw=none, fill=" + tikz_colour(series.colour),
                     tex_text(series.name));
}

void write_colour_bar_options(std::ostream& out, const Series& cells) {
  out << "    axis on top, grid=none, point meta min=0, point meta max=1,\n    colorbar, colorbar "
         "style={title={"
      << tex_text(cells.quantity) << "}},\n    colormap={heat}{";
  for (const Colour stop : palette::heat) {
    out << fmt::format("rgb255=({},{},{}) ", stop >> 16U, stop >> 8U & 0xFFU, stop & 0xFFU);
  }
  out << "},\n";
}

}  // namespace

void write_pgfplots(std::ostream& out, const Figure& figure) {
  out << "% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}\n"
         "\\begin{figure}[htbp]\n  \\centering\n  \\begin{tikzpicture}\n  \\begin{axis}[\n"
         "    width=0.85\\linewidth, height=0.62\\linewidth, grid=major, grid style={black!10},\n"
         "    scaled ticks=false, /pgf/number format/precision=6, /pgf/number format/1000 sep={},\n"
      << legend_options(figure);
  write_axis_options(out, 'x', figure.x);
  write_axis_options(out, 'y', figure.y);
  if (figure.is_heat_map()) write_colour_bar_options(out, figure.series.front());
  out << "  ]\n";
  // Without any plot, pgfplots would ignore the limits of the axes.
  out << fmt::format("    \\addplot[draw=none, forget plot] coordinates {{({:.10g},{:.10g})}};\n",
                     figure.x.low, figure.y.low);
  for (const Series& series : figure.series) write_plots(out, series);
  out << "  \\end{axis}\n  \\end{tikzpicture}\n  \\caption{" << tex_text(figure.title) << ". "
      << tex_text(figure.caption) << "}\n\\end{figure}\n";
}

}  // namespace fixbound::plot
