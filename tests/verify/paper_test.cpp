#include <algorithm>

#include "paper/catalogue.hpp"
#include "support/helpers.hpp"

namespace fixbound::test {
namespace {

class PaperClaim : public ::testing::TestWithParam<std::size_t> {};

TEST_P(PaperClaim, GetsItsVerdictAndFailsWhenSlightlyWrong) {
  const paper::Claim& claim = paper::claims()[GetParam()];
  paper::Argument argument;
  const Finding finding = judge(claim, argument);
  ASSERT_EQ(name_of(finding.status), name_of(claim.status)) << finding.detail;
  EXPECT_TRUE(std::any_of(finding.steps.begin(), finding.steps.end(),
                          [](const ProofStep& step) { return step.lemma == nullptr; }));
  ASSERT_FALSE(argument.stated_lines().empty()) << "the claim states no value that could be wrong";
  for (const int line : argument.stated_lines()) {
    paper::Argument slipped({}, line);
    EXPECT_EQ(name_of(judge(claim, slipped).status), "fails")
        << "with the near miss on line " << line;
  }
}

std::string claim_test_name(const ::testing::TestParamInfo<std::size_t>& entry) {
  std::string name = paper::claims()[entry.param].id;
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '-' || c == '.'; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(All, PaperClaim, ::testing::Range<std::size_t>(0, paper::claims().size()),
                         claim_test_name);

}  // namespace
}  // namespace fixbound::test
