#include "formula/parser.hpp"
#include "proving.hpp"

namespace fixbound::proving {
namespace {

/// A true claim, and a false one next to it.
struct Neighbours {
  std::string name;
  Problem problem;
  std::string false_claim;
};

std::ostream& operator<<(std::ostream& out, const Neighbours& pair) { return out << pair.name; }

std::vector<Neighbours> neighbours() {
  return {
      {"harmonic",
       {"x[n] = (y0 + n*T(x[n-1]))/(n+1)", "R(n) <= H(n+1)/(n+1)"},
       "R(n) < H(n+1)/(n+1)"},
      {"claim_as_a_product", {halpern_text, "4 >= (n+4)*R(n)"}, "3 >= (n+3)*R(n)"},
      {"root", {halpern_text, "R(n) <= 2/sqrt(pi*n)"}, "R(n) <= 1/sqrt(pi*n)"},
      {"two_quantities",
       {halpern_text, "R(n) + d(n-1,n) <= 6/(n+2)"},
       "R(n) + d(n-1,n) <= 3/(n+2)"},
      {"two_passes_ahead", {halpern_text, "d(n,n+2) <= 4/(n+2)"}, "d(n,n+2) <= 2/(n+2)"},
      {"free_start",
       {.iteration = halpern_text,
        .claim = "R(n) <= 8/(n+3)",
        .per = "distance",
        .free_start = true},
       "R(n) <= 8/(n+6)"},
      {"late_from", {.iteration = halpern_text, .claim = "R(n) <= 1/4", .from = 12}, "R(n) <= 1/5"},
      {"shift_as_a_parameter",
       {"b = n/(n+s); x[n] = (1-b)*y0 + b*T(x[n-1])", "R(n) <= 2*s/(n+s)", "diameter", {"s >= 2"}},
       "R(n) <= s/(n+s)"},
      {"clipped",
       {"a = min(3/n, 1); x[n] = a*y0 + (1-a)*T(x[n-1])", "R(n) <= 9/n", "distance"},
       "R(n) <= 6/n"},
      {"pi",
       {picard_text, "R(n) <= pi*(1/2)^(n+1)", "distance", {}, "1/2"},
       "R(n) <= pi*(1/2)^(n+2)"},
      {"sum_that_runs_backwards",
       {picard_text, "r(n) <= q^n + sum(i,1,n,q^(n-i))/9", "distance", {"0 < q < 1"}, "q", "1/9"},
       "r(n) <= q^n + sum(i,1,n,q^(n-i+1))/9"},
      {"weights_by_an_affine_recursion",
       {"p[0] = 1; p[n] = 1 + p[n-1]/g^2; x[n] = y0/p[n] + (1-1/p[n])*T(x[n-1])",
        "R(n) <= (1+g)^2*g^n/(1+g^(n+1))",
        "distance",
        {"0 < g < 1"},
        "g"},
       "R(n) <= (1+g)*g^n/(1+g^(n+1))"},
      {"override",
       {"b[n] = n/(n+2); b[3] = 1/4; x[n] = (1-b[n])*y0 + b[n]*T(x[n-1])", "R(n) <= 6/(n+3)"},
       "R(n) <= 4/(n+3)"},
      {"steps_by_recursion",
       {"a[0] = 1; a[n] = 2*a[n-1]/(2+a[n-1]); x[n] = a[n]*y0 + (1-a[n])*T(x[n-1])",
        "R(n) <= 4/(n+4)"},
       "R(n) <= 4/(n+5)"},
      {"polynomial_sum",
       {"w = (n+1)/sum(i, 0, n, i+1); x[n] = w*y0 + (1-w)*T(x[n-1])", "R(n) <= 4/(n+4)"},
       "R(n) <= 4/(n+5)"},
      {"geometric_sum",
       {"w = 1/sum(i, 0, n, g^(-i)); x[n] = w*y0 + (1-w)*T(x[n-1])",
        "r(n) <= (n+1)/sum(i, 0, n, g^(-i))",
        "distance",
        {"0 < g < 1"},
        "g"},
       "r(n) <= n/sum(i, 0, n, g^(-i))"},
      {"base_of_zero_and_one",
       {"x[n] = (1-b)*y0 + b*T(x[n-1])", "d(n-1,n) <= b^n", "diameter", {"0 <= b <= 1"}},
       "d(n-1,n) < b^(n-1)"},
      {"expansive",
       {picard_text, "R(n) <= (1+c)*c^n", "distance", {"c > 0"}, "c"},
       "R(n) <= 2*c^n"},
      {"errors",
       {picard_text,
        "r(n) <= c^n + e*(1-c^n)/(1-c)",
        "distance",
        {"0 < c < 1", "e >= 0"},
        "c",
        "e"},
       "r(n) <= c^n + e"},
      {"closed_ends_per_diameter",
       {mann_text, "R(n) <= (1-a+a*c)^n", "diameter", {"0 < c < 1", "0 <= a <= 1"}, "c"},
       "R(n) <= c^n"},
      {"inner_point_ahead",
       {"u[k] = (x[k] + T(x[k]))/2; x[k+1] = (1-a)*x[k] + a*T(u[k])",
        "norm(u[n] - T(u[n])) <= 3/2*(1-a/2)^n",
        "distance",
        {"0 < a <= 1"},
        "1/2"},
       "norm(u[n] - T(u[n])) <= (1-a)^n"},
      {"momentum",
       {"u = x[n-1] + (x[n-1] - x[n-2])/5; x[n] = (u + T(u))/2",
        "R(n) <= 2*0.75^n",
        "distance",
        {},
        "1/2"},
       "R(n) <= 0.6^n"},
      {"conserved_identity",
       {"x[n] = (n*T(x[n-1]) + (n+1)*x[n-1] - (n-1)*T(x[n-2]))/(n+2)", "R(n) <= 4/(n+4)"},
       "R(n) <= 4/(n+5)"},
      {"two_maps",
       {.iteration = "x[n] = (2*y0 + n*U(T(x[n-1])))/(n+2)",
        .claim = "norm(x[n] - U(T(x[n]))) <= 8/(n+4)",
        .per = "distance",
        .maps = {"U"}},
       "norm(x[n] - U(T(x[n]))) <= 8/(n+6)"},
      {"drift",
       {.iteration = "s = 4/(n+4); x[n] = s*f(x[n-1]) + (1-s)*T(x[n-1])",
        .claim = "r(n) <= 1 + 2*D",
        .per = "distance",
        .ranges = {"D >= 0"},
        .maps = {"f=1/2"},
        .drifts = {"f=D"}},
       "r(n) <= 1 + D"},
      {"coefficient_that_changes_sign",
       {"x[n] = (4*y0 + n*(t*T(x[n-2]) + (1-t)*T(x[n-1])))/(n+4)",
        "R(n) <= 16/(n+4)",
        "diameter",
        {"0 <= t <= 1"}},
       "R(n) <= 4/(n+4)"},
      {"parameters_named_like_ours",
       {"x[n] = (1-q)*x[n-1] + q*T(x[n-1])",
        "R(n) <= star*(1+w)*(1-q+q*w)^n",
        "distance",
        {"0 < w < 1", "0 < q < 1", "star >= 1"},
        "w"},
       "R(n) <= (1+w)*(1-q+q*w)^n/star"},
  };
}

class ProverReach : public testing::TestWithParam<Neighbours> {};

TEST_P(ProverReach, ProvesTheTrueClaimAndNotItsFalseNeighbour) {
  const Problem& problem = GetParam().problem;
  const ProofOrGap result = problem.prove();
  ASSERT_TRUE(std::holds_alternative<RecurrenceProof>(result))
      << std::get<MissingStep>(result).detail;
  expect_verified(std::get<RecurrenceProof>(result));
  EXPECT_TRUE(holds_by_the_engines(problem, 14, 4));

  const Problem neighbour = problem.claiming(GetParam().false_claim);
  ASSERT_FALSE(holds_by_the_engines(neighbour, 14, 40));
  EXPECT_TRUE(std::holds_alternative<MissingStep>(neighbour.prove()));
}

INSTANTIATE_TEST_SUITE_P(Kinds, ProverReach, testing::ValuesIn(neighbours()),
                         [](const auto& test) { return test.param.name; });

std::string best_bound(const Problem& problem, const std::string& quantity, RateShape shape) {
  const ProofOrGap result =
      prove_best_rate(problem.method(), parse_formula(quantity), shape, 1, {});
  const auto* proof = std::get_if<RecurrenceProof>(&result);
  if (proof == nullptr) return "none";
  expect_verified(*proof);
  return proof->theorem.right;
}

TEST(ProverRate, FindsTheConstantsOfEachShape) {
  EXPECT_EQ(best_bound({halpern_text, "", "distance"}, "R(n)", RateShape::reciprocal), "8/(n+4)");
  EXPECT_EQ(best_bound({halpern_text}, "R(n)", RateShape::geometric), "none");
  const Problem slow{"x[n] = (y0 + n*T(x[n-1]))/(n+1)"};
  EXPECT_EQ(best_bound(slow, "R(n)", RateShape::reciprocal), "none");
  EXPECT_EQ(best_bound(slow, "R(n)", RateShape::harmonic), "H(n+1)/(n+1)");
  EXPECT_EQ(
      best_bound({picard_text, "", "distance", {"0 < c < 1"}, "c"}, "R(n)", RateShape::geometric),
      "(c+1)*c^n");
  EXPECT_EQ(best_bound({picard_text, "", "distance"}, "R(n)", RateShape::constant), "2");
}

TEST(ProverProof, TellsTheRuleOfEachDistance) {
  const auto proof = std::get<RecurrenceProof>(Problem{halpern_text, "R(n) <= 4/(n+4)"}.prove());
  ASSERT_EQ(proof.step.size(), 2U);
  const DistanceBound& step = proof.step.front();
  EXPECT_EQ(step.distance, "d");
  EXPECT_EQ(step.bound, "2/(n+4)");
  EXPECT_TRUE(step.is_invariant);
  EXPECT_FALSE(proof.step.back().is_invariant);
  const RuleTerm& image = step.terms.back();
  EXPECT_EQ(image.first + " - " + image.second, "T(x[n-1]) - T(x[n-2])");
  EXPECT_EQ(image.size, "(n-1)/(n+1)");
}

}  // namespace
}  // namespace fixbound::proving
