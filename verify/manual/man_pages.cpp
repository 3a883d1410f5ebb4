#include <algorithm>
#include <cctype>
#include <istream>
#include <map>
#include <ostream>

#include "cli/help.hpp"
#include "manual/pages.hpp"

namespace fixbound {
namespace {

/// One line of text. roff would turn these signs into typographic ones, which no shell takes.
std::string roff(const std::string& text) {
  static const std::map<char, std::string> escapes{{'\\', "\\e"},  {'-', "\\-"},   {'\'', "\\(aq"},
                                                   {'"', "\\(dq"}, {'`', "\\(ga"}, {'^', "\\(ha"},
                                                   {'~', "\\(ti"}, {'\n', " "}};
  std::string line = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    line += escapes.contains(letter) ? escapes.at(letter) : std::string(1, letter);
  }
  return line + "\n";
}

std::string capitals(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); });
  return text;
}

void write_page_head(std::ostream& out, const std::string& program, const std::string& summary) {
  out << ".TH " << capitals(program) << " 1 \"\" \"fixbound " FIXBOUND_VERSION "\"\n"
      << ".nh\n.ad l\n.SH NAME\n"
      << program << " \\- " << roff(summary) << ".SH SYNOPSIS\n";
}

void write_entry(std::ostream& out, const std::string& label, const std::string& text) {
  out << ".TP\n.B " << roff(label) << roff(text);
}

void write_command(std::ostream& out, const Command& command) {
  out << ".SS " << roff(usage_line(command)) << roff(command.summary);
  for (const Flag& flag : command.flags) write_entry(out, flag_label(flag), flag.help);
  out << ".PP\n" << (command.examples.size() == 1 ? "Example:\n" : "Examples:\n") << ".RS 4\n";
  for (const std::string& example : command.examples) out << ".HP 4\n" << roff(example);
  out << ".RE\n";
}

void write_page_foot(std::ostream& out, const std::string& other_program) {
  out << ".SH SEE ALSO\n.BR " << other_program << " (1)\n.PP\n"
      << "The full manual is installed in\n.IR share/doc/fixbound .\n.PP\n"
      << roff(
             "J. P. Contreras and R. Cominetti, Optimal error bounds for nonexpansive fixed-point "
             "iterations in normed spaces, Mathematical Programming (2022).");
}

}  // namespace

void write_man_page(std::ostream& out) {
  write_page_head(out, "fixbound", "exact worst-case bounds for fixed-point iterations");
  out << ".B fixbound\n.I COMMAND\n.RI [ OPTIONS ]\n.br\n.B fixbound\n"
      << roff("[COMMAND] --help") << ".br\n.B fixbound\n"
      << roff("--version") << ".SH DESCRIPTION\n"
      << roff(
             "fixbound computes the worst case of a fixed-point iteration in normed spaces, builds "
             "the map that attains it, proves or refutes claims about it, and writes certificates. "
             "Every number is exact or lies in a rigorous enclosure.")
      << ".SH COMMANDS\n";
  for (const Command& command : commands()) write_command(out, command);
  out << ".SH EXIT STATUS\n";
  const std::map<Exit, std::string> meanings{
      {Exit::done, "Done, and no claim is false."},
      {Exit::false_claim, "A claim is false."},
      {Exit::bad_input, "Bad usage or input, or input past a limit."},
      {Exit::undecided, "Undecided, or out of memory."},
      {Exit::interrupted, "Interrupted."}};
  for (const auto& [code, meaning] : meanings) {
    write_entry(out, std::to_string(static_cast<int>(code)), meaning);
  }
  out << ".SH ENVIRONMENT\n";
  write_entry(out, "NO_COLOR", "Turns colour off.");
  write_page_foot(out, "fixbound\\-check");
}

void write_checker_man_page(std::ostream& out, std::istream& help) {
  write_page_head(out, "fixbound-check", "check the certificates of fixbound");
  // The first paragraph is the usage. After it, a line that ends in a colon is a heading, and an
  // indented line is laid out already.
  const std::size_t usage_column = std::string("Usage: ").size();
  std::string line;
  while (std::getline(help, line) && line.size() > usage_column) {
    out << ".B " << roff(line.substr(usage_column)) << ".br\n";
  }
  out << ".SH DESCRIPTION\n";
  while (std::getline(help, line)) {
    if (line.starts_with("  ")) {
      out << ".nf\n" << roff(line.substr(2)) << ".fi\n";
    } else if (line.ends_with(':')) {
      out << ".SH " << roff(capitals(line.substr(0, line.size() - 1)));
    } else if (!line.empty()) {
      out << roff(line);
    }
  }
  write_page_foot(out, "fixbound");
}

}  // namespace fixbound
