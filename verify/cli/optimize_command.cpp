#include <climits>

#include "api/optimize.hpp"
#include "api/scheme.hpp"
#include "cli/arguments.hpp"
#include "cli/destinations.hpp"
#include "cli/output.hpp"
#include "cli/plot.hpp"
#include "cli/signals.hpp"
#include "cli/table_flags.hpp"
#include "cli/terminal.hpp"
#include "present/optimize_report.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

api::SearchRequest search_request(const Arguments& arguments) {
  if (!arguments.has("--problem")) throw InputError("optimize needs --problem ms, s, mfh or fh");
  api::SearchRequest request{.problem = *arguments.text("--problem"),
                             .family = arguments.text("--family"),
                             .horizon = arguments.step("-n").value_or(10),
                             .at = picked_steps(arguments),
                             .starts = arguments.count("--starts", 0, api::most_starts),
                             .seed = arguments.count("--seed", 0, INT_MAX).value_or(1),
                             .model = arguments.method_spec(),
                             .arithmetic = chosen_arithmetic(arguments),
                             .digits = arguments.digits(),
                             .needs_certificate = arguments.has("--certificate")};
  for (const std::string& path : arguments.all("--start")) {
    let_result_replace(path);
    request.start.push_back(api::load_scheme({.file = path,
                                              .lipschitz = request.model.lipschitz,
                                              .notify = request.model.notify,
                                              .max_memory = request.model.max_memory}));
  }
  return request;
}

/// The last step of the start that the result will replace, if it will replace one.
std::optional<int> last_step_at_stake(const Arguments& arguments,
                                      const api::SearchRequest& request) {
  const std::vector<std::string> paths = arguments.all("--start");
  for (std::size_t k = 0; k < paths.size(); ++k) {
    if (!result_replaces(paths[k])) continue;
    const int last = request.start[k].last_step().value_or(0);
    const std::string loss = "-o would replace the start " + quote(paths[k]);
    if (arguments.format() != "json") {
      throw InputError(loss + " with " + arguments.format() +
                       ", from which its rows cannot be read; add --format json");
    }
    if (last > request.horizon) {
      throw InputError(loss + ", which reaches n = " + std::to_string(last) +
                       ", with fewer rows; choose another name, or a larger -n");
    }
    return last;
  }
  return std::nullopt;
}

Exit run_optimize(const Arguments& arguments) {
  const api::SearchRequest request = search_request(arguments);
  if (request.needs_certificate) arguments.require_side_file("--certificate");
  require_plottable(arguments);
  const std::optional<int> at_stake = last_step_at_stake(arguments, request);
  allow_time_to_save();
  const api::SearchReport report = api::optimize(request, arguments.control());
  if (at_stake && std::ssize(report.result.steps) <= *at_stake) {
    tell_user("the search has fewer rows than its start so far, so that file stays as it was");
    throw Interrupted();
  }
  if (report.certificate) write_output(*arguments.text("--certificate"), report.certificate);
  arguments.emit([&](std::ostream& out) {
    write_optimize_report(out, report.problem, report.result, report.shown, arguments.format());
  });
  write_plot(arguments,
             {"the rows found for " + describe_problem(report.problem), report.problem.model,
              report.result.complete},
             report.shown_bounds());
  if (!report.result.complete) throw Interrupted();
  return Exit::done;
}

}  // namespace

Command optimize_command() {
  std::vector<Flag> flags{
      {"--problem", "PROBLEM",
       "ms or s: each row in turn; mfh or fh: all rows for R(N); m is for monotone rows"},
      {"--family", "FAMILY", "search within a family (default: free rows)"},
      {"--starts", "K", "random starts: for each step, or for the whole horizon"},
      {"--seed", "S", "of the random starts (default: 1)"},
      {"--start", "FILE", "go on from earlier results, and keep the best", Flag::Count::list},
      {"--certificate", "FILE", "with --exact: write the proof of optimality"},
      plot_flag()};
  for (const std::vector<Flag>& more : {table_flags(), model_flags()})
    flags.insert(flags.end(), more.begin(), more.end());
  for (Flag& flag : flags) {
    if (flag.name == "--exact") flag.help = "the true optima: ms and s to n = 8, halpern to n = 20";
    if (flag.name == "-n") flag.help = "the last step (default: 10)";
  }
  return {"optimize",
          "Find the weights that make R(n) least.",
          {"fixbound optimize --problem fh -n 8",
           "fixbound optimize --problem ms --family kmh -n 50 -o kmh.json",
           "fixbound optimize --problem s -n 6 --exact --certificate optimum.cert"},
          flags,
          run_optimize,
          table_formats()};
}

}  // namespace fixbound
