#pragma once

#include <memory>
#include <optional>

#include "bounds/bounds.hpp"
#include "method/row_stream.hpp"

namespace fixbound {

struct EngineSetup {
  Method scheme;
  BoundOptions options;
  Precision precision;
  /// 10^digits.
  Integer resolution;
  int threads = 0;

  [[nodiscard]] RecipeStream recipes() const { return scheme.recipes(options.horizon, precision); }
  [[nodiscard]] RowStream rows() const { return {scheme, options.horizon, precision}; }
  /// For an engine's own numbers, which an enclosed run never keeps as fractions.
  [[nodiscard]] Precision state_precision() const {
    return {precision.bits, options.arithmetic == Arithmetic::enclosed ? 0 : precision.exact_bits};
  }
  /// Whether these weights of step n are rational. An exact run refuses them if they are not.
  [[nodiscard]] bool is_rational(const Row& weights, int n) const {
    check_arithmetic(weights, n);
    return is_exact(weights);
  }
  [[nodiscard]] bool is_rational(const Node& node, int n) const {
    if (options.arithmetic == Arithmetic::exact) require_rational(node, n);
    return is_exact(node.point) && node.radius.is_exact();
  }
  void check_arithmetic(const Row& weights, int n) const {
    if (options.arithmetic == Arithmetic::exact) require_rational(weights, n);
  }
};

/// One way to compute the bounds. It starts at step 0. If `advance` throws `CutShort`, the results
/// of the step before stay readable.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine(Engine&&) = delete;
  Engine& operator=(const Engine&) = delete;
  Engine& operator=(Engine&&) = delete;
  virtual ~Engine() = default;

  /// This and `settle` may throw `Imprecise` from the arithmetic beneath them.
  [[nodiscard]] virtual StepStatus advance() = 0;
  /// Computes what is reported of the current step, if `advance` has not.
  [[nodiscard]] virtual StepStatus settle() { return StepStatus::done; }
  /// Whether the results below can be read, for step n, the last one finished.
  [[nodiscard]] virtual bool is_settled(int /*n*/) const { return true; }

  [[nodiscard]] virtual Real residual() const = 0;
  [[nodiscard]] virtual Real distance(int /*m*/) const { broken_contract("distance", "it exists"); }
  [[nodiscard]] virtual Real to_fixed_point() const {
    broken_contract("to_fixed_point", "the model is per distance");
  }
  [[nodiscard]] virtual std::optional<Real> measure() const { return std::nullopt; }

  [[nodiscard]] virtual Path path() const = 0;
  /// An estimate of the memory that the next step will have in use.
  [[nodiscard]] virtual std::size_t bytes() const = 0;
  /// The length of the exact numbers, or 0.
  [[nodiscard]] virtual long exact_bits() const = 0;
};

/// Whether the nested plan is the best one for monotone rows: docs/mathematics.md proves it for one
/// exact map of a normed space, with any constant, start and unit.
bool has_monotone_path(const Hypotheses& model);

std::unique_ptr<Engine> halpern_engine(const EngineSetup& setup);
std::unique_ptr<Engine> exact_km_engine(const EngineSetup& setup);
std::unique_ptr<Engine> enclosed_km_engine(const EngineSetup& setup, bool machine_words);
/// On the monotone path, it uses the nested plan for as long as the points are monotone.
std::unique_ptr<Engine> table_engine(const EngineSetup& setup, const EngineChoice& choice);
std::unique_ptr<Engine> halpern_theta_engine(const EngineSetup& setup);
std::unique_ptr<Engine> general_theta_engine(const EngineSetup& setup);
std::unique_ptr<Engine> hilbert_engine(const EngineSetup& setup, const Control& control);

/// Throws `CutShort` if no further step may be taken. `exact_bits` is the length of the numbers
/// that must stay exact.
void require_room_for_step(const Control& control, std::size_t bytes, long exact_bits);
void report_step(const Control& control, int n, int horizon, Path path);

/// beta(n) from the next recipe, if it is a Halpern step in [0, 1].
std::optional<Real> next_halpern_step(const EngineSetup& setup, RecipeStream& recipes, int n);

inline long exact_bits_of(const Real& value) { return value.is_exact() ? value.exact().bits() : 0; }

}  // namespace fixbound
