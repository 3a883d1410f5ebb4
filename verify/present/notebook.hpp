#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "api/prove.hpp"
#include "api/suite.hpp"
#include "present/table.hpp"

/// Results as pieces of HTML with MathML, for the cell of a notebook.
namespace fixbound {

void write_html(std::ostream& out, const Table& table);
/// Only what is proved is set as a theorem. `more` is a further paragraph, or empty.
void write_verdict_html(std::ostream& out, const api::ProveReport& report, const std::string& more);
/// A line for each claim. `complete` is false if the run was cut short.
void write_verdicts_html(std::ostream& out, const std::vector<CheckedClaim>& verdicts,
                         bool complete);

}  // namespace fixbound
