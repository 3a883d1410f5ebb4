#pragma once

#include <optional>
#include <vector>

#include "plot/figure.hpp"

namespace fixbound::plot {

struct Height {
  Position at;
  double height = 0;
};

/// Where a surface crosses `level`, as the data of one curve with gaps. `grid` has its rows, of
/// `side` points each, one after another. Heights are interpolated linearly along the edges, and a
/// square that lacks a corner is left out.
std::vector<Datum> contour(const std::vector<std::optional<Height>>& grid, std::size_t side,
                           double level);

}  // namespace fixbound::plot
