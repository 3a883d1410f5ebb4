#include "present/sweep_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arith/decimal.hpp"
#include "plot/contour.hpp"
#include "plot/sequence.hpp"
#include "present/bound_report.hpp"
#include "present/series_style.hpp"
#include "present/tune_report.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

constexpr double least_drawn = 1e-100;
constexpr double most_drawn = 1e100;

/// The axis of one parameter. A range that ticks of six digits cannot resolve is drawn from 0 to 1.
class ParameterScale {
 public:
  ParameterScale(const api::TuneReport& report, std::size_t index) {
    const api::TunedParameter& parameter = report.parameters.at(index);
    Rational low = parameter.value;
    Rational high = parameter.value;
    for (const api::SweepSample& sample : report.sweep) {
      if (sample.parameters.empty()) continue;
      low = std::min(low, sample.parameters[index]);
      high = std::max(high, sample.parameters[index]);
    }
    if (low == high) high += 1;
    const Rational size = std::max(abs(low), abs(high));
    const std::string name = abridge(parameter.name, 30);
    if (1000 * (high - low) > size && size.to_double() > least_drawn &&
        size.to_double() < most_drawn) {
      axis_ = plot::linear_axis(name, low.to_double(), high.to_double());
      return;
    }
    origin_ = low;
    unit_ = high - low;
    axis_ = plot::linear_axis(name + ", as a share of its range", 0, 1);
  }

  [[nodiscard]] const plot::Axis& axis() const { return axis_; }
  [[nodiscard]] double place(const Rational& value) const {
    return ((value - origin_) / unit_).to_double();
  }

 private:
  plot::Axis axis_;
  Rational origin_;
  Rational unit_ = 1;
};

std::optional<double> drawn_height(const std::optional<Real>& value) {
  if (!value) return std::nullopt;
  const double height = value->upper().to_double();
  const bool fits = value->is_zero() || (height > least_drawn && height < most_drawn);
  return fits ? std::optional(height) : std::nullopt;
}

plot::Series chosen_point(const std::string& quantity, const plot::Position& at) {
  plot::Series chosen{"best found", quantity, plot::palette::black, plot::Line::none,
                      plot::Mark::square};
  chosen.data.push_back({at});
  return chosen;
}

void draw_sweep_curve(const api::TuneReport& report, plot::Figure& figure) {
  const std::string quantity = minimised_name(report);
  const ParameterScale scale(report, 0);
  plot::Series curve = styled_series(0, quantity, quantity, false);
  bool after_gap = false;
  bool has_zero = report.minimised().is_zero();
  for (const api::SweepSample& sample : report.sweep) {
    const std::optional<double> height = drawn_height(sample.value);
    if (height) curve.data.push_back({{scale.place(sample.parameters[0]), *height}, {}, after_gap});
    after_gap = !height && !curve.data.empty();
    has_zero = has_zero || height == 0.0;
  }
  figure.series = {curve};
  if (const auto height = drawn_height(report.minimised()))
    figure.series.push_back(
        chosen_point(quantity, {scale.place(report.parameters[0].value), *height}));
  figure.x = scale.axis();
  if (!has_zero) {
    figure.y = plot::value_axis(quantity, figure.series, false);
    return;
  }
  double most = 0;
  for (const plot::Datum& datum : curve.data) most = std::max(most, datum.at.y);
  figure.y = plot::linear_axis(quantity, 0, most > 0 ? most : 1);
}

/// Round levels, closer together near the least value. Each has a share of the grid below it.
std::vector<double> sweep_levels(std::vector<double> heights) {
  std::vector<double> levels;
  if (heights.empty()) return levels;
  std::sort(heights.begin(), heights.end());
  double below = heights.front();
  for (const double share : {0.03, 0.1, 0.25, 0.5, 0.75}) {
    const double height =
        heights[static_cast<std::size_t>(share * static_cast<double>(heights.size()))];
    if (height <= below * (1 + 1e-5)) continue;
    const double unit = std::pow(10, std::floor(std::log10((height - below) / 2)));
    levels.push_back(below = std::floor(height / unit) * unit);
  }
  return levels;
}

void draw_sweep_levels(const api::TuneReport& report, plot::Figure& figure) {
  const std::string quantity = minimised_name(report);
  const ParameterScale across(report, 0);
  const ParameterScale up(report, 1);
  plot::Series skipped{"no value", quantity, plot::palette::grey, plot::Line::none,
                       plot::Mark::ring};
  std::vector<std::optional<plot::Height>> grid;
  std::vector<double> heights;
  for (const api::SweepSample& sample : report.sweep) {
    grid.emplace_back();
    if (sample.parameters.empty()) continue;
    const plot::Position at{across.place(sample.parameters[0]), up.place(sample.parameters[1])};
    if (!sample.value) skipped.data.push_back({at});
    if (const auto height = drawn_height(sample.value)) {
      grid.back() = plot::Height{at, *height};
      heights.push_back(*height);
    }
  }
  for (const double level : sweep_levels(std::move(heights))) {
    plot::Series line = styled_series(figure.series.size(),
                                      fmt::format("{} = {:.7g}", quantity, level), quantity, false);
    line.data = plot::contour(grid, static_cast<std::size_t>(report.sweep_side), level);
    if (!line.data.empty()) figure.series.push_back(std::move(line));
  }
  if (!skipped.data.empty()) figure.series.push_back(std::move(skipped));
  figure.series.push_back(chosen_point(
      quantity, {across.place(report.parameters[0].value), up.place(report.parameters[1].value)}));
  figure.x = across.axis();
  figure.y = up.axis();
}

}  // namespace

plot::Figure sweep_figure(const api::TuneReport& report) {
  plot::Figure figure;
  std::string remarks;
  if (report.bounds.measure) remarks += "; M is |" + abridge(*report.bounds.measure, 40) + "|";
  if (report.cut_short) remarks += "; incomplete";
  figure.title = "A sweep of the parameters of " + report.scheme;
  const auto is_left_out = [](const api::SweepSample& sample) {
    return sample.value && !drawn_height(sample.value);
  };
  std::vector<std::string> values;
  for (const api::TunedParameter& parameter : report.parameters)
    values.push_back(abridge(parameter.name, 20) + " = " + short_fraction(parameter.value));
  figure.heading = {abridge(report.scheme, 80),
                    abridge(model_label(report.bounds.model), 60) + remarks,
                    "local search: " + join(values, ", ")};
  figure.caption = "The worst case is " + report.bounds.model.describe() + remarks +
                   ". A local search gave " + join(values, ", ") + ".";
  if (std::any_of(report.sweep.begin(), report.sweep.end(), is_left_out)) {
    figure.heading.emplace_back("values outside 1e-100 to 1e100 are left out");
    figure.caption += " The " + figure.heading.back() + ".";
  }
  if (report.parameters.size() == 1) {
    draw_sweep_curve(report, figure);
  } else {
    draw_sweep_levels(report, figure);
  }
  return figure;
}

}  // namespace fixbound
