#include "present/table.hpp"

#include <algorithm>
#include <ostream>
#include <sstream>

#include "io/escape.hpp"
#include "present/notebook.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::vector<std::string> headings_of(const Table& table) {
  std::vector<std::string> headings;
  headings.reserve(table.columns.size());
  for (const Table::Column& column : table.columns) headings.push_back(column.heading);
  return headings;
}

template <class Escape>
std::string joined_cells(std::vector<std::string> cells, std::string_view separator,
                         const Escape& escape) {
  for (std::string& cell : cells) cell = escape(cell);
  return join(cells, separator);
}

}  // namespace

std::string wrap(const std::string& text, std::size_t indent) {
  constexpr std::size_t line_width = 100;
  std::istringstream words(text);
  std::string wrapped;
  std::size_t used = 0;
  for (std::string word; words >> word;) {
    if (used > 0 && used + 1 + word.size() > line_width) {
      wrapped += '\n';
      used = 0;
    }
    const std::size_t gap = used == 0 ? indent : 1;
    wrapped += std::string(gap, ' ') + word;
    used += gap + word.size();
  }
  return wrapped + '\n';
}

void write_text(std::ostream& out, const Table& table) {
  if (!table.title.empty()) out << table.title << '\n';
  for (const std::string& note : table.notes) out << wrap(note);
  if (!table.title.empty() || !table.notes.empty()) out << '\n';
  std::vector<std::size_t> widths;
  for (const Table::Column& column : table.columns) widths.push_back(column.heading.size());
  for (const auto& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  const auto write_line = [&](const std::vector<std::string>& cells) {
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(widths[i] - cells[i].size(), ' ');
      line += "  " + (table.columns[i].sits_right() ? padding + cells[i] : cells[i] + padding);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << line << '\n';
  };
  write_line(headings_of(table));
  for (const auto& row : table.rows) write_line(row);
}

void write_markdown(std::ostream& out, const Table& table) {
  if (!table.title.empty()) out << "### " << escape_markdown(table.title) << "\n\n";
  if (!table.notes.empty()) out << joined_cells(table.notes, "\n", escape_markdown) << "\n\n";
  out << "| " << joined_cells(headings_of(table), " | ", escape_markdown) << " |\n|";
  for (const Table::Column& column : table.columns)
    out << (column.sits_right() ? " ---: |" : " --- |");
  out << '\n';
  for (const auto& row : table.rows)
    out << "| " << joined_cells(row, " | ", escape_markdown) << " |\n";
}

void write_csv_line(std::ostream& out, const std::vector<std::string>& fields) {
  out << joined_cells(fields, ",", escape_csv) << '\n';
}

void write_tables(std::ostream& out, const std::vector<Table>& tables, const std::string& format) {
  for (const Table& table : tables) {
    if (&table != tables.data()) out << '\n';
    if (format == "markdown") {
      write_markdown(out, table);
    } else if (format == "latex") {
      write_latex(out, table);
    } else if (format == "html") {
      write_html(out, table);
    } else {
      write_text(out, table);
    }
  }
}

}  // namespace fixbound
