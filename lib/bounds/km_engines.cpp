// Krasnosel'skii-Mann with every step a(n) in [1/2, 1], for a constant rho <= 1. Its rows are
// monotone, and the cost of their nested plan is that of Proposition 2.2, whose two sums obey
// one-term recurrences. With c = rho d(m-1,n-1) and P = (1 - a(m+1)) ... (1 - a(n)):
//
//     A(m,n) = (1 - a(m)) A(m-1,n) + a(m) c        A(0,n) = c
//     B(m,n) = (1 - a(n)) B(m,n-1) + a(n) c        B(m,m) = 0
//     d(m,n) = (1 - P) (A(m,n) - c) + B(m,n)       R(n) = A(n,n+1)
//
// For m = 0, c is the cost from x(0) to T x(n-1): 1 per diameter, and 1 + rho r(n-1) per distance,
// where r(n) = (1 - a(n) + a(n) rho) r(n-1).

#include <algorithm>

#include "bounds/engine.hpp"
#include "bounds/word.hpp"
#include "method/recognition.hpp"

namespace fixbound {
namespace {

std::optional<Real> next_km_step(const EngineSetup& setup, RecipeStream& recipes, int n) {
  std::optional<Real> alpha = km_step(n, recipes(), start_node(setup.scheme.model()));
  if (!alpha || !certainly_at_most(Rational(1, 2), *alpha) || !certainly_at_most(*alpha, 1)) {
    return std::nullopt;
  }
  return alpha;
}

/// On integers over one denominator, which each step multiplies by Q(n) = q(1) ... q(n), for steps
/// a(k) = p(k)/q(k), and by the denominator of rho, and then reduces.
class ExactKm : public Engine {
 public:
  explicit ExactKm(const EngineSetup& setup)
      : setup_(setup),
        recipes_(setup.recipes()),
        rho_top_(model().lipschitz.numerator()),
        rho_bottom_(model().lipschitz.denominator()),
        height_(model().per_distance() ? 1 : 0) {}

  StepStatus advance() override {
    const int n = static_cast<int>(steps_.size());
    const std::optional<Real> alpha = next_km_step(setup_, recipes_, n);
    if (!alpha) return StepStatus::leaves_path;
    if (!setup_.is_rational(Row{{n, *alpha}}, n)) return StepStatus::leaves_exact;
    const Integer p = alpha->exact().numerator();
    const Integer q = alpha->exact().denominator();
    const Integer before = steps_.back().all_denominators;
    steps_.push_back({q - p, p * before, before * q});
    const Step& last = steps_.back();
    const Integer kept_of_b = last.kept * before;
    Integer cost = start_cost();
    height_ *= kept_of_b * rho_bottom_ + last.taken * rho_top_;
    turn_distances_into_costs();
    entries_.emplace_back();
    Integer a_sum;
    Integer gap;
    for (int m = 0; m < n; ++m) {
      Entry& entry = entries_[m];
      const Step& step = steps_[m];
      entry.remaining *= last.kept;
      entry.span *= q;
      a_sum *= step.kept;
      a_sum.add_product(cost, step.taken);
      entry.b_sum *= kept_of_b;
      entry.b_sum.add_product(cost, last.taken);
      // The old d(m,n-1) is the next entry's cost, and the storage of this cost takes d(m,n).
      cost *= step.all_denominators;
      cost -= a_sum;
      gap = entry.remaining;
      gap -= entry.span;
      cost *= gap;
      cost += entry.b_sum;
      swap(cost, entry.distance);
    }
    scale_ *= last.all_denominators;
    reduce(last.all_denominators * rho_bottom_);
    return StepStatus::done;
  }

  [[nodiscard]] Real residual() const override {
    Integer a_sum = start_cost();
    for (std::size_t m = 1; m < steps_.size(); ++m) {
      a_sum *= steps_[m].kept;
      a_sum.add_product(entries_[m - 1].distance, steps_[m].taken * rho_top_);
    }
    return Rational(std::move(a_sum), scale_ * rho_bottom_ * steps_.back().all_denominators);
  }

  [[nodiscard]] Real to_fixed_point() const override { return Rational(height_, scale_); }

  [[nodiscard]] Real distance(int m) const override {
    return Rational(entries_.at(m).distance, scale_);
  }
  [[nodiscard]] Path path() const override { return Path::km; }
  [[nodiscard]] std::size_t bytes() const override {
    const long next_bits =
        scale_.bits() + rho_bottom_.bits() - 1 + 6 * steps_.back().all_denominators.bits();
    return (steps_.size() + 8) * (256 + static_cast<std::size_t>(next_bits) / 3);
  }
  [[nodiscard]] long exact_bits() const override { return scale_.bits(); }

 private:
  struct Step {
    Integer kept;              // q - p
    Integer taken;             // p Q(k-1)
    Integer all_denominators;  // Q(k)
  };

  struct Entry {
    Integer distance;
    Integer b_sum;
    /// P = remaining / span.
    Integer remaining = 1;
    Integer span = 1;
  };

  [[nodiscard]] const Hypotheses& model() const { return setup_.scheme.model(); }

  /// From x(0) to the image of the latest iterate, over the scale times the denominator of rho.
  [[nodiscard]] Integer start_cost() const {
    return model().anchor_cost(height_ * rho_top_, scale_ * rho_bottom_);
  }

  void turn_distances_into_costs() {
    if (rho_bottom_ == 1) return;
    scale_ *= rho_bottom_;
    for (Entry& entry : entries_) {
      entry.distance *= rho_top_;
      entry.b_sum *= rho_bottom_;
    }
  }

  /// Takes out what all entries share of the new factor. It is short, so these gcds are cheap.
  void reduce(Integer common) {
    common = gcd(common, height_);
    for (const Entry& entry : entries_) {
      for (const Integer* value : {&entry.distance, &entry.b_sum}) {
        if (mpz_divisible_p(value->get(), common.get()) == 0) common = gcd(common, *value);
      }
    }
    scale_.divide_exactly(common);
    height_.divide_exactly(common);
    for (Entry& entry : entries_) {
      entry.distance.divide_exactly(common);
      entry.b_sum.divide_exactly(common);
    }
  }

  EngineSetup setup_;
  RecipeStream recipes_;
  Integer rho_top_;
  Integer rho_bottom_;
  /// r(n) over the scale; per diameter, 0.
  Integer height_;
  std::vector<Step> steps_{{0, 1, 1}};
  std::vector<Entry> entries_;
  Integer scale_ = 1;
};

/// An interval of nonnegative numbers, in multiples of 2^-61. Each result below is at most 2 plus
/// its width, and the engine stops long before a width nears 1, so no end overflows.
struct WordInterval {
  static constexpr unsigned shift = 61;
  Word lower = 0;
  Word upper = 0;

  friend WordInterval operator+(WordInterval a, WordInterval b) {
    return {a.lower + b.lower, a.upper + b.upper};
  }
  /// For a difference that is known to be nonnegative.
  friend WordInterval operator-(WordInterval a, WordInterval b) {
    return {std::max<Word>(a.lower - b.upper, 0), a.upper - b.lower};
  }
  friend WordInterval operator*(WordInterval a, WordInterval b) {
    return {static_cast<Word>(static_cast<DoubleWord>(a.lower) * b.lower >> shift),
            static_cast<Word>(static_cast<DoubleWord>(a.upper) * b.upper >> shift) + 1};
  }
};

template <class Enclosure>
Enclosure enclose(const Real& value, long bits) {
  if constexpr (std::is_same_v<Enclosure, Interval>) {
    return value.enclosure(bits);
  } else {
    const Integer unit = shifted(1, WordInterval::shift);
    const WordInterval ends{value.floor_times(unit).to_long(), value.ceil_times(unit).to_long()};
    // Widths add up over at most 10^7 steps, so this keeps every width below 2^-20.
    constexpr Word widest_step = 1024;
    if (ends.upper - ends.lower > widest_step) throw Imprecise("a step is not known well enough");
    return ends;
  }
}

Real as_real(const Interval& value) { return value; }
Real as_real(WordInterval value) {
  return Interval::from_fixed(value.lower, value.upper, WordInterval::shift);
}

/// As printed, d(m,n) subtracts c, and widths would grow geometrically. With its three terms in c
/// collected, it is an average of earlier values with nonnegative weights, so widths only add:
///
///     d(m,n) = (1-P)(1-a(m)) A(m-1,n) + (1-a(n)) B(m,n-1) + [a(n) - (1-P)(1-a(m))] c
template <class Enclosure>
class EnclosedKm : public Engine {
 public:
  explicit EnclosedKm(const EngineSetup& setup)
      : setup_(setup),
        recipes_(setup.recipes()),
        zero_(enclose<Enclosure>(0, setup.precision.bits)),
        one_(enclose<Enclosure>(1, setup.precision.bits)),
        rho_(enclose<Enclosure>(model().lipschitz, setup.precision.bits)),
        contracts_(model().lipschitz != 1),
        height_(one_),
        steps_{{one_, zero_}} {}

  StepStatus advance() override {
    const int n = static_cast<int>(steps_.size());
    const std::optional<Real> step_size = next_km_step(setup_, recipes_, n);
    if (!step_size) return StepStatus::leaves_path;
    const auto alpha = enclose<Enclosure>(*step_size, setup_.precision.bits);
    const Step last{alpha, one_ - alpha};
    entries_.push_back({zero_, zero_, one_});
    Enclosure a_sum = zero_;
    Enclosure cost = start_cost();
    if (contracts_) height_ = (last.kept + last.taken * rho_) * height_;
    for (int m = 0; m < n; ++m) {
      Entry& entry = entries_[m];
      const Step& step = steps_[m];
      entry.remaining = entry.remaining * last.kept;
      const Enclosure share_of_a = (one_ - entry.remaining) * step.kept;
      const Enclosure old_b = last.kept * entry.b_sum;
      Enclosure distance = share_of_a * a_sum + old_b + (last.taken - share_of_a) * cost;
      a_sum = step.kept * a_sum + step.taken * cost;
      entry.b_sum = old_b + last.taken * cost;
      cost = std::exchange(entry.distance, std::move(distance));
      if (contracts_) cost = rho_ * cost;
    }
    steps_.push_back(last);
    return StepStatus::done;
  }

  [[nodiscard]] Real residual() const override {
    Enclosure a_sum = start_cost();
    for (std::size_t m = 1; m < steps_.size(); ++m) {
      const Enclosure added = steps_[m].taken * entries_[m - 1].distance;
      a_sum = steps_[m].kept * a_sum + (contracts_ ? rho_ * added : added);
    }
    return as_real(a_sum);
  }

  [[nodiscard]] Real to_fixed_point() const override { return as_real(height_); }

  [[nodiscard]] Real distance(int m) const override { return as_real(entries_.at(m).distance); }
  [[nodiscard]] Path path() const override { return Path::km; }
  [[nodiscard]] std::size_t bytes() const override {
    const std::size_t limbs =
        std::is_same_v<Enclosure, Interval> ? 64 + setup_.precision.bits / 4 : 0;
    return 5 * steps_.size() * (2 * sizeof(Enclosure) + limbs);
  }
  [[nodiscard]] long exact_bits() const override { return 0; }

 private:
  struct Step {
    Enclosure taken;
    Enclosure kept;
  };

  struct Entry {
    Enclosure distance;
    Enclosure b_sum;
    Enclosure remaining;
  };

  [[nodiscard]] const Hypotheses& model() const { return setup_.scheme.model(); }

  /// From x(0) to the image of the latest iterate.
  [[nodiscard]] Enclosure start_cost() const {
    return model().anchor_cost(contracts_ ? rho_ * height_ : height_, one_);
  }

  EngineSetup setup_;
  RecipeStream recipes_;
  Enclosure zero_;
  Enclosure one_;
  Enclosure rho_;
  bool contracts_;
  /// r(n).
  Enclosure height_;
  std::vector<Step> steps_;
  std::vector<Entry> entries_;
};

}  // namespace

std::unique_ptr<Engine> exact_km_engine(const EngineSetup& setup) {
  return std::make_unique<ExactKm>(setup);
}

std::unique_ptr<Engine> enclosed_km_engine(const EngineSetup& setup, bool machine_words) {
  if (machine_words) return std::make_unique<EnclosedKm<WordInterval>>(setup);
  return std::make_unique<EnclosedKm<Interval>>(setup);
}

}  // namespace fixbound
