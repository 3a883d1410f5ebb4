#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "input/problem_builder.hpp"
#include "input/text_table.hpp"

namespace fixbound {

inline constexpr const char* tableau_shape =
    "a tableau has a line of costs for each supply, which ends with that supply, and then a line "
    "of demands";

/// Where the parts of a problem are in a table. Lines and columns are those of the table, in rising
/// order.
struct ProblemGrid {
  std::vector<std::size_t> cost_lines;
  std::vector<std::size_t> cost_columns;
  /// The masses of the columns.
  std::size_t mass_line = 0;
  /// The masses of the lines: in one column of theirs, or else on a line of their own.
  std::optional<std::size_t> mass_column{};
  std::size_t other_mass_line = 0;
  std::optional<std::size_t> label_column{};
  /// The header, with a cell for each column; or empty.
  Cells names{};
  /// The lines are the demands.
  bool is_transposed = false;
  /// Its label is a word such as Demand.
  bool is_mass_line_named = false;
};

inline std::string_view cell_at(const Cells& cells, std::size_t column) {
  return column < cells.size() ? cells[column] : "";
}

NamedProblem read_problem_grid(const TextTable& table, const ProblemGrid& grid,
                               std::size_t text_bytes, FileReading& reading);

}  // namespace fixbound
