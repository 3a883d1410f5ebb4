#include "api/report.hpp"

#include <sstream>

#include "api/decision_report.hpp"
#include "api/file_claims.hpp"
#include "certificate/bounds_certificate.hpp"
#include "certificate/hilbert_certificate.hpp"
#include "method/parametric.hpp"
#include "prove/notation.hpp"
#include "prove/parameter_search.hpp"
#include "prove/pointwise.hpp"
#include "prove/search_allowance.hpp"
#include "run/message.hpp"

namespace fixbound::api {
namespace {

/// How far a plot goes that no range or counterexample ends. One step in Hilbert spaces is an SDP.
constexpr int plotted_steps = 40;
constexpr int plotted_hilbert_steps = 12;
constexpr int most_plotted_steps = 1000;
/// A later counterexample was found from a closed form, and not by running the method.
constexpr int latest_plotted_failure = 200'000;

typeset::Passage method_passage(const RateClaim& claim) {
  const Method& method = claim.scheme;
  Prose text;
  std::vector<std::string> lines;
  if (method.is_written() || method.family_steps() != nullptr) {
    std::istringstream rules(method.program().text);
    for (std::string line; std::getline(rules, line, ';');) lines.push_back(line);
  }
  if (!method.is_written()) {
    text.words((lines.empty() ? "It is given by " : "The family ") + method.describe() +
               (lines.empty() ? "." : ":"));
  }
  for (const std::string& line : lines) text.display(line, &line == &lines.back() ? "." : ",");
  if (const std::string settings = method.parameters().describe();
      method.is_written() && !settings.empty()) {
    text.words(" Here" + settings.substr(1) + ".");
  }
  return text.passage();
}

/// The counterexample's values, or else the middle of the ranges.
std::optional<ParameterValues> shown_values(const RateClaim& claim, const Finding& finding) {
  if (finding.counterexample) {
    const auto& values = finding.counterexample->parameters;
    return ParameterValues(values.begin(), values.end());
  }
  const std::vector<ParameterValues> samples = runnable_samples(claim.scheme, 1);
  return samples.empty() ? std::nullopt : std::optional(samples.front());
}

/// No further than deciding the claim has gone, or than is quick.
int last_plotted_step(const RateClaim& claim, const Finding& finding) {
  const bool is_hilbert = claim.scheme.model().is_hilbert();
  const int usual = is_hilbert ? plotted_hilbert_steps : plotted_steps;
  const int end = claim.to.value_or(limits::horizon);
  if (const auto& failure = finding.counterexample;
      failure && failure->n <= latest_plotted_failure) {
    return std::min(
        end, std::max(claim.from + usual / 4, failure->n + (is_hilbert ? 1 : failure->n / 4)));
  }
  if (finding.status == Status::holds && finding.evidence != Evidence::proved) {
    return std::min(end, claim.from + most_plotted_steps - 1);
  }
  return claim.from > usual ? -1 : std::min(end, claim.from + usual - 1);
}

std::vector<Violation> sides_of(const RateClaim& claim, const Finding& finding,
                                const Control& control) {
  constexpr int steps_per_stride = 200;
  std::vector<Violation> steps;
  if (!claim.comparison.left.mentions("n") && !claim.comparison.right.mentions("n")) return steps;
  const int last = last_plotted_step(claim, finding);
  const int failure = finding.counterexample ? finding.counterexample->n : -1;
  const SearchAllowance allowance;
  PointJudge judge(claim, control);
  try {
    for (int n = claim.from; n <= last && !allowance.is_spent();) {
      throw_if_interrupted();
      const PointJudge::Outcome outcome = judge.at(claim.comparison, n);
      if (outcome.sides.n != n) break;
      steps.push_back(outcome.sides);
      // An odd stride shows both halves of a swing.
      const int next = n + 1 + (n - claim.from) / steps_per_stride * 2;
      const int stop = n < failure ? std::min(failure, last) : last;
      n = n < stop ? std::min(next, stop) : next;
    }
  } catch (const Interrupted&) {
    throw;
  } catch (const Error&) {
    // Past the verdict's steps a side may have a pole, or cost too much. The plot ends there.
    return steps;
  }
  return steps;
}

/// Nothing, unless the file is small. Fractions can double in length with each step, so earlier
/// steps are tried first.
std::optional<ValuesCertificate> certify_values(const Method& method, int step,
                                                const Control& control) {
  constexpr int stride = 5;
  constexpr int latest_step = 30;
  constexpr std::size_t size_to_go_on = 400'000;
  constexpr std::size_t most_bytes = 2'000'000;
  const bool is_hilbert = method.model().is_hilbert();
  if (step > (is_hilbert ? plotted_hilbert_steps : latest_step)) return std::nullopt;
  const auto text_at = [&](int horizon) {
    std::ostringstream out;
    if (is_hilbert) {
      write_hilbert_certificate(out, method, method.horizon(horizon), control);
    } else {
      write_bounds_certificate(out, method, method.horizon(horizon), control);
    }
    return out.str();
  };
  try {
    for (int n = method.first() + stride; n < step && !is_hilbert; n += stride) {
      if (text_at(n).size() > size_to_go_on) return std::nullopt;
    }
    ValuesCertificate made{step, text_at(step)};
    return made.text.size() <= most_bytes ? std::optional(std::move(made)) : std::nullopt;
  } catch (const Interrupted&) {
    throw;
  } catch (const Error&) {
    // Irrational steps, for one, have no certificate. The page says that there is none.
    return std::nullopt;
  }
}

Dossier dossier_of(const RateClaim& claim, Decision decision, Control control) {
  control.progress = nullptr;
  Dossier dossier{
      report_of(claim.text, claim.scheme.describe(), claim.scheme.model(), std::move(decision)),
      Prose().display(claim.text, "").passage(),
      method_passage(claim),
      {}};
  add_range_certificate(dossier.proof, claim, control);
  const Finding& finding = dossier.proof.finding;
  RateClaim instance = claim;
  if (is_parametric(claim.scheme)) {
    const std::optional<ParameterValues> values = shown_values(claim, finding);
    if (!values) return dossier;
    instance = claim_at(claim, *values);
    dossier.sides.parameters = describe_values(*values, claim.scheme.parameters());
  }
  dossier.sides.steps = sides_of(instance, finding, control);
  const bool has_values = claim.mentions("R") || claim.mentions("r") || claim.mentions("d");
  if (!has_values || dossier.proof.certificate || finding.status == Status::undecided) {
    return dossier;
  }
  const std::optional<int> step = finding.counterexample ? finding.counterexample->n : claim.to;
  // With another N it would be another method.
  if (step && (step == claim.to || !claim.scheme.uses_horizon())) {
    dossier.values = certify_values(instance.scheme, *step, control);
  }
  return dossier;
}

}  // namespace

ClaimsReport report(const ReportRequest& request, const Control& control) {
  ClaimsReport made;
  const std::vector<Check> checks = checks_of_file(
      request.file, request.notify, control.memory_budget,
      [&](std::size_t index, const RateClaim& claim, const Decision& decision, const Control& own) {
        made.dossiers[index] = dossier_of(claim, decision, own);
      });
  made.dossiers.resize(checks.size());
  made.verified.verdicts = run_checks(checks, control);
  if (made.verified.verdicts.size() < checks.size()) throw Interrupted();
  made.verified.status = overall_status(made.verified.verdicts);
  return made;
}

}  // namespace fixbound::api
