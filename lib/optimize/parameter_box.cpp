#include "optimize/parameter_box.hpp"

#include <algorithm>

#include "arith/simplest.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {

ParameterBox::ParameterBox(const Parameters& parameters) : ranges_(parameter_ranges(parameters)) {
  for (const FreeParameter& parameter : parameters.free()) {
    if (parameter.low && parameter.high) continue;
    throw InputError(field("for") + " " + quote(parameter.describe()) +
                     ": a search needs both ends of the range");
  }
}

std::optional<ParameterValues> ParameterBox::values_at(const RangeShares& shares,
                                                       const RangeShares& slack) const {
  ParameterValues values;
  Valuation earlier;
  for (std::size_t i = 0; i < size(); ++i) {
    const RangeEnd& low_end = ranges_[i].low.value();
    const RangeEnd& high_end = ranges_[i].high.value();
    const Rational low = low_end.value.at(earlier);
    const Rational high = high_end.value.at(earlier);
    if (high < low) return std::nullopt;
    // Towards an open end, which is often the simplest fraction around, go at most half way.
    const Rational least = low_end.closed ? 0 : shares[i] / 2;
    const Rational most = high_end.closed ? 1 : (1 + shares[i]) / 2;
    const Rational value =
        simplest_between(low + std::max(least, shares[i] - slack[i]) * (high - low),
                         low + std::min(most, shares[i] + slack[i]) * (high - low));
    if ((value == low && !low_end.closed) || (value == high && !high_end.closed))
      return std::nullopt;
    earlier[ranges_[i].variable] = values[ranges_[i].variable.name()] = value;
  }
  return values;
}

RangeShares ParameterBox::shares_of(const ParameterValues& values) const {
  const Valuation point = as_valuation(values);
  RangeShares shares;
  for (const ParameterRange& range : ranges_) {
    const Rational low = range.low.value().value.at(point);
    const Rational width = range.high.value().value.at(point) - low;
    shares.push_back(width == 0 ? 0 : (point.at(range.variable) - low) / width);
  }
  return shares;
}

}  // namespace fixbound
