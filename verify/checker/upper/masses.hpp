#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "checker/syntax/upper.hpp"
#include "made_nodes.hpp"

// Vectors in whole units of 1/U, and the moves that take one to 0. No cost is known here.
namespace fixbound::checker::upper {

struct Mass {
  Node node = 0;
  mpz_class units;
};

// U p - masses is the sum, over the nodes that are cut, of a fraction below 1 times node - y0.
struct Rounded {
  std::vector<Mass> masses;  // by rising node
  std::vector<Node> cut;
};

// The weights of p must sum to `total`.
inline Rounded round_down(const Vector& p, long total, const mpz_class& unit) {
  Rounded rounded;
  mpz_class left_for_anchor = unit * total;
  mpz_class units;
  mpz_class remainder;
  for (const auto& [node, weight] : p) {
    if (node == kAnchor) continue;
    Work::spend_on_products(words_of(unit), words_of(weight.get_num()) + words_of(weight.get_den()),
                            4);
    units = unit * weight.get_num();
    mpz_fdiv_qr(units.get_mpz_t(), remainder.get_mpz_t(), units.get_mpz_t(),
                weight.get_den_mpz_t());
    if (remainder != 0) rounded.cut.push_back(node);
    if (units != 0) rounded.masses.push_back({node, units});
    left_for_anchor -= units;
  }
  rounded.masses.insert(std::ranges::lower_bound(rounded.masses, kAnchor, {}, &Mass::node),
                        {kAnchor, left_for_anchor});
  return rounded;
}

// Takes v = p - q to 0 by moves, and tells `pay(mass, source, sink)` of each. So v is the sum of
// mass times (source - sink) over them, and no mass is negative.
template <class Pay>
class Mover {
 public:
  Mover(const Rounded& p, const Rounded& q, const Pay& pay) : pay_(pay) {
    v_.reserve(p.masses.size() + q.masses.size());
    auto other = q.masses.begin();
    for (const Mass& mass : p.masses) {
      for (; other != q.masses.end() && other->node < mass.node; ++other)
        v_.push_back({other->node, -other->units});
      v_.push_back(mass);
      if (other != q.masses.end() && other->node == mass.node) v_.back().units -= (other++)->units;
    }
    for (; other != q.masses.end(); ++other) v_.push_back({other->node, -other->units});
  }

  void move_all(const std::vector<ListedMove>& listed, const Statement& statement,
                const MadeNodes& nodes) {
    for (const ListedMove& each : listed) move_listed(each);
    Work::spend(std::ssize(v_) * (Work::kPerOperation + 4 * std::ssize(statement.maps)));
    for (const Map& map : statement.maps)
      sweep([&](Node node) { return nodes.at(node).map == &map; });
    sweep([](Node /*node*/) { return true; });
    // After the last sweep all that is left has one sign, and v sums to 0.
    if (std::ranges::any_of(v_, [](const Mass& mass) { return mass.units != 0; }))
      throw std::logic_error("the sweeps left some mass");
  }

 private:
  // A reference lasts until another node is added.
  Mass& at(Node node) {
    const auto found = std::ranges::lower_bound(v_, node, {}, &Mass::node);
    if (found != v_.end() && found->node == node) return *found;
    Work::spend(4 * std::ssize(v_));
    return *v_.insert(found, {node, 0});
  }

  void move_listed(const ListedMove& listed) {
    at(listed.source);
    Mass& sink = at(listed.sink);
    Mass& source = at(listed.source);
    if (listed.mass) {
      amount_ = *listed.mass;
      move(source, sink);
    } else if (source.units > 0 && sink.units < 0) {
      move_most(source, sink);
    }
  }

  // For a positive source and a negative sink. One of them ends at 0.
  void move_most(Mass& source, Mass& sink) {
    amount_ = -sink.units;
    if (source.units < amount_) amount_ = source.units;
    move(source, sink);
  }

  void move(Mass& source, Mass& sink) {
    source.units -= amount_;
    sink.units += amount_;
    pay_(amount_, source.node, sink.node);
  }

  // The nested rule.
  template <class Takes>
  void sweep(const Takes& takes) {
    std::vector<Mass*> stack;
    for (Mass& next : v_) {
      if (next.units == 0 || !takes(next.node)) continue;
      while (!stack.empty() && sgn(next.units) == -sgn(stack.back()->units)) {
        Mass& top = *stack.back();
        next.units > 0 ? move_most(next, top) : move_most(top, next);
        if (top.units == 0) stack.pop_back();
      }
      if (next.units != 0) stack.push_back(&next);
    }
  }

  const Pay& pay_;
  std::vector<Mass> v_;  // by rising node
  mpz_class amount_;
};

}  // namespace fixbound::checker::upper
