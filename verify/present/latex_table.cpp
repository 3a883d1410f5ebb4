// Tables for a paper. TeX cannot choose a layout by itself, so the widths are estimated here.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <ostream>

#include "present/table.hpp"
#include "run/message.hpp"
#include "typeset/breaking.hpp"

namespace fixbound {
namespace {

using typeset::Passage;

/// In ems of the normal size: the narrowest line of the class article, and twice \tabcolsep.
constexpr double table_line = 32.4;
constexpr double column_gap = 1.2;
/// A small table has the digits of \footnotesize, and narrower gaps.
constexpr double small_size = 0.85;
constexpr double small_gap = 0.8;
/// A column that is wider has its cells broken into lines.
constexpr double widest_column = 24;
/// With more lines of rows and caption, a float might not fit on a page.
constexpr double most_floating_lines = 32;
/// A caption cannot break across pages, so further notes follow the table.
constexpr double most_caption_lines = 16;
constexpr double stacked_line = 1.4;

struct SetColumn {
  std::string heading;
  Table::Column::Content content;
  bool sits_right = false;
  std::vector<Passage> cells{};
  /// Of the widest cell, without the heading.
  double cell_width = 0;
  bool is_stacked = false;

  [[nodiscard]] double natural_width() const {
    return std::max(cell_width, width_of(typeset::read_passage(heading)));
  }
  [[nodiscard]] bool is_broken() const { return natural_width() > widest_column; }
  [[nodiscard]] double width() const { return std::min(natural_width(), widest_column); }
};

using SetColumns = std::vector<SetColumn>;

Passage formula_cell(typeset::Math math) {
  return {{{Passage::Piece::Kind::formula, "", std::move(math)}}};
}

Passage set_cell(const std::string& cell) {
  if (cell.empty() || cell.find_first_not_of("0123456789.") != std::string::npos) {
    return typeset::read_passage(cell);
  }
  typeset::Math row;
  row.add(typeset::number(cell.substr(0, cell.find("..."))));
  if (cell.ends_with("...")) row.add(typeset::sign("..."));
  return formula_cell(row);
}

/// Leaves out the fractions that `short_fraction` has cut, and a column that has no others.
SetColumns set_columns(const Table& table, std::vector<std::string>& notes) {
  SetColumns columns;
  bool lost_any = false;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const Table::Column& given = table.columns[i];
    SetColumn column{given.heading, given.content, given.sits_right()};
    bool lost_here = false;
    for (const auto& row : table.rows) {
      const std::string cell = i < row.size() ? row[i] : "";
      const bool is_cut =
          given.content == Table::Column::Content::fraction && cell.ends_with(" digits)");
      lost_here = lost_here || is_cut;
      column.cells.push_back(set_cell(is_cut ? "" : cell));
      column.cell_width = std::max(column.cell_width, width_of(column.cells.back()));
    }
    lost_any = lost_any || lost_here;
    if (!lost_here || column.cell_width > 0) columns.push_back(std::move(column));
  }
  if (lost_any) notes.emplace_back("Fractions that are too long to print are left out.");
  return columns;
}

void stack_fractions(SetColumn& column) {
  constexpr double script_size = 0.82;
  column.cell_width = 0;
  for (Passage& cell : column.cells) {
    if (cell.pieces.size() == 1) {
      typeset::Math& math = cell.pieces[0].math;
      if (math.parts.size() == 3 && math.parts[1].is_sign("/")) {
        math = typeset::fraction(math.parts[0], math.parts[2]);
        column.is_stacked = true;
      }
    }
    column.cell_width =
        std::max(column.cell_width,
                 width_of(cell) *
                     (cell.pieces.size() == 1 && cell.pieces[0].math.is_tall() ? script_size : 1));
  }
}

bool fits_line(const SetColumns& columns, bool is_small) {
  double width = 0;
  for (const SetColumn& column : columns) {
    width += is_small ? small_size * column.width() + small_gap : column.width() + column_gap;
  }
  return width <= table_line;
}

/// As many tables as the columns need. Each begins with the counts that name a row. A quantity
/// keeps its columns together if they fit, and otherwise its name goes with its fractions.
std::vector<SetColumns> dealt(const SetColumns& columns) {
  const auto values = std::find_if(columns.begin(), columns.end(), [](const SetColumn& column) {
    return column.content != Table::Column::Content::count;
  });
  const SetColumns keys(columns.begin(), values);
  const auto stem = [](const SetColumn& column) {
    return column.heading.substr(0, column.heading.rfind(" at "));
  };
  const auto fits_with = [](SetColumns table, auto first, auto last) {
    table.insert(table.end(), first, last);
    return fits_line(table, true);
  };
  std::vector<SetColumns> tables{keys};
  for (auto first = values; first != columns.end();) {
    const auto last = std::find_if(first + 1, columns.end(), [&](const SetColumn& column) {
      return column.heading != "exactly" && column.heading != "about" &&
             stem(column) != stem(*first);
    });
    for (auto next = first; next != last; ++next) {
      const bool is_full = tables.back().size() > keys.size() &&
                           !fits_with(tables.back(), next, next == first ? last : next + 1);
      if (is_full) tables.push_back(keys);
      tables.back().push_back(*next);
      if (is_full && next != first && next->heading == "exactly") {
        tables.back().back().heading = stem(*first);
      }
    }
    first = last;
  }
  return tables;
}

double lines_of(const SetColumns& columns) {
  double per_row = 1;
  for (const SetColumn& column : columns) {
    if (column.is_stacked) per_row = std::max(per_row, stacked_line);
    if (column.is_broken())
      per_row = std::max(per_row, std::ceil(2 * column.cell_width / widest_column));
  }
  return columns.empty() ? 0 : per_row * static_cast<double>(columns.front().cells.size());
}

std::string column_types(const SetColumns& columns) {
  std::string types;
  for (const SetColumn& column : columns) {
    if (column.is_broken()) {
      types += fmt::format("p{{{}em}}", widest_column);
    } else {
      types += column.sits_right ? 'r' : 'l';
    }
  }
  return types;
}

/// The headings, if `row` is nothing.
std::string latex_row(const SetColumns& columns, std::optional<std::size_t> row) {
  std::vector<std::string> cells;
  for (const SetColumn& column : columns) {
    const Passage cell = row ? column.cells[*row] : typeset::read_passage(column.heading);
    if (column.is_broken()) {
      cells.push_back("\\rightskip=0pt plus 1fil\\relax " + latex_of(cell));
    } else if (cell.pieces.size() == 1 && cell.pieces[0].kind != Passage::Piece::Kind::words) {
      cells.push_back("$" + latex_of(cell.pieces[0].math) + "$");
    } else {
      cells.push_back(latex_of(cell));
    }
  }
  // The \\ before would take a star for its own.
  return (!cells.empty() && cells[0].starts_with('*') ? "    {}" : "    ") + join(cells, " & ") +
         " \\\\\n";
}

void write_one_table(std::ostream& out, const SetColumns& columns, const std::string& caption,
                     bool floats) {
  std::string style =
      fits_line(columns, false) ? "" : "  \\footnotesize\\setlength{\\tabcolsep}{4pt}\n";
  if (std::any_of(columns.begin(), columns.end(), [](const auto& one) { return one.is_stacked; })) {
    style += fmt::format("  \\renewcommand{{\\arraystretch}}{{{}}}\n", stacked_line);
  }
  const std::string head = "    \\toprule\n" + latex_row(columns, {}) + "    \\midrule\n";
  if (floats) {
    out << "\\begin{table}[htbp]\n  \\centering\n  " << caption << "\n  \\medskip\n"
        << style << "  \\begin{tabular}{" << column_types(columns) << "}\n"
        << head;
  } else {
    out << "\\begingroup\n  \\setlength{\\LTcapwidth}{\\linewidth}\n"
        << style << "  \\begin{longtable}{" << column_types(columns) << "}\n    " << caption
        << " \\\\\n"
        << head << "    \\endfirsthead\n"
        << head << "    \\endhead\n    \\bottomrule\n    \\endfoot\n";
  }
  for (std::size_t row = 0; !columns.empty() && row < columns.front().cells.size(); ++row) {
    out << latex_row(columns, row);
  }
  out << (floats ? "    \\bottomrule\n  \\end{tabular}\n\\end{table}\n"
                 : "  \\end{longtable}\n\\endgroup\n");
}

}  // namespace

void write_latex(std::ostream& out, const Table& table) {
  std::vector<std::string> notes = table.notes;
  SetColumns columns = set_columns(table, notes);
  if (!fits_line(columns, false)) {
    for (SetColumn& column : columns) {
      if (column.content == Table::Column::Content::fraction) stack_fractions(column);
    }
  }
  const std::vector<SetColumns> tables = dealt(columns);
  const Passage title = typeset::read_passage(table.title);
  std::string caption = "\\caption{" + latex_of(title) + (table.title.empty() ? "" : ".");
  std::string later_notes;
  double caption_lines = 1 + width_of(title) / table_line;
  for (const std::string& note : notes) {
    const Passage passage = typeset::read_passage(note);
    caption_lines += width_of(passage) / table_line;
    (caption_lines <= most_caption_lines ? caption : later_notes) += "\n    " + latex_of(passage);
  }
  // A float would drift away from the notes after it.
  const bool floats =
      later_notes.empty() && std::all_of(tables.begin(), tables.end(), [&](const SetColumns& one) {
        return lines_of(one) + caption_lines <= most_floating_lines;
      });
  out << "% Needs \\usepackage{booktabs" << (floats ? "" : ",longtable") << "}\n";
  write_one_table(out, tables.front(), caption + "}", floats);
  for (auto part = tables.begin() + 1; part != tables.end(); ++part) {
    out << '\n';
    write_one_table(out, *part, "\\caption{" + latex_of(title) + ", continued.}", floats);
  }
  if (!later_notes.empty()) {
    out << "\n\\begin{sloppypar}\\noindent" << later_notes << "\n\\end{sloppypar}\n";
  }
}

}  // namespace fixbound
