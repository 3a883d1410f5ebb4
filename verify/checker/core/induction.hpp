#pragma once

#include "algebra.hpp"
#include "model.hpp"

namespace fixbound::checker {

struct Comparison {
  Place place;
  Formula left, right;
  std::string relation;
  Signs allowed = 0;
};

struct Induction {
  Place steps_place;
  Formula steps;  // empty if they are optimal
  Comparison claim, invariant;
  bool theta = false;
  mpz_class from;
  long start = 0, lag = 0;
};

// A formula at one index of a domain. Every divisor goes through the domain's test for poles.
template <class Value, class Domain>
Value value_of(Domain& domain, const Formula& formula, const Place& place, long n) {
  const Token* latest = nullptr;  // at a ^, this is its exponent
  const auto atom = [&](const Token& token) {
    latest = &token;
    if (token.type == Token::kNumber) return Value::of(token.number);
    return domain.symbol(token.name, n + token.number.get_si(), place);
  };
  return evaluate<Value>(formula, atom, [&](char operation, const Value& a, const Value& b) {
    if (operation == '+') return domain.tidy(a + b);
    if (operation == '-') return domain.tidy(a - b);
    if (operation == '*') return domain.tidy(a * b);
    if (operation == '/') return domain.tidy(a * domain.inverse(b, place, n));
    const Value base = latest->number < 0 ? domain.inverse(a, place, n) : a;
    Value power = Value::of(1);
    for (long i = 0; i < abs(latest->number); ++i) power = domain.tidy(power * base);
    return power;
  });
}

// 1/first + ... + 1/last, in halves so that the long numbers are few.
inline mpq_class harmonic_sum(long first, long last) {
  if (first == last) return {1, first};
  return harmonic_sum(first, (first + last) / 2) + harmonic_sum((first + last) / 2 + 1, last);
}

// Steps 1 to 4, for all n >= start at once. Here the index j stands for n + j.
struct Tail {
  const Induction& proof;
  const Quotient one = Quotient::of(1);
  std::vector<Quotient> x{};    // X(n + j)
  std::optional<Quotient> h{};  // H(start) + s, made when first needed

  // The variables n and h become w and s. All of w, s and y are at least 0.
  Signs signs(Polynomial p) {
    Quotient growth = one;
    if (std::ranges::any_of(p, [](const auto& term) { return term.first[kH] > 0; })) {
      if (!h) {
        const mpq_class sum = harmonic_sum(1, proof.start);
        h = Quotient{monomial(sum.get_num()), monomial(sum.get_den())} +
            Quotient{monomial(1, 0, 0, 1)};
      }
      p = substitute(p, kH, *h);
      growth = {{{{0, 0, 0}, 6}, {{0, 0, 1}, 6}, {{0, 0, 2}, 3}, {{0, 0, 3}, 1}}, monomial(6)};
    }
    p = substitute(p, kN, Quotient::of(proof.start) * growth + Quotient{monomial(1, 1)});
    const bool strict = (proof.invariant.allowed & kZero) == 0;  // then y > 0
    Signs found = 0;
    bool never_zero = false;  // whether some term is never 0
    for (const auto& [powers, factor] : p) {
      found |= factor < 0 ? kBelow : kAbove;
      never_zero |= powers[kN] == 0 && powers[kH] == 0 && (powers[kY] == 0 || strict);
    }
    return never_zero && found != (kBelow | kAbove) ? found : found | kZero;
  }

  [[noreturn]] void fail(const Place& place, const std::string& what) const {
    throw Wrong(place, "not shown for all n >= " + show(proof.start) + ": " + what);
  }

  void require(const Quotient& value, Signs allowed, const Place& place, const std::string& what) {
    if ((signs(value.top) & ~allowed) != 0) fail(place, what);
  }

  static Quotient tidy(Quotient value) { return value; }

  Quotient inverse(const Quotient& value, const Place& place, long /*j*/) {
    const Signs sign = signs(value.top);
    if (sign != kAbove && sign != kBelow) fail(place, "no divisor is 0");
    const Polynomial flip = monomial(sign == kAbove ? 1 : -1);
    return {multiply(value.bottom, flip), multiply(value.top, flip)};
  }

  Quotient symbol(const std::string& name, long j, const Place& place) {
    if (name == "n") return Quotient{monomial(1, 1)} + Quotient::of(j);
    if (name == "H") {
      if (proof.start + j < 0) throw Wrong(place, "H(" + show(proof.start + j) + ") is undefined");
      Quotient sum{monomial(1, 0, 0, 1)};
      for (long i = 1; i <= j; ++i) sum = sum + inverse(symbol("n", i, place), place, j);
      for (long i = 0; i > j; --i) sum = sum - inverse(symbol("n", i, place), place, j);
      return sum;
    }
    if (j < 0) throw Wrong(place, "the lag must be at least " + show(proof.lag - j));
    while (std::ssize(x) <= j) x.push_back(next(std::ssize(x) - 1, x.back()));
    return x[j];
  }

  // F(n + j, value), once its proviso is shown.
  Quotient next(long j, const Quotient& value) {
    if (proof.steps.empty()) return value * (one - value * Quotient{monomial(1), monomial(4)});
    const Place& place = proof.steps_place;
    const auto before = value_of<Quotient>(*this, proof.steps, place, j);
    const auto b = value_of<Quotient>(*this, proof.steps, place, j + 1);
    require(b, kZero | kAbove, place, "b(n+1) >= 0");
    require(one - b, kZero | kAbove, place, "b(n+1) <= 1");
    if (!proof.theta) {
      require(b - before, kZero | kAbove, place, "b(n+1) >= b(n)");
      return (one - b) * (one - b) + b * value;
    }
    Quotient g = (one + one - before) * b - one;
    if ((signs(g.top) & kBelow) != 0) g = g * Quotient::of(-1);
    require(g, kZero | kAbove, place, "g(n) keeps one sign");
    return one - b + g + b * (value - one + before);
  }

  void compare(const Comparison& c, long j, const std::string& what) {
    const auto left = value_of<Quotient>(*this, c.left, c.place, j);
    require(left - value_of<Quotient>(*this, c.right, c.place, j), c.allowed, c.place, what);
  }

  void check() {
    const Comparison& invariant = proof.invariant;
    const Quotient y{monomial(1, 0, 1)};
    const Quotient shrink{one.top, (one + y).top};
    auto value = value_of<Quotient>(*this, invariant.right, invariant.place, 0);
    if ((invariant.allowed & kBelow) != 0) value = value * shrink;  // as X > 0
    if ((invariant.allowed & kAbove) != 0)                          // with optimal steps, X < 2
      value = proof.steps.empty() ? (value + y + y) * shrink : value + y;
    x = {value};
    compare(invariant, 1, "F(n, x) " + invariant.relation + " U(n+1)");
    compare(proof.claim, proof.lag, "it follows from the invariant");
  }
};

// The intervals were too wide to tell.
struct Unsettled : Wrong {
  using Wrong::Wrong;
};

// Steps 5 to 7, for single n.
struct Head {
  static constexpr long kKept = 2 * kMaxOffset + 1;  // X and H from n - 32 to n + 32, in rings
  const Induction& proof;
  std::size_t bits;
  const Interval zero = Interval::of(0), one = Interval::of(1), half{1, 1, 2};
  Interval b = zero, carried = one;  // the step, and D or S, at last_x
  std::array<Interval, kKept> x{Interval::of(proof.theta ? 2 : 1)}, h{zero};
  long last_x = 0, last_h = 0;

  static void require(const Interval& left, const std::string& relation, Signs allowed,
                      const Interval& right, const Place& place, long n) {
    const Signs signs = (left - right).signs();
    if ((signs & ~allowed) == 0) return;
    const std::string at = "at n = " + show(n) + ", ";
    if ((signs & allowed) != 0) throw Unsettled(place, at + "no interval settles " + relation);
    throw Wrong(place, at + left.text() + " " + relation + " " + right.text() + " is false");
  }

  [[nodiscard]] Interval tidy(Interval value) const {
    return round_outward(std::move(value), bits);
  }

  static Interval inverse(const Interval& a, const Place& place, long n) {
    if (a.signs() == kZero) throw Wrong(place, "at n = " + show(n) + ", a pole: division by 0");
    require(a, "!=", kBelow | kAbove, Interval::of(0), place, n);
    return {a.scale * a.low, a.scale * a.high, a.low * a.high};  // 1/high, then 1/low
  }

  Interval symbol(const std::string& name, long n, const Place& place) {
    if (name == "n") return Interval::of(n);
    if (n < 0) throw Wrong(place, name + "(" + show(n) + ") is undefined");
    for (; name == "H" && last_h < n; ++last_h)
      h[(last_h + 1) % kKept] = tidy(h[last_h % kKept] + Interval{1, 1, last_h + 1});
    while (name != "H" && last_x < n) advance(++last_x);
    return (name == "H" ? h : x)[n % kKept];
  }

  void advance(long n) {
    const Interval before = std::move(b);
    b = proof.steps.empty() ? tidy((one + before * before) * half)
                            : value_of<Interval>(*this, proof.steps, proof.steps_place, n);
    require(b, ">=", kZero | kAbove, zero, proof.steps_place, n);
    require(b, "<=", kZero | kBelow, one, proof.steps_place, n);
    const Interval gap = (proof.theta ? (one + one - before) * b - one : b - before).magnitude();
    // 2 min(p, q) = p + q - |p - q|
    carried = tidy(gap + (proof.theta ? b : (b + before - gap) * half) * carried);
    x[n % kKept] = tidy(one - b + (proof.theta ? carried : b * carried));
  }

  void compare(const Comparison& c, long n) {
    const auto left = value_of<Interval>(*this, c.left, c.place, n);
    require(left, c.relation, c.allowed, value_of<Interval>(*this, c.right, c.place, n), c.place,
            n);
  }

  void check() {
    for (long n = 0; n <= proof.start + proof.lag; ++n) {
      if (n == proof.start) compare(proof.invariant, n);
      if (proof.from <= n && n < proof.start + proof.lag) compare(proof.claim, n);
    }
  }
};

inline void check_head(const Induction& proof, std::size_t bits) try {
  Head{proof, bits}.check();
} catch (const Unsettled&) {
  if (bits >= 65'536) throw;
  check_head(proof, 8 * bits);
}

inline Comparison parse_comparison(const Reader& reader, const std::vector<std::string>& words,
                                   const std::vector<std::string>& right_symbols) {
  static const std::map<std::string, Signs> relations = {
      {"<", kBelow}, {"<=", kBelow | kZero}, {"=", kZero}, {">=", kZero | kAbove}, {">", kAbove}};
  if (!relations.contains(words[1])) reader.malformed("unknown relation " + quote(words[1]));
  return {reader.place(), parse_formula(reader, words[0], {"n", "H", "R", "Theta"}, true),
          parse_formula(reader, words[2], right_symbols, true), words[1], relations.at(words[1])};
}

inline std::string check_induction(Reader& reader, const Model& model) try {
  if (!describe(model).empty()) reader.malformed("an induction needs the paper's model");
  Induction proof;
  reader.take("scheme halpern");
  const std::string steps = reader.take("beta <steps>")[0];
  proof.steps_place = {reader.place().line, "beta"};
  if (steps != "optimal") proof.steps = parse_formula(reader, steps, {"n"}, true);
  const auto claim = reader.take("claim <left> <relation> <right>");
  proof.claim = parse_comparison(reader, claim, {"n", "H", "R", "Theta"});
  proof.from = reader.natural(reader.take("from <count>")[0]);
  const auto words = reader.take("invariant <sequence> <relation> <bound>");
  proof.theta = words[0] == "Theta";
  if (!proof.theta && words[0] != "R") reader.malformed("unknown sequence " + quote(words[0]));
  if ((claim[0] + claim[2]).find(proof.theta ? "R" : "Theta") != std::string::npos)
    reader.malformed("the claim is about another sequence than " + words[0]);
  proof.invariant = parse_comparison(reader, {words[0] + "(n)", words[1], words[2]}, {"n", "H"});
  proof.claim.place.subject = "the claim";
  proof.invariant.place.subject = "the invariant";
  proof.start = reader.count(reader.take("start <count>")[0], kMaxHorizon, "the start");
  if (proof.start == 0) reader.malformed("the start must be at least 1");
  proof.lag = reader.count(reader.take("lag <count>")[0], kMaxOffset, "the lag");
  reader.verify([&] { Tail{proof}.check(); });
  reader.verify([&] { check_head(proof, 128); });
  return claim[0] + " " + claim[1] + " " + claim[2] + " for all n >= " + proof.from.get_str() +
         " for halpern, beta = " + steps;
} catch (const std::length_error& limit) {
  reader.malformed(limit.what());
}

}  // namespace fixbound::checker
