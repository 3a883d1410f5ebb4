#pragma once

#include <optional>
#include <string>

#include "checker/statement/assumed.hpp"
#include "checker/statement/describe.hpp"
#include "checker/statement/nodes.hpp"
#include "checker/statement/run.hpp"
#include "checker/syntax/general.hpp"

// The kind general of docs/certificates-2.md: R(N), and a measure, of any method in any normed
// model. The nodes give the costs, the run gives the vectors, and each value is W of its vector.
namespace fixbound::checker {

struct FinalClaims {
  Claim residual;
  std::optional<Claim> measure;  // if the goal has one
};

inline void check_final_claims(const Statement& statement, const Goal& goal, const Nodes& nodes,
                               const FinalClaims& claims) {
  ListedNodes source(nodes);
  Run run(statement, source, goal.horizon, goal.last_pass);
  const Vector residual = run.residual(claims.residual.place, goal.horizon);
  check_transport(claims.residual, residual, nodes.costs());
  if (!goal.measure) return;

  const Place place{goal.measure->line, "the measure"};
  const Vector measured = run.vector_at(place, *goal.measure, goal.horizon);
  require_total(place, measured, 0);  // or its norm would depend on where the origin is
  check_transport(claims.measure.value(), measured, nodes.costs());
}

inline std::string general_theorem(const Statement& statement, const Goal& goal,
                                   const FinalClaims& claims) {
  const std::string n = std::to_string(goal.horizon);
  std::string values = "R(" + n + ") = " + claims.residual.value.get_str();
  if (goal.measure) {
    values += " and norm(" + goal.measure->text + ") = " + claims.measure.value().value.get_str() +
              " at n = " + n;
  }
  std::optional<long> named_horizon;
  if (uses_horizon(statement) || (goal.measure && goal.measure->uses_horizon))
    named_horizon = goal.horizon;
  return values + " for " + describe(statement, named_horizon);
}

inline std::string check_general(Reader& reader, Checks& checks) {
  const Statement statement = read_statement(reader);
  const Goal goal = read_goal(reader, statement);
  const Nodes nodes = check_nodes(reader, checks, statement);
  assume_statement(checks, statement);
  checks.assume("horizon: N = " + std::to_string(goal.horizon));

  FinalClaims claims;
  claims.residual = read_claim(reader, node_names(statement), "R", {goal.horizon});
  if (goal.measure) claims.measure = read_claim(reader, node_names(statement), "M", {goal.horizon});
  checks.run([&] { check_final_claims(statement, goal, nodes, claims); });
  return general_theorem(statement, goal, claims);
}

}  // namespace fixbound::checker
