#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "certificate/stated_run.hpp"

/// The plans of the kind `upper`: a few listed moves, and the nested rule for the rest. `Amount` is
/// `Integer` for whole units, or `Rational`.
namespace fixbound {

template <class Amount>
struct NodeMass {
  int node = 0;
  Amount mass{};
};

/// By rising node.
template <class Amount>
using NodeMasses = std::vector<NodeMass<Amount>>;

template <class Amount>
struct ListedMove {
  int source = 0;
  int sink = 0;
  /// Without one, as much as both have left.
  std::optional<Amount> mass{};
};

template <class Amount>
using ListedMoves = std::vector<ListedMove<Amount>>;

/// p - q, with no zeros.
template <class Amount>
NodeMasses<Amount> mass_difference(const NodeMasses<Amount>& p, const NodeMasses<Amount>& q) {
  NodeMasses<Amount> v;
  v.reserve(p.size() + q.size());
  auto other = q.begin();
  for (const NodeMass<Amount>& entry : p) {
    for (; other != q.end() && other->node < entry.node; ++other)
      v.push_back({other->node, -other->mass});
    v.push_back(entry);
    if (other != q.end() && other->node == entry.node) v.back().mass -= (other++)->mass;
  }
  for (; other != q.end(); ++other) v.push_back({other->node, -other->mass});
  std::erase_if(v, [](const NodeMass<Amount>& entry) { return entry.mass.sign() == 0; });
  return v;
}

/// Takes a vector to 0. Nodes are named by their places in it.
template <class Amount>
class NestedRule {
 public:
  NestedRule(NodeMasses<Amount> v, const StatedRun& run) : v_(std::move(v)), run_(run) {}

  /// Calls `pay(source, sink, mass)` for each move.
  template <class Pay>
  void move_all(const ListedMoves<Amount>& listed, const Pay& pay) {
    const auto move_and_pay = [&](int source, int sink, const Amount& mass) {
      move(source, sink, mass);
      pay(source, sink, mass);
    };
    for (const ListedMove<Amount>& each : listed) {
      const int source = place_of(each.source);
      const int sink = place_of(each.sink);
      move_and_pay(source, sink, each.mass ? *each.mass : most(source, sink));
    }
    const auto meet = [&](int source, int sink) { move_and_pay(source, sink, most(source, sink)); };
    sweep_each_map(meet);
    sweep(std::nullopt, meet);
  }

  /// Calls `meet(source, sink)` while the rule would move mass between them. It must take mass
  /// from one of them at least, and change no sign.
  template <class Meet>
  void sweep_each_map(const Meet& meet) {
    for (int map = 0; map < run_.model().map_count(); ++map) sweep(map, meet);
  }

  /// The result lasts until the next call.
  const Amount& most(int source, int sink) {
    most_ = v_[sink].mass;
    most_ = -std::move(most_);
    if (v_[source].mass < most_) most_ = v_[source].mass;
    return most_;
  }

  void move(int source, int sink, const Amount& mass) {
    v_[source].mass -= mass;
    v_[sink].mass += mass;
  }

 private:
  [[nodiscard]] int sign_at(int place) const { return v_[place].mass.sign(); }

  [[nodiscard]] int place_of(int node) const {
    const auto found = std::partition_point(
        v_.begin(), v_.end(), [node](const NodeMass<Amount>& entry) { return entry.node < node; });
    return static_cast<int>(found - v_.begin());
  }

  template <class Meet>
  void sweep(std::optional<int> map, const Meet& meet) {
    std::vector<int> stack;
    for (int next = 0; next < static_cast<int>(v_.size()); ++next) {
      if (map && run_.node(v_[next].node).map != *map) continue;
      while (!stack.empty() && sign_at(next) != 0 && sign_at(next) != sign_at(stack.back())) {
        if (sign_at(stack.back()) == 0) {
          stack.pop_back();
        } else if (sign_at(next) > 0) {
          meet(next, stack.back());
        } else {
          meet(stack.back(), next);
        }
      }
      if (sign_at(next) != 0) stack.push_back(next);
    }
  }

  NodeMasses<Amount> v_;
  const StatedRun& run_;
  Amount most_{};
};

}  // namespace fixbound
