#include "transport/quick_tree.hpp"

#include <algorithm>

namespace fixbound {

void QuickTree::copy_from(const Basis<Mass>& basis) {
  sources_ = basis.sources();
  nodes_ = static_cast<unsigned>(basis.nodes());
  parent_.resize(nodes_);
  flow_.resize(nodes_ + 1);
  cycle_.resize(2 * nodes_ + 1);
  const std::size_t blocks = (nodes_ + block_nodes - 1) / block_nodes;
  subtrees_.assign(blocks * (nodes_ + 1), {});
  moved_.resize(blocks * block_nodes / 64);
  for (unsigned node = 0; node < nodes_; ++node) {
    parent_[node] = basis.parent(static_cast<int>(node));
    flow_[node] = basis.flow(static_cast<int>(node));
    subtrees(node)[node].words.at(node % block_nodes / 64) = std::uint64_t{1} << (node % 64);
  }
  const std::span<const int> children = basis.children();
  for (unsigned member = 0; member < nodes_; member += block_nodes) {
    Block* const below = subtrees(member);
    std::for_each(children.rbegin(), children.rend(),
                  [&](int node) { below[parent_[node]].toggle(below[node]); });
  }
}

void QuickTree::copy_to(Basis<Mass>& basis) const { basis.replace_tree(parent_, flow_); }

QuickTree::Moved QuickTree::pivot(Arc arc) {
  const int source = arc.source;
  const int sink = sources_ + arc.sink;

  // The cycle in the order of `Basis::find_leaving`: from the apex down to the source, the entering
  // arc in the middle, and up from the sink. The arcs at an odd distance from the middle lose flow.
  int* const middle = &cycle_[nodes_];
  int* first = middle;
  int* last = middle;
  *middle = static_cast<int>(nodes_);
  const auto target = static_cast<unsigned>(sink);
  const Block* const near_sink = subtrees(target);
  const auto is_above_sink = [&](int node) {
    return (near_sink[node].words.at(target % block_nodes / 64) >> (target % 64) & 1U) != 0;
  };
  int apex = source;
  for (; !is_above_sink(apex); apex = parent_[apex]) *--first = apex;
  for (int node = sink; node != apex; node = parent_[node]) *++last = node;

  const bool first_loses = (middle - first) % 2 != 0;
  const int* leaving = first_loses ? first : first + 1;
  Mass amount = flow_[*leaving];
  for (const int* at = leaving + 2; at <= last; at += 2) {
    // A product, since a branch here could not be predicted.
    leaving += (at - leaving) * static_cast<int>(flow_[*at] < amount);
    amount = std::min(amount, flow_[*at]);
  }

  flow_[nodes_] = 0;
  Mass change = first_loses ? -amount : amount;
  for (const int* at = first; at <= last; ++at, change = -change) flow_[*at] += change;

  // The path from the middle to the leaving arc turns over: each node takes the next inner arc.
  const bool below_sink = leaving > middle;
  const std::ptrdiff_t inwards = below_sink ? -1 : 1;
  for (const int* at = leaving; at != middle; at += inwards) {
    flow_[*at] = flow_[at[inwards]];
    parent_[*at] = at[inwards];
  }
  parent_[below_sink ? sink : source] = below_sink ? source : sink;

  // Outside that path, the cycle's subtrees lose or gain the moved nodes. On it, a node keeps those
  // of them that were not below the next inner node.
  for (unsigned member = 0; member < nodes_; member += block_nodes) {
    Block* const below = subtrees(member);
    const Block moved = below[*leaving];
    below[nodes_] = {};
    for (const int* at = first; at <= last; ++at) below[*at].toggle(moved);
    for (const int* at = leaving; at != middle; at += inwards) below[*at] = below[at[inwards]];
    std::copy(moved.words.begin(), moved.words.end(), &moved_[member / 64]);
  }
  return {moved_, below_sink};
}

}  // namespace fixbound
