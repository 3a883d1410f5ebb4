#include "api/tune.hpp"

#include <algorithm>
#include <map>

#include "api/scheme.hpp"
#include "formula/parser.hpp"
#include "optimize/tuning.hpp"
#include "run/message.hpp"

namespace fixbound::api {
namespace {

/// "1 <= a <= 3" for "a=1..3".
std::string as_closed_range(const std::string& text) {
  const std::size_t equals = text.find('=');
  const std::size_t dots = text.find("..");
  // In 0...5 the third dot could belong to either end.
  if (equals == std::string::npos || dots == std::string::npos || dots < equals ||
      text.rfind("..") != dots || text.find_first_of("<>") != std::string::npos) {
    throw InputError("expected NAME=LOW..HIGH, as in a=1..3; " + field("for").text +
                     " takes a range with open ends, as in '0 < a < 1'");
  }
  const Expression name = parse_formula(text.substr(0, equals));
  if (name.kind != Expression::Kind::name) throw InputError("expected a name before the =");
  const auto end = [](const char* which, const std::string& formula) {
    return with_place([&] { return std::string(which); },
                      [&] { return std::string(parse_formula(formula).text()); });
  };
  return end("the lower end", text.substr(equals + 1, dots - equals - 1)) + " <= " + name.name +
         " <= " + end("the upper end", text.substr(dots + 2));
}

/// While it lives, messages call the field `for` by the name under which the user gave the ranges.
class VarySpelling {
 public:
  VarySpelling() : scope_(wrapping(current_run().spelling)) {}

 private:
  static FieldSpelling wrapping(FieldSpelling front) {
    thread_local FieldSpelling outer = nullptr;
    outer = front;
    return [](std::string_view name, std::string_view value) {
      return outer(name == "for" ? "vary" : name, value);
    };
  }

  RunScope scope_;
};

std::vector<SweepSample> sweep_samples(const Tuning& found, const Parameters& parameters) {
  const ParameterBox box(parameters);
  std::vector<SweepSample> samples;
  for (const SweptPoint& point : found.sweep) {
    SweepSample& sample = samples.emplace_back();
    if (const auto values = box.values_at(point.shares, RangeShares(box.size()))) {
      for (const FreeParameter& parameter : parameters.free())
        sample.parameters.push_back(values->at(parameter.name));
    }
    if (point.found) sample.value = point.found->value;
  }
  return samples;
}

std::vector<TunedParameter> tuned_parameters(const Parameters& parameters,
                                             const ParameterValues& values) {
  const Rational near(1, 1'000'000);
  const RangeShares shares = ParameterBox(parameters).shares_of(values);
  std::vector<TunedParameter> tuned;
  for (const FreeParameter& parameter : parameters.free()) {
    const Rational& share = shares[tuned.size()];
    tuned.push_back({parameter.name, parameter.describe(), values.at(parameter.name),
                     share <= near || 1 - share <= near});
  }
  return tuned;
}

/// Runs `bound` for the one step N, at values of the parameters.
class PointBounds {
 public:
  PointBounds(const TuneRequest& request, Control control)
      : request_(request),
        method_(parametric_method_of(request.scheme)),
        horizon_(method_.horizon(request.horizon)),
        search_digits_(default_digits(request.scheme)),
        control_(std::move(control)) {
    control_.progress = {};
  }

  [[nodiscard]] int horizon() const { return horizon_; }

  Real search(const ParameterValues& values) {
    const BoundReport& report =
        searched_.emplace(values, at(values, Arithmetic::enclosed, search_digits_, true))
            .first->second;
    return report.steps.back().measure.value_or(report.steps.back().residual);
  }

  [[nodiscard]] const BoundReport& as_searched(const ParameterValues& values) const {
    return searched_.at(values);
  }

  [[nodiscard]] BoundReport as_requested(const ParameterValues& values) const {
    return at(values, request_.arithmetic, request_.digits.value_or(search_digits_),
              request_.significant_digits);
  }

 private:
  [[nodiscard]] BoundReport at(const ParameterValues& values, Arithmetic arithmetic, int digits,
                               bool significant_digits) const {
    BoundReport report = bound({.scheme = scheme_of(instantiate(method_, values)),
                                .horizon = horizon_,
                                .at = {horizon_},
                                .arithmetic = arithmetic,
                                .digits = digits,
                                .match_family = false,
                                .measure = request_.measure,
                                .significant_digits = significant_digits},
                               control_);
    report.throw_if_cut_short();
    return report;
  }

  const TuneRequest& request_;
  const Method& method_;
  int horizon_;
  int search_digits_;
  Control control_;
  /// A stopped run has no time to compute its best point again.
  std::map<ParameterValues, BoundReport> searched_;
};

}  // namespace

Scheme load_varied_scheme(MethodSpec spec, const std::vector<std::string>& vary,
                          const std::optional<std::string>& measure, Supplied* supplied) {
  const bool only_varies = spec.ranges.empty();
  for (const std::string& text : vary) {
    spec.ranges.push_back(with_place([&] { return field("vary") + " " + quote(text); },
                                     [&] { return as_closed_range(text); }));
  }
  std::optional<VarySpelling> spelling;
  if (only_varies) spelling.emplace();
  try {
    const Scheme scheme = load_scheme(spec, supplied);
    warn_of_unused(spec, scheme, measure ? std::vector{*measure} : std::vector<std::string>());
    return scheme;
  } catch (const InputError& error) {
    if (only_varies && error.field() == "for") throw InputError(FieldText{error.what(), "vary"});
    throw;
  }
}

TuneReport tune(const TuneRequest& request, const Control& control) {
  const Method& method = parametric_method_of(request.scheme);
  const Parameters& parameters = method.parameters();
  if (!is_parametric(method)) {
    throw InputError("there is nothing to tune: put a name in the method, and give its range as " +
                     field("vary", "a=1..3") + " or " + field("for", "'0 < a < 1'"));
  }
  if (request.sweep && parameters.free().size() > 2) {
    throw InputError(field("plot") + " draws one or two parameters, and there are " +
                     std::to_string(parameters.free().size()) + "; fix the others with " +
                     field("set"));
  }
  PointBounds bounds(request, control);
  // Hilbert spaces give seven digits, and the tolerance must stay above their noise.
  const Tuning found = tune_parameters(
      parameters,
      {.objective = [&](const ParameterValues& values) { return bounds.search(values); },
       .tolerance = Rational(1, method.model().is_hilbert() ? 1'000'000 : 10'000'000),
       .fine_sweep = request.sweep},
      control);

  // The algebra of the ranges would throw if the stop still stood.
  const bool was_stopped = take_up_interrupt();
  TuneReport report{.scheme = describe_at(method, bounds.horizon()),
                    .parameters = tuned_parameters(parameters, found.best.values),
                    .bounds = bounds.as_searched(found.best.values),
                    .tried = found.tried,
                    .skipped = found.refused,
                    .first_skipped = found.first_refusal};
  if (request.sweep) {
    report.sweep = sweep_samples(found, parameters);
    report.sweep_side = found.intervals + 1;
  }
  try {
    if (found.cut_short) std::rethrow_exception(found.cut_short);
    if (was_stopped) throw Interrupted();
    report.bounds = bounds.as_requested(found.best.values);
  } catch (const CutShort& cause) {
    report.cut_short = cause.what();
    report.cause = std::current_exception();
  }
  return report;
}

}  // namespace fixbound::api
