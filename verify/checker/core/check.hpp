#pragma once

#include <cstddef>
#include <istream>
#include <stdexcept>
#include <string>

namespace fixbound::checker {

struct Place {
  std::size_t line = 0;
  std::string subject;  // what is being proved there, such as "d(2,5)", if anything
};

struct Rejection : std::runtime_error {
  Rejection(const Place& place, const std::string& reason)
      : std::runtime_error("line " + std::to_string(place.line) + ": " +
                           (place.subject.empty() ? "" : place.subject + ": ") + reason) {}
};

// The file is empty, cut, past a limit or against the syntax.
struct Malformed : Rejection {
  using Rejection::Rejection;
};

// The file is well formed to its end, but does not prove what it claims.
struct Wrong : Rejection {
  using Rejection::Rejection;
};

// Returns the theorem that the whole input proves, such as "R(1) = 3/4 for km, alpha = 1/2".
// Throws Malformed or Wrong, and lets a failure to read or to allocate pass through.
std::string check_certificate(std::istream& input);

}  // namespace fixbound::checker
