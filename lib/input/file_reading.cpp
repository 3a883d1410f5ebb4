#include "input/file_reading.hpp"

#include <algorithm>
#include <utility>

#include "input/byte_count.hpp"
#include "input/json_reader.hpp"
#include "input/text_input.hpp"

namespace fixbound {

void FileReading::hold(std::size_t bytes) {
  held_ += bytes;
  if (held_ > control_.memory_budget) refuse_past_budget(control_.memory_budget);
}

void FileReading::hold(const Rational& value) {
  // The least block that the allocator hands out, and a number has two.
  constexpr std::size_t block = 32;
  hold(sizeof(Rational) + 2 * block + static_cast<std::size_t>(value.bits() / 4));
}

void FileReading::hold_parsed(std::string_view text) {
  // The text, its cells, and their copy while a string grows.
  constexpr std::size_t copies = 3;
  constexpr std::size_t bytes_per_line = 32;
  const std::size_t lines = count_byte(text, '\n');
  const std::size_t nodes = count_offsets(0, text.size(), [text](std::size_t at) -> unsigned char {
    return one_if(text[at] == '[') | one_if(text[at] == '{') | one_if(text[at] == ':');
  });
  // Past these counts the parsers refuse the text by name.
  hold(copies * text.size() + bytes_per_line * std::min<std::size_t>(lines, limits::horizon) +
       sizeof(Json) * std::min<std::size_t>(nodes, most_json_values));
}

void FileReading::advance(std::size_t done, std::size_t total) const {
  throw_if_interrupted();
  constexpr std::size_t notes = 256;
  if (!control_.progress || done % (total / notes + 1) != 0) return;
  control_.progress(static_cast<double>(done + 1) / static_cast<double>(total + 1), "reading");
}

void FileReading::tell(const Notify& notify, const std::string& name) const {
  if (!notify) return;
  const std::string place = "warning: " + name + ": ";
  for (const std::string& warning : warnings_) notify(place + warning);
}

void FileReading::mark_incomplete() {
  if (std::exchange(is_incomplete_, true)) return;
  warn("the file is marked as not complete: the run that wrote it was cut short");
}

}  // namespace fixbound
