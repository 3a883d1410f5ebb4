#include "prove/range_scan.hpp"

#include "arith/decimal.hpp"
#include "arith/shown.hpp"

namespace fixbound {
namespace {

/// How far a search for a counterexample goes, alone and as one of many.
struct SearchLength {
  int alone;
  int among_many;
};

SearchLength search_length(Path path) {
  constexpr SearchLength halpern{200'000, 2000};
  constexpr SearchLength km{3000, 400};
  constexpr SearchLength monotone{500, 100};
  constexpr SearchLength general{100, 48};
  if (path == Path::halpern) return halpern;
  if (path == Path::km) return km;
  return path == Path::monotone ? monotone : general;
}

/// With d or sum in the claim, step n costs about n.
constexpr SearchLength quadratic_search{1000, 200};
/// A search that begins late still takes one in this many of its usual steps.
constexpr int late_search_divisor = 10;
/// A search looks at the path again after so many steps, plus one in `stride_divisor` of those
/// done.
constexpr int least_stride = 20;
constexpr int stride_divisor = 8;
constexpr int steps_per_progress_note = 16;

/// Enough decimals for the sides' enclosures not to touch.
int digits_to_separate(const Violation& sides) {
  const Real gap = abs(sides.left - sides.right);
  int digits = sides.digits;
  while (gap.lower_sign() > 0 && digits < limits::decimals &&
         gap.floor_times(pow(Integer(10), static_cast<unsigned long>(digits))) < 10) {
    digits += digits / 2;
  }
  return std::min(digits, limits::decimals);
}

std::string side_text(const Real& side, int digits) {
  if (!side.is_exact()) return "in " + describe(side, digits);
  if (side.exact().is_integer()) return describe(side);
  return shown_cut(side, digits) + " = " + describe(side);
}

bool has_n(const RateClaim& claim) {
  return claim.comparison.left.mentions("n") || claim.comparison.right.mentions("n");
}

std::string other_horizons(const RateClaim& claim) {
  const std::optional<int> horizon = claim.horizon();
  if (!horizon) return "";
  return " That is for N = " + std::to_string(*horizon) + " alone, and no other horizon.";
}

}  // namespace

std::string range_text(int from, int to) {
  if (from == to) return "n = " + std::to_string(from);
  return std::to_string(from) + " <= n <= " + std::to_string(to);
}

std::string scope_of(const RateClaim& claim, const std::string& range) {
  return range + ", for " + claim.describe_method() + ", " + claim.describe_model();
}

Finding refutation(const RateClaim& claim, Violation sides) {
  sides.digits = digits_to_separate(sides);
  const std::string place = "n = " + sides.step().str();
  return {Status::fails,
          sides.left.is_exact() && sides.right.is_exact() ? Evidence::exact : Evidence::enclosed,
          scope_of(claim, has_n(claim) ? place : "one comparison"),
          (has_n(claim) ? "It fails first at " + place : "It fails") + ": the left side is " +
              side_text(sides.left, sides.digits) + " and the right side is " +
              side_text(sides.right, sides.digits) + "." + other_horizons(claim),
          {},
          sides};
}

bool RangeScan::passes_to(int last, const SearchAllowance* allowance) {
  while (checked_ < last && !stop_) {
    if (allowance != nullptr && allowance->is_spent()) break;
    const int n = checked_ + 1;
    throw_if_interrupted();
    try {
      const PointJudge::Outcome outcome =
          with_place([n] { return "at n = " + std::to_string(n); },
                     [&] { return judge_.at(claim_.comparison, n); });
      all_exact_ = all_exact_ && outcome.is_exact();
      if (!outcome.holds) throw Undecided("the sides could not be told apart, nor shown equal");
      if (*outcome.holds) {
        if (all_exact_) exact_to_ = n;
        checked_ = n;
      } else {
        stop_ = refutation(claim_, outcome.sides);
      }
    } catch (const Undecided& cause) {
      stop_ = undecided("At n = " + std::to_string(n) + ", " + cause.what() + ".");
    } catch (const OutOfBudget& cause) {
      stop_ = undecided("At n = " + std::to_string(n) + ", " + cause.what() + ".");
    }
    if (control_.progress && n % steps_per_progress_note == 0) {
      control_.progress(static_cast<double>(n) / last,
                        "n = " + std::to_string(n) + " of " + std::to_string(last));
    }
  }
  return checked_ >= last;
}

void RangeScan::search(const SearchAllowance& allowance, bool is_one_of_many) {
  while (checked_ < search_end(is_one_of_many) && !stop_ && !allowance.is_spent()) {
    const int next = checked_ + least_stride + checked_ / stride_divisor;
    passes_to(std::min(next, search_end(is_one_of_many)), &allowance);
  }
}

int RangeScan::search_end(bool is_one_of_many) const {
  const auto chosen = [&](SearchLength length) {
    return is_one_of_many ? length.among_many : length.alone;
  };
  int steps = chosen(search_length(judge_.path()));
  if (claim_.mentions("d") || claim_.mentions("sum"))
    steps = std::min(steps, chosen(quadratic_search));
  return std::min(claim_.to.value_or(limits::horizon),
                  std::max(steps, claim_.from + steps / late_search_divisor));
}

Finding RangeScan::stop_with(const std::string& sentence) const {
  if (!stop_) return undecided(sentence);
  Finding finding = *stop_;
  finding.detail += " " + sentence;
  return finding;
}

Finding RangeScan::passed() const {
  return {Status::holds,
          evidence(),
          scope_of(claim_, has_n(claim_) ? range_text(claim_.from, checked_) : "one comparison"),
          (has_n(claim_) ? "Each n was checked, " : "The claim has no n, and was checked ") +
              method() + "." + other_horizons(claim_),
          {checked_step(checked_)}};
}

std::string RangeScan::how_far() const {
  if (checked_ < claim_.from) return "no n was decided yet";
  return "the claim holds for " + range_text(claim_.from, checked_) + ", " + method() +
         "; past that there is " +
         (claim_.to ? "no verdict" : "neither a proof nor a counterexample yet");
}

Finding RangeScan::undecided(const std::string& cause) const {
  const bool any = checked_ >= claim_.from;
  const std::string range = any ? range_text(claim_.from, checked_) : "no n";
  return {Status::undecided, evidence(), scope_of(claim_, "checked for " + range),
          (any ? "It holds for " + range + ". " : "") + cause};
}

ProofStep RangeScan::checked_step(int last) const {
  return {"The claim holds for " + range_text(claim_.from, last) + ", " + method(last) + ".",
          nullptr};
}

}  // namespace fixbound
