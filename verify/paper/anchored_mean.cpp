#include "paper/anchored_mean.hpp"

#include <fmt/format.h>

#include "paper/algebra.hpp"
#include "paper/instances.hpp"
#include "paper/rate_lemmas.hpp"
#include "run/message.hpp"

namespace fixbound::paper {
namespace {

/// The sum of j (j+1) t(q,j,n) over 1 <= j <= m, divided by (m+q) t(q,m,n).
std::string head_factor(const std::string& m) {
  return fmt::format("({0}+q+1)*({0}+q+2)/(q+3)-2*q*({0}+q+1)/(q+2)+q*(q-1)/(q+1)", m);
}

/// The sum of j (j+1) t(q,m,j) over m < j <= n, where t is t(q,m,n).
constexpr const char* tail_sum = "(n*(n+1)*(n+2)*t-m*(m+1)*(m+2))/(3-q)";

/// The sum over q of c(q) times `term`, a formula in m, n, q and t = t(q,m,n).
RationalFunction series_of(const AnchoredMean& scheme, const std::string& term) {
  RationalFunction sum;
  RationalFunction ratio = 1;
  for (int q = 0; q < std::ssize(scheme.invariant); ++q) {
    if (const Rational& coefficient = scheme.invariant[q]; coefficient.sign() != 0) {
      Argument::expect(q != 3, "c(3) = 0");
      sum = sum + coefficient * symbolic(term, {{"q", q}, {"t", ratio}});
    }
    ratio = ratio * symbolic("(m+q)/(n+q)", {{"q", q}});
  }
  return sum;
}

RationalFunction at_pair(const RationalFunction& f, const std::string& m, const std::string& n) {
  return f.substitute({{Variable("m"), symbolic(m)}, {Variable("n"), symbolic(n)}});
}

/// Row i has a_i on node 0, e_i j (j+1) on each node 1 <= j <= i, and l_i more on node i.
void name_row(Algebra& algebra, const AnchoredMean& scheme, const std::string& i) {
  algebra.let("a_" + i, fmt::format("({})/({}+1)", scheme.a.str(), i));
  algebra.let("b_" + i, fmt::format("({})/({}+3)", scheme.b.str(), i));
  algebra.let("w_" + i, fmt::format("{0}*({0}+1)*({0}+2)/3", i));
  algebra.let("e_" + i, fmt::format("b_{0}/w_{0}", i));
  algebra.let("l_" + i, fmt::format("1-a_{0}-b_{0}", i));
}

void prove_rows(Argument& argument, Algebra& algebra) {
  algebra.show("z(n) gives node j, which is T x(j-1), the weight j (j+1)/w_n",
               "w_n-(n-1)*n*(n+1)/3 = n*(n+1), 3/(n+2) = n*(n+1)/w_n, (n-1)/(n+2) = 1-3/(n+2)",
               {{"n", "1"}});
  argument.by(lemma::induction,
              "So row n has a_n on y0, e_n j (j+1) on each node j from 1 to n, and l_n more on n.");
  algebra.show("It is a Mann scheme", "a_n >= 0, e_n >= 0, l_n >= 0, a_n+e_n*w_n+l_n = 1",
               {{"n", "1"}});
  algebra.show(
      "From row m to row n, let node m fill the nodes between them, and send all other surplus to "
      "node n. No mass is negative",
      "a_m >= a_n, e_m >= e_n, l_m+(e_m-e_n)*m*(m+1) >= e_n*(w_n-w_m)", {{"n", "m+1"}, {"m", "1"}});
}

void prove_sums(Argument& argument, Algebra& algebra) {
  algebra.let("g_m", head_factor("m"));
  algebra.let("g_k", head_factor("m+1"));
  algebra.show(
      "The sum of j (j+1) t(q,j,n) over 1 <= j <= m is (m+q) g_m t(q,m,n). For that is 0 at m = 0, "
      "it equals m g_m t(q,m+1,n), and so it has the right differences",
      "(m+1+q)*g_k-m*g_m = (m+1)*(m+2)", {{"m", "0"}, {"q", "0"}});
  // With u = t(q,m,n+1), t(q,m,n) is u (n+q)/n.
  const RationalFunction tail = symbolic(tail_sum);
  const auto tail_at = [&](const std::string& n, const std::string& t) {
    return tail.substitute({{Variable("n"), symbolic(n)}, {Variable("t"), symbolic(t)}});
  };
  argument.check(
      tail_at("m", "1").is_zero() &&
          tail_at("n+1", "u") - tail_at("n", "u*(n+q)/n") == symbolic("(n+1)*(n+2)*u"),
      fmt::format("For q other than 3, the sum of j (j+1) t(q,m,j) over m < j <= n is {} with t = "
                  "t(q,m,n): it is 0 at n = m, and has the right differences.",
                  tail_sum));
}

/// The engines know nothing of the plan or the invariant.
void compare_with_engines(Argument& argument, const AnchoredMean& scheme,
                          const RationalFunction& plan_cost,
                          const RationalFunction& residual_cost) {
  constexpr int solved = 12;
  constexpr int enclosed = 100;
  const Method method = scheme.method();
  for (const StepBounds& step : solve_generally(method, solved)) {
    for (int m = 1; m < step.n; ++m) {
      Argument::expect(step.distances[m].upper() <= plan_cost.at({{"m", m}, {"n", step.n}}),
                       fmt::format("d({},{}) is at most the plan's cost", m, step.n));
    }
  }
  for (const StepBounds& step : compute_bounds(method, {enclosed}, argument.control())) {
    Argument::expect(step.n == 0 || step.residual.upper() <= residual_cost.at({{"n", step.n}}),
                     at_step("the bound on R", step.n));
  }
  argument.computed(fmt::format(
      "The engines, given the iteration as written, stay within these bounds: d(m,n) for n <= {}, "
      "with every transport problem solved, and R(n) for n <= {}.",
      solved, enclosed));
}

std::vector<Rational> over(std::initializer_list<int> numerators, int denominator) {
  std::vector<Rational> values;
  for (const int numerator : numerators) values.emplace_back(numerator, denominator);
  return values;
}

}  // namespace

std::string AnchoredMean::text() const {
  const auto share = [](const Rational& weight, int shift) {
    return (weight / RationalFunction(symbolic("n") + shift)).str();
  };
  return fmt::format(
      "z[n] = ((n-1)*z[n-1] + 3*T(x[n-1]))/(n+2); x[n] = {0}*y0 + {1}*z[n] + (1 - {0} - "
      "{1})*T(x[n-1])",
      share(a, 1), share(b, 3));
}

Method AnchoredMean::method() const { return make_method({.iteration = text()}); }

AnchoredMean plain_mean() { return {1, 2, over({1000, -391, -257, 0, -1570, 2123, -905}, 1000)}; }

AnchoredMean tuned_mean() {
  return {Rational(21, 20), Rational(7, 4),
          over({100000, -41993, -24498, 0, -173649, 303082, 77508, -1524127, 3480666, -3977471,
                2361614, -581132},
               100000),
          26};
}

void prove_mean_rate(Argument& argument, const AnchoredMean& scheme, const std::string& bound) {
  Algebra algebra(argument);
  name_row(algebra, scheme, "m");
  name_row(algebra, scheme, "n");
  prove_rows(argument, algebra);

  std::vector<std::string> coefficients;
  coefficients.reserve(scheme.invariant.size());
  for (const Rational& c : scheme.invariant) coefficients.push_back(c.str());
  argument.by(lemma::induction,
              "To be shown by induction on n: nodes 1 <= m < n are within p(m,n), the sum of "
              "c(q) t(q,m,n) over q. Here t(q,m,n) is the product of (m+i)/(n+i) over 0 <= i < q, "
              "and c(0), c(1), ... are " +
                  join(coefficients, ", ") + ".");
  prove_sums(argument, algebra);
  const RationalFunction invariant = series_of(scheme, "t");
  const RationalFunction head = series_of(scheme, "(m+q)*t*(" + head_factor("m") + ")");
  algebra.let("P", invariant, "p(m,n)");
  algebra.let("U", head, "the sum of j (j+1) p(j,n) over 1 <= j <= m");
  algebra.let("V", series_of(scheme, tail_sum), "the sum of j (j+1) p(m,j) over m < j <= n");
  algebra.let("D", "a_m-a_n+(e_m-e_n)*U+e_n*V+(l_m-e_n*(w_n-w_m))*P");
  algebra.let("Q", at_pair(invariant, "m+1", "n+1"), "p(m+1,n+1)");
  argument.by(lemma::triangle_inequality,
              "|x(m) - x(n)| is at most the cost D of that plan, in which y0 is within 1 of each "
              "node. T being nonexpansive, so is the distance of nodes m+1 and n+1.");
  algebra.show("The step of the induction",
               scheme.power == 0 ? "D <= Q" : fmt::format("n^{}*(Q-D) >= 0", scheme.power),
               {{"n", "m+1"}, {"m", "1"}});
  algebra.let("F", at_pair(invariant, "1", "n+1"), "p(1,n+1)");
  algebra.show("For node 1, |x(0) - x(n)| is at most the weight off y0", "1-a_n <= F",
               {{"n", "1"}});

  algebra.let("A", at_pair(head, "n", "n+1"), "the sum of j (j+1) p(j,n+1) over 1 <= j <= n");
  algebra.let("B", at_pair(invariant, "n", "n+1"), "p(n,n+1)");
  algebra.let("E", "a_n+e_n*A+l_n*B");
  algebra.show("Moving all of row n to node n+1 gives R(n) <= E", "E <= " + bound, {{"n", "1"}});
  argument.check(symbolic(bound).at({{"n", 0}}) >= 1, "At n = 0 the bound is at least 1.");
  compare_with_engines(argument, scheme, algebra.value_of("D"), algebra.value_of("E"));
}

}  // namespace fixbound::paper
