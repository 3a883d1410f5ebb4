#pragma once

#include <iosfwd>
#include <string>

#include "api/tune.hpp"
#include "present/table.hpp"

namespace fixbound {

/// "R(50)", or "M(50)" for a measure.
std::string minimised_name(const api::TuneReport& report);

/// One row: the parameters, and the worst case there.
Table tune_table(const api::TuneReport& report);
/// `format` is "text", "json", "csv", "markdown" or "latex".
void write_tune_report(std::ostream& out, const api::TuneReport& report, const std::string& format);

}  // namespace fixbound
