#include "io/escape.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace fixbound {
namespace {

using Replacements = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// The length of the well-formed UTF-8 character that starts `text`, or 0.
std::size_t character_length(std::string_view text) {
  const auto byte = [text](std::size_t at) -> unsigned {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U;
  };
  const unsigned lead = byte(0);
  if (lead < 0x80U) return 1;
  if (lead < 0xC2U || lead > 0xF4U) return 0;
  const std::size_t length = 2U + (lead >= 0xE0U ? 1U : 0U) + (lead >= 0xF0U ? 1U : 0U);
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xC0U) != 0x80U) return 0;
  }
  const unsigned start = lead << 8U | byte(1);
  const bool overlong = (lead == 0xE0U && start < 0xE0A0U) || (lead == 0xF0U && start < 0xF090U);
  const bool surrogate = start >= 0xEDA0U && start < 0xEE00U;
  const bool forbidden = start > 0xF48FU || (start == 0xEFBFU && byte(2) >= 0xBEU);
  return overlong || surrogate || forbidden ? 0 : length;
}

/// Applies the replacements; other control characters and broken bytes become '?'.
std::string replaced(std::string_view text, Replacements replacements, bool ascii_only = false) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    const auto* found = std::find_if(replacements.begin(), replacements.end(),
                                     [character](const auto& r) { return r.first == character; });
    if (found != replacements.end()) {
      result += found->second;
    } else if (length == 0 || (length == 1 && (text[0] < ' ' || text[0] == '\x7F')) ||
               (length > 1 && ascii_only)) {
      result += '?';
    } else {
      result += character;
    }
    text.remove_prefix(character.size());
  }
  return result;
}

}  // namespace

std::string escape_csv(std::string_view text) {
  std::string field = replaced(text, {{"\"", "\"\""}, {"\n", " "}, {"\r", " "}, {"\t", " "}});
  const std::size_t first = field.find_first_not_of(' ');
  const bool is_number = field.find_first_not_of("0123456789./e", 1) == std::string::npos;
  if (first != std::string::npos &&
      std::string_view("=+-@").find(field[first]) != std::string_view::npos &&
      !(field[0] == '-' && is_number)) {
    field.insert(0, "'");
  }
  return field.find_first_of(",\"") == std::string::npos ? field : '"' + field + '"';
}

std::string escape_latex(std::string_view text) {
  // pdfLaTeX stops at a character that it has no glyph for, so only known ones pass.
  return replaced(text,
                  {{"\\", "\\textbackslash{}"},
                   {"{", "\\{"},
                   {"}", "\\}"},
                   {"$", "\\$"},
                   {"&", "\\&"},
                   {"#", "\\#"},
                   {"%", "\\%"},
                   {"_", "\\_"},
                   {"^", "\\textasciicircum{}"},
                   {"~", "\\textasciitilde{}"},
                   {"<", "\\textless{}"},
                   {">", "\\textgreater{}"},
                   {"|", "\\textbar{}"},
                   {"`", "\\textasciigrave{}"},
                   {"\"", "{''}"},
                   {"[", "{[}"},
                   {"]", "{]}"},
                   {"\n", " "},
                   {"\r", " "},
                   {"\t", " "},
                   {"\u2212", "-"},
                   {"\u2013", "-"},
                   {"\u00D7", "*"},
                   {"\u00B7", "*"},
                   {"\u22C5", "*"},
                   {"\u00F7", "/"},
                   {"\u03C0", "pi"},
                   {"\u00A0", " "}},
                  true);
}

std::string escape_markdown(std::string_view text) {
  return replaced(text, {{"\\", "\\\\"},
                         {"`", "\\`"},
                         {"*", "\\*"},
                         {"_", "\\_"},
                         {"[", "\\["},
                         {"]", "\\]"},
                         {"|", "\\|"},
                         {"#", "\\#"},
                         {"$", "\\$"},
                         {"~", "\\~"},
                         {"&", "&amp;"},
                         {"<", "&lt;"},
                         {">", "&gt;"},
                         {"\n", " "},
                         {"\r", " "},
                         {"\t", " "}});
}

std::string escape_xml(std::string_view text) {
  return replaced(text, {{"&", "&amp;"},
                         {"<", "&lt;"},
                         {">", "&gt;"},
                         {"\"", "&quot;"},
                         {"'", "&#39;"},
                         {"\n", "&#10;"},
                         {"\r", "&#13;"},
                         {"\t", "&#9;"}});
}

}  // namespace fixbound
