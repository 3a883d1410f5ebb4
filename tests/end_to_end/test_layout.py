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
                if path == ROOT / "lib/library/check.cpp":
                    used.remove("checker")
                self.assertLessEqual(used, set(modules[:rank + 1]), path)
                self.assertNotRegex(text, r"<iostream>|\bprintf\(|\bexit\(", path)

    def modules_used_by(self, pattern):
        paths = list((ROOT / "verify").glob(pattern))
        self.assertTrue(paths, pattern)
        return {module for path in paths
                for module in re.findall(r'#include "(\w+)/', path.read_text())}

    def test_plotting_uses_no_numerical_module(self):
        self.assertLessEqual(self.modules_used_by("plot/*pp"), {"plot", "run", "io", "typeset"})

    def test_results_are_presented_without_the_paper(self):
        self.assertNotIn("paper", self.modules_used_by("present/*pp"))
