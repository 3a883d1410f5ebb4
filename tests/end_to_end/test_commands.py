"""bound, theta, transport and verify, and the command line around them."""

import csv
import io
import re

from harness import FIXBOUND, Case

HALPERN = ("halpern", "--beta", "n/(n+2)")


class Bound(Case):
    def test_text_says_what_it_bounds_and_ends_in_the_value(self):
        text = self.output("bound", *HALPERN, "-n", 4)
        self.assertIn("per unit of diameter", " ".join(text.split()))
        self.assertTrue(text.endswith("0.473333333334  71/150\n"))
        self.assertTrue(self.output("theta", "--beta", "n/(n+1)", "-n", 9).endswith(" 1/5\n"))

    def test_json(self):
        result = self.answer("bound", *HALPERN, "-n", 4, "--at", "1,4", "--digits", 3,
                             "--distances")
        self.assertEqual(result["steps"][1], {
            "n": 4, "residual": {"exact": "71/150", "lower": "0.473", "upper": "0.474"}})
        self.assertEqual([(d["m"], d["n"]) for d in result["distances"]],
                         [(0, 1), (0, 4), (1, 4), (2, 4), (3, 4)])

    def test_csv_markdown_and_latex(self):
        rows = list(csv.DictReader(io.StringIO(self.output("bound", *HALPERN, "--format", "csv"))))
        self.assertEqual((len(rows), rows[4]["exact"]), (11, "71/150"))
        self.assertIn("| 4 | 0.473333333334 | 71/150 |",
                      self.output("bound", *HALPERN, "--format", "markdown"))
        self.output("bound", *HALPERN, "-o", "table.tex")
        self.assertIn("$4$ & $0.473333333334$ & $71/150$ \\\\",
                      (self.folder / "table.tex").read_text())

    def test_a_huge_fraction_is_shortened_in_text_only(self):
        words = ("halpern", "--beta", "optimal", "-n", 13, "--exact")
        self.assertLessEqual(max(map(len, self.output("bound", *words).splitlines())), 100)
        self.assertGreater(len(self.residuals(*words)[-1]), 9000)

    def test_rows_from_json(self):
        for text in ('{"rows": [["1"], ["0.9", "1/10"], [0.7, 0.2, 0.1]]}',
                     "[[0.9, 0.1], [0.7, 0.2, 0.1]]"):
            self.assertEqual(self.residuals("--file", "-", input=text), ["91/100", "39/50"])

    def test_bad_input(self):
        self.write("short.json", "[[1], [0.5, 0.5], [0.333, 0.333, 0.333]]")
        for words, *causes in [
            (["--file", "short.json"], "short.json", "row 2", "1/1000"),
            (["--file", "absent.json"], "absent.json"),
            (["halpern", "--beta", "1/(8-n)"], "step 8", "division by zero"),
            (["halpern", "--beta", "-1/2"], "step 1", "negative", "--per distance"),
            (["halpern", "--beta", "1", "2/3"], "unexpected argument '2/3'"),
            ([*HALPERN, "-n", "18446744073709551617"], "horizon limit"),
            ([*HALPERN, "-n", "-1"], "below 0"),
            ([*HALPERN, "-n", "2.5"], "whole number"),
            ([*HALPERN, "-n", "4", "--at", "5"], "past the horizon"),
            ([*HALPERN, "--digits", "10001"], "limit"),
            ([*HALPERN, "--digts", "3"], "did you mean '--digits'"),
            ([*HALPERN, "--format", "jsno"], "did you mean 'json'"),
            ([*HALPERN, "--beta", "1"], "given twice"),
            ([*HALPERN, "--exact", "--enclose"], "exclude"),
            ([*HALPERN, "--threads", "0"], "--threads"),
            ([*HALPERN, "--max-memory", "lots"], "--max-memory"),
            ([*HALPERN, "-n"], "-n"),
        ]:
            with self.subTest(words):
                self.refused(["bound", *words], *causes)


class Transport(Case):
    PROBLEM = '{"supplies": [1, 0], "demands": [0.5, "1/2"], "costs": [[2, 3], [0, 0]]}'

    def test_json_and_text(self):
        result = self.answer("transport", "-", input=self.PROBLEM)
        self.assertEqual(result["cost"]["exact"], "5/2")
        self.assertEqual(result["plan"][1], {"from": 0, "to": 1, "mass": "1/2"})
        self.assertEqual(len(result["supply_potentials"]), 2)
        self.assertIn("Least cost: 5/2", self.output("transport", "-", input=self.PROBLEM))

    def test_unbalanced(self):
        self.refused(["transport", "-"], "unbalanced", input=self.PROBLEM.replace("0.5", "1"))


class Verify(Case):
    def test_one_claim(self):
        (claim,) = self.answer("verify", "thm-4.1-rate")["claims"]
        self.assertLessEqual({"id", "statement", "status", "evidence", "scope", "detail"},
                             set(claim))
        self.assertEqual(claim["status"], "holds")

    def test_list_and_unknown_id(self):
        self.assertIn("rem-2-ratio", self.output("verify", "--list"))
        self.refused(["verify", "thm-4.1-rat"], "did you mean 'thm-4.1-rate'")


class Help(Case):
    def test_each_command_has_an_example(self):
        names = re.findall(r"^  (\w+) ", self.output("--help"), re.MULTILINE)
        self.assertIn("transport", names)
        for name in names:
            self.assertIn(f"fixbound {name}", self.output(name, "--help").split("\nExample")[1])

    def test_version_and_no_command(self):
        self.assertRegex(self.output("--version"), r"^fixbound \d+\.\d+\.\d+\n$")
        self.assertIn("Usage", self.execute(FIXBOUND, code=2).stderr)
        self.refused(["buond"], "did you mean 'bound'")
