#include "hilbert/snapping.hpp"

#include <flint/fmpq_mat.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arith/random.hpp"
#include "arith/simplest.hpp"
#include "run/scope.hpp"

namespace fixbound::hilbert {
namespace {

/// Past this many nodes, the inner products of a worst case are no simple fractions.
constexpr std::size_t most_snapped_slots = 64;
/// Zx = 0 is asked of this many mixtures x of the coordinates.
constexpr int mixtures = 3;

Rational snapped(const Rational& value, const Rational& tolerance) {
  return simplest_between(value - tolerance, value + tolerance);
}

/// Each square's factor is split into squares of fractions, and each of those gets a coordinate.
Points points_of_squares(const std::vector<Square>& squares, std::size_t slots) {
  Points points(slots);
  for (const Square& square : squares) {
    const Coordinates weights = by_slot(square.vector, slots);
    const Integer denominator = square.factor.denominator();
    for (Integer rest = square.factor.numerator() * denominator; rest.sign() > 0;) {
      Integer root;
      mpz_sqrt(root.get(), rest.get());
      rest.subtract_product(root, root);
      for (std::size_t i = 0; i < slots; ++i)
        points[i].push_back(weights[i] * Rational(root, denominator));
    }
  }
  return points;
}

Rational form_at(const SymmetricMatrix& gram, const Row& vector) {
  Rational total;
  for (const Weight& a : vector) {
    for (const Weight& b : vector) {
      total += a.value.exact() * b.value.exact() *
               gram[slot(std::max(a.node, b.node))][slot(std::min(a.node, b.node))];
    }
  }
  return total;
}

/// Linear equations over the rationals. The last column is the right side.
class Equations {
 public:
  Equations(std::size_t rows, std::size_t unknowns) : unknowns_(static_cast<long>(unknowns)) {
    fmpq_mat_init(&matrix_, static_cast<long>(rows), unknowns_ + 1);
  }
  Equations(const Equations&) = delete;
  Equations(Equations&&) = delete;
  Equations& operator=(const Equations&) = delete;
  Equations& operator=(Equations&&) = delete;
  ~Equations() { fmpq_mat_clear(&matrix_); }

  void set(std::size_t row, std::size_t column, const Rational& value) {
    fmpq_set_mpq(fmpq_mat_entry(&matrix_, static_cast<long>(row), static_cast<long>(column)),
                 value.get());
  }
  void reduce() { rank_ = fmpq_mat_rref(&matrix_, &matrix_); }
  [[nodiscard]] bool has_free_unknowns() const { return rank_ < unknowns_; }

  /// After `reduce`: the solution that agrees with `values` in the free unknowns.
  [[nodiscard]] std::optional<Coordinates> solve(Coordinates values) const {
    for (long row = 0; row < rank_; ++row) {
      long pivot = row;
      while (entry(row, pivot).sign() == 0) ++pivot;
      if (pivot == unknowns_) return std::nullopt;
      values[pivot] = entry(row, unknowns_);
      for (long j = pivot + 1; j < unknowns_; ++j) values[pivot] -= entry(row, j) * values[j];
    }
    return values;
  }

 private:
  [[nodiscard]] Rational entry(long row, long column) const {
    Rational value;
    fmpq_get_mpq(value.get(), fmpq_mat_entry(&matrix_, row, column));
    return value;
  }

  fmpq_mat_struct matrix_{};
  long unknowns_;
  long rank_ = 0;
};

/// The points on a line: a random mixture of their coordinates.
Points mixed(const Points& points, Random& random) {
  Points line(points.size(), Coordinates(1));
  for (std::size_t c = 0; c < points.front().size(); ++c) {
    const Rational share = random.between(1, 1000);
    for (std::size_t i = 0; i < points.size(); ++i) line[i][0] += share * points[i][c];
  }
  return line;
}

/// Adds sign * ww'x to `total`.
void add_response(Coordinates& total, int sign, const Row& w, const Points& x) {
  const Rational along = place_of(w, x).front() * sign;
  for (const Weight& weight : w) total[slot(weight.node)] += along * weight.value.exact();
}

std::optional<UpperProof> check_multipliers(const Problem& problem, const Row& vector,
                                            const std::vector<Multiplier>& multipliers) {
  const auto is_negative = [](const Multiplier& used) { return used.value.sign() < 0; };
  if (std::any_of(multipliers.begin(), multipliers.end(), is_negative)) return std::nullopt;
  const std::size_t slots = problem.slots();
  SymmetricMatrix matrix = zero_matrix(slots);
  add_square(matrix, -1, by_slot(vector, slots));
  for (const Multiplier& used : multipliers) {
    add_square(matrix, used.value, by_slot(Problem::gap(used.constraint), slots));
    add_square(matrix, -used.value, by_slot(problem.allowance(used.constraint), slots));
  }
  std::optional<std::vector<Square>> squares = as_squares(std::move(matrix));
  if (!squares) return std::nullopt;
  return UpperProof{multipliers, std::move(*squares)};
}

}  // namespace

std::optional<Points> snap_points(const Problem& problem, const Row& vector, const Points& rough,
                                  const Rational& least_square) {
  if (rough.size() > most_snapped_slots) return std::nullopt;
  std::vector<std::vector<double>> floats(rough.size());
  for (std::size_t i = 0; i < rough.size(); ++i) {
    for (const Rational& coordinate : rough[i]) floats[i].push_back(coordinate.to_double());
  }
  // At a degenerate optimum the points have only half the digits of the value.
  for (const Rational& tolerance :
       {Rational(1, 1000), Rational(1, 30'000), Rational(1, 1'000'000)}) {
    SymmetricMatrix gram = zero_matrix(rough.size());
    for (std::size_t i = 0; i < rough.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const double product =
            std::inner_product(floats[i].begin(), floats[i].end(), floats[j].begin(), 0.0);
        if (!std::isfinite(product)) return std::nullopt;
        mpq_set_d(gram[i][j].get(), product);
        gram[i][j] = snapped(gram[i][j], tolerance);
      }
    }
    const Rational square = form_at(gram, vector);
    if (square < least_square || square > least_square * (1 + tolerance)) continue;
    const std::optional<std::vector<Square>> squares = as_squares(std::move(gram));
    if (!squares) continue;
    Points points = points_of_squares(*squares, rough.size());
    if (meets_all_constraints(problem, points)) return points;
  }
  return std::nullopt;
}

// If the points are best, the matrix Z of the best multipliers has each of their coordinates in its
// kernel. That is linear in the multipliers, and often decides them. The rest are snapped.
std::optional<UpperProof> prove_best(const Problem& problem, const Row& vector,
                                     const Points& points, const std::vector<Multiplier>& rough) {
  const std::size_t slots = problem.slots();
  const Rational attained = squared_length(vector, points);
  Random random(1);
  std::vector<Points> lines;
  while (lines.size() < std::min<std::size_t>(mixtures, points.front().size()))
    lines.push_back(mixed(points, random));

  Equations equations(lines.size() * slots + 1, rough.size());
  const auto fill_column = [&](std::size_t column, const Row& plus, const Row& minus,
                               const Rational& last) {
    throw_if_interrupted();
    for (std::size_t line = 0; line < lines.size(); ++line) {
      Coordinates response(slots);
      add_response(response, 1, plus, lines[line]);
      add_response(response, -1, minus, lines[line]);
      for (std::size_t i = 0; i < slots; ++i) equations.set(line * slots + i, column, response[i]);
    }
    equations.set(lines.size() * slots, column, last);
  };
  for (std::size_t k = 0; k < rough.size(); ++k) {
    const Constraint& constraint = rough[k].constraint;
    fill_column(k, Problem::gap(constraint), problem.allowance(constraint),
                pow(problem.radius(constraint).exact(), 2));
  }
  fill_column(rough.size(), vector, {}, attained);
  equations.reduce();

  // A tolerance of 1 snaps to 0.
  for (const Rational& tolerance : {Rational(1), Rational(1, 1000), Rational(1, 1'000'000)}) {
    Coordinates values;
    for (const Multiplier& used : rough)
      values.push_back(snapped(used.value, used.value * tolerance));
    const std::optional<Coordinates> solved = equations.solve(std::move(values));
    if (!solved) return std::nullopt;
    std::vector<Multiplier> multipliers;
    for (std::size_t k = 0; k < rough.size(); ++k) {
      if ((*solved)[k].sign() != 0) multipliers.push_back({rough[k].constraint, (*solved)[k]});
    }
    std::optional<UpperProof> proof = check_multipliers(problem, vector, multipliers);
    if (proof && bound_from(problem, multipliers) == attained) return proof;
    if (!equations.has_free_unknowns()) break;
  }
  return std::nullopt;
}

}  // namespace fixbound::hilbert
