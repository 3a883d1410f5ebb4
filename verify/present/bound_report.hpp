#pragma once

#include <string>
#include <vector>

#include "api/bound.hpp"
#include "io/json_writer.hpp"
#include "present/table.hpp"

namespace fixbound {

using api::BoundReport;

/// The table of R or Theta, and that of d if it was asked for.
std::vector<Table> bound_tables(const BoundReport& report);
/// `format` is "text", "json", "csv", "markdown" or "latex".
void write_bound_report(std::ostream& out, const BoundReport& report, const std::string& format);

/// The parts of its JSON and CSV, for reports that hold one of these. The CSV has one value a line,
/// so that the columns are the same whatever was asked for; each line ends with the fields `more`.
void write_bound_members(JsonWriter& json, const BoundReport& report);
std::vector<std::string> bound_csv_columns();
void write_bound_csv_lines(std::ostream& out, const BoundReport& report,
                           const std::vector<std::string>& more = {});

/// Appends the columns that show one quantity: its upper end, its lower end if some value is only
/// enclosed, and its fraction if some is exact. There must be one value for each row.
void add_quantity(Table& table, const std::string& name, const std::vector<const Real*>& values,
                  int digits);

/// The keys "scheme" and "model".
void write_subject(JsonWriter& json, const std::string& scheme, const Hypotheses& model);

/// "nonexpansive per diameter".
std::string model_label(const Hypotheses& model);

/// A sentence on defaults such as "x[-1] = y0".
std::string defaults_note(const std::vector<std::string>& defaults);

}  // namespace fixbound
