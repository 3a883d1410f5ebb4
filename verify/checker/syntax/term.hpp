#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "checker/math/signs.hpp"
#include "cursor.hpp"

// The formulas of version 2, as trees. Their values are numbers or vectors.
namespace fixbound::checker {

struct Term {
  enum class Form {
    kNumber,
    kPass,     // n
    kHorizon,  // N
    kY0,
    kX0,
    kCounter,  // name
    kElement,  // name[operand]
    kImage,    // name(operand)
    kChain,    // operands with one of + - * / ^ between each two, applied from left to right
    kAbs,
    kFloor,
    kHarmonic,
    kMin,
    kMax,
    kMod,
    kIf,      // operands 0 and 1 are compared by the relation in name; 2 if that holds, else 3
    kSum,     // of operand 2, as the counter name runs from operand 0 to operand 1
    kWithin,  // the error, and a term of the form kImage
    kNamed,   // a name that a kind adds, such as a parameter
    kCall,    // name(operands), of a function that a kind adds
  };

  Form form = Form::kNumber;
  std::string name{};
  std::vector<Term> operands{};
  std::string operators{};  // of a chain, which is flat so that only brackets make a tree deep
  mpz_class number{};

  bool operator==(const Term&) const = default;
};

// A whole formula, and the names in it that can be judged only when all lines are read.
struct Expression {
  std::size_t line = 0;
  std::string text;
  Term term;
  std::set<std::string> sequences;
  std::set<std::string> counters;
  bool uses_horizon = false;
};

// What a formula may use.
struct Vocabulary {
  std::set<std::string> maps;
  bool free_start = false;
  bool pass = false;
  std::set<std::string> names{};       // of the form kNamed
  std::map<std::string, int> calls{};  // of the form kCall, each with its count of arguments
  bool decimals = false;
};

struct Function {
  Term::Form form;
  int arguments;
};

inline const std::map<std::string, Function>& functions() {
  using Form = Term::Form;
  static const std::map<std::string, Function> table = {
      {"abs", {Form::kAbs, 1}}, {"floor", {Form::kFloor, 1}}, {"H", {Form::kHarmonic, 1}},
      {"min", {Form::kMin, 2}}, {"max", {Form::kMax, 2}},     {"mod", {Form::kMod, 2}},
      {"if", {Form::kIf, 3}},   {"sum", {Form::kSum, 4}},     {"within", {Form::kWithin, 2}}};
  return table;
}

constexpr std::string_view kNameCharacters =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789";

// That a map, a sequence or a counter may be called so.
inline void require_name(const Reader& reader, const std::string& word) {
  if (word.empty() || is_digit(word.front()) ||
      word.find_first_not_of(kNameCharacters) != std::string::npos)
    reader.malformed(quote(word) + " is not a name");
  if (word == "n" || word == "N" || word == "x0" || word == "y0" || functions().contains(word))
    reader.malformed("the name " + quote(word) + " is reserved");
}

// One function for each rule of the grammar. Only brackets recurse, and `depth` counts them.
class TermParser {
 public:
  TermParser(const Reader& reader, const std::string& text, const Vocabulary& vocabulary)
      : reader_(reader), cursor_(reader, text), vocabulary_(vocabulary) {
    expression_.line = reader.place().line;
    expression_.text = text;
  }

  Expression parse() && {
    expression_.term = sum(0);
    cursor_.expect_end();
    return std::move(expression_);
  }

 private:
  using Form = Term::Form;

  static Term chain_from(Term first) {
    Term chain{Form::kChain};
    chain.operands.push_back(std::move(first));
    return chain;
  }

  // A chain of one operand is that operand.
  static Term close(Term chain) {
    if (chain.operators.empty()) return std::move(chain.operands.front());
    return chain;
  }

  Term sum(int depth) {
    if (depth > kMaxBrackets) reader_.malformed(kTooManyBrackets);
    const bool negated = cursor_.next_is_one_of("-");  // -x is 0 - x
    Term chain = chain_from(negated ? Term{Form::kNumber} : product(depth));
    while (cursor_.next_is_one_of("+-")) {
      chain.operators += cursor_.take_character();
      chain.operands.push_back(product(depth));
    }
    return close(std::move(chain));
  }

  Term product(int depth) {
    Term chain = chain_from(power(depth));
    while (cursor_.next_is_one_of("*/")) {
      chain.operators += cursor_.take_character();
      chain.operands.push_back(power(depth));
    }
    return close(std::move(chain));
  }

  Term power(int depth) {
    Term chain = chain_from(atom(depth));
    if (cursor_.next_is_one_of("^")) {
      chain.operators += cursor_.take_character();
      chain.operands.push_back(atom(depth));
    }
    return close(std::move(chain));
  }

  Term atom(int depth) {
    const std::string word = cursor_.take_while(kNameCharacters);
    if (word.empty()) {
      if (!cursor_.next_is_one_of("(")) cursor_.needs("a count, a name or '('");
      return between('(', ')', depth);
    }
    if (is_digit(word.front())) return number(word);
    if (cursor_.next_is_one_of("[")) return element(word, depth);
    if (cursor_.next_is_one_of("(")) return call(word, depth);
    return symbol(word);
  }

  // A decimal is its digits over a power of ten.
  Term number(const std::string& word) {
    Term whole{.form = Form::kNumber, .number = reader_.natural(word)};
    if (!vocabulary_.decimals || !cursor_.next_is_one_of(".")) return whole;
    cursor_.expect('.');
    const std::string digits = cursor_.take_while("0123456789");
    if (digits.empty()) cursor_.needs("a digit");
    Term quotient = chain_from({.form = Form::kNumber, .number = mpz_class(word + digits, 10)});
    quotient.operators = "/";
    quotient.operands.push_back(
        {.form = Form::kNumber, .number = integer_power(10, digits.size())});
    return quotient;
  }

  Term between(char opening, char closing, int depth) {
    cursor_.expect(opening);
    Term inner = sum(depth + 1);
    cursor_.expect(closing);
    return inner;
  }

  Term symbol(const std::string& word) {
    if (word == "y0") return {Form::kY0};
    if (word == "x0") {
      if (!vocabulary_.free_start) reader_.malformed("x0 exists with a free start only");
      return {Form::kX0};
    }
    if (word == "n") {
      if (!vocabulary_.pass)
        reader_.malformed("n may not stand in a given line, or in a claim without a range");
      return {Form::kPass};
    }
    if (word == "N") {
      expression_.uses_horizon = true;
      return {Form::kHorizon};
    }
    if (vocabulary_.names.contains(word)) return {Form::kNamed, word};
    if (!open_counters_.contains(word)) reader_.malformed("unknown symbol " + quote(word));
    return {Form::kCounter, word};
  }

  Term element(const std::string& sequence, int depth) {
    expression_.sequences.insert(sequence);
    Term term{Form::kElement, sequence};
    term.operands.push_back(between('[', ']', depth));
    return term;
  }

  Term call(const std::string& name, int depth) {
    if (vocabulary_.maps.contains(name)) {
      Term image{Form::kImage, name};
      image.operands.push_back(between('(', ')', depth));
      return image;
    }
    if (vocabulary_.calls.contains(name)) {
      Term added{Form::kCall, name};
      cursor_.expect('(');
      arguments(added, vocabulary_.calls.at(name), depth + 1);
      cursor_.expect(')');
      return added;
    }
    if (!functions().contains(name)) reader_.malformed("unknown map or function " + quote(name));
    const Function& function = functions().at(name);
    Term term{function.form};
    cursor_.expect('(');
    if (function.form == Form::kSum) {
      arguments_of_sum(term, depth + 1);
    } else if (function.form == Form::kIf) {
      arguments_of_if(term, depth + 1);
    } else {
      arguments(term, function.arguments, depth + 1);
    }
    cursor_.expect(')');
    if (term.form == Form::kWithin && term.operands[1].form != Form::kImage)
      reader_.malformed("the second argument of within must be the value of a map");
    return term;
  }

  void arguments(Term& term, int count, int depth) {
    for (int i = 0; i < count; ++i) {
      if (i > 0) cursor_.expect(',');
      term.operands.push_back(sum(depth));
    }
  }

  void arguments_of_if(Term& term, int depth) {
    arguments(term, 1, depth);
    if (!cursor_.next_is_one_of("<=>")) cursor_.needs("a relation");
    term.name = cursor_.take_while("<=>");
    if (!signs_allowed_by(term.name)) reader_.malformed("unknown relation " + quote(term.name));
    arguments(term, 3, depth);
  }

  void arguments_of_sum(Term& term, int depth) {
    term.name = cursor_.take_while(kNameCharacters);
    require_name(reader_, term.name);
    if (open_counters_.contains(term.name))
      reader_.malformed("the counter " + quote(term.name) + " is in use");
    expression_.counters.insert(term.name);
    cursor_.expect(',');
    arguments(term, 2, depth);
    cursor_.expect(',');
    open_counters_.insert(term.name);
    arguments(term, 1, depth);
    open_counters_.erase(term.name);
  }

  const Reader& reader_;
  Cursor cursor_;
  const Vocabulary& vocabulary_;
  std::set<std::string> open_counters_;  // of the sums whose last argument is being read
  Expression expression_;
};

inline Expression parse_expression(const Reader& reader, const std::string& text,
                                   const Vocabulary& vocabulary) {
  return TermParser(reader, text, vocabulary).parse();
}

}  // namespace fixbound::checker
