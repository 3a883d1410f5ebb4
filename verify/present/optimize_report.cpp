#include "present/optimize_report.hpp"

#include <algorithm>

#include "arith/decimal.hpp"
#include "arith/shown.hpp"
#include "present/bound_report.hpp"
#include "present/rows_report.hpp"

namespace fixbound {
namespace {

std::string optimality_word(Optimality optimality) {
  if (optimality == Optimality::none) return "";
  return optimality == Optimality::proved ? "proved" : "local";
}

/// The steps that a family takes, by name.
std::vector<std::pair<std::string, const std::vector<Rational>*>> named_steps(
    const FoundRows& found) {
  std::vector<std::pair<std::string, const std::vector<Rational>*>> named;
  if (!found.alpha.empty()) named.emplace_back("alpha", &found.alpha);
  if (!found.beta.empty()) named.emplace_back("beta", &found.beta);
  return named;
}

void write_optimize_json(std::ostream& out, const OptimizeRequest& request, const Optimized& result,
                         const std::vector<int>& shown) {
  JsonWriter json(out);
  json.key("complete")
      .boolean(result.complete)
      .key("problem")
      .text(name_of(request.problem))
      .key("family");
  request.plan.family != nullptr ? json.text(request.plan.family->name) : json.null();
  write_subject(json, "the best rows for " + describe_problem(request), request.model);
  if (!is_sequential(request.problem)) json.key("horizon").integer(request.plan.horizon);
  json.key("seed").integer(static_cast<long>(request.plan.seed));
  for (const auto& [name, steps] : named_steps(result.found)) json.key(name).rationals(*steps);
  json.key("rows").begin_array();
  for (const DenseRow& row : result.found.rows) json.rationals(row);
  json.end().key("steps").begin_array();
  for (const int n : shown) {
    const OptimizedStep& step = result.steps[n];
    json.begin_object()
        .key("n")
        .integer(n)
        .key("residual")
        .number(step.bounds.residual, request.digits)
        .key("optimality");
    step.optimality == Optimality::none ? json.null() : json.text(optimality_word(step.optimality));
    if (step.optimum) json.key("optimum").number(*step.optimum, request.digits);
    json.end();
  }
  json.end().end();
}

void write_optimize_csv(std::ostream& out, const OptimizeRequest& request, const Optimized& result,
                        const std::vector<int>& shown) {
  std::vector<std::string> fields{"n",          "exact", "lower",   "upper",
                                  "optimality", "model", "complete"};
  for (const auto& named : named_steps(result.found)) fields.push_back(named.first);
  write_csv_line(out, fields);
  for (const int n : shown) {
    const Real& residual = result.steps[n].bounds.residual;
    fields = {std::to_string(n),
              residual.is_exact() ? residual.exact().str() : "",
              decimal_lower(residual, request.digits),
              decimal_upper(residual, request.digits),
              optimality_word(result.steps[n].optimality),
              model_label(request.model),
              result.complete ? "true" : "false"};
    for (const auto& named : named_steps(result.found))
      fields.push_back(n == 0 ? "" : (*named.second)[n - 1].str());
    write_csv_line(out, fields);
  }
}

/// After which rows, and among which, a proved row is the best.
std::string meaning_of_proved(const OptimizeRequest& request) {
  if (request.plan.family != nullptr) {
    return "no steps of the family " + std::string(request.plan.family->name) +
           " give a smaller R(n), though rows outside it may";
  }
  if (!is_sequential(request.problem)) return "no convex rows give a smaller R(N)";
  return "no convex row n gives a smaller R(n) after these very rows 0 to n-1, though other "
         "earlier rows may (see --problem fh)";
}

void add_optima(Table& table, const Optimized& result, const std::vector<int>& shown, int digits) {
  table.columns.push_back({"proved optimum at least"});
  for (std::size_t k = 0; k < shown.size(); ++k) {
    const std::optional<Real>& optimum = result.steps[shown[k]].optimum;
    table.rows[k].push_back(optimum ? shown_lower(*optimum, digits) : "");
  }
}

std::string tell_optimum(const OptimizeRequest& request, const OptimizedStep& step) {
  const Real& optimum = step.optimum.value();
  std::string closed_form = step.closed_form ? step.closed_form->str() + ", " : "";
  std::replace(closed_form.begin(), closed_form.end(), '*', ' ');
  std::string among = is_sequential(request.problem) ? ", after the best earlier rows," : "";
  if (request.plan.family != nullptr) among = " within the family";
  const std::string gap = is_sequential(request.problem)
                              ? ""
                              : " These rows miss it by at most " +
                                    decimal_upper(step.bounds.residual - optimum, request.digits) +
                                    ".";
  return "The proved optimum of R(" + std::to_string(step.bounds.n) + ")" + among + " is " +
         closed_form + "in [" + shown_lower(optimum, request.digits) + ", " +
         shown_upper(optimum, request.digits) + "]." + gap;
}

Table optimize_table(const OptimizeRequest& request, const Optimized& result,
                     const std::vector<int>& shown) {
  Table table{"Best rows for " + describe_problem(request),
              {"R(n) is the largest |x(n) - T x(n)| for these rows " + request.model.describe() +
               ". Optimality is 'proved' where " + meaning_of_proved(request) +
               "; and 'local' where the rows were searched for or rounded."},
              {{"n", Table::Column::Content::count}, {"optimality"}},
              {}};
  std::vector<const Real*> residuals;
  for (const int n : shown) {
    table.rows.push_back({std::to_string(n), optimality_word(result.steps[n].optimality)});
    for (const auto& named : named_steps(result.found)) {
      table.rows.back().push_back(n == 0 ? "" : short_weight((*named.second)[n - 1]));
    }
    residuals.push_back(&result.steps[n].bounds.residual);
  }
  for (const auto& named : named_steps(result.found)) table.columns.push_back({named.first});
  add_quantity(table, "R(n)", residuals, request.digits);
  const auto last = std::find_if(shown.rbegin(), shown.rend(),
                                 [&result](int n) { return result.steps[n].optimum.has_value(); });
  if (last != shown.rend()) {
    if (is_sequential(request.problem) && request.plan.family == nullptr) {
      add_optima(table, result, shown, request.digits);
    }
    table.notes.push_back(tell_optimum(request, result.steps[*last]));
  }
  if (!result.complete) table.notes.emplace_back("The search is incomplete: interrupted.");
  return table;
}

}  // namespace

std::string describe_problem(const OptimizeRequest& request) {
  const bool monotone = request.problem == Problem::ms || request.problem == Problem::mfh;
  return name_of(request.problem) + ", the " + (monotone ? "monotone " : "") +
         (is_sequential(request.problem) ? "sequential" : "fixed-horizon") + " problem" +
         (is_sequential(request.problem) ? ""
                                         : ", with N = " + std::to_string(request.plan.horizon)) +
         (request.plan.family != nullptr ? ", within " + std::string(request.plan.family->name)
                                         : "");
}

void write_optimize_report(std::ostream& out, const OptimizeRequest& request,
                           const Optimized& result, const std::vector<int>& shown,
                           const std::string& format) {
  if (format == "json") return write_optimize_json(out, request, result, shown);
  if (format == "csv") return write_optimize_csv(out, request, result, shown);
  std::vector<Table> tables{optimize_table(request, result, shown)};
  if (request.plan.family == nullptr && format == "text") {
    Table rows = rows_table(result.found.rows, shown);
    rows.title = "The rows (--format json has them in full, for --file)";
    tables.push_back(std::move(rows));
  }
  write_tables(out, tables, format);
}

}  // namespace fixbound
