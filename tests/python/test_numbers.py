"""Fractions of any length, floats, NumPy, pandas and SymPy."""

import decimal
import math
import pickle
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import sympy as sp

import fixbound as fb
from harness import HALPERN, KM, Case, residuals


def step_of(value):
    return fb.rows("km", 1, alpha=value)[1][1]


class LongNumbers(Case):
    def test_they_go_in_and_come_out_past_pythons_limit_on_digits(self):
        alpha = Fraction(7 ** 6000, 2 * 7 ** 6000 + 1)
        table = fb.bound("km", 1, alpha=alpha, exact=True)
        value = table[1].residual.exact
        self.assertTrue(value == 1 - alpha + alpha ** 2)
        self.assertGreater(len(str(value)), 20000)
        self.assertTrue(pickle.loads(pickle.dumps(value)) == value)
        self.assertLess(len(repr(table[1])), 400)
        self.assertEqual(table.to_pandas().loc[1, "residual"], 0.75)


class Floats(Case):
    def test_a_simple_fraction_comes_back(self):
        chance = random.Random(1)
        for _ in range(40):
            bottom = chance.randrange(2, 10 ** chance.randrange(1, 7))
            top = chance.randrange(1, bottom)
            self.assertEqual(step_of(top / bottom), Fraction(top, bottom))
        self.assertEqual(step_of(1e-20), Fraction(1, 10 ** 20))
        self.assertEqual(step_of(np.float32(0.1)), Fraction(1, 10))

    def test_any_other_moves_by_a_few_units_of_its_last_place(self):
        chance = random.Random(2)
        for _ in range(40):
            value = chance.random() ** 8
            self.assertLessEqual(abs(step_of(value) - Fraction(value)), 4 * math.ulp(value))

    def test_b_and_one_less_b_sum_to_one(self):
        chance = random.Random(3)
        steps = [1 / 3, 0.99, 1e-7, 1 / math.sqrt(2)] + [chance.random() ** 4 for _ in range(30)]
        rows = [[1]] + [[1 - b] + [0] * k + [b] for k, b in enumerate(steps)]
        for row, b in zip(fb.rows(fb.Scheme.rows(rows))[1:], steps):
            self.assertEqual(sum(row), 1)
            self.assertAlmostEqual(float(row[-1]), b, delta=1e-15)

    def test_the_result_says_so(self):
        table = fb.bound("km", 2, alpha=1 / 3)
        self.assertEqual(table.floats, {"0.3333333333333333": Fraction(1, 3)})
        for shown in (str(table), table._repr_html_(), str(pickle.loads(pickle.dumps(table)))):
            self.assertIn("0.3333333333333333 as 1/3", shown)
        self.assertEqual(fb.bound("km", 2, alpha=Fraction(1, 3)).notes, [])

    def test_rounded_weights_are_refused(self):
        self.refused("simplest fraction", fb.bound, file=[[1], [0.333, 0.666]])


class Arrays(Case):
    def test_rows(self):
        rows = [[1, 0, 0], [0.5, 0.5, 0], [0.25, 0.25, 0.5]]
        for matrix in (rows, np.array(rows), np.array(rows, dtype=np.float32), pd.DataFrame(rows),
                       sp.Matrix(rows), fb.rows(KM, 2), fb.rows(KM, 2).to_pandas(),
                       pd.DataFrame([[1, None, None], [0.5, 0.5, None], rows[2]])):
            self.assertEqual(residuals(fb.Scheme.rows(matrix), 2), residuals(KM, 2))

    def test_steps(self):
        n = np.arange(1, 6)
        for beta in (n / (n + 2), pd.Series(n / (n + 2)), [Fraction(k, k + 2) for k in range(1, 6)],
                     (k / (k + 2) for k in range(1, 6)), lambda k: k / (k + 2)):
            self.assertEqual(residuals("halpern", np.int64(5), beta=beta), residuals(HALPERN))
        self.assertEqual(step_of(decimal.Decimal("0.125")), Fraction(1, 8))

    def test_a_list_of_one_step_ends_there(self):
        self.assertEqual(fb.Scheme.family("km", alpha=[0.5]).last_step, 1)

    def test_a_table_converts_to_pandas(self):
        frame = fb.bound(HALPERN, at=np.array([1, 4]), per="distance").to_pandas()
        self.assertEqual(list(frame.index), [1, 4])
        self.assertEqual(frame["residual"].dtype, float)
        self.assertEqual(frame.loc[4, "exact"], residuals(HALPERN, 4, per="distance")[4])
        self.assertEqual(frame.loc[4, "to_fixed_point_exact"], 1)


class SymPy(Case):
    n, k, a = sp.symbols("n k a")

    def test_a_formula_has_sympys_value(self):
        n, k = self.n, self.k
        for beta in (n / (n + 2), 1 - 2 ** -n, 1 / sp.sqrt(n + 1), sp.exp(-n), 1 / sp.log(n + 3),
                     (n + 1) ** sp.Rational(-2, 3), sp.harmonic(n) / (n + 1), 1 / (sp.pi * n),
                     sp.Piecewise((sp.Rational(1, 3), n < 2), (1 / n, True)), sp.Min(1, 2 / n),
                     sp.Sum(1 / (k * (k + 1)), (k, 1, n)), sp.Mod(n, 2) / 2, 0.5 / n,
                     sp.ceiling(n / 2) / (n + 1), (2 + (-1) ** n) / 4, (1 - sp.Rational(1, 2)) ** n,
                     sp.Abs(n - 2) / (n + 1), 1 - (n + 1) ** sp.Rational(-3, 2)):
            # x(n) - x(0) has the weight beta, and the diameter is attained.
            for step in fb.bound("halpern", 3, beta=beta, measure="x[n] - x0")[1:]:
                self.assertAlmostEqual(float(step.measure), float(beta.subs(n, step.n).doit()),
                                       10, beta)

    def test_claims_and_ranges(self):
        n, a, R = self.n, self.a, sp.Function("R")
        self.assertTrue(fb.prove(HALPERN, R(n) <= 4 / (n + 3)))
        self.assertFalse(fb.prove(HALPERN, R(n) >= 4 / (n + 3)))
        verdict = fb.prove("km", R(n) <= 1 / sp.sqrt(sp.pi * n * a * (1 - a)), alpha=a,
                           for_=(0 < a) & (a < 1))
        self.assertEqual((verdict.status, verdict.evidence), ("holds", "proved"))

    def test_what_has_no_formula_is_refused(self):
        self.refused("sin", fb.bound, "km", alpha=sp.sin(self.n))
        self.refused("ImaginaryUnit", fb.bound, "km", alpha=sp.I)
