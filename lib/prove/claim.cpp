#include "prove/claim.hpp"

#include "formula/parser.hpp"
#include "method/iteration.hpp"
#include "prove/single_maps.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

bool uses_horizon(const RateClaim& claim) {
  const Parameters& parameters = claim.scheme.parameters();
  return claim.scheme.uses_horizon() || parameters.uses_horizon(claim.comparison.left) ||
         parameters.uses_horizon(claim.comparison.right);
}

std::string describe_maps(const RateClaim& claim) {
  const Hypotheses& model = claim.scheme.model();
  if (!claim.mentions("Theta")) return model.describe();
  if (claim.is_affine()) return model.describe_affine();
  return model.describe() + "; Theta " + model.describe_affine();
}

}  // namespace

RateClaim::RateClaim(Method about, const std::string& claim_text, std::optional<int> first,
                     std::optional<int> last)
    : scheme(std::move(about)),
      text(abridge(claim_text, 400)),
      comparison(
          with_place([] { return field("claim"); }, [&] { return parse_comparison(claim_text); })),
      from(first.value_or(std::max(1, scheme.first()))) {
  if (!scheme.parameters().free().empty()) scheme.model().require_normed(field("for"));
  for (Expression* side : {&comparison.left, &comparison.right}) {
    *side =
        with_place([] { return field("claim"); }, [&] { return read_claim_side(*side, scheme); });
  }
  if (mentions("r") && !scheme.model().per_distance()) {
    throw InputError("r(n), the distance to the fixed point, needs " + field("per", "distance") +
                     "; the residual is R(n)");
  }
  if (mentions("Theta")) scheme.model().for_affine_maps().validate();
  if (last || scheme.length()) to = scheme.horizon(last);
  ends_early = !last && scheme.is_incomplete();
  if (from < 0) throw InputError(field("from") + " is below 0");
  if (from < scheme.first()) {
    throw InputError(field("from") +
                     " is before the start, which is at n = " + std::to_string(scheme.first()));
  }
  if (to && *to < from) {
    throw InputError("the range from n = " + std::to_string(from) + " to " + std::to_string(*to) +
                     " is empty");
  }
  if (!to && uses_horizon(*this)) {
    throw InputError("N is the last step, so a claim that uses it needs " + field("to"));
  }
}

std::optional<int> RateClaim::horizon() const { return uses_horizon(*this) ? to : std::nullopt; }

std::string RateClaim::describe_method() const {
  constexpr int long_run = 1000;
  const std::vector<std::string> defaults =
      defaults_taken(scheme, to.value_or(scheme.first() + long_run));
  return scheme.describe() +
         (defaults.empty() ? "" : ", with the defaults " + abridge(join(defaults, ", "), 200));
}

std::string RateClaim::describe_model() const {
  const std::optional<int> last = horizon();
  return (last ? "with N = " + std::to_string(*last) + ", " : "") + describe_maps(*this) +
         std::string(caveat(single_maps(*this)));
}

}  // namespace fixbound
