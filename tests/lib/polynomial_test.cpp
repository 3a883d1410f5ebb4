#include "arith/random.hpp"
#include "formula/sign.hpp"
#include "formula/symbolic.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

TEST(RationalFunction, DecidesIdentities) {
  EXPECT_TRUE(symbolic("(1-b)^2+b*R") == symbolic("R-R^2/4+(b-1+R/2)^2"));
  EXPECT_FALSE(symbolic("(1-b)^2+b*R") == symbolic("R-R^2/4+(b-1+R/3)^2"));
  EXPECT_TRUE(symbolic("H(n)-H(n-1)") == symbolic("1/n"));
  EXPECT_TRUE(symbolic("H(n+2)/(n+2)").shift(-3) == symbolic("H(n-1)/(n-1)"));
  EXPECT_EQ(symbolic("4/(n+1)-4/(n+2)^2-4/(n+2)").str(), "4/((n+1)*(n+2)^2)");
}

TEST(RationalFunction, ItsTextReadsBack) {
  for (const char* text :
       {"-1/3", "n/2-1", "-(n+1)^2*a/(6*b)", "(H(n+1)-2)/(3*n^2)", "1/(2*n)", "-n"}) {
    EXPECT_TRUE(symbolic(symbolic(text).str()) == symbolic(text)) << text;
  }
}

TEST(Sign, TheFirstViolationMatchesASearch) {
  Random random(18);
  const RationalFunction n = RationalFunction::variable("n");
  for (int trial = 0; trial < 150; ++trial) {
    RationalFunction function = random.one_in(2) ? 1 : -1;
    for (int factor = random.between(1, 4); factor > 0; --factor) {
      const RationalFunction root = n - Rational(random.between(-10, 60), random.between(2, 3));
      function = function * pow(random.one_in(4) ? root * root + 1 : root, random.between(-1, 2));
    }
    const auto relation = static_cast<Relation>(random.between(0, 4));
    const int from = random.between(-5, 20);
    std::optional<Integer> first;
    for (int k = 32; k >= from; --k) {
      const bool is_pole = RationalFunction(function.denominator()).at({{"n", k}}) == 0;
      if (is_pole || !satisfies(relation, function.at({{"n", k}}).sign())) first = k;
    }
    EXPECT_TRUE(first_violation(function, relation, from) == first) << function.str();
  }
}

TEST(Sign, SeesFarOffAndBetweenIntegers) {
  EXPECT_TRUE(first_violation(symbolic("10^30-n"), Relation::at_least, 0) ==
              q("10^30+1").numerator());
  EXPECT_FALSE(first_violation(symbolic("(n-10^9-1/3)*(n-10^9-2/3)"), Relation::greater, 0));
  EXPECT_TRUE(first_violation(symbolic("1/(n-10^9)^2"), Relation::greater, 0) ==
              Integer(1'000'000'000));
  EXPECT_EQ(count_roots(symbolic("x*(x-1)^2*(x^2-2)").numerator(), "x", 0, 2), 2);
}

}  // namespace
}  // namespace fixbound::test
