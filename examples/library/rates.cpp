// Bounds Halpern's iteration, proves its rate, and writes the proof to rate.cert.
#include <fixbound/fixbound.hpp>
#include <iostream>

int main() {
  try {
    const auto scheme = fixbound::Scheme::family("halpern", {.beta = "n/(n+2)"});
    for (const fixbound::Bounds& step : fixbound::bounds(scheme, 4)) {
      std::cout << "R(" << step.n << ") = " << step.residual.exact.value_or("?")
                << " <= " << step.residual.upper << '\n';
    }

    const fixbound::Verdict too_fast = fixbound::prove(scheme, "R(n) <= 2/(n+1)");
    if (too_fast.counterexample) {
      std::cout << "R(n) <= 2/(n+1) fails at n = " << too_fast.counterexample->n << '\n';
    }

    const fixbound::Verdict rate = fixbound::prove(scheme, "R(n) <= 4/(n+3)");
    if (rate.status != fixbound::Status::holds) return 1;
    std::cout << "R(n) <= 4/(n+3) holds\n";
    fixbound::certify(rate, "rate.cert");
  } catch (const fixbound::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
