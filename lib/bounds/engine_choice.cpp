#include "bounds/engine_choice.hpp"

#include "bounds/engine.hpp"
#include "run/error.hpp"

namespace fixbound {

bool has_monotone_path(const Hypotheses& model) {
  // Only what the proof covers is set aside, so that a new hypothesis stays off the path.
  Hypotheses rest = model;
  rest.lipschitz = 1;
  rest.free_start = false;
  rest.per = Hypotheses::Unit::diameter;
  return rest.is_papers();
}

EngineChoice next_choice(EngineChoice choice, StepStatus status, const Hypotheses& model,
                         const std::string& cause) {
  require(status != StepStatus::done, "an engine is replaced for a reason");
  if (status == StepStatus::leaves_path) {
    // km's recurrences need costs that neither grow nor meet the cap.
    const bool tries_km = choice.path == Path::halpern && model.lipschitz <= 1;
    const Path next = tries_km ? Path::km : Path::monotone;
    choice.path = has_monotone_path(model) ? next : Path::general;
  } else if (status == StepStatus::leaves_exact) {
    choice.exact = false;
  } else if (choice.machine_words && !choice.exact && !runs_on_reals(choice, model)) {
    choice.machine_words = false;
  } else {
    choice.precision = choice.precision.doubled(Imprecise(cause));
  }
  return choice;
}

}  // namespace fixbound
