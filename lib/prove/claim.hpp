#pragma once

#include <memory>
#include <optional>
#include <string>

#include "formula/expression.hpp"
#include "method/method.hpp"
#include "prove/claim_terms.hpp"

namespace fixbound {

class SharedRuns;

/// A comparison of two formulas in n, R(..), r(..), d(..,..), Theta(..), norm(..) and the method's
/// own sequences, on a range of n.
struct RateClaim {
  /// Throws `InputError` for a claim that does not parse or fit the scheme, or an empty range.
  /// Without `last`, the range ends where a finite scheme does, and otherwise never.
  RateClaim(Method about, const std::string& claim_text, std::optional<int> first = std::nullopt,
            std::optional<int> last = std::nullopt);

  /// Whether either side calls this function.
  [[nodiscard]] bool mentions(std::string_view function) const {
    const auto is_call = [function](const Expression& node) {
      return node.kind == Expression::Kind::call && node.name == function;
    };
    return has_outside_norms(comparison.left, is_call) ||
           has_outside_norms(comparison.right, is_call);
  }
  /// Whether it speaks of Theta alone.
  [[nodiscard]] bool is_affine() const {
    return mentions("Theta") && !mentions("R") && !mentions("d") && !mentions("r") &&
           !mentions("norm");
  }
  /// The value of N, if the claim or its method depends on it.
  [[nodiscard]] std::optional<int> horizon() const;
  /// The method as it was read, with the defaults that it takes.
  [[nodiscard]] std::string describe_method() const;
  /// For which N and which maps the claim speaks, per unit of what, and what of it does not carry
  /// over to a single map.
  [[nodiscard]] std::string describe_model() const;

  Method scheme;
  std::string text;
  Comparison comparison;
  int from;
  std::optional<int> to;
  /// Whether `to` is only where an incomplete file breaks off.
  bool ends_early = false;
  /// Of all claims on this method, if there are others.
  std::shared_ptr<SharedRuns> shared{};
};

}  // namespace fixbound
