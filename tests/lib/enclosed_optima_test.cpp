#include <algorithm>

#include "bounds/definition.hpp"
#include "optimize/bernstein_form.hpp"
#include "optimize/enclosed_optimum.hpp"
#include "optimize/exact_optimum.hpp"
#include "optimize/row_faces.hpp"
#include "optimize/three_steps.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

TEST(EnclosedOptimum, HoldsTheExactOneAndStopsAtAWrongFace) {
  const SequentialOptimum exact = exact_sequential_optimum(6);
  const EnclosedOptimum balls = enclosed_sequential_optimum(exact.rows, 40, {});
  ASSERT_EQ(balls.rows.size(), 7U);
  for (std::size_t n = 0; n < balls.rows.size(); ++n) {
    EXPECT_TRUE(balls.residuals[n].contains(exact.residuals[n]));
    EXPECT_TRUE(balls.residuals[n].narrower_than_one_over(pow(Rational(10), 40L).numerator()));
    for (std::size_t i = 0; i <= n; ++i) EXPECT_TRUE(balls.rows[n][i].contains(exact.rows[n][i]));
  }
  for (std::size_t node = 0; node < 5; ++node) {
    for (const Rational& weight : {Rational(0), exact.rows[4][node]}) {
      Rows wrong = exact.rows;
      wrong[5][node] = weight;
      EXPECT_EQ(enclosed_sequential_optimum(wrong, 12, {}).rows.size(), 5U) << node;
    }
  }
}

/// A seeded kinked form on four nodes.
class SeededKinks {
 public:
  explicit SeededKinks(Random& random) {
    for (int i = 0; i < nodes; ++i) {
      for (int j = 0; j <= i; ++j) {
        matrix_.at(i).at(j) = matrix_.at(j).at(i) =
            Rational(random.between(-999'999, 999'999) + (i == j ? 900'000 : 0), 1'000'003);
      }
      caps_.at(i) = Rational(random.between(1, 5), parts);
      kinks_.at(i) = i + 1 < nodes ? Rational(random.between(0, 2000), 1013) : 0;
    }
  }

  [[nodiscard]] Rational least_on_a_grid() const {
    Rational least = 100;
    for (int a = 0; a <= parts; ++a) {
      for (int b = 0; a + b <= parts; ++b) {
        for (int c = 0; a + b + c <= parts; ++c) {
          least =
              std::min(least, at({{a, parts}, {b, parts}, {c, parts}, {parts - a - b - c, parts}}));
        }
      }
    }
    return least;
  }

  [[nodiscard]] bool is_shown_above(const Rational& level, WeightPlace spared) const {
    KinkedForm form{{}, std::vector<std::optional<KinkedForm::Kink>>(nodes)};
    for (int i = 0; i < nodes; ++i) {
      std::vector<Interval>& entries = form.matrix.emplace_back();
      for (const Rational& entry : matrix_.at(i)) entries.emplace_back(entry - level, 100);
      if (i + 1 < nodes) form.kinks[i] = {Interval(caps_.at(i), 100), Interval(kinks_.at(i), 100)};
    }
    return is_positive_off(form, std::vector(nodes, spared));
  }

 private:
  static constexpr int nodes = 4;
  static constexpr int parts = 16;

  [[nodiscard]] Rational at(const DenseRow& row) const {
    Rational value;
    for (int i = 0; i < nodes; ++i) {
      for (int j = 0; j < nodes; ++j) value += row[i] * matrix_.at(i).at(j) * row[j];
      value += row.back() * kinks_.at(i) * std::max(Rational(0), row[i] - caps_.at(i));
    }
    return value;
  }

  std::array<std::array<Rational, nodes>, nodes> matrix_;
  std::array<Rational, nodes> caps_;
  std::array<Rational, nodes> kinks_;
};

TEST(RowFaces, AgreeWithAGrid) {
  Random random(43);
  for (int trial = 0; trial < 60; ++trial) {
    const SeededKinks form(random);
    // A least point lies on one face, so one of two spared faces leaves it in the search.
    const auto is_above = [&form](const Rational& level) {
      return form.is_shown_above(level, WeightPlace::zero) &&
             form.is_shown_above(level, WeightPlace::at_cap);
    };
    const Rational least = form.least_on_a_grid();
    EXPECT_FALSE(is_above(least + q("10^-20"))) << trial;
    EXPECT_TRUE(is_above(least - q("1/30"))) << trial;
  }
}

TEST(BernsteinForm, ItsLeastCoefficientRisesToTheValueAtACorner) {
  const std::array<Corners, 2> corners{{{"a", "b", "c", "d"}, {"e", "f", "g", "h"}}};
  const auto of = [](const char* name) { return Polynomial::variable(name); };
  const Polynomial cubic =
      of("a") * of("b") * (of("c") - of("f")) + of("e") * of("h") - pow(of("b"), 3);
  Random random(56);
  BernsteinForm form(cubic, corners);
  std::array<std::array<DenseRow, 4>, 2> places;
  for (auto& side : places)
    side = {list("1,0,0,0"), list("0,1,0,0"), list("0,0,1,0"), list("0,0,0,1")};
  Rational slack;
  for (int cut = 0; cut < 400; ++cut) {
    const int kept = random.between(0, 3);
    const BernsteinForm::Half half{cut % 2, kept, (kept + random.between(1, 3)) % 4};
    form.cut(half);
    auto& side = places.at(half.tetrahedron);
    Valuation point;
    for (std::size_t k = 0; k < 4; ++k) {
      side.at(half.moved)[k] = (side.at(half.moved)[k] + side.at(half.kept)[k]) / 2;
      for (std::size_t s = 0; s < 2; ++s)
        point[corners.at(s).at(k)] = places.at(s).at(half.moved)[k];
    }
    slack = cubic.at(point) - Rational(form.least(), shifted(1, BernsteinForm::unit_bits));
    ASSERT_GE(slack, 0) << cut;
  }
  EXPECT_LT(slack, q("10^-9"));
}

TEST(ThreeSteps, NoBoundIsShownAboveRowsThatAttainLess) {
  const Rational attained =
      NestedTransports<Rational>(exact_sequential_optimum(3).rows).residual(3);
  EXPECT_FALSE(boxes_to_bound_three_steps(attained + q("10^-9"), {}).has_value());
}

}  // namespace
}  // namespace fixbound::test
