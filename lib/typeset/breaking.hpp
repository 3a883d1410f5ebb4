#pragma once

#include <vector>

#include "typeset/math.hpp"

/// Where a long formula breaks. Widths are in ems of Computer Modern, and err on the wide side.
namespace fixbound::typeset {

double width_of(const Math& math);
/// On one line.
double width_of(const Passage& passage);

/// Rows that read as `math` does when they follow each other, each at most `widest` if that can
/// be had. They break before the outer signs. Only what is too wide by itself is opened: a bracket
/// is split, a fraction gets a slash, and a root becomes a power.
std::vector<Math> runs_of(const Math& math, double widest);

/// Neighbours joined for as long as they fit in `widest`.
std::vector<Math> filled(std::vector<Math> runs, double widest);

}  // namespace fixbound::typeset
