#include "core/operations.hpp"

#include <algorithm>
#include <atomic>
#include <climits>
#include <map>
#include <memory>
#include <utility>

#include "api/bound.hpp"
#include "api/compare.hpp"
#include "api/counts.hpp"
#include "api/optimize.hpp"
#include "api/prove.hpp"
#include "api/rate.hpp"
#include "api/rows.hpp"
#include "api/transport.hpp"
#include "api/tune.hpp"
#include "api/verify.hpp"
#include "api/witness.hpp"
#include "core/certificates.hpp"
#include "core/figure_data.hpp"
#include "io/json_writer.hpp"
#include "paper/catalogue.hpp"
#include "plot/picture.hpp"
#include "present/bound_report.hpp"
#include "present/claim_list.hpp"
#include "present/compare_report.hpp"
#include "present/notebook.hpp"
#include "present/optimize_report.hpp"
#include "present/prove_report.hpp"
#include "present/residual_figure.hpp"
#include "present/rows_report.hpp"
#include "present/sweep_figure.hpp"
#include "present/transport_report.hpp"
#include "present/tune_report.hpp"
#include "present/verdict.hpp"
#include "present/witness_report.hpp"
#include "report/folder.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound::python {
namespace {

template <class Report>
std::shared_ptr<const Report> kept(Report report) {
  return std::make_shared<const Report>(std::move(report));
}

plot::Format picture_format(const std::string& path) {
  if (const auto format = plot::format_of(path)) return *format;
  throw InputError(field("plot") + " " + quote(path) + " must end in .svg, .tex, .png or .pdf");
}

void describe_fields(const Call& call) {
  call.answer_with([](JsonWriter& json) {
    json.key("fields").begin_array();
    for (const api::FieldHelp& offered : api::method_help()) {
      json.begin_object().key("name").text(offered.name).key("value").text(offered.value);
      json.key("help").text(offered.help).key("repeats").boolean(offered.repeats);
      json.key("of_model").boolean(offered.of_model).end();
    }
    json.end();
  });
}

void load_given_scheme(const Call& call) {
  MethodSpec spec = call.spec();
  spec.notify = call.notify();
  call.answer.supplied = call.request.methods.at(0).supplied;
  const Scheme scheme = api::load_scheme(spec, &call.answer.supplied);
  call.answer_with([&](JsonWriter& json) {
    json.key("description").text(scheme.description()).key("last_step");
    scheme.last_step() ? json.integer(*scheme.last_step()) : json.null();
  });
}

/// The steps that were asked for, as numbers, so that a loop can be run that far.
void read_given_steps(const Call& call) {
  call.answer_with([&](JsonWriter& json) {
    json.key("steps").begin_array();
    for (const std::string name : {"n", "to", "at"}) {
      for (const std::string& item : call.all(name))
        json.integer(api::read_step(item, field(name)));
    }
    json.end();
  });
}

void tabulate_steps(const Call& call) {
  const Scheme scheme = call.scheme();
  const auto operation = call.request.operation == "theta" ? api::theta : api::bound;
  const auto report = kept(operation({.scheme = scheme,
                                      .horizon = call.step("n"),
                                      .at = call.picked_steps(),
                                      .arithmetic = call.arithmetic(),
                                      .digits = call.digits(api::default_digits(scheme)),
                                      .distances = call.has("distances"),
                                      .measure = call.text("measure"),
                                      .significant_digits = true},
                                     call.control));
  call.answer.write = [report](std::ostream& out, const std::string& format) {
    write_bound_report(out, *report, format);
  };
  call.answer.figure = [report] {
    return residual_figure({report->scheme, report->model, !report->cut_short}, report->steps);
  };
  report->throw_if_cut_short();
}

void list_rows(const Call& call) {
  const int digits = call.digits();
  const auto report = kept(api::rows({call.scheme(), call.step("n"), digits, true}, call.control));
  call.answer.write = [report, digits](std::ostream& out, const std::string& format) {
    write_rows_report(out, *report, digits, format);
  };
}

void find_witness(const Call& call) {
  const auto report = kept(api::witness(
      {call.scheme(), call.step("n"), call.has("reduce"), call.text("measure")}, call.control));
  call.answer.write = [report](std::ostream& out, const std::string& format) {
    write_witness_report(out, *report, format);
  };
}

void solve_transport(const Call& call) {
  const int digits = call.digits();
  api::TransportRequest problem{.supplies = call.all("supplies"),
                                .demands = call.all("demands"),
                                .file = call.text("file"),
                                .normalize = call.has("normalize"),
                                .unbalanced = call.has("unbalanced"),
                                .notify = call.notify()};
  while (call.has("costs " + std::to_string(problem.costs.size()))) {
    problem.costs.push_back(call.all("costs " + std::to_string(problem.costs.size())));
  }
  const auto report = kept(api::transport(problem, call.control));
  call.answer.write = [report, digits](std::ostream& out, const std::string& format) {
    write_transport_report(out, *report, digits, format);
  };
}

void prove_claim(const Call& call) {
  const int digits = call.digits();
  const auto report = kept(api::prove({call.scheme(), call.text("claim").value_or(""),
                                       call.step("from"), call.step("to"), call.has("certificate")},
                                      call.control));
  if (!report->why_no_certificate.empty()) {
    call.notify()("the claim holds, but has no certificate: " + report->why_no_certificate);
  }
  call.answer.certificate = report->certificate;
  call.answer.write = [report, digits](std::ostream& out, const std::string& format) {
    write_prove_report(out, *report, digits, format);
  };
}

void find_rate(const Call& call) {
  const int digits = call.digits();
  const auto report = kept(api::rate({call.scheme()}, call.control));
  call.answer.certificate = report->proof.certificate;
  call.answer.write = [report, digits](std::ostream& out, const std::string& format) {
    write_rate_report(out, *report, digits, format);
  };
}

void search_rows(const Call& call) {
  api::SearchRequest request{.problem = call.text("problem").value_or(""),
                             .family = call.text("family"),
                             .horizon = call.step("n").value_or(10),
                             .at = call.picked_steps(),
                             .starts = call.count("starts", 0, api::most_starts),
                             .seed = call.count("seed", 0, INT_MAX).value_or(1),
                             .model = call.spec(),
                             .arithmetic = call.arithmetic(),
                             .digits = call.digits(),
                             .needs_certificate = call.has("certificate")};
  request.model.notify = call.notify();
  for (std::size_t place = 1; place < call.request.methods.size(); ++place) {
    request.start.push_back(call.scheme(place));
  }
  const auto report = kept(api::optimize(request, call.control));
  call.answer.certificate = report->certificate;
  call.answer.write = [report](std::ostream& out, const std::string& format) {
    write_optimize_report(out, report->problem, report->result, report->shown, format);
  };
  call.answer.figure = [report] {
    return residual_figure({"the rows found for " + describe_problem(report->problem),
                            report->problem.model, report->result.complete},
                           report->shown_bounds());
  };
  if (!report->result.complete) throw Interrupted();
}

void tune_given_scheme(const Call& call) {
  Supplied supplied = call.request.methods.at(0).supplied;
  MethodSpec spec = call.spec();
  // A loop's text has names of our own making, and its settings may have gone to Python instead.
  if (!supplied.unrolled) spec.notify = call.notify();
  const auto report = kept(api::tune(
      {.scheme = api::load_varied_scheme(spec, call.all("vary"), call.text("measure"), &supplied),
       .horizon = call.step("n"),
       .measure = call.text("measure"),
       .arithmetic = call.arithmetic(),
       .digits = call.count("digits", 0, limits::decimals),
       .significant_digits = true,
       .sweep = call.has("plot") || call.has("sweep")},
      call.control));
  call.answer.write = [report](std::ostream& out, const std::string& format) {
    write_tune_report(out, *report, format);
  };
  call.answer.figure = [report] { return sweep_figure(*report); };
  report->throw_if_cut_short();
}

std::vector<api::ComparedMethod> methods_to_compare(const Call& call) {
  if (const auto path = call.text("file")) {
    return api::load_methods(*path, call.notify(), call.control, call.text("measure"));
  }
  std::vector<api::ComparedMethod> methods;
  for (const std::string& id : call.all("ids")) {
    methods.push_back({id, with_place([&] { return "method " + quote(id); },
                                      [&] { return call.scheme(methods.size()); })});
  }
  return methods;
}

void compare_given_methods(const Call& call) {
  const auto report = kept(api::compare({.methods = methods_to_compare(call),
                                         .horizon = call.step("n"),
                                         .at = call.picked_steps(),
                                         .arithmetic = call.arithmetic(),
                                         .digits = call.count("digits", 0, limits::decimals),
                                         .measure = call.text("measure"),
                                         .significant_digits = true},
                                        call.control));
  call.answer.write = [report](std::ostream& out, const std::string& format) {
    write_compare_report(out, *report, format);
  };
  call.answer.figure = [report] { return compare_figure(*report); };
  report->throw_if_cut_short();
}

void answer_with_verdicts(const Call& call, api::VerifyReport verified) {
  const auto report = kept(std::move(verified));
  call.answer.write = [report, explain = call.has("explain")](std::ostream& out,
                                                              const std::string& format) {
    if (format == "html") return write_verdicts_html(out, report->verdicts, report->complete);
    if (format == "status") {
      out << name_of(report->status);
      return;
    }
    write_verdicts(out, report->verdicts, format,
                   {explain || format == "json", false, report->complete,
                    paper::commentary_on(report->verdicts)});
  };
  if (!report->complete) throw Interrupted();
}

void verify_claims(const Call& call) {
  const auto searches = call.has("full") ? paper::Searches::repeated : paper::Searches::stored;
  std::atomic<bool> has_searched = false;
  const api::VerifyRequest request{call.all("claims"), paper::catalogue(searches, &has_searched),
                                   call.notify()};
  if (call.has("list")) {
    const auto checks = kept(api::list_claims(request, call.control));
    call.answer.write = [checks](std::ostream& out, const std::string& format) {
      write_claim_list(out, *checks, format);
    };
    return;
  }
  answer_with_verdicts(call, api::verify(request, call.control));
  if (call.has("full") && !has_searched) {
    call.notify()(field("full") +
                  " had no effect, as none of these claims uses the stored best rows");
  }
}

void write_report_folder(const Call& call) {
  const report::FolderRequest request{call.text("folder").value_or(""), FIXBOUND_VERSION,
                                      call.text("file"), call.notify()};
  answer_with_verdicts(call, report::write_folder(request, call.control).verified);
}

}  // namespace

std::vector<std::string> Request::destinations() const {
  std::vector<std::string> paths;
  for (const char* name : {"output", "certificate", "plot"}) {
    if (const auto given = options.find(name); given != options.end()) {
      paths.insert(paths.end(), given->second.begin(), given->second.end());
    }
  }
  return paths;
}

void perform(const Request& request, Control control, Answer& answer) {
  static const std::map<std::string, void (*)(const Call&)> operations{
      {"fields", describe_fields}, {"scheme", load_given_scheme},     {"steps", read_given_steps},
      {"bound", tabulate_steps},   {"theta", tabulate_steps},         {"rows", list_rows},
      {"witness", find_witness},   {"transport", solve_transport},    {"prove", prove_claim},
      {"rate", find_rate},         {"certify", make_certificate},     {"optimize", search_rows},
      {"verify", verify_claims},   {"report", write_report_folder},   {"check", check_certificate},
      {"tune", tune_given_scheme}, {"compare", compare_given_methods}};
  Call call{request, std::move(control), answer};
  constexpr int most_threads = 1 << 20;
  call.control.threads = call.count("threads", 1, most_threads).value_or(0);
  if (const auto size = call.text("max-memory")) {
    call.control.memory_budget = api::read_size(*size, field("max-memory"));
  }
  if (const auto room = call.text("room")) {
    call.control.memory_budget =
        std::min(call.control.memory_budget, api::read_size(*room, "room"));
  }
  for (const std::string& path : request.destinations()) require_writable(path);
  if (const auto path = call.text("plot")) plot::require_drawable(picture_format(*path));
  operations.at(request.operation)(call);
}

void write_form(std::ostream& out, const Answer& answer, const std::string& form,
                const std::string& path) {
  if (form == "certificate") return answer.certificate(out);
  if (form == "figure") return write_figure_data(out, answer.figure());
  if (form != "plot") return answer.write(out, form);
  out << plot::picture_of(answer.figure(), picture_format(path));
}

}  // namespace fixbound::python
