"""The two checkers on the kind recurrence: on what the prover writes, and on random claims."""

import random
import tempfile
import unittest
from pathlib import Path

from test_agreement import CHECK, FIXTURES, FORMAL, ROOT, run

HALPERN = "x[n] = (2*y0 + n*T(x[n-1]))/(n+2)"
CONTRACTION = ["--lipschitz", "q", "--per", "distance", "--for", "0 < q < 1"]
# Between them they need inexact values, H, a settled rule, a closed sum, powers and a drift.
THEOREMS = [
    (HALPERN, "R(n) <= (8+2*c)/(n+4)",
     ["--error", "c/(n+1)^2", "--per", "distance", "--for", "c >= 0"]),
    ("y[n] = (x[n-1] + T(x[n-1]))/2; "
     "x[n] = y[n] + (n-1)/(n+1)*(y[n] - y[n-1]) - (n-1)/(n+1)*(y[n-1] - x[n-2])",
     "R(n) <= 2*H(n+1)/(n+1)", ["--per", "distance"]),
    ("w = 1/sum(i, 0, n, q^(-2*i)); x[n] = w*y0 + (1-w)*T(x[n-1])",
     "R(n) <= (1+q)^2*q^n/(1+q^(n+1))", CONTRACTION),
    ("x[n] = (1-a)*x[n-1] + a*T(x[n-1])", "R(n) <= (1+q)*(a-1+a*q)^n",
     [*CONTRACTION, "--for", "1 < a < 2/(1+q)"]),
    ("s = 2/((1-c)*n+2); x[n] = s*f(x[n-1]) + (1-s)*T(x[n-1])", "R(n) <= 8/((1-c)*n+2)",
     ["--map", "f=c", "--drift", "f=1-c", "--per", "distance", "--for", "0 < c < 1"]),
    ("x[n] = 3/(n+3)*y0 + n/(2*(n+3))*(T(x[n-2]) + T(x[n-1]))", "R(n) <= 6/(n+5)", []),
]
BANACH = (FIXTURES / "recurrence/valid-banach.cert").read_text()
CLAIM = "claim R(n) <= (1+rho)*rho^n from 0"


def random_number(draw, depth):
    if depth == 0 or draw.random() < 0.2:
        return draw.choice(["0", "1", "2", "3", "n", "rho", "a", "(1-a)", "rho^n", "H(n+1)",
                            "2^(n-1)", "a^(2*n)", "rho^(1-n)", "H(n-1)", "floor(7/2)", "mod(7,3)"])
    shape = draw.choice(["(_+_)", "(_+_)", "(_-_)", "(_*_)", "(_/_)", "(_)^2", "(_)^(-1)", "abs(_)",
                         "min(_,_)", "max(_,_)", "if(_<_,_,_)", "if(_=_,_,_)", "if(_>=_,_,_)"])
    first, *rest = shape.split("_")
    return first + "".join(random_number(draw, depth - 1) + text for text in rest)


def random_claim(draw):
    """Banach's certificate with a second parameter, and a claim that may hold."""
    ends = draw.choice([">= 0 <= 1", "> 0 < 1", "> 0 <= 1", ">= 0 < 2*rho", "> 0", "<= 1"])
    left = draw.choice(["R(n)", "r(n)+R(n)", "r(n)^2", "R(n)/(n+1)-1", random_number(draw, 1)])
    right = draw.choice(["{}", "{}", "2+{}", "sqrt({})", "pi*n/sqrt(1+{})", "sum(i,n,n+1,i)*{}"])
    claim = (f"claim {left} {draw.choice(['<', '<='])} {right.format(random_number(draw, 2))} "
             f"from {draw.choice([0, 1, 4])}")
    return BANACH.replace("map T", f"parameter a {ends} at 1/2\nmap T").replace(CLAIM, claim)


class Recurrences(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_what_the_prover_writes(self):
        for i, (method, claim, flags) in enumerate(THEOREMS):
            with self.subTest(claim=claim):
                path = self.folder / f"{i}.cert"
                proved = run(ROOT / "build/bin/fixbound", "prove", "--iteration", method,
                             "--claim", claim, *flags, "--certificate", path)
                self.assertEqual(proved.returncode, 0, proved.stderr)
                formal = run(FORMAL, path)
                self.assertEqual((formal.returncode, formal.stdout), (0, run(CHECK, path).stdout))

    def test_random_claims(self):
        draw = random.Random(1)
        files = [f"{i}.cert" for i in range(1500)]
        for file in files:
            (self.folder / file).write_text(random_claim(draw))
        formal, check = (run(program, *files, cwd=self.folder) for program in (FORMAL, CHECK))
        self.assertEqual(formal.stdout.splitlines(), check.stdout.splitlines())
        self.assertTrue(len(files) / 10 < len(check.stdout.splitlines()) < len(files) / 2)

    def test_a_valid_file_with_a_feature_that_is_not_covered(self):
        for edits in (
            [("iterate", "rule u[n] = if(n>0,within(1,T(y0)),y0)\niterate")],
            [("given x", "given q[0] = rho/2\ngiven x"), ("^n from", "^n+q[0]^n from")],
            [("given x", "given v[0] = 0\ngiven x"), ("iterate", "rule v[n] = x[n]-y0\niterate"),
             ("memory x", "memory v 0 total 0\nmemory x")],
            [(CLAIM, "claim (0-1)*R(n) <= 0 from 0")],
            [(CLAIM, "claim pi <= pi from 0")],
        ):
            text = BANACH
            for old, new in edits:
                self.assertIn(old, text)
                text = text.replace(old, new)
            with self.subTest(edits=edits):
                self.assertEqual(run(CHECK, "-", input=text).returncode, 0)
                formal = run(FORMAL, "-", input=text)
                self.assertEqual((formal.returncode, formal.stdout), (3, ""))
                self.assertIn("is not covered", formal.stderr)
