#include "algebra/positivity.hpp"

#include <array>

#include "algebra/roots.hpp"
#include "algebra/symbolic.hpp"
#include "arith/random.hpp"
#include "formula/parser.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

/// `brackets` is "[]", "(]", "[)" or "()", and an empty end is infinite.
ParameterRange range_of(const char* name, std::string_view brackets, const std::string& low,
                        const std::string& high = "") {
  ParameterRange range{name};
  if (!low.empty()) range.low = RangeEnd{symbolic(low), brackets.front() == '['};
  if (!high.empty()) range.high = RangeEnd{symbolic(high), brackets.back() == ']'};
  return range;
}

Domain domain_of(const std::vector<ParameterRange>& ranges, Domain domain = {}) {
  for (const ParameterRange& range : ranges) domain = domain.with(range);
  return domain;
}

bool is_shown(const std::string& text, const Domain& domain,
              SignMethods methods = SignMethods::all) {
  const Comparison claim = parse_comparison(text);
  SymbolicReader reader;
  return prove_sign(reader.read(claim.left) - reader.read(claim.right), claim.relation, domain,
                    methods)
      .has_value();
}

TEST(Positivity, IsStrictJustWhereAnEndIsOpen) {
  for (const std::string_view ends : {"[]", "(]", "[)", "()"}) {
    const Domain domain = domain_of({range_of("a", ends, "-1", "2")});
    EXPECT_TRUE(is_shown("(a+1)*(2-a) >= 0", domain)) << ends;
    EXPECT_EQ(is_shown("a > -1", domain), ends.front() == '(') << ends;
    EXPECT_EQ(is_shown("a < 2", domain), ends.back() == ')') << ends;
    EXPECT_EQ(is_shown("1/(2-a) >= 0", domain), ends.back() == ')') << ends;
    EXPECT_EQ(is_shown("1/((a+1)*(2-a)) > 0", domain), ends == "()") << ends;
    EXPECT_EQ(is_shown("a > 3", domain_of({range_of("a", ends, "3")})), ends.front() == '(');
    EXPECT_EQ(is_shown("a < 3", domain_of({range_of("a", ends, "", "3")})), ends.back() == ')');
  }
}

TEST(Positivity, LooksAtEachCorner) {
  const Domain square = domain_of({range_of("a", "[]", "0", "1"), range_of("b", "[]", "0", "1")});
  for (const std::string sum : {"a+b", "1-a+b", "a+1-b", "2-a-b"}) {
    EXPECT_TRUE(is_shown(sum + " >= 0", square)) << sum;
    EXPECT_FALSE(is_shown(sum + " > 0", square)) << sum;
    EXPECT_TRUE(is_shown(sum + " > -1/10^30", square)) << sum;
  }
}

TEST(Positivity, RefusesAPoleInsideEvenOfASquare) {
  const Domain unit = domain_of({range_of("a", "()", "0", "1")});
  EXPECT_TRUE(is_shown("(2*a-1)^2 >= 0", unit));
  EXPECT_FALSE(is_shown("(2*a-1)^2 >= 0", unit, SignMethods::coefficients));
  EXPECT_FALSE(is_shown("(2*a-1)^2 > 0", unit));
  EXPECT_FALSE(is_shown("1/(2*a-1)^2 >= 0", unit));
  EXPECT_FALSE(prove_nonzero(symbolic("2*a-1"), unit));
  EXPECT_TRUE(prove_nonzero(symbolic("a-1"), unit));
  EXPECT_FALSE(prove_nonzero(0, unit));
}

TEST(Positivity, LetsAnEndUseEarlierVariables) {
  const ParameterRange a = range_of("a", "[]", "0", "1");
  EXPECT_TRUE(is_shown("4*a*b <= 4-4*b", domain_of({a, range_of("b", "[]", "0", "1/(1+a)")})));
  EXPECT_TRUE(is_shown("a+b <= 1", domain_of({a, range_of("b", "[]", "0", "1-a")})));
  EXPECT_FALSE(is_shown("a < 1", domain_of({a, range_of("b", "[]", "0", "1-a")})));
  // No b is left at a = 1.
  EXPECT_TRUE(is_shown("b*(1-a) > 0", domain_of({a, range_of("b", "(]", "0", "1-a")})));
  EXPECT_FALSE(is_shown("a > 0", domain_of({a, range_of("b", "(]", "0", "1-a")})));
  EXPECT_THROW(domain_of({range_of("b", "[]", "0", "1-a"), a}), std::logic_error);
  EXPECT_THROW(domain_of({a, a}), std::logic_error);
}

TEST(Positivity, MindsThePolesAndSignsOfEnds) {
  // In lowest terms the end is -1/(a-1), with a negative denominator.
  const ParameterRange b = range_of("b", "[]", "1", "1/(1-a)");
  const Domain open = domain_of({range_of("a", "[)", "0", "1"), b});
  EXPECT_TRUE(is_shown("b > 0", open));
  EXPECT_TRUE(is_shown("b^2 > 0", open));
  EXPECT_FALSE(is_shown("b <= 0", open));
  EXPECT_FALSE(is_shown("b > 0", domain_of({range_of("a", "[]", "0", "1"), b})));
  EXPECT_FALSE(is_shown("b^2 >= 0", domain_of({range_of("a", "()", "0", "2"), b})));
}

TEST(Positivity, TakesAVariableWithNoRangeAsAnyRealNumber) {
  EXPECT_TRUE(is_shown("x^2+y^4+1 > 0", {}));
  EXPECT_FALSE(is_shown("x^2+y^4 > 0", {}));
  EXPECT_FALSE(is_shown("x^2+x >= 0", domain_of({{"x"}})));
  EXPECT_FALSE(is_shown("H(n) >= 0", Domain::steps_from(-3)));
}

TEST(Positivity, KnowsThatStepsAreWholeAndHowHGrows) {
  const Domain steps = Domain::steps_from(0);
  EXPECT_TRUE(is_shown("(n-100)*(n-101) >= 0", steps));
  EXPECT_FALSE(is_shown("(n-100)*(n-101) > 0", steps));
  EXPECT_FALSE(is_shown("(n-100)*(n-102) >= 0", steps));
  EXPECT_TRUE(is_shown("1/(2*n-101)^2 > 0", steps));
  EXPECT_FALSE(is_shown("1/(n-100)^2 > 0", steps));
  EXPECT_TRUE(is_shown("H(n)^2 < n", Domain::steps_from(8)));
  EXPECT_FALSE(is_shown("H(n)^2 < n", Domain::steps_from(6)));  // H(6)^2 = 6.0025
}

TEST(Positivity, TakesAPowerAsOneMoreRange) {
  // q is rho^n, for n >= 2.
  const Domain domain = domain_of(
      {range_of("rho", "()", "0", "1"), range_of("q", "(]", "0", "rho^2")}, Domain::steps_from(2));
  EXPECT_TRUE(is_shown("q*(n+H(n))/(1-q) > 0", domain));
  EXPECT_TRUE(is_shown("q < rho", domain));
  EXPECT_FALSE(is_shown("q <= rho^3", domain));
}

TEST(Positivity, GivesTheSameAnswersWhateverAParameterIsCalled) {
  for (const char* name : {"s", "w", "y", "X", "H", "t", "q", "alpha", "rho", "step_size"}) {
    const Domain domain = domain_of({range_of(name, "(]", "-2", "-1")}, Domain::steps_from(1));
    EXPECT_TRUE(is_shown(std::string("n+1+H(n)+") + name + " > 1", domain)) << name;
    EXPECT_FALSE(is_shown(std::string("n+H(n)+") + name + " > 1/1000", domain)) << name;
    EXPECT_FALSE(is_shown(std::string(name) + "*H(n) >= 0", domain)) << name;
  }
}

TEST(Positivity, AgreesWithSturmOnFunctionsOfN) {
  Random random(41);
  const RationalFunction n = RationalFunction::variable("n");
  int shown = 0;
  for (int trial = 0; trial < 300; ++trial) {
    RationalFunction function = random.one_in(2) ? 1 : -1;
    for (int factor = random.between(1, 3); factor > 0; --factor) {
      const RationalFunction root = n - Rational(random.between(-20, 40), random.between(1, 3));
      function = function * pow(random.one_in(3) ? root * root + 1 : root, random.between(-2, 2));
    }
    const auto relation = static_cast<Relation>(random.between(0, 4));
    const int from = random.between(-5, 20);
    const bool proved = prove_sign(function, relation, Domain::steps_from(from)).has_value();
    EXPECT_EQ(proved, !first_violation(function, relation, from)) << function.str();
    shown += proved ? 1 : 0;
  }
  EXPECT_GT(shown, 50);
}

/// A value in the range, often at or next to an end; nothing if there is none.
std::optional<Rational> draw_from(const ParameterRange& range, const Valuation& point,
                                  Random& random) {
  const std::array<Rational, 6> shares{0, 0, 1, 1, {random.between(1, 9), 10}, {1, 1'000'000}};
  const Rational& share = shares.at(random.between(0, 5));
  const Rational stretch = random.one_in(2) ? 1 : 1'000'000;
  const Rational low =
      range.low ? range.low->value.at(point) : range.high->value.at(point) - stretch;
  const Rational high = range.high ? range.high->value.at(point) : low + stretch;
  Rational value = random.one_in(2) ? low + share * (high - low) : high - share * (high - low);
  if (range.low && (range.low->closed ? value < low : value <= low)) return std::nullopt;
  if (range.high && (range.high->closed ? value > high : value >= high)) return std::nullopt;
  return value;
}

std::optional<Valuation> draw_point(int first, const std::vector<ParameterRange>& ranges,
                                    Random& random) {
  const int n = first + (random.one_in(2) ? 0 : random.between(1, 60));
  Valuation point{{"n", n}, {Variable::harmonic(), harmonic(n)}};
  for (const ParameterRange& range : ranges) {
    if (range.end_denominator().at(point) == 0) {
      ADD_FAILURE() << "a sign was shown although an end has a pole";
      return std::nullopt;
    }
    const std::optional<Rational> value = draw_from(range, point, random);
    if (!value) return std::nullopt;
    point.emplace(range.variable, *value);
  }
  return point;
}

const char* draw_one(const std::vector<const char*>& choices, Random& random) {
  return choices.at(random.between(0, static_cast<int>(choices.size()) - 1));
}

std::vector<ParameterRange> draw_ranges(Random& random) {
  const auto draw = [&](const char* name, const std::vector<const char*>& lows,
                        const std::vector<const char*>& highs) {
    const char* brackets = draw_one({"[]", "(]", "[)", "()"}, random);
    const std::string low = draw_one(lows, random);
    const std::string high = draw_one(highs, random);
    return range_of(name, brackets, low, low.empty() && high.empty() ? "0" : high);
  };
  return {draw("s", {"0", "0", "0", "-1", "1/2", ""}, {"1", "1", "1", "2", "1/(n+1)", ""}),
          draw("w", {"0", "0", "0", "s", "-s", "1/(s-2)", ""},
               {"1", "1-s", "s", "1/(1-s)", "2/(1+s)", "H(n)", ""})};
}

/// Built from parts that vanish at the ends, where mistakes would be.
RationalFunction draw_function(Random& random) {
  const auto sum = [&] {
    const std::vector<const char*> parts{"1",   "1",     "s",   "w", "1-s",  "1-w",   "1-s-w",
                                         "s-w", "2*s-1", "n-1", "n", "H(n)", "n-H(n)"};
    RationalFunction total;
    for (int terms = random.between(1, 2); terms > 0; --terms) {
      const RationalFunction first = symbolic(draw_one(parts, random));
      total = total + first * symbolic(draw_one(parts, random));
    }
    return total.is_zero() ? 1 : total;
  };
  const RationalFunction top = sum();
  const RationalFunction other = sum();
  return top * pow(other, random.between(-2, 2));
}

TEST(Positivity, ShowsNoSignThatAPointOfTheDomainContradicts) {
  Random random(42);
  std::map<Relation, int> points;
  for (int trial = 0; trial < 1000; ++trial) {
    const int first = random.between(0, 3);
    const std::vector<ParameterRange> ranges = draw_ranges(random);
    const Domain domain = domain_of(ranges, Domain::steps_from(first));
    const RationalFunction function = draw_function(random);
    for (const Relation relation :
         {Relation::less, Relation::at_most, Relation::at_least, Relation::greater}) {
      if (!prove_sign(function, relation, domain)) continue;
      for (int draw = 0; draw < 40; ++draw) {
        const std::optional<Valuation> point = draw_point(first, ranges, random);
        if (!point) continue;
        ++points[relation];
        ASSERT_NE(function.denominator().at(*point), 0) << "trial " << trial;
        ASSERT_TRUE(satisfies(relation, function.at(*point).sign())) << "trial " << trial;
      }
    }
  }
  EXPECT_GT(points[Relation::greater], 500);
  EXPECT_GT(points[Relation::at_least], points[Relation::greater] + 500);
  EXPECT_GT(points[Relation::less], 20);
}

CoefficientSigns& top_signs(SignEvidence& evidence) {
  return evidence.numerator.factors.at(0).coefficients.value();
}

TEST(SignEvidence, IsRejectedAfterAnyTampering) {
  const Domain domain = domain_of(
      {range_of("a", "[]", "0", "1"), range_of("b", "[]", "0", "1/(2-a)")}, Domain::steps_from(1));
  const RationalFunction function = symbolic("(n+a-b)/(n+a)");
  const SignEvidence evidence = prove_sign(function, Relation::greater, domain).value();
  ASSERT_TRUE(confirms(evidence, function, Relation::greater, domain));
  const std::vector<std::function<void(SignEvidence&)>> tamperings{
      [](SignEvidence& e) { e.ends.pop_back(); },
      [](SignEvidence& e) { e.ends.back() = {}; },
      [](SignEvidence& e) { e.ends.back().factors.at(0).coefficients->cases.clear(); },
      [](SignEvidence& e) { e.first_signs = {1}; },
      [](SignEvidence& e) { e.numerator = e.denominator; },
      [](SignEvidence& e) { e.numerator.constant = 2; },
      [](SignEvidence& e) { e.numerator.factors.at(0).exponent = 0; },
      [](SignEvidence& e) { e.numerator.factors.at(0).coefficients.reset(); },
      [](SignEvidence& e) { e.denominator.factors.at(0).coefficients->cases.clear(); },
      [](SignEvidence& e) { top_signs(e).side *= -1; },
      [](SignEvidence& e) { top_signs(e).cases.pop_back(); },
      [](SignEvidence& e) { top_signs(e).cases.back() = top_signs(e).cases.front(); },
      [](SignEvidence& e) { top_signs(e).cases.back().term = top_signs(e).cases.front().term; },
      [](SignEvidence& e) { top_signs(e).cases.back().term = 1000; },
      [](SignEvidence& e) { top_signs(e).expansion.image = Polynomial(top_signs(e).side); },
      [](SignEvidence& e) { top_signs(e).expansion.substitutions.pop_back(); },
      [](SignEvidence& e) { top_signs(e).expansion.substitutions.at(0).degree = 2; },
      [](SignEvidence& e) { top_signs(e).expansion.substitutions.at(0).reaches_zero = false; },
      [](SignEvidence& e) { top_signs(e).expansion.substitutions.at(0).numerator = {}; }};
  for (std::size_t i = 0; i < tamperings.size(); ++i) {
    SignEvidence tampered = evidence;
    tamperings[i](tampered);
    EXPECT_FALSE(sign_shown(tampered, function, domain)) << "tampering " << i;
  }
  EXPECT_FALSE(confirms(evidence, function, Relation::at_most, domain));
  EXPECT_FALSE(confirms(evidence, function - 1, Relation::greater, domain));
  EXPECT_FALSE(confirms(evidence, function, Relation::greater,
                        domain_of(domain.ranges(), Domain::steps_from(0))));
}

TEST(SignEvidence, IsRejectedIfAnHonestExpansionHasMixedSigns) {
  const Domain domain = domain_of({range_of("a", "[]", "0", "1")});
  const Polynomial polynomial = symbolic("2*a-1").numerator();
  const CoefficientSigns signs{domain.expand(polynomial).value(), 1, {}};
  const SignEvidence forged{{PolynomialEvidence{}}, {}, {1, {{polynomial, 1, signs}}}, {}};
  EXPECT_FALSE(sign_shown(forged, RationalFunction(polynomial), domain));
}

TEST(SignEvidence, NeedsEachOfTheFirstSteps) {
  const Domain steps = Domain::steps_from(0);
  const RationalFunction function = symbolic("(n-2)*(n-3)");
  const SignEvidence evidence = prove_sign(function, Relation::at_least, steps).value();
  EXPECT_EQ(evidence.first_signs, (std::vector{1, 1, 0, 0}));
  for (const std::vector<int>& signs : {std::vector{1, 1, 1, 1}, {1, 1, 0}, {}}) {
    SignEvidence tampered = evidence;
    tampered.first_signs = signs;
    EXPECT_FALSE(sign_shown(tampered, function, steps));
  }
  // True signs, of which one is negative.
  const RationalFunction dips = symbolic("2*n-1");
  SignEvidence later = prove_sign(dips, Relation::greater, steps.skipping(1)).value();
  later.first_signs = {-1};
  EXPECT_FALSE(sign_shown(later, dips, steps));
}

}  // namespace
}  // namespace fixbound::test
