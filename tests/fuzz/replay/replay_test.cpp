#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "entries/entries.hpp"

namespace fixbound::fuzz {
namespace {

void replay(const std::string& target, Outcome (*entry)(const std::string&)) {
  const auto folder = std::filesystem::path(FIXBOUND_SOURCE_DIR) / "tests/fuzz/seeds" / target;
  ASSERT_FALSE(std::filesystem::is_empty(folder));
  for (const auto& seed : std::filesystem::directory_iterator(folder)) {
    const std::string name = seed.path().filename().string();
    SCOPED_TRACE(name);
    std::ifstream file(seed.path(), std::ios::binary);
    ASSERT_TRUE(file.is_open());
    Outcome outcome;
    EXPECT_NO_THROW(outcome = entry({std::istreambuf_iterator<char>(file), {}}));
    EXPECT_EQ(outcome.kind, name.substr(0, name.find('-'))) << outcome.message;
  }
}

TEST(FuzzSeeds, Formulas) { replay("formula", try_formula); }
TEST(FuzzSeeds, Iterations) { replay("iteration", try_iteration); }
TEST(FuzzSeeds, Tables) { replay("table", try_table); }
TEST(FuzzSeeds, Certificates) { replay("certificate", try_certificate); }

}  // namespace
}  // namespace fixbound::fuzz
