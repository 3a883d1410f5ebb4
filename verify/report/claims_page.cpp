#include "report/claims_page.hpp"

#include <fmt/format.h>

#include <ostream>

#include "io/escape.hpp"
#include "present/verdict.hpp"
#include "report/html.hpp"

namespace fixbound::report {
namespace {

constexpr std::string_view claims_notation =
    "The iterates x(n) are made from the anchor y0 and the map T, and x* is a fixed point. R(n) is "
    "the largest residual |x(n) - T x(n)| over the maps that the scope names. Likewise r(n) is the "
    "largest |x(n) - x*|, and d(m,n) the largest |x(m) - x(n)|; any other norm in a claim also "
    "stands for its worst case. Theta(n) is the largest residual over affine maps, and H(n) the "
    "harmonic number.";

constexpr std::string_view claims_evidence =
    "A claim that is proved holds for every n and all parameters in its scope. One that is exact "
    "or "
    "enclosed was decided at each n of its scope, by rational arithmetic or by rigorous intervals, "
    "and says nothing of other n. A claim that fails has a counterexample. One that is undecided "
    "has neither a proof nor a counterexample here. No verdict rests on floating point, or on a "
    "plot.";

std::string file_link(const std::string& name, std::string_view label) {
  return fmt::format(R"(<a href="{}">{}</a>)", name, label);
}

/// A theorem that is only cited is part of the evidence, wherever that is named.
std::string evidence_of(const Finding& finding) {
  if (finding.status == Status::undecided) return "";
  return std::string(name_of(finding.evidence)) +
         (finding.rests_on.empty() ? "" : ", from a cited theorem");
}

void write_overview(std::ostream& out, const std::vector<Exhibit>& exhibits) {
  out << "<table class=\"overview\">\n<thead><tr><th>id</th><th>claim</th><th>verdict</th></tr>"
         "</thead>\n<tbody>\n";
  for (const Exhibit& exhibit : exhibits) {
    const Finding& finding = exhibit.verdict->finding;
    // A scope begins with its range.
    const std::string range = finding.scope.substr(0, finding.scope.find(", for "));
    const std::string evidence = evidence_of(finding);
    out << fmt::format("<tr><td><a href=\"#claim-{}\">{}</a></td><td>{}</td><td>{} {}</td></tr>\n",
                       exhibit.stem, escape_xml(exhibit.verdict->id),
                       prose(exhibit.verdict->statement), badge(finding.status),
                       prose(evidence.empty() ? range : fmt::format("{}; {}", evidence, range)));
  }
  out << "</tbody>\n</table>\n";
}

void write_sides(std::ostream& out, const Exhibit& exhibit) {
  if (!exhibit.figure) return;
  const std::string& parameters = exhibit.dossier->sides.parameters;
  const std::string stem = exhibit.figure_stem();
  out << "<h3>Plot</h3>\n<figure>\n";
  write_svg(out, *exhibit.figure);
  out << "<figcaption><p class=\"quiet\">"
      << prose("The two sides of the claim" + (parameters.empty() ? "" : ", at " + parameters) +
               ".")
      << " <span class=\"files\">Files: " << file_link(stem + ".svg", "SVG") << ", "
      << file_link(stem + ".csv", "CSV") << ", " << file_link(stem + ".tex", "LaTeX")
      << ".</span></p></figcaption>\n</figure>\n";
}

void write_certificate_section(std::ostream& out, const Exhibit& exhibit) {
  out << "<h3>Certificate</h3>\n";
  if (const std::string& cause = exhibit.dossier->proof.why_no_certificate; !cause.empty()) {
    write_paragraph(out, "The claim itself has none: " + cause + ".");
  }
  if (!exhibit.certificate) {
    write_paragraph(out, "This verdict has no certificate, so it rests on fixbound alone.");
    return;
  }
  const std::string file = exhibit.certificate_file();
  out << "<p>" << file_link(file, file);
  if (exhibit.has_theorem()) {
    out << " holds the proof.";
  } else if (exhibit.dossier->proof.certificate) {
    out << " proves the claim on its range.";
  } else {
    out << prose(
        fmt::format(" proves worst cases at n = {} only, as stated below. Comparing "
                    "the sides of the claim, and any other step, rests on fixbound alone.",
                    exhibit.dossier->values.value().horizon));
  }
  out << " <code>fixbound-check " << file << "</code> "
      << (exhibit.certificate->is_verified
              ? "checks it, with no code of the prover. In this run it verified:"
              : "could not check it:")
      << "</p>\n<blockquote><code>" << escape_xml(exhibit.certificate->statement)
      << "</code></blockquote>\n";
}

void write_exhibit(std::ostream& out, const Exhibit& exhibit) {
  const Finding& finding = exhibit.verdict->finding;
  const api::Dossier& dossier = *exhibit.dossier;
  const std::string evidence = evidence_of(finding);
  out << R"(<article class="dossier" id="claim-)" << exhibit.stem << "\">\n<h2>"
      << escape_xml(exhibit.verdict->id) << " " << badge(finding.status) << "</h2>\n"
      << html_of(dossier.claim) << "\n<h3>Method</h3>\n<p>" << html_of(dossier.method)
      << "</p>\n<h3>Verdict</h3>\n<p><b>" << name_of(finding.status)
      << (evidence.empty() ? "" : " (" + evidence + ")") << ".</b> " << prose(finding.detail)
      << "</p>\n";
  write_paragraph(out, "Scope: " + finding.scope + ".");
  if (exhibit.has_theorem()) {
    out << "<h3>Theorem</h3>\n<p class=\"theorem\">" << html_of(dossier.proof.theorem) << "</p>\n";
  }
  write_steps(out, finding, true);
  if (exhibit.has_theorem()) {
    out << "<p class=\"quiet files\">The theorem and its proof in "
        << file_link(exhibit.proof_file(), "LaTeX") << ".</p>\n";
  }
  write_sides(out, exhibit);
  write_certificate_section(out, exhibit);
  out << "</article>\n";
}

}  // namespace

void write_claims_page(std::ostream& out, const ClaimsContents& contents) {
  const std::string title = contents.source.empty()
                                ? "The claims, checked"
                                : "The claims of " + contents.source + ", checked";
  begin_page(out, title);
  out << "<header>\n<h1>" << escape_xml(title) << "</h1>\n";
  write_paragraph(out, summarize(contents.verdicts));
  write_counts(out, contents.verdicts);
  write_overview(out, contents.exhibits);
  write_paragraph(out, claims_evidence, true);
  write_paragraph(out, claims_notation, true);
  out << "</header>\n<main>\n";
  for (const Exhibit& exhibit : contents.exhibits) write_exhibit(out, exhibit);
  out << "<h2 id=\"lemmas\">Lemmas</h2>\n";
  write_lemmas(out, contents.verdicts);
  write_paragraph(out,
                  "Numbered theorems are those of Contreras and Cominetti, arXiv 2108.10969. Each "
                  "value of a worst case rests on their Theorem 2.1, or in Hilbert spaces on "
                  "Kirszbraun's theorem.",
                  true);
  end_page(out, contents.version);
}

}  // namespace fixbound::report
