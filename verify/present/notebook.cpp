#include "present/notebook.hpp"

#include <ostream>

#include "io/escape.hpp"
#include "present/verdict.hpp"
#include "typeset/math.hpp"

namespace fixbound {
namespace {

std::string html_prose(const std::string& text) { return html_of(typeset::read_passage(text)); }

const char* html_alignment(const Table::Column& column) {
  return column.sits_right() ? R"( style="text-align: right">)" : R"( style="text-align: left">)";
}

}  // namespace

void write_html(std::ostream& out, const Table& table) {
  if (!table.title.empty()) out << "<p><b>" << html_prose(table.title) << "</b></p>\n";
  for (const std::string& note : table.notes) out << "<p>" << html_prose(note) << "</p>\n";
  out << "<table>\n<thead><tr>";
  for (const Table::Column& column : table.columns) {
    out << "<th" << html_alignment(column) << escape_xml(column.heading) << "</th>";
  }
  out << "</tr></thead>\n<tbody>\n";
  for (const auto& row : table.rows) {
    out << "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      out << "<td" << html_alignment(table.columns[i]) << escape_xml(row[i]) << "</td>";
    }
    out << "</tr>\n";
  }
  out << "</tbody>\n</table>\n";
}

void write_verdict_html(std::ostream& out, const api::ProveReport& report,
                        const std::string& more) {
  const Finding& finding = report.finding;
  out << "<p><b>" << name_of(finding.status) << " (" << name_of(finding.evidence) << ")</b>"
      << (report.claim.empty() ? "" : ": " + html_prose(report.claim)) << "</p>\n<p>"
      << html_prose("Scope: " + finding.scope + ". " + finding.detail) << "</p>\n";
  if (!more.empty()) out << "<p>" << html_prose(more) << "</p>\n";
  if (report.theorem.pieces.empty()) return;
  out << "<p><b>Theorem.</b> " << html_of(report.theorem) << "</p>\n<p><i>Proof.</i></p>\n<ol>\n";
  for (const ProofStep& step : finding.steps) {
    out << "<li>" << html_of(step.in_print()) << " <small>[" << escape_xml(step.basis())
        << "]</small></li>\n";
  }
  out << "</ol>\n";
}

void write_verdicts_html(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                         bool complete) {
  Table table{summarize(verdicts), {}, {{"id"}, {"claim"}, {"verdict"}, {"scope"}}, {}};
  if (!complete) table.notes.emplace_back("The run was cut short, so other claims are missing.");
  for (const CheckedClaim& verdict : verdicts) {
    const Finding& finding = verdict.finding;
    const bool is_plain = finding.status == Status::holds && finding.rests_on.empty();
    table.rows.push_back(
        {verdict.id, verdict.statement,
         std::string(name_of(finding.status)) + " (" + std::string(name_of(finding.evidence)) + ")",
         finding.scope + (is_plain ? "" : ". " + finding.detail)});
  }
  write_html(out, table);
}

}  // namespace fixbound
