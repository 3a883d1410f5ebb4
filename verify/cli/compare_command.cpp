#include "api/compare.hpp"
#include "cli/arguments.hpp"
#include "cli/plot.hpp"
#include "cli/table_flags.hpp"
#include "cli/terminal.hpp"
#include "present/compare_report.hpp"
#include "run/error.hpp"

namespace fixbound {
namespace {

Exit run_compare(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("FILE");
  if (!path) throw InputError("compare needs a file of [[method]] tables, or - for standard input");
  const std::optional<std::string> measure = arguments.text("--measure");
  const api::CompareRequest request{
      .methods = api::load_methods(*path, tell_user, arguments.control(), measure),
      .horizon = arguments.step("-n"),
      .at = picked_steps(arguments),
      .arithmetic = chosen_arithmetic(arguments),
      .digits = arguments.count("--digits", 0, limits::decimals),
      .measure = measure,
      .significant_digits =
          arguments.has("--plot") || (arguments.format() != "json" && arguments.format() != "csv")};
  require_plottable(arguments);
  const api::CompareReport report = api::compare(request, arguments.control());
  arguments.emit([&](std::ostream& out) { write_compare_report(out, report, arguments.format()); });
  if (arguments.has("--plot")) write_plot(arguments, compare_figure(report));
  report.throw_if_cut_short();
  return Exit::done;
}

}  // namespace

Command compare_command() {
  std::vector<Flag> flags = table_flags();
  flags.insert(flags.begin(),
               {"FILE", "", "TOML: a [[method]] for each, with an id and a claim's keys; or -"});
  flags.push_back(plot_flag());
  flags.push_back({"--measure", "EXPR", "compare the largest norm of this, in place of R(n)"});
  return {"compare",
          "The worst-case residuals of several methods, in one table and one plot.",
          {"fixbound compare methods.toml -n 50 --at 10,50",
           "fixbound compare methods.toml -n 20 --plot methods.svg -o methods.tex"},
          flags,
          run_compare,
          table_formats()};
}

}  // namespace fixbound
