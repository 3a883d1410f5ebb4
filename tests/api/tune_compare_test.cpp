#include <gmock/gmock.h>

#include <fixbound/fixbound.hpp>
#include <stop_token>

namespace tune_compare {
namespace {

using fixbound::InputError;
using fixbound::Scheme;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pair;
using ::testing::ThrowsMessage;

Scheme constant_steps() {
  return Scheme::from({.family = "km", .alpha = "a", .ranges = {"0 < a < 9/10"}});
}

TEST(Tune, FindsTheLeastOfAParabola) {
  // R(1) = 1 - a + a^2.
  const fixbound::TuneResult found = fixbound::tune(constant_steps(), 1);
  EXPECT_THAT(found.parameters, ElementsAre(Pair("a", "1/2")));
  EXPECT_EQ(found.bounds.residual.exact, "3/4");
  EXPECT_TRUE(found.complete);
}

TEST(Tune, NeedsAParameter) {
  EXPECT_THAT([] { return fixbound::tune(Scheme::family("km", {.alpha = "1/2"}), 1); },
              ThrowsMessage<InputError>(HasSubstr("nothing to tune")));
}

TEST(Tune, KeepsTheBestSoFarAfterAStop) {
  for (const double when : {0.1, 0.5}) {
    std::stop_source source;
    const auto watch = [&](double share, const std::string& /*note*/) {
      if (share > when) source.request_stop();
    };
    const fixbound::Monitor monitor{source.get_token(), watch};
    const fixbound::TuneResult found = fixbound::tune(constant_steps(), 3, {.monitor = &monitor});
    EXPECT_FALSE(found.complete);
    const Scheme there = Scheme::family("km", {.alpha = found.parameters.at(0).second});
    const fixbound::Number value = fixbound::bounds(there, 3).back().residual;
    EXPECT_LE(found.bounds.residual.lower, value.lower);
    EXPECT_GE(found.bounds.residual.upper, value.upper);
    EXPECT_THROW(static_cast<void>(fixbound::tune(constant_steps(), 3, {.monitor = &monitor})),
                 fixbound::Interrupted);
  }
}

TEST(Compare, GivesEachMethodItsBounds) {
  const Scheme km = Scheme::family("km", {.alpha = "1/2"});
  const auto tables = fixbound::compare(
      {{"km", km}, {"halpern", Scheme::family("halpern", {.beta = "n/(n+2)"})}}, 2);
  ASSERT_EQ(tables.size(), 2);
  EXPECT_EQ(tables[0].steps.at(2).residual.exact, "5/8");
  EXPECT_EQ(tables[1].id, "halpern");
  EXPECT_EQ(tables[1].steps.at(2).residual.exact, "23/36");
  const auto twice = [&] { return fixbound::compare({{"a", km}, {"a", km}}, 2); };
  EXPECT_THAT(twice, ThrowsMessage<InputError>(HasSubstr("the id 'a' is repeated")));
  EXPECT_THROW(static_cast<void>(fixbound::compare({}, 2)), InputError);
}

TEST(Compare, ReadsAMethodsFile) {
  const auto tables =
      fixbound::compare_file(FIXBOUND_SOURCE_DIR "/tests/frozen/v1/methods.toml", 3);
  ASSERT_EQ(tables.size(), 3);
  EXPECT_EQ(tables[1].steps.front().n, 1);
  EXPECT_EQ(tables[1].steps.back().residual.exact, "23/36");
}

}  // namespace
}  // namespace tune_compare
