#pragma once

#include <optional>
#include <string>
#include <vector>

#include "method/method.hpp"

namespace fixbound {

struct FileMethod {
  std::string id;
  /// "methods.toml: line 7, method 'kim'", for what goes wrong when it is run.
  std::string place;
  Method method;
  std::optional<int> from;
  std::optional<int> to;
};

/// The [[method]] tables of a TOML file, or of standard input for "-". Each has the keys of a
/// claim, less `claim`. A name that only `measure` uses gets no warning.
std::vector<FileMethod> read_methods_file(const std::string& path, const Notify& notify,
                                          std::size_t max_memory,
                                          const std::optional<std::string>& measure);

}  // namespace fixbound
