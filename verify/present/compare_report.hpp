#pragma once

#include <iosfwd>
#include <string>

#include "api/compare.hpp"
#include "plot/figure.hpp"
#include "present/table.hpp"

/// Both show the upper ends of the measure if there is one, and else of R(n).
namespace fixbound {

/// A row for each step, and a column for each method.
Table compare_table(const api::CompareReport& report);
/// A curve for each method.
plot::Figure compare_figure(const api::CompareReport& report);

/// `format` is "text", "json", "csv", "markdown" or "latex".
void write_compare_report(std::ostream& out, const api::CompareReport& report,
                          const std::string& format);

}  // namespace fixbound
