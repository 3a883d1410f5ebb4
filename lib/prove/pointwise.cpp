#include "prove/pointwise.hpp"

#include <algorithm>
#include <array>

#include "hilbert/worst_case.hpp"
#include "prove/method_values.hpp"

namespace fixbound {
namespace {

/// log2(10), rounded up.
constexpr long bits_per_digit = 4;
/// For what a claim's own arithmetic loses to rounding.
constexpr long guard_bits = 80;

struct Effort {
  int digits;
  long exact_bits;
};

/// A search with no end leaves out the last, whose ties take too long.
constexpr std::array<Effort, 4> efforts{{{12, limits::small_exact_bits},
                                         {60, limits::small_exact_bits},
                                         {300, 1L << 17},
                                         {3000, 1L << 23}}};

/// In Hilbert spaces: doubles, and then double-doubles.
constexpr std::array<Effort, 2> hilbert_efforts{
    {{hilbert::default_digits, limits::small_exact_bits}, {hilbert::most_digits, 1L << 17}}};

/// Unless it is the value of N, the horizon only plans the precision. It is rounded up, so that
/// claims with different ranges can share a run.
int planned_horizon(const RateClaim& claim, bool is_value_of_n) {
  constexpr int typical_search = 1000;
  constexpr int growth = 100;
  if (is_value_of_n) return claim.to.value_or(typical_search);
  int planned = typical_search;
  while (planned < std::min(claim.to.value_or(0), limits::horizon)) planned *= growth;
  return planned;
}

}  // namespace

class PointJudge::Tier {
 public:
  Tier(const RateClaim& claim, Effort effort, const Control& control)
      : residuals_(claim.scheme, options_for(claim, effort, claim.mentions("d")), control,
                   claim.shared.get()),
        thetas_(claim.mentions("Theta") ? claim.scheme.for_affine_maps() : claim.scheme,
                options_for(claim, effort, false), control, claim.shared.get()),
        own_(claim.scheme, options_for_norms(claim, effort), control, claim.shared.get()),
        evaluator_(claim.scheme.parameters().evaluator(
            claim.to.value_or(0), {effort.digits * bits_per_digit + guard_bits, effort.exact_bits},
            [this](const Expression& call) { return look_up(call); })) {}

  Real evaluate(const Expression& side, int n) {
    evaluator_.set("n", n);
    return evaluator_.evaluate(side);
  }

  const StepBounds& step(Bounded quantity, int n) {
    return (quantity == Bounded::theta ? thetas_ : residuals_).at(n);
  }

  [[nodiscard]] Path path() const {
    return std::max({residuals_.path(), thetas_.path(), own_.path()});
  }

 private:
  static BoundOptions options_for(const RateClaim& claim, Effort effort, bool distances) {
    return {.horizon = planned_horizon(claim, claim.scheme.uses_horizon()),
            .digits = effort.digits,
            .distances = distances,
            .exact_bits = effort.exact_bits};
  }

  /// A norm is part of the claim, and may use N where the method does not.
  static BoundOptions options_for_norms(const RateClaim& claim, Effort effort) {
    BoundOptions options = options_for(claim, effort, false);
    options.horizon = planned_horizon(claim, claim.horizon().has_value());
    return options;
  }

  int step_number(const Expression& argument) {
    const long index = evaluator_.evaluate_index(argument);
    if (index < 0) throw InputError(argument.locate("there is no step " + std::to_string(index)));
    if (index > limits::horizon)
      throw InputError(argument.locate("the step is past the horizon limit of 10^7"));
    return static_cast<int>(index);
  }

  Real look_up(const Expression& call) {
    if (call.kind == Expression::Kind::element) return own_.element(call, evaluator_);
    if (is_norm(call)) return own_.norm(call, evaluator_);
    const int first = step_number(call.operands.front());
    if (call.name == "Theta") return thetas_.at(first).residual;
    if (call.name == "R") return residuals_.at(first).residual;
    if (call.name == "r") return *residuals_.at(first).to_fixed_point;
    const int second = step_number(call.operands.back());
    if (first == second) return 0;
    return residuals_.at(std::max(first, second)).distances[std::min(first, second)];
  }

  StepCache residuals_;
  StepCache thetas_;
  MethodValues own_;
  Evaluator evaluator_;
};

PointJudge::PointJudge(const RateClaim& claim, Control control)
    : claim_(claim), control_(std::move(control)), tiers_(efforts.size() - (claim.to ? 0 : 1)) {
  control_.progress = nullptr;
  if (claim.scheme.model().is_hilbert()) tiers_.resize(hilbert_efforts.size());
}

PointJudge::~PointJudge() = default;

PointJudge::Tier& PointJudge::tier(std::size_t level) {
  const Effort effort =
      claim_.scheme.model().is_hilbert() ? hilbert_efforts.at(level) : efforts.at(level);
  if (!tiers_[level]) tiers_[level] = std::make_unique<Tier>(claim_, effort, control_);
  return *tiers_[level];
}

PointJudge::Outcome PointJudge::at(const Comparison& comparison, int n) {
  Outcome outcome;
  for (std::size_t level = 0; level < tiers_.size() && !outcome.holds; ++level) {
    try {
      outcome.sides = {n, tier(level).evaluate(comparison.left, n),
                       tier(level).evaluate(comparison.right, n)};
      outcome.holds = compare(outcome.sides.left, comparison.relation, outcome.sides.right);
    } catch (const Imprecise&) {
      outcome.holds = std::nullopt;
    }
  }
  return outcome;
}

Real PointJudge::value(Bounded quantity, int n) { return tier(0).step(quantity, n).residual; }

Path PointJudge::path() const { return tiers_.front() ? tiers_.front()->path() : Path::halpern; }

}  // namespace fixbound
