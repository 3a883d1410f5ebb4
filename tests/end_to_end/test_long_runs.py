"""Enclosures, the memory budget, Ctrl-C and the progress bar."""

import json
import os
import pty
import signal
import subprocess
from fractions import Fraction

from harness import FIXBOUND, Case, release_only

ENDLESS = ("bound", "km", "--alpha", "1/3", "-n", "100000", "--format", "json")


class LongRuns(Case):
    def test_irrational_steps_at_many_digits(self):
        number = self.answer("bound", "km", "--alpha", "1/sqrt(n+1)", "-n", 1, "--digits",
                             300)["steps"][1]["residual"]
        lower, upper = Fraction(number["lower"]), Fraction(number["upper"])
        # R(1) = 3/2 - 1/sqrt(2).
        self.assertIsNone(number["exact"])
        self.assertTrue((Fraction(3, 2) - upper) ** 2 < 0.5 < (Fraction(3, 2) - lower) ** 2)
        self.assertLessEqual((upper - lower) * 10 ** 300, 2)

    def test_an_undecided_sign_exits_3(self):
        done = self.execute(FIXBOUND, "bound", "halpern", "--beta", "sqrt(2)^2-1", code=3)
        self.assertEqual(done.stdout, "")
        self.assertIn("precision cap", done.stderr)

    def test_the_memory_budget_keeps_the_finished_steps(self):
        done = self.execute(FIXBOUND, *ENDLESS, "--exact", "--max-memory", "2M", "-o", "cut.json",
                            code=3)
        self.assertIn("--enclose", done.stderr)
        result = json.loads((self.folder / "cut.json").read_text())
        self.assertIs(result["complete"], False)
        self.assertEqual(result["steps"][4]["residual"]["exact"], "9991/19683")
        self.assertEqual(self.files(), ["cut.json"])

    @release_only
    def test_numbers_that_double_end_cleanly(self):
        text = self.output("bound", "halpern", "--beta", "optimal", "-n", 60, "--exact", code=3)
        self.assertIn("incomplete", text)

    def test_progress_on_a_terminal_and_then_ctrl_c(self):
        ours, theirs = pty.openpty()
        with subprocess.Popen([FIXBOUND, *ENDLESS, "--enclose", "--at", "3,100000"],
                              stdout=subprocess.PIPE, stderr=theirs) as run:
            os.close(theirs)
            bar = os.read(ours, 200).decode()
            run.send_signal(signal.SIGINT)
            result = json.loads(run.communicate()[0])
        os.close(ours)
        self.assertRegex(bar, r"step \d+ of 100000, about .* left")
        self.assertEqual((run.returncode, result["complete"]), (130, False))
        first, last = (step["n"] for step in result["steps"])
        self.assertTrue(first == 3 < last)
