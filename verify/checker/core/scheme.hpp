#pragma once

#include <set>

#include "formula.hpp"
#include "transport.hpp"

namespace fixbound::checker {

struct Steps {
  std::string name;  // alpha or beta
  std::size_t line = 0;
  std::vector<Formula> formulas;  // none if the family does not take these steps
  mpq_class latest;
};

struct Scheme {
  std::string family;  // "rows" if they are only listed
  std::string description;
  Steps alpha;
  Steps beta;
};

inline Steps read_steps(Reader& reader, const std::string& name, std::string& description) {
  const std::string text = reader.take(name + " <steps>")[0];
  description += ", " + name + " = " + text;
  Steps steps{name, reader.place().line, {}, 0};
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    steps.formulas.push_back(parse_formula(reader, text.substr(start, end - start), {"n", "prev"}));
    start = end + 1;
  }
  return steps;
}

inline mpq_class next_step(Steps& steps, long n) {
  const long listed = std::ssize(steps.formulas);
  if (listed == 0) return 0;
  const Place place{steps.line, steps.name + "(" + std::to_string(n) + ")"};
  if (listed > 1 && listed < n) throw Wrong(place, "too few steps: the list has " + show(listed));
  const auto atom = [&](const Token& token) {
    if (token.type == Token::kNumber) return mpq_class(token.number);
    return token.name == "n" ? mpq_class(n) : steps.latest;
  };
  steps.latest = evaluate<mpq_class>(steps.formulas.at(listed == 1 ? 0 : n - 1), atom,
                                     std::bind_front(calculate, place));
  return steps.latest;
}

inline Scheme read_scheme(Reader& reader) {
  static const std::set<std::string> families = {"halpern", "km",  "th",      "tkm",
                                                 "kmh",     "ekm", "ishikawa"};
  const std::string family = reader.take("scheme <family>")[0];
  if (family == "rows") return {family, "the listed rows", {}, {}};
  if (!families.contains(family)) reader.malformed("unknown family " + quote(family));
  Scheme scheme{family, family, {}, {}};
  if (family != "halpern") scheme.alpha = read_steps(reader, "alpha", scheme.description);
  if (family != "km") scheme.beta = read_steps(reader, "beta", scheme.description);
  return scheme;
}

// Row n of a named family, from rows 0 to n-1. Advances the steps, so call it for n = 1, 2, ...
inline Vector next_row(Scheme& scheme, const std::vector<Vector>& rows) {
  const long n = std::ssize(rows);
  const mpq_class a = next_step(scheme.alpha, n);
  const mpq_class b = next_step(scheme.beta, n);
  const Vector& last = rows.at(n - 1);
  const Vector& before_last = rows.at(std::max(n - 2, 0L));
  const std::string& family = scheme.family;
  if (family == "halpern") return sum_of({{1 - b, unit(0)}, {b, unit(n)}});
  if (family == "km") return sum_of({{1 - a, last}, {a, unit(n)}});
  if (family == "th") return sum_of({{1 - a - b, unit(0)}, {b, unit(n - 1)}, {a, unit(n)}});
  if (family == "tkm") return sum_of({{1 - a - b, last}, {b, unit(n - 1)}, {a, unit(n)}});
  if (family == "kmh") return sum_of({{1 - a - b, unit(0)}, {b, last}, {a, unit(n)}});
  if (family == "ekm") return sum_of({{1 - a - b, before_last}, {b, last}, {a, unit(n)}});
  if (family != "ishikawa") throw std::logic_error("no rule makes the rows of " + family);
  if (n % 2 == 1) return sum_of({{1 - b, last}, {b, unit(n)}});
  return sum_of({{1 - a, before_last}, {a, unit(n)}});
}

}  // namespace fixbound::checker
