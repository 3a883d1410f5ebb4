"""Methods typed as Python are the methods that Python would run."""

import itertools
import pickle
import random
from fractions import Fraction

import numpy as np
import sympy as sp

import fixbound as fb
from harness import HALPERN, KM, Case, residuals


@fb.trace
def km(x0, T):
    x = x0
    while True:
        x = (x + T(x)) / 2
        yield x


def random_loop(seed):
    """Extrapolates, evaluates T at inner points, and keeps more than one earlier iterate."""
    def loop(x0, T):
        chance = random.Random(seed)
        points = [x0]
        while True:
            for _ in range(chance.randrange(1, 3)):
                u, v, w = (chance.choice(points[-3:]) for _ in range(3))
                share = Fraction(chance.randrange(1, 8), 6)
                points.append(u - share * (v - T(w)) / 2 + -(w - u) * Fraction(1, 5))
            yield points[-1]
    return loop


def run_on_witness(loop, witness, n):
    """The residual of the loop itself, on vectors and the map that the witness lists."""
    table = dict(zip(map(tuple, witness.iterates), witness.images))
    table.update((tuple(node["point"]), node["image"]) for node in witness.nodes)

    def T(point):
        return np.array(table[tuple(point)])
    x = next(itertools.islice(loop(np.array(witness.anchor), T), n - 1, None))
    return max(abs(x - T(x)))


class Iteration(Case):
    def test_it_is_proved_for_all_n(self):
        @fb.iteration
        def halpern(n, x, T):
            return 2 / (n + 2) * x[0] + n / (n + 2) * T(x[n - 1])
        self.assertEqual(residuals(halpern), residuals(HALPERN))
        verdict = fb.prove(halpern, "R(n) <= 4/(n+3)")
        self.assertEqual((verdict.evidence, verdict.floats), ("proved", {}))
        self.assertTrue(fb.check(verdict.certificate))
        self.assertEqual(pickle.loads(pickle.dumps(halpern)), halpern)

    def test_operators_keep_their_meaning(self):
        for step in (lambda n: 1 - n / (n + 1) / 2, lambda n: 1 / (2 * (n + 1) - (n - 1)),
                     lambda n: Fraction(1, 2) ** n, lambda n: (n + 1) ** -2 * Fraction(2, 3),
                     lambda n: -(-n) ** 3 / 2 ** n ** 2, lambda n: (n % 3 + n // 2) / (n + 3),
                     lambda n: 1 / (n / Fraction(1, 3)), lambda n: abs(2 - n) / -(-n - 1),
                     lambda n: (2 ** n) ** 2 / (n + 5 ** n), lambda n: (-n // 2 % 3) / (n + 3)):
            rows = fb.rows(fb.iteration(
                lambda n, x, T: x[n - 1] + step(n) * (T(x[n - 1]) - x[n - 1])), 4)
            self.assertEqual([(row + [0] * 5)[n] for n, row in enumerate(rows)][1:],
                             [step(Fraction(n)) for n in range(1, 5)])

    def test_numbers_of_numpy_and_sympy_may_stand_on_the_left(self):
        for half in (np.float64(0.5), np.float32(0.5), sp.Rational(1, 2), Fraction(1, 2), 0.5):
            self.assertEqual(residuals(fb.iteration(
                lambda n, x, T: half * x[n - 1] + half * T(x[n - 1]))), residuals(KM))

            def loop(x, T):
                while True:
                    x = half * x + half * T(x)
                    yield x
            self.assertEqual(residuals(fb.trace(loop)), residuals(KM))

    def test_sequences_maps_and_parameters(self):
        @fb.iteration(map={"f": "1/2"}, per="distance")
        def method(k, x, T, f, u, a=Fraction(1, 3)):
            u[k] = (1 - a) * x[k] + a * T(x[k])
            x[k + 1] = f(x[k]) / (k + 2) + (k + 1) / (k + 2) * T(u[k])
        text = "u[k] = (1-a)*x[k] + a*T(x[k]); x[k+1] = f(x[k])/(k+2) + (k+1)/(k+2)*T(u[k])"
        for changes, a in (({}, "1/3"), ({"set": {"a": 0.25}}, "1/4")):
            self.assertEqual(residuals(method, 3, **changes), residuals(
                None, 3, iteration=text, map="f=1/2", per="distance", set=f"a={a}"))

    def test_a_default_gives_way_to_a_range(self):
        @fb.iteration
        def method(n, x, T, a=0.5):
            return (1 - a) * x[n - 1] + a * T(x[n - 1])
        self.assertTrue(fb.prove(method, "R(n) <= 3/4", to=3))
        self.assertEqual(fb.prove(method, "R(n) <= 3/4", for_="0 < a < 1").status, "fails")

    def test_a_name_may_stay_open_until_a_request(self):
        method = fb.iteration(lambda n, x, T, a: (1 - a) * x[n - 1] + a * T(x[n - 1]))
        for scheme in (method, fb.Scheme.family("km", alpha="a")):
            self.assertEqual(residuals(scheme, set={"a": 0.5}), residuals(KM))
            self.refused("undefined name 'a'", fb.bound, scheme)

    def test_an_image_that_is_used_twice_is_one_evaluation(self):
        @fb.iteration(error="1/10", per="distance")
        def method(n, x, T):
            image = T(x[n - 1])
            return 2 * image - image
        self.assertEqual(residuals(method, 3), residuals(
            None, 3, iteration="x[n] = T(x[n-1])", error="1/10", per="distance"))

    def test_python_cannot_branch_on_n(self):
        self.refused("fb.where", fb.iteration, lambda n, x, T: T(x[n - 1]) if n > 2 else x[0])
        self.refused("fb.where", fb.iteration, lambda n, x, T: T(x[n - 1]) if n == 2 else x[0])
        self.refused("fb.summation", fb.iteration, lambda n, x, T: sum(x[k] for k in range(n)) / n)
        restarted = fb.iteration(lambda n, x, T: fb.where(n % 2 == 0, x[0], T(x[n - 1])))
        self.assertEqual([row[0] for row in fb.rows(restarted, 4)], [1, 0, 1, 0, 1])

    def test_a_sum_of_points(self):
        mean = fb.iteration(
            lambda n, x, T: (x[0] + fb.summation(lambda k: T(x[k]), 0, n - 1)) / (n + 1))
        self.assertEqual(fb.rows(mean, 3)[3], [Fraction(1, 4)] * 4)


class Trace(Case):
    def test_the_loop_itself_attains_the_bound(self):
        for seed in range(8):
            scheme = fb.trace(random_loop(seed), per="distance")
            self.assertEqual(run_on_witness(random_loop(seed), fb.witness(scheme, 3), 3),
                             residuals(scheme, 3)[3], seed)

    def test_floats_and_the_horizon(self):
        @fb.trace
        def halpern(x0, T, N):
            x = x0
            yield x
            for n in range(1, N + 1):
                beta = n / (n + 2)
                x = (1 - beta) * x0 + beta * T(x)
                yield x
        self.assertEqual(residuals(halpern, 30), residuals(HALPERN, 30))
        self.assertIn("N = 30", str(fb.bound(halpern, 30)))

    def test_nothing_is_said_past_the_last_step(self):
        short = fb.trace(lambda x0, T: [(x0 + T(x0)) / 2])
        self.assertEqual(len(fb.bound(short)), 2)
        self.assertRaises(fb.InputError, fb.bound, short, 2)
        self.assertRaises(fb.InputError, fb.prove, short, "R(n) <= 1", to=2)
        self.assertRaises(fb.InputError, fb.prove, short, "R(n+1) = R(n)", to=1)
        self.assertRaises(fb.InputError, fb.bound, short, at=1, measure="x[n+1] - x[n]")

    def test_a_claim_holds_only_on_its_range(self):
        self.refused("needs 'to'", fb.prove, km, "R(n) <= 1")
        self.refused("@fb.iteration", fb.rate, km)
        verdict = fb.prove(km, "R(2*n) < R(n)", to=4)
        self.assertEqual((verdict.status, verdict.certificate), ("holds", None))
        self.assertNotEqual(verdict.evidence, "proved")
        ranged = fb.prove(km, "R(n) <= 1 + a", to=3, for_="0 < a < 1")
        self.assertNotEqual(ranged.evidence, "proved")

    def test_its_certificate_is_checked(self):
        self.assertIn(str(residuals(KM, 3)[3]), fb.check(fb.certify(km, 3)).theorem)

    def test_steps_cannot_depend_on_the_map(self):
        def adaptive(x, T):
            while np.linalg.norm(x - T(x)) > 1e-3:
                yield T(x)
        self.refused("no coordinates", fb.bound, fb.trace(adaptive))
        self.refused("must yield points", fb.bound, fb.trace(lambda x, T: [1]))

    def test_it_pickles_with_and_without_cloudpickle(self):
        self.assertEqual(residuals(pickle.loads(pickle.dumps(km))), residuals(KM))
        done = self.python("""
            import pickle, sys
            sys.modules["cloudpickle"] = None
            import fixbound as fb
            @fb.trace
            def loop(x, T):
                yield (x + T(x)) / 2
            print(fb.bound(pickle.loads(pickle.dumps(loop)))[1].residual)
        """)
        self.assertEqual(done.stdout, "3/4\n")
