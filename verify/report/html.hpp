#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "api/suite.hpp"

/// What the paper's page and a user's have in common.
namespace fixbound::report {

/// Plain text as HTML, with its formulas as MathML.
std::string prose(std::string_view text);
void write_paragraph(std::ostream& out, std::string_view text, bool quiet = false);

std::string_view sign_of(Status status);
std::string badge(Status status);
long count_with(const std::vector<CheckedClaim>& verdicts, Status status);
/// A tile for each status that occurs.
void write_counts(std::ostream& out, const std::vector<CheckedClaim>& verdicts);

/// Each step links to its lemma in `write_lemmas`.
void write_steps(std::ostream& out, const Finding& finding, bool unfolded);
void write_lemmas(std::ostream& out, const std::vector<CheckedClaim>& verdicts);

/// Up to `body`.
void begin_page(std::ostream& out, std::string_view title);
/// From the end of `main`.
void end_page(std::ostream& out, std::string_view version);

}  // namespace fixbound::report
