#include <algorithm>
#include <sstream>

#include "checker/core/check.hpp"
#include "properties.hpp"

namespace fixbound::fuzz {
namespace {

Outcome checker_verdict(const std::string& bytes) {
  std::istringstream input(bytes);
  try {
    return {"accepted", checker::check_certificate(input)};
  } catch (const checker::Wrong& wrong) {
    return {"wrong", wrong.what()};
  } catch (const checker::Malformed& malformed) {
    return {"refused", malformed.what()};
  }
}

}  // namespace

Outcome try_certificate(const std::string& bytes) {
  Outcome outcome = checker_verdict(bytes);
  require(std::all_of(outcome.message.begin(), outcome.message.end(),
                      [](char byte) { return byte >= ' ' && byte <= '~'; }),
          "a verdict is one line of printable ASCII");
  if (outcome.kind == "accepted") {
    require(checker_verdict(bytes.substr(0, bytes.size() - 1)).kind == "refused",
            "a cut file is malformed");
  }
  return outcome;
}

}  // namespace fixbound::fuzz
