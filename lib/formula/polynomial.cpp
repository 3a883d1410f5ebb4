#include "formula/polynomial.hpp"

#include <algorithm>
#include <array>

#include "run/error.hpp"

// FLINT defines the macros `ulong` and `slong`, so it comes after all other headers.
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#undef ulong
#undef slong

namespace fixbound {
namespace {

/// One fixed list gives every polynomial the same context, and its terms the same order.
const std::vector<std::string>& variable_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> listed;
    for (const char letter :
         std::string_view("nabcdefghijklmopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")) {
      listed.emplace_back(1, letter);
    }
    listed.insert(listed.end(), {"alpha", "beta", "kappa", "mu", "prev", "Theta"});
    return listed;
  }();
  return names;
}

long variable_index(std::string_view name) {
  require(Polynomial::is_variable(name), "the name is a variable");
  return std::find(variable_names().begin(), variable_names().end(), name) -
         variable_names().begin();
}

const fmpq_mpoly_ctx_struct* ring() {
  static const fmpq_mpoly_ctx_struct context = [] {
    fmpq_mpoly_ctx_struct made;
    fmpq_mpoly_ctx_init(&made, static_cast<long>(variable_names().size()), ORD_DEGLEX);
    return made;
  }();
  return &context;
}

template <class Fill>
Rational rational_from_flint(const Fill& fill) {
  fmpq_t scratch;
  fmpq_init(scratch);
  fill(scratch);
  Rational value;
  fmpq_get_mpq(value.get(), scratch);
  fmpq_clear(scratch);
  return value;
}

}  // namespace

struct Polynomial::Storage {
  Storage() { fmpq_mpoly_init(value, ring()); }
  Storage(const Storage&) = delete;
  Storage(Storage&&) = delete;
  Storage& operator=(const Storage&) = delete;
  Storage& operator=(Storage&&) = delete;
  ~Storage() { fmpq_mpoly_clear(value, ring()); }

  fmpq_mpoly_t value;
};

template <class Fill>
Polynomial Polynomial::build(const Fill& fill) {
  const auto storage = std::make_shared<Storage>();
  fill(storage->value);
  return Polynomial(storage);
}

Polynomial::Polynomial(const Rational& constant)
    : Polynomial(build([&](fmpq_mpoly_t out) {
        fmpq_t scratch;
        fmpq_init(scratch);
        fmpq_set_mpq(scratch, constant.get());
        fmpq_mpoly_set_fmpq(out, scratch, ring());
        fmpq_clear(scratch);
      })) {}

Polynomial Polynomial::variable(std::string_view name) {
  return build([&](fmpq_mpoly_t out) { fmpq_mpoly_gen(out, variable_index(name), ring()); });
}

bool Polynomial::is_variable(std::string_view name) {
  return std::count(variable_names().begin(), variable_names().end(), name) > 0;
}

bool Polynomial::is_zero() const { return term_count() == 0; }

bool Polynomial::is_constant() const { return fmpq_mpoly_is_fmpq(storage_->value, ring()) != 0; }

long Polynomial::degree(std::string_view variable) const {
  return fmpq_mpoly_degree_si(storage_->value, variable_index(variable), ring());
}

long Polynomial::total_degree() const {
  return fmpq_mpoly_total_degree_si(storage_->value, ring());
}

long Polynomial::term_count() const { return fmpq_mpoly_length(storage_->value, ring()); }

Polynomial Polynomial::coefficient(std::string_view variable, long power) const {
  const long index = variable_index(variable);
  const auto exponent = static_cast<mp_limb_t>(power);
  return build([&](fmpq_mpoly_t out) {
    fmpq_mpoly_get_coeff_vars_ui(out, storage_->value, &index, &exponent, 1, ring());
  });
}

Rational Polynomial::leading_coefficient() const {
  if (is_zero()) return 0;
  return rational_from_flint(
      [&](fmpq_t out) { fmpq_mpoly_get_term_coeff_fmpq(out, storage_->value, 0, ring()); });
}

std::vector<Polynomial::Term> Polynomial::terms() const {
  std::vector<Term> listed(term_count());
  std::vector<long> exponents(variable_names().size());
  for (long i = 0; i < term_count(); ++i) {
    listed[i].coefficient = rational_from_flint(
        [&](fmpq_t out) { fmpq_mpoly_get_term_coeff_fmpq(out, storage_->value, i, ring()); });
    fmpq_mpoly_get_term_exp_si(exponents.data(), storage_->value, i, ring());
    for (std::size_t k = 0; k < exponents.size(); ++k) {
      if (exponents[k] > 0) listed[i].powers[variable_names()[k]] = static_cast<int>(exponents[k]);
    }
  }
  return listed;
}

Polynomial Polynomial::derivative(std::string_view variable) const {
  return build([&](fmpq_mpoly_t out) {
    fmpq_mpoly_derivative(out, storage_->value, variable_index(variable), ring());
  });
}

Polynomial Polynomial::substitute(std::string_view variable, const Polynomial& value) const {
  Polynomial result;
  for (long power = degree(variable); power >= 0; --power) {
    result = result * value + coefficient(variable, power);
  }
  return result;
}

Polynomial::Factorization Polynomial::factorize() const {
  fmpq_mpoly_factor_t found;
  fmpq_mpoly_factor_init(found, ring());
  const bool succeeded = fmpq_mpoly_factor(found, storage_->value, ring()) != 0 &&
                         fmpq_mpoly_factor_make_integral(found, ring()) != 0;
  fmpq_mpoly_factor_sort(found, ring());
  Factorization result{rational_from_flint([&](fmpq_t out) { fmpq_set(out, found->constant); }),
                       {}};
  for (long i = 0; succeeded && i < found->num; ++i) {
    result.factors.emplace_back(
        build([&](fmpq_mpoly_t out) { fmpq_mpoly_swap(out, found->poly + i, ring()); }),
        static_cast<int>(fmpz_get_si(found->exp + i)));
  }
  fmpq_mpoly_factor_clear(found, ring());
  require(succeeded, "FLINT can factor the polynomial");
  return result;
}

std::string Polynomial::str() const {
  std::string text;
  for (const Term& term : terms()) {
    if (term.coefficient.sign() < 0 || !text.empty())
      text += term.coefficient.sign() < 0 ? '-' : '+';
    std::string product =
        abs(term.coefficient) == 1 && !term.powers.empty() ? "" : abs(term.coefficient).str();
    for (const auto& [name, exponent] : term.powers) {
      product += (product.empty() ? "" : "*") + (name == "H" ? "H(n)" : name);
      if (exponent > 1) product += "^" + std::to_string(exponent);
    }
    text += product;
  }
  return text.empty() ? "0" : text;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  return Polynomial::build(
      [&](fmpq_mpoly_t out) { fmpq_mpoly_add(out, a.storage_->value, b.storage_->value, ring()); });
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return Polynomial::build(
      [&](fmpq_mpoly_t out) { fmpq_mpoly_sub(out, a.storage_->value, b.storage_->value, ring()); });
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  return Polynomial::build(
      [&](fmpq_mpoly_t out) { fmpq_mpoly_mul(out, a.storage_->value, b.storage_->value, ring()); });
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) {
  require(!b.is_zero(), "the divisor is not zero");
  return Polynomial::build(
      [&](fmpq_mpoly_t out) { fmpq_mpoly_div(out, a.storage_->value, b.storage_->value, ring()); });
}

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
  return Polynomial::build([&](fmpq_mpoly_t out) {
    require(fmpq_mpoly_gcd(out, a.storage_->value, b.storage_->value, ring()) != 0,
            "FLINT finds the gcd");
  });
}

bool operator==(const Polynomial& a, const Polynomial& b) {
  return fmpq_mpoly_equal(a.storage_->value, b.storage_->value, ring()) != 0;
}

}  // namespace fixbound
