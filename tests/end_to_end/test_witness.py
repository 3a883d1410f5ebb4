"""The worst-case map, as JSON and as a Python module that is really run."""

import random
import runpy
from fractions import Fraction

from harness import Case, exact

MODELS = [(), ("--lipschitz", "9/10"), ("--lipschitz", "3/2"), ("--free-start",),
          ("--per", "distance", "--lipschitz", "9/10")]
HALPERN = ("halpern", "--beta", "n/(n+2)", "-n", 5)


class Witness(Case):
    def module(self, *words):
        self.output("witness", *words, "--format", "python", "-o", "worst.py")
        return runpy.run_path(str(self.folder / "worst.py"))

    def test_our_own_loop_on_the_module_reaches_the_bound(self):
        for model in MODELS:
            for reduce in ((), ("--reduce",)):
                worst = self.module(*HALPERN, *model, *reduce)
                x = worst["X0"]
                for n in range(1, 6):
                    beta = Fraction(n, n + 2)
                    x = [(1 - beta) * a + beta * b for a, b in zip(worst["Y0"], worst["T"](x))]
                bound = exact(self.answer("bound", *HALPERN, *model)["steps"][5]["residual"])
                self.assertEqual(max(abs(a - b) for a, b in zip(x, worst["T"](x))), bound)

    def test_the_module_expands_no_random_pair(self):
        dice = random.Random(1)
        for model in MODELS:
            worst = self.module(*HALPERN, *model)
            apart, image = worst["distance"], worst["T"]
            for _ in range(40):
                x, y = ([min(1, abs(value + Fraction(dice.randint(-9, 9), 50)))
                         for value in dice.choice(worst["ITERATES"])] for _ in range(2))
                self.assertLessEqual(apart(image(x), image(y)), worst["LIPSCHITZ"] * apart(x, y))
                if "FIXED_POINT" in worst:
                    self.assertEqual(image(worst["FIXED_POINT"]), worst["FIXED_POINT"])
                else:
                    self.assertTrue(all(0 <= value <= 1 for value in image(x)))

    def test_numbers_too_long_for_python_to_read_in_decimal(self):
        worst = self.module("halpern", "--beta", "optimal", "-n", 13, "--reduce")
        last = worst["ITERATES"][13]
        self.assertGreater(worst["RESIDUAL"].denominator.bit_length(), 15000)
        self.assertTrue(worst["distance"](last, worst["T"](last)) == worst["RESIDUAL"])

    def test_a_file_name_stays_text(self):
        name = self.write('a"""\nraise SystemExit(9)\\.json', "[[0.5, 0.5]]")
        self.assertEqual(self.module("--file", name)["RESIDUAL"], Fraction(3, 4))

    def test_json_and_text(self):
        result = self.answer("witness", "km", "--alpha", "1/2", "-n", 2)
        self.assertEqual(result["anchor"], result["iterates"][0])
        gaps = [abs(Fraction(a) - Fraction(b))
                for a, b in zip(result["iterates"][2], result["images"][2])]
        self.assertEqual(max(gaps), Fraction(5, 8))
        text = " ".join(self.output("witness", *HALPERN, "--reduce").split())
        self.assertRegex(text, r"\d+ of 21 coordinates remain")
