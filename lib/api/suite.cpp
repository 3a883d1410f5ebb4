#include "api/suite.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <map>
#include <thread>

#include "run/error.hpp"
#include "run/parallel.hpp"

namespace fixbound {
namespace {

/// As listed, but each check right after the earlier ones with which it shares.
std::vector<int> running_order(const std::vector<Check>& checks) {
  std::map<const SharedRuns*, int> first_users;
  std::vector<std::pair<int, int>> ranked;
  for (int index = 0; index < std::ssize(checks); ++index) {
    const SharedRuns* shares = checks[index].shares;
    ranked.emplace_back(
        shares == nullptr ? index : first_users.emplace(shares, index).first->second, index);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> order;
  order.reserve(ranked.size());
  for (const std::pair<int, int>& entry : ranked) order.push_back(entry.second);
  return order;
}

}  // namespace

std::vector<CheckedClaim> run_checks(const std::vector<Check>& checks, const Control& control) {
  const int count = static_cast<int>(checks.size());
  std::vector<std::optional<Finding>> findings(count);
  std::vector<std::exception_ptr> failures(count);
  const Control quiet{control.threads, control.memory_budget, {}};
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<int> done = 0;
  const std::vector<int> order = running_order(checks);
  parallel_for(count, control.threads, [&](int turn) {
    const int index = order[turn];
    try {
      throw_if_interrupted();
      findings[index] = checks[index].run(count == 1 ? control : quiet);
    } catch (const Interrupted&) {
      return;
    } catch (...) {
      failures[index] = std::current_exception();
    }
    const int finished = ++done;
    if (control.progress && std::this_thread::get_id() == caller) {
      control.progress(static_cast<double>(finished) / count,
                       std::to_string(finished) + " of " + std::to_string(count) + " claims");
    }
  });
  std::vector<CheckedClaim> verdicts;
  for (int index = 0; index < count; ++index) {
    if (failures[index]) std::rethrow_exception(failures[index]);
    if (findings[index]) {
      verdicts.push_back({checks[index].id, checks[index].statement, std::move(*findings[index]),
                          checks[index].formal});
    }
  }
  return verdicts;
}

Status overall_status(const std::vector<CheckedClaim>& verdicts) {
  Status overall = Status::holds;
  for (const CheckedClaim& verdict : verdicts) {
    if (verdict.finding.status == Status::fails) return Status::fails;
    if (verdict.finding.status == Status::undecided) overall = Status::undecided;
  }
  return overall;
}

}  // namespace fixbound
