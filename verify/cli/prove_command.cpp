#include "api/prove.hpp"
#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "present/prove_report.hpp"

namespace fixbound {
namespace {

Exit run_prove(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("--claim");
  if (!text) throw InputError("prove needs --claim, for example --claim 'R(n) <= 4/(n+1)'");
  const int digits = arguments.digits();
  const std::optional<std::string> certificate = arguments.text("--certificate");
  const api::ProveRequest request{arguments.scheme(), *text, arguments.step("--from"),
                                  arguments.step("--to"), certificate.has_value()};
  if (certificate) arguments.require_side_file("--certificate");
  const api::ProveReport report = api::prove(request, arguments.control());
  if (certificate && report.certificate) {
    write_output(*certificate, report.certificate);
  } else if (!report.why_no_certificate.empty()) {
    tell_user("the claim holds, but no certificate is written: " + report.why_no_certificate);
  } else if (certificate) {
    tell_user("the claim is not proved, so no certificate is written");
  }
  arguments.emit(
      [&](std::ostream& out) { write_prove_report(out, report, digits, arguments.format()); });
  return exit_for(report.why_no_certificate.empty() ? report.finding.status : Status::undecided);
}

}  // namespace

Command prove_command() {
  return {"prove",
          "Prove or refute a claim about an iteration, for all n or on a range.",
          {"fixbound prove halpern --beta 'n/(n+2)' --claim 'R(n) <= 4/(n+3)'",
           "fixbound prove km --alpha a --for '0 < a < 1' --claim 'R(n) <= 1/sqrt(pi*n*a*(1-a))'",
           "fixbound prove km --alpha 1/2 --claim 'R(n) <= 2/sqrt(pi*n)' --to 500"},
          scheme_flags_and(
              {{"--claim", "TEXT",
                "two formulas in n, R(..), d(..,..), r(..) and Theta(..), with one of <= < = >= >"},
               {"--from", "A", "the first n (default: 1)"},
               {"--to", "B", "the last n (default: the length of a list or file, else none)"},
               {"--certificate", "FILE",
                "write the proof, for fixbound-check; on a finite range, of upper bounds only"},
               digits_flag()}),
          run_prove,
          {"text", "json", "latex"}};
}

}  // namespace fixbound
