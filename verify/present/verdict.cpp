#include "present/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "io/escape.hpp"
#include "io/json_writer.hpp"
#include "present/table.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

long count_status(const std::vector<CheckedClaim>& verdicts, Status status) {
  return std::count_if(verdicts.begin(), verdicts.end(), [status](const CheckedClaim& verdict) {
    return verdict.finding.status == status;
  });
}

/// It vouches for the main results only in a run that gives no reason to doubt them.
std::string errata_heading(const std::vector<CheckedClaim>& verdicts,
                           const Commentary& commentary) {
  if (commentary.results_that_stand.empty() ||
      count_status(verdicts, Status::fails) + count_status(verdicts, Status::undecided) > 0) {
    return "Errata: statements that need a small repair.";
  }
  return "Errata, with checked repairs. " + std::string(commentary.results_that_stand);
}

std::string status_cell(Status status, bool colour) {
  std::string word = fmt::format("{:<9}", name_of(status));
  if (!colour) return word;
  const char* code = "33";
  if (status == Status::holds) code = "32";
  if (status == Status::fails) code = "1;31";
  return fmt::format("\x1b[{}m{}\x1b[0m", code, word);
}

std::string one_line(const std::string& text) { return abridge(text, text.size()); }

void write_verdict_lines(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                         const VerdictStyle& style) {
  std::size_t width = 0;
  for (const CheckedClaim& verdict : verdicts) width = std::max(width, verdict.id.size());
  for (const CheckedClaim& verdict : verdicts) {
    const Finding& finding = verdict.finding;
    out << fmt::format("{}  {:<9}  {:<{}}  {}  [{}]{}\n", status_cell(finding.status, style.colour),
                       name_of(finding.evidence), one_line(verdict.id), width,
                       one_line(verdict.statement), one_line(finding.scope),
                       verdict.formal.empty() ? "" : "  [Coq: " + verdict.formal + "]");
    if (!finding.detail.empty() &&
        (style.explain || finding.status != Status::holds || !finding.rests_on.empty())) {
      out << wrap(finding.detail, 4);
    }
    if (style.explain) {
      write_proof_text(out, finding.steps);
      out << '\n';
    }
  }
}

void write_verdicts_text(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                         const VerdictStyle& style) {
  const VerdictGroups groups(verdicts, style.commentary);
  if (style.commentary.covers_catalogue) {
    out << wrap(std::string(style.commentary.edition)) << '\n';
  }
  write_verdict_lines(out, groups.claims, style);
  if (!groups.errata.empty()) {
    out << (groups.claims.empty() ? "" : "\n") << errata_heading(verdicts, style.commentary)
        << '\n';
    write_verdict_lines(out, groups.errata, style);
  }
  if (!groups.beyond.empty()) {
    out << (groups.of_source.empty() ? "" : "\n") << style.commentary.beyond_heading << ".\n";
    write_verdict_lines(out, groups.beyond, style);
  }
  out << (style.explain ? "" : "\n") << summarize(verdicts, style.commentary, "\n")
      << (style.complete ? "\n" : " The run is incomplete.\n");
}

void write_verdicts_json(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                         const VerdictStyle& style) {
  JsonWriter json(out);
  json.key("complete").boolean(style.complete).key("claims").begin_array();
  for (const CheckedClaim& verdict : verdicts) {
    json.begin_object().key("id").text(verdict.id).key("statement").text(verdict.statement);
    write_finding(json, verdict.finding, style.explain, 12);
    json.key("formal");
    verdict.formal.empty() ? json.null() : json.text(verdict.formal);
    json.end();
  }
  json.end().key("summary").text(summarize(verdicts, style.commentary)).end();
}

void write_verdicts_junit(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                          const VerdictStyle& style) {
  // An undecided claim is an error and not a skip, because CI shows a skip as green.
  const std::string counts =
      fmt::format(R"(name="fixbound" tests="{}" failures="{}" errors="{}")",
                  verdicts.size() + (style.complete ? 0 : 1), count_status(verdicts, Status::fails),
                  count_status(verdicts, Status::undecided) + (style.complete ? 0 : 1));
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites " << counts << ">\n  <testsuite "
      << counts << ">\n";
  for (const CheckedClaim& verdict : verdicts) {
    const Finding& finding = verdict.finding;
    out << R"(    <testcase classname="fixbound" name=")" << escape_xml(verdict.id) << "\">\n";
    if (finding.status == Status::fails || finding.status == Status::undecided) {
      // GitLab shows the element's text, and other readers its message.
      out << fmt::format("      <{0} type=\"{1}\" message=\"{2}\">{3}\n{2}\nScope: {4}.</{0}>\n",
                         finding.status == Status::fails ? "failure" : "error",
                         name_of(finding.status), escape_xml(finding.detail),
                         escape_xml(verdict.statement), escape_xml(finding.scope));
    }
    out << "      <system-out>"
        << escape_xml(fmt::format("{}: {} ({}; {})", verdict.statement, name_of(finding.status),
                                  name_of(finding.evidence), finding.scope))
        << (finding.rests_on.empty() ? "" : ". " + escape_xml(finding.detail))
        << "</system-out>\n    </testcase>\n";
  }
  if (!style.complete) {
    out << R"(    <testcase classname="fixbound" name="run"><error message="incomplete">)"
        << "The run was interrupted before every claim was decided.</error></testcase>" << '\n';
  }
  out << "  </testsuite>\n</testsuites>\n";
}

Table verdict_table(const std::vector<CheckedClaim>& verdicts) {
  Table table{"", {}, {{"id"}, {"statement"}, {"status"}, {"evidence"}, {"scope"}, {"detail"}}, {}};
  for (const CheckedClaim& verdict : verdicts) {
    const Finding& finding = verdict.finding;
    std::string evidence(name_of(finding.evidence));
    if (!verdict.formal.empty()) evidence += " (Coq: " + verdict.formal + ")";
    table.rows.push_back({verdict.id, verdict.statement, std::string(name_of(finding.status)),
                          evidence, finding.scope, finding.detail});
  }
  return table;
}

void write_catalogue_page(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                          const Commentary& texts) {
  const auto paragraph = [&](std::string_view text) { out << escape_markdown(text) << "\n\n"; };
  const VerdictGroups groups(verdicts, texts);
  out << "# " << escape_markdown(texts.title) << "\n\n";
  paragraph(texts.citation);
  paragraph(texts.edition);
  out << "This page is the output of `fixbound verify --format markdown`, and\n"
         "`fixbound verify ID --explain` prints the steps behind one verdict.\n\n## Summary\n\n";
  paragraph(summarize(verdicts, texts));
  paragraph(texts.evidence_words);
  out << "## Claims\n\n";
  paragraph(texts.notation);
  write_markdown(out, verdict_table(groups.claims));
  out << "\n## Errata\n\n";
  paragraph(errata_heading(verdicts, texts));
  for (const CheckedClaim& erratum : groups.errata) {
    const Finding& finding = erratum.finding;
    out << "### " << escape_markdown(erratum.id) << "\n\n";
    paragraph("The claim: " + erratum.statement + ".");
    paragraph(finding.detail);
    paragraph(fmt::format("Evidence: {} ({}).", name_of(finding.evidence), finding.scope));
  }
  if (!groups.beyond.empty()) {
    out << "## " << escape_markdown(texts.beyond_heading) << "\n\n";
    paragraph(texts.about_beyond);
    write_markdown(out, verdict_table(groups.beyond));
    out << '\n';
  }
  out << "## Readings\n\n";
  Table readings{"", {std::string(texts.about_readings)}, {{"topic"}, {"reading"}}, {}};
  for (const Reading& reading : texts.readings) {
    readings.rows.push_back({std::string(reading.topic), std::string(reading.text)});
  }
  write_markdown(out, readings);
  out << "\n## Out of reach\n\n";
  paragraph(texts.about_out_of_reach);
  for (const char* item : texts.out_of_reach) out << "- " << escape_markdown(item) << '\n';
}

void write_verdicts_markdown(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                             const VerdictStyle& style) {
  if (style.commentary.covers_catalogue) {
    write_catalogue_page(out, verdicts, style.commentary);
    if (style.explain) out << "\n## Proofs\n";
  } else {
    Table table = verdict_table(verdicts);
    table.notes.push_back(summarize(verdicts, style.commentary));
    if (!style.complete) table.notes.emplace_back("The run is incomplete.");
    write_markdown(out, table);
  }
  for (std::size_t i = 0; style.explain && i < verdicts.size(); ++i) {
    out << "\n### " << escape_markdown(verdicts[i].id) << "\n\n";
    for (const ProofStep& step : verdicts[i].finding.steps) {
      out << "1. (" << escape_markdown(step.basis()) << ") " << escape_markdown(step.text) << '\n';
    }
  }
}

}  // namespace

void write_proof_text(std::ostream& out, const std::vector<ProofStep>& steps) {
  constexpr std::size_t indent = 8;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const std::string lines = wrap("[" + steps[i].basis() + "] " + steps[i].text, indent);
    out << fmt::format("{:>6}. ", i + 1) << lines.substr(indent);
  }
}

void write_parameters(JsonWriter& json, const Violation& point) {
  if (point.parameters.empty()) return;
  json.key("parameters").begin_object();
  for (const auto& [name, value] : point.parameters) json.key(name).rational(value);
  json.end();
}

void write_finding(JsonWriter& json, const Finding& finding, bool with_proof, int digits) {
  json.key("status").text(name_of(finding.status)).key("evidence").text(name_of(finding.evidence));
  json.key("scope").text(finding.scope).key("detail").text(finding.detail).key("counterexample");
  if (const auto& example = finding.counterexample) {
    json.begin_object().key("n").big_integer(example->step());
    write_parameters(json, *example);
    json.key("left").number(example->left, std::max(digits, example->digits));
    json.key("right").number(example->right, std::max(digits, example->digits)).end();
  } else {
    json.null();
  }
  if (finding.horizon) json.key("horizon").integer(*finding.horizon);
  if (finding.each_map) json.key("each_map").boolean(*finding.each_map);
  json.key("rests_on").begin_array();
  for (const std::string& source : finding.rests_on) json.text(source);
  json.end();
  if (!with_proof) return;
  json.key("proof").begin_array();
  for (const ProofStep& step : finding.steps) {
    json.begin_object().key("step").text(step.text).key("lemma");
    step.lemma != nullptr ? json.text(step.lemma->name) : json.null();
    json.end();
  }
  json.end();
}

std::string summarize(const std::vector<CheckedClaim>& verdicts) {
  std::vector<std::string> by_evidence;
  for (const Evidence evidence :
       {Evidence::proved, Evidence::exact, Evidence::enclosed, Evidence::numerical}) {
    const auto count =
        std::count_if(verdicts.begin(), verdicts.end(), [&](const CheckedClaim& verdict) {
          return verdict.finding.status == Status::holds && verdict.finding.evidence == evidence;
        });
    if (count > 0) by_evidence.push_back(fmt::format("{} {}", count, name_of(evidence)));
  }
  std::vector<std::string> parts;
  const auto add = [&](Status status, const char* one, const char* many, const std::string& more) {
    if (const long count = count_status(verdicts, status); count > 0) {
      parts.push_back(fmt::format("{} {}{}", count, count == 1 ? one : many, more));
    }
  };
  add(Status::holds, "holds", "hold", " (" + join(by_evidence, ", ") + ")");
  add(Status::supported, "is supported", "are supported", "");
  add(Status::erratum, "erratum", "errata", " confirmed");
  add(Status::fails, "fails", "fail", "");
  add(Status::undecided, "is undecided", "are undecided", "");
  return fmt::format("{} claim{}{}{}.", verdicts.size(), verdicts.size() == 1 ? "" : "s",
                     parts.empty() ? "" : ": ", join(parts, ", "));
}

std::string summarize(const std::vector<CheckedClaim>& verdicts, const Commentary& commentary,
                      std::string_view between) {
  const VerdictGroups groups(verdicts, commentary);
  if (groups.beyond.empty()) return summarize(verdicts);
  return (groups.of_source.empty() ? "" : summarize(groups.of_source) + std::string(between)) +
         fmt::format("{}, {}", commentary.beyond_heading, summarize(groups.beyond));
}

VerdictGroups::VerdictGroups(const std::vector<CheckedClaim>& verdicts,
                             const Commentary& commentary) {
  for (const CheckedClaim& verdict : verdicts) {
    if (commentary.is_beyond != nullptr && commentary.is_beyond(verdict)) {
      beyond.push_back(verdict);
      continue;
    }
    of_source.push_back(verdict);
    (verdict.finding.status == Status::erratum ? errata : claims).push_back(verdict);
  }
}

void write_verdicts(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                    const std::string& format, const VerdictStyle& style) {
  if (format == "json") {
    write_verdicts_json(out, verdicts, style);
  } else if (format == "junit") {
    write_verdicts_junit(out, verdicts, style);
  } else if (format == "markdown") {
    write_verdicts_markdown(out, verdicts, style);
  } else {
    write_verdicts_text(out, verdicts, style);
  }
}

}  // namespace fixbound
