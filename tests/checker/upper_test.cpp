#include <gtest/gtest.h>

#include <set>
#include <string>
#include <vector>

#include "verdict.hpp"

namespace fixbound::checker {
namespace {

// No valid file comes from fixbound. Those about one R(N) have their bounds from
// tests/end_to_end/upper_reference.py. Any other file is a valid one with an edit.
const std::vector<Case> kUpperVerdicts = {
    {"valid-tight",
     "valid: R(4) <= 245/512 for x[0] = y0; from n = 1, x[n] = (x[n-1]+T(x[n-1]))/2; with T "
     "nonexpansive, per diameter"},
    {"valid-rounded",
     "valid: R(3) <= 17/25 for x[0] = y0; from n = 1, x[n] = (4*x[n-1]+T(x[n-1]))/5; with T "
     "nonexpansive, per diameter"},
    {"valid-free-start",
     "valid: R(2) <= 53/64 for x[0] = x0; from n = 1, x[n] = y0/2+x[n-1]/4+T(x[n-1])/4; with T "
     "nonexpansive, free start, per diameter"},
    {"valid-free-start-per-distance",
     "valid: R(2) <= 53/32 for x[0] = x0; from n = 1, x[n] = y0/2+x[n-1]/4+T(x[n-1])/4; with T "
     "nonexpansive, free start, per distance"},
    {"valid-drift",
     "valid: R(2) <= 181/100 for x[0] = y0; from n = 1, x[n] = (2*f(x[n-1])+n*T(x[n-1]))/(n+2); "
     "with T nonexpansive, f 1/2-Lipschitz and drift 1/2, per distance"},
    {"valid-inexact",
     "valid: R(2) <= 189/250 for x[0] = y0; from n = 1, x[n] = "
     "(2*y0+n*within(1/(n+1)^2,T(x[n-1])))/(n+2); with T nonexpansive, per diameter"},
    {"valid-capped-cost",
     "valid: R(2) <= 1 for x[0] = y0; from n = 1, x[n] = (x[n-1]+T(x[n-1]))/2; with T 3-Lipschitz, "
     "per diameter"},
    {"valid-contraction",
     "valid: R(3) <= 96/125 for x[0] = y0; from n = 1, x[n] = (6*T(x[n-1])-x[n-1])/5; with T "
     "1/2-Lipschitz, per distance"},
    {"valid-one-step",
     "valid: R(n) <= 0.8 at n = 1 for x[0] = y0; from n = 1, x[n] = 2/3*x[n-1]+1/3*T(x[n-1]); with "
     "T nonexpansive, per diameter"},
    {"valid-roots-and-logarithms",
     "valid: R(n) < 2/sqrt(pi*n) for all n from 1 to 3 and 1.5*n^(-1/2) >= R(n)+log(n)/N^2 for all "
     "n from 2 to 3 for x[0] = y0; from n = 1, x[n] = (x[n-1]+T(x[n-1]))/2; with N = 3, T "
     "nonexpansive, per diameter"},
    {"valid-every-norm",
     "valid: max(r(n),d(n-1,n)) <= 1 for all n from 1 to 2 and sum(i,1,N,norm(x[i+1]-x[i])^2) <= 1 "
     "and norm(T(x[1])-star) <= 1 for x[0] = y0; from n = 1, x[n] = (x[n-1]+T(x[n-1]))/2; with N = "
     "2, T nonexpansive, per distance"},
    {"valid-listed-moves",
     "valid: norm(T(x[2])-T(x[3])) <= 1/4 and d(2,3) <= 1/4 for x[0] = y0; x[1] = T(y0); a[0] = "
     "T(y0); a[1] = T(x[1]); a[2] = T((3*y0+x[1])/4); a[3] = T((y0+3*x[1])/4); x[2] = "
     "(a[0]+a[1])/2; x[3] = (a[2]+a[3])/2; with T nonexpansive, per diameter"},
    {"bound-too-low", "wrong: line 11: the claim at n = 1: not shown: [0, 4/5] <= 79/100"},
    {"unit-too-coarse", "wrong: line 11: the claim at n = 1: not shown: [0, 1] <= 4/5"},
    {"strict-at-a-tie", "wrong: line 11: the claim: not shown: [0, 245/512] < 245/512"},
    {"lower-bound", "wrong: line 11: the claim at n = 1: not shown: [0, 4/5] >= 1/10"},
    {"norm-on-both-sides", "wrong: line 11: the claim at n = 1: not shown: [0, 4/5] <= [0, 1]"},
    {"fails-late", "wrong: line 11: the claim at n = 2: not shown: [0, 5/8] < 1/2"},
    {"second-claim-fails", "wrong: line 12: the claim: not shown: [0, 61/64] <= 9/10"},
    {"pass-not-run", "wrong: line 11: the claim at n = 2: x[2] has no value"},
    {"wrong-lipschitz", "wrong: line 11: the claim at n = 1: not shown: [0, 91/100] <= 4/5"},
    {"wrong-drift", "wrong: line 12: the claim: not shown: [0, 257/100] <= 181/100"},
    {"wrong-error", "wrong: line 11: the claim: not shown: [0, 431/500] <= 189/250"},
    {"negative-error", "wrong: line 6: x[1]: the error -1/4 is negative"},
    {"errors-do-not-cancel", "wrong: line 11: the claim at n = 1: not shown: [0, 1/2] <= 2/5"},
    {"argument-not-convex",
     "wrong: line 11: the claim at n = 1: the weight -1/3 at node 1 is negative"},
    {"argument-misses-one", "wrong: line 11: the claim at n = 1: the weights sum to 2/3, not to 1"},
    {"norm-misses-zero", "wrong: line 11: the claim at n = 1: the weights sum to 1, not to 0"},
    {"image-of-star", "wrong: line 13: the claim: a map takes no point with weight on star"},
    {"pair-plan-missing", "wrong: line 17: the claim: not shown: [0, 3/4] <= 1/4"},
    {"norm-plan-missing", "wrong: line 18: the claim: not shown: [0, 3/4] <= 1/4"},
    {"too-much-mass", "wrong: line 18: the claim: not shown: [0, 1/2] <= 1/4"},
    {"pair-move-too-late", "wrong: line 20: a move names node 6, which comes too late"},
    {"norm-move-too-late", "wrong: line 21: a move names node 7, which comes too late"},
    {"plan-of-no-image", "wrong: line 21: node 7 is not an image"},
    {"plan-of-the-anchor", "wrong: line 20: node 0 is not an image of the same map"},
    {"plan-of-two-maps", "wrong: line 14: node 1 is not an image of the same map"},
    {"plan-of-an-inexact-value", "wrong: line 13: node 2 is not an image"},
    {"plan-of-no-norm", "wrong: line 22: the claims have no norm 3"},
    {"divisor-may-be-zero", "wrong: line 11: the claim at n = 1: the divisor [0, 4/5] may be 0"},
    {"negative-power-of-zero", "wrong: line 11: the claim at n = 1: the divisor [0, 4/5] may be 0"},
    {"root-may-be-negative",
     "wrong: line 11: the claim at n = 1: a root of [-1/10, 7/10], which may be negative"},
    {"logarithm-may-be-of-zero",
     "wrong: line 11: the claim at n = 1: the logarithm of [0, 4/5], which may not be positive"},
    {"norm-in-a-condition",
     "wrong: line 11: the claim at n = 1: 'R' stands where an exact value is needed"},
    {"pi-in-an-exponent",
     "wrong: line 11: the claim at n = 1: 'pi' stands where an exact value is needed"},
    {"pi-is-not-told-apart",
     "wrong: line 11: the claim at n = 1: not shown: [62831853/20000000, 157079633/50000000] >= "
     "3141592651/1000000000"},
    {"equality", "malformed: line 11: the relation must be <, <=, >= or >"},
    {"empty-range", "malformed: line 11: the range is empty"},
    {"half-a-range", "malformed: line 11: expected 'from A to B' after the claim"},
    {"n-without-a-range",
     "malformed: line 11: n may not stand in a given line, or in a claim without a range"},
    {"no-claim",
     "malformed: line 11: expected 'claim <left> <relation> <right> ...', found 'unit 100'"},
    {"zero-unit", "malformed: line 12: the unit must be above 0"},
    {"too-few-passes", "malformed: line 10: the last pass must be at least 2"},
    {"decimal-in-a-rule",
     "malformed: line 6: a formula needs to stop at '.5*x[n-1]+0.5*T(x[n-1])'"},
    {"decimal-without-digits", "malformed: line 11: a formula needs a digit at its end"},
    {"root-too-high",
     "malformed: line 11: the claim at n = 1: the denominator of an exponent is past the limit of "
     "100"},
    {"r-per-diameter", "malformed: line 11: unknown map or function 'r'"},
    {"star-per-diameter", "malformed: line 11: unknown symbol 'star'"},
    {"fixed-point-per-diameter", "malformed: line 20: the node * exists per distance only"},
    {"x0-without-a-free-start",
     "malformed: line 20: 'x0' is not a count: digits with no leading zero"},
    {"reserved-sequence", "malformed: line 6: the name 'pi' is reserved"},
    {"reserved-map", "malformed: line 5: the name 'R' is reserved"},
    {"reserved-counter", "malformed: line 12: the name 'pi' is reserved"},
    {"pair-reversed", "malformed: line 20: the first node must come before the second"},
    {"pair-repeated", "malformed: line 21: the line is repeated or out of order"},
    {"norm-zero", "malformed: line 21: the numbers of the norms must rise from 1"},
    {"plan-without-moves",
     "malformed: line 20: expected 'd <node> <node> <move> ...', found 'd 5 6'"},
    {"move-without-arrow",
     "malformed: line 20: expected NODE>NODE or NODE>NODE:COUNT, found '3-1'"},
    {"negative-mass", "malformed: line 21: '-4' is not a count: digits with no leading zero"},
    {"hilbert-space", "malformed: line 3: unknown space 'hilbert' for this kind"},
};

TEST(CheckerUpper, EachFixtureGetsItsVerdict) {
  std::set<std::string> tested;
  for (const auto& [name, expected] : kUpperVerdicts) {
    EXPECT_EQ(verdict(fixture("upper/" + name)), expected) << name;
    tested.insert(name);
  }
  EXPECT_EQ(tested, fixture_names("upper"));
}

std::vector<std::string> valid_upper_texts() {
  std::vector<std::string> texts;
  for (const std::string& name : fixture_names("upper")) {
    if (name.starts_with("valid-")) texts.push_back(fixture("upper/" + name));
  }
  return texts;
}

// The fixture with this claim in place of its own.
std::string with_upper_claim(const std::string& name, const std::string& claim) {
  std::string text = fixture("upper/" + name);
  const std::size_t start = text.find("claim ");
  return text.replace(start, text.find("unit ") - start, "claim " + claim + "\n");
}

TEST(CheckerUpper, ACutFileIsMalformed) {
  for (const std::string& text : valid_upper_texts()) {
    for (std::size_t length = 0; length < text.size(); ++length) {
      EXPECT_TRUE(verdict(text.substr(0, length)).starts_with("malformed: ")) << length;
    }
  }
}

// The count of passes is in no theorem, and the horizon only if a formula has N.
TEST(CheckerUpper, NoEditOfTheStatementOrAClaimGoesUnnoticed) {
  for (const std::string& text : valid_upper_texts()) {
    const std::string original = verdict(text);
    const bool has_horizon = text.find('N') != std::string::npos;
    for (std::size_t start = 0; start < text.find("unit "); start = text.find('\n', start) + 1) {
      const std::string rest = text.substr(start);
      if (rest.starts_with("passes ") || (rest.starts_with("horizon ") && !has_horizon)) continue;
      for (const std::string& edit : edits_of_line(text, start)) {
        ASSERT_NE(verdict(edit), original) << edit;
      }
    }
  }
}

// Another unit or other moves may prove a true claim just as well. Each claim here is false: its
// right side is the worst case, by tests/end_to_end/general_writer.py or by hand.
TEST(CheckerUpper, NoEditOfTheProofShowsAFalseClaim) {
  const std::vector<Case> false_claims = {
      {"valid-tight", "R(4) < 245/512"},
      {"valid-rounded", "R(3) < 10189/15625"},
      {"valid-free-start", "R(2) < 53/64"},
      {"valid-free-start-per-distance", "R(2) < 53/32"},
      {"valid-drift", "R(2) < 7/4"},
      {"valid-inexact", "R(2) < 163/216"},
      {"valid-capped-cost", "R(2) < 1"},
      {"valid-contraction", "R(3) < 96/125"},
      {"valid-one-step", "R(1) < 7/9"},
      {"valid-listed-moves", "min(norm(T(x[2])-T(x[3])),d(2,3)) < 1/4"}};
  for (const auto& [name, claim] : false_claims) {
    const std::string text = with_upper_claim(name, claim);
    EXPECT_NE(verdict(text).find("not shown"), std::string::npos) << name;
    for (auto start = text.find("unit "); start < text.size(); start = text.find('\n', start) + 1) {
      for (const std::string& edit : edits_of_line(text, start))
        ASSERT_FALSE(verdict(edit).starts_with("valid: ")) << edit;
    }
  }
}

// R(1) lies in [0, 4/5]. Each pair is a claim that is shown, and one just past it.
TEST(CheckerUpper, EachOperationHasItsInterval) {
  const std::vector<Case> pairs = {
      {"1-R(1) >= 0.2", "1-R(1) > 0.2"},
      {"-2*R(1) >= -1.6", "-2*R(1) > -1.6"},
      {"(R(1)-0.5)*(R(1)-0.1) >= -0.35", "(R(1)-0.5)*(R(1)-0.1) > -0.35"},
      {"1/(R(1)-1) >= -5", "1/(R(1)-1) > -5"},
      {"abs(R(1)-0.5) <= 0.5", "abs(R(1)-0.5) < 0.5"},
      {"abs(R(1)-0.5) >= 0", "abs(R(1)-0.5) > 0"},
      {"abs(R(1)-1) >= 0.2", "abs(R(1)-1) > 0.2"},
      {"(R(1)-0.5)^2 >= 0", "(R(1)-0.5)^2 > 0"},
      {"(R(1)-0.5)^3 >= -0.125", "(R(1)-0.5)^3 > -0.125"},
      {"(R(1)-1)^(-2) <= 25", "(R(1)-1)^(-2) < 25"},
      {"R(1)^0 >= 1", "R(1)^0 > 1"},
      {"min(R(1),0.5) <= 0.5", "min(R(1),0.5) > 0"},
      {"max(R(1),0.5) >= 0.5", "max(R(1),0.5) < 0.8"},
      {"sum(i,1,3,i*R(1)) <= 4.8", "sum(i,1,3,i*R(1)) < 4.8"},
      {"if(N<2,R(1),9) <= 0.8", "if(N<1,R(1),9) <= 0.8"},
      {"1/0.5^2 >= 4", "1/0.5^2 > 4"},
      {"0.010 <= 1/100", "0.010 < 1/100"},
      {"(8/27)^(-2/3) <= 9/4", "(8/27)^(-2/3) < 9/4"},
      {"sqrt(2) > 1.414213562373095048", "sqrt(2) > 1.41421356237309504881"},
      {"sqrt(2) < 1.414213562373095049", "sqrt(2) < 1.41421356237309504880"},
      {"log(2) > 0.69314718", "log(2) > 0.69314718055994531"},
      {"log(2) < 0.69314719", "log(2) < 0.69314718055994530"},
      {"log(0.5) < -0.69314718", "log(0.5) < -0.69314718055994531"},
      {"log(1) <= 0", "log(1) < 0"},
      {"pi > 3.1415926", "pi > 3.1415926536"},
      {"pi < 3.1415927", "pi < 3.1415926535"}};
  for (const auto& [shown, past] : pairs) {
    EXPECT_TRUE(verdict(with_upper_claim("valid-one-step", shown)).starts_with("valid: ")) << shown;
    EXPECT_NE(verdict(with_upper_claim("valid-one-step", past)).find("not shown"),
              std::string::npos)
        << past;
  }
}

}  // namespace
}  // namespace fixbound::checker
