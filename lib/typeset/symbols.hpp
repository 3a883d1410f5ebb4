#pragma once

#include <string_view>

namespace fixbound::typeset {

struct Symbol {
  enum class Role {
    /// A relation, plus or minus: a line breaks best before it.
    joins,
    /// Stands between two factors or items.
    parts,
    plain
  };

  std::string_view name;
  std::string_view latex;
  std::string_view unicode;
  /// In ems, with the space around it.
  double width = 0;
  Role role = Role::plain;
};

/// "<=", "*" for a dot, " " for a thin space, and so on. Each bracket is a sign too.
const Symbol& sign_named(std::string_view name);
/// The sign that closes "(", "[", "|", "norm", "angle", "floor" or "ceil".
std::string_view closer_of(std::string_view opener);
/// By its name or as itself; null for anything else.
const Symbol* greek_letter(std::string_view name);

}  // namespace fixbound::typeset
