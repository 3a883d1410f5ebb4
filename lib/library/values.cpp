// The functions of the public header that compute numbers.

#include <sstream>

#include "api/bound.hpp"
#include "api/compare.hpp"
#include "api/optimize.hpp"
#include "api/rows.hpp"
#include "api/transport.hpp"
#include "api/tune.hpp"
#include "api/witness.hpp"
#include "library/call.hpp"

namespace fixbound {
inline namespace v1 {
namespace {

using library::as_fractions;
using library::Call;

Bounds as_bounds(const StepBounds& step, const Call& call) {
  Bounds shown{step.n, call.number(step.residual)};
  if (step.to_fixed_point) shown.to_fixed_point = call.number(*step.to_fixed_point);
  if (step.measure) shown.measure = call.number(*step.measure);
  for (const Real& distance : step.distances) shown.distances.push_back(call.number(distance));
  return shown;
}

std::vector<Bounds> as_bounds(std::vector<StepBounds> steps, const Call& call) {
  std::vector<Bounds> table;
  table.reserve(steps.size());
  for (StepBounds& kept : steps) {
    throw_if_interrupted();
    // Each number is freed as its text is made.
    const StepBounds step = std::move(kept);
    table.push_back(as_bounds(step, call));
  }
  return table;
}

std::vector<NamedBounds> compared(std::vector<api::ComparedMethod> methods, int horizon,
                                  const Options& options, const Call& call) {
  api::CompareReport report = api::compare({.methods = std::move(methods),
                                            .horizon = horizon,
                                            .arithmetic = options.arithmetic,
                                            .digits = options.digits,
                                            .measure = library::if_given(options.measure)},
                                           call.control());
  report.throw_if_cut_short();
  std::vector<NamedBounds> tables;
  for (api::CompareReport::Entry& entry : report.methods)
    tables.push_back({entry.id, as_bounds(std::move(entry.bounds.steps), call)});
  return tables;
}

std::vector<Bounds> tabulated(decltype(api::bound)& operation, const Scheme& scheme, int horizon,
                              const Options& options) {
  const Call call(options);
  api::BoundReport report = operation({.scheme = scheme,
                                       .horizon = horizon,
                                       .arithmetic = options.arithmetic,
                                       .digits = options.digits,
                                       .distances = options.distances,
                                       .match_family = false,
                                       .measure = library::if_given(options.measure)},
                                      call.control());
  report.throw_if_cut_short();
  return as_bounds(std::move(report.steps), call);
}

std::optional<Evidence> evidence_of(Optimality optimality) {
  if (optimality == Optimality::none) return std::nullopt;
  return optimality == Optimality::proved ? Evidence::proved : Evidence::numerical;
}

api::RowsReport traced(const Scheme& scheme, int horizon, const Options& options,
                       const Call& call) {
  api::RowsReport report = api::rows(
      {scheme, horizon, options.digits, options.arithmetic == Arithmetic::exact}, call.control());
  // The report leaves out the zeros, so full rows can be far larger than it is.
  const std::size_t count = std::max(report.trace.rows.size(), report.trace.nodes.size() + 1);
  call.control().require_memory(count * (count + 1) / 2 *
                                (sizeof(Number) + 2 * static_cast<std::size_t>(options.digits)));
  return report;
}

std::vector<Number> as_numbers(const api::FullRow& row, const Call& call) {
  throw_if_interrupted();
  const Number zero = call.number(0);
  std::vector<Number> numbers;
  numbers.reserve(row.size());
  for (const Real& weight : row) numbers.push_back(weight.is_zero() ? zero : call.number(weight));
  return numbers;
}

}  // namespace

std::vector<Bounds> bounds(const Scheme& scheme, int horizon, const Options& options) {
  return tabulated(api::bound, scheme, horizon, options);
}

std::vector<Number> theta(const Scheme& scheme, int horizon, const Options& options) {
  std::vector<Number> values;
  for (Bounds& step : tabulated(api::theta, scheme, horizon, options)) {
    values.push_back(std::move(step.residual));
  }
  return values;
}

std::vector<std::vector<Number>> rows(const Scheme& scheme, int horizon, const Options& options) {
  const Call call(options);
  std::vector<std::vector<Number>> table;
  for (const api::FullRow& row : api::full_rows(traced(scheme, horizon, options, call))) {
    table.push_back(as_numbers(row, call));
  }
  return table;
}

std::vector<NamedNode> nodes(const Scheme& scheme, int horizon, const Options& options) {
  const Call call(options);
  std::vector<NamedNode> named;
  for (const auto& node : api::node_definitions(traced(scheme, horizon, options, call))) {
    named.push_back({node.name, node.map, as_numbers(node.from, call)});
    if (node.error) named.back().error = call.number(*node.error);
  }
  return named;
}

WorstCase witness(const Scheme& scheme, int horizon, const WitnessOptions& kind,
                  const Options& options) {
  const Call call(options);
  const api::WitnessReport report = api::witness(
      {scheme, horizon, kind.reduce, library::if_given(options.measure)}, call.control());
  const Witness& points = report.witness;
  WorstCase worst{.anchor = as_fractions(points.anchor),
                  .iterates = as_fractions(points.iterates),
                  .images = as_fractions(points.images),
                  .coordinates = points.coordinates,
                  .residual = call.number(report.euclidean ? report.euclidean->worst_case
                                                           : Real(report.residual))};
  if (points.fixed_point) worst.fixed_point = as_fractions(*points.fixed_point);
  for (const InnerNode& node : points.inner) {
    worst.nodes.push_back({node.name, node.map_name, node.kind == Node::Kind::inexact,
                           as_fractions(node.from), as_fractions(node.to)});
  }
  return worst;
}

TransportResult transport(const TransportSpec& problem, const Options& options) {
  const Call call(options);
  // The program reads "-" as standard input, and a path is a file like any other.
  TransportSpec from_file;
  if (problem.file) (from_file = problem).file = library::file_name(*problem.file);
  const api::TransportReport report =
      api::transport(problem.file ? from_file : problem, call.control());
  const auto& solution = report.solution;
  TransportResult result{.cost = call.number(solution.cost),
                         .supply_potentials = as_fractions(solution.supply_potentials),
                         .demand_potentials = as_fractions(solution.demand_potentials),
                         .unused_supplies = as_fractions(report.supplies.left),
                         .unmet_demands = as_fractions(report.demands.left),
                         .supply_names = report.supplies.names,
                         .demand_names = report.demands.names};
  for (const auto& shipment : solution.plan) {
    result.plan.push_back({shipment.from, shipment.to, shipment.mass.str()});
  }
  return result;
}

SearchResult optimize(const SearchSpec& search, int horizon, const Options& options) {
  const Call call(options);
  const api::SearchReport report = api::optimize({.problem = search.problem,
                                                  .family = search.family,
                                                  .horizon = horizon,
                                                  .starts = search.starts,
                                                  .seed = search.seed,
                                                  .start = search.start,
                                                  .model = library::spec_of(search.model),
                                                  .arithmetic = options.arithmetic,
                                                  .digits = options.digits,
                                                  .needs_certificate = search.certificate},
                                                 call.control());
  const FoundRows& found = report.result.found;
  SearchResult result{.rows = as_fractions(found.rows), .complete = report.result.complete};
  if (const Family* family = report.problem.plan.family) {
    if (family->takes_alpha) result.alpha = as_fractions(found.alpha);
    if (family->takes_beta) result.beta = as_fractions(found.beta);
  }
  for (const OptimizedStep& step : report.result.steps) {
    result.steps.push_back({call.number(step.bounds.residual), evidence_of(step.optimality)});
    if (step.optimum) result.steps.back().optimum = call.number(*step.optimum);
  }
  if (report.certificate) {
    std::ostringstream text;
    report.certificate(text);
    result.certificate = text.str();
  }
  return result;
}

TuneResult tune(const Scheme& scheme, int horizon, const Options& options) {
  const Call call(options);
  const api::TuneReport report = api::tune({.scheme = scheme,
                                            .horizon = horizon,
                                            .measure = library::if_given(options.measure),
                                            .arithmetic = options.arithmetic,
                                            .digits = options.digits},
                                           call.control());
  TuneResult result{{}, as_bounds(report.step(), call)};
  try {
    report.throw_if_cut_short();
  } catch (const Interrupted&) {
    result.complete = false;
  }
  for (const api::TunedParameter& parameter : report.parameters)
    result.parameters.emplace_back(parameter.name, parameter.value.str());
  return result;
}

std::vector<NamedBounds> compare(const std::vector<NamedScheme>& methods, int horizon,
                                 const Options& options) {
  const Call call(options);
  std::vector<api::ComparedMethod> listed;
  listed.reserve(methods.size());
  for (const NamedScheme& method : methods) listed.push_back({method.id, method.scheme});
  return compared(std::move(listed), horizon, options, call);
}

std::vector<NamedBounds> compare_file(const std::filesystem::path& methods_file, int horizon,
                                      const Options& options) {
  const Call call(options);
  return compared(api::load_methods(library::file_name(methods_file), {}, call.control()), horizon,
                  options, call);
}

}  // namespace v1
}  // namespace fixbound
