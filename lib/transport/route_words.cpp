#include "transport/route_words.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "run/error.hpp"
#include "run/scope.hpp"

namespace fixbound {
namespace {

constexpr int limb_bits = 64;

CostWord magnitude_of(CostWord value) { return value < 0 ? -value : value; }

CostWord as_cost_word(const Integer& value) {
  require(value.bits() < 2L * limb_bits, "the integer fits in a word");
  const CostWord magnitude =
      CostWord{mpz_getlimbn(value.get(), 1)} << limb_bits | CostWord{mpz_getlimbn(value.get(), 0)};
  return value.sign() < 0 ? -magnitude : magnitude;
}

/// Each cost is below 2 to this power in absolute value. A number of b bits is at least 2^(b-1).
long bits_of_costs(const CostUnits& units) {
  std::optional<long> bits;
  for (const CostUnits::Unit& unit : units.all()) {
    if (unit.most == 0) continue;
    long own = static_cast<long>(std::bit_width(unit.most)) + 1;
    if (unit.denominator != 0) {
      own -=
          static_cast<long>(std::bit_width(static_cast<std::uint64_t>(std::abs(unit.denominator))));
    } else {
      const Rational& value = units.long_values()[unit.long_value];
      own += value.numerator().bits() - value.denominator().bits();
    }
    bits = std::max(bits.value_or(own), own);
  }
  return bits.value_or(0);
}

/// Of the costs that are not 0; nothing if it has more than `most_bits`.
std::optional<Integer> short_denominator(const CostUnits& units, long most_bits) {
  Integer common = 1;
  for (const CostUnits::Unit& unit : units.all()) {
    if (unit.most == 0) continue;
    throw_if_interrupted();
    common =
        lcm(common, unit.denominator != 0 ? Integer(std::abs(unit.denominator))
                                          : units.long_values()[unit.long_value].denominator());
    if (common.bits() > most_bits) return std::nullopt;
  }
  return common;
}

/// floor(dividend / divisor), for a positive dividend.
CostWord floor_of_quotient(CostWord dividend, long divisor) {
  return divisor > 0 ? dividend / divisor : -((dividend - 1) / -divisor) - 1;
}

}  // namespace

int cost_word_bits(CostWord value) {
  const CostWord magnitude = magnitude_of(value);
  const auto high = static_cast<std::uint64_t>(magnitude >> limb_bits);
  return static_cast<int>(high != 0 ? limb_bits + std::bit_width(high)
                                    : std::bit_width(static_cast<std::uint64_t>(magnitude)));
}

CostWords::CostWords(const CostUnits& units, int spare_bits) {
  require(spare_bits <= most_spare_bits, "the words are longer than their errors");
  // The scaled costs take at most half of the range, and the errors fit in the other half.
  const long scale_bits = most_bits - spare_bits - 1 - bits_of_costs(units);
  const std::optional<Integer> denominator = short_denominator(units, scale_bits);
  is_exact_ = denominator.has_value();
  scale_ = denominator ? Rational(*denominator) : pow(Rational(2), scale_bits);
  const bool is_scale_a_word = scale_.is_integer() && scale_.bits() < 2L * limb_bits;
  const CostWord scale = is_scale_a_word ? as_cost_word(scale_.numerator()) : 0;
  units_below_.reserve(units.all().size());
  for (const CostUnits::Unit& unit : units.all()) {
    CostWord word = 0;
    if (unit.most != 0 && unit.denominator != 0 && is_scale_a_word) {
      word = floor_of_quotient(scale, unit.denominator);
    } else if (unit.most != 0) {
      throw_if_interrupted();
      word = as_cost_word(floor(units.value(static_cast<int>(units_below_.size())) * scale_));
    }
    units_below_.push_back(word);
    const CostWord error = is_exact_ ? 0 : unit.most;
    most_error_ = std::max(most_error_, error);
    largest_ = std::max(largest_, magnitude_of(word) * unit.most + (word < 0 ? 0 : error));
  }
  require(cost_word_bits(largest_) + spare_bits <= most_bits, "the scaled costs leave room");
}

CostWord CostWords::above(const Rational& value) const {
  constexpr CostWord limit = CostWord{1} << (most_bits + 1);
  const Integer word = ceil_quotient(value.numerator() * scale_.numerator(),
                                     value.denominator() * scale_.denominator());
  if (word.bits() <= most_bits + 1) return as_cost_word(word);
  return word.sign() < 0 ? -limit : 2 * limit;
}

std::vector<CostWord> CostWords::all_above(const std::vector<Rational>& values) const {
  std::vector<CostWord> words;
  words.reserve(values.size());
  for (const Rational& value : values) {
    throw_if_interrupted();
    words.push_back(above(value));
  }
  return words;
}

Rational CostWords::unscaled(CostWord word) const {
  const Integer whole =
      shifted(static_cast<long>(word >> limb_bits), limb_bits) + static_cast<std::uint64_t>(word);
  return whole / scale_;
}

}  // namespace fixbound
