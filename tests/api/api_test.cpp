#include <gmock/gmock.h>

#include <fixbound/fixbound.hpp>
#include <sstream>

#include "checker/core/check.hpp"

namespace {

using fixbound::InputError;
using fixbound::Scheme;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Scheme sabach_shtern() { return Scheme::family("halpern", {.beta = "n/(n+2)"}); }

template <class Action>
void expect_refused(const Action& action, const std::string& cause) {
  EXPECT_THAT(action, ThrowsMessage<InputError>(HasSubstr(cause)));
}

TEST(Api, EveryWayToGiveASchemeHasItsBounds) {
  for (const Scheme& scheme :
       {sabach_shtern(), Scheme::family("halpern", {.beta = "n/(n+c)"}, {}, {"c=2"}),
        Scheme::iteration("x[n] = (c*y0 + n*T(x[n-1]))/(n+c)", {}, {"c=2"}),
        Scheme::rows({{"1"}, {"2/3", "1/3"}, {"0.5", "0", "1/2"}})}) {
    const fixbound::Number residual = fixbound::bounds(scheme, 2).at(2).residual;
    EXPECT_EQ(residual.exact, "23/36") << scheme.description();
    EXPECT_EQ(residual.lower, "0.638888888888");
    EXPECT_EQ(residual.upper, "0.638888888889");
  }
  const Scheme stored = Scheme::file(FIXBOUND_SOURCE_DIR "/tests/frozen/v1/rows.json");
  EXPECT_EQ(stored.last_step(), 2);
  EXPECT_EQ(fixbound::bounds(stored, 2).back().residual.exact, "17/28");
}

TEST(Api, TheModelAndTheOptionsCount) {
  const auto first_step = [](const fixbound::Model& model, fixbound::Options options = {}) {
    options.distances = true;
    return fixbound::bounds(Scheme::family("km", {.alpha = "1/2"}, model), 1, options).at(1);
  };
  EXPECT_EQ(first_step({}).distances.at(0).exact, "1/2");
  EXPECT_FALSE(first_step({}).to_fixed_point);
  EXPECT_EQ(first_step({.lipschitz = "1/2"}).residual.exact, "5/8");
  EXPECT_EQ(fixbound::bounds(Scheme::family("halpern", {.beta = "1/2"}, {.free_start = true}), 1)
                .at(1)
                .residual.exact,
            "1");
  const auto per_distance = first_step({.per = fixbound::Per::distance});
  EXPECT_EQ(per_distance.residual.exact, "3/2");
  EXPECT_EQ(per_distance.to_fixed_point.value().exact, "1");

  const auto enclosed = fixbound::bounds(
      sabach_shtern(), 1, {.digits = 3, .arithmetic = fixbound::Arithmetic::enclosed});
  EXPECT_FALSE(enclosed.at(1).residual.exact);
  EXPECT_EQ(enclosed.at(1).residual.upper, "0.778");
  const Scheme harmonic = Scheme::family("halpern", {.beta = "n/(n+1)"});
  EXPECT_EQ(fixbound::theta(harmonic, 9, {.distances = true}).at(9).exact, "1/5");
}

TEST(Api, VerdictsSayHowMuchWasShown) {
  const auto on_range = fixbound::prove(sabach_shtern(), "R(n) <= 4/(n+3)", {.to = 5});
  EXPECT_EQ(on_range.status, fixbound::Status::holds);
  EXPECT_EQ(on_range.evidence, fixbound::Evidence::exact);
  std::ostringstream out;
  expect_refused([&] { fixbound::certify(on_range, out); }, "proved for all n");

  const auto wrong = fixbound::prove(sabach_shtern(), "R(n) <= 2/(n+1)");
  EXPECT_EQ(wrong.status, fixbound::Status::fails);
  EXPECT_EQ(wrong.counterexample.value().n, 3);
  EXPECT_EQ(wrong.counterexample.value().left.exact, "163/300");
  EXPECT_EQ(wrong.counterexample.value().right.exact, "1/2");
  EXPECT_FALSE(wrong.certificate);

  EXPECT_EQ(fixbound::prove(Scheme::family("km", {.alpha = "1/2"}), "R(n) > 0").status,
            fixbound::Status::undecided);
}

TEST(Api, TheCheckerAcceptsWhatIsCertified) {
  const auto rate = fixbound::prove(sabach_shtern(), "R(n) <= 4/(n+3)");
  EXPECT_EQ(rate.evidence, fixbound::Evidence::proved);
  std::stringstream proof;
  fixbound::certify(rate, proof);
  EXPECT_THAT(fixbound::checker::check_certificate(proof), HasSubstr("4/(n+3) for all n >= 1"));

  std::stringstream values;
  values << std::hex << std::showpos;
  fixbound::certify(sabach_shtern(), 11, values);
  EXPECT_THAT(
      fixbound::checker::check_certificate(values),
      HasSubstr("R(11) = " + fixbound::bounds(sabach_shtern(), 11)[11].residual.exact.value()));
}

TEST(Api, UpperBoundsHaveShortCertificates) {
  // R(4) = 71/150 = 0.47333...
  std::stringstream value;
  value << std::hex << std::showpos;
  fixbound::certify(sabach_shtern(), 4, value, {.digits = 3, .upper = true});
  EXPECT_THAT(fixbound::checker::check_certificate(value), HasSubstr("R(4) <= 0.474 for "));

  const auto on_range = [](const std::string& claim) {
    return fixbound::prove(sabach_shtern(), claim, {.to = 11}, {.certificate = true});
  };
  std::stringstream proof;
  fixbound::certify(on_range("R(n) <= 4/(n+3)"), proof);
  EXPECT_THAT(fixbound::checker::check_certificate(proof),
              HasSubstr("R(n) <= 4/(n+3) for all n from 1 to 11 for "));
  expect_refused([&] { return on_range("R(n) >= 1/(n+9)"); }, "upper bounds only");
  const auto falling = on_range("R(n) <= R(n-1)");
  EXPECT_EQ(falling.status, fixbound::Status::holds);
  expect_refused([&] { fixbound::certify(falling, proof); }, "holds, but has no certificate");
}

TEST(Api, ErrorsHaveThePublicTypes) {
  const Scheme scheme = sabach_shtern();
  expect_refused([] { Scheme::family("halpren", {.beta = "1/2"}); }, "unknown family");
  expect_refused([] { Scheme::rows({{"1"}, {"1/2", "half"}}); }, "row 1, weight 1");
  expect_refused([] { Scheme::file("no-such-rows.json"); }, "no-such-rows.json");
  expect_refused([&] { return fixbound::bounds(scheme, -1); }, "below 0");
  expect_refused([&] { return fixbound::bounds(scheme, 1, {.digits = 10'001}); }, "digits");
  expect_refused([&] { return fixbound::theta(scheme, 1, {.threads = -1}); }, "threads");
  expect_refused([&] { return fixbound::prove(scheme, "R(n) <="); }, "'claim'");
  expect_refused([] { return fixbound::bounds(Scheme::family("km", {.alpha = "n/2"}), 3); },
                 "step 3");
  expect_refused([&] { fixbound::certify(scheme, 1, "no-such-folder/a.cert"); }, "no-such-folder");
  std::ostream broken(nullptr);
  expect_refused([&] { fixbound::certify(scheme, 1, broken); }, "stream has failed");
  EXPECT_THROW(std::ignore = fixbound::bounds(scheme, 1000, {.max_memory = 10'000}),
               fixbound::OutOfBudget);
  const Scheme hidden_pole = Scheme::family("km", {.alpha = "1/(pi-pi)"});
  EXPECT_THROW(std::ignore = fixbound::bounds(hidden_pole, 1), fixbound::Undecided);
}

}  // namespace
