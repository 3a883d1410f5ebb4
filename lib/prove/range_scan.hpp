#pragma once

#include <optional>
#include <string>

#include "prove/claim.hpp"
#include "prove/pointwise.hpp"
#include "prove/search_allowance.hpp"

namespace fixbound {

/// "n = 3" or "1 <= n <= 20".
std::string range_text(int from, int to);
/// "RANGE, for SCHEME, MODEL".
std::string scope_of(const RateClaim& claim, const std::string& range);
/// The verdict for the first n at which a claim fails.
Finding refutation(const RateClaim& claim, Violation sides);

/// Checks a claim without free parameters at n = from, from + 1, ... and remembers how far it got.
/// The claim and the control must outlive it.
class RangeScan {
 public:
  RangeScan(const RateClaim& claim, const Control& control)
      : claim_(claim), control_(control), judge_(claim, control), checked_(claim.from - 1) {}

  /// False if the claim fails, or cannot be decided, at some n up to `last`; or if an allowance is
  /// spent before that.
  bool passes_to(int last, const SearchAllowance* allowance = nullptr);
  /// Goes on for a few seconds' worth of steps, by the method's path; or, if `is_one_of_many`, for
  /// a small part of that.
  void search(const SearchAllowance& allowance, bool is_one_of_many = false);

  [[nodiscard]] int checked() const { return checked_; }
  [[nodiscard]] bool is_refuted() const { return stop_ && stop_->status == Status::fails; }
  /// Why the scan ended: a refutation, or else how far it got.
  [[nodiscard]] Finding stop() const { return stop_.value_or(undecided("")); }
  /// The same for a scan that refuted nothing, with one more sentence.
  [[nodiscard]] Finding stop_with(const std::string& sentence) const;
  [[nodiscard]] Finding passed() const;
  [[nodiscard]] Finding undecided(const std::string& cause) const;
  /// For a run that was stopped.
  [[nodiscard]] std::string how_far() const;
  [[nodiscard]] ProofStep checked_step(int last) const;

 private:
  [[nodiscard]] Evidence evidence() const {
    return all_exact_ ? Evidence::exact : Evidence::enclosed;
  }
  /// How the steps up to `last` were checked; the scan may have gone on past them.
  [[nodiscard]] std::string method(int last) const {
    return last <= exact_to_ ? "exactly" : "by rigorous enclosures";
  }
  [[nodiscard]] std::string method() const { return method(checked_); }
  [[nodiscard]] int search_end(bool is_one_of_many) const;

  const RateClaim& claim_;
  const Control& control_;
  PointJudge judge_;
  int checked_;
  bool all_exact_ = true;
  int exact_to_ = -1;
  std::optional<Finding> stop_;
};

}  // namespace fixbound
