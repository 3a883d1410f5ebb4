#include "model/hypotheses.hpp"

#include "arith/decimal.hpp"
#include "run/error.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// ", and all 1/2-Lipschitz maps f that fix x*", for each map but T; and the errors.
std::string describe_additions(const Hypotheses& model) {
  std::string text;
  for (const MapHypothesis& map : model.other_maps) {
    text += ", and all " + map.adjective() + " maps " + map.name;
    if (!model.per_distance()) {
      text += " of that set";
    } else if (!map.drift_formula.empty()) {
      text += " that move x* by at most " + abridge(map.drift_formula, 100);
    } else if (map.drift.sign() == 0) {
      text += " that fix x*";
    } else {
      text += " that move x* by at most " + short_fraction(map.drift);
    }
  }
  if (!model.error.empty()) {
    text += ", with an error of at most " + abridge(model.error, 100) + " in each evaluation of T";
  }
  return text;
}

void validate_map(const MapHypothesis& map, const Hypotheses& model) {
  if (map.lipschitz.sign() < 0) {
    throw InputError(field("map") + ": the Lipschitz constant of " + quote(map.name) +
                     " must be at least 0, and is " + short_fraction(map.lipschitz));
  }
  if (map.drift.sign() < 0) {
    throw InputError(field("drift") + ": the drift of " + quote(map.name) +
                     " must be at least 0, and is " + short_fraction(map.drift));
  }
  if (map.drift.sign() > 0 && !model.per_distance()) {
    throw InputError(field("drift") + " bounds how far a map moves x*, and so needs " +
                     field("per", "distance"));
  }
}

void validate_affine(const Hypotheses& model) {
  model.require_normed("Theta");
  if (model.free_start) {
    throw InputError("Theta has no " + field("free-start") +
                     ": it is the worst case from x(0) = y0");
  }
  if (!model.has_only_exact_t()) {
    throw InputError("Theta has no " + field(model.error.empty() ? "map" : "error") +
                     ": it is the worst case of one affine map, evaluated exactly");
  }
}

}  // namespace

std::string MapHypothesis::adjective() const {
  if (!lipschitz_formula.empty()) {
    const std::string shown = abridge(lipschitz_formula, 100);
    const bool is_word = shown.find_first_of("+-*/^ ") == std::string::npos;
    return (is_word ? shown : "(" + shown + ")") + "-Lipschitz";
  }
  return lipschitz == 1 ? "nonexpansive" : short_fraction(lipschitz) + "-Lipschitz";
}

MapHypothesis Hypotheses::map(int index) const {
  return index == 0 ? MapHypothesis{"T", lipschitz, 0, lipschitz_formula}
                    : other_maps.at(index - 1);
}

Hypotheses Hypotheses::for_affine_maps() const {
  Hypotheses affine = *this;
  affine.map_class = MapClass::affine;
  affine.validate();
  return affine;
}

std::string Hypotheses::describe() const {
  const std::string maps = (ranges.empty() ? "" : "for all " + join(ranges, " and ") + ", ") +
                           "over all " + std::string(is_affine() ? "affine " : "") + map_name();
  const std::string a_space = is_hilbert() ? "a Hilbert space" : "a normed space";
  if (per_distance() || is_affine()) {
    return maps + " maps T of " + a_space + " with a fixed point x*" + describe_additions(*this) +
           (free_start ? ", from a free start x(0), per unit of the larger of the distances "
                         "|x(0) - x*| and |y0 - x*|"
                       : ", per unit of the distance |x(0) - x*|");
  }
  return maps + " maps T of a convex set in " + a_space + describe_additions(*this) +
         (free_start ? ", from a free start x(0)" : ", from x(0) = y0") + ", per unit of diameter";
}

void Hypotheses::require_normed(const std::string& subject) const {
  if (is_hilbert()) {
    throw InputError(subject + " has no " + field("space", "hilbert") +
                     ": it is for normed spaces only");
  }
}

void Hypotheses::validate() const {
  if (lipschitz.sign() <= 0) {
    throw InputError(field("lipschitz") + " must be above 0, and is " + short_fraction(lipschitz));
  }
  for (const MapHypothesis& other : other_maps) validate_map(other, *this);
  if (is_affine()) validate_affine(*this);
}

}  // namespace fixbound
