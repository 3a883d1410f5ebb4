#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arith/size_budget.hpp"
#include "input/file_reading.hpp"
#include "input/plain_number.hpp"
#include "transport/routes.hpp"

namespace fixbound {

struct NamedProblem {
  RouteProblem numbers;
  /// Each is empty if the file has no names for that side.
  std::vector<std::string> supply_names;
  std::vector<std::string> demand_names;
};

Rational total_mass(const std::vector<Rational>& masses);

/// Whether a cost such as inf or null says that its route is forbidden.
bool forbids_route(std::string_view cell);

/// What every form of a transport problem shares: the meaning of a cell, and the limits.
class ProblemBuilder {
 public:
  /// In JSON and in C++ a number may be a formula, and has no decimal comma.
  enum class Numbers { cells, formulas };

  ProblemBuilder(FileReading& reading, std::size_t text_bytes, Numbers numbers = Numbers::cells)
      : reading_(reading), budget_(text_bytes), numbers_(numbers) {}

  /// Each throws `InputError` without a place. `what` is "a supply", for example.
  Rational number(std::string_view cell, std::string_view what);
  Rational mass(std::string_view cell, std::string_view what);
  /// Adds nothing if the cost forbids the route.
  void add_route(RouteList& routes, std::size_t sink, std::string_view cost);
  /// The cost must fit in its words. `hold_new_units` must follow, at least once a line.
  [[gnu::always_inline]] void add_route(RouteList& routes, std::size_t sink,
                                        const PlainNumber& cost) {
    CostUnits& units = problem_.numbers.units;
    const auto place = static_cast<int>(sink);
    routes.push_back(cost.denominator == 0
                         ? units.decimal(place, cost.negative, cost.digits, cost.exponent)
                         : units.fraction(place, cost.digits,
                                          cost.negative ? -cost.denominator : cost.denominator));
  }
  void hold_new_units();
  /// Room for so many routes.
  RouteList reserve(std::size_t count);

  NamedProblem& problem() { return problem_; }

 private:
  FileReading& reading_;
  SizeBudget budget_;
  Numbers numbers_;
  NamedProblem problem_;
  std::size_t held_unit_bytes_ = 0;
};

}  // namespace fixbound
