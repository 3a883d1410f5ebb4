#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <string>
#include <utility>

#include "checker/statement/run.hpp"

// The nodes of the kind upper, which the run makes as it meets them.
namespace fixbound::checker::upper {

constexpr std::size_t kMaxMadeNodes = 1'000'000;

struct MadeNode {
  const Map* map = nullptr;       // for an inexact value, that of its image
  const Vector* point = nullptr;  // of an image; null for an inexact value
  Node exact = 0;                 // an inexact value is within `error` of this image
  mpq_class error{};
};

class MadeNodes : public NodeSource {
 public:
  explicit MadeNodes(const Statement& statement) : statement_(statement) {}

  Node image(const Place& place, const std::string& map, const Vector& point) override {
    if (point.contains(kFixedPoint)) throw Wrong(place, "a map takes no point with weight on star");
    Work::spend(Work::kPerOperation * 8 * std::ssize(point));
    const auto [known, is_new] = images_[map].try_emplace(point, last() + 1);
    if (is_new) add(place, {statement_.find_map(map), &known->first});
    return known->second;
  }

  Node inexact(const Place& place, Node exact, const mpq_class& error) override {
    add(place, {at(exact).map, nullptr, exact, error});
    return last();
  }

  [[nodiscard]] Node last() const { return std::ssize(nodes_); }

  // x0, x* and y0 have neither a map nor a point.
  [[nodiscard]] const MadeNode& at(Node node) const {
    return node <= kAnchor ? given_ : nodes_.at(node - 1);
  }

  [[nodiscard]] bool is_image(Node node) const {
    return node <= last() && at(node).point != nullptr;
  }
  [[nodiscard]] bool is_inexact(Node node) const { return node > kAnchor && !is_image(node); }

 private:
  void add(const Place& place, MadeNode node) {
    if (nodes_.size() == kMaxMadeNodes)
      throw Malformed(place, "the nodes are past the limit of 10^6");
    nodes_.push_back(std::move(node));
  }

  const Statement& statement_;
  MadeNode given_;
  std::deque<MadeNode> nodes_;
  std::map<std::string, std::map<Vector, Node>> images_;  // by the map and the point
};

}  // namespace fixbound::checker::upper
