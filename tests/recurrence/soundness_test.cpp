#include <cstdlib>

#include "arith/random.hpp"
#include "formula/parser.hpp"
#include "proving.hpp"

namespace fixbound::proving {
namespace {

/// Methods that no one has studied, in every model, with open and closed ranges.
class RandomProblems {
 public:
  /// Unless `is_symbolic`, a number stands in place of the parameter a.
  RandomProblems(std::uint64_t seed, bool is_symbolic)
      : random_(seed), a_(is_symbolic ? "a" : pick({"(1/5)", "(1/2)", "(2/3)", "1"})) {}

  Problem draw() {
    Problem made{""};
    made.per = random_.one_in(2) ? "distance" : "diameter";
    made.free_start = random_.one_in(5);
    if (a_ == "a")
      made.ranges = {pick({"0 <= a <= 1", "0 < a < 1", "1/2 <= a <= 1", "0 < a <= 1/2"})};
    made.lipschitz = pick({"1", "1", "1/2", "9/10", "(1+@)/2"});
    if (random_.one_in(5)) made.error = pick({"1/(n+1)^2", "@/2^n", "1/10"});
    std::string image = "T(u)";
    if (random_.one_in(5)) {
      made.maps = {pick({"f", "f=1/2"})};
      if (made.per == "distance" && random_.one_in(2)) made.drifts = {"f=" + a_};
      image = pick({"f(T(u))", "(T(u) + f(u))/2"});
    }
    const bool may_leave = made.per == "distance" && random_.one_in(3);
    const std::string inner =
        may_leave ? pick({"x[n-1] + (x[n-1] - x[n-2])/8", "x[n-1] + @*(x[n-1] - x[n-2])/4"})
                  : pick({"x[n-1]", "x[n-1]", mix("x[n-1]", "T(x[n-1])"), mix("x[n-1]", "x[n-2]")});
    const std::string moved = pick({image, mix("x[n-1]", image), mix(image, "T(x[n-2])")});
    const std::string anchor =
        pick({"2/(n+2)", "3/(n+4)", "1/(n+1)", "min(1, 3/n)", "(2+@)/(n+3)", "0", "0", "1/2^n"});
    made.iteration = "u = " + inner + "; w = " + anchor + "; x[n] = w*y0 + (1-w)*(" + moved + ")";
    return made;
  }

  std::string quantity(const Problem& problem) {
    return pick({"R(n)", "R(n)", "d(n-1,n)", "norm(x[n] - T(x[n-1]))",
                 problem.per == "distance" ? "r(n)" : "R(n)"});
  }

  /// A change that often makes a best bound false, and sometimes leaves it true.
  std::string squeezed(const std::string& bound) {
    return "(" + bound + ")*" +
           pick({"9/10", "99/100", "n/(n+1)", "(1-@/8)", "(n+@)/(n+1)", "(1+1/n)"});
  }

  /// The ends and the middle of the range, and random points of it.
  std::vector<ParameterValues> values(const Method& method) {
    std::vector<ParameterValues> chosen = sample_values(method.parameters(), 4);
    while (is_parametric(method) && chosen.size() < 7) {
      const ParameterValues point{{"a", Rational(random_.between(1, 96), 97)}};
      if (is_in_range(point, method.parameters())) chosen.push_back(point);
    }
    return chosen;
  }

 private:
  /// With the parameter in place of each @.
  std::string pick(const std::vector<std::string>& choices) {
    std::string chosen;
    for (const char letter : choices[random_.between(0, static_cast<int>(choices.size()) - 1)]) {
      chosen += letter == '@' ? a_ : std::string(1, letter);
    }
    return chosen;
  }

  std::string mix(const std::string& first, const std::string& second) {
    const std::string share = pick({"@", "1/2", "1/3", "3/4"});
    return "(1-" + share + ")*" + first + " + " + share + "*" + second;
  }

  Random random_;
  std::string a_;
};

/// Checks the best rate of a seeded method, and a claim near it. False if no rate is proved.
bool try_seed(int seed, bool is_symbolic) {
  constexpr int first_steps = 16;
  constexpr int far_step = 60;
  RandomProblems random(seed, is_symbolic);
  const Problem problem = random.draw();
  const std::string quantity = random.quantity(problem);
  const auto expect_true = [&random](const Problem& claimed, const RecurrenceProof& proof) {
    SCOPED_TRACE(claimed.describe());
    expect_verified(proof);
    const std::vector<ParameterValues> values = random.values(claimed.method());
    EXPECT_TRUE(holds_at(claimed, proof.window.start + first_steps, values));
    EXPECT_TRUE(holds_at(claimed, proof.window.start + far_step, {values.back()}));
  };

  SCOPED_TRACE(problem.claiming(quantity).describe());
  const RateClaim read(problem.method(), quantity + " <= 1");
  const bool has_slow_anchor = problem.iteration.find("/(n+") != std::string::npos;
  const RateShape likely = has_slow_anchor ? RateShape::reciprocal : RateShape::geometric;
  for (const RateShape shape : {likely, RateShape::constant}) {
    const ProofOrGap best = prove_best_rate(read.scheme, read.comparison.left, shape, 1, {});
    const auto* proof = std::get_if<RecurrenceProof>(&best);
    if (proof == nullptr) continue;
    expect_true(problem.claiming(quantity + " <= " + proof->theorem.right), *proof);
    const Problem nearby =
        problem.claiming(quantity + " <= " + random.squeezed(proof->theorem.right));
    const ProofOrGap other = nearby.prove();
    if (const auto* also = std::get_if<RecurrenceProof>(&other)) expect_true(nearby, *also);
    return true;
  }
  return false;
}

/// FIXBOUND_SEEDS asks for another number of methods.
void try_seeds(int usual, bool is_symbolic) {
  const char* wanted = std::getenv("FIXBOUND_SEEDS");
  const int methods = wanted == nullptr ? usual : std::stoi(wanted);
  int proofs = 0;
  for (int seed = 1; seed <= methods; ++seed) proofs += try_seed(seed, is_symbolic) ? 1 : 0;
  EXPECT_GE(2 * proofs, methods);
}

TEST(ProverSoundness, WhateverIsProvedOfNumbersHoldsByTheEngines) { try_seeds(20, false); }

TEST(ProverSoundness, WhateverIsProvedOfRangesHoldsByTheEngines) { try_seeds(3, true); }

}  // namespace
}  // namespace fixbound::proving
