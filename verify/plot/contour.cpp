#include "plot/contour.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace fixbound::plot {
namespace {

/// Two neighbours of the grid, the lesser index first.
using GridEdge = std::pair<std::size_t, std::size_t>;
/// For each edge that the line crosses, those that it crosses next: one or two.
using Crossings = std::map<GridEdge, std::vector<GridEdge>>;

Crossings crossings_of(const std::vector<std::optional<Height>>& grid, std::size_t side,
                       double level) {
  Crossings links;
  for (std::size_t first = 0; first + side + 1 < grid.size(); ++first) {
    const std::array corners{first, first + 1, first + side + 1, first + side};
    if ((first + 1) % side == 0 ||
        std::any_of(corners.begin(), corners.end(), [&](std::size_t at) { return !grid[at]; })) {
      continue;
    }
    std::vector<GridEdge> crossed;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const std::size_t from = corners.at(i);
      const std::size_t to = corners.at((i + 1) % corners.size());
      if ((grid[from]->height < level) != (grid[to]->height < level))
        crossed.emplace_back(std::min(from, to), std::max(from, to));
    }
    // At a saddle there are four, and the corners do not say which way they pair.
    for (std::size_t i = 0; i < crossed.size(); ++i) links[crossed[i]].push_back(crossed[i ^ 1U]);
  }
  return links;
}

}  // namespace

std::vector<Datum> contour(const std::vector<std::optional<Height>>& grid, std::size_t side,
                           double level) {
  Crossings links = crossings_of(grid, side, level);
  std::vector<Datum> line;
  const auto add = [&](const GridEdge& edge, bool after_gap) {
    const Height& from = grid[edge.first].value();
    const Height& to = grid[edge.second].value();
    const double share = (level - from.height) / (to.height - from.height);
    line.push_back({{std::lerp(from.at.x, to.at.x, share), std::lerp(from.at.y, to.at.y, share)},
                    {},
                    after_gap});
  };
  const auto follow = [&](GridEdge edge) {
    add(edge, !line.empty());
    while (!links.at(edge).empty()) {
      const GridEdge next = links.at(edge).back();
      links.at(edge).pop_back();
      std::erase(links.at(next), edge);
      add(edge = next, false);
    }
  };
  // Open lines first, each from one of its ends. What is left are loops.
  for (const std::size_t neighbours : {1U, 2U}) {
    for (const auto& crossing : links) {
      if (crossing.second.size() == neighbours) follow(crossing.first);
    }
  }
  return line;
}

}  // namespace fixbound::plot
