#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scheme/scheme.hpp"

namespace fixbound {

/// Takes a remark for the user, such as what --normalize changed.
using Notify = std::function<void(const std::string&)>;

/// A scheme as users write it, on the command line or in a claims file. The members are the flags.
struct SchemeSpec {
  std::optional<std::string> family{};
  std::optional<std::string> alpha{};
  std::optional<std::string> beta{};
  std::optional<std::string> file{};
  std::optional<std::string> iteration{};
  std::optional<std::string> lipschitz{};
  std::optional<std::string> per{};
  bool free_start = false;
  bool normalize = false;
  std::vector<std::string> settings{};
  /// Relative paths start here; empty means the working folder.
  std::string folder{};
  Notify notify{};
};

Model make_model(const SchemeSpec& spec);

/// Parses the formulas and reads the files. Throws `InputError` with the flag, place and cause.
Scheme make_scheme(const SchemeSpec& spec);

/// Shorthands in the paper's model.
Scheme halpern(const std::string& beta);
Scheme km(const std::string& alpha);

}  // namespace fixbound
