#pragma once

#include <string>

/// Each entry gives any bytes to one parser, and checks properties of what comes back. An exception
/// that escapes is a bug. The fuzzers and the replay test share these.
namespace fixbound::fuzz {

struct Outcome {
  /// "accepted", "refused", "undecided", or for a certificate "wrong". A seed's name starts with
  /// it.
  std::string kind;
  std::string message{};
};

/// A number, a list of formulas, or a claim.
Outcome try_formula(const std::string& text);
Outcome try_iteration(const std::string& text);
/// A file of rows or steps, or a transport problem, in any encoding.
Outcome try_table(const std::string& bytes);
Outcome try_certificate(const std::string& bytes);

}  // namespace fixbound::fuzz
