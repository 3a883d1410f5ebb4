#pragma once

#include <optional>
#include <sstream>

#include "arith/random.hpp"
#include "checker/core/check.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {

/// What the independent checker makes of `text`; nothing if it rejects it.
inline std::optional<std::string> theorem_of(const std::string& text) {
  std::istringstream input(text);
  try {
    return checker::check_certificate(input);
  } catch (const checker::Rejection&) {
    return std::nullopt;
  }
}

/// `text` with each of its numbers changed in a few ways, and with each line dropped or repeated.
inline std::vector<std::string> edits_of(const std::string& text) {
  constexpr const char* digits = "0123456789";
  Random random(17);
  std::vector<std::string> edits;
  for (std::size_t at = text.find_first_of(digits); at != std::string::npos;) {
    const std::size_t end = text.find_first_not_of(digits, at);
    const Rational value = q(text.substr(at, end - at));
    for (const Rational& other :
         {value + 1, value - 1, Rational(0), 2 * value, Rational(random.between(2, 99))}) {
      if (other != value) edits.push_back(text.substr(0, at) + other.str() + text.substr(end));
    }
    at = text.find_first_of(digits, end);
  }
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = text.find('\n', at) + 1;
    edits.push_back(text.substr(0, at) + text.substr(end));
    edits.push_back(text.substr(0, end) + text.substr(at));
    at = end;
  }
  return edits;
}

inline void expect_every_cut_rejected(const std::string& text) {
  for (std::size_t length = 0; length < text.size(); ++length) {
    EXPECT_EQ(theorem_of(text.substr(0, length)), std::nullopt) << "cut at " << length;
  }
}

/// Every cut is rejected, and every edit is rejected or still proves the same theorem.
inline void expect_tamper_proof(const std::string& text) {
  const std::optional<std::string> theorem = theorem_of(text);
  ASSERT_TRUE(theorem.has_value()) << text;
  expect_every_cut_rejected(text);
  for (const std::string& edited : edits_of(text)) {
    EXPECT_EQ(theorem_of(edited).value_or(*theorem), *theorem) << edited;
  }
}

}  // namespace fixbound::test
