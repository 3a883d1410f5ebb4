#include "report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <utility>

#include "io/escape.hpp"
#include "paper/catalogue.hpp"
#include "paper/commentary.hpp"
#include "present/verdict.hpp"
#include "report/html.hpp"
#include "run/message.hpp"

namespace fixbound::report {
namespace {

namespace texts = paper::commentary;

/// Only then does the page vouch for anything beyond the single verdicts.
bool all_settled(const std::vector<CheckedClaim>& verdicts) {
  return count_with(verdicts, Status::fails) + count_with(verdicts, Status::undecided) == 0;
}

void write_glance(std::ostream& out, const std::vector<CheckedClaim>& verdicts) {
  out << "<header>\n<h1>" << prose(texts::title) << "</h1>\n";
  out << "<p class=\"quiet\">" << escape_xml(texts::citation) << "</p>\n";
  out << "<p class=\"verdict\">"
      << prose(all_settled(verdicts) ? texts::results_that_stand
                                     : "Some claims failed or stayed undecided in this run, so it "
                                       "vouches for no others "
                                       "that rest on them, and for no caption.")
      << "</p>\n";
  const Commentary commentary = paper::commentary_on(verdicts);
  const VerdictGroups groups(verdicts, commentary);
  write_paragraph(out, summarize(verdicts, commentary));
  write_counts(out, groups.of_source);
  out << "<div class=\"map\">\n";
  for (const CheckedClaim& verdict : groups.of_source) {
    out << fmt::format(
        "<a class=\"{0}\" href=\"#{1}\" title=\"{1}: {2}\" aria-label=\"{1}: {0}\">{3}</a>\n",
        name_of(verdict.finding.status), escape_xml(verdict.id), escape_xml(verdict.statement),
        sign_of(verdict.finding.status));
  }
  out << "</div>\n";
  write_paragraph(
      out, "One square for each claim of the paper, in its order. " + std::string(texts::edition),
      true);
  out << R"(<nav><a href="#figures">Figures</a><a href="#claims">Claims</a><a href="#errata">Errata</a>)"
         R"(<a href="#beyond">Not in the paper</a>)"
         R"(<a href="#tables">Tables</a><a href="#lemmas">Lemmas</a><a href="#readings">Readings</a>)"
         R"(<a href="#out-of-reach">Out of reach</a></nav>)"
         "\n</header>\n";
}

void write_figure(std::ostream& out, const plot::Figure& figure,
                  const std::vector<CheckedClaim>& verdicts) {
  out << "<figure id=\"figure-" << escape_xml(figure.name) << "\">\n<h3>" << prose(figure.title)
      << "</h3>\n";
  write_svg(out, figure);
  out << "<figcaption>\n";
  write_paragraph(out, figure.caption);
  out << "<p class=\"quiet\">Claims:";
  const char* separator = " ";
  for (const CheckedClaim& verdict : verdicts) {
    if (std::any_of(figure.claims.begin(), figure.claims.end(),
                    [&](const std::string& start) { return verdict.id.starts_with(start); })) {
      out << fmt::format(R"({0}<a href="#{1}">{1}</a> ({2}))", std::exchange(separator, ", "),
                         escape_xml(verdict.id), name_of(verdict.finding.status));
    }
  }
  out << fmt::format(
             R"(. <span class="files">Files: <a href="{0}.svg">SVG</a>, <a href="{0}.csv">CSV</a>, )"
             R"(<a href="{0}.tex">LaTeX</a>.</span></p>)",
             escape_xml(figure.name))
      << "\n</figcaption>\n</figure>\n";
}

void write_claims(std::ostream& out, const std::vector<CheckedClaim>& verdicts) {
  for (const CheckedClaim& verdict : verdicts) {
    const Finding& finding = verdict.finding;
    const bool is_erratum = finding.status == Status::erratum;
    out << fmt::format(
        "<article class=\"claim\" id=\"{0}\">\n<p>{1}"
        "<a class=\"id\" href=\"#{0}\"><code>{0}</code></a></p>\n<div>\n<p "
        "class=\"statement\">{2}{3}</p>\n",
        escape_xml(verdict.id), badge(finding.status), is_erratum ? "The claim: " : "",
        prose(verdict.statement));
    if (!finding.detail.empty()) write_paragraph(out, finding.detail);
    out << fmt::format("<p class=\"quiet\">Evidence: <b>{}</b>; {}.</p>\n",
                       name_of(finding.evidence), prose(finding.scope));
    if (!verdict.formal.empty()) {
      out << "<p class=\"quiet\">Proved in Coq, as <code>" << escape_xml(verdict.formal)
          << "</code>.</p>\n";
    }
    write_steps(out, finding, false);
    out << "</div>\n</article>\n";
  }
}

void write_html_table(std::ostream& out, const Table& table) {
  const auto write_cell = [&](std::string_view tag, std::size_t column, const std::string& text) {
    using Content = Table::Column::Content;
    const Content content = table.columns[column].content;
    std::string html = tag == "th" ? prose(text) : escape_xml(text);
    // A fraction that is too long for its column breaks at its bar.
    if (const auto bar = html.find('/'); tag == "td" && bar != std::string::npos)
      html.insert(bar + 1, "<wbr>");
    out << fmt::format(
        "<{0}{1}>{2}</{0}>", tag,
        content == Content::count || content == Content::decimal ? " class=\"number\"" : "", html);
  };
  out << "<table>\n<caption>" << prose(join(table.notes, " ")) << "</caption>\n<thead><tr>";
  for (std::size_t i = 0; i < table.columns.size(); ++i)
    write_cell("th", i, table.columns[i].heading);
  out << "</tr></thead>\n<tbody>\n";
  for (const auto& row : table.rows) {
    out << "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) write_cell("td", i, row[i]);
    out << "</tr>\n";
  }
  out << "</tbody>\n</table>\n";
}

void write_scheme_tables(std::ostream& out, const std::vector<SchemeTables>& all) {
  write_paragraph(
      out,
      "The first steps of the schemes in proofs/, computed in this run. Decimals are rounded up. "
      "'fixbound certify' writes a proof of R and d that 'fixbound-check' can check on its own.");
  for (const SchemeTables& scheme : all) {
    out << "<details class=\"scheme\"" << (&scheme == all.data() ? " open" : "") << "><summary>"
        << prose(scheme.heading) << "</summary>\n<div class=\"pairs\">\n";
    for (const Table& table : scheme.tables) write_html_table(out, table);
    out << "</div>\n</details>\n";
  }
}

}  // namespace

void write_page(std::ostream& out, const Contents& contents) {
  const auto heading = [&](std::string_view id, std::string_view title) {
    out << fmt::format("<h2 id=\"{}\">{}</h2>\n", id, title);
  };
  const VerdictGroups groups(contents.verdicts, paper::commentary_on(contents.verdicts));
  begin_page(out, texts::title);
  write_glance(out, contents.verdicts);
  out << "<main>\n";
  heading("figures", "Figures");
  write_paragraph(out, texts::notation, true);
  out << "<div class=\"pairs\">\n";
  for (const plot::Figure& figure : contents.figures) write_figure(out, figure, contents.verdicts);
  out << "</div>\n";
  heading("claims", "Claims");
  write_paragraph(out, texts::evidence_words);
  write_claims(out, groups.claims);
  heading("errata", "Errata");
  write_paragraph(out,
                  "These statements need a small repair as they are printed. Each has a "
                  "counterexample and a repair, "
                  "and both were checked. " +
                      std::string(texts::edition));
  write_claims(out, groups.errata);
  heading("beyond", texts::beyond_heading);
  write_paragraph(out, texts::about_beyond);
  write_claims(out, groups.beyond);
  heading("tables", "Certificate tables");
  write_scheme_tables(out, contents.tables);
  heading("lemmas", "Lemmas");
  write_lemmas(out, contents.verdicts);
  heading("readings", "Readings");
  write_paragraph(out, texts::about_readings);
  out << "<dl>\n";
  for (const Reading& reading : texts::readings) {
    out << "<dt>" << prose(reading.topic) << "</dt><dd>" << prose(reading.text) << "</dd>\n";
  }
  out << "</dl>\n";
  heading("out-of-reach", "Out of reach");
  write_paragraph(out, texts::about_out_of_reach);
  out << "<ul>\n";
  for (const char* item : texts::out_of_reach) out << "<li>" << prose(item) << "</li>\n";
  out << "</ul>\n";
  end_page(out, contents.version);
}

}  // namespace fixbound::report
