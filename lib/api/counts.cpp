#include "api/counts.hpp"

#include <cctype>

#include "arith/literal.hpp"
#include "formula/evaluator.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound::api {

int read_count(const std::string& text, const std::string& what, int least, int most) {
  return static_cast<int>(parse_count(text, what, least, most));
}

int read_step(const std::string& text, const std::string& what) {
  const Rational value = with_place([&] { return what; }, [&] { return parse_rational(text); });
  if (value > limits::horizon) {
    throw InputError(what + " " + quote(text) + " is past the horizon limit of 10^7");
  }
  return read_count(text, what, 0, limits::horizon);
}

std::size_t read_size(const std::string& text, const std::string& what) {
  const std::size_t length = literal_length(text);
  std::string unit = text.substr(length);
  for (char& letter : unit)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  long shift = 0;
  for (const std::string prefix : {"", "K", "M", "G", "T"}) {
    if (length > 0 && (unit == prefix || unit == prefix + "B" || unit == prefix + "IB")) {
      const Integer bytes = floor(literal_value(text.substr(0, length)) * shifted(1, shift));
      if (bytes.sign() > 0 && bytes.fits_long()) return static_cast<std::size_t>(bytes.to_long());
    }
    shift += 10;
  }
  throw InputError(what + " " + quote(text) + " is not a size such as 500M or 4G");
}

}  // namespace fixbound::api
