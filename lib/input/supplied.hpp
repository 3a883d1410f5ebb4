#pragma once

#include <map>
#include <optional>
#include <string>

namespace fixbound {

/// What a front that holds a method in memory can say of it, beyond its fields.
struct Supplied {
  /// Texts by their path. A file that is here is not opened, and one that is opened is added, so
  /// the same method can be loaded again when the file has changed, or on another machine.
  std::map<std::string, std::string> files{};

  /// An iteration that a program wrote out step by step. It ends there, and goes by its title.
  struct Unrolled {
    std::string title;
    int steps = 0;
  };
  std::optional<Unrolled> unrolled{};
};

}  // namespace fixbound
