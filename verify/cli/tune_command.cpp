#include "api/tune.hpp"
#include "cli/arguments.hpp"
#include "cli/plot.hpp"
#include "cli/table_flags.hpp"
#include "present/sweep_figure.hpp"
#include "present/tune_report.hpp"

namespace fixbound {
namespace {

Exit run_tune(const Arguments& arguments) {
  const std::optional<std::string> measure = arguments.text("--measure");
  const api::TuneRequest request{
      .scheme = api::load_varied_scheme(arguments.method_spec(), arguments.all("--vary"), measure),
      .horizon = arguments.step("-n"),
      .measure = measure,
      .arithmetic = chosen_arithmetic(arguments),
      .digits = arguments.count("--digits", 0, limits::decimals),
      .significant_digits = arguments.format() != "json" && arguments.format() != "csv",
      .sweep = arguments.has("--plot")};
  require_plottable(arguments);
  const api::TuneReport report = api::tune(request, arguments.control());
  arguments.emit([&](std::ostream& out) { write_tune_report(out, report, arguments.format()); });
  if (request.sweep) write_plot(arguments, sweep_figure(report));
  report.throw_if_cut_short();
  return Exit::done;
}

}  // namespace

Command tune_command() {
  return {"tune",
          "The values of a method's own parameters that make R(N) least, by a local search.",
          {"fixbound tune halpern --beta 'n/(n+a)' --vary a=1..3 -n 50",
           "fixbound tune km --alpha a --vary a=0..1 -n 8 --space hilbert --per distance",
           "fixbound tune kmh --alpha a --beta b --vary a=0..1 --vary b=0..1-a -n 5"},
          scheme_flags_and(
              {{"--vary", "RANGE", "a parameter to choose, and its range, as in a=1..3",
                Flag::Count::repeated},
               horizon_flag(),
               {"--measure", "EXPR", "make the largest norm of this least, in place of R(N)"},
               digits_flag(),
               {"--exact", "", "the value as a fraction, however long"},
               plot_flag()}),
          run_tune,
          table_formats()};
}

}  // namespace fixbound
