// fixbound-bench peers | threads | models: prints times as Markdown tables.
// fixbound-bench dense N: prints the dense scheme as JSON.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <ctime>
#include <iostream>

#include "bounds/bounds.hpp"
#include "input/spec.hpp"
#include "io/json_writer.hpp"
#include "lemon_peer.hpp"
#include "method/samples.hpp"
#include "method/trace.hpp"

namespace fixbound {
namespace {

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

double wall_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// The best of five runs, or of as many as fit in about two seconds.
double seconds_for(const std::function<void()>& work, double (*now)() = processor_seconds) {
  double best = HUGE_VAL;
  double spent = 0;
  for (int run = 0; run < 5 && spent < 2; ++run) {
    const double start = now();
    work();
    const double taken = now() - start;
    best = std::min(best, taken);
    spent += taken;
  }
  return best;
}

struct Timing {
  double seconds = 0;
  Real residual;
};

Timing time_ours(const Method& scheme, int horizon, Arithmetic arithmetic, int threads = 1,
                 double (*now)() = processor_seconds) {
  Timing timing;
  timing.seconds = seconds_for(
      [&] {
        timing.residual =
            compute_bounds(scheme, {horizon, arithmetic}, {.threads = threads, .progress = {}})
                .back()
                .residual;
      },
      now);
  return timing;
}

const char* arithmetic_name(Arithmetic arithmetic) {
  if (arithmetic == Arithmetic::automatic) return "default";
  return arithmetic == Arithmetic::exact ? "exact" : "enclosed";
}

void race(const std::string& name, const Method& scheme, int horizon, Arithmetic arithmetic) {
  // The peer has one start. That serves km from a free start too, which never uses y0.
  Hypotheses model = scheme.model();
  model.free_start = false;
  const peer::Model peers_model{model.lipschitz.to_double(), model.per_distance()};
  peer::Rows rows;
  for (const DenseRow& row : exact_rows(scheme.in_setting(model, scheme.parameters()), horizon)) {
    rows.emplace_back();
    for (const Rational& weight : row) rows.back().emplace_back(weight.get());
  }
  const Timing ours = time_ours(scheme, horizon, arithmetic);
  bool agree = false;
  const double theirs = seconds_for([&] {
    agree = arithmetic == Arithmetic::exact
                ? peer::exact_residuals(rows).back() == mpq_class(ours.residual.exact().get())
                : std::abs(peer::float_residuals(rows, peers_model).back() -
                           ours.residual.upper().to_double()) < 1e-11;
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
  race("km 1/3", km("1/3"), 300, Arithmetic::enclosed);
  race("ekm 1/2 1/4", make_method({.family = "ekm", .alpha = "1/2", .beta = "1/4"}), 300,
       Arithmetic::enclosed);
  race("dense", Method::from_rows(dense_rows(200)), 200, Arithmetic::enclosed);
  const std::vector<std::pair<std::string, Hypotheses>> models{
      {"km 1/2", {}},
      {"km 1/2, --per distance", {.per = Hypotheses::Unit::distance}},
      {"km 1/2, --lipschitz 9/10", {.lipschitz = {9, 10}}},
      {"km 1/2, --free-start", {.free_start = true}}};
  for (const auto& [name, model] : models) {
    race(name, km("1/2").in_setting(model, {}), 400, Arithmetic::automatic);
  }
  const Method inertial =
      make_method({.iteration = "z[n] = (x[n-1] + T(x[n-1]))/2; x[n] = z[n] + (z[n] - z[n-1])/4",
                   .per = "distance"});
  for (const int horizon : {200, 400}) {
    race("inertial, --per distance", inertial, horizon, Arithmetic::automatic);
  }
}

void compare_threads() {
  std::cout << "| work | 1 thread | 2 threads | ratio |\n| --- | ---: | ---: | ---: |\n";
  for (const auto& [horizon, arithmetic] :
       {std::pair(100, Arithmetic::exact), std::pair(200, Arithmetic::enclosed)}) {
    const Method scheme = Method::from_rows(dense_rows(horizon));
    const double one = time_ours(scheme, horizon, arithmetic, 1, wall_seconds).seconds;
    const double two = time_ours(scheme, horizon, arithmetic, 2, wall_seconds).seconds;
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
