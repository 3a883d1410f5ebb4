#include "report/paper_figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arith/decimal.hpp"
#include "bounds/definition.hpp"
#include "input/spec.hpp"
#include "method/trace.hpp"
#include "optimize/enclosed_optimum.hpp"
#include "optimize/optimize.hpp"
#include "paper/anchored_mean.hpp"
#include "paper/central_mass.hpp"
#include "run/message.hpp"
#include "suite/best_rows.hpp"

namespace fixbound::report {
namespace {

using plot::Axis;
using plot::Colour;
using plot::Datum;
using plot::Figure;
using plot::Line;
using plot::linear_axis;
using plot::Mark;
using plot::Series;
namespace palette = plot::palette;

plot::Value drawn(const Real& value) {
  constexpr int digits = 12;
  return {value.upper().to_double(), decimal_lower(value, digits), decimal_upper(value, digits)};
}

Datum datum_at(double x, const Real& value) {
  return {{x, value.upper().to_double()}, drawn(value)};
}

Datum reciprocal_of(const StepBounds& step) {
  return {{static_cast<double>(step.n), 1 / step.residual.upper().to_double()},
          drawn(step.residual)};
}

Series with_reciprocals(Series series, const Method& scheme, int last, const Control& control) {
  for (const StepBounds& step :
       compute_bounds(scheme, {std::min(last, scheme.length().value_or(last))}, control)) {
    series.data.push_back(reciprocal_of(step));
  }
  return series;
}

Method stored_scheme(const std::string& name) { return Method::from_rows(best_rows(name)); }

/// From `low` to the highest value, or to the lowest too if there is no `low`.
Axis axis_for(std::string label, const std::vector<Series>& all, std::optional<double> low = 0) {
  double least = all.front().data.front().at.y;
  double most = least;
  for (const Series& series : all) {
    for (const Datum& datum : series.data) {
      least = std::min(least, datum.at.y);
      most = std::max(most, datum.at.y);
    }
  }
  return linear_axis(std::move(label), low.value_or(least), most);
}

/// In words, because curves that nearly coincide hide each other.
std::string last_values(const std::vector<Series>& all) {
  std::vector<std::string> parts;
  parts.reserve(all.size());
  for (const Series& series : all) {
    parts.push_back(fmt::format("{:.2f} for {}", series.data.back().at.y,
                                series.name.substr(0, series.name.find(':'))));
  }
  return " The curves end at about " + join(parts, ", ") + ".";
}

Figure strategies_figure(const Control& control) {
  const int last = last_best_horizon();
  Series fixed{"fh: fixed horizon", "R(n)", palette::vermilion};
  Series monotone{"mfh: the same, monotone", "R(n)", palette::vermilion, Line::none, Mark::ring};
  for (int n = 2; n <= last; ++n) {
    const Rows rows = best_rows(fmt::format("fh-{}", n));
    fixed.data.push_back(
        reciprocal_of(compute_bounds(Method::from_rows(rows), {n}, control).back()));
    if (meets_monotone_constraints(rows)) monotone.data.push_back(fixed.data.back());
  }
  const std::vector<Series> series{
      fixed, monotone,
      with_reciprocals({"s: sequential", "R(n)", palette::blue}, stored_scheme("s"), last, control),
      with_reciprocals(
          {"ms: the same, monotone", "R(n)", palette::blue, Line::none, Mark::triangle},
          stored_scheme("ms"), last, control),
      with_reciprocals({"optimal Halpern", "R(n)", palette::black, Line::dashed},
                       halpern("optimal"), last, control)};
  return {"strategies",
          "The four strategies",
          fmt::format("Higher is better (Section 2.5). Each point is the rigorous worst case of "
                      "rational rows, so the "
                      "best scheme lies on or above it. The optimum is proved for Halpern, for s "
                      "and ms to n = {}, and "
                      "for fh to n = 3; the other rows were only searched. Each n has its own rows "
                      "for fh, and a ring "
                      "marks those that also meet the constraints of mfh.",
                      enclosed_sequential_reach) +
              last_values({series[0], series[2], series[3], series[4]}),
          {"sec-2.5-ordering", "sec-2.5-monotone-horizon", "conj-2.3-", "sec-2.6-constant"},
          linear_axis("step n", 0, last),
          axis_for("1/R(n)", series),
          series};
}

Figure families_figure(const Control& control) {
  constexpr int last = 100;
  const auto searched = [&](const std::string& name, const std::string& words, Colour colour,
                            Line line) {
    Series series{name + ": " + words, "R(n)", colour, line};
    const Optimized found =
        optimize({Problem::ms, {.horizon = last, .family = &find_family(name)}}, control);
    if (!found.complete) throw Interrupted();
    for (const OptimizedStep& step : found.steps) series.data.push_back(reciprocal_of(step.bounds));
    return series;
  };
  const std::vector<Series> series{
      with_reciprocals({"ms: free rows", "R(n)", palette::black}, stored_scheme("ms"), last,
                       control),
      searched("ekm", "extra KM", palette::vermilion, Line::dashed),
      searched("kmh", "KM-Halpern", palette::sky, Line::solid),
      searched("km", "Krasnosel'skii-Mann", palette::orange, Line::solid),
      searched("th", "twofold Halpern", palette::green, Line::dashed),
      searched("tkm", "twofold KM", palette::black, Line::dotted),
      with_reciprocals({"halpern", "R(n)", palette::blue, Line::dotted}, halpern("optimal"), last,
                       control)};
  return {"families",
          "The families, each with its best steps",
          "Each step solves ms within its family (Section 2.6). The upper bundle keeps the anchor "
          "y0, and the lower one "
          "does not. The values are rigorous for the steps found. Halpern's steps are proved "
          "optimal (Theorem 4.1); the "
          "others were only searched. The rate 1/n is proved for Halpern, and proved out of reach "
          "for km (Proposition 3.2)." +
              last_values(series),
          {"sec-2.6-rates", "sec-2.6-ms-slope", "sec-2.6-halpern-slope", "prop-3.2-"},
          linear_axis("step n", 0, last),
          axis_for("1/R(n)", series),
          series};
}

Figure weights_figure() {
  const Rows rows = best_rows("ms");
  Axis weights{"weight pi(n,i)", 1, 1, {1}, true};
  const auto row = [&](int n, Colour colour, Mark mark) {
    Series series{fmt::format("n = {}", n), "pi(n,i)", colour, Line::solid, mark};
    for (int i = 0; i <= n; ++i) {
      if (rows.at(n)[i].sign() == 0) continue;
      series.data.push_back(datum_at(i, rows[n][i]));
      series.data.back().after_gap = i > 0 && rows[n][i - 1].sign() == 0;
      while (weights.low > series.data.back().at.y) weights.ticks.push_back(weights.low /= 10);
    }
    return series;
  };
  const std::vector<Series> series{
      row(5, palette::orange, Mark::square), row(10, palette::green, Mark::triangle),
      row(20, palette::vermilion, Mark::ring), row(30, palette::blue, Mark::dot)};
  return {"weights",
          "The best monotone sequential weights",
          fmt::format("These rows of ms put most of their mass on the newest image T x(n-1), at i "
                      "= n, and keep a share on the anchor y0, at i = 0. The scale is logarithmic, "
                      "and a weight of 0 has no mark. Up to n = {} they are the proved optimum, "
                      "rounded.",
                      enclosed_sequential_reach),
          {"sec-2.5-positive-mass", "conj-2.3-"},
          linear_axis("index i", 0, 30),
          weights,
          series};
}

Figure transport_figure() {
  constexpr int m = 5;
  constexpr int n = 8;
  const NestedTransports<Rational> transports(exact_rows(km("1/4"), n));
  const TransportProblem<Rational> whole = transports.problem(m, n);
  TransportProblem<Rational> rest = whole;
  for (int i = 0; i <= m; ++i) {
    const Rational common = std::min(whole.supplies[i], whole.demands[i]);
    rest.supplies[i] -= common;
    rest.demands[i] -= common;
  }
  const TransportSolution<Rational> moved = solve_transport(rest);
  require(proves_optimality(rest, moved) && moved.cost == transports.d(m, n),
          "the plan that is drawn is optimal");
  std::vector<Series> series{{fmt::format("row {}", m), "pi(m,i)", palette::orange, Line::none,
                              Mark::none, Series::Kind::left_bars},
                             {fmt::format("row {}", n), "pi(n,i)", palette::blue, Line::none,
                              Mark::none, Series::Kind::right_bars},
                             {"mass moved to the right", "z(i,j)", palette::grey, Line::solid,
                              Mark::none, Series::Kind::flows}};
  for (int i = 0; i <= m; ++i) series[0].data.push_back(datum_at(i, whole.supplies[i]));
  for (int i = 0; i <= n; ++i) series[1].data.push_back(datum_at(i, whole.demands[i]));
  for (const Shipment<Rational>& shipment : moved.plan) {
    series[2].data.push_back(
        {{static_cast<double>(shipment.from), static_cast<double>(shipment.to)},
         drawn(shipment.mass)});
  }
  return {"transport",
          "Two rows and their transport plan",
          fmt::format("Rows {0} and {1} of km with steps 1/4 (Section 2.1). The mass that they "
                      "share stays in place. The "
                      "rest moves along the arcs, which are thicker for more mass, at the cost "
                      "d(i-1,j-1) from i to j. The "
                      "plan is exact and proved optimal by its dual; it costs d({0},{1}) = {2}.",
                      m, n, moved.cost.str()),
          {"sec-2.1-simple-plan", "sec-2.1-greedy"},
          {"index i", -0.6, n + 0.6, {0, 1, 2, 3, 4, 5, 6, 7, 8}},
          {"weight", -0.19, 0.3, {0, 0.1, 0.2, 0.3}},
          series};
}

Figure central_mass_figure(int n) {
  const std::string symbol = "f" + std::string(plot::subscript_digits.at(n));
  constexpr int samples = 20;
  const std::string name = fmt::format("f_{}(x)", n);
  Series curve{"between the jumps", name};
  Series limits{"one-sided limit", "limit of " + name, palette::blue, Line::none, Mark::ring};
  Series values{fmt::format("value at x = k/{}", n), name, palette::vermilion, Line::none,
                Mark::dot};
  for (int k = 0; k < n; ++k) {
    const RationalFunction piece = paper::central_mass_piece(n, k);
    for (int sample = 0; sample <= samples; ++sample) {
      const Rational x(k * samples + sample, n * samples);
      const Rational limit = piece.at({{"x", x}});
      curve.data.push_back(datum_at(x.to_double(), limit));
      curve.data.back().after_gap = sample == 0;
      if (limit != paper::central_mass(n, x)) limits.data.push_back(curve.data.back());
    }
  }
  for (int k = 0; k <= n; ++k) {
    const Rational x(k, n);
    values.data.push_back(datum_at(x.to_double(), paper::central_mass(n, x)));
  }
  curve.quantity += " or its limit";
  return {fmt::format("f-{}", n),
          "The function " + symbol + " of Appendix B",
          fmt::format("The chance that a binomial variable with {0} trials of probability x lies "
                      "between the floor and the "
                      "ceiling of {0}x. Where {0}x is an integer the two agree, so the function "
                      "drops from the rings to "
                      "the dot. Every value is exact.",
                      n),
          {"app-b-"},
          linear_axis("x", 0, 1),
          linear_axis(symbol + "(x)", 0, 1),
          {curve, limits, values}};
}

Figure ratio_figure(const Control& control) {
  constexpr int last = 60;
  const std::vector<StepBounds> simple = compute_bounds(halpern("n/(n+2)"), {last}, control);
  const std::vector<StepBounds> best = compute_bounds(halpern("optimal"), {last}, control);
  Series ratio{"steps n/(n+2) over optimal", "R(n)/R*(n)", palette::blue, Line::solid, Mark::dot};
  for (int n = 0; n <= last; ++n)
    ratio.data.push_back(datum_at(n, simple[n].residual / best[n].residual));
  const Datum peak =
      *std::max_element(ratio.data.begin(), ratio.data.end(),
                        [](const Datum& a, const Datum& b) { return a.at.y < b.at.y; });
  const Series top{fmt::format("peak: {:.5f} at n = {}", peak.at.y, peak.at.x),
                   ratio.quantity,
                   palette::vermilion,
                   Line::none,
                   Mark::square,
                   Series::Kind::curve,
                   {peak}};
  return {"ratio",
          "The price of the steps n/(n+2)",
          "Halpern's R(n) with the steps n/(n+2), over R*(n) with the optimal steps (Remark 2). "
          "The values are exact or "
          "rigorously enclosed. That the ratio falls to 1 after its peak is proved for all n; "
          "nothing here was searched.",
          {"rem-2-"},
          linear_axis("step n", 0, last),
          axis_for(ratio.quantity, {ratio}, std::nullopt),
          {ratio, top}};
}

Figure settings_figure(const Control& control) {
  constexpr int last = 20;
  const Method normed = make_method({.family = "halpern", .beta = "n/(n+2)", .per = "distance"});
  const std::vector<Series> series{
      with_reciprocals({"normed", "R(n)", palette::blue, Line::solid, Mark::dot}, normed, last,
                       control),
      with_reciprocals({"Hilbert", "R(n)", palette::vermilion, Line::solid, Mark::square},
                       normed.in_space(Hypotheses::Space::hilbert), last, control),
      with_reciprocals({"affine", "Theta(n)", palette::black, Line::dashed, Mark::ring},
                       normed.for_affine_maps(), last, control)};
  return {"settings",
          "One method in three settings",
          "Higher is better. Halpern's iteration with the steps n/(n+2), per unit of |x(0) - x*|: "
          "over all "
          "nonexpansive maps of normed spaces, over those of Hilbert spaces, and over the affine "
          "ones of "
          "normed spaces (Section 4). The values are exact or rigorously enclosed; no steps were "
          "searched." +
              last_values(series),
          {"sec-4.1-lieder", "sec-4.1-harmonic"},
          linear_axis("step n", 0, last),
          axis_for("1 / worst residual", series),
          series};
}

Figure distances_figure(const Control& control) {
  constexpr int last = 30;
  Series cells{"ms", "d(m,n)", palette::blue, Line::none, Mark::none, Series::Kind::cells};
  for (const StepBounds& step :
       compute_bounds(stored_scheme("ms"), {.horizon = last, .distances = true}, control)) {
    const double n = step.n;
    for (int m = 0; m < step.n; ++m) {
      cells.data.push_back({{static_cast<double>(m), n}, drawn(step.distances[m])});
      cells.data.push_back({{n, static_cast<double>(m)}, drawn(step.distances[m])});
    }
    cells.data.push_back({{n, n}, drawn(0)});
  }
  const std::vector<double> ticks = linear_axis("", 0, last).ticks;
  return {"distances",
          "The distances d(m,n)",
          fmt::format("The largest |x(m) - x(n)| for the rows of ms, which were only searched past "
                      "n = {}. Each value is "
                      "rigorous for those rows, and by Theorem 2.1 one map attains them all.",
                      enclosed_sequential_reach),
          {"thm-2.1-tightness", "sec-2.1-metric"},
          {"step m", -0.5, last + 0.5, ticks},
          {"step n", -0.5, last + 0.5, ticks},
          {cells}};
}

Figure constants_figure(const Control& control) {
  constexpr int last = 150;
  const std::string quantity = "(n+3) R(n)";
  const auto of_scheme = [&](Series series, const Method& scheme) {
    for (const StepBounds& step : compute_bounds(scheme, {last}, control)) {
      series.data.push_back(datum_at(step.n, step.residual * Real(Rational(step.n + 3))));
    }
    return series;
  };
  const auto of_bound = [&](Series series, const auto& bound) {
    for (int n = 0; n <= last; ++n) series.data.push_back(datum_at(n, bound(n) * (n + 3)));
    return series;
  };
  const std::vector<Series> series{
      of_scheme({"optimal Halpern", quantity, palette::black}, halpern("optimal")),
      of_scheme({"anchored mean: tuned weights", quantity, palette::vermilion},
                paper::tuned_mean().method()),
      of_bound({"upper bound: 3.72/(n+3)", quantity, palette::vermilion, Line::dotted},
               [](int n) { return Rational(93, 25 * (n + 3)); }),
      of_bound({"lower bound: 3/(2n+3)", quantity, palette::blue, Line::dashed},
               [](int n) { return Rational(3, 2 * n + 3); }),
      of_bound({"Proposition 3.1: 1/(n+1)", quantity, palette::black, Line::dotted},
               [](int n) { return Rational(1, n + 1); })};
  return {
      "constants",
      "The best constant, past the paper",
      "Lower is better. The paper leaves the best constant between 1 and 4. Two bounds that are "
      "not in it narrow that to between 3/2 and 3.72: no Mann scheme gets below the dashed curve, "
      "and "
      "Halpern's iteration with a mean of the images stays below 3.72. The values are "
      "rigorous, and the bounds are proved for all n." +
          last_values({series[0], series[1]}),
      {"beyond-lower-bound", "beyond-upper-bound", "prop-3.1-", "thm-4.1-limit"},
      linear_axis("step n", 0, last),
      axis_for(quantity, series),
      series};
}

}  // namespace

std::vector<Figure> paper_figures(const Control& control) {
  return {strategies_figure(control), families_figure(control), weights_figure(),
          transport_figure(),         central_mass_figure(5),   central_mass_figure(6),
          ratio_figure(control),      settings_figure(control), distances_figure(control),
          constants_figure(control)};
}

}  // namespace fixbound::report
