#pragma once

#include <exception>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "api/bound.hpp"

namespace fixbound::api {

struct ComparedMethod {
  std::string id;
  Scheme scheme;
  /// Its first and its last step to show. With `to`, it may end before the horizon.
  std::optional<int> from{};
  std::optional<int> to{};
  /// Where it was given, for messages; by default they name its id.
  std::string place{};
};

/// The [[method]] tables of a TOML file, or of standard input for "-". `notify` hears of names on
/// which neither a method nor `measure` depends.
std::vector<ComparedMethod> load_methods(const std::string& path, const Notify& notify = {},
                                         const Control& control = {},
                                         const std::optional<std::string>& measure = {});

/// The members after the first mean what they do in `BoundRequest`.
struct CompareRequest {
  std::vector<ComparedMethod> methods;
  /// By default the last step of the shortest list or file, else 10; or the last step of `at`.
  std::optional<int> horizon{};
  std::set<int> at{};
  Arithmetic arithmetic = Arithmetic::automatic;
  /// By default each method's own.
  std::optional<int> digits{};
  std::optional<std::string> measure{};
  bool significant_digits = false;
};

struct CompareReport {
  struct Entry {
    std::string id;
    BoundReport bounds;
  };

  int horizon = 0;
  /// In the order of the request. Those that a run which was cut short did not reach have no steps.
  std::vector<Entry> methods{};
  std::optional<std::string> cut_short{};
  std::exception_ptr cause{};

  void throw_if_cut_short() const {
    if (cause) std::rethrow_exception(cause);
  }
};

CompareReport compare(const CompareRequest& request, const Control& control);

}  // namespace fixbound::api
