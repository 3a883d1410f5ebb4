#pragma once

#include <string>
#include <vector>

#include "present/table.hpp"
#include "run/control.hpp"

namespace fixbound::report {

/// R and d, or Theta, of one scheme.
struct SchemeTables {
  std::string heading;
  std::vector<Table> tables;
};

/// For the schemes that have certificates or tables in proofs/, computed afresh.
std::vector<SchemeTables> scheme_tables(const Control& control);

}  // namespace fixbound::report
