#include "input/problem_builder.hpp"

#include <algorithm>
#include <utility>

#include "arith/decimal.hpp"
#include "formula/evaluator.hpp"
#include "input/number_cell.hpp"
#include "input/written_number.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// 2024-01-02 is a formula too, but not one that anybody means.
bool is_full_date(std::string_view cell) {
  constexpr std::string_view pattern = "0000-00-00";
  return std::equal(
      cell.begin(), cell.end(), pattern.begin(), pattern.end(),
      [](char byte, char kind) { return kind == '0' ? is_digit(byte) : byte == kind; });
}

}  // namespace

Rational total_mass(const std::vector<Rational>& masses) {
  Rational total;
  for (const Rational& mass : masses) {
    throw_if_interrupted();
    total += mass;
  }
  return total;
}

bool forbids_route(std::string_view cell) {
  constexpr std::size_t longest = 12;
  if (cell.empty() || is_digit(cell[0]) || cell.size() > longest) return false;
  if (cell == "M") return true;  // the textbooks' big M
  take_prefix(cell, "+");
  const std::string lower = ascii_lower(cell);
  return lower == "inf" || lower == "infinity" || lower == "\u221E" || lower == "\\infty" ||
         lower == "np.inf" || lower == "oo" || lower == "null" || lower == "none";
}

Rational ProblemBuilder::number(std::string_view cell, std::string_view what) {
  const std::optional<WrittenNumber> written = scan_number(cell);
  const bool is_formula = numbers_ == Numbers::formulas;
  Rational value;
  if (written && !(is_formula && written->mantissa.find(',') != std::string_view::npos)) {
    value = written->value();
  } else if (is_formula && !is_full_date(cell) && std::any_of(cell.begin(), cell.end(), is_digit)) {
    value = parse_rational(cell);
  } else {
    const bool is_missing = cell_kind(cell) == CellKind::empty;
    // Any other cell has a cause of its own, such as #DIV/0! or 2-Jan.
    const bool is_mark = is_missing || cell == "-" || cell == "\u2013" || cell == "\u2014" ||
                         std::all_of(cell.begin(), cell.end(), is_letter);
    if (!is_mark) throw InputError(describe_no_number(cell));
    throw InputError(
        (cell.empty()
             ? "the cell is empty"
             : quote(cell) + (is_missing ? " is a missing value" : " is no finite number")) +
        ", where " + std::string(what) + " is needed" +
        (what == "a cost" ? "; write inf to forbid the route, or 0 if it is free" : ""));
  }
  budget_.charge(value);
  return value;
}

Rational ProblemBuilder::mass(std::string_view cell, std::string_view what) {
  Rational value = number(cell, what);
  if (value.sign() < 0) throw InputError(std::string(what) + " is negative: " + describe(value));
  reading_.hold(value);
  return value;
}

void ProblemBuilder::add_route(RouteList& routes, std::size_t sink, std::string_view cost) {
  throw_if_interrupted();
  if (forbids_route(cost)) return;
  if (const PlainNumber plain = PlainScanner::scan(cost);
      plain.length == cost.size() && plain.length > 0 && plain.fits) {
    add_route(routes, sink, plain);
  } else {
    routes.push_back(problem_.numbers.units.route(static_cast<int>(sink), number(cost, "a cost")));
  }
  hold_new_units();
}

void ProblemBuilder::hold_new_units() {
  const std::size_t bytes = problem_.numbers.units.bytes();
  reading_.hold(bytes - std::exchange(held_unit_bytes_, bytes));
}

RouteList ProblemBuilder::reserve(std::size_t count) {
  // One more, for the place that takes the surplus of an unbalanced problem.
  reading_.hold(sizeof(RouteList) + (count + 1) * sizeof(Route));
  RouteList routes;
  routes.reserve(count + 1);
  return routes;
}

}  // namespace fixbound
