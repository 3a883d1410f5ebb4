#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>

#include "input/number_cell.hpp"

/// The numbers that programs write by the million, read into machine words. Each is also a number
/// to `scan_number`, with the same value, and all other text is left to that.
namespace fixbound {

/// 7, -0.25, 1.5e-3 or 7/12. Without a comma or a denominator, it is a number of JSON.
struct PlainNumber {
  /// Of the text; 0 if there is no such number.
  std::size_t length = 0;
  /// Whether the words hold the value: digits * 10^exponent, or digits / denominator.
  bool fits = true;
  bool negative = false;
  std::uint64_t digits = 0;
  int exponent = 0;
  /// 0 if there is none.
  long denominator = 0;
  /// The decimal mark, or 0.
  char mark = '\0';
  /// As in 12.345.
  bool may_group_thousands = false;

  [[nodiscard]] bool is_whole_word() const {
    return length > 0 && fits && exponent == 0 && denominator == 0 && mark == '\0';
  }
};

class PlainScanner {
 public:
  enum class Marks { point, point_or_comma };

  /// The number at the start of `text`. The caller must look at what follows it.
  [[gnu::always_inline]] static PlainNumber scan(std::string_view text,
                                                 Marks marks = Marks::point) {
    PlainScanner scanner(text);
    if (scanner.read(marks)) scanner.number_.length = scanner.at_;
    return scanner.number_;
  }

 private:
  /// With these, no number is near a limit of the general reader, nor of the JSON parser.
  static constexpr std::size_t most_digits = 90;
  static constexpr std::size_t most_exponent_digits = 3;
  static constexpr std::uint64_t most_exponent = 310;

  explicit PlainScanner(std::string_view text) : text_(text) {}

  [[nodiscard]] char next() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  bool take(char byte) {
    const bool is_there = next() == byte;
    at_ += is_there ? 1 : 0;
    return is_there;
  }

  [[gnu::always_inline]] bool read(Marks marks) {
    if (next() == '-') number_.negative = take('-');
    const bool starts_with_zero = next() == '0';
    const std::size_t whole = append_digits(number_.digits);
    if (whole == 0 || whole > most_digits || (whole > 1 && starts_with_zero)) return false;
    const char after = next();
    if (after == '/') return read_denominator();
    if (after == '.' || (after == ',' && marks == Marks::point_or_comma)) {
      number_.mark = text_[at_++];
      const std::size_t decimals = append_digits(number_.digits);
      if (decimals == 0 || decimals > most_digits) return false;
      number_.exponent = -static_cast<int>(decimals);
      number_.may_group_thousands = decimals == 3 && whole <= 3 && !starts_with_zero;
    }
    return (next() != 'e' && next() != 'E') || read_exponent();
  }

  [[gnu::always_inline]] bool read_denominator() {
    ++at_;
    std::uint64_t denominator = 0;
    if (next() == '0' || append_digits(denominator) == 0) return false;
    number_.fits = number_.fits && denominator <= std::numeric_limits<long>::max();
    number_.denominator = number_.fits ? static_cast<long>(denominator) : 1;
    return true;
  }

  [[gnu::always_inline]] bool read_exponent() {
    ++at_;
    const bool is_negative = take('-');
    if (!is_negative) take('+');
    std::uint64_t exponent = 0;
    const std::size_t count = append_digits(exponent);
    if (count == 0 || count > most_exponent_digits || exponent > most_exponent) return false;
    number_.exponent += is_negative ? -static_cast<int>(exponent) : static_cast<int>(exponent);
    number_.may_group_thousands = false;
    return true;
  }

  void append(std::uint64_t& value, std::uint64_t scale, std::uint64_t digits) {
    if (__builtin_mul_overflow(value, scale, &value) ||
        __builtin_add_overflow(value, digits, &value))
      number_.fits = false;
  }

  /// Returns how many there were. It takes eight at a time, as the bytes of one word, since a loop
  /// over the digits would mispredict its end in most numbers.
  [[gnu::always_inline]] std::size_t append_digits(std::uint64_t& value) {
    static constexpr std::array<std::uint64_t, 9> powers{
        1, 10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000};
    constexpr std::uint64_t each_byte = 0x0101010101010101;
    const std::size_t start = at_;
    while (std::endian::native == std::endian::little && at_ + sizeof value <= text_.size()) {
      std::uint64_t word = 0;
      std::memcpy(&word, text_.data() + at_, sizeof word);
      word ^= each_byte * '0';
      // A byte above 9 has its top bit set, or gets it from adding 118. A carry spoils later bytes
      // only, and those are dropped.
      const std::uint64_t others = (word | (word + each_byte * 118)) & (each_byte * 128);
      const int count = std::countr_zero(others) / 8;
      if (count == 0) return at_ - start;
      // Zeros fill the front. Then neighbours are joined to numbers of 2, 4 and 8 digits.
      word <<= 64 - 8 * count;
      word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FFU;
      word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFFU;
      word = (word * 10'000 + (word >> 32U)) & 0xFFFFFFFFU;
      append(value, powers[count], word);
      at_ += count;
      if (count < 8) return at_ - start;
    }
    for (; is_digit(next()); ++at_) append(value, 10, next() - '0');
    return at_ - start;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  PlainNumber number_;
};

}  // namespace fixbound
