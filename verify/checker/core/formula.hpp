#pragma once

#include "reader.hpp"

namespace fixbound::checker {

constexpr int kMaxBrackets = 200;
constexpr long kMaxOffset = 32;
constexpr long kMaxExponent = 1'000'000;
constexpr const char* kTooManyDigits = "a computed value is past the limit of 10^7 digits";

struct Token {
  enum Type { kNumber, kSymbol, kOperator } type;
  mpz_class number;  // or the k of a symbol such as H(n+k)
  std::string name;  // of the symbol, or one of + - * / ^
};

// In postfix order, so that neither evaluating nor destroying a long formula recurses.
using Formula = std::vector<Token>;

// Evaluates over any type: atom(token) gives the value of a number or a symbol, and
// combine(operation, left, right) applies an operator.
template <class Value, class Atom, class Combine>
Value evaluate(const Formula& formula, const Atom& atom, const Combine& combine) {
  std::vector<Value> stack;
  for (const Token& token : formula) {
    if (token.type == Token::kOperator) {
      const Value right = std::move(stack.back());
      stack.pop_back();
      stack.back() = combine(token.name[0], stack.back(), right);
    } else {
      stack.push_back(atom(token));
    }
  }
  return std::move(stack.back());
}

inline mpz_class integer_power(const mpz_class& base, unsigned long exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

inline bool has_too_many_digits(const mpz_class& value) {
  if (mpz_sizeinbase(value.get_mpz_t(), 10) <= kMaxDigits) return false;  // it never counts too few
  static const mpz_class smallest_too_long = integer_power(10, kMaxDigits);
  return abs(value) >= smallest_too_long;
}

inline mpq_class rational_power(const Place& place, const mpq_class& base,
                                const mpq_class& exponent) {
  if (exponent.get_den() != 1) throw Malformed(place, "the exponent is not an integer");
  if (abs(exponent) > kMaxExponent)
    throw Malformed(place, "the exponent is past the limit of 10^6");
  if (base == 0 && exponent < 0) throw Wrong(place, "a pole: 0 to a negative power");
  const unsigned long times = exponent.get_num().get_ui();  // the absolute value
  const auto raise = [&](const mpz_class& part) {
    // Refuse before GMP allocates: |part| >= 2^(bits - 1), and 2^(4k) > 10^k.
    const mpz_class bits = mpz_sizeinbase(part.get_mpz_t(), 2);
    if ((bits - 1) * times > 4 * kMaxDigits) throw Malformed(place, kTooManyDigits);
    return integer_power(part, times);
  };
  mpq_class result(raise(base.get_num()), raise(base.get_den()));  // still coprime
  if (exponent < 0) mpq_inv(result.get_mpq_t(), result.get_mpq_t());
  return result;
}

// An operator on rationals. A pole is Wrong; a bad exponent or a result past the limit, Malformed.
inline mpq_class calculate(const Place& place, char operation, const mpq_class& left,
                           const mpq_class& right) {
  if (operation == '/' && right == 0) throw Wrong(place, "a pole: division by 0");
  mpq_class result;
  if (operation == '+') result = left + right;
  if (operation == '-') result = left - right;
  if (operation == '*') result = left * right;
  if (operation == '/') result = left / right;
  if (operation == '^') result = rational_power(place, left, right);
  if (has_too_many_digits(result.get_num()) || has_too_many_digits(result.get_den()))
    throw Malformed(place, kTooManyDigits);
  return result;
}

// One function for each rule of the grammar. Only brackets recurse.
struct Parser {
  const Reader& reader;
  const std::vector<std::string>& symbols;
  bool fixed_exponents;
  std::string_view rest;
  Formula formula;

  [[noreturn]] void expected(const std::string& what) const {
    reader.malformed("a formula needs " + what + " at " + (rest.empty() ? "its end" : quote(rest)));
  }

  std::string take(std::size_t length) {
    std::string taken(rest.substr(0, length));
    rest.remove_prefix(taken.size());
    return taken;
  }

  void operation(void (Parser::*right_operand)(int), int depth) {
    const std::string name = take(1);
    (this->*right_operand)(depth);
    formula.push_back({Token::kOperator, 0, name});
  }

  void sum(int depth) {
    if (depth > kMaxBrackets)
      reader.malformed("a formula is past the limit of 200 nested brackets");
    if (rest.starts_with('-')) {
      formula.push_back({Token::kNumber, 0, ""});  // -x is 0 - x
    } else {
      product(depth);
    }
    while (rest.starts_with('+') || rest.starts_with('-')) operation(&Parser::product, depth);
  }

  void product(int depth) {
    power(depth);
    while (rest.starts_with('*') || rest.starts_with('/')) operation(&Parser::power, depth);
  }

  void power(int depth) {
    atom(depth);
    if (!rest.starts_with('^')) return;
    operation(fixed_exponents ? &Parser::exponent : &Parser::atom, depth);
  }

  // Parses an atom apart from the rest of the formula.
  Formula detached_atom(int depth) {
    Formula outer = std::exchange(formula, {});
    atom(depth);
    return std::exchange(formula, std::move(outer));
  }

  // The value at n of a part whose symbols and operators are all among the given letters.
  [[nodiscard]] mpq_class fold(const Formula& part, std::string_view letters, long n,
                               const char* rule) const try {
    for (const Token& token : part) {
      if (letters.find(token.name) == std::string_view::npos) reader.malformed(rule);
    }
    const auto value = [&](const Token& token) {
      return token.type == Token::kNumber ? mpq_class(token.number) : mpq_class(n);
    };
    return evaluate<mpq_class>(part, value, std::bind_front(calculate, reader.place()));
  } catch (const Wrong&) {
    reader.malformed(rule);
  }

  void exponent(int depth) {
    const char* rule = "an exponent must be a constant integer from -64 to 64";
    const mpq_class value = fold(detached_atom(depth), "+-*/^", 0, rule);
    if (value.get_den() != 1 || abs(value) > 64) reader.malformed(rule);
    formula.push_back({Token::kNumber, value.get_num(), ""});
  }

  // With + and - alone an argument is linear and has no pole, so two values settle it.
  mpz_class offset(int depth) {
    const char* rule = "an argument must be n + k, in + and - alone, with k from -32 to 32";
    if (!rest.starts_with('(')) expected("'('");
    const Formula argument = detached_atom(depth);
    const mpq_class k = fold(argument, "n+-", 0, rule);
    if (fold(argument, "n+-", 1, rule) != k + 1 || abs(k) > kMaxOffset) reader.malformed(rule);
    return k.get_num();
  }

  void atom(int depth) {
    const std::string word = take(rest.find_first_of("+-*/^()"));
    if (std::ranges::find(symbols, word) != symbols.end()) {
      const mpz_class k = word[0] < 'a' ? offset(depth) : 0;
      formula.push_back({Token::kSymbol, k, word});
    } else if (!word.empty()) {
      if (word[0] < '0' || word[0] > '9') reader.malformed("unknown symbol " + quote(word));
      formula.push_back({Token::kNumber, reader.natural(word), ""});
    } else {
      if (!rest.starts_with('(')) expected("a count, a symbol or '('");
      take(1);
      sum(depth + 1);
      if (!rest.starts_with(')')) expected("')'");
      take(1);
    }
  }
};

// The atoms are counts, sums in brackets and the given symbols. A symbol with a capital takes an
// argument. With fixed exponents, each exponent becomes one number.
inline Formula parse_formula(const Reader& reader, std::string_view text,
                             const std::vector<std::string>& symbols,
                             bool fixed_exponents = false) {
  Parser parser{reader, symbols, fixed_exponents, text, {}};
  parser.sum(0);
  if (!parser.rest.empty()) parser.expected("to stop");
  return std::move(parser.formula);
}

}  // namespace fixbound::checker
