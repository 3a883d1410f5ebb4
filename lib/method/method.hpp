#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "method/family.hpp"
#include "method/parameters.hpp"
#include "method/program.hpp"
#include "method/steps.hpp"
#include "model/node.hpp"

namespace fixbound {

/// One run of a method.
struct RecipeStream {
  /// Gives the recipes of steps 1, 2, ... in turn.
  std::function<Recipe()> next;
  /// The method's measure at the latest step, if it has one.
  std::function<Probe()> measure{};

  Recipe operator()() const { return next(); }
};

class Method;

/// Where the rows of a scheme come from: a family, a table, or a written iteration.
class RowSource {
 public:
  RowSource() = default;
  RowSource(const RowSource&) = delete;
  RowSource(RowSource&&) = delete;
  RowSource& operator=(const RowSource&) = delete;
  RowSource& operator=(RowSource&&) = delete;
  virtual ~RowSource() = default;

  /// The stream may refer to this source and to `method`. Its points sum to 1.
  [[nodiscard]] virtual RecipeStream recipes(const Method& method, int horizon,
                                             const Precision& precision) const = 0;
  [[nodiscard]] virtual Program program(const Method& method) const = 0;
  [[nodiscard]] virtual std::string describe() const = 0;
  /// The index of the start.
  [[nodiscard]] virtual int first() const { return 0; }
  [[nodiscard]] virtual bool is_written() const { return false; }
  /// The number of steps, if it is finite.
  [[nodiscard]] virtual std::optional<int> length() const = 0;
  [[nodiscard]] virtual bool uses_horizon(const Parameters& parameters) const = 0;
  [[nodiscard]] virtual bool has_measure() const { return false; }
  /// beta, if every step for ever is known to be Halpern's.
  [[nodiscard]] virtual std::optional<StepSequence> halpern_steps(const Method& /*method*/) const {
    return std::nullopt;
  }
};

struct FamilySteps {
  const Family* family = nullptr;
  std::optional<StepSequence> alpha;
  std::optional<StepSequence> beta;
};

/// An iteration, and the model in which it is judged. Immutable, and cheap to copy.
class Method {
 public:
  Method(std::shared_ptr<const RowSource> source, Hypotheses model, Parameters parameters);
  /// Throws `InputError` unless the family gets exactly the steps that it takes.
  static Method from_family(FamilySteps steps, Hypotheses model = {}, Parameters parameters = {});
  /// From rows 0, 1, ..., N. Throws `InputError` for a row of the wrong length or sum.
  static Method from_rows(std::vector<DenseRow> rows, Hypotheses model = {},
                          std::string description = "the given rows", Parameters parameters = {});

  [[nodiscard]] const Hypotheses& model() const { return model_; }
  [[nodiscard]] const Parameters& parameters() const { return *parameters_; }
  /// The same method on affine maps, where the worst residual is Theta.
  [[nodiscard]] Method for_affine_maps() const;
  /// The same text under other constants and values. The maps and the error must stay.
  [[nodiscard]] Method in_setting(Hypotheses model, Parameters parameters) const {
    return {source_, std::move(model), std::move(parameters)};
  }
  /// The same method, from a file that says that the run which wrote it was cut short.
  [[nodiscard]] Method marked_incomplete() const {
    Method marked = *this;
    marked.is_incomplete_ = true;
    return marked;
  }
  [[nodiscard]] bool is_incomplete() const { return is_incomplete_; }
  [[nodiscard]] Method in_space(Hypotheses::Space space) const;
  /// Whether both are copies of one method, but for their models and parameters.
  [[nodiscard]] bool has_source_of(const Method& other) const { return source_ == other.source_; }
  /// The family and its steps, or null if the scheme was given in another way.
  [[nodiscard]] const FamilySteps* family_steps() const;
  [[nodiscard]] std::optional<int> length() const { return source_->length(); }
  [[nodiscard]] bool uses_horizon() const { return source_->uses_horizon(*parameters_); }
  [[nodiscard]] bool has_measure() const { return source_->has_measure(); }
  [[nodiscard]] std::optional<StepSequence> halpern_steps() const {
    return source_->halpern_steps(*this);
  }
  /// The method as assignments, however it was given.
  [[nodiscard]] Program program() const { return source_->program(*this); }
  /// Whether its rows come from running that program.
  [[nodiscard]] bool is_written() const { return source_->is_written(); }
  /// The index of the start. A stream counts its steps from there; all else takes the start for
  /// each x(n) before.
  [[nodiscard]] int first() const { return source_->first(); }
  /// `describe`, without the names that are set.
  [[nodiscard]] std::string source_description() const { return source_->describe(); }
  /// "km, alpha = 1/2".
  [[nodiscard]] std::string describe() const;

  /// `wanted`, or else the length of a list or file, or else 10. Throws if the scheme is too short.
  [[nodiscard]] int horizon(std::optional<int> wanted) const;
  /// `horizon` is the value of `N`; the stream may be read past it. Errors name their step.
  [[nodiscard]] RecipeStream recipes(int horizon, const Precision& precision) const;

 private:
  std::shared_ptr<const RowSource> source_;
  Hypotheses model_;
  std::shared_ptr<const Parameters> parameters_;
  bool is_incomplete_ = false;
};

}  // namespace fixbound
