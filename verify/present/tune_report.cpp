#include "present/tune_report.hpp"

#include <algorithm>

#include "arith/shown.hpp"
#include "present/bound_report.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::vector<std::string> tuning_notes(const api::TuneReport& report) {
  const BoundReport& bounds = report.bounds;
  std::vector<std::string> notes{"R(n) is the largest |x(n) - T x(n)| " + bounds.model.describe() +
                                 "."};
  if (bounds.measure)
    notes.back() += " M(n) is the largest |" + abridge(*bounds.measure, 200) + "|.";
  std::vector<std::string> ranges;
  for (const api::TunedParameter& parameter : report.parameters) ranges.push_back(parameter.range);
  notes.push_back(
      "Optimality: local. The search tried " + std::to_string(report.tried) + " points of " +
      join(ranges, ", ") +
      ", and others may be better. The bounds are rigorous for exactly these fractions.");
  for (const api::TunedParameter& parameter : report.parameters) {
    if (parameter.at_end)
      notes.push_back("The best " + parameter.name + " is at an end of its range.");
  }
  if (report.skipped > 0) {
    notes.push_back("Points without a value were skipped, " + std::to_string(report.skipped) +
                    " in all. The first was " + abridge(report.first_skipped, 300) + ".");
  }
  if (!bounds.defaults.empty()) notes.push_back(defaults_note(bounds.defaults));
  if (!bounds.wide_steps.empty()) {
    notes.emplace_back(
        "The digits that were asked for were not reached. The enclosure is wider, and still "
        "rigorous.");
  }
  if (report.cut_short) notes.push_back("This search is incomplete: " + *report.cut_short + ".");
  return notes;
}

void write_sweep_json(JsonWriter& json, const api::TuneReport& report) {
  json.key("sweep").begin_array();
  for (const api::SweepSample& sample : report.sweep) {
    if (sample.parameters.empty()) continue;
    json.begin_object().key("parameters").begin_object();
    for (std::size_t i = 0; i < sample.parameters.size(); ++i)
      json.key(report.parameters[i].name).rational(sample.parameters[i]);
    json.end().key(report.bounds.measure ? "measure" : "residual");
    if (sample.value) {
      json.number(*sample.value, report.bounds.options.digits);
    } else {
      json.null();
    }
    json.end();
  }
  json.end();
}

void write_tune_json(std::ostream& out, const api::TuneReport& report) {
  const BoundReport& bounds = report.bounds;
  const int digits = bounds.options.digits;
  JsonWriter json(out);
  json.key("complete").boolean(!report.cut_short);
  write_subject(json, bounds.scheme, bounds.model);
  json.key("horizon").integer(report.step().n).key("ranges").begin_array();
  for (const api::TunedParameter& parameter : report.parameters) json.text(parameter.range);
  json.end().key("parameters").begin_object();
  for (const api::TunedParameter& parameter : report.parameters)
    json.key(parameter.name).rational(parameter.value);
  json.end().key("residual").number(report.step().residual, digits);
  if (bounds.measure) {
    json.key("measured").text(*bounds.measure).key("measure").number(report.minimised(), digits);
  }
  json.key("optimality").text("local").key("at_end").begin_array();
  for (const api::TunedParameter& parameter : report.parameters) {
    if (parameter.at_end) json.text(parameter.name);
  }
  json.end().key("tried").integer(report.tried).key("skipped").integer(report.skipped);
  if (report.skipped > 0) json.key("first_skipped").text(report.first_skipped);
  if (!bounds.defaults.empty()) {
    json.key("defaults").begin_array();
    for (const std::string& taken : bounds.defaults) json.text(taken);
    json.end();
  }
  if (!report.sweep.empty()) write_sweep_json(json, report);
  json.end();
}

/// `bound`'s lines, with a column for each parameter.
void write_tune_csv(std::ostream& out, const api::TuneReport& report) {
  std::vector<std::string> columns = bound_csv_columns();
  std::vector<std::string> more{"local"};
  columns.emplace_back("optimality");
  for (const api::TunedParameter& parameter : report.parameters) {
    // No name has a space, so this keeps a parameter m apart from the column m.
    const bool is_taken = std::count(columns.begin(), columns.end(), parameter.name) > 0;
    columns.push_back((is_taken ? "parameter " : "") + parameter.name);
    more.push_back(parameter.value.str());
  }
  BoundReport bounds = report.bounds;
  bounds.cut_short = report.cut_short;
  write_csv_line(out, columns);
  write_bound_csv_lines(out, bounds, more);
}

}  // namespace

std::string minimised_name(const api::TuneReport& report) {
  return (report.bounds.measure ? "M(" : "R(") + std::to_string(report.step().n) + ")";
}

Table tune_table(const api::TuneReport& report) {
  using Content = Table::Column::Content;
  constexpr int parameter_decimals = 6;
  Table table{"Parameters for the least " + minimised_name(report) + " of " + report.scheme,
              tuning_notes(report),
              {{"n", Content::count}},
              {{std::to_string(report.step().n)}}};
  std::vector<std::string>& row = table.rows.front();
  for (const api::TunedParameter& parameter : report.parameters) {
    table.columns.push_back({parameter.name, Content::fraction});
    row.push_back(parameter.value.str());
    if (parameter.value.is_integer()) continue;
    table.columns.push_back({"about", Content::decimal});
    row.push_back(shown_lower(parameter.value, parameter_decimals));
  }
  const int digits = report.bounds.options.digits;
  if (report.bounds.measure) add_quantity(table, "M(n)", {&report.minimised()}, digits);
  add_quantity(table, "R(n)", {&report.step().residual}, digits);
  return table;
}

void write_tune_report(std::ostream& out, const api::TuneReport& report,
                       const std::string& format) {
  if (format == "json") {
    write_tune_json(out, report);
  } else if (format == "csv") {
    write_tune_csv(out, report);
  } else {
    write_tables(out, {tune_table(report)}, format);
  }
}

}  // namespace fixbound
