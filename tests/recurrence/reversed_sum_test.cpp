#include "formula/reversed_sum.hpp"

#include "formula/evaluator.hpp"
#include "formula/parser.hpp"
#include "formula/rewriting.hpp"
#include "proving.hpp"

namespace fixbound::proving {
namespace {

TEST(ReversedSum, HasTheValuesOfTheSumAsTyped) {
  for (const char* text : {"sum(i,1,n,3^(n-i))", "sum(i,0,n+2,5^(2*(i-n))*(n-i+7))",
                           "sum(k,3,n-1,1/(2*n-2*k+1) - (k-n)^3)", "sum(i,2,n,(1/2)^(1-i+n)/3)"}) {
    const Expression typed = parse_formula(text);
    const Expression turned = reversed_sum(typed).value();
    EXPECT_FALSE(has_variable(turned.operands[3], "n")) << text;
    for (int n = 0; n < 8; ++n) {
      Evaluator evaluator = Parameters().evaluator(0, Precision::exact());
      evaluator.set("n", n);
      EXPECT_EQ(evaluator.evaluate(turned).exact(), evaluator.evaluate(typed).exact()) << text;
    }
  }
}

TEST(ReversedSum, IsLeftWhereNStandsOnItsOwn) {
  for (const char* text : {"sum(i,1,n,2^(n-i)/i)", "sum(i,1,n,n+i)", "sum(i,1,2*n,n-i)",
                           "sum(i,n-3,n,n-i)", "sum(i,1,n,(n-i)*n)", "sum(i,1,n,i)"}) {
    EXPECT_FALSE(reversed_sum(parse_formula(text))) << text;
  }
}

}  // namespace
}  // namespace fixbound::proving
