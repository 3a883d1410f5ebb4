#pragma once

#include <string>
#include <vector>

#include "prove/claim.hpp"
#include "run/limits.hpp"

namespace fixbound {

struct FileClaim {
  std::string id;
  /// "claims.toml: line 7, claim 'kim'", for what goes wrong when it is decided.
  std::string place;
  RateClaim claim;
};

/// The claims of a TOML file, or of standard input for "-". Every claim is parsed, and its files
/// are read, before any is checked. Anything that might be a slip is an `InputError` with its line:
/// a typo must never turn a check green. Claims on one method share its runs.
std::vector<FileClaim> read_claims_file(const std::string& path, const Notify& notify = {},
                                        std::size_t max_memory = limits::default_memory_bytes);

}  // namespace fixbound
