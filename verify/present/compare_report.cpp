#include "present/compare_report.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "arith/decimal.hpp"
#include "arith/shown.hpp"
#include "plot/sequence.hpp"
#include "present/bound_report.hpp"
#include "present/series_style.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

using Compared = api::CompareReport::Entry;

const std::optional<std::string>& compared_measure(const api::CompareReport& report) {
  return report.methods.front().bounds.measure;
}

std::string compared_name(const api::CompareReport& report) {
  return compared_measure(report) ? "M(n)" : "R(n)";
}

std::string comparison_title(const api::CompareReport& report) {
  const std::size_t count = report.methods.size();
  return std::string("Worst-case ") + (compared_measure(report) ? "measure" : "residual") + " of " +
         std::to_string(count) + (count == 1 ? " method" : " methods");
}

/// Null where a measure has no value.
const Real* compared_value(const BoundReport& bounds, const StepBounds& step) {
  if (!bounds.measure) return &step.residual;
  return step.measure ? &*step.measure : nullptr;
}

template <class Property>
bool all_agree_in(const api::CompareReport& report, const Property& property) {
  return std::all_of(report.methods.begin(), report.methods.end(), [&](const Compared& method) {
    return property(method.bounds.model) == property(report.methods.front().bounds.model);
  });
}

bool have_one_model(const api::CompareReport& report) {
  return all_agree_in(report, [](const Hypotheses& model) { return model.describe(); });
}

bool have_one_unit(const api::CompareReport& report) {
  return all_agree_in(report, [](const Hypotheses& model) { return model.unit_name(); });
}

/// The ids on one line each, in at most `width` bytes. If that makes two alike, all get a number.
std::vector<std::string> short_ids(const api::CompareReport& report, std::size_t width) {
  std::vector<std::string> ids;
  for (const Compared& method : report.methods) ids.push_back(abridge(method.id, width));
  if (std::set(ids.begin(), ids.end()).size() == ids.size()) return ids;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const std::string number = std::to_string(i + 1) + ". ";
    ids[i] = number + abridge(report.methods[i].id, width - number.size());
  }
  return ids;
}

std::string method_note(const std::string& id, const BoundReport& bounds) {
  std::string note = id + ": " + bounds.scheme + ".";
  if (!bounds.defaults.empty()) note += " " + defaults_note(bounds.defaults);
  if (!bounds.wide_steps.empty()) {
    std::vector<std::string> steps;
    for (const int n : bounds.wide_steps) steps.push_back(std::to_string(n));
    note += " The digits that were asked for were not reached at n = " + join(steps, ", ") + ".";
  }
  return note;
}

/// Each model once, with the methods that it is for.
std::vector<std::string> model_notes(const api::CompareReport& report,
                                     const std::vector<std::string>& ids) {
  std::vector<std::string> models;
  std::map<std::string, std::vector<std::string>> users;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const std::string model = report.methods[i].bounds.model.describe();
    if (!users.contains(model)) models.push_back(model);
    users[model].push_back(ids[i]);
  }
  for (std::string& model : models)
    model.insert(0, "For " + join(users.at(model), "; ") + ": ").push_back('.');
  return models;
}

std::vector<std::string> comparison_notes(const api::CompareReport& report,
                                          const std::vector<std::string>& ids) {
  const bool one_model = have_one_model(report);
  std::vector<std::string> notes{
      "Each column is " + compared_name(report) + ", rounded up: the largest |" +
      abridge(compared_measure(report).value_or("x(n) - T x(n)"), 200) + "|" +
      (one_model ? " " + report.methods.front().bounds.model.describe() : "") + "."};
  if (!have_one_unit(report)) notes.back() += " The columns are not all per the same unit.";
  for (std::size_t i = 0; i < ids.size(); ++i)
    notes.push_back(method_note(ids[i], report.methods[i].bounds));
  if (!one_model) {
    for (std::string& note : model_notes(report, ids)) notes.push_back(std::move(note));
  }
  if (report.cut_short) notes.push_back("This table is incomplete: " + *report.cut_short + ".");
  return notes;
}

void write_compare_json(std::ostream& out, const api::CompareReport& report) {
  JsonWriter json(out);
  json.key("complete").boolean(!report.cut_short).key("horizon").integer(report.horizon);
  json.key("methods").begin_array();
  for (const Compared& method : report.methods) {
    json.begin_object().key("id").text(method.id);
    write_bound_members(json, method.bounds);
    json.end();
  }
  json.end().end();
}

void write_compare_csv(std::ostream& out, const api::CompareReport& report) {
  std::vector<std::string> columns = bound_csv_columns();
  columns.emplace_back("id");
  write_csv_line(out, columns);
  for (const Compared& method : report.methods) {
    // A method that was not reached has no line, so the others must say that the run was cut short.
    std::optional<BoundReport> marked;
    if (report.cut_short) marked.emplace(method.bounds).cut_short = report.cut_short;
    write_bound_csv_lines(out, marked ? *marked : method.bounds, {method.id});
  }
}

/// The first and the last step of any method.
std::pair<int, int> compared_steps(const api::CompareReport& report) {
  std::pair<int, int> span{report.horizon, 0};
  for (const Compared& method : report.methods) {
    if (method.bounds.steps.empty()) continue;
    span.first = std::min(span.first, method.bounds.steps.front().n);
    span.second = std::max(span.second, method.bounds.steps.back().n);
  }
  return span;
}

}  // namespace

Table compare_table(const api::CompareReport& report) {
  using Content = Table::Column::Content;
  const std::vector<std::string> ids = short_ids(report, 60);
  Table table{comparison_title(report), comparison_notes(report, ids), {{"n", Content::count}}, {}};
  std::map<int, std::vector<std::string>> rows;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const BoundReport& bounds = report.methods[i].bounds;
    const bool with_fractions = bounds.options.arithmetic == Arithmetic::exact;
    for (const StepBounds& step : bounds.steps) {
      std::vector<std::string>& row = rows[step.n];
      const Real* value = compared_value(bounds, step);
      if (value == nullptr) continue;
      row.resize(table.columns.size());
      row.push_back(shown_upper(*value, bounds.options.digits));
      if (with_fractions && value->is_exact()) row.push_back(short_fraction(value->exact()));
    }
    table.columns.push_back({ids[i], Content::decimal});
    if (with_fractions) table.columns.push_back({"exactly", Content::fraction});
  }
  for (auto& [n, row] : rows) {
    row.resize(table.columns.size());
    row.front() = std::to_string(n);
    table.rows.push_back(std::move(row));
  }
  return table;
}

plot::Figure compare_figure(const api::CompareReport& report) {
  constexpr std::size_t legend_width = 24;
  constexpr std::size_t most_marks = 40;
  const auto [first, last] = compared_steps(report);
  const bool is_long = last > 50 * std::max(1, first);
  const std::vector<std::string> ids = short_ids(report, legend_width);
  const std::string name = compared_name(report);
  plot::Figure figure;
  bool off_scale = false;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const BoundReport& bounds = report.methods[i].bounds;
    std::vector<plot::Position> points;
    for (const StepBounds& step : bounds.steps) {
      const Real* value = compared_value(bounds, step);
      if (value == nullptr || (is_long && step.n == 0)) continue;
      const double height = value->upper().to_double();
      if (height > 1e-100 && height < 1e100) {
        points.push_back({static_cast<double>(step.n), height});
      } else {
        off_scale = true;
      }
    }
    figure.series.push_back(styled_series(i, ids[i], name, points.size() <= most_marks));
    for (const plot::Position& point : plot::thinned(points))
      figure.series.back().data.push_back({point});
  }
  figure.title = comparison_title(report);
  if (const auto& measure = compared_measure(report))
    figure.title += ": |" + abridge(*measure, 40) + "|";
  const Hypotheses& model = report.methods.front().bounds.model;
  const std::string models = have_one_model(report) ? abridge(model_label(model), 60)
                             : have_one_unit(report)
                                 ? "each in its own model, per " + model.unit_name()
                                 : "some per diameter, and some per distance";
  figure.heading = {figure.title, models + (report.cut_short ? "; incomplete" : "")};
  figure.caption = "The worst cases are " + (have_one_model(report) ? model.describe() : models) +
                   (report.cut_short ? ". The run is incomplete." : ".");
  figure.x =
      plot::step_axis(off_scale ? "step n (values outside 1e-100 to 1e100 are left out)" : "step n",
                      is_long ? std::max(first, 1) : std::min(first, last), last, is_long);
  figure.y = plot::value_axis(name, figure.series, is_long);
  return figure;
}

void write_compare_report(std::ostream& out, const api::CompareReport& report,
                          const std::string& format) {
  if (format == "json") {
    write_compare_json(out, report);
  } else if (format == "csv") {
    write_compare_csv(out, report);
  } else {
    write_tables(out, {compare_table(report)}, format);
  }
}

}  // namespace fixbound
