#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "api/verify.hpp"
#include "paper/argument.hpp"
#include "suite/commentary.hpp"

/// Contreras and Cominetti, "Optimal error bounds for nonexpansive fixed-point iterations in
/// normed spaces", Mathematical Programming (2022).
namespace fixbound::paper {

struct Claim {
  std::string id;
  std::string statement;
  /// What the claim is called if `argue` gets through, and how much that shows.
  Status status;
  Evidence evidence;
  std::string scope;
  void (*argue)(Argument&);
};

using Section = std::vector<Claim> (*)();

/// In the paper's order, and then those that are not in the paper.
const std::vector<Claim>& claims();
/// Throws `InputError`, with a suggestion, for an unknown id.
const Claim& find_claim(const std::string& id);

Finding judge(const Claim& claim, Argument& argument);
/// `has_searched` is set if `searches` made a difference.
Check as_check(const Claim& claim, Searches searches = Searches::stored,
               std::atomic<bool>* has_searched = nullptr);
/// All of `claims`, for `api::verify`.
api::Catalogue catalogue(Searches searches = Searches::stored,
                         std::atomic<bool>* has_searched = nullptr);

/// What to say around these verdicts, which may be on any claims.
Commentary commentary_on(const std::vector<CheckedClaim>& verdicts);

}  // namespace fixbound::paper
