// Theta(n) is the l1 norm of x(n) - T x(n), for T = rho * (right shift) and x(0) = (1, 0, ...).

#include "bounds/engine.hpp"

namespace fixbound {
namespace {

/// Theorem 4.4's sum, by Horner's rule. Past its first coordinate, x(n) - T x(n) is one new entry
/// followed by rho * beta(n) times that part of x(n-1) - T x(n-1).
class HalpernTheta : public Engine {
 public:
  explicit HalpernTheta(const EngineSetup& setup)
      : setup_(setup),
        recipes_(setup.recipes()),
        rho_(setup.scheme.model().lipschitz),
        tail_(rho_) {}

  void advance() override {
    Real beta = next_halpern_step(setup_, recipes_, n_ + 1);
    ++n_;
    tail_ = setup_.state_precision().keep(rho_ * (abs((2 - beta_) * beta - 1) + beta * tail_));
    beta_ = std::move(beta);
  }

  [[nodiscard]] Real residual() const override { return setup_.precision.keep(1 - beta_ + tail_); }
  [[nodiscard]] Path path() const override { return Path::halpern; }
  [[nodiscard]] std::size_t bytes() const override { return 32 * tail_.bytes(); }
  [[nodiscard]] long exact_bits() const override { return exact_bits_of(tail_); }

 private:
  EngineSetup setup_;
  RecipeStream recipes_;
  int n_ = 0;
  Real rho_;
  Real beta_;
  Real tail_;
};

/// Runs the iteration on the shift itself. A `Row` serves as a sparse point of l1.
class GeneralTheta : public Engine {
 public:
  explicit GeneralTheta(const EngineSetup& setup)
      : setup_(setup),
        precision_(setup.state_precision()),
        rows_(setup.rows()),
        images_{point_, image_of(point_)} {}

  void advance() override {
    rows_.advance();
    const int n = rows_.step();
    setup_.check_arithmetic(rows_.row(), n);
    const Recipe& recipe = rows_.recipe();
    Row next;
    add_multiple(next, recipe.earlier, previous_, precision_);
    add_multiple(next, recipe.previous, point_, precision_);
    for (const Weight& weight : recipe.fresh) {
      add_multiple(next, weight.value, images_[weight.node], precision_);
    }
    previous_ = std::exchange(point_, std::move(next));
    images_.push_back(image_of(point_));
    // A family reaches back two images at most.
    const bool forgets = setup_.scheme.family_steps() != nullptr;
    if (forgets && n >= 2) images_[n - 1] = Row();
    std::size_t point_bytes = 0;
    longest_ = 0;
    for (const Weight& entry : point_) {
      point_bytes += entry.value.bytes();
      longest_ = std::max(longest_, exact_bits_of(entry.value));
    }
    kept_bytes_ += forgets ? 0 : point_bytes;
    working_bytes_ = 12 * point_bytes;
  }

  [[nodiscard]] Real residual() const override {
    Row difference = point_;
    add_multiple(difference, -1, images_.back(), precision_);
    Real norm;
    for (const Weight& entry : difference) norm = precision_.keep(norm + abs(entry.value));
    return norm;
  }

  [[nodiscard]] Path path() const override { return Path::general; }
  [[nodiscard]] std::size_t bytes() const override { return kept_bytes_ + working_bytes_; }
  [[nodiscard]] long exact_bits() const override { return longest_; }

 private:
  [[nodiscard]] Row image_of(const Row& point) const {
    Row image;
    add_multiple(image, setup_.scheme.model().lipschitz, point, precision_);
    for (Weight& entry : image) ++entry.node;
    return image;
  }

  EngineSetup setup_;
  Precision precision_;
  RowStream rows_;
  Row point_{{0, 1}};
  Row previous_{{0, 1}};
  /// By node: y0, T x(0), ..., T x(n).
  std::vector<Row> images_;
  std::size_t kept_bytes_ = 0;
  std::size_t working_bytes_ = 0;
  long longest_ = 0;
};

}  // namespace

std::unique_ptr<Engine> halpern_theta_engine(const EngineSetup& setup) {
  return std::make_unique<HalpernTheta>(setup);
}

std::unique_ptr<Engine> general_theta_engine(const EngineSetup& setup) {
  return std::make_unique<GeneralTheta>(setup);
}

}  // namespace fixbound
