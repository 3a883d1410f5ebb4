#pragma once

#include <string_view>
#include <vector>

#include "scheme/row.hpp"

namespace fixbound {

/// Rows 0, ..., N from the decoded text of a rows file, which may leave row 0 out.
std::vector<DenseRow> parse_rows(std::string_view text);

}  // namespace fixbound
