#include "recurrence/closed_forms.hpp"

#include <algorithm>

#include "algebra/linear_system.hpp"

namespace fixbound::recurrence {
namespace {

constexpr std::size_t most_unknowns = 24;
/// Of the factors and the forcing term together, in terms.
constexpr long largest_equation = 160;

Polynomial common_multiple(const Polynomial& a, const Polynomial& b) { return a * (b / gcd(a, b)); }

Polynomial varying_part(const Numbers& numbers, const Polynomial& polynomial) {
  Polynomial part(1);
  for (const auto& [factor, exponent] : varying_factors(numbers, polynomial)) {
    part = part * pow(factor, exponent);
  }
  return part;
}

std::vector<Variable> varying_variables(const Numbers& numbers) {
  std::vector<Variable> variables{Variable::step(), Variable::harmonic()};
  for (const Numbers::Power& power : numbers.powers()) variables.push_back(power.variable);
  return variables;
}

/// Up to one degree more in n than the forcing term has, and one more in H(n), as a sum may need.
std::vector<Polynomial> ansatz(const Numbers& numbers, const Polynomial& denominator,
                               const Function& forcing) {
  std::vector<Polynomial> monomials{Polynomial(1)};
  const bool has_powers = std::any_of(
      numbers.powers().begin(), numbers.powers().end(),
      [&](const Numbers::Power& power) { return denominator.degree(power.variable) > 0; });
  for (const Variable& variable : varying_variables(numbers)) {
    const long growth =
        std::max(0L, forcing.numerator().degree(variable) - forcing.denominator().degree(variable));
    long degree = denominator.degree(variable) + growth;
    if (variable == Variable::step()
            ? !has_powers && (degree == 0 || growth > 0)
            : variable == Variable::harmonic() && denominator.degree(Variable::step()) > 0) {
      ++degree;
    }
    const std::size_t before = monomials.size();
    for (std::size_t i = 0; i < before * degree && monomials.size() <= most_unknowns; ++i) {
      monomials.push_back(monomials[i] * Polynomial::variable(variable));
    }
  }
  return monomials;
}

/// One equation for each monomial in the varying variables. The last polynomial is the right side.
void compare_coefficients(const std::vector<Polynomial>& parts, std::vector<Variable> variables,
                          std::vector<LinearEquation>& equations) {
  if (variables.empty()) {
    equations.push_back({FunctionVector(parts.begin(), parts.end() - 1), Function(parts.back())});
    return;
  }
  const Variable variable = variables.back();
  variables.pop_back();
  long degree = -1;
  for (const Polynomial& part : parts) degree = std::max(degree, part.degree(variable));
  for (long power = 0; power <= degree; ++power) {
    std::vector<Polynomial> coefficients;
    coefficients.reserve(parts.size());
    for (const Polynomial& part : parts) coefficients.push_back(part.coefficient(variable, power));
    compare_coefficients(coefficients, variables, equations);
  }
}

std::optional<LinearSolutions> solve_paying(const Numbers& numbers,
                                            const std::vector<LinearEquation>& equations,
                                            std::size_t unknowns) {
  constexpr long largest_system = 2500;
  long size = 0;
  for (const LinearEquation& equation : equations) {
    for (const Function& entry : equation.coefficients) size += size_of(entry) - 1;
  }
  if (size > largest_system) return std::nullopt;
  numbers.work().spend(size * (8 * static_cast<long>(unknowns) + size / 8));
  return solve_linear_system(equations, unknowns);
}

/// P/Q with both of this degree, through two more values than it has unknowns.
std::optional<Function> interpolate(const Numbers& numbers, long first,
                                    const FunctionVector& values, int degree) {
  std::vector<LinearEquation> equations;
  for (const Function& value : values) {
    const Rational n = first + std::ssize(equations);
    FunctionVector& row = equations.emplace_back().coefficients;
    for (int k = 0; k <= degree; ++k) {
      row.emplace_back(pow(n, k));
      row.push_back(-value * pow(n, k));
    }
  }
  const auto solutions = solve_paying(numbers, equations, equations.front().coefficients.size());
  if (!solutions || solutions->kernel.empty()) return std::nullopt;
  Function top;
  Function bottom;
  for (std::size_t k = degree + 1; k-- > 0;) {
    top = top * Step::n_plus(0).value() + solutions->kernel.front()[2 * k];
    bottom = bottom * Step::n_plus(0).value() + solutions->kernel.front()[2 * k + 1];
  }
  return bottom.is_zero() ? std::nullopt : std::optional(top / bottom);
}

/// ratio^(n - first). A checker does not relate (p^2)^n to p^n, so the base is a parameter if it
/// can be.
Function geometric(Numbers& numbers, const Function& ratio, long first) {
  const int start = static_cast<int>(first) + 1;
  for (const ParameterRange& range : numbers.parameters()) {
    const Function base = Function::variable(range.variable);
    const long k =
        ratio.numerator().degree(range.variable) - ratio.denominator().degree(range.variable);
    if (ratio == pow(base, k) && numbers.shows(base, Relation::greater, start)) {
      return numbers.power(base, k, -k * first, start);
    }
  }
  return numbers.power(ratio, 1, -first, start);
}

/// c + d B^n, or its reciprocal.
std::optional<Function> constant_plus_power(Numbers& numbers, long first, FunctionVector values) {
  for (const bool is_reciprocal : {false, true}) {
    for (Function& value : values) {
      if (is_reciprocal && value.is_zero()) return std::nullopt;
      if (is_reciprocal) value = 1 / value;
    }
    if (values[1] == values[0] || values[2] - values[1] == values[1] - values[0]) continue;
    const Function ratio = (values[2] - values[1]) / (values[1] - values[0]);
    const Function level = (values[1] - ratio * values[0]) / (1 - ratio);
    const auto breaks = [&](const Function& a, const Function& b) {
      return (a - level) * ratio != b - level;
    };
    if (std::adjacent_find(values.begin(), values.end(), breaks) != values.end()) continue;
    const Function found = level + (values[0] - level) * geometric(numbers, ratio, first);
    if (!found.is_zero()) return is_reciprocal ? 1 / found : found;
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::pair<Polynomial, int>> varying_factors(const Numbers& numbers,
                                                        const Polynomial& polynomial) {
  if (polynomial.is_constant()) return {};
  numbers.work().spend(100 + 30 * polynomial.term_count());
  std::vector<std::pair<Polynomial, int>> factors = polynomial.factorize().factors;
  std::erase_if(factors, [&](const auto& part) { return !numbers.varies(Function(part.first)); });
  return factors;
}

std::optional<ExactSolutions> solve_recurrence(const Numbers& numbers,
                                               const std::map<int, Function>& factors,
                                               const Function& forcing) {
  long size = size_of(forcing);
  for (const auto& factor : factors) size += size_of(factor.second);
  if (size > largest_equation || factors.empty()) return std::nullopt;
  // A pole of U(n - lag) cancels against a zero of its factor, or else against another pole.
  const auto& [last_lag, last_factor] = *factors.rbegin();
  Polynomial denominator =
      common_multiple(forcing.denominator(),
                      numbers.shifted(Function(last_factor.numerator()), last_lag).numerator());
  for (const auto& factor : factors) {
    denominator = common_multiple(denominator, factor.second.denominator());
  }
  denominator = varying_part(numbers, denominator);
  const std::vector<Polynomial> monomials = ansatz(numbers, denominator, forcing);
  if (monomials.size() > most_unknowns) return std::nullopt;
  FunctionVector sides;
  for (const Polynomial& monomial : monomials) {
    const Function part(monomial, denominator);
    Function side = part;
    for (const auto& [lag, factor] : factors) {
      side = numbers.work().pay_for(side - factor * numbers.shifted(part, -lag));
    }
    sides.push_back(std::move(side));
  }
  sides.push_back(forcing);
  Polynomial common(1);
  for (const Function& side : sides) common = common_multiple(common, side.denominator());
  std::vector<Polynomial> parts;
  for (const Function& side : sides)
    parts.push_back(side.numerator() * (common / side.denominator()));
  std::vector<LinearEquation> equations;
  compare_coefficients(parts, varying_variables(numbers), equations);
  const auto solutions = solve_paying(numbers, equations, monomials.size());
  if (!solutions) return std::nullopt;
  const auto combined = [&](const FunctionVector& coefficients) {
    Function sum;
    for (std::size_t k = 0; k < monomials.size(); ++k) {
      sum = sum + coefficients[k] * Function(monomials[k]);
    }
    return sum / Function(denominator);
  };
  ExactSolutions made{combined(solutions->particular), {}};
  for (const FunctionVector& free : solutions->kernel) made.homogeneous.push_back(combined(free));
  return made;
}

std::optional<Function> guess_sequence(Numbers& numbers, long first,
                                       const std::function<std::optional<Function>(long)>& value) {
  constexpr int highest = 3;
  FunctionVector values;
  for (int degree = 0; degree <= highest; ++degree) {
    while (std::ssize(values) < 2 * degree + 3) {
      const std::optional<Function> next = value(first + std::ssize(values));
      if (!next || size_of(*next) > largest_equation) return std::nullopt;
      values.push_back(*next);
    }
    if (auto found = interpolate(numbers, first, values, degree)) return found;
    if (degree != 1) continue;
    if (auto found = constant_plus_power(numbers, first, values)) return found;
  }
  return std::nullopt;
}

}  // namespace fixbound::recurrence
