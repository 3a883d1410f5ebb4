#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fixbound {

/// "; did you mean 'x'?" for the known word nearest to `typed`, or nothing if none is near.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& known);

/// `text` in quotes for a message: shortened, with control characters made visible.
std::string quote(std::string_view text);

/// `text` cut in the middle if it is longer than `width` bytes, on one line.
std::string abridge(std::string_view text, std::size_t width);

std::string join(const std::vector<std::string>& parts, std::string_view separator);

}  // namespace fixbound
