#include "api/transport.hpp"

#include <algorithm>

#include "arith/decimal.hpp"
#include "input/problem_file.hpp"
#include "input/text_input.hpp"
#include "run/message.hpp"
#include "transport/routes.hpp"

namespace fixbound::api {
namespace {

NamedProblem load_problem(const TransportRequest& request, const Control& control) {
  FileReading reading(control);
  if (!request.file) return make_transport_problem(request, reading);
  if (!request.supplies.empty() || !request.demands.empty() || !request.costs.empty())
    throw InputError("give " + field("file") + " or the numbers, not both");
  reading.assume("normalize", request.normalize ? "true" : "false");
  reading.assume("unbalanced", request.unbalanced ? "true" : "false");
  const std::string path = request.file->string();
  const std::string text = read_text(path, control.memory_budget);
  NamedProblem problem = with_place([&] { return input_name(path); },
                                    [&] { return parse_transport_problem(text, reading); });
  reading.tell(request.notify, input_name(path));
  return problem;
}

void rescale_masses(std::vector<Rational>& masses, const Rational& total, const std::string& name) {
  if (total.sign() == 0)
    throw InputError("the " + name + " sum to 0, and " + field("normalize") +
                     " needs a sum above 0");
  for (Rational& mass : masses) {
    throw_if_interrupted();
    mass /= total;
  }
}

/// Adds a last demand or a last supply, which makes up the difference at no cost.
void add_slack_place(RouteProblem& problem, const Rational& surplus) {
  const int sinks = static_cast<int>(problem.demands.size());
  if (surplus.sign() > 0) {
    problem.demands.push_back(surplus);
    for (RouteList& routes : problem.routes)
      routes.push_back(problem.units.decimal(sinks, false, 0, 0));
    return;
  }
  problem.supplies.push_back(-surplus);
  problem.routes.emplace_back();
  for (int sink = 0; sink < sinks; ++sink)
    problem.routes.back().push_back(problem.units.decimal(sink, false, 0, 0));
}

/// Takes that place out again. The potentials are shifted so that its own is 0, which keeps their
/// value; its routes then say that those of the larger side are at most 0.
void remove_slack_place(TransportReport& report, bool is_demand) {
  TransportSolution<Rational>& solution = report.solution;
  std::vector<Rational>& own = is_demand ? solution.demand_potentials : solution.supply_potentials;
  std::vector<Rational>& other =
      is_demand ? solution.supply_potentials : solution.demand_potentials;
  const Rational shift = own.back();
  own.pop_back();
  for (Rational& potential : own) potential -= shift;
  for (Rational& potential : other) potential += shift;
  std::vector<Rational>& left = is_demand ? report.supplies.left : report.demands.left;
  left.resize(other.size());
  const auto is_slack = [&](const Shipment<Rational>& shipment) {
    return (is_demand ? shipment.to : shipment.from) == std::ssize(own);
  };
  for (const Shipment<Rational>& shipment : solution.plan) {
    if (is_slack(shipment)) left[is_demand ? shipment.from : shipment.to] = shipment.mass;
  }
  std::erase_if(solution.plan, is_slack);
}

/// Some supplies or some demands, for a message.
struct PlaceGroup {
  std::string text;
  Rational mass;
  std::size_t size = 0;
};

PlaceGroup group_of(const std::vector<int>& places, const std::vector<Rational>& masses,
                    const std::vector<std::string>& names, const char* one, const char* several) {
  constexpr std::size_t most_named = 8;
  PlaceGroup group{"", 0, places.size()};
  std::vector<std::string> named;
  for (const int place : places) {
    group.mass += masses[place];
    if (named.size() < most_named)
      named.push_back(names.empty() ? std::to_string(place) : quote(names[place]));
  }
  group.text = std::string(places.size() == 1 ? one : several) + " " + join(named, ", ");
  if (places.size() > most_named)
    group.text += " and " + std::to_string(places.size() - most_named) + " more";
  return group;
}

/// The numbers below `count` that are not among the sorted `places`.
std::vector<int> other_places(const std::vector<int>& places, std::size_t count) {
  std::vector<int> others;
  for (int place = 0; place < static_cast<int>(count); ++place) {
    if (!std::binary_search(places.begin(), places.end(), place)) others.push_back(place);
  }
  return others;
}

/// Speaks of the side that must be served in full. The demands that the bottleneck's supplies
/// cannot reach need more than the other supplies hold, and a slack place is in neither group.
std::string describe_bottleneck(const Bottleneck& bottleneck, const NamedProblem& problem,
                                const Rational& surplus) {
  const RouteProblem& numbers = problem.numbers;
  const bool of_demands = surplus.sign() > 0;
  const PlaceGroup sources = group_of(
      of_demands ? other_places(bottleneck.sources, numbers.supplies.size()) : bottleneck.sources,
      numbers.supplies, problem.supply_names, "supply", "supplies");
  const PlaceGroup sinks = group_of(
      of_demands ? other_places(bottleneck.sinks, numbers.demands.size()) : bottleneck.sinks,
      numbers.demands, problem.demand_names, "demand", "demands");
  const PlaceGroup& stuck = of_demands ? sinks : sources;
  const PlaceGroup& partners = of_demands ? sources : sinks;
  return "no plan is feasible: " + stuck.text + " must " + (of_demands ? "get " : "send ") +
         describe(stuck.mass) + ", but " +
         (partners.size == 0 ? "every route is forbidden there"
                             : "the allowed routes " +
                                   std::string(of_demands ? "come only from " : "lead only to ") +
                                   partners.text + ", with " + describe(partners.mass));
}

TransportReport solve_problem(NamedProblem problem, const TransportRequest& request,
                              const Control& control) {
  RouteProblem& numbers = problem.numbers;
  TransportReport report{.supplies = {problem.supply_names, total_mass(numbers.supplies)},
                         .demands = {problem.demand_names, total_mass(numbers.demands)},
                         .is_normalized = request.normalize};
  for (const RouteList& routes : numbers.routes)
    report.forbidden_routes += numbers.demands.size() - routes.size();
  const Rational surplus = request.normalize ? 0 : report.supplies.total - report.demands.total;
  if (request.normalize) {
    // Each quotient may be as long as its divisor.
    control.require_memory(numbers.supplies.size() * (report.supplies.total.bits() / 4) +
                           numbers.demands.size() * (report.demands.total.bits() / 4));
    rescale_masses(numbers.supplies, report.supplies.total, "supplies");
    rescale_masses(numbers.demands, report.demands.total, "demands");
  } else if (surplus.sign() != 0 && !request.unbalanced) {
    throw InputError("the problem is unbalanced: the supplies sum to " +
                     describe(report.supplies.total) + " and the demands to " +
                     describe(report.demands.total) + ", a gap of " + describe(abs(surplus)) +
                     "\n    " + field("normalize") + " rescales each side to sum 1; " +
                     field("unbalanced") + " serves the smaller side and leaves the rest");
  }
  if (surplus.sign() != 0) add_slack_place(numbers, surplus);
  auto outcome = solve_routes(numbers, control);
  if (const auto* bottleneck = std::get_if<Bottleneck>(&outcome))
    throw InputError(describe_bottleneck(*bottleneck, problem, surplus));
  report.solution = std::get<TransportSolution<Rational>>(std::move(outcome));
  if (surplus.sign() != 0) remove_slack_place(report, surplus.sign() > 0);
  return report;
}

}  // namespace

TransportReport transport(const TransportRequest& request, const Control& control) {
  if (request.normalize && request.unbalanced) {
    throw InputError(field("normalize") + " makes the sums equal, so it does not go with " +
                     field("unbalanced"));
  }
  NamedProblem problem = load_problem(request, control);
  const auto solve = [&] { return solve_problem(std::move(problem), request, control); };
  if (!request.file) return solve();
  return with_place([&] { return input_name(request.file->string()); }, solve);
}

}  // namespace fixbound::api
