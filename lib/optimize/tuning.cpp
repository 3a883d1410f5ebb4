#include "optimize/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "arith/random.hpp"
#include "optimize/direct_search.hpp"
#include "run/error.hpp"

namespace fixbound {
namespace {

/// The search resolves a range to this many bits.
constexpr int share_bits = 44;
/// 24 intervals put the halves, thirds and quarters of a range on the grid.
constexpr int usual_intervals = 24;

/// The logarithm makes a tolerance relative, and holds values that no double does.
double log_of_upper_end(const Real& value) {
  const Rational upper = value.upper();
  if (upper.sign() <= 0) return -HUGE_VAL;
  long above = 0;
  long below = 0;
  const double ratio = mpz_get_d_2exp(&above, mpq_numref(upper.get())) /
                       mpz_get_d_2exp(&below, mpq_denref(upper.get()));
  return std::log(ratio) + static_cast<double>(above - below) * std::numbers::ln2;
}

int sweep_intervals(std::size_t dimension, bool is_fine) {
  if (dimension == 1) return is_fine ? 4 * usual_intervals : usual_intervals;
  return dimension == 2 && !is_fine ? usual_intervals / 3 : usual_intervals;
}

std::vector<RangeShares> sweep_shares(std::size_t dimension, int intervals) {
  std::vector<RangeShares> points;
  if (dimension > 2) {
    constexpr std::size_t points_per_dimension = 40;
    Random random(1);
    points.emplace_back(dimension, Rational(1, 2));
    while (points.size() < points_per_dimension * dimension) {
      for (Rational& share : points.emplace_back(dimension))
        share = Rational(random.between(0, intervals), intervals);
    }
    return points;
  }
  for (int i = 0; i <= intervals; ++i) {
    if (dimension == 1) points.push_back({Rational(i, intervals)});
    for (int j = 0; dimension == 2 && j <= intervals; ++j)
      points.push_back({Rational(i, intervals), Rational(j, intervals)});
  }
  return points;
}

class Tuner {
 public:
  Tuner(const Parameters& parameters, const TuningPlan& plan, const Control& control)
      : parameters_(parameters), plan_(plan), control_(control), box_(parameters) {}

  Tuning run() {
    try {
      sweep();
      descend_into_valleys();
      shorten();
    } catch (const CutShort&) {
      if (!best_) throw;
      result_.cut_short = std::current_exception();
    }
    result_.best = best_.value();
    return std::move(result_);
  }

 private:
  /// The shares of the work at which the descents and the shortening begin.
  static constexpr double descents_begin = 0.4;
  static constexpr double shortening_begins = 0.9;

  void tell(double share, const std::string& stage) const {
    if (control_.progress)
      control_.progress(share, stage + ", " + std::to_string(result_.tried) + " points tried");
  }

  std::optional<Real> evaluate(const ParameterValues& values) {
    const auto refuse = [&](const Error& cause) {
      if (result_.refused++ > 0) return;
      result_.first_refusal = "at " + describe_values(values, parameters_) + ": " + cause.what();
    };
    ++result_.tried;
    try {
      return plan_.objective(values);
    } catch (const InputError& cause) {
      refuse(cause);
    } catch (const Undecided& cause) {
      refuse(cause);
    }
    return std::nullopt;
  }

  std::optional<TunedPoint> visit(const RangeShares& shares, const RangeShares& slack) {
    throw_if_interrupted();
    const std::optional<ParameterValues> values = box_.values_at(shares, slack);
    if (!values) return std::nullopt;
    auto known = seen_.find(*values);
    if (known == seen_.end()) known = seen_.emplace(*values, evaluate(*values)).first;
    if (!known->second) return std::nullopt;
    TunedPoint point{*values, *known->second};
    if (!best_ || point.value.upper() < best_->value.upper()) best_ = point;
    return point;
  }

  void sweep() {
    result_.intervals = sweep_intervals(box_.size(), plan_.fine_sweep);
    const std::vector<RangeShares> points = sweep_shares(box_.size(), result_.intervals);
    for (const RangeShares& shares : points) {
      tell(descents_begin * static_cast<double>(result_.sweep.size()) /
               static_cast<double>(points.size()),
           "sweeping");
      result_.sweep.push_back({shares, visit(shares, RangeShares(box_.size()))});
    }
    if (best_) return;
    if (result_.tried == 0) throw InputError("the ranges hold no point of the sweep; narrow them");
    throw InputError("none of the " + std::to_string(result_.tried) +
                     " points that were tried has a value; " + result_.first_refusal);
  }

  /// How far apart neighbours in the sweep are.
  [[nodiscard]] Rational spacing() const { return {1, box_.size() > 2 ? 4 : result_.intervals}; }

  /// The best points of the sweep that have no better neighbour.
  [[nodiscard]] std::vector<RangeShares> valleys() const {
    constexpr std::size_t most_valleys = 3;
    std::vector<std::pair<Rational, RangeShares>> ranked;
    for (const SweptPoint& point : result_.sweep) {
      if (point.found) ranked.emplace_back(point.found->value.upper(), point.shares);
    }
    std::sort(ranked.begin(), ranked.end());
    const auto is_near = [reach = spacing()](const Rational& a, const Rational& b) {
      return abs(a - b) <= reach;
    };
    std::vector<RangeShares> found;
    for (auto at = ranked.begin(); at != ranked.end() && found.size() < most_valleys; ++at) {
      const auto is_neighbour = [&](const auto& better) {
        return std::equal(at->second.begin(), at->second.end(), better.second.begin(), is_near);
      };
      if (std::none_of(ranked.begin(), at, is_neighbour)) found.push_back(at->second);
    }
    return found;
  }

  void descend_from(const RangeShares& start, double step, double tolerance, double done) {
    if (best_->value.is_zero()) return;
    const Integer unit = shifted(1, share_bits);
    const RangeShares slack(box_.size(), Rational(1, unit));
    std::vector<double> floats;
    for (const Rational& share : start) floats.push_back(share.to_double());
    const auto height = [&](const std::vector<double>& point) {
      tell(done, "descending");
      RangeShares shares;
      for (const double share : point)
        shares.emplace_back(std::lround(std::ldexp(std::clamp(share, 0.0, 1.0), share_bits)), unit);
      const std::optional<TunedPoint> found = visit(shares, slack);
      return found ? log_of_upper_end(found->value) : HUGE_VAL;
    };
    direct_search(height, std::move(floats), step, tolerance);
  }

  /// Each valley is searched roughly, and only the deepest to the end.
  void descend_into_valleys() {
    constexpr double rough_tolerance = 1e-4;
    constexpr int most_restarts = 8;
    const double step = spacing().to_double() / 2;
    for (const RangeShares& start : valleys())
      descend_from(start, step, rough_tolerance, descents_begin);
    // A simplex may collapse on a kink or an end, or straddle the minimum. A new one goes on.
    for (int restart = 1; restart <= most_restarts; ++restart) {
      const Rational before = best_->value.upper();
      descend_from(box_.shares_of(best_->values), step / (2 + restart),
                   plan_.tolerance.to_double() / 10,
                   std::lerp(shortening_begins, descents_begin, 0.5 / restart));
      if (before <= best_->value.upper() * (1 + plan_.tolerance)) break;
    }
  }

  /// Moves the parameters from `first` up to `last` to ever nearer simple fractions, and takes the
  /// first that stay under `ceiling`.
  TunedPoint shortened(const TunedPoint& point, std::size_t first, std::size_t last,
                       const Rational& ceiling) {
    const RangeShares shares = box_.shares_of(point.values);
    RangeShares slack(box_.size());
    for (int bits = 0; bits <= share_bits; ++bits) {
      tell(shortening_begins, "shortening the fractions");
      for (std::size_t i = first; i < last; ++i) slack[i] = Rational(1, shifted(1, bits));
      const std::optional<TunedPoint> found = visit(shares, slack);
      if (found && found->value.upper() <= ceiling && length_of(*found) <= length_of(point))
        return *found;
    }
    return point;
  }

  static long length_of(const TunedPoint& point) {
    long bits = 0;
    for (const auto& entry : point.values) bits += entry.second.bits();
    return bits;
  }

  void shorten() {
    const Rational ceiling = best_->value.upper() * (1 + plan_.tolerance);
    TunedPoint point = shortened(TunedPoint(*best_), 0, box_.size(), ceiling);
    for (std::size_t i = 0; box_.size() > 1 && i < box_.size(); ++i)
      point = shortened(point, i, i + 1, ceiling);
    best_ = std::move(point);
  }

  const Parameters& parameters_;
  const TuningPlan& plan_;
  const Control& control_;
  ParameterBox box_;
  std::map<ParameterValues, std::optional<Real>> seen_;
  std::optional<TunedPoint> best_;
  Tuning result_;
};

}  // namespace

Tuning tune_parameters(const Parameters& parameters, const TuningPlan& plan,
                       const Control& control) {
  require(!parameters.free().empty(), "there is a parameter to tune");
  return Tuner(parameters, plan, control).run();
}

}  // namespace fixbound
