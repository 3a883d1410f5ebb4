#include "bounds/neighbours.hpp"

#include <algorithm>
#include <cmath>

namespace fixbound {
namespace {

/// A method may evaluate its map several times a pass.
constexpr int longest_lag = 4;
/// A measure adds images and takes them back.
constexpr std::size_t kept_images = longest_lag + 4;

Neighbours::Profile profile_before(int node, const Row& point) {
  // Whole multiples of 2^-20, so that sums of them do not round.
  const Integer grains = shifted(1, 20);
  Neighbours::Profile profile{};
  for (const Weight& weight : point) {
    const auto age = static_cast<std::size_t>(node - 1 - weight.node);
    if (age >= profile.size()) continue;
    const Integer part = weight.value.floor_times(grains);
    profile.at(age) = part.bits() > 40 ? 0 : static_cast<double>(part.to_long());
  }
  return profile;
}

double profile_gap(const Neighbours::Profile& a, const Neighbours::Profile& b) {
  double total = 0;
  for (std::size_t age = 0; age < a.size(); ++age) total += std::abs(a.at(age) - b.at(age));
  return total;
}

}  // namespace

Neighbours::Image Neighbours::begin(int node, const Row& point, std::size_t problems) const {
  Image image{node, profile_before(node, point)};
  // Unrelated rows differ by about half of their weight.
  double gap_to_beat = profile_gap(image.profile, {}) / 8;
  for (int lag = 1; lag <= longest_lag && lag <= std::ssize(images_); ++lag) {
    const double gap = profile_gap(image.profile, images_[images_.size() - lag].profile);
    if (gap >= gap_to_beat) continue;
    image.lag = lag;
    gap_to_beat = gap / 2;
  }
  if (image.lag > 0) image.bases.resize(problems);
  return image;
}

Hint Neighbours::hint(const Image& image, int problem) const {
  if (image.lag == 0) return {};
  const Image& earlier = images_[images_.size() - image.lag];
  const int same_problem = std::max(problem - image.lag, 0);
  if (same_problem >= std::ssize(earlier.bases)) return {};
  return {earlier.bases[same_problem], image.node - earlier.node};
}

void Neighbours::add(Image image) {
  if (images_.size() == kept_images) images_.erase(images_.begin());
  images_.push_back(std::move(image));
}

void Neighbours::rewind_to(int node) {
  while (!images_.empty() && images_.back().node > node) images_.pop_back();
}

std::size_t Neighbours::bytes() const {
  std::size_t total = 0;
  for (const Image& image : images_) {
    for (const NodeBasis& basis : image.bases)
      total += sizeof(NodeBasis) + basis.size() * sizeof(Arc);
  }
  return total;
}

}  // namespace fixbound
