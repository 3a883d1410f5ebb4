// Claims of one file share their runs, and still get the verdicts that they get alone.

#include "prove/shared_runs.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "arith/decimal.hpp"
#include "input/claims_file.hpp"
#include "prove/prove.hpp"

namespace fixbound::test {
namespace {

constexpr const char* km_half = "family = 'km'\nalpha = '1/2'\n";

/// Each entry has the keys of a claim, but for its id.
std::vector<FileClaim> claims_of(const std::vector<std::string>& entries) {
  const std::string path = testing::TempDir() + "claims-" + std::to_string(getpid()) + ".toml";
  {
    std::ofstream file(path);
    int id = 0;
    for (const std::string& entry : entries) file << "[[claim]]\nid = " << ++id << "\n" << entry;
  }
  std::vector<FileClaim> claims = read_claims_file(path);
  std::filesystem::remove(path);
  return claims;
}

std::string entry(const std::string& method, const std::string& claim, int to = 0, int from = 1) {
  return method + "claim = '" + claim + "'\nfrom = " + std::to_string(from) + "\n" +
         (to > 0 ? "to = " + std::to_string(to) + "\n" : "");
}

std::string verdict(const RateClaim& claim, const Control& control) {
  try {
    const Finding finding = decide(claim, control).finding;
    std::string text = std::string(name_of(finding.status)) + " " +
                       std::string(name_of(finding.evidence)) + " " + finding.scope +
                       finding.detail;
    if (finding.counterexample) text += describe(finding.counterexample->left, 60);
    return text;
  } catch (const InputError& error) {
    return error.what();
  }
}

/// Returns the verdicts, in one text.
std::string expect_as_alone(const std::vector<FileClaim>& claims, const Control& control = {}) {
  std::string all;
  for (const FileClaim& one : claims) {
    EXPECT_NE(one.claim.shared, nullptr);
    RateClaim alone = one.claim;
    alone.shared.reset();
    const std::string shared = verdict(one.claim, control);
    EXPECT_EQ(shared, verdict(alone, control));
    all += shared + "\n";
  }
  return all;
}

TEST(SharedRuns, AThousandClaimsTakeOneRun) {
  std::vector<std::string> entries;
  for (int k = 0; k < 1000; ++k) {
    const int n = 1 + k * 37 % 120;
    entries.push_back(k % 2 == 0 ? entry(km_half, "R(n) <= 2/sqrt(n+1)", n + 1, n)
                                 : entry(km_half, "R(" + std::to_string(n) + ") > 1/(N+20)", 1));
  }
  const std::vector<FileClaim> claims = claims_of(entries);
  for (const FileClaim& one : claims) ASSERT_EQ(decide(one.claim).finding.status, Status::holds);
  EXPECT_EQ(claims[0].claim.shared->steps_computed(), 121);
}

TEST(SharedRuns, SearchesSamplesAndNormsAreNotRepeated) {
  for (const std::string& twice :
       {entry(km_half, "R(n) >= 1/10"),
        entry("family = 'km'\nalpha = 'a'\nfor = ['0 < a < 1']\n", "R(n) >= 1/4"),
        entry(km_half, "norm(x[n] - x[n-1]) <= 1/2", 12), entry(km_half, "d(1,n) <= 1", 12),
        entry(std::string(km_half) + "space = 'hilbert'\nper = 'distance'\n", "R(n) <= 2", 3)}) {
    const std::vector<FileClaim> claims = claims_of({twice, twice});
    const std::string first = verdict(claims[0].claim, {});
    const long steps = claims[0].claim.shared->steps_computed();
    EXPECT_GT(steps, 2) << twice;
    EXPECT_EQ(verdict(claims[1].claim, {}), first);
    EXPECT_EQ(claims[1].claim.shared->steps_computed(), steps) << twice;
    expect_as_alone(claims);
  }
}

TEST(SharedRuns, NoClaimGetsTheValuesOfAnother) {
  const std::vector<std::string> methods{
      km_half,
      "family = 'km'\nalpha = '1/3'\n",
      std::string(km_half) + "lipschitz = '3/2'\nper = 'distance'\n",
      std::string(km_half) + "lipschitz = '1/2'\n",
      "family = 'km'\nalpha = '1/(N+1)'\n",
      "family = 'km'\nalpha = 'a'\nset = {a = '1/sqrt(2)'}\n",
      "family = 'km'\nalpha = 'a'\nset = {a = '1/5'}\n",
      "family = 'km'\nalpha = 'n/7'\n"};  // no step past n = 7
  std::vector<std::string> entries;
  for (const char* claim :
       {"R(n) <= 0", "R(2*n) + d(n-1,n) <= 0", "Theta(n) <= 0", "norm(x[n] - x[0])/N <= 0",
        "norm((x[n] - x[0])/N) <= 0", "norm(x[n] - x[1]) <= 0", "norm(sqrt(n)*(x[n] - x[0])) < 9",
        "sum(i, 1, n, norm(x[n] - x[i-1])) <= 0"}) {
    for (const std::string& method : methods) {
      for (const int n : {9, 3, 4}) entries.push_back(entry(method, claim, n == 4 ? 4 : n + 1, n));
    }
  }
  const std::string all = expect_as_alone(claims_of(entries));
  for (const char* part : {"fails exact", "fails enclosed", "holds exact", "step 8"})
    EXPECT_NE(all.find(part), std::string::npos) << part;
}

TEST(SharedRuns, PastTheBudgetEachClaimRunsAlone) {
  const std::vector<std::string> entries{entry(km_half, "d(0,n) <= 1", 150),
                                         entry(km_half, "d(1,n) + d(0,floor(n/2)) <= 2", 150),
                                         entry(km_half, "d(0,n) <= 9/10", 150)};
  std::string all;
  for (const std::size_t budget : {3'000, 30'000, 300'000, 1'000'000}) {
    const std::vector<FileClaim> claims = claims_of(entries);
    all += expect_as_alone(claims, {.threads = 1, .memory_budget = budget, .progress = {}});
    // Step n has n distances, of over 64 bytes each, and the last step is not kept.
    const auto kept =
        static_cast<std::size_t>(std::max(claims[0].claim.shared->steps_computed() - 2, 0L));
    EXPECT_LE(kept * kept * 32, budget / 4);
  }
  for (const char* part : {"memory budget", "holds", "fails"})
    EXPECT_NE(all.find(part), std::string::npos) << part;
}

TEST(SharedRuns, TheLastClaimFreesTheRuns) {
  const std::vector<FileClaim> claims =
      claims_of({entry(km_half, "R(n) <= 1", 9), entry(km_half, "R(n) <= 2", 9)});
  SharedRuns& runs = *claims[0].claim.shared;
  for (const long steps : {10, 10, 20}) {
    decide(claims[0].claim);
    EXPECT_EQ(runs.steps_computed(), steps);
    runs.leave();
  }
}

}  // namespace
}  // namespace fixbound::test
