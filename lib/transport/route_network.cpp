#include "transport/route_network.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <numeric>

namespace fixbound {
namespace {

constexpr long mass_word_bits = 61;

std::vector<int> number_sinks(const RouteNetwork& network) {
  std::vector<int> sink_of(network.problem.demands.size(), RouteNetwork::without_mass);
  for (int sink = 0; sink < network.sinks(); ++sink) sink_of[network.to.places[sink]] = sink;
  return sink_of;
}

std::vector<int> count_routes(const RouteNetwork& network) {
  std::vector<int> counts(network.sources());
  for (int source = 0; source < network.sources(); ++source) {
    if (network.problem.routes[network.from.places[source]].size() == network.sink_of.size()) {
      counts[source] = network.sinks();
    } else {
      network.for_each_route(source,
                             [&](const Route& /*route*/, int /*sink*/) { ++counts[source]; });
    }
  }
  return counts;
}

/// For a sum of `nodes` costs, or of `nodes` penalties.
int spare_bits_for(const RouteNetwork& network) {
  const auto bits = static_cast<int>(std::bit_width(static_cast<unsigned>(network.nodes())));
  return network.has_forbidden_routes ? 2 * bits : bits;
}

std::optional<Integer> denominator_of_masses(const RouteNetwork& network) {
  Integer common = 1;
  const Rational most = shifted(1, mass_word_bits) / network.from.total;
  for (const std::vector<Rational>* masses : {&network.from.masses, &network.to.masses}) {
    for (const Rational& mass : *masses) {
      throw_if_interrupted();
      common = lcm(common, mass.denominator());
      if (common > most) return std::nullopt;
    }
  }
  return common;
}

/// Rounds up, so that no word is 0.
std::vector<long> scaled_masses(const std::vector<Rational>& masses, const Rational& scale) {
  std::vector<long> words;
  words.reserve(masses.size());
  for (const Rational& mass : masses) {
    throw_if_interrupted();
    words.push_back(ceil(mass * scale).to_long());
  }
  return words;
}

}  // namespace

RouteNetwork::RouteNetwork(const RouteProblem& given)
    : problem(given),
      from(given.supplies),
      to(given.demands),
      sink_of(number_sinks(*this)),
      route_counts(count_routes(*this)),
      has_forbidden_routes(std::count(route_counts.begin(), route_counts.end(), sinks()) <
                           sources()),
      words(given.units, spare_bits_for(*this)),
      penalty(words.largest() * nodes() + 1) {
  require(from.total == to.total, "supplies and demands balance");
}

MassWords::MassWords(const RouteNetwork& network) : denominator(denominator_of_masses(network)) {
  const Rational& total = network.from.total;
  // The total times this is below 2^61, and rounding adds less than 1 for each place.
  const Rational scale = denominator
                             ? Rational(*denominator)
                             : pow(Rational(2), mass_word_bits - 1 - total.numerator().bits() +
                                                    total.denominator().bits());
  supplies = scaled_masses(network.from.masses, scale);
  demands = scaled_masses(network.to.masses, scale);
  const long surplus = std::accumulate(supplies.begin(), supplies.end(), 0L) -
                       std::accumulate(demands.begin(), demands.end(), 0L);
  std::vector<long>& short_side = surplus > 0 ? demands : supplies;
  *std::max_element(short_side.begin(), short_side.end()) += std::abs(surplus);
}

Basis<Rational> with_true_masses(const RouteNetwork& network, const Basis<long>& rounded) {
  Basis<Rational> basis;
  basis.start(network.from.masses, network.to.masses);
  // From the leaves up, the masses force each flow. If none is negative, the tree comes back whole.
  for (auto node = rounded.children().rbegin(); node != rounded.children().rend(); ++node) {
    throw_if_interrupted();
    const Arc arc = rounded.arc(*node);
    if (basis.source_is_open(arc.source) && basis.sink_is_open(arc.sink)) basis.ship(arc);
  }
  ship_what_is_left(basis);
  return basis;
}

}  // namespace fixbound
