#include "transport/route_list.hpp"

#include <algorithm>
#include <numeric>

namespace fixbound {

Route CostUnits::route(int sink, const Rational& cost) {
  constexpr long word_bits = 63;
  if (cost.bits() > word_bits) return counted({1, add_long(cost), sink});
  const long denominator = mpz_get_si(mpq_denref(cost.get()));
  return fraction(sink, mpz_get_ui(mpq_numref(cost.get())),
                  cost.sign() < 0 ? -denominator : denominator);
}

Rational CostUnits::value(int unit) const {
  const Unit& found = units_[unit];
  return found.denominator == 0 ? long_values_[found.long_value] : Rational(1, found.denominator);
}

Rational CostUnits::cost(Route route) const {
  const Unit& unit = units_[route.unit];
  return unit.denominator == 0 ? long_values_[unit.long_value] * route.multiple
                               : Rational(route.multiple, unit.denominator);
}

int CostUnits::unit_over(long denominator) {
  // Fibonacci hashing, by 2^64 over the golden ratio, spreads a range of denominators evenly.
  constexpr std::uint64_t spread = 0x9E3779B97F4A7C15;
  constexpr unsigned hash_bits = 13;
  if (by_denominator_.empty()) by_denominator_.resize(std::size_t{1} << hash_bits);
  auto& [known, unit] =
      by_denominator_[static_cast<std::uint64_t>(denominator) * spread >> (64 - hash_bits)];
  if (known == denominator) return unit;
  bytes_ += 2 * sizeof(Unit);  // a vector doubles as it grows
  known = denominator;
  unit = static_cast<int>(units_.size());
  units_.emplace_back().denominator = denominator;
  return unit;
}

int CostUnits::add_long(const Rational& value) {
  constexpr std::size_t bytes_per_long_value = 240;
  bytes_ += bytes_per_long_value + static_cast<std::size_t>(value.bits() / 4);
  units_.push_back({.long_value = static_cast<int>(long_values_.size())});
  long_values_.push_back(value);
  return static_cast<int>(units_.size()) - 1;
}

int CostUnits::power_of_ten(bool negative, int exponent) {
  const Rational value = pow(Rational(10), exponent) * (negative ? -1 : 1);
  const Integer inverse = value.denominator() * value.sign();
  return exponent <= 0 && inverse.fits_long() ? unit_over(inverse.to_long()) : add_long(value);
}

void RouteList::list_unit(int unit) {
  if (multiples_.empty()) {
    only_unit_ = unit;
    return;
  }
  if (units_.empty()) {
    units_.reserve(multiples_.capacity());
    units_.assign(size(), only_unit_);
  }
  units_.push_back(unit);
}

void RouteList::list_sink(int sink) {
  if (sinks_.empty()) {
    sinks_.reserve(multiples_.capacity());
    sinks_.resize(size());
    std::iota(sinks_.begin(), sinks_.end(), 0);
  }
  sinks_.push_back(sink);
}

std::optional<Route> RouteList::find(int sink) const {
  const auto index = static_cast<std::size_t>(
      sinks_.empty() ? sink
                     : std::lower_bound(sinks_.begin(), sinks_.end(), sink) - sinks_.begin());
  if (index >= size() || (*this)[index].sink != sink) return std::nullopt;
  return (*this)[index];
}

}  // namespace fixbound
