#pragma once

#include <algorithm>
#include <vector>

#include "bounds/word.hpp"
#include "model/node.hpp"
#include "transport/coarse_costs.hpp"

namespace fixbound {

/// The costs between all nodes so far, as integers over one denominator, the *scale*. A step reads
/// only the lines of its own source nodes, so only those are brought to a grown scale and cut down
/// to coarse costs: sparse rows cost what their support costs.
template <class Value>
class CostTable {
 public:
  /// What `rewind` goes back to.
  struct Mark {
    std::size_t columns = 0;
    Integer scale;
    Integer largest;
  };

  /// Starts with `first_node` alone.
  explicit CostTable(const Integer& scale) : scales_{scale}, largest_(scale) { append({}); }

  [[nodiscard]] const Integer& scale() const { return scales_.back(); }
  [[nodiscard]] const Integer& largest() const { return largest_; }
  [[nodiscard]] std::size_t cells() const { return cells_; }

  /// One of the two nodes must have been passed to the latest `prepare`.
  const Value& operator()(int a, int b) const {
    return columns_[place(std::max(a, b))][place(std::min(a, b))].value;
  }

  /// The cost of two different nodes, whether they are prepared or not.
  const Value& fetch(int a, int b) {
    Cell& cell = columns_[place(std::max(a, b))][place(std::min(a, b))];
    if constexpr (!std::is_same_v<Value, Word>) {
      if (cell.era != era()) bring_to_scale(cell);
    }
    return cell.value;
  }

  /// The coarse costs of the latest `prepare` lack this many bits.
  [[nodiscard]] long coarse_shift() const { return coarse_shift_; }

  /// Indexed by node, from `first_node`. Whole vector registers may be read past the last one.
  [[nodiscard]] const double* coarse_line(int node) const {
    return &coarse_lines_[place(node)].costs[place(0)];
  }

  /// Adds a node, given its costs to all before it.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): big integers are moved from it
  void append(std::vector<Integer> costs) {
    std::vector<Cell> column;
    column.reserve(costs.size());
    for (Integer& cost : costs) {
      if (largest_ < cost) largest_ = cost;
      if constexpr (std::is_same_v<Value, Word>) {
        column.push_back({cost.to_long()});
      } else {
        column.push_back({std::move(cost), era()});
      }
    }
    cells_ += column.size();
    columns_.push_back(std::move(column));
    coarse_lines_.emplace_back();
  }

  void grow_scale(const Integer& factor) {
    if (factor == 1) return;
    begin_era(scale() * factor);
    largest_ *= factor;
  }

  [[nodiscard]] Mark mark() const { return {columns_.size(), scale(), largest_}; }

  /// Drops the nodes since `mark`, and the part of the scale that only they needed.
  void rewind(const Mark& mark) {
    for (; columns_.size() > mark.columns; columns_.pop_back()) cells_ -= columns_.back().size();
    coarse_lines_.resize(columns_.size());
    for (CoarseLine& line : coarse_lines_) {
      line.nodes = std::min(line.nodes, static_cast<int>(columns_.size()));
    }
    if (scale() != mark.scale) begin_era(mark.scale);
    largest_ = mark.largest;
  }

  /// Drops the costs between `node` and the images before it.
  void forget(int node) {
    std::vector<Cell>& column = columns_[place(node)];
    cells_ -= column.size() - place(1);
    column.resize(place(1));
    column.shrink_to_fit();
    coarse_lines_[place(node)] = CoarseLine();
  }

  /// Makes the lines of these nodes readable, with `coarse` their coarse costs too.
  void prepare(const std::vector<int>& sources, bool coarse) {
    if (era() == 0 && !coarse) return;
    const int nodes = static_cast<int>(columns_.size());
    coarse_shift_ = largest_.bits() - CoarseCosts::allowed_bits(nodes - 1);
    for (const int source : sources) {
      CoarseLine& line = coarse_lines_[place(source)];
      const bool is_current = line.era == era() && line.shift == coarse_shift_;
      const int ready = is_current ? line.nodes : 0;
      if (coarse) {
        line.costs.resize(nodes + padded_length(1));
        line.nodes = nodes;
        line.era = era();
        line.shift = coarse_shift_;
      }
      for (int other = ready + first_node; other < nodes + first_node; ++other) {
        if (other == source) continue;
        const Value& cost = fetch(source, other);
        if (coarse) line.costs[place(other)] = leading_part(cost, coarse_shift_);
      }
    }
  }

 private:
  struct WordCell {
    Word value = 0;
  };
  struct IntegerCell {
    Integer value;
    /// Which of `scales_` the value is over.
    int era = 0;
  };
  using Cell = std::conditional_t<std::is_same_v<Value, Word>, WordCell, IntegerCell>;

  /// The coarse costs of one node, which stay right until the era or the shift changes.
  struct CoarseLine {
    std::vector<double> costs;
    int nodes = 0;
    int era = 0;
    long shift = 0;
  };

  /// The scale over that of an earlier era, in lowest terms; 0 until it is needed.
  struct Growth {
    Integer times;
    Integer over;
  };

  static std::size_t place(int node) { return static_cast<std::size_t>(node - first_node); }
  [[nodiscard]] int era() const { return static_cast<int>(scales_.size()) - 1; }

  void begin_era(Integer scale) {
    scales_.push_back(std::move(scale));
    growth_.clear();
  }

  void bring_to_scale(IntegerCell& cell) {
    growth_.resize(scales_.size());
    Growth& growth = growth_[cell.era];
    if (growth.times.sign() == 0) {
      const Integer& old = scales_[cell.era];
      Integer remainder;
      mpz_tdiv_qr(growth.times.get(), remainder.get(), scale().get(), old.get());
      if (remainder.sign() != 0) {
        const Integer common = gcd(scale(), old);
        growth = {exact_quotient(scale(), common), exact_quotient(old, common)};
      }
    }
    if (growth.over.sign() != 0) cell.value.divide_exactly(growth.over);
    cell.value *= growth.times;
    cell.era = era();
  }

  std::vector<Integer> scales_;
  std::vector<Growth> growth_;
  Integer largest_;
  long coarse_shift_ = 0;
  std::size_t cells_ = 0;
  /// The column of a node holds its costs to the nodes before it.
  std::vector<std::vector<Cell>> columns_;
  std::vector<CoarseLine> coarse_lines_;
};

}  // namespace fixbound
