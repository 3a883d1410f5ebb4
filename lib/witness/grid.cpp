#include "witness/grid.hpp"

#include "run/error.hpp"

namespace fixbound {

WitnessGrid::WitnessGrid(const Witness& witness) {
  std::vector<const Point*> all{&witness.anchor};
  for (const Point& point : witness.iterates) all.push_back(&point);
  for (const Point& point : witness.images) all.push_back(&point);
  if (witness.fixed_point) all.push_back(&*witness.fixed_point);
  for (const Point* point : all) {
    require(point->size() == witness.anchor.size(), "all points have the same dimension");
    scale = lcm(scale, common_denominator(*point));
  }
  const auto site = [this](const Point& point) {
    Site made;
    made.reserve(point.size());
    for (const Rational& value : point) made.push_back(numerator_over(value, scale));
    return made;
  };
  anchor = site(witness.anchor);
  for (const Point& point : witness.iterates) points.push_back(site(point));
  for (const Point& point : witness.images) images.push_back(site(point));
  if (witness.fixed_point) {
    points.push_back(site(*witness.fixed_point));
    images.push_back(points.back());
  }
}

Integer separation(const WitnessGrid::Site& a, const WitnessGrid::Site& b) {
  Integer largest;
  Integer gap;
  for (std::size_t k = 0; k < a.size(); ++k) {
    mpz_sub(gap.get(), a[k].get(), b[k].get());
    if (mpz_cmpabs(gap.get(), largest.get()) > 0) swap(gap, largest);
  }
  return abs(std::move(largest));
}

}  // namespace fixbound
