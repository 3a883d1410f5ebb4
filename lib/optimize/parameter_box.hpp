#pragma once

#include <optional>
#include <vector>

#include "method/parametric.hpp"

namespace fixbound {

/// For each free parameter, how far through its range it is, from 0 to 1.
using RangeShares = std::vector<Rational>;

/// The ranges of the free parameters as a unit cube. An end may depend on the parameters before, so
/// a triangle such as a + b <= 1 is a cube too.
class ParameterBox {
 public:
  /// Throws `InputError` if a range lacks an end.
  explicit ParameterBox(const Parameters& parameters);

  [[nodiscard]] std::size_t size() const { return ranges_.size(); }
  /// Each value is the simplest fraction of its range within `slack` of its share. There are none
  /// on an open end, or where a range is empty.
  [[nodiscard]] std::optional<ParameterValues> values_at(const RangeShares& shares,
                                                         const RangeShares& slack) const;
  /// The values must lie in the ranges.
  [[nodiscard]] RangeShares shares_of(const ParameterValues& values) const;

 private:
  std::vector<ParameterRange> ranges_;
};

}  // namespace fixbound
