#include "paper/algebra.hpp"

#include "arith/random.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

bool algebra_shows(const std::string& text, const std::vector<paper::VariableRange>& ranges = {}) {
  paper::Argument argument;
  try {
    paper::Algebra(argument).show("Test", text, ranges);
    return true;
  } catch (const paper::Refuted&) {
    return false;
  }
}

TEST(Algebra, ChecksEachComparisonOfAList) {
  EXPECT_TRUE(algebra_shows("(a+b)^2 = a^2+2*a*b+b^2, a^2+b^2 >= 2*a*b"));
  EXPECT_FALSE(algebra_shows("a = a, (a+b)^2 = a^2+b^2"));
  EXPECT_FALSE(algebra_shows("a^3 >= 0"));
}

TEST(Algebra, TellsStrictFromWeakAtTheEnds) {
  EXPECT_TRUE(algebra_shows("x <= 1, x >= 0, x < 2", {{"x", "0", "1"}}));
  EXPECT_FALSE(algebra_shows("x < 1", {{"x", "0", "1"}}));
  EXPECT_FALSE(algebra_shows("x > 0", {{"x", "0"}}));
  EXPECT_FALSE(algebra_shows("(x-3)^2 > 0", {{"x", "0"}}));
  EXPECT_FALSE(algebra_shows("x > x"));
  EXPECT_FALSE(algebra_shows("x <= 1000", {{"x", "0"}}));
}

TEST(Algebra, RefusesAPoleEvenIfItCancels) {
  EXPECT_TRUE(algebra_shows("(n-5)/(n-5) = 1", {{"n", "6"}}));
  EXPECT_FALSE(algebra_shows("(n-5)/(n-5) = 1", {{"n", "5"}}));
  EXPECT_FALSE(algebra_shows("t >= 0", {{"t", "0", "1/n"}, {"n", "0"}}));
}

TEST(Algebra, LetsARangeUseOnlyLaterVariables) {
  EXPECT_TRUE(algebra_shows("a <= 1", {{"a", "0", "b"}, {"b", "0", "1"}}));
  EXPECT_THROW(algebra_shows("a <= 1", {{"b", "0", "1"}, {"a", "0", "b"}}), std::logic_error);
}

TEST(Algebra, PrintsWhatItChecked) {
  paper::Argument argument;
  paper::Algebra algebra(argument);
  algebra.let("c", "(1+b^2)/2");
  algebra.show("It rises", "c >= b", {{"b", "0", "1"}});
  EXPECT_EQ(argument.steps().at(0).text, "It rises: c >= b for 0 <= b <= 1, where c = (1+b^2)/2.");
}

TEST(Algebra, ShowsNoSignThatAPointContradicts) {
  Random random(7);
  int shown = 0;
  for (int trial = 0; trial < 200; ++trial) {
    std::string text = "0";
    for (const char* monomial : {"1", "x", "y", "x*y", "x^2", "y^2"}) {
      text += "+(" + std::to_string(random.between(-2, 4)) + ")*" + monomial;
    }
    if (!algebra_shows(text + " > 0", {{"x", "-1", "y"}, {"y", "1"}})) continue;
    ++shown;
    const RationalFunction function = symbolic(text);
    for (const int y : {1, 2, 5, 100}) {
      for (int k = 0; k <= 8; ++k) {
        EXPECT_GT(function.at({{"x", Rational(k * (y + 1), 8) - 1}, {"y", y}}), 0) << text;
      }
    }
  }
  EXPECT_GT(shown, 20);
}

}  // namespace
}  // namespace fixbound::test
