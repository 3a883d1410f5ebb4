"""What Debian 12's fmt 9 accepts, and later versions refuse."""

import re
import unittest

from harness import ROOT

# The headers that fmt 11 and later need for each name.
HOMES = {"join": "ranges", "format": "format", "to_string": "format", "streamed": "ostream"}
REMOVED = r"fmt::(localtime|detail|has_formatter|is_char|basic_format_parse_context)\b"


def troubles(text):
    found = [f"fmt::{name} needs <fmt/{home}.h>" for name, home in HOMES.items()
             if re.search(rf"\bfmt::{name}\(", text) and f"<fmt/{home}.h>" not in text]
    found += [f"fmt::{name} is private, deprecated or gone" for name in re.findall(REMOVED, text)]
    if re.search(r"\bformat\([^(){};]*(format_context|FormatContext|auto)&[^(){};]*\)(?!\s*const)",
                 text):
        found.append("a formatter's format() must be const")
    return found


class NewerFmt(unittest.TestCase):
    def test_no_source_leans_on_the_old_fmt(self):
        found = {str(path.relative_to(ROOT)): troubles(path.read_text())
                 for folder in ["lib", "verify", "python", "tests", "examples"]
                 for path in (ROOT / folder).rglob("*.[ch]pp")}
        self.assertIn("verify/plot/pgfplots.cpp", found)
        self.assertEqual({name: causes for name, causes in found.items() if causes}, {})

    def test_each_trouble_is_seen(self):
        member = "auto format(const Row& row, fmt::format_context& context)"
        for wrong, right in [
                ("#include <fmt/format.h>\nfmt::join(a)", "#include <fmt/ranges.h>\nfmt::join(a)"),
                ("#include <fmt/core.h>\nfmt::format(a)",
                 "#include <fmt/format.h>\nfmt::format(a)"),
                ("fmt::localtime(now)", "std::localtime(&now)"),
                (member + " {", member + " const {")]:
            self.assertEqual(len(troubles(wrong)), 1, wrong)
            self.assertEqual(troubles(right), [], right)
