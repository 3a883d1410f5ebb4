#include "report/html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <ostream>

#include "io/escape.hpp"
#include "report/page_style.hpp"
#include "typeset/math.hpp"

namespace fixbound::report {
namespace {

struct StatusLook {
  Status status;
  std::string_view sign;
  std::string_view meaning;
};

constexpr std::array status_looks{StatusLook{Status::holds, "&check;", "hold"},
                                  StatusLook{Status::supported, "~", "supported, not proved"},
                                  StatusLook{Status::erratum, "!", "errata, with repairs"},
                                  StatusLook{Status::fails, "&times;", "fail"},
                                  StatusLook{Status::undecided, "?", "undecided"}};

std::string lemma_anchor(const Lemma& lemma) {
  std::string anchor = "lemma-" + std::string(lemma.name);
  std::replace(anchor.begin(), anchor.end(), ' ', '-');
  return escape_xml(anchor);
}

}  // namespace

std::string prose(std::string_view text) { return html_of(typeset::read_passage(text)); }

void write_paragraph(std::ostream& out, std::string_view text, bool quiet) {
  out << (quiet ? "<p class=\"quiet\">" : "<p>") << prose(text) << "</p>\n";
}

std::string_view sign_of(Status status) {
  return std::find_if(status_looks.begin(), status_looks.end(),
                      [status](const StatusLook& look) { return look.status == status; })
      ->sign;
}

std::string badge(Status status) {
  return fmt::format(R"(<span class="badge {0}">{1} {0}</span>)", name_of(status), sign_of(status));
}

long count_with(const std::vector<CheckedClaim>& verdicts, Status status) {
  return std::count_if(verdicts.begin(), verdicts.end(), [status](const CheckedClaim& verdict) {
    return verdict.finding.status == status;
  });
}

void write_counts(std::ostream& out, const std::vector<CheckedClaim>& verdicts) {
  out << "<div class=\"counts\">\n";
  for (const StatusLook& look : status_looks) {
    if (const long count = count_with(verdicts, look.status); count > 0) {
      out << fmt::format("<div class=\"{}\"><b>{} <small>{}</small></b>{}</div>\n",
                         name_of(look.status), count, look.sign,
                         count == 1 ? name_of(look.status) : look.meaning);
    }
  }
  out << "</div>\n";
}

void write_steps(std::ostream& out, const Finding& finding, bool unfolded) {
  if (finding.steps.empty()) return;
  const bool is_proof = finding.status == Status::holds && finding.evidence == Evidence::proved;
  out << fmt::format("<details{}><summary>{}, in {} step{}</summary>\n<ol>\n",
                     unfolded ? " open" : "", is_proof ? "Proof" : "What was checked",
                     finding.steps.size(), finding.steps.size() == 1 ? "" : "s");
  for (const ProofStep& step : finding.steps) {
    out << "<li>" << html_of(step.in_print()) << " <span class=\"basis\">["
        << (step.lemma == nullptr
                ? escape_xml(step.basis())
                : fmt::format(R"(<a href="#{}">{}</a>)", lemma_anchor(*step.lemma),
                              escape_xml(step.basis())))
        << "]</span></li>\n";
  }
  out << "</ol>\n</details>\n";
}

void write_lemmas(std::ostream& out, const std::vector<CheckedClaim>& verdicts) {
  std::map<std::string_view, const Lemma*> used;
  for (const CheckedClaim& verdict : verdicts) {
    for (const ProofStep& step : verdict.finding.steps) {
      if (step.lemma != nullptr) used.emplace(step.lemma->name, step.lemma);
    }
  }
  write_paragraph(out, used.empty()
                           ? "No step above rests on a lemma."
                           : "The steps above rest on these facts, which no machine here checks.");
  out << "<dl>\n";
  for (const auto& [name, lemma] : used) {
    out << fmt::format("<dt id=\"{}\">{}</dt><dd>{}</dd>\n", lemma_anchor(*lemma), prose(name),
                       prose(lemma->statement));
  }
  out << "</dl>\n";
}

void begin_page(std::ostream& out, std::string_view title) {
  out << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
      << escape_xml(title) << "</title>\n<style>" << page_style << "</style>\n</head>\n<body>\n";
}

void end_page(std::ostream& out, std::string_view version) {
  out << "</main>\n<footer class=\"quiet\">Made by <code>fixbound report</code>, version "
      << escape_xml(version) << ".</footer>\n</body>\n</html>\n";
}

}  // namespace fixbound::report
