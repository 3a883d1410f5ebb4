#include "input/problem_file.hpp"

#include <optional>

#include "input/dimacs_file.hpp"
#include "input/document.hpp"
#include "input/json_costs.hpp"
#include "input/json_keys.hpp"
#include "input/tableau.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string entry_name(const std::string& list, std::size_t index) {
  return list + "[" + std::to_string(index) + "]";
}

/// A problem that is given as three lists.
class ListedProblem {
 public:
  ListedProblem(FileReading& reading, std::size_t text_bytes)
      : reading_(reading),
        builder_(reading, text_bytes, ProblemBuilder::Numbers::formulas),
        problem_(builder_.problem().numbers) {}

  void set_masses(const Cells& supplies, const Cells& demands, std::size_t cost_rows) {
    problem_.supplies = masses(supplies, "supplies", "a supply");
    problem_.demands = masses(demands, "demands", "a demand");
    if (cost_rows != supplies.size()) {
      throw InputError("costs has " + std::to_string(cost_rows) + " rows for " +
                       std::to_string(supplies.size()) + " supplies" +
                       (cost_rows == demands.size() ? "; is it transposed?" : ""));
    }
  }

  [[nodiscard]] std::string next_row_name() const {
    return entry_name("costs", problem_.routes.size());
  }

  void add_costs(const Cells& costs) {
    reading_.advance(problem_.routes.size(), problem_.supplies.size());
    RouteList routes = builder_.reserve(costs.size());
    std::size_t sink = 0;
    with_place([&] { return entry_name(next_row_name(), sink); },
               [&] {
                 for (; sink < costs.size(); ++sink) builder_.add_route(routes, sink, costs[sink]);
               });
    if (costs.size() != problem_.demands.size()) {
      throw InputError(next_row_name() + " has " + std::to_string(costs.size()) + " entries for " +
                       std::to_string(problem_.demands.size()) + " demands");
    }
    problem_.routes.push_back(std::move(routes));
  }

  ProblemBuilder& builder() { return builder_; }
  NamedProblem take() { return std::move(builder_.problem()); }

 private:
  std::vector<Rational> masses(const Cells& cells, const std::string& name, const char* what) {
    if (cells.empty()) throw InputError(name + " is empty");
    std::vector<Rational> values;
    for (const std::string_view cell : cells) {
      throw_if_interrupted();
      const auto place = [&] { return entry_name(name, values.size()); };
      Rational value = with_place(place, [&] { return builder_.number(cell, what); });
      if (value.sign() < 0) throw InputError(place() + " is negative: " + quote(cell));
      reading_.hold(value);
      values.push_back(std::move(value));
    }
    return values;
  }

  FileReading& reading_;
  ProblemBuilder builder_;
  RouteProblem& problem_;
};

Cells json_numbers(const Json& list, const std::string& name) {
  if (list.kind != Json::Kind::array || !list.items.empty())
    throw InputError(name + " must be a list of numbers");
  return unpack_cells(list.text);
}

NamedProblem json_problem(Json root, std::size_t text_bytes, FileReading& reading) {
  const Cells supplies = json_numbers(root.member("supplies"), "supplies");
  const Cells demands = json_numbers(root.member("demands"), "demands");
  const Json& costs = root.member("costs");
  check_transport_keys(root, reading);
  if (costs.kind != Json::Kind::array || !costs.text.empty())
    throw InputError("costs must be a list of lists, one for each supply");
  ListedProblem problem(reading, text_bytes);
  problem.set_masses(supplies, demands, costs.items.size());
  for (Json& list : root.items) {
    if (&list != &costs) continue;
    // Each row is dropped once it is read, and the next routes take its memory.
    for (Json& row : list.items) {
      const Json taken = std::move(row);
      problem.add_costs(json_numbers(taken, problem.next_row_name()));
    }
  }
  return problem.take();
}

/// Nothing, and no trace in `reading`, unless the text is a flawless problem in plain JSON. So
/// `json_problem` alone words the errors, and decides which comes first.
std::optional<NamedProblem> streamed_json_problem(std::string_view text, FileReading& reading) {
  FileReading trial = reading;
  trial.hold(text.size());
  ListedProblem problem(trial, text.size());
  try {
    const std::optional<StreamedCosts> costs = stream_json_costs(text, problem.builder(), trial);
    if (!costs) return std::nullopt;
    const std::optional<Json> root = read_document(costs->rest, Shape::matrix, trial).json;
    if (!root) return std::nullopt;
    const Cells demands = json_numbers(root->member("demands"), "demands");
    if (demands.size() != costs->length) return std::nullopt;
    check_transport_keys(*root, trial);
    problem.set_masses(json_numbers(root->member("supplies"), "supplies"), demands,
                       problem.builder().problem().numbers.routes.size());
  } catch (const InputError&) {
    return std::nullopt;
  }
  reading = trial;
  return problem.take();
}

}  // namespace

NamedProblem parse_transport_problem(std::string_view text, FileReading& reading) {
  if (looks_like_dimacs(text)) return read_dimacs(text, reading);
  if (std::optional<NamedProblem> problem = streamed_json_problem(text, reading))
    return std::move(*problem);
  Document document = read_document(text, Shape::matrix, reading);
  if (document.json && document.json->kind != Json::Kind::array)
    return json_problem(std::move(*document.json), text.size(), reading);
  if (document.json) document.table = json_table(*document.json);
  return read_problem_table(document.table, text.size(), reading);
}

NamedProblem make_transport_problem(const TransportSpec& spec, FileReading& reading) {
  const auto cells = [](const std::vector<std::string>& texts) {
    return Cells(texts.begin(), texts.end());
  };
  // A caller's own numbers are limited by the memory budget alone.
  ListedProblem problem(reading, limits::file_bytes);
  problem.set_masses(cells(spec.supplies), cells(spec.demands), spec.costs.size());
  for (const std::vector<std::string>& row : spec.costs) problem.add_costs(cells(row));
  return problem.take();
}

}  // namespace fixbound
