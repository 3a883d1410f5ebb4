// Each path and each arithmetic against the general solver, and that against the definition.

#include "bounds/definition.hpp"
#include "method/samples.hpp"
#include "method/trace.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

std::string random_step_list(Random& random, int count, int least_twelfths,
                             int most_twelfths = 12) {
  std::string text;
  for (int n = 0; n < count; ++n) {
    text +=
        (n > 0 ? "," : "") + std::to_string(random.between(least_twelfths, most_twelfths)) + "/12";
  }
  return text;
}

/// Checks the exact values, and the enclosures at 12 and 60 digits. Returns the path taken.
Path expect_same_as_general(const Method& scheme, int horizon) {
  BoundOptions options{horizon, Arithmetic::exact, 12, !scheme.model().is_affine(), true};
  const std::vector<Rational> truth = exact_values(compute_bounds(scheme, options));
  options.general_only = false;
  EXPECT_EQ(exact_values(compute_bounds(scheme, options)), truth) << scheme.describe();
  options.arithmetic = Arithmetic::enclosed;
  for (const int digits : {12, 60}) {
    options.digits = digits;
    const std::vector<Real> enclosures = all_values(compute_bounds(scheme, options));
    for (std::size_t i = 0; i < truth.size(); ++i) {
      EXPECT_TRUE(enclosures.at(i).interval().contains(truth[i])) << scheme.describe();
      EXPECT_LE(enclosures[i].upper() - enclosures[i].lower(), pow(Rational(10), -digits));
    }
  }
  BoundStream stream(scheme, {.horizon = horizon});
  EXPECT_EQ(stream.at(horizon).residual.exact(), truth.back());
  return stream.path();
}

TEST(Bounds, TheGeneralPathMatchesTheDefinition) {
  Random random(6);
  for (int trial = 0; trial < 30; ++trial) {
    const auto weights = random_rows(random, 9);
    const NestedTransports definition(weights);
    for (const StepBounds& step : exact_bounds(Method::from_rows(weights), 9, true)) {
      EXPECT_EQ(step.residual.exact(), definition.residual(step.n));
      for (int m = 0; m < step.n; ++m)
        EXPECT_EQ(step.distances[m].exact(), definition.d(m, step.n));
    }
  }
}

TEST(Bounds, DistancesAreSymmetricAndObeyTheTriangleInequality) {
  Random random(7);
  for (int trial = 0; trial < 10; ++trial) {
    const NestedTransports table(random_rows(random, 7));
    for (int m = 0; m <= 7; ++m) {
      for (int n = 0; n <= 7; ++n) {
        EXPECT_EQ(solve_transport(table.problem(m, n)).cost, table.d(n, m));
        for (int k = -1; k <= 7; ++k) EXPECT_LE(table.d(m, n), table.d(m, k) + table.d(k, n));
      }
    }
  }
}

TEST(Paths, HalpernInEveryModel) {
  Random random(8);
  for (const Hypotheses& model : every_model()) {
    for (int trial = 0; trial < 4; ++trial) {
      const auto weights = exact_rows(halpern(random_step_list(random, 9, 0)), 9);
      EXPECT_EQ(expect_same_as_general(Method::from_rows(weights, model), 9), Path::halpern);
      if (model.free_start) continue;
      EXPECT_EQ(expect_same_as_general(Method::from_rows(weights, model).for_affine_maps(), 9),
                Path::halpern);
    }
  }
  const Method outside =
      make_method({.family = "halpern", .beta = "1/2,13/12,1/2", .per = "distance"});
  EXPECT_EQ(expect_same_as_general(outside, 3), Path::general);
}

TEST(Paths, KrasnoselskiiMannOnBothSidesOfOneHalf) {
  Random random(9);
  for (int trial = 0; trial < 10; ++trial) {
    const std::string heavy = random_step_list(random, 11, 6) + ",2/3";
    EXPECT_EQ(expect_same_as_general(km(heavy), 12), Path::km);
    EXPECT_EQ(expect_same_as_general(Method::from_rows(exact_rows(km("1/2," + heavy), 13)), 13),
              Path::km);
    EXPECT_EQ(expect_same_as_general(km(heavy + ",1/2-10^-40"), 13), Path::monotone);
    EXPECT_EQ(expect_same_as_general(km(random_step_list(random, 12, 1, 5)), 12), Path::monotone);
    EXPECT_EQ(expect_same_as_general(km(heavy + ",0,1/2"), 14), Path::general);
  }
}

TEST(Paths, MonotoneRowsAndRowsThatJustFailToBe) {
  Random random(10);
  for (int trial = 0; trial < 25; ++trial) {
    auto weights = random_monotone_rows(random, 12);
    EXPECT_EQ(expect_same_as_general(Method::from_rows(weights), 12), Path::monotone);
    const Rational rise = weights[11][0] - weights[12][0] + q("10^-40");
    if (weights[12][12] <= rise) continue;
    weights[12][0] += rise;
    weights[12][12] -= rise;
    EXPECT_EQ(expect_same_as_general(Method::from_rows(weights), 12), Path::general);
  }
}

TEST(Paths, ArbitraryRowsInEveryModel) {
  Random random(11);
  for (const Hypotheses& model : every_model()) {
    for (int trial = 0; trial < 5; ++trial) {
      const Method scheme = Method::from_rows(random_rows(random, 11, model.per_distance()), model);
      EXPECT_EQ(expect_same_as_general(scheme, 11), Path::general);
      if (!model.free_start) expect_same_as_general(scheme.for_affine_maps(), 11);
    }
  }
}

TEST(Paths, KrasnoselskiiMannInEveryModel) {
  Random random(13);
  for (const Hypotheses& model : every_model()) {
    for (int trial = 0; trial < 3; ++trial) {
      const Method heavy = km(random_step_list(random, 10, 6, 11) + ",1,2/3").in_setting(model, {});
      EXPECT_EQ(expect_same_as_general(heavy, 12),
                model.lipschitz <= 1 ? Path::km : Path::monotone);
      const Method light = km(random_step_list(random, 11, 1, 11) + ",1/3").in_setting(model, {});
      EXPECT_EQ(expect_same_as_general(light, 12), Path::monotone);
    }
  }
}

TEST(Paths, MonotoneRowsInEveryModel) {
  Random random(14);
  for (const Hypotheses& model : every_model()) {
    for (int trial = 0; trial < 4; ++trial) {
      const auto weights = random_monotone_rows(random, 12);
      const bool y0_rises = model.free_start && weights[1][0] > 0;
      EXPECT_EQ(expect_same_as_general(Method::from_rows(weights, model), 12),
                y0_rises ? Path::general : Path::monotone);
    }
  }
}

TEST(Paths, FallingWeightsAreNotMonotoneBelowZero) {
  const Hypotheses model{.per = Hypotheses::Unit::distance};
  for (const char* steps : {"1/2,1/2,3/2,1/2,1/2,1/2", "5/4,1/2,1/2,1/2,1/2,1/2"}) {
    EXPECT_EQ(expect_same_as_general(km(steps).in_setting(model, {}), 6), Path::general);
  }
  const auto falling = rows({"1/2,1/2", "-1/4,1/2,3/4", "-1/2,1/4,1/2,3/4", "-1,-1/4,1/2,1/2,5/4"});
  EXPECT_EQ(expect_same_as_general(Method::from_rows(falling, model), 4), Path::general);
}

TEST(Paths, ShortMemoryDropsNothingThatIsNeeded) {
  const Method family = make_method({.family = "th", .alpha = "1/2", .beta = "1/(n+3)"});
  expect_same_as_general(family, 25);
  EXPECT_EQ(exact_values(exact_bounds(family, 25)),
            exact_values(exact_bounds(Method::from_rows(exact_rows(family, 25)), 25)));
}

TEST(Bounds, PerDistanceIsTwiceThePapersResidual) {
  Random random(12);
  const auto weights = random_rows(random, 10);
  EXPECT_EQ(exact_bounds(Method::from_rows(weights, {.per = Hypotheses::Unit::distance}), 10)
                .back()
                .residual.exact(),
            2 * exact_bounds(Method::from_rows(weights), 10).back().residual.exact());
}

TEST(Enclosures, IrrationalStepsLieBetweenCloseRationalOnes) {
  for (const auto& [family, steps] :
       {std::pair("halpern", "1-1/(n+2)^(3/4)"), std::pair("km", "1/sqrt(n+1)"),
        std::pair("km", "1-1/sqrt(n+4)")}) {
    std::string rounded;
    const Expression formula = parse_formula(steps);
    Evaluator evaluator(Precision{.bits = 256});
    for (int n = 1; n <= 12; ++n) {
      evaluator.set("n", n);
      rounded += (n > 1 ? "," : "") + evaluator.evaluate(formula).lower().str();
    }
    const auto make = family == std::string("km") ? km : halpern;
    const Real enclosure =
        compute_bounds(make(steps), {.horizon = 12, .digits = 40}).back().residual;
    const Real nearby = exact_bounds(make(rounded), 12, true).back().residual;
    EXPECT_FALSE(enclosure.is_exact());
    EXPECT_TRUE(certainly_at_most(abs(enclosure - nearby), q("2e-40")));
    EXPECT_THAT(refusal([&, text = steps] { exact_bounds(make(text), 12); }),
                HasSubstr("rational"));
  }
}

TEST(Enclosures, TakeOverWhenFractionsGrowLong) {
  for (const Method& scheme : {halpern("optimal"), km("(1+prev^2)/2"), km("1/(3+n^99)")}) {
    const auto steps = compute_bounds(scheme, {.horizon = 14});
    EXPECT_TRUE(steps[3].residual.is_exact());
    EXPECT_TRUE(
        steps[14].residual.interval().contains(exact_bounds(scheme, 14).back().residual.exact()));
  }
}

TEST(Enclosures, PrecisionRisesUntilASignIsDecided) {
  const Real residual = BoundStream(halpern("sqrt(2)^2-2+10^-200"), {.horizon = 1}).at(1).residual;
  EXPECT_TRUE(residual.interval().contains(q("1-10^-200+10^-400")));
  EXPECT_THAT(refusal([] { compute_bounds(km("sqrt(2)^2-2-10^-200"), {}); }),
              HasSubstr("negative"));
  EXPECT_THAT(refusal<Undecided>([] { compute_bounds(halpern("sqrt(2)^2-2"), {}); }),
              AllOf(HasSubstr("step 1"), HasSubstr("precision cap")));
}

TEST(Bounds, TheMemoryBudgetKeepsTheLastFinishedStep) {
  BoundStream stream(km("1/3"), {200, Arithmetic::exact},
                     {.memory_budget = 300'000, .progress = {}});
  EXPECT_THROW(stream.at(200), OutOfBudget);
  EXPECT_GT(stream.finished(), 10);
  EXPECT_EQ(stream.last_finished()->residual.exact(),
            exact_bounds(km("1/3"), stream.finished()).back().residual.exact());
}

}  // namespace
}  // namespace fixbound::test
