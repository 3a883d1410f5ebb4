"""The two checkers derive the very same bounds for the kind upper, to the last unit."""

import random
import re
import tempfile
import unittest
from pathlib import Path

from test_agreement import CHECK, FORMAL, run

NO_STEP = ["model space normed start anchored per diameter", "map T lipschitz 1 drift 0",
           "given x[0] = y0", "iterate x", "first 1", "horizon 0", "passes 0"]


def certificate(head, claim, tail):
    lines = ["fixbound-certificate 2", "kind upper", *head, f"claim {claim}", *tail, "end"]
    return "\n".join(lines) + "\n"


def random_method(draw):
    """Its lines, a norm and the lines after the claim. Nodes 1 to 3 are images of T."""
    free, distance = draw.random() < 0.5, draw.random() < 0.5
    points = ["y0", "x[n-1]", "T(x[n-1])", "T(x[n-2])", "f(x[n-1])", "within(1/7/n,T(x[n-1]))"]
    weights = [draw.randint(-1 if distance else 0, 4) for _ in points[1:]]
    weights.insert(0, max(1 - sum(weights), draw.randint(0, 3)))
    total = "+".join(f"({weight})*{point}" for weight, point in zip(weights, points))
    head = [f"model space normed start {'free' if free else 'anchored'} "
            f"per {'distance' if distance else 'diameter'}",
            f"map T lipschitz {draw.choice(['1', '2/3', '5/4'])} drift 0",
            f"map f lipschitz 1/3 drift {draw.choice(['0', '2/7']) if distance else 0}",
            f"given x[-1] = {'x0' if free else 'y0'}", "given a[0] = T(T(x[-1]))",
            "given x[0] = (a[0]+2*y0)/3", "given a[1] = T(x[0])",
            f"rule x[n] = ({total})/{sum(weights)}", "iterate x", "first 1", "horizon 4",
            "passes 4"]
    nodes = ["0", "1", "2"] + ["x0"] * free + ["*"] * distance

    def moves():
        return " ".join(f"{draw.choice(nodes)}>{draw.choice(nodes)}{draw.choice(['', ':1'])}"
                        for _ in range(3))
    plans = [f"{line} {moves()}" for line in ("d 1 3", "norm 1") if draw.random() < 0.5]
    norm = draw.choice(["R(4)", "d(3,4)", "norm(x[4]-2*x[3]+x[2])"] + ["r(4)"] * distance)
    return head, norm, [f"unit {draw.choice([7, 100, 10**9])}", *plans]


class SameBounds(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "upper.cert"

    def verdict(self, program, head, claim, tail):
        self.path.write_text(certificate(head, claim, tail))
        return run(program, self.path)

    def assert_same_end(self, head, formula, tail, relation):
        """A refusal of fixbound-check shows its end. fixbound-formal must reach it, and no more."""
        beyond = "-10^9" if relation == "<" else "10^9"
        refusal = self.verdict(CHECK, head, f"{formula} {relation} {beyond}", tail).stderr
        ends = re.search(r"not shown: \[?([-\d/]+)(?:, ([-\d/]+))?[] ]", refusal)
        self.assertTrue(ends, refusal)
        end = ends[ends.lastindex if relation == "<" else 1]
        for sign, code in ((relation + "=", 0), (relation, 1)):
            done = self.verdict(FORMAL, head, f"{formula} {sign} {end}", tail)
            self.assertEqual(done.returncode, code, self.path.read_text() + done.stderr)

    def test_norms_of_random_methods(self):
        draw = random.Random(1)
        for _ in range(60):
            self.assert_same_end(*random_method(draw), "<")

    def test_ends_of_intervals(self):
        for formula in ("sqrt(2)", "sqrt(9/4)", "sqrt(R(0))", "7^(1/3)", "(R(0)+1)^(-1/2)", "pi^2",
                        "(3*R(0)-1)^2", "(3*R(0)-2)^3", "(R(0)-2)^(-3)", "(R(0)-2)^(-2)", "R(0)^0",
                        "(3*R(0)-1)*(2-5*R(0))", "(R(0)-1/3)/(R(0)-pi)", "abs(3*R(0)-2)",
                        "abs(R(0)-2)", "min(R(0),1/3)-max(R(0),0.25)", "sum(i,1,3,-R(0)/i)",
                        "floor(10^9*1.5)/10^9*pi", "if(N<1,pi,R(0))"):
            for relation in "<>":
                with self.subTest(formula=formula, relation=relation):
                    self.assert_same_end(NO_STEP, formula, ["unit 10"], relation)

    def test_logarithms(self):
        # log(2) = 0.69314718056
        for claim, code in (("log(2) < 0.693147182", 0), ("log(2) < 0.69314718", 1),
                            ("log(2) > 0.693147179", 0), ("log(2) > 0.693147181", 1),
                            ("log(1) <= 0", 0), ("log(1/2) < -0.693147179", 0), ("log(0) < 1", 1)):
            for program in (CHECK, FORMAL):
                done = self.verdict(program, NO_STEP, claim, ["unit 10"])
                self.assertEqual(done.returncode, code, claim)
