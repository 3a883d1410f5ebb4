"""The best values of a method's parameters, against closed forms and sweeps of `bound`."""

import csv
import io
from fractions import Fraction
from xml.etree import ElementTree

from harness import FIXBOUND, Case, exact, release_only

HALPERN = ("halpern", "--beta", "n/(n+a)")
CONSTANT_KM = ("km", "--alpha", "a")
KMH = ("kmh", "--alpha", "a", "--beta", "b")
SVG = "{http://www.w3.org/2000/svg}"


def upper(number):
    return Fraction(number["upper"])


class Tuned(Case):
    def bound_at(self, scheme, values, n):
        settings = [word for name in values for word in ("--set", f"{name}={values[name]}")]
        return self.answer("bound", *scheme, *settings, "-n", n, "--at", n)["steps"][0]

    def tuned(self, scheme, ranges, n):
        """Whatever is found, its value is `bound`'s at exactly those parameters."""
        result = self.answer("tune", *scheme, *ranges, "-n", n)
        self.assertEqual((result["optimality"], result["complete"], result["horizon"]),
                         ("local", True, n))
        step = self.bound_at(scheme, result["parameters"], n)
        self.assertEqual(result["residual"], step["residual"])
        self.assertEqual(result.get("measure"), step.get("measure"))
        return result


class Values(Tuned):
    @release_only
    def test_the_best_constant_step_and_the_best_anchor_at_step_50(self):
        for scheme, span, near, value in ((CONSTANT_KM, "a=0..1", "0.487", 0.132995),
                                          (HALPERN, "a=1..3", "1.754", 0.070848)):
            result = self.tuned(scheme, ("--vary", span), 50)
            best = Fraction(result["parameters"]["a"])
            self.assertAlmostEqual(best, float(near), delta=1e-3)
            self.assertLess(best.denominator, 1000)
            self.assertAlmostEqual(upper(result["residual"]), value, delta=1e-6)
            swept = self.bound_at(scheme, {"a": near}, 50)["residual"]
            self.assertLessEqual(upper(result["residual"]), upper(swept) * Fraction("1.0000001"))

    def test_free_steps_come_out_as_those_of_theorem_4_1(self):
        steps = ("halpern", "--beta", "if(n == 1, a, if(n == 2, b, c))")
        ranges = ("--vary", "a=0..1", "--vary", "b=0..1")
        two = self.tuned((*steps, "--set", "c=1"), ranges, 2)
        self.assertEqual(two["parameters"], {"a": "1/2", "b": "5/8"})
        self.assertEqual(exact(two["residual"]), Fraction(39, 64))
        three = self.tuned(steps, (*ranges, "--vary", "c=0..1"), 3)
        self.assertAlmostEqual(upper(three["residual"]), 8463 / 16384, delta=1e-7)

    def test_hilbert_spaces_have_lieders_steps(self):
        result = self.tuned((*HALPERN, "--space", "hilbert", "--per", "distance"),
                            ("--vary", "a=0.37..3"), 4)
        self.assertEqual(result["parameters"], {"a": "1"})
        self.assertAlmostEqual(upper(result["residual"]), 2 / 5, delta=1e-6)

    def test_a_kink_in_the_deeper_of_two_valleys_is_found_exactly(self):
        # The measure is the factor itself. The sweep sees lower values in the other valley.
        factor = "min(1/10 + abs(a - 1/4), 9/100 + 3*abs(a - 5/7))"
        result = self.tuned(("km", "--alpha", "1", "--measure", f"{factor}*(x[n] - y0)"),
                            ("--vary", "a=0..1"), 1)
        self.assertEqual((result["parameters"], result["measure"]["exact"]),
                         ({"a": "5/7"}, "9/100"))

    def test_no_point_of_a_sweep_does_better_in_other_models(self):
        viscosity = ("--iteration", "x[n] = (a*f(x[n-1]) + n*T(x[n-1]))/(n+a)", "--map", "f=1/2")
        for scheme in (viscosity, (*HALPERN, "--error", "1/(n+1)^2", "--per", "distance"),
                       (*HALPERN, "--lipschitz", "9/10", "--free-start")):
            result = self.tuned(scheme, ("--vary", "a=1/10..4"), 4)
            for tenths in range(1, 41, 3):
                swept = self.bound_at(scheme, {"a": Fraction(tenths, 10)}, 4)["residual"]
                self.assertLessEqual(upper(result["residual"]), upper(swept) + Fraction(1, 10**7))

    def test_values_that_no_float_holds_are_told_apart(self):
        result = self.answer("tune", "km", "--alpha", "1", "--vary", "a=0..1", "-n", 1,
                             "--measure", "(1 + abs(a - 3/7))*(x[n] - y0)/10^400")
        self.assertEqual(result["parameters"], {"a": "3/7"})

    def test_a_measure_of_zero(self):
        result = self.tuned((*CONSTANT_KM, "--measure", "x[n] - x[n-1]"), ("--vary", "a=0..1"), 3)
        self.assertEqual((result["parameters"], result["measure"]["exact"]), ({"a": "0"}, "0"))


class Ranges(Tuned):
    def test_a_closed_end_is_reached_and_an_open_one_is_not(self):
        closed = self.tuned(CONSTANT_KM, ("--vary", "a=0..1/3"), 1)
        self.assertEqual((closed["parameters"], closed["at_end"]), ({"a": "1/3"}, ["a"]))
        opened = self.tuned(CONSTANT_KM, ("--for", "0 < a < 1/3"), 1)
        self.assertTrue(0 < Fraction(1, 3) - Fraction(opened["parameters"]["a"]) < 1e-6)
        self.assertEqual(opened["at_end"], ["a"])
        self.assertEqual(self.tuned(CONSTANT_KM, ("--vary", "a=0..1"), 1)["at_end"], [])
        self.assertEqual(self.tuned(CONSTANT_KM, ("--vary", "a=1/5..1/5"), 1)["parameters"],
                         {"a": "1/5"})

    def test_invalid_points_are_skipped_and_told(self):
        square = self.tuned(KMH, ("--vary", "a=0..1", "--vary", "b=0..1"), 3)
        triangle = self.tuned(KMH, ("--vary", "a=0..1", "--vary", "b=0..1-a"), 3)
        self.assertGreater(square["skipped"], 0)
        self.assertRegex(square["first_skipped"], "^at a = .*, b = .*: step .* is negative")
        self.assertEqual(triangle["skipped"], 0)
        self.assertAlmostEqual(upper(square["residual"]), upper(triangle["residual"]), delta=1e-6)

    def test_the_model_may_vary(self):
        result = self.tuned(("km", "--alpha", "1", "--lipschitz", "a"), ("--vary", "a=1/2..1"), 3)
        self.assertEqual((result["model"]["lipschitz"], result["residual"]["exact"]),
                         ("1/2", "1/8"))

    def test_bad_input(self):
        def refused(more, *causes):
            self.refused(["tune", *CONSTANT_KM, *more], *causes)
        for text in ("a", "a=1", "a=0...5", "0<a<1", "a=0..1..2"):
            refused(["--vary", text], f"--vary '{text}': expected NAME=LOW..HIGH")
        refused(["--vary", "a=0.."], "--vary 'a=0..': the upper end")
        refused(["--vary", "2*a=0..1"], "expected a name")
        refused(["--vary", "a=1..0"], "--vary '1 <= a <= 0': the range is empty")
        refused(["--vary", "a=0..1", "--vary", "a=0..2"], "--vary", "has a range already")
        refused(["--for", "a > 0"], "--for 'a > 0': a search needs both ends")
        refused(["--set", "a=1/2"], "nothing to tune", "--vary a=1..3")
        refused(["--vary", "a=2..3"], "none of the 25 points", "at a = 2: step 1")
        refused(["--vary", "a=0..1", "--measure", "z[n]"], "--measure")
        refused(["--vary", "a=0..1", "--plot", "a.bmp"], "must end in")
        refused(["--vary", "a=0..1", "--vary", "b=0..1", "--vary", "c=0..1", "--plot", "a.svg"],
                "--plot draws one or two parameters")
        self.assertEqual(self.files(), [])

    def test_a_name_without_effect_gets_a_warning(self):
        done = self.execute(FIXBOUND, "tune", "km", "--alpha", "1/2", "--vary", "a=0..1", "-n", 1)
        self.assertIn("--vary declares 'a', on which nothing depends", done.stderr)


class Showing(Tuned):
    def test_each_format_has_the_parameters_and_says_local(self):
        words = ("tune", "km", "--alpha", "m", "--vary", "m=0..1", "-n", 1, "--format")
        self.assertRegex(self.output(*words, "text"), r"1  1/2  0\.500000  0\.750000000000  3/4")
        for name in ("text", "markdown", "latex"):
            self.assertIn("Optimality: local", self.output(*words, name))
        [line] = csv.DictReader(io.StringIO(self.output(*words, "csv")))
        self.assertEqual((line["parameter m"], line["exact"], line["optimality"]),
                         ("1/2", "3/4", "local"))

    def drawing(self, *words):
        result = self.answer("tune", *words, "--plot", "sweep.svg")
        svg = ElementTree.parse(self.folder / "sweep.svg").getroot()
        self.assertNotRegex((self.folder / "sweep.svg").read_text(), r"\b(nan|inf)\b")
        return result, svg, [text.text for text in svg.iter(SVG + "text")]

    def test_the_sweep_over_one_parameter(self):
        result, _, texts = self.drawing(*CONSTANT_KM, "--vary", "a=0..2", "-n", 1)
        self.assertLessEqual({"a", "R(1)", "best found", "local search: a = 1/2"}, set(texts))
        self.assertEqual(len(result["sweep"]), 97)
        for point in result["sweep"]:
            a = Fraction(point["parameters"]["a"])
            if a > 1:
                self.assertIsNone(point["residual"])
            else:
                self.assertAlmostEqual(upper(point["residual"]), 1 - a + a * a, delta=1e-11)

    def test_level_lines_lie_where_the_measure_has_their_value(self):
        _, svg, texts = self.drawing(
            "km", "--alpha", "1", "--vary", "a=0..1", "--vary", "b=0..1", "-n", 1,
            "--measure", "(1 + (a - 1/3)^2 + 2*(b - 1/2)^2)*(x[n] - y0)")
        self.assertIn("local search: a = 1/3, b = 1/2", texts)
        levels = [float(text[7:]) for text in texts if text.startswith("M(1) = ")]
        self.assertEqual(len(levels), 5)

        def paths(parent):
            return [[tuple(map(float, pair.split(","))) for pair in line.get("points").split()]
                    for line in parent.findall(SVG + "polyline")]
        (left, top), _, (right, bottom) = next(path for path in paths(svg) if len(path) == 3)
        curves = [paths(group) for group in svg.iter(SVG + "g") if paths(group)]
        self.assertEqual((len(curves), len(curves[0])), (5, 1))
        for level, lines in zip(levels, curves):
            for x, y in (point for line in lines for point in line):
                a, b = (x - left) / (right - left), (bottom - y) / (bottom - top)
                self.assertAlmostEqual(1 + (a - 1 / 3)**2 + 2 * (b - 1 / 2)**2, level, delta=2e-3)

    def test_odd_sweeps_are_drawn(self):
        for words in ((*CONSTANT_KM, "--vary", "a=1/2..1/2"),
                      (*CONSTANT_KM, "--vary", "a=1/2..1/2+10^-30"),
                      (*CONSTANT_KM, "--vary", "a=0..1", "--measure", "x[n] - x[n-1]"),
                      (*HALPERN, "--vary", "a=1..1e400"),
                      (*KMH, "--for", "0 < a < 1", "--for", "0 < b < 1-a")):
            self.assertIn("best found", self.drawing(*words, "-n", 1)[2])
