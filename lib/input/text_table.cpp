#include "input/text_table.hpp"

#include <algorithm>

#include "input/byte_count.hpp"
#include "input/number_cell.hpp"
#include "input/plain_cells.hpp"
#include "input/text_lines.hpp"
#include "run/control.hpp"
#include "run/error.hpp"
#include "run/limits.hpp"

namespace fixbound {
namespace {

bool is_space_or_tab(char byte) { return byte == ' ' || byte == '\t'; }

/// |---:|:--| in Markdown, and +---+---+ in other drawn tables.
bool is_table_rule(std::string_view line) {
  return line.find_first_not_of("|+-=: ") == std::string_view::npos &&
         line.find_first_of("|+") != std::string_view::npos &&
         line.find_first_of("-=") != std::string_view::npos;
}

/// Markdown's **bold**, `code` and $mathematics$.
std::string_view without_emphasis(std::string_view cell) {
  for (const std::string_view mark : {"**", "`", "$"}) {
    if (cell.size() > 2 * mark.size() && cell.starts_with(mark) && cell.ends_with(mark))
      cell = cell.substr(mark.size(), cell.size() - 2 * mark.size());
  }
  return cell;
}

/// Whether a comment starts at `at`. "#DIV/0!" is a cell, and so is the sign in "50 %".
bool starts_comment(std::string_view text, std::size_t at, bool first_in_line) {
  if (text[at] != '#' && text[at] != '%') return false;
  if (is_spreadsheet_error(text.substr(at))) return false;
  if (first_in_line) return true;
  if (!is_space_or_tab(text[at - 1])) return false;
  const std::size_t next = text.find_first_not_of(' ', at + 1);
  return text[at] == '#' || (next != std::string_view::npos && is_letter(text[next]));
}

/// The separators that a line has outside quotes and comments are added to `seen`.
void note_separators(std::string_view line, std::string& seen) {
  const auto is_new_in_line = [&](char sign) {
    return seen.find(sign) == std::string::npos && line.find(sign) != std::string_view::npos;
  };
  if (constexpr std::string_view signs = ";|\t,";
      std::none_of(signs.begin(), signs.end(), is_new_in_line))
    return;
  line = without_blanks(line);
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char byte = line[at];
    if (byte == '"') quoted = !quoted;
    if (quoted || is_digit(byte)) continue;
    if (starts_comment(line, at, at == 0)) return;
    if (byte != ';' && byte != '|' && byte != '\t' && byte != ',') continue;
    if (seen.find(byte) != std::string::npos) continue;
    if (byte == '\t') {
      // A tab beside a comma or before a comment only lines things up.
      const std::size_t next = line.find_first_not_of(" \t", at);
      const bool aligns =
          line[at - 1] == ',' || line[next] == ',' || starts_comment(line, next, false);
      at = next - 1;
      if (aligns) continue;
    }
    seen += byte;
  }
}

/// A title may hold any sign, so only the lines that start with a number count, and the last.
char find_separator(std::string_view text) {
  std::string seen;
  std::string_view last;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::size_t first = line.find_first_not_of(" \t,;|\"'-+.");
    if (first == std::string_view::npos || line[first] == '#' || line[first] == '%' ||
        is_table_rule(line))
      continue;
    last = is_digit(line[first]) ? std::string_view() : line;
    if (last.empty()) note_separators(line, seen);
  }
  note_separators(last, seen);
  for (const char separator : {';', '|', '\t', ','}) {
    if (seen.find(separator) != std::string::npos) return separator;
  }
  return ' ';
}

/// Takes Excel's first line `sep=;` off the text, but for its line end.
char take_declared_separator(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  const std::size_t length = line.size();
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || !(line.starts_with("sep=") || line.starts_with("SEP="))) return '\0';
  const char separator = line[4];
  if (std::string_view(",;|\t :").find(separator) == std::string_view::npos) {
    throw InputError("line 1: 'sep=' takes a comma, a semicolon, a colon, a bar, a tab or a space");
  }
  text.remove_prefix(length);
  return separator;
}

bool has_table_rule(std::string_view text) {
  for (TextLines lines(text); lines.next();) {
    if (is_table_rule(lines.line())) return true;
  }
  return false;
}

class LineSplitter {
 public:
  LineSplitter(std::string_view text, char separator)
      : text_(text), separator_(separator), is_drawn_(separator == '|' && has_table_rule(text)) {}

  TextTable split(bool is_declared) {
    TextTable table(separator_, is_declared);
    table.reserve(text_.size() + 1);
    for (; at_ < text_.size(); ++at_, ++line_) {
      throw_if_interrupted();
      const int first_line = line_;
      if (read_line()) table.add_line(first_line, packed_);
    }
    return table;
  }

 private:
  [[nodiscard]] bool at_line_end() const { return at_ >= text_.size() || text_[at_] == '\n'; }
  [[nodiscard]] bool at_separator() const {
    return separator_ == ' ' ? is_space_or_tab(text_[at_]) : text_[at_] == separator_;
  }
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError("line " + std::to_string(line_) + ": " + cause);
  }

  void skip_blanks() {
    while (!at_line_end() && is_space_or_tab(text_[at_]) && (separator_ == ' ' || !at_separator()))
      ++at_;
  }

  bool skip_comment(bool first_in_line) {
    if (at_line_end() || !starts_comment(text_, at_, first_in_line)) return false;
    at_ = std::min(text_.find('\n', at_), text_.size());
    return true;
  }

  void skip_quotes() {
    do {
      at_ = text_.find('"', at_ + 1);
      if (at_ == std::string_view::npos) refuse("a quote is never closed");
    } while (++at_ < text_.size() && text_[at_] == '"');
  }

  /// The cell as it is written, quotes and all.
  std::string_view read_cell() {
    const std::size_t start = at_;
    if (!at_line_end() && text_[at_] == '"') {
      skip_quotes();
      line_ += static_cast<int>(std::count(text_.begin() + start, text_.begin() + at_, '\n'));
    }
    while (!at_line_end() && !at_separator() &&
           (at_ == start || !starts_comment(text_, at_, false)))
      ++at_;
    return without_blanks(text_.substr(start, at_ - start));
  }

  /// False for a line with nothing in its cells. A lone "" is how pandas writes a missing value.
  bool read_line() {
    packed_.clear();
    const std::size_t end = std::min(text_.find('\n', at_), text_.size());
    const std::string_view line = text_.substr(at_, end - at_);
    if (is_drawn_ && is_table_rule(line)) {
      at_ = end;
      return false;
    }
    const std::size_t plain_start = is_drawn_ ? end : at_ + start_of_plain_end(line, separator_);
    skip_blanks();
    if (is_drawn_ && !at_line_end() && at_separator()) ++at_;  // the frame
    bool lone_quotes = false;
    long count = 0;
    for (;; ++at_) {
      skip_blanks();
      if (skip_comment(count == 0) || (separator_ == ' ' && at_line_end())) break;
      const bool is_plain = at_ >= plain_start && at_ < end;
      count += is_plain ? static_cast<long>(
                              pack_plain_cells(text_.substr(at_, end - at_), separator_, packed_))
                        : 1;
      if (count > limits::horizon) refuse("the line is past the limit of 10^7 cells");
      if (is_plain) {
        at_ = end;
        return std::ssize(packed_) > count;
      }
      std::string_view cell = read_cell();
      lone_quotes = count == 1 && cell == "\"\"";
      if (cell.size() >= 2 && cell.front() == cell.back() && (cell[0] == '"' || cell[0] == '\'')) {
        cell = without_blanks(cell.substr(1, cell.size() - 2));
      }
      if (is_drawn_) cell = without_emphasis(cell);
      if (cell.find('\0') != std::string_view::npos) refuse("a zero byte is not text");
      packed_.append(cell).push_back('\0');
      if (skip_comment(false) || at_line_end()) break;
    }
    return lone_quotes || std::ssize(packed_) > count;
  }

  std::string_view text_;
  char separator_;
  /// With rules and perhaps a frame, as in Markdown.
  bool is_drawn_;
  std::size_t at_ = 0;
  int line_ = 1;
  std::string packed_;
};

}  // namespace

std::string_view without_blanks(std::string_view text) {
  const auto is_visible = [](char byte) { return static_cast<signed char>(byte) > ' '; };
  if (text.empty() || (is_visible(text.front()) && is_visible(text.back()))) return text;
  for (std::size_t before = 0; !text.empty() && before != text.size();) {
    before = text.size();
    for (const std::string_view blank : {" ", "\t", "\u00A0", "\u202F", "\u200B", "\uFEFF"}) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

void TextTable::add_line(int line, std::string_view packed) {
  lines_.push_back({packed_.size(), line});
  packed_ += packed;
  most_cells_ = std::max(most_cells_, count_byte(packed, '\0'));
}

std::string TextTable::place(std::size_t index) const {
  return "line " + std::to_string(line(index));
}

void TextTable::refuse(std::size_t index, const std::string& cause) const {
  throw InputError(place(index) + ": " + cause);
}

std::string_view TextTable::packed(std::size_t index) const {
  throw_if_interrupted();
  const std::size_t start = lines_.at(index).start;
  const std::size_t end = index + 1 < size() ? lines_[index + 1].start : packed_.size();
  return std::string_view(packed_).substr(start, end - start);
}

Cells TextTable::cells(std::size_t index) const { return unpack_cells(packed(index)); }

Cells TextTable::first_cells(std::size_t index, std::size_t count) const {
  const std::string_view all = packed(index);
  std::size_t end = 0;
  for (; count > 0 && end < all.size(); --count) end = all.find('\0', end) + 1;
  return unpack_cells(all.substr(0, end));
}

Cells unpack_cells(std::string_view packed) {
  Cells cells;
  cells.reserve(count_byte(packed, '\0'));
  while (!packed.empty()) {
    cells.push_back(packed.substr(0, packed.find('\0')));
    packed.remove_prefix(std::min(cells.back().size() + 1, packed.size()));
  }
  return cells;
}

TextTable parse_table(std::string_view text, char separator) {
  if (count_byte(text, '\n') + (text.ends_with('\n') ? 0 : 1) > limits::horizon) {
    throw InputError("the table is past the limit of 10^7 lines");
  }
  const char declared = take_declared_separator(text);
  if (declared != '\0') separator = declared;
  return LineSplitter(text, separator != '\0' ? separator : find_separator(text))
      .split(declared != '\0');
}

}  // namespace fixbound
