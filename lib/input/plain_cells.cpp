#include "input/plain_cells.hpp"

#include "input/byte_count.hpp"

namespace fixbound {

std::size_t start_of_plain_end(std::string_view line, char separator) {
  // The signs up to the apostrophe are blanks, quotes and the starts of comments, and the bytes
  // outside ASCII count as negative.
  const auto is_special = [line, separator](std::size_t at) -> unsigned char {
    return one_if(static_cast<signed char>(line[at]) <= '\'') & one_if(line[at] != separator) &
           (one_if(line[at] != ' ') | one_if(line[at - 1] != separator));
  };
  std::size_t start = line.size();
  while (start > bytes_per_block && count_offsets(start - bytes_per_block, start, is_special) == 0)
    start -= bytes_per_block;
  while (start > 1 && is_special(start - 1) == 0) --start;
  return start;
}

std::size_t pack_plain_cells(std::string_view text, char separator, std::string& packed) {
  const auto is_padding = [text, separator](std::size_t at) -> unsigned char {
    return one_if(text[at] == ' ') & one_if(text[at - 1] == separator);
  };
  const std::size_t start = packed.size();
  packed += text;
  char* cells = packed.data() + start;
  std::size_t size = text.size();
  if (count_offsets(1, text.size(), is_padding) > 0) {
    size = 1;
    for (std::size_t at = 1; at < text.size(); ++at) {
      cells[size] = text[at];
      size += 1 - is_padding(at);
    }
  }
  if (separator == ' ' && text.ends_with(' ')) --size;
  const std::size_t count = count_byte({cells, size}, separator) + 1;
  const auto end_cell = [separator](char& byte) { byte = byte == separator ? '\0' : byte; };
  std::size_t done = 0;
  for (; done + bytes_per_block <= size; done += bytes_per_block) {
    for (std::size_t at = 0; at < bytes_per_block; ++at) end_cell(cells[done + at]);
  }
  for (; done < size; ++done) end_cell(cells[done]);
  packed.resize(start + size);
  packed.push_back('\0');
  return count;
}

}  // namespace fixbound
