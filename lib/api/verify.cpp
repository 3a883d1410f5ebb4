#include "api/verify.hpp"

#include <strings.h>

#include <filesystem>
#include <map>
#include <memory>
#include <set>

#include "input/claims_file.hpp"
#include "prove/hilbert_claims.hpp"
#include "prove/prove.hpp"
#include "prove/shared_runs.hpp"
#include "run/message.hpp"

namespace fixbound::api {
namespace {

bool names_a_file(const std::string& word) {
  const std::string ending = std::filesystem::path(word).extension().string();
  return word == "-" || word.find('/') != std::string::npos ||
         strcasecmp(ending.c_str(), ".toml") == 0;
}

Finding check_entry(const FileClaim& entry, const Control& control) {
  const RunScope deciding(spell_as_key);
  const std::unique_ptr<SharedRuns, void (*)(SharedRuns*)> leaves_at_end(
      entry.claim.shared.get(), [](SharedRuns* runs) { runs->leave(); });
  return with_place([&] { return entry.place; },
                    [&] {
                      Finding finding = decide(entry.claim, control).finding;
                      note_hilbert_spaces(entry.claim, finding, control);
                      return finding;
                    });
}

/// Whichever front asks, what is said about a claims file is said in its keys.
std::vector<Check> checks_of_file(const std::string& path, const Notify& notify,
                                  std::size_t max_memory) {
  const RunScope reading(spell_as_key);
  std::vector<Check> checks;
  for (const FileClaim& entry : read_claims_file(path, notify, max_memory)) {
    checks.push_back(
        {.id = entry.id,
         .statement = entry.claim.text,
         .run = [entry](const Control& control) { return check_entry(entry, control); },
         .shares = entry.claim.shared.get()});
  }
  return checks;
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
