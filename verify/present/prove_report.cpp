#include "present/prove_report.hpp"

#include <ostream>

#include "arith/decimal.hpp"
#include "arith/shown.hpp"
#include "present/bound_report.hpp"
#include "present/notebook.hpp"
#include "present/table.hpp"
#include "present/verdict.hpp"
#include "typeset/math.hpp"

namespace fixbound {
namespace {

/// LaTeX gives \@classoptionslist a meaning in \documentclass, so the file can tell whether it is
/// inside a document already.
constexpr std::string_view latex_opening =
    R"(% Compiles alone, or by \input in a document that loads amsmath and amsthm.
\expandafter\ifx\csname @classoptionslist\endcsname\relax
  \documentclass{article}
  \usepackage{amsmath,amsthm}
  \def\fixboundopen{\begin{document}}
  \def\fixboundclose{\end{document}}
\else
  \def\fixboundopen{}
  \def\fixboundclose{}
\fi
\ifdefined\theorem\else\newtheorem{theorem}{Theorem}\fi
\fixboundopen

)";

void write_verdict_text(std::ostream& out, const api::ProveReport& report,
                        const std::string& more) {
  const Finding& finding = report.finding;
  out << name_of(finding.status) << " (" << name_of(finding.evidence) << ")"
      << (report.claim.empty() ? "" : ": " + report.claim) << '\n'
      << wrap("Scope: " + finding.scope + ".") << wrap(finding.detail) << more;
  if (finding.evidence != Evidence::proved) return;
  out << '\n';
  write_proof_text(out, finding.steps);
}

/// Only what is proved is set as a theorem.
void write_verdict_latex(std::ostream& out, const api::ProveReport& report) {
  const Finding& finding = report.finding;
  out << latex_opening;
  // \sloppy lets a line stretch where a formula does not break.
  if (report.theorem.pieces.empty()) {
    const auto prose = [](const std::string& text) {
      return latex_of(typeset::read_passage(text));
    };
    out << "\\begin{sloppypar}\n\\noindent\\textbf{" << name_of(finding.status) << " ("
        << name_of(finding.evidence) << "):} " << prose(report.claim) << "\n\n"
        << prose("Scope: " + finding.scope + ". " + finding.detail) << "\n\\end{sloppypar}\n";
  } else {
    out << "\\begin{theorem}\\sloppy\\allowdisplaybreaks\n"
        << latex_of(report.theorem)
        << "\n\\end{theorem}\n\n\\begin{proof}\\sloppy\\allowdisplaybreaks\n";
    for (const ProofStep& step : finding.steps) {
      out << (&step == &finding.steps.front() ? "" : "\n") << latex_of(step.in_print()) << '\n';
    }
    out << "\\end{proof}\n";
  }
  out << "\n\\fixboundclose\n";
}

void write_verdict_keys(JsonWriter& json, const api::ProveReport& report, int digits) {
  write_subject(json, report.scheme, report.model);
  write_finding(json, report.finding, true, digits);
}

std::string rate_words(const api::RateReport& report, int digits) {
  if (report.order.empty()) return "";
  std::string text = "Order: " + report.order + ". ";
  if (report.order == "no decay") text += "No bound that tends to 0 was proved. ";
  text += report.tightness ? "It is tight: R(n) over the bound tends to 1, as " +
                                 *report.tightness + " is proved too."
                           : "A smaller bound is not ruled out.";
  text = wrap(text);
  if (!report.sample) return text;
  const Violation& sample = *report.sample;
  std::string line = "At n = " + std::to_string(sample.n);
  for (const auto& [name, value] : sample.parameters) line += ", " + name + " = " + value.str();
  line += " the true worst case is at least " + shown_lower(sample.left, digits) +
          " and the bound is at most " + shown_upper(sample.right, digits);
  if (report.ratio)
    line += ": at least " + decimal_lower(*report.ratio * 100, 1) + "% of it is reached";
  return text + wrap(line + ".");
}

}  // namespace

void write_prove_report(std::ostream& out, const api::ProveReport& report, int digits,
                        const std::string& format) {
  if (format == "latex") return write_verdict_latex(out, report);
  if (format == "html") return write_verdict_html(out, report, "");
  if (format != "json") return write_verdict_text(out, report, "");
  JsonWriter json(out);
  json.key("claim").text(report.claim);
  write_verdict_keys(json, report, digits);
  json.end();
}

void write_rate_report(std::ostream& out, const api::RateReport& report, int digits,
                       const std::string& format) {
  if (format == "latex") return write_verdict_latex(out, report.proof);
  if (format == "html") return write_verdict_html(out, report.proof, rate_words(report, digits));
  if (format != "json") return write_verdict_text(out, report.proof, rate_words(report, digits));
  JsonWriter json(out);
  const auto text_or_null = [&](const char* key, const std::string& text) {
    json.key(key);
    text.empty() ? json.null() : json.text(text);
  };
  text_or_null("claim", report.proof.claim);
  text_or_null("order", report.order);
  json.key("tight");
  report.tightness ? json.boolean(true) : json.null();
  json.key("sample");
  if (const auto& sample = report.sample) {
    const int shown = std::max(digits, sample->digits);
    json.begin_object().key("n").integer(sample->n);
    write_parameters(json, *sample);
    json.key("residual").number(sample->left, shown).key("bound").number(sample->right, shown);
    json.key("ratio");
    report.ratio ? json.number(*report.ratio, digits) : json.null();
    json.end();
  } else {
    json.null();
  }
  write_verdict_keys(json, report.proof, digits);
  json.end();
}

}  // namespace fixbound
