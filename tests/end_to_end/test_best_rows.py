"""The best rows in proofs/best, their table, and the script that improves them."""

import json
import re
from fractions import Fraction

from harness import BUILD, ROOT, Case, exact

BEST = ROOT / "proofs" / "best"
HORIZONS = range(2, len(list(BEST.glob("fh-*.json"))) + 2)

# From a separate multistart search in floating point.
KNOWN_FIXED = {2: "0.606123086602", 3: "0.510451695027", 5: "0.389777004196", 7: "0.315966622393",
               8: "0.288738353284", 10: "0.246504113498", 20: "0.143029232951",
               30: "0.100945889003"}
KNOWN_SEQUENTIAL = {2: "17/28", 3: "26391/51464", 5: "0.394438175879", 7: "0.322285256789",
                    8: "0.295663380957", 10: "0.254159327352", 20: "0.150899941497",
                    30: "0.107895484303"}
ALLOWANCE = Fraction(1, 10**8)


class StoredRows(Case):
    def values(self, name):
        steps = self.answer("bound", "--file", BEST / f"{name}.json", "--exact")["steps"]
        return [exact(step["residual"]) for step in steps]

    def test_fixed_horizons_reach_the_known_values_and_fall(self):
        fixed = {n: self.values(f"fh-{n}")[n] for n in HORIZONS}
        for n, known in KNOWN_FIXED.items():
            self.assertLessEqual(fixed[n], Fraction(known) + ALLOWANCE, n)
        for n in (10, 20, 30):
            self.assertLess(fixed[n], Fraction(KNOWN_FIXED[n]) - ALLOWANCE, n)
        for n in HORIZONS[1:]:
            self.assertLess(fixed[n], fixed[n - 1], n)

    def test_sequential_rows_have_the_known_values(self):
        for name in ("ms", "s"):
            values = self.values(name)
            for n, known in KNOWN_SEQUENTIAL.items():
                self.assertLessEqual(abs(values[n] - Fraction(known)), ALLOWANCE, (name, n))

    def test_no_value_is_stored(self):
        for path in BEST.iterdir():
            self.assertEqual(sorted(json.loads(path.read_text())), ["rows", "version"], path)

    def test_the_table_has_every_horizon(self):
        table = (ROOT / "proofs" / "tables" / "best.md").read_text()
        self.assertIn("| 2 | 0.607142857143 | 0.607142857143 | 0.606123086602 | yes |", table)
        self.assertEqual(re.findall(r"^\| (\d+) .* (?:yes|no) \|$", table, re.MULTILINE),
                         [str(n) for n in HORIZONS])

    def test_full_searches_again(self):
        for flags, source in (((), "the stored rows"), (("--full",), "a new search")):
            text = self.output("verify", "sec-2.5-monotone-horizon", "--explain", *flags)
            self.assertIn(source, " ".join(text.split()))
            self.assertIn("supported", text)


class SearchBest(Case):
    FIRST = ["1/2", "1/2"]
    SECOND = ["5/14", "1/14", "4/7"]
    WORSE_SECOND = ["3/8", "0", "5/8"]

    def script(self, *words, code=0):
        done = self.execute(ROOT / "scripts" / "search-best", "--bin", BUILD / "bin",
                            "--folder", "best", *words, code=code)
        return done.stdout + done.stderr

    def offer(self, problem, *rows):
        result = {"problem": problem, "family": None, "rows": [["1"], *rows]}
        return self.script("--import", self.write("result.json", json.dumps(result, indent=2)))

    def stored(self, name):
        return json.loads((self.folder / "best" / f"{name}.json").read_text())["rows"][1:]

    def test_a_fixed_horizon_is_judged_by_its_last_step(self):
        self.offer("fh", self.FIRST, self.WORSE_SECOND)
        self.assertIn("fh-2: stored", self.offer("fh", self.FIRST, self.SECOND))
        self.assertIn("fh-2: kept", self.offer("fh", self.FIRST, self.WORSE_SECOND))
        self.assertEqual(self.stored("fh-2"), [self.FIRST, self.SECOND])
        self.assertIn("fh-2: stored, R(2) <= 0.606123086", self.script("--starts", 10))
        self.assertIn("fh-3: stored", self.script("--starts", 10, "--seed", 1, "fh-3"))

    def test_sequential_rows_are_judged_step_by_step(self):
        self.offer("s", self.FIRST)
        self.assertIn("s: stored", self.offer("s", self.FIRST, self.WORSE_SECOND))
        self.assertIn("s: stored", self.offer("s", self.FIRST, self.SECOND))
        self.assertIn("s: kept", self.offer("s", self.FIRST))
        # These rows have a smaller R(2), at the price of a larger R(1).
        self.assertIn("s: kept", self.offer("s", ["9/20", "11/20"], ["7/20", "1/10", "11/20"]))
        self.assertIn("s: kept", self.script("--starts", 2, "s"))
        self.assertEqual(self.stored("s"), [self.FIRST, self.SECOND])

    def test_refusals(self):
        self.output("optimize", "--problem", "ms", "--family", "km", "-n", 2, "-o", "km.json")
        for words, cause in ((["--import", "km.json"], "free rows"), (["--import"], "needs"),
                             (["--import", "absent.json"], "absent.json"), (["fh"], "unknown name"),
                             (["--seed"], "needs a value"), ([], "no rows")):
            self.assertIn(cause, self.script(*words, code=2))
        self.assertEqual(list((self.folder / "best").iterdir()), [])
