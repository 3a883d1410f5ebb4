#pragma once

#include <fixbound/fixbound.hpp>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "input/toml_document.hpp"

/// What claims files and methods files share. A `kind` is "claim" or "method", and each error is
/// an `InputError` with its line.
namespace fixbound {

/// The keys of one table, which are its own and the fields of a method.
class MethodEntry {
 public:
  MethodEntry(const TomlValue& table, std::string kind, std::vector<std::string> own_keys);

  [[nodiscard]] std::string required(const std::string& key) const;
  [[nodiscard]] std::optional<int> step(const std::string& key) const;
  [[nodiscard]] MethodSpec method() const;
  [[nodiscard]] const TomlValue* find(const std::string& key) const;

 private:
  /// A string or a number; for steps, a list too.
  [[nodiscard]] std::optional<std::string> text(const std::string& key,
                                                bool is_steps = false) const;
  [[nodiscard]] bool is_on(const std::string& key) const;
  /// "a=1", a list of such texts, or a table {a = 1}.
  [[nodiscard]] std::vector<std::string> texts(const std::string& key) const;

  const TomlValue& table_;
  std::string kind_;
};

/// Calls `read` on each [[kind]] of a file, which must require an id of it. Refuses any other key
/// than `version`, a repeated id, and a file with no such table.
void for_each_entry(const TomlValue& root, const std::string& kind,
                    const std::function<void(const TomlValue& table)>& read);

}  // namespace fixbound
