#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "arith/rational.hpp"

/// The costs of a user's transport problem, in 8 to 16 bytes each where a `Rational` takes 100.
namespace fixbound {

/// A way to `sink`, at the cost `multiple` times one of the problem's units. The unit has the sign.
struct Route {
  std::uint64_t multiple = 0;
  int unit = 0;
  int sink = 0;
};

/// The fractions of which all costs are multiples: 1/d or -1/d for each short denominator d, the
/// powers of ten, and each long cost itself.
class CostUnits {
 public:
  struct Unit {
    /// The unit is one over this; or, if this is 0, the long value of the index `long_value`.
    long denominator = 0;
    /// No route has a larger multiple.
    std::uint64_t most = 0;
    int long_value = 0;
  };

  static constexpr int most_exponent = 400;

  Route route(int sink, const Rational& cost);
  /// The denominator has the sign, and is not 0.
  Route fraction(int sink, std::uint64_t numerator, long denominator) {
    return counted({numerator, unit_over(denominator), sink});
  }
  /// digits * 10^exponent, where |exponent| <= `most_exponent`.
  Route decimal(int sink, bool negative, std::uint64_t digits, int exponent) {
    int& unit = by_exponent_[2 * (exponent + most_exponent) + (negative ? 1 : 0)];
    if (unit == no_unit) unit = power_of_ten(negative, exponent);
    return counted({digits, unit, sink});
  }

  [[nodiscard]] Rational value(int unit) const;
  [[nodiscard]] Rational cost(Route route) const;
  [[nodiscard]] const std::vector<Unit>& all() const { return units_; }
  [[nodiscard]] const std::vector<Rational>& long_values() const { return long_values_; }
  /// An estimate of what the units take.
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  static constexpr int no_unit = -1;

  Route counted(Route route) {
    std::uint64_t& most = units_[route.unit].most;
    most = std::max(most, route.multiple);
    return route;
  }
  int unit_over(long denominator);
  int add_long(const Rational& value);
  int power_of_ten(bool negative, int exponent);

  std::vector<Unit> units_;
  std::vector<Rational> long_values_;
  /// The latest unit for each hash of a denominator. One that is forgotten is added again, which is
  /// quicker than a search among a million, and keeps the units in the order of their routes.
  std::vector<std::pair<long, int>> by_denominator_;
  std::vector<int> by_exponent_ = std::vector<int>(2UL * (2 * most_exponent + 1), no_unit);
  std::size_t bytes_ = 0;
};

/// The routes of one supply. The units are not stored while they are all one, nor the sinks while
/// they are 0, 1, 2, ...
class RouteList {
 public:
  void reserve(std::size_t count) { multiples_.reserve(count); }
  [[gnu::always_inline]] void push_back(Route route) {
    if (!units_.empty() || route.unit != only_unit_) list_unit(route.unit);
    if (!sinks_.empty() || route.sink != static_cast<int>(size())) list_sink(route.sink);
    multiples_.push_back(route.multiple);
  }

  [[nodiscard]] std::size_t size() const { return multiples_.size(); }
  [[nodiscard]] Route operator[](std::size_t index) const {
    return {multiples_[index], units_.empty() ? only_unit_ : units_[index],
            sinks_.empty() ? static_cast<int>(index) : sinks_[index]};
  }
  /// Nothing if the route is forbidden. The sinks must rise.
  [[nodiscard]] std::optional<Route> find(int sink) const;

  template <class Visit>
  [[gnu::flatten]] void for_each(const Visit& visit) const {
    const std::uint64_t* multiples = multiples_.data();
    const int* units = units_.data();
    const int count = static_cast<int>(size());
    if (!sinks_.empty()) {
      for (int index = 0; index < count; ++index) visit((*this)[index]);
    } else if (units_.empty()) {
      const int unit = only_unit_;
      for (int sink = 0; sink < count; ++sink) visit(Route{multiples[sink], unit, sink});
    } else {
      for (int sink = 0; sink < count; ++sink) visit(Route{multiples[sink], units[sink], sink});
    }
  }

 private:
  void list_unit(int unit);
  void list_sink(int sink);

  std::vector<std::uint64_t> multiples_;
  std::vector<int> units_;
  std::vector<int> sinks_;
  int only_unit_ = 0;
};

}  // namespace fixbound
