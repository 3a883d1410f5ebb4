#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>

#include "checker/syntax/statement.hpp"

// What a formula of the kind recurrence may hold, which depends on its line.
namespace fixbound::checker::recurrence {

using Form = Term::Form;

template <class Predicate>
bool any_part(const Term& term, const Predicate& predicate) {
  return predicate(term) || std::ranges::any_of(term.operands, [&](const Term& operand) {
           return any_part(operand, predicate);
         });
}

inline bool is_one_of(const Term& term, std::initializer_list<Form> forms) {
  return std::ranges::find(forms, term.form) != forms.end();
}

inline bool holds(const Term& term, std::initializer_list<Form> forms) {
  return any_part(term, [&](const Term& part) { return is_one_of(part, forms); });
}

inline bool is_root(const Term& term) { return term.form == Form::kCall && term.name == "sqrt"; }

// norm, R, r or d, in a claim.
inline bool is_norm(const Term& term) { return term.form == Form::kCall && !is_root(term); }

// A norm, or a norm to the power of a COUNT.
inline bool is_power_of_norm(const Term& term) {
  return is_norm(term) || (term.form == Form::kChain && term.operators == "^" &&
                           is_norm(term.operands[0]) && term.operands[1].form == Form::kNumber);
}

inline bool is_product(const Term& term) {
  return term.form == Form::kChain && (term.operators[0] == '*' || term.operators[0] == '/');
}

// Names are compared and copied in every pass, and the count of work takes them as short.
inline void require_short(std::size_t line, const std::string& name) {
  if (name.size() > 200) throw Malformed({line, ""}, "a name is past the limit of 200 characters");
}

// For a map, a sequence, a counter or a new parameter.
inline void require_free_name(std::size_t line, const Statement& statement,
                              const std::string& name) {
  require_short(line, name);
  if (name == "star" || name == "norm" || name == "pi" || name == "sqrt" || name == "inexact")
    throw Malformed({line, ""}, "the name " + quote(name) + " is reserved");
  if (statement.parameters.contains(name))
    throw Malformed({line, ""}, quote(name) + " is the name of a parameter already");
}

// What holds for every formula, those of the statement too.
inline void require_common_rules(const Statement& statement, const Expression& formula) {
  if (formula.uses_horizon) throw Malformed({formula.line, ""}, "N may not stand in this kind");
  for (const std::string& counter : formula.counters)
    require_free_name(formula.line, statement, counter);
}

// Parses the formulas of the line that was read last.
class Formulas {
 public:
  Formulas(const Reader& reader, const Statement& statement)
      : reader_(reader), statement_(statement) {}

  // An end of a range, a constant of a map or, with n, a square.
  [[nodiscard]] Expression arithmetic(const std::string& text, bool with_pass = false) const {
    Expression formula = parse_expression(reader_, text, statement_.vocabulary(/*with_pass=*/true));
    const auto is_foreign = [&](const Term& part) {
      if (part.form == Form::kPass) return !with_pass;
      return !is_one_of(part, {Form::kNumber, Form::kNamed, Form::kChain});
    };
    if (any_part(formula.term, is_foreign)) {
      reader_.malformed(quote(text) + " may hold only numbers" + (with_pass ? ", n" : "") +
                        " and parameters");
    }
    return formula;
  }

  // Of a closed line or a memory line.
  [[nodiscard]] Expression scalar(const std::string& text) const {
    Expression formula = parse(text, statement_.vocabulary(/*with_pass=*/true));
    if (holds(formula.term, {Form::kElement, Form::kImage, Form::kY0, Form::kX0}))
      reader_.malformed(quote(text) + " may hold no element, map or point");
    return formula;
  }

  [[nodiscard]] Expression closed_sum(const std::string& text) const {
    Expression formula = scalar(text);
    const Term& sum = formula.term;
    if (sum.form != Form::kSum) reader_.malformed(quote(text) + " is not a sum");
    const Term& last = sum.operands[1];
    const bool is_shifted = (last.operators == "+" || last.operators == "-") &&
                            last.operands[0].form == Form::kPass &&
                            last.operands[1].form == Form::kNumber;
    if (last.form != Form::kPass && !is_shifted)
      reader_.malformed("a closed sum must end at n, n+COUNT or n-COUNT");
    if (holds(sum.operands[0], {Form::kPass}) || holds(sum.operands[2], {Form::kPass}))
      reader_.malformed("n may stand only in the upper end of a closed sum");
    return formula;
  }

  [[nodiscard]] Expression general(const std::string& text) const {
    return parse(text, vocabulary());
  }

  [[nodiscard]] Expression of_term(const std::string& text) const {
    Vocabulary known = vocabulary();
    known.calls = {{"inexact", 1}};
    Expression formula = parse(text, known);
    const auto has_no_count = [](const Term& part) {
      return part.form == Form::kCall && part.operands[0].form != Form::kNumber;
    };
    if (any_part(formula.term, has_no_count)) reader_.malformed("inexact takes a count");
    return formula;
  }

  [[nodiscard]] Expression of_claim(const std::string& text) const {
    Vocabulary known = vocabulary();
    known.names.insert("pi");
    known.calls = {{"norm", 1}, {"R", 1}, {"d", 2}, {"sqrt", 1}};
    if (statement_.per_distance) known.calls["r"] = 1;
    Expression formula = parse(text, known);
    require_norms_outside(formula.term, /*is_outside=*/true);
    return formula;
  }

 private:
  [[nodiscard]] Vocabulary vocabulary() const {
    Vocabulary known = statement_.vocabulary(/*with_pass=*/true);
    if (statement_.per_distance) known.names.insert("star");
    return known;
  }

  [[nodiscard]] Expression parse(const std::string& text, const Vocabulary& known) const {
    Expression formula = parse_expression(reader_, text, known);
    require_known_names(statement_, formula);
    require_common_rules(statement_, formula);
    if (holds(formula.term, {Form::kWithin}))
      reader_.malformed("within may stand in given and rule lines only");
    return formula;
  }

  void require_norms_outside(const Term& term, bool is_outside) const {
    if (is_norm(term) && !is_outside)
      reader_.malformed("a norm may not stand in a sum, an if, an index or a call other than sqrt");
    for (const Term& operand : term.operands)
      require_norms_outside(operand, is_outside && (term.form == Form::kChain || is_root(term)));
  }

  const Reader& reader_;
  const Statement& statement_;
};

}  // namespace fixbound::checker::recurrence
