"""Worst cases in Hilbert spaces, against closed forms, known values and the maps themselves."""

import json
import math
import random
import subprocess
import unittest
from fractions import Fraction
from itertools import combinations

from harness import CHECK, FIXBOUND, ROOT, Case, exact, release_only

HILBERT = ("--space", "hilbert")
DISTANCE = ("--per", "distance")
LIEDER = ("halpern", "--beta", "n/(n+1)", *DISTANCE)
PEERS = ROOT / ".cache" / "peers" / "bin" / "python"

MODELS = [
    ("km", "--alpha", "1/2"),
    ("km", "--alpha", "1/3", "--free-start", "--lipschitz", "6/5"),
    ("kmh", "--alpha", "1/3", "--beta", "1/2", "--free-start", *DISTANCE),
    ("km", "--alpha", "1/2,0,1", *DISTANCE),
    ("km", "--alpha", "3/2", "--lipschitz", "4/5", *DISTANCE),
    ("km", "--alpha", "1/2", "--error", "1/(n+1)^2"),
    ("km", "--alpha", "1/2", "--error", "1/(n+1)^2", *DISTANCE),
    ("--iteration", "x[n] = (x[n-1] + T((x[n-1] + T(x[n-1]))/2))/2"),
    ("--iteration", "x[n] = (x[n-1] + U(T(x[n-1])))/2", "--map", "U"),
    ("--iteration", "x[n] = (2*f(x[n-1]) + n*T(x[n-1]))/(n+2)", "--map", "f=1/2",
     "--drift", "f=1/2", *DISTANCE),
    ("--iteration", "x[k+1] = (x[k] + T(x[k]))/2", "--first", "1", *DISTANCE),
]


def ends(number):
    if number["exact"] is not None:
        return exact(number), exact(number)
    return Fraction(number["lower"]), Fraction(number["upper"])


def square(first, second):
    return sum((Fraction(a) - Fraction(b)) ** 2 for a, b in zip(first, second, strict=True))


def seeded_rows(chance, horizon, least):
    rows = [["1"]]
    for n in range(1, horizon + 1):
        shares = [chance.randint(least, 4) for _ in range(n)]
        shares.append(chance.randint(1, 4) + sum(-share for share in shares if share < 0))
        rows.append([str(Fraction(share, sum(shares))) for share in shares])
    return rows


class HilbertCase(Case):
    def last(self, *words):
        answer = self.answer("bound", *words, *HILBERT)
        self.assertEqual(answer["model"]["space"], "hilbert")
        self.assertEqual(answer["digits_not_reached"], [])
        return answer["steps"][-1]

    def assert_encloses(self, number, value, digits=7, slack=0):
        lower, upper = ends(number)
        self.assertTrue(lower - slack <= value <= upper + slack, (number, float(value)))
        last_digit = Fraction(10) ** (min(0, math.floor(math.log10(value)) + 1) - digits)
        self.assertLessEqual(upper - lower, 2 * last_digit)


class Values(HilbertCase):
    def test_known_values_to_twelve_digits(self):
        for value, n, *words in (
            ("6/23", 10, "halpern", "--beta", "n/(n+2)", *DISTANCE),
            ("6/83", 40, "halpern", "--beta", "n/(n+2)", *DISTANCE),
            ("0.26793370995115678", 20, "km", "--alpha", "1/2", *DISTANCE),
            ("0.62404940997523273", 10, "km", "--alpha", "9/10", *DISTANCE),
            ("0.28639069784870401", 12, "kmh", "--alpha", "1/2+1/(n+3)", "--beta", "n/(3*n+9)",
             *DISTANCE),
            ("0.65708684039271583", 8, "km", "--alpha", "1/2,0,3/4,0,0,1/3,9/10,0", *DISTANCE),
            ("0.80522374034701018", 5, "km", "--alpha", "3/2,1/4,6/5,1/3,1/2", "--lipschitz", "4/5",
             *DISTANCE),
            (f"3/{2 ** 41}", 40, "km", "--alpha", "1", "--lipschitz", "1/2", *DISTANCE),
            ("2/3", 1, "halpern", "--beta", "1/2"),
            ("0.40740798118892175", 3, "km", "--alpha", "1/2"),
            ("1/6", 10, "halpern", "--beta", "n/(n+1)"),
        ):
            with self.subTest(words):
                found = self.last(*words, "--at", n, "--digits", 12)["residual"]
                self.assert_encloses(found, Fraction(value), 12, Fraction(value) / 10 ** 15)

    def test_lieder_and_the_dual_method_are_exact(self):
        self.assertEqual(self.residuals(*LIEDER, *HILBERT, "-n", 12),
                         [str(Fraction(2, n + 1)) for n in range(1, 13)])
        dual = ("--iteration", f"@{ROOT}/examples/iterations/dual-ohm.txt", *DISTANCE)
        for n in (5, 12):
            self.assertEqual(exact(self.last(*dual, "-n", n, "--at", n)["residual"]),
                             Fraction(2, n + 1))

    def test_per_diameter_halperns_values_are_those_of_a_translation(self):
        """T x = x + v gives x(n) = n v/2, so with T x(n) the nodes span (n/2 + 1) v."""
        for n in (4, 10):
            found = self.last("halpern", "--beta", "n/(n+1)", "--at", n)["residual"]
            self.assertEqual(exact(found), Fraction(2, n + 2))

    def test_picard_from_a_free_start(self):
        """A reflection, times the constant, attains the normed bounds."""
        picard = ("--iteration", "x[n] = T(x[n-1])", "--free-start", "--at", 3)
        found = self.last(*picard, "--lipschitz", "1/2", *DISTANCE)["residual"]
        self.assert_encloses(found, Fraction(3, 16))
        for model, value in (((), 1), (DISTANCE, 2)):
            self.assert_encloses(self.last(*picard, *model)["residual"], value)

    def test_park_and_ryu_on_contractions(self):
        steps = "1-((10/9)^2-1)/((10/9)^(2*n+2)-1)"
        gamma = Fraction(10, 9)
        for n in (3, 40):
            found = self.last("halpern", "--beta", steps, "--lipschitz", "9/10", *DISTANCE,
                              "--at", n)
            self.assertEqual(exact(found["residual"]),
                             (1 + 1 / gamma) / sum(gamma ** k for k in range(n + 1)))

    def test_constant_steps_of_km(self):
        """Lieder's thesis, Theorem 4.9, as PEPit's example cites it."""
        for step, n in ((0.5, 7), (0.75, 3), (0.75, 10), (0.99, 4)):
            if step <= (1 + math.sqrt(n / (n + 1))) / 2:
                value = math.sqrt((n / (n + 1)) ** n / (n + 1) / (step * (1 - step)))
            else:
                value = 2 * (2 * step - 1) ** n
            found = self.last("km", "--alpha", step, *DISTANCE, "--at", n)["residual"]
            self.assert_encloses(found, Fraction(value), slack=1e-14)

    def test_distances_and_measures(self):
        words = ("km", "--alpha", "1/2", *DISTANCE, "-n", 4, *HILBERT)
        answer = self.answer("bound", *words, "--distances", "--measure", "x[n] - T(x[n])")
        for step in answer["steps"]:
            self.assertEqual(step["measure"], step["residual"])
        for entry in answer["distances"]:
            if entry["n"] == entry["m"] + 1:  # x(m+1) - x(m) is half the residual of x(m)
                lower, upper = ends(answer["steps"][entry["m"]]["residual"])
                self.assert_encloses(entry["distance"], lower / 2, 6, upper - lower)

    def test_the_distance_to_the_fixed_point_is_a_measure_too(self):
        """A constant map that fixes x* gives x* a name."""
        for steps in ("1/2", "3/2"):
            step = self.last("km", "--alpha", steps, "--lipschitz", "4/5", *DISTANCE, "--at", 3,
                             "--error", "1/10", "--map", "f=0", "--measure", "x[n] - f(y0)")
            lower, upper = ends(step["to_fixed_point"])
            self.assert_encloses(step["measure"], lower, 6, upper - lower)

    def test_never_above_the_normed_value(self):
        for words in MODELS:
            with self.subTest(words):
                normed = self.answer("bound", *words, "-n", 3)
                self.assertEqual(normed["model"]["space"], "normed")
                lower, upper = ends(self.last(*words, "-n", 3)["residual"])
                self.assertTrue(0 < lower <= exact(normed["steps"][-1]["residual"]))
                self.assertLessEqual(upper - lower, Fraction(3, 10 ** 7))

    def test_irrational_weights_are_enclosed(self):
        step, n = 1 / math.sqrt(2), 6
        value = math.sqrt((n / (n + 1)) ** n / (n + 1) / (step * (1 - step)))
        found = self.last("km", "--alpha", "1/sqrt(2)", *DISTANCE, "--at", n)["residual"]
        self.assert_encloses(found, Fraction(value), slack=1e-14)
        near = self.last("km", "--alpha", "0.70710678118654752", "--at", 4)["residual"]
        found = self.last("km", "--alpha", "1/sqrt(2)", "--at", 4)["residual"]
        self.assert_encloses(found, ends(near)[0], slack=2e-7)
        repeated = self.last("km", "--alpha", "if(mod(n,2)==0,0,1/sqrt(2))", "--at", 8)["residual"]
        self.assert_encloses(repeated, ends(near)[0], slack=2e-7)
        for command in (("witness",), ("certify", "-o", "a.cert")):
            self.refused([*command, "km", "--alpha", "1/sqrt(2)", *HILBERT], "rational")

    def test_degenerate_methods(self):
        for value, n, *words in (
            (2, 5, "km", "--alpha", "0", *DISTANCE),
            (2, 5, "km", "--alpha", "1", *DISTANCE),
            (1, 5, "km", "--alpha", "1"),
            (1, 5, "halpern", "--beta", "0"),
            (2 * 5 ** 12, 12, "km", "--alpha", "3", *DISTANCE),
            (Fraction(11, 10 ** 31), 30, "km", "--alpha", "1", "--lipschitz", "1/10", *DISTANCE),
            (Fraction(1, 10 ** 30), 30, "km", "--alpha", "1", "--lipschitz", "1/10"),
        ):
            with self.subTest(words):
                self.assert_encloses(self.last(*words, "--at", n)["residual"], value)
        step = self.last("km", "--alpha", "1/2", "--at", 2, "--measure", "x[n] - x[n]")
        self.assertEqual(step["measure"]["exact"], "0")

    def test_digits_out_of_reach_are_reported(self):
        words = ("bound", "km", "--alpha", "1/2", "--at", 3, "--digits", 40, *HILBERT)
        answer = self.answer(*words)
        self.assertEqual(answer["digits_not_reached"], [3])
        self.assert_encloses(answer["steps"][0]["residual"], Fraction("0.40740798118892175"), 12,
                             Fraction(1, 10 ** 16))
        self.assertIn("not reached at n = 3", self.output(*words))
        self.execute(FIXBOUND, *words, "--exact", code=3)

    def test_a_horizon_past_the_budget_is_refused_with_the_largest_that_fits(self):
        words = ("bound", *LIEDER, *HILBERT, "--max-memory", "1M")
        done = self.execute(FIXBOUND, *words, "-n", 10 ** 6, code=2)
        largest = int(done.stderr.split("the largest that fits is")[1].split()[0])
        self.assertEqual(exact(self.answer(*words, "--at", largest)["steps"][0]["residual"]),
                         Fraction(2, largest + 1))
        self.refused([*words, "--at", largest + 1], "largest that fits")

    def test_what_knows_only_normed_spaces_refuses(self):
        for words in (("theta", "--beta", "1/2"), ("optimize", "--problem", "ms", "-n", "2"),
                      ("bound", "halpern", "--beta", "optimal"), ("rate", *LIEDER),
                      ("prove", *LIEDER, "--claim", "Theta(n) <= 2", "--to", "2"),
                      ("witness", *LIEDER, "--reduce"), ("witness", *LIEDER, "--format", "python")):
            self.refused([*words, *HILBERT], "normed spaces only")
        self.refused(["bound", *LIEDER, "--space", "hilbrt"], "normed or hilbert")


class Claims(HilbertCase):
    def verdict(self, claim, *words, code=0):
        return self.answer("prove", *LIEDER, "--claim", claim, *words, code=code)

    @release_only
    def test_lieders_bound_holds_with_its_ties(self):
        verdict = self.verdict("R(n) <= 2/(n+1)", *HILBERT, "--to", 40)
        self.assertEqual((verdict["status"], verdict["evidence"]), ("holds", "exact"))
        self.assertIn("Hilbert", verdict["scope"])

    def test_false_claims_fail(self):
        for claim in ("R(n) < 2/(n+1)", "R(n) <= 2/(n+1) - 10^(-40)"):
            self.assertEqual(self.verdict(claim, *HILBERT, "--to", 5, code=1)["status"], "fails")

    def test_a_normed_equality_or_lower_bound_does_not_carry_over(self):
        for claim in ("R(n) = 2*H(n+1)/(n+1)", "R(n) >= 2*H(n+1)/(n+1)"):
            self.assertEqual(self.verdict(claim, "--to", 5)["status"], "holds")
            self.assertEqual(self.verdict(claim, *HILBERT, code=1)["status"], "fails")

    def test_all_n_needs_the_normed_proof(self):
        verdict = self.verdict("R(n) <= 2/(n+1)", *HILBERT, code=3)
        self.assertIn("all n is out of reach", verdict["detail"])
        verdict = self.answer("prove", "halpern", "--beta", "n/(n+2)", *HILBERT,
                              "--claim", "R(n) <= 4/(n+3)")
        self.assertEqual((verdict["status"], verdict["evidence"]), ("holds", "proved"))

    def test_a_tie_that_is_only_enclosed_here_is_settled_in_normed_spaces(self):
        words = ("prove", "km", "--alpha", "1", "--lipschitz", "1/2", *DISTANCE, *HILBERT,
                 "--from", 40, "--to", 40, "--claim")
        self.assertEqual(self.answer(*words, "R(n) <= 3/2^(n+1)")["status"], "holds")
        self.assertEqual(self.answer(*words, "R(n) < 3/2^(n+1)", code=3)["status"], "undecided")
        self.assertEqual(self.answer(*words, "R(n) <= 2.999/2^(n+1)", code=1)["status"], "fails")

    def test_a_normed_failure_says_if_the_claim_holds_in_hilbert_spaces(self):
        verdict = self.verdict("R(n) <= 2/(n+1)", code=1)
        self.assertIn("In Hilbert spaces it holds", verdict["detail"])
        self.assertNotIn("Hilbert", self.verdict("R(n) <= 1/(n+1)", code=1)["detail"])

    def test_a_claims_file_takes_the_space(self):
        self.write("c.toml", '[[claim]]\nid = "a"\nfamily = "halpern"\nbeta = "n/(n+1)"\n'
                   'per = "distance"\nspace = "hilbert"\nclaim = "R(n) = 2/(n+1)"\nto = 4\n')
        self.output("verify", "c.toml")


class Evidence(HilbertCase):
    def test_the_points_of_a_witness_run_the_method_and_attain_the_value(self):
        chance = random.Random(5)
        for rho, per, least in (("1", "distance", -2), ("4/5", "diameter", 0),
                                ("6/5", "distance", 0)):
            rows = seeded_rows(chance, 5, least)
            words = ("--file", self.write("rows.json", json.dumps(rows)), "--lipschitz", rho,
                     "--per", per)
            found = self.answer("witness", *words, *HILBERT)
            nodes = [found["anchor"], *found["images"]]
            for row, iterate in zip(rows, found["iterates"], strict=True):
                mix = [sum(Fraction(w) * Fraction(c) for w, c in zip(row, column))
                       for column in zip(*nodes)]
                self.assertEqual(square(mix, iterate), 0)
            pairs = list(zip(found["iterates"], found["images"]))
            if per == "distance":
                pairs.append((found["fixed_point"],) * 2)
                self.assertLessEqual(square(found["anchor"], found["fixed_point"]), 1)
            else:
                self.assertLessEqual(max(square(*two) for two in combinations(nodes, 2)), 1)
            for (x, tx), (y, ty) in combinations(pairs, 2):
                self.assertLessEqual(square(tx, ty), Fraction(rho) ** 2 * square(x, y))
            attained = square(found["iterates"][-1], found["images"][-1])
            self.assertEqual(attained, Fraction(found["residual_squared"]))
            self.assert_encloses(self.last(*words)["residual"], Fraction(math.sqrt(attained)),
                                 slack=2e-7)

    def test_the_checker_agrees_in_every_model(self):
        for words in MODELS:
            with self.subTest(words):
                words = (*words, "-n", 3, "--measure", "x[n] - x[n-1]")
                self.output("certify", *words, *HILBERT, "-o", "a.cert")
                theorem = self.execute(CHECK, "a.cert").stdout
                self.assertTrue(theorem.endswith(", in Hilbert spaces\n"), theorem)
                lines = (self.folder / "a.cert").read_text().splitlines()
                stated = [line.split()[2:] for line in lines
                          if line.startswith(("R ", "M "))]
                step = self.last(*words)
                for (lower, upper), key in zip(stated, ("residual", "measure"), strict=True):
                    self.assertLess(Fraction(upper) - Fraction(lower), 3e-7)
                    self.assert_encloses(step[key], Fraction(lower), slack=3e-7)
                self.output("witness", *words[:-2], *HILBERT)

    def test_an_exact_value_is_certified_exactly(self):
        self.output("certify", *LIEDER, *HILBERT, "-n", 9, "-o", "a.cert")
        self.assertTrue(self.execute(CHECK, "a.cert").stdout.startswith("VERIFIED R(9) = 1/5 for"))


@release_only
@unittest.skipUnless(PEERS.exists(), "scripts/setup peers installs PEPit")
class Peer(HilbertCase):
    def test_seeded_methods_agree_with_pepit(self):
        chance = random.Random(3)
        problems = []
        for case in range(16):
            per = ("distance", "diameter")[case % 2]
            problems.append({"rows": seeded_rows(chance, chance.randint(1, 7), -(case % 4 == 0)),
                             "lipschitz": chance.choice(["1", "1", "4/5", "11/10"]), "per": per})
        done = subprocess.run([PEERS, ROOT / "tests/bench/pepit_peer.py"], check=True, text=True,
                              input=json.dumps(problems), stdout=subprocess.PIPE)
        for problem, peer in zip(problems, json.loads(done.stdout), strict=True):
            with self.subTest(problem):
                words = ("--file", self.write("rows.json", json.dumps(problem["rows"])),
                         "--lipschitz", problem["lipschitz"], "--per", problem["per"])
                found = self.last(*words)["residual"]
                self.assert_encloses(found, Fraction(peer["residual"]), slack=1e-4)
                normed = self.answer("bound", *words)["steps"][-1]["residual"]
                self.assertLessEqual(ends(found)[0], exact(normed))
