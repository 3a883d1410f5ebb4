#pragma once

#include <iosfwd>

/// What is installed beside the programs, made from the same data as their --help.
namespace fixbound {

void write_man_page(std::ostream& out);
/// `help` is what `fixbound-check --help` prints.
void write_checker_man_page(std::ostream& out, std::istream& help);
void write_bash_completion(std::ostream& out);

}  // namespace fixbound
