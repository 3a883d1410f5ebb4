"""Several methods in one table and one plot."""

import csv
import io
from fractions import Fraction
from xml.etree import ElementTree

from harness import FIXBOUND, ROOT, Case

KM = "[[method]]\nid = 'km'\nfamily = 'km'\nalpha = '1/2'\n"
HALPERN = "[[method]]\nid = 'halpern'\nfamily = 'halpern'\nbeta = 'n/(n+2)'\n"
LISTED = "[[method]]\nid = 'listed'\nfamily = 'km'\nalpha = [0.5, 0.5]\n"
LATE = "[[method]]\nid = 'late'\niteration = 'x[k+1] = (x[k] + T(x[k]))/2'\nfirst = 1\n"


class Compare(Case):
    def steps(self, text, *words):
        return {method["id"]: [step["n"] for step in method["steps"]]
                for method in self.answer("compare", "-", *words, input=text)["methods"]}

    def test_each_method_is_as_in_bound(self):
        hilbert = HALPERN + "space = 'hilbert'\nper = 'distance'\n"
        alone = {"km": ("km", "--alpha", "1/2"),
                 "halpern": ("halpern", "--beta", "n/(n+2)", "--space", "hilbert",
                             "--per", "distance")}
        for words in (("-n", 4), ("--at", "2,12", "--digits", 5, "--enclose"),
                      ("-n", 3, "--measure", "x[n] - x[n-1]")):
            methods = self.answer("compare", "-", *words, input=KM + hilbert)["methods"]
            self.assertEqual([method["id"] for method in methods], list(alone))
            for method in methods:
                self.assertEqual({"version": 1, **method},
                                 {"id": method["id"],
                                  **self.answer("bound", *alone[method["id"]], *words)})

    def test_the_frozen_sample(self):
        km, listed, lieder = self.answer("compare", ROOT / "tests/frozen/v1/methods.toml",
                                         "-n", 3)["methods"]
        self.assertEqual([step["residual"]["exact"] for step in km["steps"][1:]],
                         ["3/4", "5/8", "69/128"])
        self.assertEqual([step["residual"]["exact"] for step in listed["steps"]], ["7/9", "23/36"])
        self.assertAlmostEqual(Fraction(lieder["steps"][3]["residual"]["upper"]), 0.5, delta=1e-6)

    def test_methods_of_different_lengths(self):
        self.assertEqual(self.steps(KM + LISTED + LATE),
                         {"km": [0, 1, 2], "listed": [0, 1, 2], "late": [1, 2]})
        limited = KM + "from = 2\n" + LISTED + "to = 2\n" + LATE
        self.assertEqual(self.steps(limited, "--at", "0,2,4"),
                         {"km": [2, 4], "listed": [0, 2], "late": [2, 4]})
        self.refused(["compare", "-", "-n", 3], "line 5, method 'listed'", "with to = 2",
                     input=KM + LISTED)
        self.refused(["compare", "-", "--at", 0], "method 'late'", "start at n = 1",
                     input=KM + LATE)

    def test_to_does_not_change_the_value_of_the_horizon(self):
        text = "[[method]]\nid = 'a'\nfamily = 'km'\nalpha = '1/N'\nto = 1\n"
        [method] = self.answer("compare", "-", "-n", 4, input=text)["methods"]
        self.assertEqual(method["steps"][-1]["residual"]["exact"], "13/16")

    def test_the_table_keeps_each_value_under_its_method(self):
        text = LATE + HALPERN + "per = 'distance'\n" + LISTED + "to = 1\n"
        shown = self.output("compare", "-", "-n", 2, "--digits", 3, "--format", "markdown",
                            input=text)
        self.assertIn("not all per the same unit", shown)
        self.assertRegex(shown, "For late; listed: .* diameter.\nFor halpern: .* distance")
        rows = [[cell.strip() for cell in line.split("|")[1:-1]]
                for line in shown.splitlines() if line.startswith("|")]
        self.assertEqual([rows[0], *rows[2:]],
                         [["n", "late", "halpern", "listed"], ["0", "", "2.000", "1.000"],
                          ["1", "1.000", "1.556", "0.750"], ["2", "0.750", "1.278", ""]])
        self.assertRegex(self.output("compare", "-", "-n", 2, "--exact", input=KM + HALPERN),
                         r"\n  2 +0\.625000000000  5/8 +0\.638888888889  23/36\n")
        self.assertRegex(self.output("compare", "-", "-n", 2, "--measure", "x[n] - x[n-1]",
                                     input=KM),
                         r"\n  2  0\.375000000000\n")

    def test_an_id_stays_text(self):
        name = r'a<b&"c", \d_%'
        text = KM.replace("id = 'km'", f"id = '{name}'") + HALPERN
        shown = self.output("compare", "-", "-n", 1, "--format=csv", "--plot", "a.svg", input=text)
        lines = list(csv.DictReader(io.StringIO(shown)))
        self.assertEqual([(line["id"], line["exact"]) for line in lines],
                         [(name, "1"), (name, "3/4"), ("halpern", "1"), ("halpern", "7/9")])
        self.assertLessEqual({name, "halpern"}, set(self.legend("a.svg")))
        self.assertNotIn(r"\d_%", self.output("compare", "-", "--format", "latex", input=text))

    def legend(self, name):
        return [text.text for text in ElementTree.parse(self.folder / name).iter()
                if text.get("text-anchor") == "start"]

    def test_long_ids_stay_apart_in_the_legend(self):
        text = "".join(KM.replace("id = 'km'", f"id = '{'x' * 30}{k}{'y' * 30}'") for k in range(9))
        self.output("compare", "-", "-n", 60, "--plot", "a.svg", input=text)
        self.assertEqual(len(set(self.legend("a.svg"))), 9)

    def test_files_are_found_beside_the_methods_file(self):
        (self.folder / "paper").mkdir()
        self.write("paper/steps.csv", "1/2\n1/2\n1/2\n")
        self.write("paper/m.toml", KM.replace("'1/2'", "'@steps.csv'"))
        [method] = self.answer("compare", "paper/m.toml")["methods"]
        self.assertEqual(method["steps"][-1]["residual"]["exact"], "69/128")
        self.refused(["compare", "paper/m.toml", "-o", "paper/m.toml"], "would replace the input")

    def test_a_run_that_is_cut_short_keeps_what_it_has(self):
        done = self.execute(FIXBOUND, "compare", "-", "-n", 3000, "--at", "1,3000", "--max-memory",
                            "200K", "--format", "csv", "--plot", "a.svg", code=3,
                            input=HALPERN + KM + LATE)
        lines = list(csv.DictReader(io.StringIO(done.stdout)))
        self.assertEqual({(line["id"], line["complete"]) for line in lines},
                         {("halpern", "false"), ("km", "false")})
        self.assertIn("incomplete", (self.folder / "a.svg").read_text())

    def test_bad_input(self):
        for text, *causes in (
                ("", "there are no methods"),
                (KM + KM, "line 6: the id 'km' is repeated from line 2"),
                (KM.replace("id = 'km'\n", ""), "line 1: the method needs the key 'id'"),
                (KM + "claim = 'R(n) < 1'\n", "line 5: unknown key 'claim'"),
                (KM.replace("method", "claim"), "each method starts with [[method]]"),
                (KM + "from = 3\nto = 2\n", "line 6: 'to' is before 'from'"),
                (KM + "for = ['0 < a < 1']\n", "line 1, method 'km'", "without a value"),
                (HALPERN + KM.replace("1/2", "1/(n"), "line 5, method 'km': 'alpha'"),
                (HALPERN + KM.replace("1/2", "n/3"), "line 5, method 'km': step 4")):
            self.refused(["compare", self.write("m.toml", text)], "m.toml", *causes)
        self.refused(["compare"], "needs a file")
        self.refused(["compare", "-", "-n", 2, "--at", 3], "past the horizon", input=KM)
