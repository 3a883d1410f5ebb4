#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "nodes.hpp"
#include "statement.hpp"
#include "transport.hpp"

// The lines of the kind upper that follow its statement. Whatever this refuses is malformed.
namespace fixbound::checker::upper {

struct Span {
  long from = 0;
  long to = 0;
};

struct Inequality {
  Expression left;
  std::string relation;
  Expression right;
  std::optional<Span> span;  // of n, if it has one
};

struct ListedMove {
  Node source = 0;
  Node sink = 0;
  std::optional<mpz_class> mass;  // or else as much as both have left
};

struct Plan {
  Place place;
  std::vector<ListedMove> moves;
};

using Pair = std::pair<Node, Node>;  // an image, and an earlier image of its map or x*

struct Certificate {
  Statement statement;
  long horizon = 0;
  long last_pass = 0;
  std::vector<Inequality> claims;
  mpz_class unit;
  std::map<Pair, Plan> pair_plans;
  std::map<long, Plan> norm_plans;  // by the number of the evaluation
};

inline void require_unreserved(std::size_t line, const std::set<std::string>& names) {
  for (const char* word : {"star", "norm", "pi", "sqrt", "log"}) {
    if (names.contains(word))
      throw Malformed({line, ""}, "the name " + quote(word) + " is reserved");
  }
}

inline void require_unreserved(const Statement& statement) {
  std::size_t line = 3;  // of the model, which the maps follow
  for (const Map& map : statement.maps) {
    require_unreserved(++line, {map.name});
    if (map.name == "R" || map.name == "r" || map.name == "d")
      throw Malformed({line, ""}, "the name " + quote(map.name) + " is reserved");
  }
  for (const auto* definitions : {&statement.givens, &statement.rules}) {
    for (const Definition& definition : *definitions) {
      require_unreserved(definition.formula.line, {definition.sequence});
      require_unreserved(definition.formula.line, definition.formula.counters);
    }
  }
}

inline Expression parse_side(const Reader& reader, const Statement& statement,
                             const std::string& text, bool has_span) {
  Vocabulary known = statement.vocabulary(has_span);
  known.decimals = true;
  known.names = {"pi"};
  known.calls = {{"norm", 1}, {"R", 1}, {"d", 2}, {"sqrt", 1}, {"log", 1}};
  if (statement.per_distance) {
    known.names.insert("star");
    known.calls.emplace("r", 1);
  }
  Expression side = parse_expression(reader, text, known);
  require_known_names(statement, side);
  require_unreserved(side.line, side.counters);
  return side;
}

inline Inequality read_inequality(Reader& reader, const Statement& statement) {
  const auto words = reader.take("claim <left> <relation> <right> ...");
  if (words[1] == "=" || !signs_allowed_by(words[1]))
    reader.malformed("the relation must be <, <=, >= or >");
  std::optional<Span> span;
  if (words.size() > 3) {
    if (words.size() != 7 || words[3] != "from" || words[5] != "to")
      reader.malformed("expected 'from A to B' after the claim");
    span = {reader.count(words[4], kMaxHorizon, "the first n"),
            reader.count(words[6], kMaxHorizon, "the last n")};
    if (span->from > span->to) reader.malformed("the range is empty");
  }
  return {parse_side(reader, statement, words[0], span.has_value()), words[1],
          parse_side(reader, statement, words[2], span.has_value()), span};
}

// The words from `first` on.
inline Plan parse_plan(const Reader& reader, NodeNames names, const std::vector<std::string>& words,
                       std::size_t first) {
  Plan plan{reader.place(), {}};
  for (std::size_t i = first; i < words.size(); ++i) {
    const std::string& word = words[i];
    const std::size_t colon = word.find(':');
    const std::string route = word.substr(0, colon);
    const std::size_t arrow = route.find('>');
    if (arrow == std::string::npos)
      reader.malformed("expected NODE>NODE or NODE>NODE:COUNT, found " + quote(word));
    ListedMove move{parse_node(reader, names, route.substr(0, arrow)),
                    parse_node(reader, names, route.substr(arrow + 1)), std::nullopt};
    if (colon != std::string::npos) move.mass = reader.natural(word.substr(colon + 1));
    plan.moves.push_back(std::move(move));
  }
  return plan;
}

inline void read_plans(Reader& reader, Certificate& it) {
  const NodeNames names = node_names(it.statement);
  while (reader.next_is("d")) {
    const auto words = reader.take("d <node> <node> <move> ...");
    const Pair pair{parse_node(reader, names, words[1]), parse_node(reader, names, words[0])};
    if (pair.second >= pair.first) reader.malformed("the first node must come before the second");
    if (!it.pair_plans.empty() && pair <= it.pair_plans.rbegin()->first)
      reader.malformed("the line is repeated or out of order");
    it.pair_plans[pair] = parse_plan(reader, names, words, 2);
  }
  while (reader.next_is("norm")) {
    const auto words = reader.take("norm <count> <move> ...");
    const long number = reader.count(words[0], kMaxIndex, "the number");
    if (number <= (it.norm_plans.empty() ? 0 : it.norm_plans.rbegin()->first))
      reader.malformed("the numbers of the norms must rise from 1");
    it.norm_plans[number] = parse_plan(reader, names, words, 1);
  }
}

inline Certificate read_certificate(Reader& reader) {
  Certificate it;
  it.statement = read_statement(reader);
  require_unreserved(it.statement);
  it.horizon = reader.take_count("horizon", kMaxHorizon);
  it.last_pass = reader.take_count("passes", kMaxHorizon);
  if (it.last_pass < it.statement.first_pass - 1)
    reader.malformed("the last pass must be at least " + show(it.statement.first_pass - 1));
  do {
    it.claims.push_back(read_inequality(reader, it.statement));
  } while (reader.next_is("claim"));
  it.unit = reader.natural(reader.take("unit <count>")[0]);
  if (it.unit == 0) reader.malformed("the unit must be above 0");
  read_plans(reader, it);
  return it;
}

}  // namespace fixbound::checker::upper
