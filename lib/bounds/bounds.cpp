#include "bounds/bounds.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "arith/elementary.hpp"
#include "arith/shown.hpp"
#include "bounds/engine.hpp"

namespace fixbound {
namespace {

long bits_of_digits(int digits) { return digits * 10L / 3 + 1; }

long bits_of_horizon(int horizon) { return std::bit_width(static_cast<unsigned>(horizon)); }

/// Errors add up over about n terms in each of n steps.
Precision first_precision(const BoundOptions& options) {
  if (options.arithmetic == Arithmetic::exact) return Precision::exact();
  const long needed = bits_of_digits(options.digits) + 2 * bits_of_horizon(options.horizon) + 12;
  return {std::max(128L, (needed + 63) / 64 * 64), options.exact_bits};
}

EngineChoice first_choice(const Method& scheme, const BoundOptions& options) {
  EngineChoice choice{Path::halpern, options.arithmetic != Arithmetic::enclosed,
                      bits_of_digits(options.digits) + bits_of_horizon(options.horizon) < 60,
                      first_precision(options)};
  // The closed recursions know one exact map, and report no measure.
  if (scheme.has_measure()) choice.path = Path::monotone;
  const bool is_beyond_halpern = scheme.has_measure() || !scheme.model().has_only_exact_t();
  if (options.general_only || scheme.model().is_hilbert() ||
      (is_beyond_halpern && !has_monotone_path(scheme.model()))) {
    choice.path = Path::general;
  }
  return choice;
}

/// The work of n steps grows like n to this power.
int work_exponent(Path path) {
  if (path == Path::halpern) return 1;
  if (path == Path::km) return 2;
  return path == Path::monotone ? 3 : 4;
}

}  // namespace

void require_room_for_step(const Control& control, std::size_t bytes, long exact_bits) {
  throw_if_interrupted();
  control.require_memory(bytes);
  if (exact_bits > limits::number_bits / 2) {
    throw OutOfBudget("the exact numbers are about to pass the limit of 10^7 digits");
  }
}

void report_step(const Control& control, int n, int horizon, Path path) {
  if (!control.progress || (path == Path::halpern && n % 256 != 0)) return;
  const double share = static_cast<double>(n) / std::max(horizon, n);
  control.progress(std::pow(share, work_exponent(path)),
                   "step " + std::to_string(n) + " of " + std::to_string(horizon));
}

std::size_t StepBounds::bytes() const {
  std::size_t total = 2 * sizeof(StepBounds) + residual.bytes() * (to_fixed_point ? 2 : 1);
  if (measure) total += measure->bytes();
  for (const Real& distance : distances) total += distance.bytes();
  return total;
}

BoundStream::BoundStream(Method scheme, const BoundOptions& options, Control control)
    : scheme_(std::move(scheme)),
      options_(options),
      control_(std::move(control)),
      choice_(first_choice(scheme_, options)) {
  if (options.digits < 0) throw InputError("the number of decimals is below 0");
  resolution_ = pow(Integer(10), static_cast<unsigned long>(options.digits));
  require(!(scheme_.model().is_affine() && options.distances),
          "Theta is asked for without distances");
}

BoundStream::~BoundStream() = default;

Path BoundStream::path() const { return engine_ ? engine_->path() : choice_.path; }

void BoundStream::start() {
  const EngineSetup setup{scheme_, options_, choice_.precision, resolution_, control_.threads};
  if (scheme_.model().is_hilbert()) {
    engine_ = hilbert_engine(setup, control_);
  } else if (scheme_.model().is_affine()) {
    engine_ =
        choice_.path == Path::halpern ? halpern_theta_engine(setup) : general_theta_engine(setup);
  } else if (choice_.path == Path::halpern) {
    engine_ = halpern_engine(setup);
  } else if (choice_.path == Path::km) {
    engine_ =
        choice_.exact ? exact_km_engine(setup) : enclosed_km_engine(setup, choice_.machine_words);
  } else {
    engine_ = table_engine(setup, choice_);
  }
  finished_ = 0;
}

StepStatus BoundStream::advance() {
  require_room_for_step(control_, charged_ + engine_->bytes(),
                        options_.arithmetic == Arithmetic::exact ? engine_->exact_bits() : 0);
  if (const StepStatus status = engine_->advance(); status != StepStatus::done) return status;
  ++finished_;
  if (options_.arithmetic == Arithmetic::automatic && !runs_on_reals(choice_, scheme_.model()) &&
      engine_->exact_bits() > options_.exact_bits) {
    return StepStatus::leaves_exact;
  }
  report_step(control_, finished(), options_.horizon, path());
  return StepStatus::done;
}

StepStatus BoundStream::reach(int step) {
  if (!engine_) start();
  while (finished_ < step) {
    if (const StepStatus status = advance(); status != StepStatus::done) return status;
  }
  return engine_->settle();
}

StepBounds BoundStream::collect(bool may_refine) const {
  const auto checked = [&](Real value) -> Real {
    if (!value.is_exact()) require_printable_size(value);
    if (value.is_exact() && options_.arithmetic == Arithmetic::enclosed) {
      value = value.enclosure(choice_.precision.bits);
    }
    if (scheme_.model().is_hilbert()) return value;
    if (!value.is_exact() && !value.interval().narrower_than_one_over(resolution_)) {
      throw Imprecise("the enclosure at step " + std::to_string(finished()) + " is too wide");
    }
    // A value may be 0, which no precision would show.
    constexpr long most_bits_for_digits = 2048;
    if (may_refine && options_.significant_digits &&
        choice_.precision.bits < most_bits_for_digits &&
        hides_significant_digits(value, options_.digits)) {
      throw Imprecise("a small value has no significant digits");
    }
    return value;
  };
  StepBounds step{finished(), checked(engine_->residual()), std::nullopt, {}};
  if (scheme_.model().per_distance() && !scheme_.model().is_affine()) {
    step.to_fixed_point = checked(engine_->to_fixed_point());
  }
  for (int m = 0; options_.distances && m < step.n; ++m) {
    const int earlier = std::max(m - scheme_.first(), 0);
    step.distances.push_back(earlier == finished_ ? Real(0) : checked(engine_->distance(earlier)));
  }
  if (std::optional<Real> measure = engine_->measure()) step.measure = checked(std::move(*measure));
  return step;
}

std::optional<StepBounds> BoundStream::last_finished() const {
  try {
    return engine_ && engine_->is_settled(finished_) ? std::optional(collect(false)) : std::nullopt;
  } catch (const Imprecise&) {
    return std::nullopt;
  }
}

StepBounds BoundStream::at(int n) {
  const int step = std::max(n - scheme_.first(), 0);
  require(n >= 0 && step >= finished_, "steps are asked for in rising order");
  for (;;) {
    StepStatus status = StepStatus::imprecise;
    std::string cause;
    try {
      if (const StepStatus reached = reach(step); reached != StepStatus::done) {
        status = reached;
      } else {
        StepBounds found = collect(true);
        found.n = n;
        found.distances.resize(options_.distances ? n : 0);
        return found;
      }
    } catch (const Imprecise& failure) {
      cause = failure.what();
    }
    choice_ = next_choice(choice_, status, scheme_.model(), cause);
    engine_.reset();
    finished_ = -1;
  }
}

std::vector<StepBounds> compute_bounds(const Method& scheme, const BoundOptions& options,
                                       const Control& control) {
  BoundStream stream(scheme, options, control);
  std::vector<StepBounds> steps;
  for (int n = 0; n <= options.horizon; ++n) {
    steps.push_back(stream.at(n));
    stream.charge(steps.back().bytes());
  }
  return steps;
}

}  // namespace fixbound
