#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <variant>
#include <vector>

#include "certificate/recurrence_certificate.hpp"
#include "checker/core/check.hpp"
#include "input/spec.hpp"
#include "method/parametric.hpp"
#include "prove/claim.hpp"
#include "prove/pointwise.hpp"
#include "recurrence/prover.hpp"

namespace fixbound::proving {

/// A method and a claim, as a user gives them.
struct Problem {
  std::string iteration;
  std::string claim{};
  std::string per = "diameter";
  std::vector<std::string> ranges{};
  std::string lipschitz = "1";
  std::optional<std::string> error{};
  std::vector<std::string> maps{};
  std::vector<std::string> drifts{};
  bool free_start = false;
  int from = 1;

  [[nodiscard]] Method method() const {
    return make_method({.iteration = iteration,
                        .lipschitz = lipschitz,
                        .per = per,
                        .free_start = free_start,
                        .maps = maps,
                        .drifts = drifts,
                        .error = error,
                        .ranges = ranges});
  }

  [[nodiscard]] Problem claiming(std::string other) const {
    Problem made = *this;
    made.claim = std::move(other);
    return made;
  }

  [[nodiscard]] ProofOrGap prove() const {
    const RateClaim read(method(), claim, from);
    return prove_by_recurrence(read.scheme, read.comparison, from, {});
  }

  [[nodiscard]] std::string describe() const {
    return claim + " for " + iteration + ", per " + per + ", lipschitz " + lipschitz + ", error " +
           error.value_or("0") + (free_start ? ", free start, " : ", ") +
           testing::PrintToString(ranges);
  }
};

inline std::string certificate_of(const RecurrenceProof& proof) {
  std::ostringstream text;
  write_recurrence_certificate(text, proof);
  return text.str();
}

inline void expect_verified(const RecurrenceProof& proof) {
  const std::string text = certificate_of(proof);
  const checker::Finding finding = checker::check_text(text);
  EXPECT_EQ(finding.status, checker::Finding::Status::kValid) << finding.message << "\n" << text;
}

/// By the transport engines, which share nothing with the prover but the reader of the text.
inline bool holds_at(const Problem& problem, int last, const std::vector<ParameterValues>& points) {
  const Method method = problem.method();
  for (const ParameterValues& values : points) {
    const RateClaim claim(instantiate(method, values), problem.claim, problem.from, last);
    PointJudge judge(claim, {.threads = 1, .progress = {}});
    for (int n = problem.from; n <= last; ++n) {
      if (judge.at(claim.comparison, n).holds == false) return false;
    }
  }
  return true;
}

/// The samples take in the closed ends.
inline bool holds_by_the_engines(const Problem& problem, int last, std::size_t samples) {
  return holds_at(problem, last, sample_values(problem.method().parameters(), samples));
}

inline MissingStep gap_of(const Problem& problem) {
  const ProofOrGap result = problem.prove();
  EXPECT_TRUE(std::holds_alternative<MissingStep>(result)) << problem.describe();
  return std::holds_alternative<MissingStep>(result) ? std::get<MissingStep>(result)
                                                     : MissingStep{};
}

inline constexpr const char* halpern_text = "x[n] = (2*y0 + n*T(x[n-1]))/(n+2)";
inline constexpr const char* picard_text = "x[n] = T(x[n-1])";
inline constexpr const char* mann_text = "x[n] = (1-a)*x[n-1] + a*T(x[n-1])";

}  // namespace fixbound::proving
