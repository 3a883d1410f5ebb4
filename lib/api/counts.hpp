#pragma once

#include <cstddef>
#include <string>

/// Whole numbers that a front gets as text. Any formula will do, such as 10^6. `what` names the
/// number in an `InputError`.
namespace fixbound::api {

int read_count(const std::string& text, const std::string& what, int least, int most);
/// From 0 to the limit on the horizon.
int read_step(const std::string& text, const std::string& what);
/// Bytes, from "500M" or "4G".
std::size_t read_size(const std::string& text, const std::string& what);

}  // namespace fixbound::api
