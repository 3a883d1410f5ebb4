#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "transport/basis.hpp"

namespace fixbound {

/// A `Basis` for a long run of pivots on machine words. It takes the same pivots, but keeps each
/// subtree as a set of bits and has no order to maintain. A pivot then touches only its cycle, in
/// a few plain loops, and takes about a third of the time.
class QuickTree {
 public:
  using Mass = std::int64_t;

  /// As `Basis::Moved`, with bit k of word w for node 64 w + k.
  struct Moved {
    std::span<const std::uint64_t> nodes;
    bool below_sink = false;
  };

  void copy_from(const Basis<Mass>& basis);
  Moved pivot(Arc arc);
  /// `basis` is the one that was copied.
  void copy_to(Basis<Mass>& basis) const;

 private:
  /// A set is cut into blocks of this many nodes, so that the loops over it have a fixed length.
  static constexpr unsigned block_nodes = 256;

  struct alignas(32) Block {
    std::array<std::uint64_t, block_nodes / 64> words{};

    void toggle(const Block& other) {
      const auto [a, b, c, d] = other.words;
      words = {words[0] ^ a, words[1] ^ b, words[2] ^ c, words[3] ^ d};
    }
  };

  /// For each node, the part of its subtree that lies in the block of `member`.
  Block* subtrees(unsigned member) { return &subtrees_[member / block_nodes * (nodes_ + 1UL)]; }

  int sources_ = 0;
  unsigned nodes_ = 0;
  std::vector<int> parent_;
  /// This and `subtrees_` have one more node, which stands for the entering arc.
  std::vector<Mass> flow_;
  std::vector<Block> subtrees_;
  std::vector<int> cycle_;
  std::vector<std::uint64_t> moved_;
};

}  // namespace fixbound
