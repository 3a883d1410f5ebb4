#include "api/compare.hpp"

#include <algorithm>

#include "api/scheme.hpp"
#include "api/step_selection.hpp"
#include "input/methods_file.hpp"
#include "run/message.hpp"

namespace fixbound::api {
namespace {

template <class Action>
auto about_method(const ComparedMethod& method, const Action& action) {
  const std::string place = method.place.empty() ? "method " + quote(method.id) : method.place;
  try {
    return with_place([&]() -> const std::string& { return place; }, action);
  } catch (const Undecided& error) {
    throw Undecided(place + ": " + error.what());
  }
}

void require_distinct_ids(const std::vector<ComparedMethod>& methods) {
  if (methods.empty()) throw InputError("there are no methods to compare");
  std::set<std::string> ids;
  for (const ComparedMethod& method : methods) {
    if (method.id.empty()) throw InputError("a method has no id");
    if (!ids.insert(method.id).second)
      throw InputError("the id " + quote(method.id) + " is repeated");
  }
}

int common_horizon(const CompareRequest& request) {
  if (request.horizon) {
    if (*request.horizon < 0 || *request.horizon > limits::horizon)
      throw InputError(field("horizon") + " must be from 0 to 10^7");
    return *request.horizon;
  }
  std::optional<int> shortest;
  int latest = request.at.empty() ? 0 : *request.at.rbegin();
  for (const ComparedMethod& method : request.methods) {
    const std::optional<int> last = method.scheme.last_step();
    if (last && !method.to) shortest = std::min(*last, shortest.value_or(*last));
  }
  for (const ComparedMethod& method : request.methods) {
    if (!shortest) latest = std::max(latest, method.to.value_or(0));
  }
  return std::max(shortest.value_or(BoundOptions{}.horizon), latest);
}

BoundRequest request_for(const ComparedMethod& compared, const CompareRequest& request, int horizon,
                         const Control& control) {
  const Method& method = method_of(compared.scheme);
  const int first = std::max(method.first(), compared.from.value_or(0));
  const int last = std::min(horizon, compared.to.value_or(horizon));
  if (method.length() && *method.length() < last) {
    const std::string length = std::to_string(*method.length());
    throw InputError("the scheme ends at step " + length + ", which is too short for n = " +
                     std::to_string(last) + "; with to = " + length + " it is shown that far");
  }
  std::set<int> at;
  if (!request.at.empty()) {
    if (first <= last) at = {request.at.lower_bound(first), request.at.upper_bound(last)};
  } else if (first <= last && (compared.from || compared.to)) {
    constexpr std::size_t bytes_per_step = 48;
    control.require_memory(bytes_per_step * static_cast<std::size_t>(last - first + 1));
    for (int n = first; n <= last; ++n) at.insert(at.end(), n);
  }
  if (last < first || (at.empty() && !request.at.empty())) {
    throw InputError("none of the steps that are shown is among its own, which " +
                     (compared.to ? "run from n = " + std::to_string(first) + " to " +
                                        std::to_string(*compared.to)
                                  : "start at n = " + std::to_string(first)));
  }
  return {.scheme = compared.scheme,
          .horizon = std::min(horizon, method.length().value_or(horizon)),
          .at = std::move(at),
          .arithmetic = request.arithmetic,
          .digits = request.digits.value_or(default_digits(compared.scheme)),
          .measure = request.measure,
          .significant_digits = request.significant_digits};
}

/// The control of one run among `count`, whose progress is a part of the whole.
Control part_of(const Control& control, const std::string& id, std::size_t index,
                std::size_t count) {
  Control part = control;
  if (!control.progress) return part;
  part.progress = [&control, &id, index, count](double share, const std::string& note) {
    control.progress((static_cast<double>(index) + share) / static_cast<double>(count),
                     abridge(id, 30) + ": " + note);
  };
  return part;
}

BoundReport not_reached(const BoundRequest& request, const CompareReport& whole) {
  const Method& method = method_of(request.scheme);
  const int horizon = request.horizon.value();
  return {.scheme = describe_at(method, horizon),
          .model = method.model(),
          .options = {.horizon = horizon, .arithmetic = request.arithmetic},
          .steps = {},
          .cut_short = whole.cut_short,
          .cause = whole.cause,
          .measure = request.measure,
          .uses_horizon = method.uses_horizon()};
}

}  // namespace

std::vector<ComparedMethod> load_methods(const std::string& path, const Notify& notify,
                                         const Control& control,
                                         const std::optional<std::string>& measure) {
  const RunScope keys(spell_as_key);
  std::vector<ComparedMethod> methods;
  for (FileMethod& read : read_methods_file(path, notify, control.memory_budget, measure)) {
    methods.push_back({std::move(read.id), scheme_of(std::move(read.method)), read.from, read.to,
                       std::move(read.place)});
  }
  return methods;
}

CompareReport compare(const CompareRequest& request, const Control& control) {
  require_distinct_ids(request.methods);
  CompareReport report{common_horizon(request)};
  static_cast<void>(StepSelection(request.at, report.horizon));
  // A slip in the last method shows before any time is spent on the first.
  std::vector<BoundRequest> runs;
  for (const ComparedMethod& method : request.methods) {
    runs.push_back(about_method(
        method, [&] { return request_for(method, request, report.horizon, control); }));
  }
  std::size_t held = 0;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const ComparedMethod& method = request.methods[i];
    try {
      if (!report.cause) {
        control.require_memory(held);
        const Control part = part_of(control, method.id, i, runs.size());
        report.methods.push_back(
            {method.id, about_method(method, [&] { return bound(runs[i], part); })});
        for (const StepBounds& step : report.methods.back().bounds.steps) held += step.bytes();
        report.methods.back().bounds.throw_if_cut_short();
      }
    } catch (const CutShort& cause) {
      report.cut_short = cause.what();
      report.cause = std::current_exception();
    }
    if (report.methods.size() == i)
      report.methods.push_back({method.id, not_reached(runs[i], report)});
  }
  return report;
}

}  // namespace fixbound::api
