#pragma once

#include <optional>
#include <string>
#include <vector>

#include "api/report.hpp"
#include "plot/figure.hpp"

namespace fixbound::report {

struct CheckedCertificate {
  std::string text;
  /// What the checker says that it proves; or, if it is past the checker's limits, why not.
  std::string statement;
  bool is_verified = false;
};

/// One of the user's claims, with what the page shows and the folder holds of it.
struct Exhibit {
  const CheckedClaim* verdict = nullptr;
  const api::Dossier* dossier = nullptr;
  /// Its anchor, and how its files' names begin: the id, as far as every system takes it.
  std::string stem;
  std::optional<plot::Figure> figure{};
  /// Of the claim if there is one, and otherwise of the values at one step.
  std::optional<CheckedCertificate> certificate{};

  [[nodiscard]] bool has_theorem() const { return !dossier->proof.theorem.pieces.empty(); }
  [[nodiscard]] std::string figure_stem() const { return stem + "-plot"; }
  [[nodiscard]] std::string proof_file() const { return stem + "-proof.tex"; }
  [[nodiscard]] std::string certificate_file() const { return stem + ".cert"; }
};

/// Draws the figures, and has the checker read each certificate. They point into `report`.
std::vector<Exhibit> exhibits_of(const api::ClaimsReport& report, const Control& control);

}  // namespace fixbound::report
