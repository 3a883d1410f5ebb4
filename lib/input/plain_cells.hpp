#pragma once

#include <cstddef>
#include <string>
#include <string_view>

/// Most of a large table is plain: cells without quotes, comments or odd blanks, which can be split
/// a block at a time.
namespace fixbound {

/// Where the longest plain end of a line starts, which is after its first byte. A space is plain
/// only as or after a separator.
std::size_t start_of_plain_end(std::string_view line, char separator);

/// Appends the cells of a plain text that starts with no blank, each with a zero byte after it.
/// Returns how many they are.
std::size_t pack_plain_cells(std::string_view text, char separator, std::string& packed);

}  // namespace fixbound
