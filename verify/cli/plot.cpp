#include "cli/plot.hpp"

#include <fmt/format.h>
#include <strings.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <ostream>

#include "cli/gnuplot.hpp"
#include "present/bound_report.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

struct PlotPoint {
  int n = 0;
  double value = 0;
};

struct PlotCurve {
  std::string title;
  std::string style;
  std::vector<PlotPoint> points{};
};

std::string terminal_for(const std::string& path) {
  const std::string ending = std::filesystem::path(path).extension().string();
  const auto choose = [](const std::string& terminal) {
    return "set encoding utf8\nset terminal " + terminal + " noenhanced background '#ffffff'\n";
  };
  if (strcasecmp(ending.c_str(), ".svg") == 0)
    return choose("svg size 800,520 dynamic font 'sans-serif,14'");
  if (strcasecmp(ending.c_str(), ".png") == 0)
    return choose("pngcairo size 1200,780 font 'sans,15' linewidth 1.5");
  if (strcasecmp(ending.c_str(), ".pdf") == 0)
    return choose("pdfcairo size 16cm,10.4cm font 'sans,11'");
  throw InputError("--plot " + quote(path) + " must end in .svg, .png or .pdf");
}

/// Of each stretch of steps that is narrower than a pixel, the lowest and the highest point, so
/// that a swing still shows. The first and the last point stay.
std::vector<PlotPoint> thinned(const std::vector<PlotPoint>& points) {
  constexpr int stretches = 800;
  if (std::ssize(points) <= stretches) return points;
  const double growth =
      std::pow((points.back().n + 1.0) / (points.front().n + 1.0), 1.0 / stretches);
  std::vector<PlotPoint> kept{points.front()};
  for (auto first = points.begin() + 1; first != points.end() - 1;) {
    const auto end = std::find_if(first + 1, points.end() - 1, [&](const PlotPoint& point) {
      return point.n > first->n * growth;
    });
    const auto [lowest, highest] = std::minmax_element(
        first, end, [](const PlotPoint& a, const PlotPoint& b) { return a.value < b.value; });
    kept.push_back(*std::min(lowest, highest));
    if (lowest != highest) kept.push_back(*std::max(lowest, highest));
    first = end;
  }
  kept.push_back(points.back());
  return kept;
}

/// Only the curves that are about the same maps, start and unit.
std::vector<PlotCurve> comparisons(const PlotSubject& subject,
                                   const std::vector<PlotPoint>& points) {
  const bool applies = subject.affine ? subject.model.lipschitz == 1 && !subject.model.free_start
                                      : subject.model.is_papers();
  if (!applies) return {};
  const int numerator = subject.affine ? 2 : 1;
  PlotCurve lower{fmt::format("lower bound {}/(n+1)", numerator), "lc '#222222' dt 3"};
  for (const PlotPoint& point : points)
    lower.points.push_back({point.n, numerator / (point.n + 1.0)});
  if (subject.affine) return {lower};
  // Theorem 4.1's recursion. Floats are enough for a drawing.
  PlotCurve optimal{"optimal Halpern", "lc '#d55e00' dt 2"};
  PlotPoint best{0, 1};
  for (const PlotPoint& point : points) {
    for (; best.n < point.n; ++best.n) best.value -= best.value * best.value / 4;
    optimal.points.push_back(best);
  }
  return {optimal, lower};
}

std::string range_commands(const std::vector<PlotCurve>& curves, bool logarithmic_steps) {
  const std::vector<PlotPoint>& points = curves.front().points;
  if (points.empty()) return "set xrange [0:1]\nset yrange [0:1]\n";
  double least = points.front().value;
  double most = least;
  for (const PlotCurve& curve : curves) {
    for (const PlotPoint& point : curve.points) {
      least = std::min(least, point.value);
      most = std::max(most, point.value);
    }
  }
  const int first = points.front().n;
  const int last = std::max(points.back().n, first + 1);
  std::string commands =
      fmt::format("set xrange [{}:{}]\nset format x '%.0f'\nset format y '%g'\n", first, last);
  if (logarithmic_steps) commands += "set logscale x\n";
  if (last - first < 10) commands += "set xtics 1\n";
  // Under two decades, a logarithmic axis would have next to no numbers on it.
  if (!logarithmic_steps && most < 100 * least)
    return commands + fmt::format("set yrange [0:{:e}]\n", most * 1.05);
  return commands + fmt::format("set logscale y\nset yrange [{:e}:{:e}]\n",
                                std::pow(10, std::floor(std::log10(least))), most * 1.5);
}

std::string plot_script(const PlotSubject& subject, const std::vector<StepBounds>& steps) {
  const bool logarithmic_steps =
      !steps.empty() && steps.back().n > 50 * std::max(1, steps.front().n);
  std::vector<PlotPoint> points;
  bool off_scale = false;
  for (const StepBounds& step : steps) {
    if (logarithmic_steps && step.n == 0) continue;
    const double value = step.residual.upper().to_double();
    if (value > 1e-100 && value < 1e100) {
      points.push_back({step.n, value});
    } else {
      off_scale = true;
    }
  }
  points = thinned(points);
  const std::string name = subject.affine ? "Theta(n)" : "R(n)";
  std::vector<PlotCurve> curves{{name, "lc '#0072b2'", points}};
  for (PlotCurve& curve : comparisons(subject, points)) curves.push_back(std::move(curve));
  std::string script = fmt::format(
      "set title {}.\"\\n\".{}\nset xlabel {}\nset ylabel {}\n"
      "set grid lt 1 lw 0.5 lc '#dddddd'\nset border 3\nset tics nomirror out\n"
      "set key below Left reverse height 1\nset rmargin 6\n{}plot ",
      gnuplot_string(abridge(subject.title, 80)),
      gnuplot_string(abridge(model_label(subject.model, subject.affine), 60) +
                     (subject.complete ? "" : "; incomplete")),
      gnuplot_string(off_scale ? "step n (values outside 1e-100 to 1e100 are left out)" : "step n"),
      gnuplot_string(name), range_commands(curves, logarithmic_steps));
  if (points.empty()) return script + "-1 notitle\n";
  std::vector<std::string> plots;
  std::string data;
  for (const PlotCurve& curve : curves) {
    const bool marked = plots.empty() && points.size() <= 60;
    plots.push_back(fmt::format("'-' with {} lw 2 {} title {}",
                                marked ? "linespoints pt 7 ps 0.6" : "lines", curve.style,
                                gnuplot_string(curve.title)));
    for (const PlotPoint& point : curve.points)
      data += fmt::format("{} {:.9e}\n", point.n, point.value);
    data += "e\n";
  }
  return script + join(plots, ", ") + '\n' + data;
}

}  // namespace

Flag plot_flag() {
  return {"--plot", "FILE", "also draw it, with gnuplot: FILE.svg, .png or .pdf"};
}

void require_plottable(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("--plot");
  if (!path) return;
  const std::string terminal = terminal_for(*path);
  arguments.require_side_file("--plot");
  if (path == arguments.text("--certificate"))
    throw InputError("--plot and --certificate need different places");
  run_gnuplot(terminal);
}

void write_plot(const Arguments& arguments, const PlotSubject& subject,
                const std::vector<StepBounds>& steps) {
  const std::optional<std::string> path = arguments.text("--plot");
  if (!path) return;
  const std::string picture = run_gnuplot(terminal_for(*path) + plot_script(subject, steps));
  if (picture.empty()) throw InputError("--plot: gnuplot drew nothing");
  write_whole(*path, [&](std::ostream& out) { out << picture; });
}

}  // namespace fixbound
