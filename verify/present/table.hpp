#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace fixbound {

/// A table of plain text. Each writer escapes it for its own format.
struct Table {
  struct Column {
    std::string heading;
    /// Numbers are set to the right, and in LaTeX as mathematics.
    enum class Content { count, decimal, fraction, words } content = Content::words;
  };

  std::string title;
  /// What the numbers mean.
  std::vector<std::string> notes;
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
};

void write_text(std::ostream& out, const Table& table);
void write_markdown(std::ostream& out, const Table& table);
/// A floating table that needs the booktabs package.
void write_latex(std::ostream& out, const Table& table);
void write_csv_line(std::ostream& out, const std::vector<std::string>& fields);

/// Writes `tables` as "text", "markdown" or "latex", with a blank line between them.
void write_tables(std::ostream& out, const std::vector<Table>& tables, const std::string& format);

/// `text` broken at spaces into lines of at most 100 characters, each after `indent` spaces.
std::string wrap(const std::string& text, std::size_t indent = 0);

}  // namespace fixbound
