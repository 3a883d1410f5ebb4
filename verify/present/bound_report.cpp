#include "present/bound_report.hpp"

#include <algorithm>

#include "arith/decimal.hpp"
#include "arith/shown.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string residual_name(const BoundReport& report) {
  return report.model.is_affine() ? "Theta" : "R";
}

void add_measure(Table& table, const BoundReport& report) {
  std::vector<const Real*> values;
  for (const StepBounds& step : report.steps)
    values.push_back(step.measure ? &*step.measure : nullptr);
  table.notes.back() += " M(n) is the largest |" + abridge(report.measure.value_or(""), 200) + "|.";
  add_quantity(table, "M(n)", values, report.options.digits);
}

Table residual_table(const BoundReport& report) {
  const std::string name = residual_name(report) + "(n)";
  Table table{"Worst-case residual of " + report.scheme,
              {name + " is the largest |x(n) - T x(n)| " + report.model.describe() + "."},
              {{"n", Table::Column::Content::count}},
              {}};
  std::vector<const Real*> residuals;
  std::vector<const Real*> radii;
  for (const StepBounds& step : report.steps) {
    table.rows.push_back({std::to_string(step.n)});
    residuals.push_back(&step.residual);
    if (step.to_fixed_point) radii.push_back(&*step.to_fixed_point);
  }
  if (!radii.empty()) {
    table.notes.back() += " r(n) is the largest |x(n) - x*|.";
    add_quantity(table, "r(n)", radii, report.options.digits);
  }
  add_quantity(table, name, residuals, report.options.digits);
  if (report.measure) add_measure(table, report);
  if (!report.defaults.empty()) {
    table.notes.push_back(defaults_note(report.defaults));
  }
  if (report.matched_family) {
    table.notes.push_back("These are the rows of the family " + *report.matched_family + ", with " +
                          report.matched_steps + (report.matched_steps.ends_with('.') ? "" : "."));
  }
  if (!report.wide_steps.empty()) {
    std::vector<std::string> steps;
    for (const int n : report.wide_steps) steps.push_back(std::to_string(n));
    table.notes.push_back("The digits that were asked for were not reached at n = " +
                          join(steps, ", ") + ". Those enclosures are wider, and still rigorous.");
  }
  if (report.cut_short)
    table.notes.push_back("This table is incomplete: " + *report.cut_short + ".");
  return table;
}

Table distance_table(const BoundReport& report) {
  Table table{"Worst-case distances of " + report.scheme,
              {"d(m,n) is the largest |x(m) - x(n)| " + report.model.describe() + "."},
              {{"m", Table::Column::Content::count}, {"n", Table::Column::Content::count}},
              {}};
  std::vector<const Real*> distances;
  for (const StepBounds& step : report.steps) {
    for (auto m = static_cast<std::size_t>(report.first); m < step.distances.size(); ++m) {
      table.rows.push_back({std::to_string(m), std::to_string(step.n)});
      distances.push_back(&step.distances[m]);
    }
  }
  add_quantity(table, "d(m,n)", distances, report.options.digits);
  return table;
}

}  // namespace

void write_bound_members(JsonWriter& json, const BoundReport& report) {
  const int digits = report.options.digits;
  json.key("complete").boolean(!report.cut_short);
  write_subject(json, report.scheme, report.model);
  if (report.uses_horizon) json.key("horizon").integer(report.options.horizon);
  if (report.matched_family) json.key("matches_family").text(*report.matched_family);
  if (report.measure) json.key("measured").text(*report.measure);
  if (!report.defaults.empty()) {
    json.key("defaults").begin_array();
    for (const std::string& taken : report.defaults) json.text(taken);
    json.end();
  }
  if (report.model.is_hilbert()) {
    json.key("digits_not_reached").begin_array();
    for (const int n : report.wide_steps) json.integer(n);
    json.end();
  }
  json.key("steps").begin_array();
  for (const StepBounds& step : report.steps) {
    json.begin_object().key("n").integer(step.n);
    json.key(report.model.is_affine() ? "theta" : "residual").number(step.residual, digits);
    if (step.to_fixed_point) json.key("to_fixed_point").number(*step.to_fixed_point, digits);
    if (step.measure) json.key("measure").number(*step.measure, digits);
    json.end();
  }
  json.end();
  if (report.options.distances) {
    json.key("distances").begin_array();
    for (const StepBounds& step : report.steps) {
      for (int m = report.first; m < step.n; ++m) {
        json.begin_object().key("m").integer(m).key("n").integer(step.n);
        json.key("distance").number(step.distances[m], digits).end();
      }
    }
    json.end();
  }
}

std::vector<std::string> bound_csv_columns() {
  return {"n", "exact", "lower", "upper", "quantity", "m", "model", "complete"};
}

void write_bound_csv_lines(std::ostream& out, const BoundReport& report,
                           const std::vector<std::string>& more) {
  const int digits = report.options.digits;
  const std::string model = model_label(report.model);
  for (const StepBounds& step : report.steps) {
    const auto write_value = [&](const std::string& quantity, const std::string& m,
                                 const Real& value) {
      std::vector<std::string> fields{std::to_string(step.n),
                                      value.is_exact() ? value.exact().str() : "",
                                      decimal_lower(value, digits),
                                      decimal_upper(value, digits),
                                      quantity,
                                      m,
                                      model,
                                      report.cut_short ? "false" : "true"};
      fields.insert(fields.end(), more.begin(), more.end());
      write_csv_line(out, fields);
    };
    for (auto m = static_cast<std::size_t>(report.first); m < step.distances.size(); ++m) {
      write_value("d", std::to_string(m), step.distances[m]);
    }
    if (step.to_fixed_point) write_value("r", "", *step.to_fixed_point);
    write_value(residual_name(report), "", step.residual);
    if (step.measure) write_value("M", "", *step.measure);
  }
}

void add_quantity(Table& table, const std::string& name, const std::vector<const Real*>& values,
                  int digits) {
  const auto add_column = [&](const std::string& heading, Table::Column::Content content,
                              const auto& cell) {
    table.columns.push_back({heading, content});
    for (std::size_t i = 0; i < values.size(); ++i) {
      table.rows[i].push_back(values[i] == nullptr ? "" : cell(*values[i]));
    }
  };
  const auto is_exact = [](const Real* value) { return value != nullptr && value->is_exact(); };
  const auto is_enclosed = [](const Real* value) { return value != nullptr && !value->is_exact(); };
  if (std::any_of(values.begin(), values.end(), is_enclosed)) {
    add_column(name + " at least", Table::Column::Content::decimal,
               [&](const Real& value) { return shown_lower(value, digits); });
  }
  add_column(name + " at most", Table::Column::Content::decimal,
             [&](const Real& value) { return shown_upper(value, digits); });
  if (std::any_of(values.begin(), values.end(), is_exact)) {
    add_column("exactly", Table::Column::Content::fraction, [](const Real& value) {
      return value.is_exact() ? short_fraction(value.exact()) : "";
    });
  }
}

std::string defaults_note(const std::vector<std::string>& defaults) {
  return "What the method leaves undefined is taken as " + abridge(join(defaults, ", "), 400) + ".";
}

std::string model_label(const Hypotheses& model) {
  std::string label = (model.is_affine() ? "affine " : "") + model.map_name();
  for (const MapHypothesis& map : model.other_maps) {
    label += " " + map.name + " " + map.adjective();
    if (map.drift.sign() > 0) label += " drift " + short_fraction(map.drift);
  }
  if (!model.error.empty()) label += " error " + abridge(model.error, 100);
  if (model.is_hilbert()) label += " hilbert";
  return label + (model.free_start ? " free start" : "") + " per " + model.unit_name();
}

void write_subject(JsonWriter& json, const std::string& scheme, const Hypotheses& model) {
  json.key("scheme").text(scheme).key("model").begin_object();
  json.key("lipschitz").text(model.map(0).lipschitz_text());
  json.key("free_start").boolean(model.free_start).key("for").begin_array();
  for (const std::string& range : model.ranges) json.text(range);
  json.end();
  json.key("per").text(model.unit_name()).key("affine").boolean(model.is_affine());
  json.key("space").text(model.space_name());
  json.key("maps").begin_object();
  for (const MapHypothesis& map : model.other_maps) json.key(map.name).text(map.lipschitz_text());
  json.end().key("drift").begin_object();
  for (const MapHypothesis& map : model.other_maps) {
    if (map.drift_text() != "0") json.key(map.name).text(map.drift_text());
  }
  json.end().key("error");
  if (model.error.empty()) {
    json.null();
  } else {
    json.text(model.error);
  }
  json.key("description").text(model.describe()).end();
}

std::vector<Table> bound_tables(const BoundReport& report) {
  std::vector<Table> tables;
  tables.push_back(residual_table(report));
  if (report.options.distances) tables.push_back(distance_table(report));
  return tables;
}

void write_bound_report(std::ostream& out, const BoundReport& report, const std::string& format) {
  if (format == "json") {
    JsonWriter json(out);
    write_bound_members(json, report);
    json.end();
  } else if (format == "csv") {
    write_csv_line(out, bound_csv_columns());
    write_bound_csv_lines(out, report);
  } else {
    write_tables(out, bound_tables(report), format);
  }
}

}  // namespace fixbound
