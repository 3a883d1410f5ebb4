#include "method/iteration.hpp"

#include <algorithm>

#include "formula/parser.hpp"
#include "formula/rewriting.hpp"
#include "method/expansion.hpp"
#include "method/one_step_form.hpp"
#include "method/parametric.hpp"
#include "run/control.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

class ProgramSource : public RowSource {
 public:
  ProgramSource(Program program, std::string description)
      : program_(std::move(program)), description_(std::move(description)) {}

  [[nodiscard]] RecipeStream recipes(const Method& method, int horizon,
                                     const Precision& precision) const override {
    const auto expansion = std::make_shared<Expansion>(program_, method.model(),
                                                       method.parameters(), horizon, precision);
    RecipeStream stream{[expansion] { return expansion->next(); }};
    if (program_.measure) stream.measure = [expansion] { return expansion->probe(); };
    return stream;
  }

  [[nodiscard]] Program program(const Method& /*method*/) const override { return program_; }
  [[nodiscard]] std::string describe() const override { return description_; }
  [[nodiscard]] std::optional<int> length() const override { return program_.last_pass; }
  [[nodiscard]] int first() const override { return program_.first; }
  [[nodiscard]] bool has_measure() const override { return program_.measure.has_value(); }
  [[nodiscard]] bool is_written() const override { return true; }

  [[nodiscard]] bool uses_horizon(const Parameters& parameters) const override {
    const auto uses = [&](const Assignment& line) {
      return parameters.uses_horizon(line.target) || parameters.uses_horizon(line.value);
    };
    return std::any_of(program_.rules.begin(), program_.rules.end(), uses) ||
           std::any_of(program_.singles.begin(), program_.singles.end(), uses) ||
           (program_.error && parameters.uses_horizon(*program_.error)) ||
           (program_.measure && parameters.uses_horizon(*program_.measure));
  }

  [[nodiscard]] std::optional<StepSequence> halpern_steps(const Method& method) const override {
    const std::optional<std::string> formula = halpern_formula(method);
    return formula ? std::optional(StepSequence::parse(*formula, {})) : std::nullopt;
  }

 private:
  Program program_;
  std::string description_;
};

Method from_program(Program program, const Method& like) {
  return {std::make_shared<ProgramSource>(std::move(program), like.source_description()),
          like.model(), like.parameters()};
}

}  // namespace

Method written_iteration(const std::string& text, const Hypotheses& model,
                         const Parameters& parameters, const ReadingOptions& options) {
  constexpr std::size_t longest_shown = 600;
  Program program = read_program(text, model, parameters, options);
  std::string description = "the iteration " + abridge(program.text, longest_shown);
  const std::string iterate = abridge(program.iterate, 40);
  if (iterate != "x" && program.sequences().size() > 1)
    description += ", whose iterate is " + iterate;
  if (program.first != 0) {
    description += ", which starts at " + iterate + "[" + std::to_string(program.first) + "]";
  }
  return {std::make_shared<ProgramSource>(std::move(program), std::move(description)), model,
          parameters};
}

Method unrolled_iteration(const std::string& text, int steps, std::string description,
                          const Hypotheses& model, const Parameters& parameters) {
  Program program = read_program(text, model, parameters);
  program.last_pass = steps;
  return {std::make_shared<ProgramSource>(std::move(program), std::move(description)), model,
          parameters};
}

Method as_written(const Method& scheme) { return from_program(scheme.program(), scheme); }

Method with_measure(const Method& scheme, const std::string& measure) {
  Program program = scheme.program();
  program.measure = with_place(
      [] { return field("measure"); },
      [&] {
        const Expression typed = parse_formula(measure);
        // norm(v) is how a claim says it.
        const bool is_wrapped = is_call_of(typed, "norm") && typed.operands.size() == 1 &&
                                !program.functions.contains("norm");
        const Expression& vector = is_wrapped ? typed.operands.front() : typed;
        check_names(vector, vocabulary_outside(program, scheme.parameters()));
        return read_outside(vector, program, scheme.parameters());
      });
  return from_program(std::move(program), scheme);
}

Method with_read_measure(const Method& scheme, const Expression& vector) {
  Program program = scheme.program();
  program.measure = vector;
  return from_program(std::move(program), scheme);
}

std::vector<std::string> defaults_taken(const Method& scheme, int horizon) {
  if (!scheme.is_written()) return {};
  if (is_parametric(scheme)) {
    const std::vector<ParameterValues> samples = runnable_samples(scheme, 1);
    if (samples.empty()) return {};
    return defaults_taken(instantiate(scheme, samples.front()), horizon);
  }
  // An index that is no n - k may reach back to a default at any time, but seldom does.
  constexpr int passes_without_reach = 50;
  const Program program = scheme.program();
  const int passes = program.reach(false).value_or(passes_without_reach) + 1;
  std::optional<Expansion> run;
  try {
    run.emplace(program, scheme.model(), scheme.parameters(), horizon, Precision{});
    for (int n = program.first; n < std::min(horizon, program.first_pass + passes); ++n) {
      run->next();
      if (program.measure) run->probe();
    }
  } catch (const Undecided&) {
    // The run that was asked for reports such faults, if it gets that far.
  } catch (const InputError&) {
  }
  std::vector<std::string> texts;
  if (!run) return texts;
  const auto element = [](const std::string& name, long k) {
    return abridge(name, 40) + "[" + std::to_string(k) + "]";
  };
  for (const auto& [name, k] : run->defaults().elements)
    texts.push_back(element(name, k) + " = y0");
  for (const auto& [name, k] : run->defaults().starts) texts.push_back(element(name, k) + " = x0");
  for (const long k : run->defaults().images)
    texts.push_back("T(" + element(program.iterate, k) + ") = y0");
  return texts;
}

}  // namespace fixbound
