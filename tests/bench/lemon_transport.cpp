// lemon-transport: reads "m n", the supplies, the demands and the costs, all integers. Prints the
// least cost, and the CPU seconds of LEMON's network simplex alone: the best of five runs, without
// reading the numbers or building the graph.

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <ctime>
#include <iostream>
#include <utility>
#include <vector>

int main() {
  using Graph = lemon::StaticDigraph;
  std::ios::sync_with_stdio(false);
  int sources = 0;
  int sinks = 0;
  std::cin >> sources >> sinks;
  std::vector<std::pair<int, int>> arcs;
  for (int source = 0; source < sources; ++source) {
    for (int sink = 0; sink < sinks; ++sink) arcs.emplace_back(source, sources + sink);
  }
  Graph graph;
  graph.build(sources + sinks, arcs.begin(), arcs.end());
  struct Numbers {
    std::vector<std::int64_t> values;
    std::int64_t operator[](Graph::Node node) const { return values[Graph::id(node)]; }
    std::int64_t operator[](Graph::Arc arc) const { return values[Graph::id(arc)]; }
  };
  Numbers supplies{std::vector<std::int64_t>(sources + sinks)};
  Numbers costs{std::vector<std::int64_t>(arcs.size())};
  for (std::int64_t& mass : supplies.values) std::cin >> mass;
  for (int sink = 0; sink < sinks; ++sink) supplies.values[sources + sink] *= -1;
  for (std::int64_t& cost : costs.values) std::cin >> cost;
  if (!std::cin) return 2;
  std::int64_t least = 0;
  double best = HUGE_VAL;
  for (int run = 0; run < 5; ++run) {
    const std::clock_t start = std::clock();
    lemon::NetworkSimplex<Graph, std::int64_t, std::int64_t> simplex(graph);
    if (simplex.supplyMap(supplies).costMap(costs).run() != decltype(simplex)::OPTIMAL) return 1;
    best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    least = simplex.totalCost();
  }
  std::cout << least << ' ' << best << '\n';
  return 0;
}
