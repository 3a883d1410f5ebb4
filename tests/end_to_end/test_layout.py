"""The modules of the library depend one way only."""

import re
import unittest

from harness import ROOT


class Layout(unittest.TestCase):
    def test_a_module_uses_only_those_before_it(self):
        listed = re.search(r"fixbound_add_folders\(fixbound\s([^)]*)\)",
                           (ROOT / "lib" / "CMakeLists.txt").read_text())
        modules = listed.group(1).split()
        self.assertIn("bounds", modules)
        for rank, module in enumerate(modules):
            for path in (ROOT / "lib" / module).glob("*pp"):
                text = path.read_text()
                used = set(re.findall(r'#include "(\w+)/', text))
                self.assertLessEqual(used, set(modules[:rank + 1]), path)
                self.assertNotRegex(text, r"<iostream>|\bprintf\(|\bexit\(", path)
