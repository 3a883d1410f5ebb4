#include "input/spec.hpp"

#include <filesystem>
#include <utility>

#include "input/row_file.hpp"
#include "input/step_file.hpp"
#include "input/text_input.hpp"
#include "method/iteration.hpp"
#include "method/parametric.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string resolve_path(const MethodSpec& spec, const std::string& path) {
  return path == "-" ? path : (std::filesystem::path(spec.folder) / path).string();
}

std::string text_of_file(const MethodSpec& spec, const std::string& path, Supplied* supplied) {
  if (supplied == nullptr) return read_text(path, spec.max_memory);
  if (!supplied->files.contains(path)) supplied->files[path] = read_text(path, spec.max_memory);
  return supplied->files.at(path);
}

/// Reads the files of one method, and remembers whether any of them is incomplete.
class MethodFiles {
 public:
  MethodFiles(const MethodSpec& spec, const Hypotheses& model, Supplied* supplied)
      : spec_(spec), model_(model), supplied_(supplied) {}

  /// `parse` takes the text and a `FileReading`.
  template <class Parse>
  auto read(const std::string& file, const Parse& parse) {
    const std::string path = resolve_path(spec_, file);
    FileReading reading({.memory_budget = spec_.max_memory, .progress = {}});
    reading.assume("lipschitz", spec_.lipschitz ? *spec_.lipschitz : "1");
    reading.assume("per", model_.per_distance() ? "distance" : "diameter");
    reading.assume("free-start", model_.free_start ? "true" : "false");
    reading.assume("normalize", spec_.normalize ? "true" : "false");
    const std::string text = text_of_file(spec_, path, supplied_);
    auto value = with_place([&] { return input_name(path); }, [&] { return parse(text, reading); });
    // The two lists of a family often share a file.
    if (std::exchange(last_path_, path) != path) reading.tell(spec_.notify, input_name(path));
    is_incomplete_ = is_incomplete_ || reading.is_incomplete();
    return value;
  }

  [[nodiscard]] Method marked(const Method& method) const {
    return is_incomplete_ ? method.marked_incomplete() : method;
  }

 private:
  const MethodSpec& spec_;
  const Hypotheses& model_;
  Supplied* supplied_;
  std::string last_path_;
  bool is_incomplete_ = false;
};

StepSequence file_steps(MethodFiles& files, const std::string& file, const std::string& name) {
  if (file.empty() || file.ends_with('/'))
    throw InputError("@ needs the name of a file, as in @steps.csv");
  return files.read(file, [&](std::string_view text, FileReading& reading) {
    return StepSequence::list(read_steps(text, name, reading));
  });
}

void warn_of_skipped_steps(const FamilySteps& steps, const Notify& notify) {
  const auto varies = [](const std::optional<StepSequence>& sequence) {
    const Expression* formula = sequence ? sequence->formula() : nullptr;
    return sequence && (formula == nullptr || formula->mentions("n") || formula->mentions("prev"));
  };
  if (!notify || steps.family->name != "ishikawa" || !(varies(steps.alpha) || varies(steps.beta)))
    return;
  notify(
      "warning: ishikawa counts each half of a pass as a step, so it uses beta(1), beta(3), ... "
      "and alpha(2), alpha(4), ..., and skips the others; to index by passes, give " +
      field("iteration").text +
      " 'y[n] = (1-b)*x[n-1] + b*T(x[n-1]); x[n] = (1-a)*x[n-1] + a*T(y[n])'");
}

Method family_scheme(const MethodSpec& spec, const Hypotheses& model, const Parameters& parameters,
                     Supplied* supplied) {
  const Family& family = find_family(*spec.family);
  MethodFiles files(spec, model, supplied);
  const auto read = [&](const std::string& name,
                        const std::optional<std::string>& text) -> std::optional<StepSequence> {
    if (!text) return std::nullopt;
    return with_place([&] { return field(name); },
                      [&] {
                        if (text->starts_with('@')) {
                          return file_steps(files, text->substr(1), name);
                        }
                        if (*text != "optimal") return StepSequence::parse(*text, parameters);
                        if (family.name != "halpern") {
                          throw InputError(
                              "'optimal' is for halpern only; 'fixbound optimize' searches the "
                              "other families");
                        }
                        return StepSequence::optimal(model);
                      });
  };
  FamilySteps steps{&family, read("alpha", spec.alpha), read("beta", spec.beta)};
  warn_of_skipped_steps(steps, spec.notify);
  return files.marked(Method::from_family(std::move(steps), model, parameters));
}

/// Some models run a table as a program, in which each number that is not 0 is a small formula.
void hold_as_formulas(const std::vector<std::vector<Rational>>& table, FileReading& reading) {
  constexpr std::size_t bytes_per_term = 2500;
  for (const std::vector<Rational>& row : table) {
    for (const Rational& entry : row) reading.hold(entry.sign() == 0 ? 0 : bytes_per_term);
  }
}

Method file_scheme(const MethodSpec& spec, const Hypotheses& model, const Parameters& parameters,
                   Supplied* supplied) {
  MethodFiles files(spec, model, supplied);
  std::string change;
  const Method method = files.read(*spec.file, [&](std::string_view text, FileReading& reading) {
    NormalizedRows read = read_rows(text, spec.normalize, reading);
    if (!model.has_only_exact_t()) hold_as_formulas(read.rows, reading);
    if (spec.normalize) change = read.describe();
    const std::string source = "the rows of " + input_name(*spec.file);
    return Method::from_rows(std::move(read.rows), model,
                             spec.normalize ? source + ", " + change : source, parameters);
  });
  if (spec.normalize && spec.notify)
    spec.notify(input_name(resolve_path(spec, *spec.file)) + ": " + change);
  return files.marked(method);
}

Method h_matrix_scheme(const MethodSpec& spec, const Hypotheses& model,
                       const Parameters& parameters, Supplied* supplied) {
  MethodFiles files(spec, model, supplied);
  HMatrix h = files.read(*spec.h_matrix, [&](std::string_view text, FileReading& reading) {
    HMatrix read = read_h_matrix(text, reading);
    if (model.free_start || !model.has_only_exact_t()) hold_as_formulas(read, reading);
    return read;
  });
  return files.marked(h_matrix_method(std::move(h), model,
                                      "the h-matrix of " + input_name(*spec.h_matrix), parameters));
}

Method listed_scheme(const std::vector<std::vector<std::string>>& texts, const Hypotheses& model,
                     const Parameters& parameters) {
  std::vector<DenseRow> parsed;
  for (const std::vector<std::string>& weights : texts) {
    DenseRow row;
    with_place(
        [&] {
          return "row " + std::to_string(parsed.size()) + ", weight " + std::to_string(row.size());
        },
        [&] {
          for (const std::string& text : weights) row.push_back(parse_rational(text));
        });
    parsed.push_back(std::move(row));
  }
  return Method::from_rows(std::move(parsed), model, "the given rows", parameters);
}

Method iteration_scheme(const MethodSpec& spec, const Hypotheses& model,
                        const Parameters& parameters, Supplied* supplied) {
  constexpr long latest_start = 1000;
  ReadingOptions options{spec.iterate};
  if (spec.first)
    options.first =
        static_cast<int>(parse_count(*spec.first, field("first").text, 0, latest_start));
  const std::string& text = *spec.iteration;
  if (supplied != nullptr && supplied->unrolled) {
    const Supplied::Unrolled& loop = *supplied->unrolled;
    return with_place(
        [&] { return loop.title; },
        [&] { return unrolled_iteration(text, loop.steps, loop.title, model, parameters); });
  }
  return with_place([] { return field("iteration"); },
                    [&] {
                      return written_iteration(
                          text.starts_with('@')
                              ? text_of_file(spec, resolve_path(spec, text.substr(1)), supplied)
                              : text,
                          model, parameters, options);
                    });
}

}  // namespace

Method make_method(const MethodSpec& spec, Supplied* supplied) {
  const int sources = (spec.family ? 1 : 0) + (spec.file ? 1 : 0) + (spec.iteration ? 1 : 0) +
                      (spec.rows ? 1 : 0) + (spec.h_matrix ? 1 : 0);
  if (sources != 1) {
    throw InputError(std::string(sources == 0 ? "no scheme is given" : "two schemes are given") +
                     ": name one family (as in halpern " + field("beta", "'n/(n+2)'") + "), one " +
                     field("file") + ", one " + field("h-matrix") + " or one " +
                     field("iteration"));
  }
  if (!spec.family && (spec.alpha || spec.beta)) {
    throw InputError(field("alpha") + " and " + field("beta") + " go with a family only");
  }
  if (spec.normalize && !spec.file)
    throw InputError(field("normalize") + " goes with " + field("file") + " only");
  if (spec.alpha == "@-" && spec.beta == "@-") {
    throw InputError("standard input cannot serve both " + field("alpha") + " and " +
                     field("beta") + "; give them a file");
  }
  if (!spec.iteration && (spec.iterate || spec.first)) {
    throw InputError(field(spec.iterate ? "iterate" : "first") + " goes with " +
                     field("iteration") + " only");
  }
  const Parameters parameters(spec.settings, spec.ranges);
  validate_ranges(parameters);
  const Hypotheses model = make_hypotheses(spec, parameters);
  if (spec.family) return family_scheme(spec, model, parameters, supplied);
  if (spec.file) return file_scheme(spec, model, parameters, supplied);
  if (spec.h_matrix) return h_matrix_scheme(spec, model, parameters, supplied);
  if (spec.rows) return listed_scheme(*spec.rows, model, parameters);
  return iteration_scheme(spec, model, parameters, supplied);
}

Method halpern(const std::string& beta) { return make_method({.family = "halpern", .beta = beta}); }

Method km(const std::string& alpha) { return make_method({.family = "km", .alpha = alpha}); }

}  // namespace fixbound
