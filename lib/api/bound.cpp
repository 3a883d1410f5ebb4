#include "api/bound.hpp"

#include "api/scheme.hpp"
#include "api/step_selection.hpp"
#include "hilbert/posing.hpp"
#include "hilbert/worst_case.hpp"
#include "method/family_match.hpp"
#include "method/iteration.hpp"

namespace fixbound::api {
namespace {

/// Every front needs the cells of a table as text, beside the numbers.
std::size_t bytes_to_show(const StepBounds& step, int digits) {
  return step.bytes() + (step.distances.size() + 2) * (160 + 2 * static_cast<std::size_t>(digits));
}

void note_family(const Method& method, Path path, BoundReport& report) {
  const int last = report.steps.back().n;
  // On Halpern's path every step has passed the test already.
  const int tested =
      path == Path::halpern ? std::min(last, method.first() + FamilyMatch::steps_shown) : last;
  if (const auto match = match_family(method, report.options.horizon, tested)) {
    report.matched_family = match->family->name;
    report.matched_steps = match->describe_steps(last - method.first());
  }
}

int table_horizon(const BoundRequest& request, const Method& method) {
  const int horizon = method.horizon(request.horizon);
  if (request.horizon || request.at.empty() || *request.at.rbegin() <= horizon) return horizon;
  return method.horizon(*request.at.rbegin());
}

/// A measure such as (x[n] - x[0])/n begins one step after the start.
bool has_measure_at_start(const Method& method, int horizon) {
  try {
    const RecipeStream stream = method.recipes(horizon, Precision{});
    if (stream.measure) stream.measure();
    return true;
  } catch (const InputError&) {
    return false;
  } catch (const Imprecise&) {
    return true;
  }
}

/// Writing out a fraction of millions of digits takes seconds, which a stopped run does not have.
void enclose_long_fractions(BoundReport& report) {
  constexpr long longest_bits = 1L << 20;
  const auto shorten = [&](Real& value) {
    if (!value.is_exact() || value.exact().bits() <= longest_bits) return;
    value = value.enclosure(4L * report.options.digits + value.enclosure(64).magnitude_bits() + 64);
  };
  for (StepBounds& step : report.steps) {
    shorten(step.residual);
    if (step.to_fixed_point) shorten(*step.to_fixed_point);
    if (step.measure) shorten(*step.measure);
    for (Real& distance : step.distances) shorten(distance);
  }
}

/// Notes the steps that fall short of the digits, and adds the decimals that small values need.
void apply_significant_digits(BoundReport& report) {
  const int digits = report.options.digits;
  for (const StepBounds& step : report.steps) {
    std::vector<Real> values = step.distances;
    values.insert(values.end(),
                  {step.residual, step.to_fixed_point.value_or(0), step.measure.value_or(0)});
    bool is_wide = false;
    for (const Real& value : values) {
      is_wide = is_wide || !hilbert::has_digits(value, digits);
      report.options.digits = std::max(report.options.digits, hilbert::decimals_for(value, digits));
    }
    if (is_wide) report.wide_steps.push_back(step.n);
  }
}

BoundReport tabulate(const BoundRequest& request, const Method& plain, const Control& control) {
  const Method method = request.measure ? with_measure(plain, *request.measure) : plain;
  const BoundOptions options{.horizon = table_horizon(request, method),
                             .arithmetic = request.arithmetic,
                             .digits = request.digits,
                             .distances = request.distances && !method.model().is_affine(),
                             .significant_digits = request.significant_digits};
  const StepSelection shown(request.at, options.horizon);
  BoundReport report{describe_at(method, options.horizon), method.model(), options, {}};
  report.measure = request.measure;
  report.uses_horizon = method.uses_horizon();
  report.first = method.first();
  if (!request.at.empty()) static_cast<void>(method.horizon(*request.at.begin()));
  if (method.model().is_hilbert()) {
    hilbert::require_within_reach(method, options.horizon,
                                  request.at.empty() ? options.horizon : *request.at.rbegin(),
                                  control);
  }
  BoundStream stream(method, options, control);
  try {
    for (std::optional<int> n = shown.after(report.first - 1); n; n = shown.after(*n)) {
      const bool skips_measure = request.measure && *n == report.first && shown.after(*n) &&
                                 !has_measure_at_start(method, options.horizon);
      report.steps.push_back(skips_measure ? BoundStream(plain, options, control).at(*n)
                                           : stream.at(*n));
      stream.charge(bytes_to_show(report.steps.back(), options.digits));
    }
    report.defaults = defaults_taken(method, options.horizon);
    if (request.match_family && plain.family_steps() == nullptr) {
      note_family(plain, stream.path(), report);
    }
  } catch (const CutShort& cause) {
    if (stream.finished() > (report.steps.empty() ? -1 : report.steps.back().n)) {
      if (auto last = stream.last_finished()) report.steps.push_back(std::move(*last));
    }
    if (interrupt_requested()) enclose_long_fractions(report);
    report.cut_short = cause.what();
    report.cause = std::current_exception();
  }
  if (method.model().is_hilbert()) apply_significant_digits(report);
  return report;
}

}  // namespace

int default_digits(const Scheme& scheme) {
  return parametric_method_of(scheme).model().is_hilbert() ? hilbert::default_digits
                                                           : BoundOptions{}.digits;
}

BoundReport bound(const BoundRequest& request, const Control& control) {
  return tabulate(request, method_of(request.scheme), control);
}

BoundReport theta(const BoundRequest& request, const Control& control) {
  return tabulate(request, method_of(request.scheme).for_affine_maps(), control);
}

}  // namespace fixbound::api
