// Everything that runs on several threads. CI also runs this program under ThreadSanitizer.

#include "method/samples.hpp"
#include "run/parallel.hpp"
#include "support/helpers.hpp"
#include "witness/witness.hpp"

namespace fixbound::test {
namespace {

TEST(Threads, ResultsDoNotDependOnTheirNumber) {
  const Method scheme = Method::from_rows(dense_rows(40));
  for (const Arithmetic arithmetic : {Arithmetic::exact, Arithmetic::enclosed}) {
    const auto upper_ends = [&](int threads) {
      std::vector<Rational> ends;
      for (const Real& value : all_values(compute_bounds(scheme, {40, arithmetic, 12, true},
                                                         {.threads = threads, .progress = {}}))) {
        ends.push_back(value.upper());
      }
      return ends;
    };
    EXPECT_EQ(upper_ends(1), upper_ends(4));
  }
}

TEST(Threads, NeighboursBasesDoNotDependOnTheirNumber) {
  const Method scheme = make_method({.family = "ekm", .alpha = "3/4", .beta = "1/16"});
  const auto ends = [&](int threads) {
    std::vector<Rational> found;
    for (const Real& value : all_values(compute_bounds(scheme, {70, Arithmetic::enclosed, 12, true},
                                                       {.threads = threads, .progress = {}}))) {
      found.insert(found.end(), {value.lower(), value.upper()});
    }
    return found;
  };
  EXPECT_EQ(ends(1), ends(4));
}

TEST(Threads, TheWitnessDoesNotDependOnTheirNumber) {
  const Method scheme = Method::from_rows(dense_rows(22));
  EXPECT_EQ(build_witness(scheme, 22, {.threads = 1, .progress = {}}).images,
            build_witness(scheme, 22, {.threads = 4, .progress = {}}).images);
}

TEST(Threads, AnErrorInATaskReachesTheCaller) {
  const auto task = [](int index) {
    if (index == 37) throw InputError("task 37");
  };
  EXPECT_EQ(refusal([&] { parallel_for(100, 2, task); }), "task 37");
}

}  // namespace
}  // namespace fixbound::test
