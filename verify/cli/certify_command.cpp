#include "api/certify.hpp"
#include "arith/decimal.hpp"
#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "present/table.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string certified_value(const api::CertifyReport& report) {
  if (report.at_most) {
    return "<= " + abridge(*report.at_most, 200) +
           (report.measure_at_most ? " and the measure <= " + abridge(*report.measure_at_most, 200)
                                   : "");
  }
  if (!report.at_least) return "= " + short_fraction(report.residual);
  return "lies in [" + short_fraction(*report.at_least) + ", " + short_fraction(report.residual) +
         "]";
}

Exit run_certify(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("-o");
  if (!path) throw InputError("certify needs -o FILE, or -o - for standard output");
  api::CertifyRequest request{arguments.scheme(), arguments.step("-n"),
                              arguments.text("--measure")};
  if (arguments.has("--upper")) {
    constexpr int short_digits = 6;
    request.upper_digits = arguments.has("--digits") ? arguments.digits() : short_digits;
  } else if (arguments.has("--digits")) {
    throw InputError("--digits is for --upper; without that, the certificate has the exact value");
  }
  api::CertifyReport report;
  arguments.emit(
      [&](std::ostream& out) { report = api::certify(request, out, arguments.control()); });
  clear_progress();
  if (*path == "-" || is_stream(*path)) return Exit::done;
  print(wrap("Wrote " + abridge(*path, 200) + ": R(" + std::to_string(report.horizon) + ") " +
             certified_value(report) + " for " + report.scheme + ", " + report.model +
             ". fixbound-check re-derives it."));
  return Exit::done;
}

}  // namespace

Command certify_command() {
  return {
      "certify",
      "Write a certificate of R(N), for fixbound-check.",
      {"fixbound certify km --alpha 1/2 -n 4 -o km.cert",
       "fixbound certify km --alpha 1/2 -n 100 --upper -o short.cert"},
      scheme_flags_and({horizon_flag(),
                        measure_flag(),
                        {"--upper", "", "prove only an upper bound, in a file that stays short"},
                        {"--digits", "D", "with --upper: the decimals of the bound (default: 6)"},
                        {"-o", "FILE", "the certificate, written whole or not at all",
                         Flag::Count::once, "--output"}}),
      run_certify};
}

}  // namespace fixbound
