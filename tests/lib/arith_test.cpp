#include "arith/decimal.hpp"
#include "arith/elementary.hpp"
#include "arith/quadratic.hpp"
#include "arith/random.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

Rational random_fraction(Random& random) {
  return {random.between(-999, 999), random.between(1, 999)};
}

TEST(Rational, IsAlwaysInLowestTerms) {
  EXPECT_EQ(Rational(1, -2).str(), "-1/2");
  EXPECT_EQ(Rational(-6, -3).str(), "2");
  EXPECT_EQ(pow(Rational(-2, 3), -3).str(), "-27/8");
  static_assert(!std::is_constructible_v<Rational, double>);
}

TEST(Rational, ThrowsWhereGmpWouldAbort) {
  EXPECT_THROW(Rational(1, 0), std::logic_error);
  EXPECT_THROW(Rational(1) / 0, std::logic_error);
}

TEST(Rational, HarmonicNumbersMatchTheirSum) {
  Rational total;
  for (int n = 1; n <= 40; ++n) {
    total += Rational(1, n);
    EXPECT_EQ(harmonic(n), total);
    EXPECT_TRUE(Interval::harmonic(n, 100).contains(total));
  }
}

TEST(Quadratic, IsAFieldOrderedAsTheReals) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Quadratic x(random_fraction(random), random_fraction(random), 6);
    const Quadratic y(random_fraction(random), random_fraction(random), 6);
    EXPECT_TRUE(x * y / y == x);
    EXPECT_EQ(x<y, (y.enclosure(200) - x.enclosure(200)).lower_sign()> 0);
  }
  EXPECT_EQ((30 - 12 * Quadratic::root(6)).str(), "30 - 12*sqrt(6)");
  EXPECT_THROW(Quadratic::root(4), std::logic_error);
  EXPECT_THROW(Quadratic::root(2) + Quadratic::root(3), std::logic_error);
}

TEST(Interval, HoldsTheExactResult) {
  Random random(2);
  for (int trial = 0; trial < 500; ++trial) {
    const Rational a = random_fraction(random);
    const Rational b = random_fraction(random) + Rational(1, 1009);
    const Interval x(a, random.between(8, 80));
    const Interval y(b, random.between(8, 80));
    EXPECT_TRUE((x + y).contains(a + b) && (x - y).contains(a - b) && (x * y).contains(a * b));
    EXPECT_TRUE((x / y).contains(a / b) && abs(x).contains(abs(a)) &&
                sqrt(abs(x * x)).contains(abs(a)));
    EXPECT_TRUE(min(x, y).contains(std::min(a, b)) && max(x, y).contains(std::max(a, b)));
    EXPECT_TRUE(pow(x, 3).contains(pow(a, 3)) && pow(x - x, 2).contains(0));
    EXPECT_TRUE(exp(log(abs(y))).contains(abs(b)));
  }
}

TEST(Real, ComparesOnlyWhenCertain) {
  const Real third = Interval({1, 3}, 64);
  EXPECT_FALSE(certainly_at_most(third, Rational(1, 3)));
  EXPECT_FALSE(certainly_at_most(Rational(1, 3), third));
  EXPECT_TRUE(certainly_at_most(third, Rational(1, 2)));
  EXPECT_THROW(1 / (third - third), Imprecise);
}

TEST(Real, StaysExactWhereTheValueIsRational) {
  EXPECT_EQ(power(Rational(16, 81), Rational(-3, 4), {}).exact(), Rational(27, 8));
  EXPECT_EQ(square_root(Rational(9, 4), {}).exact(), Rational(3, 2));
  EXPECT_FALSE(square_root(2, {}).is_exact());
}

TEST(Decimal, RoundsOutward) {
  EXPECT_EQ(decimal_lower(Rational(17, 28), 12), "0.607142857142");
  EXPECT_EQ(decimal_upper(Rational(17, 28), 12), "0.607142857143");
  EXPECT_EQ(decimal_lower(Rational(-1, 3000), 2), "-0.01");
  EXPECT_EQ(decimal_upper(Rational(-1, 3000), 2), "0.00");
  EXPECT_EQ(decimal_upper(Rational(5, 2), 0), "3");
  EXPECT_EQ(decimal_lower(Interval::pi(128), 20), "3.14159265358979323846");
  EXPECT_EQ(decimal_upper(Interval::pi(128), 20), "3.14159265358979323847");
}

TEST(Decimal, ShortensAHugeFraction) {
  EXPECT_EQ(short_fraction(q("71/150")), "71/150");
  EXPECT_EQ(short_fraction(q("(10^50-1)/10^50")), "999999.../100000... (50/51 digits)");
}

}  // namespace
}  // namespace fixbound::test
