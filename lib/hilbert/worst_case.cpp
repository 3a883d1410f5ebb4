#include "hilbert/worst_case.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "hilbert/isometries.hpp"
#include "hilbert/lower_end.hpp"
#include "hilbert/snapping.hpp"
#include "hilbert/upper_end.hpp"
#include "run/error.hpp"

namespace fixbound::hilbert {
namespace {

/// The gap at which a search has shown which constraints it lacks.
constexpr double rough_tolerance = 1e-3;
/// Doubles are not tried below this gap.
constexpr double least_double_tolerance = 1e-11;
/// The share of the tolerance that each side keeps as its margin.
constexpr double margin_share = 0.1;
/// Double-doubles seldom stall before this gap. From there the tolerance moves in steps: up after a
/// stall, and down while more is wanted.
constexpr double usual_reach = 1e-13;
constexpr double tolerance_step = 100;
/// After so many rounds all constraints are taken, if they are few enough to solve in seconds.
constexpr int rounds_before_all = 3;
constexpr std::size_t few_constraints = 500;
constexpr int most_rounds = 40;
/// A step costs the cube of the number of constraints: about 3 seconds for this many.
constexpr std::size_t most_constraints = 4000;
/// Past this work, which takes about 20 seconds, a search goes on only if all that it lacks would
/// fit.
constexpr double patient_work = 3e9;
/// A constraint is far from tight if its slack is this many times its multiplier.
constexpr double slack_ratio = 1000;

/// An estimate: the integers of a frame and of its points, and then the matrices of a search.
std::size_t bytes_for(std::size_t nodes, std::size_t constraints) {
  return 1200 * nodes * nodes + 200 * nodes * constraints + 32 * constraints * constraints;
}

/// Floats propose each end, and exact arithmetic accepts it or not. The search starts from a few
/// constraints, and adds those that its points violate.
class Encloser {
 public:
  Encloser(const Problem& problem, const Row& vector, const Accuracy& accuracy,
           const Control& control)
      : problem_(problem),
        vector_(vector),
        accuracy_(accuracy),
        control_(control),
        is_rational_(problem.is_rational() && is_exact(vector)),
        frame_(problem, vector),
        isometries_(problem, vector),
        chosen_(problem.likely_constraints()),
        kept_(chosen_.begin(), chosen_.end()),
        lower_(isometries_.rotation_square()) {}

  Optimum run() {
    for (round_ = 1; !solve_chosen(); ++round_) {
    }
    if (exact_) return *exact_;
    if (!upper_) throw Undecided("the search for a bound in Hilbert spaces did not converge");
    if (!is_rotation_best_ && points_ && is_rational_)
      try_exact(snap_points(problem_, vector_, points_->points(), lower_));
    if (exact_) return *exact_;
    Optimum found{lower_, upper_->square};
    if (accuracy_.with_evidence) {
      found.points = points_ ? points_->points() : isometries_.rotation_points();
      found.lower_square = squared_length(vector_, found.points);
      found.proof = spell_out(frame_, upper_->multipliers, upper_->factor);
    }
    require(found.lower_square <= found.upper_square, "the two ends are in order");
    return found;
  }

 private:
  struct Upper {
    Rational square;
    std::vector<Multiplier> multipliers;
    RoundedFactor factor;
  };
  enum class Outcome { finished, stalled, lacks_constraints };

  /// The relative gap between the squares that gives the digits, with room for rounding the ends.
  [[nodiscard]] double tolerance_for(const Rational& square) const {
    const double wanted =
        std::pow(10.0, -accuracy_.digits) / std::max(1.0, std::sqrt(square.to_double()));
    return std::clamp(wanted, std::pow(10.0, -most_digits), std::pow(10.0, -default_digits));
  }

  [[nodiscard]] bool is_closed() const {
    if (!upper_) return false;
    const double gap = ((upper_->square - lower_) / upper_->square).to_double();
    return gap <= 1.5 * tolerance_for(upper_->square);
  }

  /// False if it has chosen more constraints, and so must run again.
  bool solve_chosen() {
    const ScaledProgram program(frame_, chosen_);
    const Rational unit = power_of_two(program.objective_exponent);
    SearchGoal goal{.tolerance = rough_tolerance,
                    .margin = margin_share * tolerance_for(lower_),
                    .attained = (lower_ / unit).to_double(),
                    .is_rough = true};
    SearchState state;
    if (!search(program.floats, goal, state)) {
      goal.in_double_double = true;
      if (!search(program.floats, goal, state)) return true;
    }
    const bool may_be_attained = state.primal <= goal.attained * (1 + rough_tolerance);
    if (!may_be_attained && choose_more(RoundedPoints(frame_, state, 60).violated(), state))
      return false;

    goal.is_rough = false;
    // With constraints missing, more digits of this program would be none of the worst case.
    if (is_cut_short_ && refine(program, goal, state) == Outcome::finished) return true;
    const double wanted =
        tolerance_for(unit * Rational(to_integer(state.dual, 200)) * power_of_two(-200));
    // An exact value has every digit, and doubles are enough to find it.
    goal.tolerance = std::max(wanted, std::pow(10.0, -default_digits));
    Outcome outcome = refine(program, goal, state);
    if (outcome == Outcome::lacks_constraints) return false;
    if (exact_ || is_closed() || goal.tolerance == wanted) return true;
    const double reached = goal.tolerance;
    for (goal.tolerance = std::max(wanted, usual_reach); goal.tolerance < reached;
         goal.tolerance *= tolerance_step) {
      outcome = refine(program, goal, state);
      if (outcome != Outcome::stalled) break;
    }
    while (outcome == Outcome::finished && goal.tolerance <= usual_reach &&
           goal.tolerance > wanted && !is_closed()) {
      goal.tolerance = std::max(wanted, goal.tolerance / tolerance_step);
      outcome = refine(program, goal, state);
    }
    return outcome != Outcome::lacks_constraints;
  }

  /// In doubles if they will do, and then in double-doubles.
  Outcome refine(const ScaledProgram& program, SearchGoal goal, SearchState& state) {
    goal.margin = margin_share * goal.tolerance;
    if (goal.tolerance < least_double_tolerance) goal.in_double_double = true;
    for (;; goal.in_double_double = true) {
      SearchState next = state;
      const Outcome outcome =
          search(program.floats, goal, next) ? accept(program, goal, next) : Outcome::stalled;
      if (outcome == Outcome::finished) state = std::move(next);
      if (outcome != Outcome::stalled || goal.in_double_double) return outcome;
    }
  }

  Outcome accept(const ScaledProgram& program, const SearchGoal& goal, const SearchState& state) {
    std::vector<Multiplier> multipliers = program.multipliers(state);
    note_support(multipliers, state);
    const Rational square = bound_from(problem_, multipliers);
    const bool meets_lower = ((square - lower_) / square).to_double() <= 1.5 * goal.tolerance;
    is_rotation_best_ = meets_lower && !points_;
    if (is_rotation_best_ && is_rational_) try_exact(isometries_.shift_points());
    if (exact_) return Outcome::finished;

    std::optional<RoundedFactor> factor = factor_multipliers(frame_, multipliers);
    if (!factor) return Outcome::stalled;
    if (!upper_ || square < upper_->square)
      upper_ = {square, std::move(multipliers), std::move(*factor)};
    if (meets_lower) return Outcome::finished;

    RoundedPoints points(frame_, state, goal.in_double_double ? 106 : 60);
    const std::vector<Constraint> violated = points.violated();
    if (choose_more(violated, state)) return Outcome::lacks_constraints;
    if (!violated.empty()) return unchosen(violated).empty() ? Outcome::stalled : Outcome::finished;
    if (Rational attained = points.attained_square(); attained > lower_) {
      lower_ = std::move(attained);
      points_.emplace(std::move(points));
    }
    return Outcome::finished;
  }

  /// On the way to the optimum a multiplier times its slack tends to 0. The larger one stays.
  void note_support(const std::vector<Multiplier>& multipliers, const SearchState& state) {
    std::vector<std::pair<double, std::size_t>> ratios;
    for (std::size_t k = 0; k < multipliers.size(); ++k) {
      const double ratio = state.slacks[k].high / state.multipliers[k].high;
      if (ratio < 1) ratios.emplace_back(ratio, k);
    }
    std::sort(ratios.begin(), ratios.end());
    support_.clear();
    for (const auto& entry : ratios) support_.push_back(multipliers[entry.second]);
  }

  /// The points must meet every constraint.
  void try_exact(std::optional<Points> points) {
    if (!points) return;
    std::optional<UpperProof> proof = prove_best(problem_, vector_, *points, support_);
    if (!proof) return;
    const Rational square = squared_length(vector_, *points);
    exact_ = {square, square, std::move(*points), std::move(*proof)};
  }

  [[nodiscard]] std::vector<Constraint> unchosen(std::vector<Constraint> constraints) const {
    const std::set<Constraint> known(chosen_.begin(), chosen_.end());
    std::erase_if(constraints, [&known](const Constraint& one) { return known.contains(one); });
    return constraints;
  }

  /// The chosen constraints, but for those that are far from tight for the first time.
  [[nodiscard]] std::vector<Constraint> still_needed(const SearchState& state) const {
    std::vector<Constraint> needed;
    for (std::size_t k = 0; k < chosen_.size(); ++k) {
      const bool is_slack = state.slacks[k].high > slack_ratio * state.multipliers[k].high;
      if (!is_slack || kept_.contains(chosen_[k])) needed.push_back(chosen_[k]);
    }
    return needed;
  }

  /// False if none of them is new, or there is no room for more.
  bool choose_more(const std::vector<Constraint>& violated, const SearchState& state) {
    std::vector<Constraint> more = unchosen(violated);
    const auto count = static_cast<double>(chosen_.size());
    const double work =
        work_ + count * count * (count / 6 + 4 * static_cast<double>(frame_.size()));
    const bool is_hopeless = work > patient_work && chosen_.size() + more.size() > most_constraints;
    if (more.empty()) return false;
    is_cut_short_ = true;
    if (round_ >= most_rounds || is_hopeless) return false;
    std::vector<Constraint> next = problem_.constraints();
    if (round_ < rounds_before_all || next.size() > few_constraints) {
      next = still_needed(state);
      more.resize(std::min(more.size(), std::max(2 * frame_.size(), next.size() / 2)));
      next.insert(next.end(), more.begin(), more.end());
    }
    if (next.size() > most_constraints ||
        bytes_for(frame_.size(), next.size()) > control_.memory_budget) {
      return false;
    }
    const std::set<Constraint> staying(next.begin(), next.end());
    for (const Constraint& constraint : chosen_) {
      if (!staying.contains(constraint)) kept_.insert(constraint);
    }
    chosen_ = std::move(next);
    work_ = work;
    is_cut_short_ = false;
    return true;
  }

  const Problem& problem_;
  const Row& vector_;
  Accuracy accuracy_;
  const Control& control_;
  bool is_rational_;
  Frame frame_;
  Isometries isometries_;
  std::vector<Constraint> chosen_;
  /// The first ones, which bound every node, and each that was dropped once, so that rounds end.
  std::set<Constraint> kept_;
  /// Multiplications in one step of each search so far.
  double work_ = 0;
  /// Some violated constraints could not be chosen.
  bool is_cut_short_ = false;
  int round_ = 0;

  /// The lower end comes from `points_`, or else from the best rotation.
  Rational lower_;
  std::optional<RoundedPoints> points_;
  bool is_rotation_best_ = false;
  std::optional<Upper> upper_;
  std::vector<Multiplier> support_;
  std::optional<Optimum> exact_;
};

}  // namespace

Real Optimum::value(long bits) const {
  if (lower_square == upper_square) {
    if (std::optional<Rational> root = exact_root(lower_square, 2)) return *root;
  }
  Interval square(bits);
  mpfi_interv_q(square.get(), lower_square.get(), upper_square.get());
  return sqrt(square);
}

Optimum worst_case(const Problem& problem, const Row& vector, const Accuracy& accuracy,
                   const Control& control) {
  if (vector.empty()) return {0, 0, Points(problem.slots(), Coordinates(1))};
  control.require_memory(least_bytes(problem.last_node()));
  return Encloser(problem, vector, accuracy, control).run();
}

bool has_digits(const Real& value, int digits) {
  const Rational width = value.upper() - value.lower();
  return width * pow(Rational(10), digits) <= std::min(Rational(1), value.lower());
}

int decimals_for(const Real& value, int digits) {
  if (value.upper_sign() <= 0) return digits;
  const Integer reciprocal = floor(1 / value.upper());
  const auto zeros = static_cast<int>(reciprocal.str().size()) - 1;
  return std::min(digits + zeros, limits::decimals);
}

std::size_t least_bytes(std::size_t nodes) {
  // Per diameter a search starts with five constraints a node.
  return bytes_for(nodes, 5 * nodes);
}

}  // namespace fixbound::hilbert
