#include <algorithm>
#include <array>

#include "input/problem_file.hpp"
#include "input/row_file.hpp"
#include "input/step_file.hpp"
#include "input/text_input.hpp"
#include "properties.hpp"
#include "run/control.hpp"

namespace fixbound::fuzz {
namespace {

Rational total_of(const std::vector<Rational>& values) {
  Rational total;
  for (const Rational& value : values) total += value;
  return total;
}

std::string json_list(const std::vector<Rational>& values) {
  std::string list;
  for (const Rational& value : values) list += (list.empty() ? "\"" : ",\"") + value.str() + "\"";
  return "[" + list + "]";
}

/// Printing a number of a million digits is legal, and slow.
bool is_short(const std::vector<Rational>& values) {
  return std::all_of(values.begin(), values.end(), [](const Rational& value) {
    return value.bits() <= limits::small_exact_bits;
  });
}

void check_rows(const std::vector<DenseRow>& rows) {
  require(!rows.empty(), "there is a row 0");
  std::string clean;
  for (std::size_t n = 0; n < rows.size(); ++n) {
    require(rows[n].size() == n + 1, "row n has n + 1 weights");
    if (!is_short(rows[n])) return;
    require(total_of(rows[n]) == 1, "a row sums to 1");
    clean += (n == 0 ? "[" : ",") + json_list(rows[n]);
  }
  std::vector<DenseRow> again;
  outcome_of([&] { again = parse_rows(clean + "]"); });
  require(again == rows || interrupt_requested(), "the clean form reads back");
}

void read_transport(const std::string& text) {
  constexpr std::size_t little_memory = std::size_t{1} << 26U;
  const Control control{.memory_budget = little_memory, .progress = {}};
  FileReading reading(control);
  const RouteProblem problem = parse_transport_problem(text, reading).numbers;
  require(problem.routes.size() == problem.supplies.size(), "each supply has its routes");
  for (const RouteList& routes : problem.routes) {
    int before = -1;
    routes.for_each([&](const Route& route) {
      require(route.sink > before && route.sink < std::ssize(problem.demands),
              "the routes lead to rising demands");
      before = route.sink;
    });
  }
  // The solver checks its own answer.
  if (is_short(problem.supplies) && is_short(problem.demands) &&
      is_short(problem.units.long_values()) &&
      total_of(problem.supplies) == total_of(problem.demands))
    solve_routes(problem, control);
}

void read_h(const std::string& text) {
  FileReading reading;
  const HMatrix h = read_h_matrix(text, reading);
  require(!h.empty(), "there is a step");
  for (std::size_t k = 0; k < h.size(); ++k) require(h[k].size() == k + 1, "h is a triangle");
}

/// The text is accepted if any reader takes it. Otherwise the outcome is that of the rows.
Outcome read_in_every_way(const std::string& text) {
  std::vector<DenseRow> plain;
  const std::array outcomes{
      outcome_of([&] { check_rows(plain = parse_rows(text)); }), outcome_of([&] {
        const NormalizedRows normalized = parse_normalized_rows(text);
        check_rows(normalized.rows);
        require(plain.empty() || normalized.rows == plain, "rows of sum 1 are not rescaled");
      }),
      outcome_of([&] { require(!parse_steps(text).empty(), "there is a step"); }),
      outcome_of([&] { read_transport(text); }), outcome_of([&] { read_h(text); })};
  for (const Outcome& outcome : outcomes) {
    if (outcome.kind == "accepted") return outcome;
  }
  return outcomes.front();
}

}  // namespace

Outcome try_table(const std::string& bytes) {
  std::string text;
  Outcome decoded = outcome_of([&] { text = decode_text(bytes); });
  if (decoded.kind != "accepted") return decoded;
  require(text.find('\r') == std::string::npos && text.find('\0') == std::string::npos,
          "decoded text has plain line ends and no zero byte");
  return read_in_every_way(text);
}

}  // namespace fixbound::fuzz
