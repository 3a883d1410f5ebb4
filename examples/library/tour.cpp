// Each operation of the library once. Give it a claims file, such as ../claims.toml.
#include <fixbound/fixbound.hpp>
#include <iostream>
#include <stop_token>

namespace {

void bound_and_prove() {
  const auto scheme = fixbound::Scheme::family("halpern", {.beta = "n/(n+2)"});
  std::cout << *fixbound::bounds(scheme, 4)[4].residual.exact << '\n';  // prints 71/150
  const fixbound::Verdict rate = fixbound::prove(scheme, "R(n) <= 4/(n+3)");
  const fixbound::CheckResult checked = fixbound::check(rate.certificate.value());
  std::cout << checked.theorem.value().substr(0, 15) << '\n';  // prints R(n) <= 4/(n+3)
  std::cout << fixbound::rate(scheme).order << '\n';           // prints 1/n
}

void rows_and_witness() {
  const auto km = fixbound::Scheme::from({.family = "km", .alpha = "a", .settings = {"a=1/2"}});
  std::cout << *fixbound::rows(km, 2)[2][0].exact << '\n';  // prints 1/4
  const fixbound::WorstCase worst = fixbound::witness(km, 1, {.reduce = true});
  std::cout << *worst.residual.exact << '\n';  // prints 3/4
}

void transport() {
  const auto solved =
      fixbound::transport({.supplies = {"1"}, .demands = {"1/2", "0.5"}, .costs = {{"2", "3"}}});
  std::cout << *solved.cost.exact << '\n';  // prints 5/2
}

void optimize() {
  const auto best = fixbound::optimize({.problem = "s", .certificate = true}, 2,
                                       {.arithmetic = fixbound::Arithmetic::exact});
  std::cout << *best.steps[2].residual.exact << '\n';  // prints 17/28
}

void tune_and_compare() {
  const auto open = fixbound::Scheme::from({.family = "km", .alpha = "a", .ranges = {"0 < a < 1"}});
  std::cout << fixbound::tune(open, 1).parameters[0].second << '\n';  // prints 1/2
  const auto halves = fixbound::Scheme::family("km", {.alpha = "1/2"});
  const auto thirds = fixbound::Scheme::family("km", {.alpha = "1/3"});
  const auto tables = fixbound::compare({{"halves", halves}, {"thirds", thirds}}, 1);
  std::cout << *tables[1].steps[1].residual.exact << '\n';  // prints 7/9
}

void verify(const char* claims_file) {
  const fixbound::ClaimsResult result = fixbound::verify(claims_file);
  if (result.status == fixbound::Status::holds) std::cout << "all hold\n";  // prints all hold
}

void stop() {
  const auto km = fixbound::Scheme::family("km", {.alpha = "1/2"});
  std::stop_source source;
  const auto halfway = [&](double share, const std::string& /*note*/) {
    if (share > 0.5) source.request_stop();
  };
  const fixbound::Monitor monitor{.stop = source.get_token(), .progress = halfway};
  try {
    std::cout << fixbound::bounds(km, 100, {.monitor = &monitor}).size() << '\n';
  } catch (const fixbound::Interrupted& error) {
    std::cout << error.what() << '\n';  // prints interrupted
  }
}

void refuse() {
  try {
    fixbound::Scheme::family("km", {.alpha = "1/(n"});
  } catch (const fixbound::InputError& error) {
    std::cout << error.field() << '\n';  // prints alpha
  }
}

}  // namespace

int main(int count, char** words) {
  if (count != 2) {
    std::cerr << "usage: tour CLAIMS.toml\n";
    return 2;
  }
  try {
    bound_and_prove();
    rows_and_witness();
    transport();
    optimize();
    tune_and_compare();
    verify(words[1]);
    stop();
    refuse();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
