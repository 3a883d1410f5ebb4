#include "method/recognition.hpp"

#include <algorithm>

namespace fixbound {
namespace {

bool is_only_on(const Row& row, int first, int second) {
  return std::all_of(row.begin(), row.end(), [=](const Weight& weight) {
    return weight.node == first || weight.node == second;
  });
}

}  // namespace

Recipe simplest_recipe(int n, const Row& row, const Row& previous) {
  if (!is_only_on(row, 0, n) && is_exact(row) && is_exact(previous)) {
    const Rational alpha = weight_on(row, n).exact();
    const Rational kept = 1 - alpha;
    const auto older_end = row.back().node == n ? row.end() - 1 : row.end();
    if (std::equal(row.begin(), older_end, previous.begin(), previous.end(),
                   [&](const Weight& now, const Weight& before) {
                     return now.node == before.node &&
                            now.value.exact() == kept * before.value.exact();
                   })) {
      return {0, kept, Row(older_end, row.end())};
    }
  }
  return {0, 0, row};
}

std::optional<Real> halpern_step(int n, const Recipe& recipe) {
  if (!recipe.has_mann_form() || !recipe.earlier.is_zero() || !recipe.previous.is_zero() ||
      !is_only_on(recipe.fresh, anchor_node, n)) {
    return std::nullopt;
  }
  return weight_on(recipe.fresh, n);
}

bool is_km_mix(int n, const Recipe& recipe) {
  return recipe.has_mann_form() && recipe.earlier.is_zero() && is_only_on(recipe.fresh, n, n);
}

std::optional<Real> km_step(int n, const Recipe& recipe, int start) {
  // The row before row 0 is y0.
  const bool is_first = n == 1 && recipe.has_mann_form() && is_only_on(recipe.fresh, start, n) &&
                        (start == anchor_node || recipe.earlier.is_zero());
  if (!is_first && !is_km_mix(n, recipe)) return std::nullopt;
  return weight_on(recipe.fresh, n);
}

bool is_monotone_step(int n, const Row& row, const Row& previous, bool is_km) {
  if (weight_on(row, n).lower_sign() <= 0) return false;
  if (is_km) return true;
  return std::all_of(row.begin(), row.end() - 1, [&](const Weight& weight) {
    return certainly_at_most(weight.value, weight_on(previous, weight.node));
  });
}

}  // namespace fixbound
