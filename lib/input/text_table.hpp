#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fixbound {

using Cells = std::vector<std::string_view>;

/// Lines of cells, without comments and blank lines. The cells share one string, so a table takes
/// about as much memory as its file.
class TextTable {
 public:
  explicit TextTable(char separator = ',', bool is_declared = false)
      : separator_(separator), is_declared_(is_declared) {}

  /// `packed` holds the cells, each with a zero byte after it. `line` is its line in the file.
  void add_line(int line, std::string_view packed);
  void reserve(std::size_t bytes) { packed_.reserve(bytes); }

  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  /// Of any one line.
  [[nodiscard]] std::size_t most_cells() const { return most_cells_; }
  /// A space stands for any white space.
  [[nodiscard]] char separator() const { return separator_; }
  /// Whether a line `sep=` named the separator.
  [[nodiscard]] bool is_declared() const { return is_declared_; }
  [[nodiscard]] int line(std::size_t index) const { return lines_.at(index).number; }
  /// "line 7".
  [[nodiscard]] std::string place(std::size_t index) const;
  /// Throws `InputError` with the place in front.
  [[noreturn]] void refuse(std::size_t index, const std::string& cause) const;
  /// Views into this table.
  [[nodiscard]] Cells cells(std::size_t index) const;
  /// At most `count` of them.
  [[nodiscard]] Cells first_cells(std::size_t index, std::size_t count) const;
  /// As `add_line` took them.
  [[nodiscard]] std::string_view packed(std::size_t index) const;

 private:
  struct Line {
    std::size_t start;
    int number;
  };

  char separator_;
  bool is_declared_;
  std::size_t most_cells_ = 0;
  std::string packed_;
  std::vector<Line> lines_;
};

/// Splits decoded text at the separator that a line `sep=;` names, or else at `separator`, or else
/// at the one that its lines of numbers use. Cells lose their quotes and outer blanks.
TextTable parse_table(std::string_view text, char separator = '\0');

/// Without spaces and tabs at its ends, nor their Unicode kin.
std::string_view without_blanks(std::string_view text);

/// The cells of a string in which each has a zero byte after it.
Cells unpack_cells(std::string_view packed);

}  // namespace fixbound
