#include "input/problem_grid.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "arith/decimal.hpp"
#include "input/number_cell.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// Past the end of its line, each cell is empty.
std::string_view take_packed_cell(std::string_view& packed) {
  const std::string_view cell = packed.substr(0, packed.find('\0'));
  packed.remove_prefix(std::min(cell.size() + 1, packed.size()));
  return cell;
}

class GridReader {
 public:
  GridReader(const TextTable& table, const ProblemGrid& grid, std::size_t text_bytes,
             FileReading& reading)
      : table_(table),
        grid_(grid),
        reading_(reading),
        builder_(reading, text_bytes),
        survey_(table.separator()) {}

  NamedProblem read() {
    NamedProblem& problem = builder_.problem();
    RouteProblem& numbers = problem.numbers;
    if (!grid_.mass_column) {
      std::vector<std::size_t> columns(grid_.cost_lines.size());
      std::iota(columns.begin(), columns.end(), 0);
      numbers.supplies = masses(grid_.other_mass_line, columns, mass_of_a_line());
    }
    for (const std::size_t index : grid_.cost_lines) {
      reading_.advance(numbers.routes.size(), grid_.cost_lines.size());
      read_cost_line(index);
    }
    numbers.demands =
        masses(grid_.mass_line, grid_.cost_columns, grid_.is_transposed ? "a supply" : "a demand");
    if (grid_.mass_column) require_idle_corner(numbers);
    survey_.require_one_meaning();
    for (const std::size_t column : grid_.cost_columns) {
      if (!grid_.names.empty()) problem.demand_names.emplace_back(grid_.names[column]);
    }
    if (grid_.is_transposed) transpose(problem);
    return std::move(problem);
  }

 private:
  [[nodiscard]] const char* mass_of_a_line() const {
    return grid_.is_transposed ? "a demand" : "a supply";
  }

  void read_cost_line(std::size_t index) {
    NamedProblem& problem = builder_.problem();
    RouteList routes = builder_.reserve(grid_.cost_columns.size());
    const std::size_t last = std::max(
        {grid_.cost_columns.back(), grid_.mass_column.value_or(0), grid_.label_column.value_or(0)});
    std::string_view rest = table_.packed(index);
    std::string_view mass;
    std::size_t sink = 0;
    for (std::size_t column = 0; column <= last; ++column) {
      if (sink < grid_.cost_columns.size() && column == grid_.cost_columns[sink]) {
        take_cost(rest, routes, sink++, index);
        continue;
      }
      const std::string_view cell = take_packed_cell(rest);
      if (column == grid_.mass_column) mass = cell;
      if (column == grid_.label_column) problem.supply_names.emplace_back(cell);
    }
    builder_.hold_new_units();
    problem.numbers.routes.push_back(std::move(routes));
    if (!grid_.mass_column) return;
    visit(index, mass, *grid_.mass_column,
          [&] { problem.numbers.supplies.push_back(builder_.mass(mass, mass_of_a_line())); });
  }

  void take_cost(std::string_view& rest, RouteList& routes, std::size_t sink, std::size_t index) {
    const PlainNumber number = PlainScanner::scan(rest, PlainScanner::Marks::point_or_comma);
    if (number.length > 0 && number.fits && rest[number.length] == '\0' &&
        (number.mark == '\0' || survey_.has_seen(number.mark, number.may_group_thousands))) {
      builder_.add_route(routes, sink, number);
      rest.remove_prefix(number.length + 1);
      return;
    }
    const std::string_view cell = take_packed_cell(rest);
    visit(index, cell, grid_.cost_columns[sink], [&] { builder_.add_route(routes, sink, cell); });
  }

  template <class Use>
  void visit(std::size_t index, std::string_view cell, std::size_t column, const Use& use) {
    with_place([&] { return table_.place(index) + ", cell " + std::to_string(column + 1); }, use);
    if (!forbids_route(cell)) survey_.add(cell, table_.line(index), column);
  }

  std::vector<Rational> masses(std::size_t index, const std::vector<std::size_t>& columns,
                               const char* what) {
    const Cells cells = table_.cells(index);
    std::vector<Rational> values;
    for (const std::size_t column : columns) {
      const std::string_view cell = cell_at(cells, column);
      visit(index, cell, column, [&] { values.push_back(builder_.mass(cell, what)); });
    }
    return values;
  }

  /// The corner is what tells a tableau without labels from a bare matrix of costs.
  void require_idle_corner(const RouteProblem& numbers) const {
    const Cells cells = table_.cells(grid_.mass_line);
    const std::string_view corner = cell_at(cells, grid_.mass_column.value());
    const bool is_named = grid_.is_mass_line_named;
    if (cell_kind(corner) == CellKind::empty) return;
    if (cell_kind(corner) != CellKind::number) {
      if (is_named) return;
    } else if (const Rational value = with_place([&] { return table_.place(grid_.mass_line); },
                                                 [&] { return cell_value(corner); });
               value == total_mass(numbers.supplies) || value == total_mass(numbers.demands) ||
               (is_named && value == 0)) {
      return;
    }
    table_.refuse(grid_.mass_line,
                  "the corner " + quote(corner) + " is neither empty nor a total of the masses, " +
                      describe(total_mass(numbers.supplies)) + " or " +
                      describe(total_mass(numbers.demands)) + "; " + tableau_shape);
  }

  void transpose(NamedProblem& problem) {
    RouteProblem& numbers = problem.numbers;
    std::vector<RouteList> turned;
    while (turned.size() < numbers.demands.size())
      turned.push_back(builder_.reserve(numbers.supplies.size()));
    for (int line = 0; line < std::ssize(numbers.routes); ++line) {
      numbers.routes[line].for_each([&](const Route& route) {
        turned[route.sink].push_back({route.multiple, route.unit, line});
      });
      numbers.routes[line] = {};
    }
    numbers.routes = std::move(turned);
    std::swap(numbers.supplies, numbers.demands);
    std::swap(problem.supply_names, problem.demand_names);
  }

  const TextTable& table_;
  const ProblemGrid& grid_;
  FileReading& reading_;
  ProblemBuilder builder_;
  NumberSurvey survey_;
};

}  // namespace

NamedProblem read_problem_grid(const TextTable& table, const ProblemGrid& grid,
                               std::size_t text_bytes, FileReading& reading) {
  return GridReader(table, grid, text_bytes, reading).read();
}

}  // namespace fixbound
