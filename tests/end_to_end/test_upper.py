"""Certificates of upper bounds: the checker against a reference, and the writer against both."""

import json
import random
import re
from decimal import Decimal
from fractions import Fraction as F

from general_writer import Writer
from harness import CHECK, FIXBOUND, ROOT, Case, exact, release_only
from test_random_methods import HORIZON, RandomMethod
from upper_reference import Reference

KM = ("km", "--alpha", "1/2")
HALPERN = ("halpern", "--beta", "n/(n+2)")


def random_model(chance):
    per = chance.choice(["diameter", "distance"])
    constants = [F(1, 3), F(9, 10), 1, 1, F(5, 2)]
    drifts = [0, F(1, 3), 3] if per == "distance" else [0]
    return chance.random() < 0.5, per, {
        "T": (chance.choice(constants), 0),
        "f": (chance.choice([0] + constants), chance.choice(drifts))}


def random_run(seed, w):
    """The given lines of a method with errors, and its last residual."""
    chance = random.Random(seed)
    x, lines = [w.x0], []
    for n in range(1, 6):
        key, j, k = chance.choice("TTTf"), chance.randrange(n), chance.randrange(n)
        image, text = w.apply(key, x[j]), f"{key}(x[{j}])"
        if chance.random() < 0.3:
            error = chance.choice([0, F(1, 11), 2])
            image, text = w.within(error, image), f"within({error},{text})"
        a, b = (F(chance.randint(-2 if w.per == "distance" else 0, 3), 7) for _ in range(2))
        x.append(a * w.y0 + b * x[k] + (1 - a - b) * image)
        lines.append(f"given x[{n}] = ({a})*y0+({b})*x[{k}]+({1 - a - b})*{text}")
    return lines, x[-1] - w.apply("T", x[-1])


def random_file(seed):
    """Its text, with {} for the relation; its bound; and the worst case, from a third solver."""
    chance = random.Random(seed)
    free, per, maps = random_model(chance)
    units = chance.choice([1, 2, 10, 97, 7 ** 5, 2 ** 70])

    def moves(nodes):
        return [(chance.choice(nodes), chance.choice(nodes),
                 chance.choice([None, None, None, chance.randrange(units // 8 + 2)]))
                for _ in range(chance.choice([0, 0, 1, 4]))]

    reference = Reference(free, per, maps, units, moves)
    lines, residual = random_run(seed, reference)
    bound, proof = reference.norm(residual)
    solver = Writer(free, per, maps)
    return "\n".join([
        "fixbound-certificate 2", "kind upper",
        f"model space normed start {'free' if free else 'anchored'} per {per}",
        *(f"map {key} lipschitz {rho} drift {drift}" for key, (rho, drift) in maps.items()),
        f"given x[0] = {'x0' if free else 'y0'}", *lines, "iterate x", "first 1", "horizon 5",
        "passes 0", f"claim R(5) {{}} {bound}", *proof,
    ]), bound, solver.prove("R 5", random_run(seed, solver)[1])


def irregular_rows(horizon):
    chance = random.Random(1)
    shares = [[chance.randint(1, 9) for _ in range(n + 1)] for n in range(horizon + 1)]
    return json.dumps([[str(F(share, sum(row))) for share in row] for row in shares])


class Checker(Case):
    def test_any_unit_and_any_moves_give_the_specified_bound_and_never_less_than_the_truth(self):
        at_most, below = [], []
        for seed in range(200):
            text, bound, truth = random_file(seed)
            self.assertGreaterEqual(bound, truth, text)
            at_most.append(self.write(f"{seed}.cert", text.format("<=")))
            below.append(self.write(f"{seed}-below.cert", text.format("<")))
        self.assertEqual(self.execute(CHECK, *at_most).stdout.count("VERIFIED"), len(at_most))
        refused = self.execute(CHECK, *below, code=1)
        self.assertEqual(refused.stderr.count("not shown"), len(below))

    def test_the_example_of_the_specification_has_its_theorem(self):
        page = (ROOT / "docs/upper.md").read_text()
        (block,) = re.findall(r"```cert\n(.*?)```", page, re.S)
        self.assertIn("    " + self.execute(CHECK, "-", input=block).stdout, page)


class Certify(Case):
    def theorem(self, *words):
        self.output("certify", *words, "--upper", "-o", "a.cert")
        return self.execute(CHECK, "a.cert").stdout

    def assert_rounded_up(self, text, value, digits):
        self.assertTrue(0 <= F(Decimal(text)) - value < F(2, 10 ** digits), (text, value))

    def test_random_methods_get_their_exact_values_rounded_up(self):
        for seed in range(200, 230):
            method = RandomMethod(seed)
            words = [*method.words(), "--measure", method.measure]
            with self.subTest(words=words):
                step = self.answer("bound", *words)["steps"][HORIZON]
                found = re.match(r"VERIFIED R\(3\) <= (\S+) and norm\(.*\) <= (\S+) at n = 3 for ",
                                 self.theorem(*words))
                self.assert_rounded_up(found[1], exact(step["residual"]), 6)
                self.assert_rounded_up(found[2], exact(step["measure"]), 6)

    def test_plans_that_depart_from_the_nested_rule(self):
        for words in (("--file", self.write("rows.json", irregular_rows(12))),
                      ("--file", ROOT / "proofs/rows/not-monotone.json")):
            value = exact(self.answer("bound", *words, "--exact")["steps"][-1]["residual"])
            self.assert_rounded_up(self.theorem(*words, "--digits", 40).split()[3], value, 40)
            lines = (self.folder / "a.cert").read_text().splitlines(keepends=True)
            bare = "".join(line for line in lines if not line.startswith(("d ", "norm ")))
            self.assertIn("not shown", self.execute(CHECK, "-", input=bare, code=1).stderr)

    @release_only
    def test_a_hundred_steps_take_a_few_lines(self):
        self.assertRegex(self.theorem(*KM, "-n", 100, "--digits", 4),
                         r"^VERIFIED R\(100\) <= 0.0933 for ")
        text = (self.folder / "a.cert").read_text()
        self.assertLess(len(text), 1000)
        self.execute(CHECK, "-", input=text.replace("0.0933", "0.0932"), code=1)

    def test_what_is_refused(self):
        words = ["certify", "-n", 3, "-o", "a.cert"]
        self.refused([*words, *KM, "--upper", "--space", "hilbert"], "--upper is for normed spaces")
        self.refused([*words, *KM, "--digits", 3], "--digits is for --upper")
        self.refused([*words, "km", "--alpha", "1/sqrt(2)", "--upper"], "rational")
        self.refused([*words, "--iteration", "x[n] = (d(x[n-1]) + T(x[n-1]))/2", "--map", "d=1",
                      "--upper"], "the name d")
        self.assertEqual(self.files(), [])


class Prove(Case):
    def prove(self, scheme, claim, *more, code=0):
        return self.execute(FIXBOUND, "prove", *scheme, "--claim", claim, "--to", 8, *more,
                            "--certificate", "a.cert", code=code)

    def test_the_theorem_is_the_claim_on_its_range(self):
        per_distance = (*HALPERN, "--per", "distance")
        for scheme, claim, stated in (
                (KM, "R(n) <= 2/sqrt(pi*n)", "R(n) <= 2/sqrt(pi*n)"),
                (KM, "1.5*n^(-1/2) > R(n)", "1.5*n^(-1/2) > R(n)"),
                (KM, "R(n) + d(n-1,n) <= 2/log(n+1)", "R(n)+d(n-1,n) <= 2/log(n+1)"),
                (KM, "sum(i, 1, n, R(i)^2) <= 2*H(n)", "sum(i,1,n,R(i)^2) <= 2*H(n)"),
                (KM, "norm(x[n+1] - x[n]) <= 1/2", "norm(x[n+1]-x[n]) <= 1/2"),
                (HALPERN, "R(n) <= 4*(1-H(n+2)/(n+2))/(n+1)", "R(n) <= 4*(1-H(n+2)/(n+2))/(n+1)"),
                (per_distance, "r(n) <= 1", "r(n) <= 1"),
                ((*per_distance, "--error", "1/n^2"), "R(n) <= 4", "R(n) <= 4")):
            with self.subTest(claim=claim):
                self.prove(scheme, claim, "--from", 2)
                self.assertIn(f"VERIFIED {stated} for all n from 2 to 8 for ",
                              self.execute(CHECK, "a.cert").stdout)

    def test_a_method_that_no_formulas_state_is_listed(self):
        table = ("--file", self.write("rows.json", irregular_rows(22)))
        roots = ("km", "--alpha", "sqrt(n^2)/(2*n)", "--error", "1/100")
        for scheme, claim in ((table, "R(n+1)+norm(x[n]-y0) <= 1.7"), (roots, "R(n) <= 0.8")):
            self.prove(scheme, claim)
            self.assertIn(f"VERIFIED {claim} for all n from 1 to 8 for x[0] = y0; t[1] = T(",
                          self.execute(CHECK, "a.cert").stdout)
        # The list has a t of its own.
        clash = ("--iteration", "t[n] = y0; x[n] = (t[n] + sqrt(n^2)*T(x[n-1]))/(n+1)")
        self.assertIn("only its iterate", self.prove(clash, "norm(t[n]-y0) <= 1", code=3).stderr)

    def test_a_false_claim_has_none(self):
        self.assertIn("no certificate", self.prove(KM, "R(n) <= 1/n", code=1).stderr)
        self.assertEqual(self.files(), [])

    def test_a_form_that_can_have_none_is_refused_at_once(self):
        for claim, more, cause in (("R(n) >= 1/(n+9)", (), "upper bounds only"),
                                   ("R(n) = R(n)", (), "upper bounds only"),
                                   ("Theta(n) <= 2", (), "none for Theta"),
                                   ("R(n) <= 1", ("--space", "hilbert"), "Hilbert spaces")):
            self.assertIn(cause, self.prove(KM, claim, *more, code=2).stderr)
        self.assertEqual(self.files(), [])

    def test_a_true_claim_that_gets_none_says_why(self):
        for scheme, claim, cause in ((KM, "R(n) <= R(n-1)", "told apart"),
                                     (KM, "R(n) <= exp(1/n)", "cannot state it"),
                                     (("km", "--alpha", "1/sqrt(2)"), "R(n) <= 2", "rational")):
            done = self.prove(scheme, claim, code=3)
            self.assertIn("holds", done.stdout)
            self.assertRegex(done.stderr, f"no certificate is written: .*{cause}")
        self.assertEqual(self.files(), [])
