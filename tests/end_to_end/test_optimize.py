"""optimize: what it says of its rows, resuming, and spreading a search out."""

import json
import os
import pty
import signal
import subprocess
from fractions import Fraction

from harness import CHECK, FIXBOUND, Case, exact, release_only


def last(result):
    return Fraction(result["steps"][-1]["residual"]["upper"])


class Optimize(Case):
    def test_two_steps_and_their_proved_optimum(self):
        self.output("optimize", "--problem", "fh", "-n", 2, "--digits", 30, "-o", "best.json")
        steps = json.loads((self.folder / "best.json").read_text())["steps"]
        self.assertEqual([step["optimality"] for step in steps], [None, None, "local"])
        lower, upper = (Fraction(steps[2]["optimum"][end]) for end in ("lower", "upper"))
        self.assertTrue((30 - upper) ** 2 < 12 ** 2 * 6 < (30 - lower) ** 2)
        self.assertTrue(0 < exact(steps[2]["residual"]) - upper < 1e-12)
        self.assertEqual(self.residuals("--file", "best.json")[-1], steps[2]["residual"]["exact"])
        self.output("certify", "--file", "best.json", "-o", "best.cert")
        self.execute(CHECK, "best.cert")
        self.assertIn("30 - 12 sqrt(6)",
                      " ".join(self.output("optimize", "--problem", "mfh", "-n", 2).split()))

    @release_only
    def test_three_steps_and_their_gap(self):
        words = ("optimize", "--problem", "fh", "-n", 3)
        last = self.answer(*words)["steps"][3]
        lower, upper = (Fraction(last["optimum"][end]) for end in ("lower", "upper"))
        self.assertTrue(upper - Fraction(1, 10 ** 9) <= lower < exact(last["residual"]) <= upper)
        self.assertIn("miss it by at most 0.0000000009", " ".join(self.output(*words).split()))

    @release_only
    def test_the_sequential_optimum_stands_beside_the_rows_as_far_as_it_is_proved(self):
        steps = self.answer("optimize", "--problem", "ms", "-n", 45, "--digits", 60)["steps"]
        self.assertEqual([step["n"] for step in steps if "optimum" in step], list(range(4, 44)))
        for step in steps[4:44]:
            lower, upper = (Fraction(step["optimum"][end]) for end in ("lower", "upper"))
            self.assertLessEqual(upper - lower, Fraction(2, 10 ** 60))
            self.assertLess(abs(Fraction(step["residual"]["upper"]) - upper), 1e-9)

    def test_only_the_very_rows_of_an_optimum_are_called_proved(self):
        steps = self.answer("optimize", "--problem", "ms", "-n", 9)["steps"]
        self.assertEqual([step["optimality"] for step in steps[1:]], 3 * ["proved"] + 6 * ["local"])
        self.assertEqual([step["n"] for step in steps if "optimum" in step], [4, 5, 6, 7, 8, 9])
        proved = self.answer("optimize", "--problem", "s", "-n", 5, "--exact",
                             "--certificate", "s.cert")["steps"][5]
        self.assertEqual((proved["optimality"], proved["residual"]),
                         ("proved", steps[5]["optimum"]))
        self.assertIn(proved["residual"]["exact"], self.execute(CHECK, "s.cert").stdout)

    def test_halpern_has_the_same_steps_in_all_four_problems(self):
        for problem in ("ms", "s", "mfh", "fh"):
            result = self.answer("optimize", "--problem", problem, "--family", "halpern", "-n", 3)
            self.assertEqual((result["beta"], result["steps"][3]["optimality"]),
                             (["1/2", "5/8", "89/128"], "proved"))
        self.assertEqual(self.answer("optimize", "--problem", "ms", "--family", "halpern", "-n", 3,
                                     "--lipschitz", "3/4")["beta"], ["2/3", "5/6", "89/96"])

    @release_only
    def test_a_hundred_monotone_steps(self):
        self.assertLessEqual(last(self.answer("optimize", "--problem", "ms", "-n", 100)), 0.036535)

    def test_the_seed_decides_and_the_threads_do_not(self):
        words = ("optimize", "--problem", "fh", "-n", 9, "--starts", 12, "--format", "json")
        self.assertEqual(self.output(*words, "--threads", 1), self.output(*words, "--threads", 2))
        self.assertNotEqual(self.answer(*words[:-2], "--seed", 2)["rows"],
                            self.answer(*words[:-2])["rows"])

    def test_spreading_a_search_with_gnu_parallel(self):
        search = ("optimize", "--problem", "mfh", "-n", "11")
        self.execute("parallel", "--will-cite", FIXBOUND, *search, "--starts", 2, "--threads", 1,
                     "--seed", "{}", "-o", "part-{}.json", ":::", 1, 2, 3, 4)
        parts = [name for name in self.files() if name.startswith("part")]
        values = {last(json.loads((self.folder / name).read_text())) for name in parts}
        self.assertGreater(len(values), 1)
        self.assertLessEqual(last(self.answer(*search, "--starts", 0, "--start", *parts)),
                             min(values))

    def test_ctrl_c_writes_the_best_so_far(self):
        ours, theirs = pty.openpty()
        with subprocess.Popen([FIXBOUND, "optimize", "--problem", "fh", "-n", "8", "--starts",
                               "1000000", "-o", "best.json"], cwd=self.folder,
                              stderr=theirs) as run:
            os.close(theirs)
            bar = os.read(ours, 200).decode()
            run.send_signal(signal.SIGINT)
        os.close(ours)
        self.assertIn("best 0.28", bar)
        result = json.loads((self.folder / "best.json").read_text())
        self.assertEqual((run.returncode, result["complete"]), (130, False))
        self.assertLess(last(result), 0.29)

    def test_what_a_problem_cannot_take(self):
        for words, cause in [
            ("--problem ms -n 9 --exact", "reaches n = 8"),
            ("--problem fh -n 2 --exact", "irrational"),
            ("--problem fh --family km", "go with ms and s"),
            ("--problem fh -n 61", "reaches n = 60"),
            ("--problem ms -n 0", "least horizon is 1"),
            ("--problem ms --lipschitz 1/2", "--family halpern"),
            ("--problem ms --family halpern --per distance", "per diameter"),
            ("--problem ms --certificate x", "--exact"),
            ("--problem mss", "ms, s, mfh, fh"),
            ("-n 3", "--problem"),
        ]:
            with self.subTest(words):
                self.refused(["optimize", *words.split()], cause)
