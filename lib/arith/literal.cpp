#include "arith/literal.hpp"

#include <algorithm>
#include <string>

#include "run/error.hpp"
#include "run/limits.hpp"

namespace fixbound {
namespace {

std::size_t end_of_digits(std::string_view text, std::size_t at) {
  while (at < text.size() && text[at] >= '0' && text[at] <= '9') ++at;
  return at;
}

long read_exponent(std::string_view text) {
  const bool negative = text.front() == '-';
  if (negative || text.front() == '+') text.remove_prefix(1);
  long exponent = 0;
  for (const char digit : text) {
    exponent = exponent * 10 + (digit - '0');
    if (exponent > limits::exponent) throw InputError("the exponent is past the limit of 10^6");
  }
  return negative ? -exponent : exponent;
}

}  // namespace

std::size_t literal_length(std::string_view text) {
  std::size_t end = end_of_digits(text, 0);
  std::size_t digits = end;
  if (end < text.size() && text[end] == '.') {
    end = end_of_digits(text, end + 1);
    digits = end - 1;
  }
  if (digits == 0) return 0;
  if (end < text.size() && (text[end] == 'e' || text[end] == 'E')) {
    std::size_t start = end + 1;
    if (start < text.size() && (text[start] == '+' || text[start] == '-')) ++start;
    if (const std::size_t stop = end_of_digits(text, start); stop > start) end = stop;
  }
  return end;
}

Rational literal_value(std::string_view literal) {
  require(!literal.empty() && literal_length(literal) == literal.size(), "the text is a literal");
  long exponent = 0;
  if (const std::size_t mark = literal.find_first_of("eE"); mark != std::string_view::npos) {
    exponent = read_exponent(literal.substr(mark + 1));
    literal = literal.substr(0, mark);
  }
  const std::size_t point = literal.find('.');
  const bool has_point = point != std::string_view::npos;
  if (static_cast<long>(literal.size()) - (has_point ? 1 : 0) + std::max(exponent, 0L) >
      limits::number_digits) {
    throw InputError("the number is past the limit of 10^7 digits");
  }
  std::string digits(literal);
  if (has_point) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  Integer mantissa;
  mpz_set_str(mantissa.get(), digits.c_str(), 10);
  const Integer scale = pow(Integer(10), static_cast<unsigned long>(std::abs(exponent)));
  return exponent >= 0 ? Rational(mantissa * scale) : Rational(std::move(mantissa), scale);
}

}  // namespace fixbound
