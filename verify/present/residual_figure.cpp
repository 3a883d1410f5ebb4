#include "present/residual_figure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "plot/sequence.hpp"
#include "present/bound_report.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// Only the curves that are about the same maps, start and unit.
std::vector<plot::Series> comparisons(const PlotSubject& subject, const plot::Series& residuals) {
  const bool applies =
      subject.model.is_affine() ? subject.model.lipschitz == 1 : subject.model.is_papers();
  if (!applies) return {};
  const int numerator = subject.model.is_affine() ? 2 : 1;
  plot::Series lower{fmt::format("lower bound {}/(n+1)", numerator), residuals.quantity,
                     plot::palette::black, plot::Line::dotted};
  for (const plot::Datum& datum : residuals.data)
    lower.data.push_back({{datum.at.x, numerator / (datum.at.x + 1)}});
  if (subject.model.is_affine()) return {lower};
  // Theorem 4.1's recursion. Floats are enough for a drawing.
  plot::Series optimal{"optimal Halpern", residuals.quantity, plot::palette::vermilion,
                       plot::Line::dashed};
  int n = 0;
  double best = 1;
  for (const plot::Datum& datum : residuals.data) {
    for (; n < datum.at.x; ++n) best -= best * best / 4;
    optimal.data.push_back({{datum.at.x, best}});
  }
  return {optimal, lower};
}

}  // namespace

plot::Figure residual_figure(const PlotSubject& subject, const std::vector<StepBounds>& steps) {
  const bool is_long = !steps.empty() && steps.back().n > 50 * std::max(1, steps.front().n);
  std::vector<plot::Position> points;
  bool off_scale = false;
  for (const StepBounds& step : steps) {
    if (is_long && step.n == 0) continue;
    const double value = step.residual.upper().to_double();
    if (value > 1e-100 && value < 1e100) {
      points.push_back({static_cast<double>(step.n), value});
    } else {
      off_scale = true;
    }
  }
  const std::string name = subject.model.is_affine() ? "Theta(n)" : "R(n)";
  constexpr std::size_t most_marks = 60;
  plot::Series residuals{name, name, plot::palette::blue, plot::Line::solid,
                         points.size() <= most_marks ? plot::Mark::dot : plot::Mark::none};
  for (const plot::Position& point : plot::thinned(points)) residuals.data.push_back({point});

  plot::Figure figure;
  figure.title = "Worst-case residual of " + subject.title;
  figure.caption = name + " is the largest |x(n) - T x(n)| " + subject.model.describe() +
                   (subject.complete ? "." : ". The run is incomplete.");
  figure.heading = {abridge(subject.title, 80), abridge(model_label(subject.model), 60) +
                                                    (subject.complete ? "" : "; incomplete")};
  figure.series = comparisons(subject, residuals);
  figure.series.insert(figure.series.begin(), residuals);
  const std::string label =
      off_scale ? "step n (values outside 1e-100 to 1e100 are left out)" : "step n";
  figure.x = points.empty() ? plot::step_axis(label, 0, 1, false)
                            : plot::step_axis(label, points.front().x, points.back().x, is_long);
  figure.y = plot::value_axis(name, figure.series, is_long);
  return figure;
}

}  // namespace fixbound
