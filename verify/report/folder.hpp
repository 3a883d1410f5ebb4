#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "api/verify.hpp"

namespace fixbound::report {

struct FolderRequest {
  std::filesystem::path folder;
  /// The program's, for the page.
  std::string version;
  /// A claims file, or "-" for standard input. Without one, the report is on the paper.
  std::optional<std::string> claims_file{};
  Notify notify{};
};

struct FolderReport {
  std::filesystem::path page;
  api::VerifyReport verified;
};

/// The operation of `report`, which lives here because it needs the paper: verifies every claim,
/// and writes the page and the files that it links to. After a stop it writes nothing.
FolderReport write_folder(const FolderRequest& request, const Control& control);

}  // namespace fixbound::report
