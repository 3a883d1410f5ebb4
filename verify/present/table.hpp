#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace fixbound {

/// A table of plain text. Each writer escapes it for its own format.
struct Table {
  struct Column {
    std::string heading;
    enum class Content { count, decimal, fraction, words } content = Content::words;

    [[nodiscard]] bool sits_right() const {
      return content == Content::count || content == Content::decimal;
    }
  };

  std::string title;
  /// What the numbers mean.
  std::vector<std::string> notes;
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
};

void write_text(std::ostream& out, const Table& table);
void write_markdown(std::ostream& out, const Table& table);
/// With its formulas as mathematics, and within the page of the class article: a long table is a
/// longtable, and a wide one is dealt into several. The first line names the packages.
void write_latex(std::ostream& out, const Table& table);
void write_csv_line(std::ostream& out, const std::vector<std::string>& fields);

/// Writes `tables` as "text", "markdown" or "latex", with a blank line between them.
void write_tables(std::ostream& out, const std::vector<Table>& tables, const std::string& format);

/// `text` broken at spaces into lines of at most 100 characters, each after `indent` spaces.
std::string wrap(const std::string& text, std::size_t indent = 0);

}  // namespace fixbound
