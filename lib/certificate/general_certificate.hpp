#pragma once

#include <iosfwd>
#include <optional>

#include "certificate/statement.hpp"
#include "run/control.hpp"

namespace fixbound {

struct CertifiedValues {
  /// R(horizon).
  Rational residual;
  /// The worst case of the method's measure there, if it has one.
  std::optional<Rational> measure{};
};

/// All that a certificate of the kind `general` says, short of the proofs.
class GeneralCertificate {
 public:
  /// Runs the method. Its weights must be rational.
  GeneralCertificate(const Method& scheme, int horizon, const Control& control,
                     StatementUse use = StatementUse::alone);

  /// Whether the statement has the method's formulas, and not just a list of its points.
  [[nodiscard]] bool has_formulas() const { return has_formulas_; }
  [[nodiscard]] const Statement& statement() const { return statement_; }
  [[nodiscard]] int passes() const { return passes_; }
  [[nodiscard]] const Trace& trace() const { return trace_; }
  [[nodiscard]] const std::optional<Row>& measure() const { return measure_; }

  /// The lines before the nodes, which the kind `hilbert` has too.
  void write_head(std::ostream& out, std::string_view kind) const;
  CertifiedValues write(std::ostream& out) const;

 private:
  Hypotheses model_;
  const Control& control_;
  /// With the nodes that the last pass and the measure add.
  Trace trace_;
  std::optional<Row> measure_;
  Statement statement_;
  bool has_formulas_ = false;
  int passes_;
};

}  // namespace fixbound
