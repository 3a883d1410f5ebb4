#pragma once

#include <string>
#include <string_view>

/// Users' text stays text: none of these results can start markup, a command or a formula.
namespace fixbound {

/// One field, quoted where needed. Text that a spreadsheet would run gets a leading apostrophe.
std::string escape_csv(std::string_view text);
/// For text mode.
std::string escape_latex(std::string_view text);
/// For one line of a paragraph or a table cell.
std::string escape_markdown(std::string_view text);
/// For element content and quoted attributes, in HTML too.
std::string escape_xml(std::string_view text);

}  // namespace fixbound
