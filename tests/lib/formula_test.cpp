#include "arith/decimal.hpp"
#include "formula/plain_text.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

Real value_at(const std::string& text, int n) {
  const Expression formula = parse_formula(text);
  check_names(formula, {{"n"}, {}, {}});
  Evaluator evaluator(Precision{});
  evaluator.set("n", n);
  return evaluator.evaluate(formula);
}

TEST(Formula, ReadsWhatPeopleType) {
  const std::vector<std::pair<std::string, std::string>> cases{{"0.1", "1/10"},
                                                               {"0.025", "1/40"},
                                                               {"01/040", "1/40"},
                                                               {"2/4", "1/2"},
                                                               {"1/-2", "-1/2"},
                                                               {".5e+1", "5"},
                                                               {"5.", "5"},
                                                               {"1E-2", "1/100"},
                                                               {"-2^2", "-4"},
                                                               {"2^3^2", "512"},
                                                               {"2^-1", "1/2"},
                                                               {"n**2", "9"},
                                                               {"2n", "6"},
                                                               {"2(n+1)", "8"},
                                                               {"n(n+1)", "12"},
                                                               {"(n+1)(n+2)", "20"},
                                                               {"2n^2", "18"},
                                                               {"2n/(n+1)", "3/2"},
                                                               {"1-2-3", "-4"},
                                                               {"8/2/2", "2"},
                                                               {"--n", "3"},
                                                               {"1-(-n)", "4"},
                                                               {"\u22121", "-1"},
                                                               {"min(n,2,5)", "2"},
                                                               {"max(1/2,n)", "3"},
                                                               {"H(n)", "11/6"},
                                                               {"H(0)", "0"},
                                                               {"sum(k,1,n,k^2)", "14"},
                                                               {"sum(k,1,0,1/0)", "0"},
                                                               {"sum(j,1,n,sum(k,1,j,1))", "6"},
                                                               {"sqrt(n+1)", "2"},
                                                               {"exp(0)+log(1)", "1"},
                                                               {"0^0", "1"}};
  for (const auto& [text, value] : cases) EXPECT_EQ(value_at(text, 3).exact().str(), value) << text;
}

TEST(Formula, EnclosesIrrationalValues) {
  EXPECT_EQ(decimal_lower(value_at("1-1/(n+2)^(3/4)", 3), 12), "0.700930243755");
  EXPECT_EQ(decimal_lower(value_at("log(n)*exp(1)/pi", 2), 8), "0.59974974");
}

TEST(Formula, NamesTheColumnAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1/0", "column 3: division by zero"},
      {"0/0", "column 3: division by zero"},
      {"1/(n-3)", "column 3: division by zero"},
      {"1 2/3", "column 3: two numbers in a row"},
      {"1.2.3", "column 4: two numbers in a row"},
      {"1/2n", "column 4: this is ambiguous"},
      {"4/(n+1)(n+2)", "column 8: this is ambiguous"},
      {"2^3n", "column 4: this is ambiguous"},
      {"n/(n+2", "column 7: expected ')'"},
      {"", "column 1: expected a number"},
      {"\u2212n+$", "column 4: unexpected character '$'"},
      {"m+1", "column 1: undefined name 'm'"},
      {"sqr(n)", "did you mean 'sqrt'"},
      {"sqrt(1,2)", "takes 1 argument"},
      {"sqrt(-n)", "negative"},
      {"log(0)", "not positive"},
      {"H(1/2)", "whole number"},
      {"H(-1)", "not defined"},
      {"(-8)^(1/3)", "fractional power"},
      {"0^-1", "division by zero"},
      {"sum(n,1,2,n)", "needs a new name"}};
  for (const auto& entry : cases) {
    EXPECT_THAT(refusal([&] { value_at(entry.first, 3); }), HasSubstr(entry.second));
  }
}

TEST(Formula, RefusesEachLimitByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1e1000001", "exponent is past the limit"},
      {"1e99999999999999999999999", "exponent is past the limit"},
      {"9^9^9^9", "exponent is past the limit"},
      {"exp(10^9)", "exponent is past the limit"},
      {"(10^1000)^1000000", "10^7 digits"},
      {"sum(k,1,10^4,sum(j,1,10^4,j*k))", "10^7 terms"},
      {std::string(50'000, '(') + "1", "nesting limit"},
      {std::string(50'000, '-') + "1", "nesting limit"}};
  for (const auto& entry : cases) {
    EXPECT_THAT(refusal([&] { value_at(entry.first, 3); }), HasSubstr(entry.second));
  }
  EXPECT_EQ(q(std::string(200, '(') + "7" + std::string(200, ')')), 7);
}

TEST(Formula, ALongFlatSumIsNotDeep) {
  std::string text = "0";
  for (int i = 0; i < 50'000; ++i) text += "+1";
  EXPECT_EQ(q(text), 50'000);
}

TEST(Formula, RememberedSumsEqualFreshOnes) {
  for (const std::string text :
       {"sum(k,1,n,1/k^2)", "sum(k,1,n,n/k)", "sum(k,n,9,k)", "H(9-n)+H(n^3)"}) {
    const Expression formula = parse_formula(text);
    Evaluator evaluator(Precision{});
    for (const int n : {1, 2, 5, 3, 9, 0, 4}) {
      evaluator.set("n", n);
      EXPECT_EQ(evaluator.evaluate(formula).exact(), value_at(text, n).exact()) << text;
    }
  }
}

TEST(PlainText, KeepsTheValueInTheSmallGrammar) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"n / (n + 2)", "n/(n+2)"}, {"0.50", "1/2"},        {"2n**2", "2*n^2"},
      {"1/(2/3*n)", "1/(2/3*n)"}, {"n-(n-1)", "n-(n-1)"}, {"n*-0.5", "n*(-1/2)"},
      {"(n^2)^3", "(n^2)^3"},     {"2^-n", "2^(-n)"},     {"-n^2+sqrt(4)", "-n^2+2"},
      {"n/0.25", "n/(1/4)"}};
  Evaluator constants(Precision{});
  for (const auto& [typed, plain] : cases) {
    EXPECT_EQ(plain_text(parse_formula(typed), constants), plain);
    EXPECT_EQ(value_at(plain, 5).exact(), value_at(typed, 5).exact());
  }
  for (const char* beyond : {"sqrt(n)", "pi*n", "4^(n/2)", "min(n,1)"}) {
    EXPECT_EQ(plain_text(parse_formula(beyond), constants), std::nullopt);
  }
}

}  // namespace
}  // namespace fixbound::test
