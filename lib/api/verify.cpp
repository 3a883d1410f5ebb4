#include "api/verify.hpp"

#include <strings.h>

#include <filesystem>
#include <map>
#include <set>

#include "api/file_claims.hpp"
#include "run/message.hpp"

namespace fixbound::api {
namespace {

bool names_a_file(const std::string& word) {
  const std::string ending = std::filesystem::path(word).extension().string();
  return word == "-" || word.find('/') != std::string::npos ||
         strcasecmp(ending.c_str(), ".toml") == 0;
}

}  // namespace

std::vector<Check> list_claims(const VerifyRequest& request, const Control& control) {
  if (request.sources.empty()) {
    if (!request.catalogue) throw InputError("no claims file is given");
    return request.catalogue->all();
  }
  std::vector<Check> checks;
  std::map<std::string, std::string> origins;
  std::set<std::string> seen;
  for (const std::string& word : request.sources) {
    if (!seen.insert(word).second) continue;
    for (Check& found : request.catalogue && !names_a_file(word)
                            ? std::vector{request.catalogue->find(word)}
                            : checks_of_file(word, request.notify, control.memory_budget)) {
      if (const auto [first, is_new] = origins.emplace(found.id, word); !is_new) {
        throw InputError("the id " + quote(found.id) + " is in both " + quote(first->second) +
                         " and " + quote(word));
      }
      checks.push_back(std::move(found));
    }
  }
  return checks;
}

VerifyReport verify(const VerifyRequest& request, const Control& control) {
  const std::vector<Check> checks = list_claims(request, control);
  VerifyReport report{run_checks(checks, control)};
  report.complete = report.verdicts.size() == checks.size();
  report.status = overall_status(report.verdicts);
  if (!report.complete && report.status == Status::holds) report.status = Status::undecided;
  return report;
}

}  // namespace fixbound::api
