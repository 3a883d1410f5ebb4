#include "check.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>
#include <string_view>

#include "checker/kinds/bounds.hpp"
#include "checker/kinds/general.hpp"
#include "checker/kinds/hilbert.hpp"
#include "checker/kinds/induction.hpp"
#include "checker/kinds/recurrence.hpp"
#include "checker/kinds/sequential.hpp"
#include "checker/kinds/upper.hpp"

namespace fixbound::checker {
namespace {

struct Kind {
  std::string_view version;
  std::string_view name;
  // Reads the lines between "kind" and "end". Returns what they prove if all the checks pass,
  // and tells Checks::assume what that assumes.
  std::string (*check)(Reader&, Checks&);
};

constexpr std::array kKinds = {
    Kind{"1", "bounds", check_bounds},          Kind{"1", "induction", check_induction},
    Kind{"1", "sequential", check_sequential},  Kind{"2", "general", check_general},
    Kind{"2", "recurrence", recurrence::check}, Kind{"2", "hilbert", check_hilbert},
    Kind{"2", "upper", upper::check},
};

Kind read_kind(Reader& reader) {
  const std::string version = reader.take("fixbound-certificate <version>")[0];
  if (std::ranges::none_of(kKinds, [&](const Kind& kind) { return kind.version == version; }))
    reader.malformed("unknown version " + quote(version));
  const std::string name = reader.take("kind <kind>")[0];
  for (const Kind& kind : kKinds) {
    if (kind.version == version && kind.name == name) return kind;
  }
  reader.malformed("unknown kind " + quote(name));
}

Finding rejected(Finding::Status status, const Rejection& rejection) {
  return {status, "", rejection.place, rejection.reason, rejection.what()};
}

Finding unreadable(const std::string& reason) {
  return {Finding::Status::kUnreadable, "", {}, reason, reason};
}

Finding verified(std::istream& input, Effort effort) {
  const Work work(effort == Effort::kLimited);
  Reader reader(input);
  Checks checks;
  std::string theorem;
  try {
    theorem = read_kind(reader).check(reader, checks);
  } catch (const std::length_error& limit) {
    reader.malformed(limit.what());
  }
  reader.take_end();
  checks.require_all_passed();
  return {Finding::Status::kValid, theorem, {}, "", "", checks.assumed()};
}

}  // namespace

std::string check_certificate(std::istream& input) {
  return verified(input, Effort::kLimited).theorem;
}

Finding check_stream(std::istream& input, Effort effort) {
  try {
    return verified(input, effort);
  } catch (const Wrong& wrong) {
    return rejected(Finding::Status::kWrong, wrong);
  } catch (const Malformed& malformed) {
    return rejected(Finding::Status::kMalformed, malformed);
  } catch (const std::ios_base::failure& failure) {
    return unreadable(failure.what());
  }
}

Finding check_text(const std::string& text) {
  std::istringstream input(text);
  return check_stream(input);
}

Finding check_file(const std::filesystem::path& path, Effort effort) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) return unreadable("is a directory");
  std::ifstream file(path, std::ios::binary);
  if (!file) return unreadable(error ? error.message() : "cannot be opened");
  return check_stream(file, effort);
}

}  // namespace fixbound::checker
