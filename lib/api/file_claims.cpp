#include "api/file_claims.hpp"

#include <memory>

#include "input/claims_file.hpp"
#include "prove/hilbert_claims.hpp"
#include "prove/shared_runs.hpp"
#include "run/message.hpp"

namespace fixbound::api {
namespace {

Finding check_entry(std::size_t index, const FileClaim& entry, const OnDecision& on_decision,
                    const Control& control) {
  const RunScope deciding(spell_as_key);
  const std::unique_ptr<SharedRuns, void (*)(SharedRuns*)> leaves_at_end(
      entry.claim.shared.get(), [](SharedRuns* runs) { runs->leave(); });
  return with_place([&] { return entry.place; },
                    [&] {
                      Decision decision = decide(entry.claim, control);
                      note_hilbert_spaces(entry.claim, decision.finding, control);
                      if (on_decision) on_decision(index, entry.claim, decision, control);
                      return decision.finding;
                    });
}

}  // namespace

std::vector<Check> checks_of_file(const std::string& path, const Notify& notify,
                                  std::size_t max_memory, const OnDecision& on_decision) {
  const RunScope reading(spell_as_key);
  std::vector<Check> checks;
  for (const FileClaim& entry : read_claims_file(path, notify, max_memory)) {
    checks.push_back({.id = entry.id,
                      .statement = entry.claim.text,
                      .run =
                          [index = checks.size(), entry, on_decision](const Control& control) {
                            return check_entry(index, entry, on_decision, control);
                          },
                      .shares = entry.claim.shared.get()});
  }
  return checks;
}

}  // namespace fixbound::api
