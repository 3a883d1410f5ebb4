#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace fixbound {

struct Arc {
  int source = 0;
  int sink = 0;
};

/// A feasible basis of a balanced transport problem whose supplies and demands are all positive:
/// a spanning tree with a flow on each arc. Sources are nodes 0, 1, ...; the sinks follow.
///
/// The tree is *strongly feasible* (Cunningham, 1976): an arc with no flow points away from the
/// root. `pivot` keeps it so. A pivot then either lowers the cost, or moves no flow and lowers the
/// height of a subtree. So no basis comes back, whichever improving arc is chosen to enter.
///
/// Nodes are kept in preorder, which makes every subtree one stretch of an array.
template <class Mass>
class Basis {
 public:
  /// The nodes whose heights a pivot changes: they all hang below one end of the new arc.
  struct Moved {
    std::span<const int> nodes;
    bool below_sink = false;
  };

  /// Starts an empty plan, which `ship` fills.
  void start(std::span<const Mass> supplies, std::span<const Mass> demands) {
    sources_ = static_cast<int>(supplies.size());
    nodes_ = sources_ + static_cast<int>(demands.size());
    // Big numbers keep their storage from one problem to the next.
    if (static_cast<int>(flow_.size()) < nodes_) flow_.resize(nodes_);
    std::copy(supplies.begin(), supplies.end(), flow_.begin());
    std::copy(demands.begin(), demands.end(), flow_.begin() + sources_);
    parent_.assign(nodes_, open);
    size_.assign(nodes_, 1);
    order_.resize(nodes_);
    position_.resize(nodes_);
    scratch_.clear();
  }

  [[nodiscard]] bool source_is_open(int source) const { return parent_[source] == open; }
  [[nodiscard]] bool sink_is_open(int sink) const { return parent_[sources_ + sink] == open; }

  /// Sends as much as possible between two open nodes. The one that this exhausts closes, and
  /// hangs below the other; an open node's `flow_` is the mass that it has left.
  void ship(Arc arc) {
    const int source = arc.source;
    const int sink = sources_ + arc.sink;
    if (flow_[sink] < flow_[source]) {
      flow_[source] -= flow_[sink];
      close(sink, source);
      return;
    }
    flow_[sink] -= flow_[source];
    close(source, sink);
    if (flow_[sink] != Mass{}) return;
    close(sink, no_parent);
    if (static_cast<int>(scratch_.size()) == nodes_) join_components(source, sink);
  }

  /// Brings `arc` into the tree, and drops one.
  Moved pivot(Arc arc) {
    const int source = arc.source;
    const int sink = sources_ + arc.sink;
    const int apex = find_apex(source, sink);
    const auto [leaving, on_sink_side] = find_leaving(source, sink, apex);
    amount_ = flow_[leaving];
    if (amount_ != Mass{}) push_flow(source, sink, apex);
    const int inner = on_sink_side ? sink : source;
    const int outer = on_sink_side ? source : sink;
    const int count = size_[leaving];
    const int old_position = position_[leaving];
    resize_ancestors(parent_[leaving], outer, apex, count);
    turn_subtree(inner, outer, leaving);
    move_subtree(old_position, count, outer);
    return {{order_.data() + position_[inner], static_cast<std::size_t>(count)}, on_sink_side};
  }

  /// Takes another strongly feasible tree with the same root: each node's parent, and the flow to
  /// it.
  void replace_tree(std::span<const int> parents, std::span<const Mass> flows) {
    std::copy_n(parents.begin(), nodes_, parent_.begin());
    std::copy_n(flows.begin(), nodes_, flow_.begin());
    std::vector<int>& waiting_children = next_free_;
    waiting_children.assign(nodes_, 0);
    for (const int node : children()) ++waiting_children[parent_[node]];
    scratch_.clear();
    for (const int node : children()) {
      if (waiting_children[node] == 0) scratch_.push_back(node);
    }
    for (std::size_t done = 0; done < scratch_.size(); ++done) {
      const int above = parent_[scratch_[done]];
      if (--waiting_children[above] == 0 && above != root()) scratch_.push_back(above);
    }
    size_.assign(nodes_, 1);
    lay_out(root());
  }

  [[nodiscard]] int sources() const { return sources_; }
  [[nodiscard]] int sinks() const { return nodes_ - sources_; }
  [[nodiscard]] int nodes() const { return nodes_; }
  [[nodiscard]] int root() const { return order_.front(); }
  /// Every node but the root, each after its parent. Each stands for the arc to its parent.
  [[nodiscard]] std::span<const int> children() const { return std::span(order_).subspan(1); }
  [[nodiscard]] int parent(int node) const { return parent_[node]; }
  [[nodiscard]] const Mass& flow(int node) const { return flow_[node]; }
  [[nodiscard]] Arc arc(int node) const {
    return {std::min(node, parent_[node]), std::max(node, parent_[node]) - sources_};
  }
  [[nodiscard]] bool contains(Arc arc) const {
    const int sink = sources_ + arc.sink;
    return parent_[arc.source] == sink || parent_[sink] == arc.source;
  }

 private:
  static constexpr int open = -2;
  static constexpr int no_parent = -1;

  void close(int node, int parent) {
    parent_[node] = parent;
    scratch_.push_back(node);
  }

  /// Makes the last source the root. Each other component is topped by a sink, and an empty arc
  /// from the root to that sink points away from the root.
  void join_components(int root, int last_sink) {
    using std::swap;
    swap(flow_[root], flow_[last_sink]);
    swap(scratch_[nodes_ - 2], scratch_[nodes_ - 1]);
    scratch_.pop_back();
    for (const int node : scratch_) {
      if (parent_[node] == no_parent) parent_[node] = root;
    }
    parent_[root] = no_parent;
    lay_out(root);
  }

  /// Finds the preorder. `scratch_` lists all nodes but the root, each before its parent, so sizes
  /// add up forwards and positions backwards.
  void lay_out(int root) {
    for (const int node : scratch_) size_[parent_[node]] += size_[node];
    order_[0] = root;
    position_[root] = 0;
    next_free_.resize(nodes_);
    next_free_[root] = 1;
    for (std::size_t closed = scratch_.size(); closed-- > 0;) {
      const int node = scratch_[closed];
      const int at = next_free_[parent_[node]];
      next_free_[parent_[node]] += size_[node];
      order_[at] = node;
      position_[node] = at;
      next_free_[node] = at + 1;
    }
    scratch_.resize(nodes_);
  }

  [[nodiscard]] int find_apex(int node, int other) const {
    const int target = position_[other];
    while (static_cast<unsigned>(target - position_[node]) >= static_cast<unsigned>(size_[node])) {
      node = parent_[node];
    }
    return node;
  }

  /// The cycle runs from the apex down to the source, over the new arc, and up from the sink. It
  /// takes flow from the arcs above sources on the way down, and above sinks on the way up. Of
  /// those that run empty, the first leaves: that is what keeps the tree strongly feasible.
  [[nodiscard]] std::pair<int, bool> find_leaving(int source, int sink, int apex) const {
    int down = no_parent;
    for (int node = source; node != apex; node = parent_[node]) {
      if (down == no_parent || flow_[node] <= flow_[down]) down = node;
      if ((node = parent_[node]) == apex) break;
    }
    int least = down;
    for (int node = sink; node != apex; node = parent_[node]) {
      if (least == no_parent || flow_[node] < flow_[least]) least = node;
      if ((node = parent_[node]) == apex) break;
    }
    return {least, least != down};
  }

  void push_flow(int source, int sink, int apex) {
    for (const int end : {source, sink}) {
      for (int node = end; node != apex; node = parent_[node]) {
        flow_[node] -= amount_;
        if ((node = parent_[node]) == apex) break;
        flow_[node] += amount_;
      }
    }
  }

  void resize_ancestors(int loser, int gainer, int apex, int count) {
    for (int node = loser; node != apex; node = parent_[node]) size_[node] -= count;
    for (int node = gainer; node != apex; node = parent_[node]) size_[node] += count;
  }

  /// Reverses the path from `inner` up to `top`, hangs it below `outer`, and lists the subtree's
  /// new preorder in `scratch_`: each node of the path, with all that it keeps below it.
  void turn_subtree(int inner, int outer, int top) {
    using std::swap;
    const int count = size_[top];
    int* out = scratch_.data();
    int done_begin = position_[inner];
    int done_end = done_begin;
    for (int node = inner, above = outer; above != top;) {
      const int begin = position_[node];
      const int end = begin + size_[node];
      for (int at = begin; at < done_begin; ++at) *out++ = order_[at];
      for (int at = done_end; at < end; ++at) *out++ = order_[at];
      size_[node] = count - (done_end - done_begin);
      done_begin = begin;
      done_end = end;
      swap(flow_[node], amount_);
      above = std::exchange(node, std::exchange(parent_[node], above));
    }
  }

  /// Moves the stretch at `from` to just after `outer`, and fills it from `scratch_`.
  void move_subtree(int from, int count, int outer) {
    const auto order = order_.begin();
    const int after = position_[outer] + 1;
    int first = after;
    int last = from + count;
    if (after <= from) {
      std::copy_backward(order + after, order + from, order + last);
      std::copy_n(scratch_.begin(), count, order + after);
    } else {
      std::copy(order + last, order + after, order + from);
      std::copy_n(scratch_.begin(), count, order + after - count);
      first = from;
      last = after;
    }
    for (int at = first; at < last; ++at) position_[order_[at]] = at;
  }

  int sources_ = 0;
  int nodes_ = 0;
  std::vector<int> parent_;
  std::vector<int> size_;
  std::vector<int> order_;
  std::vector<int> position_;
  std::vector<Mass> flow_;
  std::vector<int> scratch_;
  std::vector<int> next_free_;
  Mass amount_{};
};

}  // namespace fixbound
