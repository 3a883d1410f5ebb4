// fixbound-bench peers | threads | models: prints times as Markdown tables.
// fixbound-bench dense N: prints the dense scheme as JSON.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>

#include "bounds/bounds.hpp"
#include "input/spec.hpp"
#include "io/json_writer.hpp"
#include "lemon_peer.hpp"
#include "method/samples.hpp"
#include "method/trace.hpp"

namespace fixbound {
namespace {

/// The best of five runs, or of as many as fit in about three seconds.
double seconds_for(const std::function<void()>& work) {
  double best = HUGE_VAL;
  double spent = 0;
  for (int run = 0; run < 5 && spent < 3; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const double taken =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    best = std::min(best, taken);
    spent += taken;
  }
  return best;
}

struct Timing {
  double seconds = 0;
  Real residual;
};

Timing time_ours(const Method& scheme, int horizon, Arithmetic arithmetic, int threads = 1) {
  Timing timing;
  timing.seconds = seconds_for([&] {
    timing.residual =
        compute_bounds(scheme, {horizon, arithmetic}, {.threads = threads, .progress = {}})
            .back()
            .residual;
  });
  return timing;
}

const char* arithmetic_name(Arithmetic arithmetic) {
  return arithmetic == Arithmetic::exact ? "exact" : "enclosed";
}

void race(const std::string& name, const Method& scheme, int horizon, Arithmetic arithmetic) {
  peer::Rows rows;
  for (const DenseRow& row : exact_rows(scheme, horizon)) {
    rows.emplace_back();
    for (const Rational& weight : row) rows.back().emplace_back(weight.get());
  }
  const Timing ours = time_ours(scheme, horizon, arithmetic);
  bool agree = false;
  const double theirs = seconds_for([&] {
    agree = arithmetic == Arithmetic::exact
                ? peer::exact_residuals(rows).back() == mpq_class(ours.residual.exact().get())
                : std::abs(peer::float_residuals(rows).back() - ours.residual.upper().to_double()) <
                      1e-9;
  });
  require(agree, "LEMON and fixbound agree");
  std::cout << fmt::format("| {}, {}, N = {} | {:.2f} s | {:.4f} s | {:.1f}x |\n",
                           arithmetic_name(arithmetic), name, horizon, theirs, ours.seconds,
                           theirs / ours.seconds)
            << std::flush;
}

void compare_with_peers() {
  std::cout << "| work | LEMON | fixbound | ratio |\n| --- | ---: | ---: | ---: |\n";
  race("km 1/2", km("1/2"), 100, Arithmetic::exact);
  race("km 1/3", km("1/3"), 100, Arithmetic::exact);
  race("dense", Method::from_rows(dense_rows(100)), 100, Arithmetic::exact);
  race("km 1/2", km("1/2"), 500, Arithmetic::enclosed);
  race("km 1/3", km("1/3"), 300, Arithmetic::enclosed);
  race("ekm 1/2 1/4", make_method({.family = "ekm", .alpha = "1/2", .beta = "1/4"}), 300,
       Arithmetic::enclosed);
  race("dense", Method::from_rows(dense_rows(200)), 200, Arithmetic::enclosed);
}

void compare_threads() {
  std::cout << "| work | 1 thread | 2 threads | ratio |\n| --- | ---: | ---: | ---: |\n";
  for (const auto& [horizon, arithmetic] :
       {std::pair(100, Arithmetic::exact), std::pair(200, Arithmetic::enclosed)}) {
    const Method scheme = Method::from_rows(dense_rows(horizon));
    const double one = time_ours(scheme, horizon, arithmetic, 1).seconds;
    const double two = time_ours(scheme, horizon, arithmetic, 2).seconds;
    std::cout << fmt::format("| {}, dense, N = {} | {:.3f} s | {:.3f} s | {:.2f}x |\n",
                             arithmetic_name(arithmetic), horizon, one, two, one / two);
  }
}

void compare_models() {
  const std::vector<std::pair<std::string, Hypotheses>> models{
      {"the paper's", {}},
      {"--lipschitz 9/10", {{9, 10}}},
      {"--lipschitz 3/2", {{3, 2}}},
      {"--free-start", {1, true}},
      {"--per distance", {1, false, Hypotheses::Unit::distance}},
      {"--per distance --lipschitz 3/2", {{3, 2}, false, Hypotheses::Unit::distance}}};
  std::cout << "| model, on dense, N = 100 | exact | enclosed |\n| --- | ---: | ---: |\n";
  for (const auto& [name, model] : models) {
    const Method scheme = Method::from_rows(dense_rows(100), model);
    std::cout << fmt::format("| {} | {:.3f} s | {:.3f} s |\n", name,
                             time_ours(scheme, 100, Arithmetic::exact).seconds,
                             time_ours(scheme, 100, Arithmetic::enclosed).seconds);
  }
}

void print_dense(int horizon) {
  JsonWriter json(std::cout);
  json.key("rows").begin_array();
  for (const DenseRow& row : dense_rows(horizon)) json.rationals(row);
  json.end().end();
}

void run_bench(const std::vector<std::string>& words) {
  if (words == std::vector<std::string>{"peers"}) return compare_with_peers();
  if (words == std::vector<std::string>{"threads"}) return compare_threads();
  if (words == std::vector<std::string>{"models"}) return compare_models();
  if (words.size() == 2 && words[0] == "dense") return print_dense(std::stoi(words[1]));
  throw InputError("expected peers, threads, models, or dense N");
}

}  // namespace
}  // namespace fixbound

int main(int count, char** words) {
  try {
    fixbound::run_bench({words + 1, words + count});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "fixbound-bench: " << error.what() << '\n';
    return 2;
  }
}
