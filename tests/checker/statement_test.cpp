#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "verdict.hpp"

// The syntax, formulas and limits of version 2, by edits of valid certificates.
namespace fixbound::checker {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string general_with(const std::string& before, const std::string& after,
                         const std::string& name = "one-step") {
  std::string text = fixture("general/valid-" + name);
  return verdict(text.replace(text.find(before), before.size(), after));
}

// The certificate stays valid exactly if the formula is 2 at n = N = 1.
std::string with_divisor(const std::string& formula) {
  return general_with("y0/2", "y0/(" + formula + ")");
}

struct Edit {
  std::string before;
  std::string after;
  std::string message;
};

void expect_malformed(const std::string& name, const std::vector<Edit>& edits) {
  for (const auto& [before, after, message] : edits) {
    EXPECT_EQ(general_with(before, after, name), "malformed: " + message);
  }
}

TEST(CheckerStatement, AKindBelongsToOneVersion) {
  expect_malformed("one-step",
                   {{"certificate 2", "certificate 1", "line 2: unknown kind 'general'"},
                    {"kind general", "kind bounds", "line 2: unknown kind 'bounds'"}});
}

TEST(CheckerStatement, BadHypotheses) {
  expect_malformed(
      "drift",
      {{"normed", "banach", "line 3: unknown space 'banach' for this kind"},
       {"anchored", "loose", "line 3: unknown start 'loose'"},
       {"distance", "radius", "line 3: unknown unit 'radius'"},
       {"distance", "diameter", "line 5: a drift exists per distance only"},
       {"map T", "map U", "line 4: the first map must be named T"},
       {"map f", "map T", "line 5: the map 'T' is repeated"},
       {"map f", "map H", "line 5: the name 'H' is reserved"},
       {"map f", "map 2f", "line 5: '2f' is not a name"},
       {"lipschitz 1 ", "lipschitz 0 ", "line 4: the Lipschitz constant of T is not positive"},
       {"lipschitz 1/2", "lipschitz -1/2", "line 5: the Lipschitz constant is negative"},
       {"drift 0", "drift 1", "line 4: the drift of T must be 0"},
       {"drift 1/2", "drift -1/2", "line 5: the drift is negative"},
       {"x[0] = y0", "x[0] = x0", "line 6: x0 exists with a free start only"}});
}

TEST(CheckerStatement, BadDefinitions) {
  expect_malformed(
      "one-step",
      {{"x[0] =", "x =", "line 5: expected NAME[INDEX], found 'x'"},
       {"x[0] =", "x[1/2] =", "line 5: the index '1/2' is not whole"},
       {"x[0] =", "y0[0] =", "line 5: the name 'y0' is reserved"},
       {"x[0] =", "T[0] =", "line 5: 'T' names both a map and a sequence"},
       {"= x0", "= n*x0", "line 5: n may not stand in a given line, or in a claim without a range"},
       {"x[n] =", "x[n+0] =", "line 6: expected n, n+K or n-K with K >= 1, found 'n+0'"},
       {"x[n] =", "x[2] =", "line 6: expected n, n+K or n-K with K >= 1, found '2'"},
       {"x[n] =", "x[n+1] =", "line 7: the rule of the iterate must define its element n"},
       {"iterate", "rule x[n] = y0\niterate", "line 7: 'x' has a second rule"},
       {"iterate", "given a[0] = 1\niterate",
        "line 7: expected 'iterate <name>', found 'given a[0] = 1'"},
       {"iterate x", "iterate y", "line 7: the iterate 'y' has no given line and no rule"},
       {"first 1", "first 0", "line 8: the first pass must be at least 1"},
       {"first 1", "first 3", "line 9: the horizon must be at least 2"},
       {"passes 1", "passes 0", "line 10: the last pass must be the horizon, or one more"},
       {"passes 1", "passes 3", "line 10: the last pass must be the horizon, or one more"},
       {"passes 1", "passes 1\nmeasure a[n]",
        "line 11: the sequence 'a' has no given line and no rule"}});
}

TEST(CheckerStatement, BadNodes) {
  expect_malformed(
      "drift",
      {{"node 1 drift f\n", "",
        "line 12: node 1: expected 'node 1 drift f', found 'node 2 image f 0:1'"},
       {"node 2 image f 0:1", "node 2 drift f",
        "line 13: node 2: expected 'image MAP ...' or 'within ERROR of NODE'"},
       {"image f 0:1", "image g 0:1", "line 13: node 2: unknown map 'g'"},
       {"image f 0:1", "image f 1:1", "line 13: node 2: a point may have no weight on node 1"},
       {"image f 0:1", "image f 2:1", "line 13: node 2: the nodes must rise within 0..1"},
       {"image f 0:1", "image f x0:1",
        "line 13: node 2: 'x0' is not a count: digits with no leading zero"},
       {"image f 0:1", "within 1 of 1", "line 13: node 2: node 1 is not an earlier image"},
       {"image f 0:1", "within 1 of 0", "line 13: node 2: node 0 is not an earlier image"},
       {"image f 0:1", "within 1 of 2", "line 13: node 2: node 2 is not an earlier image"},
       {"d 1 2 1", "d * 2 1", "line 14: d(1,2): expected 'd 1 2 <value>', found 'd * 2 1'"}});
  expect_malformed("free-start-per-distance",
                   {{"T x0:1", "T *:1", "line 11: node 1: a point may have no weight on node *"}});
  expect_malformed(
      "one-step",
      {{"T x0:1", "T x0:1 0:0", "line 11: node 1: a weight of 0 is listed"},
       {"move 0 x0", "move 0 *", "line 14: d(1,2): the node * exists per distance only"},
       {"R 1 ", "R 2 ", "line 19: R(1): expected 'R 1 <value>', found 'R 2 15/16'"},
       {"passes 1", "passes 1\nmeasure y0-x0",
        "line 28: M(1): expected 'M 1 <value>', found 'end'"}});
}

TEST(CheckerStatement, FormulasFollowTheGrammar) {
  for (const std::string two : {"8/2/2",
                                "4-1-1",
                                "-1^2+3",
                                "(1/2)^(-n)",
                                "0^0+N",
                                "abs(-2)",
                                "floor(5/2)",
                                "-floor(-3/2)",
                                "H(3)+1/6",
                                "H(0)+2",
                                "min(2,3)",
                                "min(3,2)",
                                "max(1,2)",
                                "max(2,1)",
                                "mod(-1,3)",
                                "-mod(1,-3)",
                                "4*mod(7/2,3/2)",
                                "if(1<2,2,1/0)",
                                "if(2<2,1/0,2)",
                                "if(2<=2,2,0)",
                                "if(3<=2,0,2)",
                                "if(n=1,2,0)",
                                "if(n=2,0,2)",
                                "if(2>=2,2,0)",
                                "if(1>=2,0,2)",
                                "if(3>2,2,0)",
                                "if(2>2,0,2)",
                                "sum(i,-1,2,i)",
                                "2+sum(i,1,0,1/0)",
                                "sum(i,1,2,sum(j,1,i,j))-2",
                                "sum(i,1,sum(i,1,2,1),1)"}) {
    EXPECT_THAT(with_divisor(two), StartsWith("valid: R(1) = 15/16 ")) << two;
  }
  for (const std::string half :
       {"1/2*y0", "y0*(1/2)", "-y0+3*y0/2", "y0/2+0", "y0/2+0*x0", "y0/2+x0-x0", "sum(i,1,2,y0/4)",
        "y0/2+sum(i,1,0,x0)", "if(n<N,T(y0),y0/2)"}) {
    EXPECT_THAT(general_with("y0/2", half), StartsWith("valid: R(1) = 15/16 ")) << half;
  }
}

TEST(CheckerStatement, BadFormulasAreMalformed) {
  const std::vector<Case> cases = {
      {"prev", "unknown symbol 'prev'"},
      {"x", "unknown symbol 'x'"},
      {"sqrt(4)", "unknown map or function 'sqrt'"},
      {"a[1]", "the sequence 'a' has no given line and no rule"},
      {"2n", "'2n' is not a count: digits with no leading zero"},
      {"sum(i,1,i,1)", "unknown symbol 'i'"},
      {"sum(i,1,2,1)+i", "unknown symbol 'i'"},
      {"sum(i,1,2,sum(i,1,1,1))", "the counter 'i' is in use"},
      {"sum(n,1,2,1)", "the name 'n' is reserved"},
      {"sum(x,1,2,1)", "the counter 'x' is also a map or a sequence"},
      {"sum(T,1,2,1)", "the counter 'T' is also a map or a sequence"},
      {"if(1==1,2,2)", "unknown relation '=='"},
      {"within(1,y0)", "the second argument of within must be the value of a map"},
      {"4^(1/2)", "x[1]: the exponent is not an integer"},
      {"if(1,2,2)", "a formula needs a relation at ',2,2))+"},
      {"min(2)", "a formula needs ',' at '))+"},
      {"abs(2,2)", "a formula needs ')' at ',2))+"},
      {"x[0", "a formula needs ']' at ')+"},
      {"2^-1", "a formula needs a count, a name or '(' at '-1)+"},
      {"2))", "a formula needs to stop at '))+"}};
  for (const auto& [formula, message] : cases) {
    EXPECT_THAT(with_divisor(formula), StartsWith("malformed: line 6: " + message));
  }
}

TEST(CheckerStatement, Limits) {
  const std::vector<Case> cases = {
      {std::string(50'000, '(') + "2", "a formula is past the limit of 200 nested brackets"},
      {"x[2^60+1]", "x[1]: an index is past the limit of 2^60"},
      {"H(2^64+1)", "x[1]: the run is past the limit of 10^7 terms"},
      {"H(1)+sum(i,1,10^7,0)", "x[1]: the run is past the limit of 10^7 terms"},
      {"(10^999999)^10*y0*10^10", "x[1]: a computed value is past the limit of 10^7 digits"}};
  for (const auto& [formula, message] : cases) {
    EXPECT_EQ(with_divisor(formula), "malformed: line 6: " + message);
  }
  std::string maps;
  for (int i = 0; i < 100; ++i) maps += "map f" + std::to_string(i) + " lipschitz 1 drift 0\n";
  // After a wrong node nothing is computed, so the count of nodes alone is tested.
  std::string nodes = "node 3 within -1 of 1\n";
  for (int k = 4; k <= 10'001; ++k) nodes += "node " + std::to_string(k) + " within 1 of 1\n";
  expect_malformed(
      "one-step",
      {{"given", maps + "given", "line 104: the maps are past the limit of 100"},
       {"R 1 ", nodes + "R 1 ", "line 10017: node 10001: the nodes are past the limit of 10000"},
       {"x[n] =", "a[n-1001] =", "line 6: the shift '1001' is past the limit of 1000"},
       {"x[0] =", "x[18446744073709551616] =",
        "line 5: the index '18446744073709551616' is past the limit of 2^60"},
       {"rule x[n] = y0/2+x[n-1]/4+T(x[n-1])/4\niterate x\nfirst 1\nhorizon 1\npasses 1",
        "rule x[n] = y0\niterate x\nfirst 1\nhorizon 10000001\npasses 1",
        "line 9: the horizon '10000001' is past the limit of 10000000"}});
}

TEST(CheckerStatement, ALongRunIsRefusedBeforeItFillsMemory) {
  EXPECT_EQ(verdict("fixbound-certificate 2\nkind general\n"
                    "model space normed start anchored per diameter\nmap T lipschitz 1 drift 0\n"
                    "rule x[n] = 0\niterate x\nfirst 1\nhorizon 10000000\npasses 10000000\n"
                    "R 10000000 0\nend\n"),
            "malformed: line 5: x[1000001]: the run is past the limit of 10^6 elements");
}

TEST(CheckerStatement, DeepAndLongFormulasWithinTheLimitsAreRead) {
  std::string deep;
  for (int level = 1; level < 200; ++level) deep += "0+1*abs(";
  EXPECT_THAT(with_divisor(deep + "2" + std::string(199, ')')), StartsWith("valid: "));
  std::string flat = "2";
  for (int term = 0; term < 100'000; ++term) flat += "+0";
  EXPECT_THAT(with_divisor(flat), StartsWith("valid: "));
}

TEST(CheckerStatement, TheTheoremCountsTheGivenLinesThatItLeavesOut) {
  std::string lines;
  for (int i = 1; i <= 23; ++i) lines += "given a[" + std::to_string(i) + "] = 1\n";
  EXPECT_THAT(general_with("rule", lines + "rule"), HasSubstr("a[23] = 1; from n = 1, "));
  EXPECT_THAT(general_with("rule", lines + "given b[0] = 1\ngiven b[1] = N\nrule"),
              testing::AllOf(HasSubstr("a[23] = 1; and 2 more given lines; from n = 1, "),
                             HasSubstr("with N = 1, ")));
}

TEST(CheckerStatement, ANodeThatIsNeverUsedDoesNoHarm) {
  EXPECT_EQ(general_with("R 1 ", "node 3 within 0 of 1\nR 1 "),
            verdict(fixture("general/valid-one-step")));
}

}  // namespace
}  // namespace fixbound::checker
