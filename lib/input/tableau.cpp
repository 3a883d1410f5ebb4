#include "input/tableau.hpp"

#include <algorithm>
#include <numeric>

#include "input/byte_count.hpp"
#include "input/number_cell.hpp"
#include "input/problem_grid.hpp"
#include "input/table_body.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

enum class MassWord { none, supply, demand, total };

/// By the first word, so that "Supply (t)" and "Demand:" count, and "Supplier" does not.
MassWord mass_word(std::string_view cell) {
  const std::string lower = ascii_lower(cell);
  const std::string word(lower.begin(), std::find_if_not(lower.begin(), lower.end(), is_letter));
  if (std::any_of(lower.begin(), lower.end(), is_digit)) return MassWord::none;  // "Demand 2"
  for (const char* name :
       {"supply", "supplies", "capacity", "available", "availability", "stock"}) {
    if (word == name) return MassWord::supply;
  }
  for (const char* name : {"demand", "demands", "requirement", "requirements", "required"}) {
    if (word == name) return MassWord::demand;
  }
  return lower == "total" || lower == "sum" ? MassWord::total : MassWord::none;
}

bool is_cost_cell(std::string_view cell) {
  return cell_kind(cell) == CellKind::number || (forbids_route(cell) && cell != "M");
}

std::vector<std::size_t> counting(std::size_t from, std::size_t to) {
  std::vector<std::size_t> numbers(std::max(from, to) - from);
  std::iota(numbers.begin(), numbers.end(), from);
  return numbers;
}

Cells filled_cells(const TextTable& table, std::size_t index) {
  Cells cells = table.cells(index);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// The size of `filled_cells`.
std::size_t filled_count(const TextTable& table, std::size_t index) {
  const std::string_view packed = table.packed(index);
  const std::size_t last = packed.find_last_not_of('\0');
  return last == std::string_view::npos ? 0 : count_byte(packed.substr(0, last), '\0') + 1;
}

class TableauFinder {
 public:
  explicit TableauFinder(const TextTable& table) : table_(table) {
    if (table.size() == 0) throw InputError("the file is empty");
    while (first_ < table.size() && is_heading(filled_cells(table, first_))) ++first_;
    if (table.size() < first_ + 2)
      throw InputError("there are too few lines of numbers: " + std::string(tableau_shape));
    margin_ = table.most_cells();
    for (std::size_t index = first_; index < table.size(); ++index) {
      const std::size_t filled = filled_count(table, index);
      width_ = std::max(width_, filled);
      margin_ = std::min(margin_, filled == 0 ? 0 : table.packed(index).find_first_not_of('\0'));
    }
  }

  ProblemGrid find(FileReading& reading) {
    if (width_ < margin_ + 2) table_.refuse(first_, std::string("too few cells: ") + tableau_shape);
    find_text_columns();
    find_labels();
    find_names();
    find_masses();
    for (const std::size_t index : counting(first_, table_.size())) {
      if (index != grid_.mass_line) grid_.cost_lines.push_back(index);
    }
    for (const std::size_t column : counting(margin_, width_)) {
      if (column == grid_.mass_column || column == grid_.label_column) continue;
      if (is_text_[column]) {
        reading.warn("column " + std::to_string(column + 1) + " has only words, and is ignored");
      } else {
        grid_.cost_columns.push_back(column);
      }
    }
    if (grid_.cost_columns.empty())
      table_.refuse(first_, std::string("there are no costs: ") + tableau_shape);
    return std::move(grid_);
  }

 private:
  /// A line with a number among words may be a damaged row, and stays in the body to be refused.
  [[nodiscard]] bool is_heading(const Cells& cells) const {
    const auto is_mass_word = [](std::string_view cell) {
      return mass_word(cell) != MassWord::none;
    };
    if (cells.size() > 1 && is_mass_word(cells.back())) return true;
    if (std::none_of(cells.begin(), cells.end(), is_cost_cell)) {
      return cells.size() == 1 || std::any_of(cells.begin() + (cells.empty() ? 0 : 1), cells.end(),
                                              [](std::string_view cell) { return cell != "M"; });
    }
    // pandas leaves the corner empty, and numbers the columns.
    return cells[0].empty() && numbers_columns(cells, 1) && first_ + 1 < table_.size() &&
           !cell_at(table_.cells(first_ + 1), 0).empty();
  }

  /// Those that have a word, and otherwise only words and empty cells, even among the demands.
  void find_text_columns() {
    is_text_.assign(width_, false);
    std::vector<bool> has_other(width_);
    std::size_t open_columns = width_;
    for (std::size_t index = first_; index < table_.size(); ++index) {
      while (open_columns > 0 && has_other[open_columns - 1]) --open_columns;
      const Cells cells = table_.first_cells(index, open_columns);
      for (std::size_t column = 0; column < cells.size(); ++column) {
        if (has_other[column] || cells[column].empty()) continue;
        is_text_[column] = cell_kind(cells[column]) == CellKind::word;
        has_other[column] = !is_text_[column];
        if (is_text_[column] && !grid_.label_column && mass_word(cells[column]) != MassWord::none)
          grid_.label_column = column;
      }
    }
  }

  void find_labels() {
    if (grid_.label_column) return;
    const Cells header = first_ > 0 ? filled_cells(table_, first_ - 1) : Cells();
    const std::string_view last = cell_at(table_.cells(table_.size() - 1), margin_);
    const bool has_corner = header.size() > margin_ + 1 && header[margin_].empty();
    if (has_corner || (!is_cost_cell(last) && cell_kind(last) != CellKind::damaged)) {
      grid_.label_column = margin_;
      return;
    }
    if (first_ == 0 && margin_ == 0 && table_.size() > 2 && table_.cells(0)[0] == "0" &&
        numbers_columns(filled_cells(table_, 0)) &&
        filled_count(table_, table_.size() - 1) < width_) {
      table_.refuse(0,
                    "this line may number the columns or hold costs; put a header of words in "
                    "its place, or above it");
    }
  }

  void find_names() {
    if (first_ == 0) return;
    Cells names = filled_cells(table_, first_ - 1);
    const bool ends_in_mass = !names.empty() && mass_word(names.back()) != MassWord::none;
    if (names.size() + 1 == width_ && grid_.label_column && names.size() > margin_) {
      // White space cannot show an empty corner, and the last column may have no name.
      if (ends_in_mass && !names[margin_].empty() && !is_text_.back())
        names.insert(names.begin(), "");
      if (is_text_.back() || (!ends_in_mass && names[margin_].empty())) names.resize(width_);
    }
    if (names.size() == width_) {
      grid_.names = std::move(names);
    } else if (ends_in_mass && names.size() > margin_ + 2) {
      table_.refuse(first_ - 1, "the header has " + std::to_string(names.size() - margin_) +
                                    " cells, and the lines below it have " +
                                    std::to_string(width_ - margin_));
    }
  }

  /// The line and the column that are named so, and otherwise the last.
  void find_masses() {
    MassWord of_column = MassWord::none;
    grid_.mass_column = width_ - 1;
    for (std::size_t column = margin_; column < width_; ++column) {
      if (column == grid_.label_column) continue;
      if (of_column == MassWord::none && !is_text_[column]) grid_.mass_column = column;
      const MassWord word = mass_word(cell_at(grid_.names, column));
      if (word == MassWord::none) continue;
      if (std::exchange(of_column, word) != MassWord::none)
        table_.refuse(first_ - 1, quote(grid_.names[column]) + " is a second column of masses");
      grid_.mass_column = column;
    }
    MassWord of_line = MassWord::none;
    grid_.mass_line = table_.size() - 1;
    for (std::size_t index = first_; grid_.label_column && index < table_.size(); ++index) {
      const std::string_view label =
          cell_at(table_.first_cells(index, *grid_.label_column + 1), *grid_.label_column);
      if (mass_word(label) == MassWord::none) continue;
      if (std::exchange(of_line, mass_word(label)) != MassWord::none)
        table_.refuse(index, quote(label) + " is a second line of masses");
      grid_.mass_line = index;
    }
    grid_.is_mass_line_named = of_line != MassWord::none;
    if (of_line == of_column && (of_line == MassWord::supply || of_line == MassWord::demand))
      table_.refuse(grid_.mass_line, "this line and a column have the same kind of masses");
    grid_.is_transposed = of_column == MassWord::demand || of_line == MassWord::supply;
  }

  const TextTable& table_;
  std::size_t first_ = 0;
  std::size_t margin_ = 0;
  std::size_t width_ = 0;
  std::vector<bool> is_text_;
  ProblemGrid grid_;
};

std::optional<Rational> line_total(const TextTable& table, std::size_t index) {
  Rational total;
  for (const std::string_view cell : filled_cells(table, index)) {
    if (cell_kind(cell) != CellKind::number) return std::nullopt;
    total += with_place([&] { return table.place(index); }, [&] { return cell_value(cell); });
  }
  return total;
}

/// Collections of instances start with "m n", and do not agree on the order of the rest. It must
/// follow from the lengths of the lines, or else from which two of them have equal sums.
std::optional<ProblemGrid> grid_under_sizes(const TextTable& table, FileReading& reading) {
  const Cells sizes = table.size() > 0 ? filled_cells(table, 0) : Cells();
  const long first = sizes.size() == 2 ? whole_cell(sizes[0]).value_or(0) : 0;
  const long second = sizes.size() == 2 ? whole_cell(sizes[1]).value_or(0) : 0;
  // A tableau with one demand also starts with two numbers, and no line of it is longer.
  const bool is_tableau =
      table.most_cells() <= 2 && table.size() > 0 && filled_count(table, table.size() - 1) == 1;
  if (first < 1 || second < 1 || is_tableau) return std::nullopt;
  const auto m = static_cast<std::size_t>(first);
  const auto n = static_cast<std::size_t>(second);
  const std::string subject =
      "for " + std::to_string(m) + " supplies and " + std::to_string(n) + " demands";
  if (table.size() == m + 2 && filled_count(table, 1) == n + 1) {
    for (const std::size_t index : counting(1, m + 2)) {
      if (filled_count(table, index) > n + 1) table.refuse(index, "too many cells " + subject);
    }
    return ProblemGrid{counting(1, m + 1), counting(0, n), m + 1, n};
  }
  if (table.size() != m + 3) {
    if (table.most_cells() <= 2) return std::nullopt;
    table.refuse(0, subject + ", a line of each and " + std::to_string(m) +
                        " lines of costs must follow, and there are " +
                        std::to_string(table.size() - 1) + " lines");
  }
  std::vector<ProblemGrid> grids{{counting(3, m + 3), {}, 2, std::nullopt, 1},
                                 {counting(1, m + 1), {}, m + 2, std::nullopt, m + 1},
                                 {counting(2, m + 2), {}, m + 2, std::nullopt, 1}};
  std::erase_if(grids, [&](const ProblemGrid& grid) {
    return filled_count(table, grid.other_mass_line) != m;
  });
  if (grids.empty())
    table.refuse(1, "neither this line nor the last but one has the supplies, " + subject);
  for (const std::size_t index : counting(1, m + 3)) {
    const std::size_t count = filled_count(table, index);
    if (count != n && index != grids.front().other_mass_line)
      table.refuse(index, "the line has " + std::to_string(count) + " cells, " + subject);
  }
  if (grids.size() > 1) {
    std::erase_if(grids, [&](const ProblemGrid& grid) {
      const std::optional<Rational> supplied = line_total(table, grid.other_mass_line);
      return !supplied || supplied != line_total(table, grid.mass_line);
    });
    if (grids.size() != 1) {
      table.refuse(0,
                   "neither the lengths nor the sums of the lines show which are the supplies "
                   "and the demands; give a tableau or JSON");
    }
    reading.warn("by their equal sums, " + table.place(grids[0].other_mass_line) +
                 " is taken for the supplies and " + table.place(grids[0].mass_line) +
                 " for the demands");
  }
  grids[0].cost_columns = counting(0, n);
  return std::move(grids[0]);
}

}  // namespace

NamedProblem read_problem_table(const TextTable& table, std::size_t text_bytes,
                                FileReading& reading) {
  std::optional<ProblemGrid> grid = grid_under_sizes(table, reading);
  if (!grid) grid = TableauFinder(table).find(reading);
  return read_problem_grid(table, *grid, text_bytes, reading);
}

}  // namespace fixbound
